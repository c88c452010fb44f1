"""What checking a note gives: plain frozen records that every output is made from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import lru_cache

from grader.messages import Joined, Message, Sayable, message
from reference.tables import Value
from submissions.document import Nodes, Opaque, Place
from submissions.errors import Reason
from submissions.limits import passed_limit
from submissions.statements.linear import decode
from submissions.statements.model import Statement


class Verdict(StrEnum):
    OK = "ok"
    CARRIED = "carried"
    WRONG = "wrong"
    MISSING = "missing"
    UNREADABLE = "unreadable"
    """Held for a person: it could not be read, or not be tied to the step with confidence."""


class Fault(StrEnum):
    INPUT = "input"
    LOOKUP = "lookup"
    CHOICE = "choice"
    FORMULA = "formula"
    ARITHMETIC = "arithmetic"
    DRIFT = "drift"
    UNIT = "unit"
    CONDITION = "condition"


@dataclass(frozen=True, slots=True)
class Line:
    """A piece of the student's own text."""

    quote: str
    nodes: Nodes
    places: tuple[Place, ...]

    @property
    def where(self) -> Sayable:
        place = self.places[0]
        for kind, number in (("page", place.page), ("line", place.line), ("paragraph", place.paragraph)):
            if number is not None:
                within = message(f"results.{kind}", number=number)
                return Joined((place.part, within)) if place.part else within
        return place.part


@lru_cache(maxsize=2048)
def line_of(statement: Statement) -> Line:
    return Line(statement.quote, decode(statement.linear), statement.places)


@dataclass(frozen=True)
class Working:
    """The course's formula or condition, with the student's own numbers for its inputs."""

    expression: str
    inputs: Mapping[str, float]


@dataclass(frozen=True, slots=True)
class StepMark:
    id: str
    verdict: Verdict
    fault: Fault | None = None
    found: Value | None = None
    expected: Value | None = None
    message: Message | None = None
    """Why the verdict is what it is. It may name the expected value."""
    remarks: tuple[Message, ...] = ()
    """They cost nothing, and may name expected values."""
    line: Line | None = None
    earlier_line: Line | None = None
    """For a drift, where the stale number's step was settled."""
    working: Working | None = None
    cause: str | None = None
    """For a carried step, the step where the fault starts."""
    unearned: bool = False
    """Carried from a value too far off to earn credit."""
    pictures: tuple[Opaque, ...] = ()
    """For an unreadable step, what stands in its place."""
    binding: tuple[Message, ...] = ()
    """Why this line was taken for this step."""


@dataclass(frozen=True)
class Equation:
    """One written sum or inequality, recomputed."""

    line: Line
    stated: float
    computed: float
    holds: bool
    fault: Fault | None = None
    message: Message | None = None
    earlier_line: Line | None = None


@dataclass(frozen=True)
class Audit:
    equations: tuple[Equation, ...]
    objects_decoded: int
    unreadable: tuple[Line, ...]
    """Formulas that could not be read. A picture is an `Opaque` among the line's nodes."""
    stale: tuple[Equation, ...] = ()
    """Sums that hold, but put in a number other than the one that the note gave the symbol."""


@dataclass(frozen=True)
class HomeworkScore:
    number: int
    points: float
    out_of: float
    mark: int | None = None
    """Where the homework is an assignment of its own."""


@dataclass(frozen=True)
class Score:
    homeworks: tuple[HomeworkScore, ...]
    """Only those that the note is marked for."""
    percent: float
    mark: int | None
    """None where there was nothing to mark."""
    held: float
    """Points, included in the total, that wait for a person's decision."""

    @property
    def points(self) -> float:
        return round(sum(homework.points for homework in self.homeworks), 1)

    @property
    def out_of(self) -> float:
        return sum(homework.out_of for homework in self.homeworks)


@dataclass(frozen=True)
class Identity:
    student: str | None = None
    group: str | None = None
    task: int | None = None
    variant: int | None = None
    team: tuple[str, ...] = ()
    """Every author of a joint report, as the roster spells them. Empty for one student's own work."""


@dataclass(frozen=True)
class NoteResult:
    file: str
    """The path within the graded folder or archive, with forward slashes."""
    course: str
    identity: Identity
    score: Score
    steps: tuple[StepMark, ...]
    """In the course's order. Minor steps that the note leaves out are not listed."""
    audit: Audit
    review: tuple[Message, ...] = ()
    """Why a person should look. While there is any, the score is provisional."""
    remarks: tuple[Message, ...] = ()
    facts: Mapping[str, Value] = field(default_factory=dict)
    unbound: tuple[Line, ...] = ()
    """Statements that were read and tied to no step."""
    parts: tuple[str, ...] = ()
    """The files of a note that came in several, as in `Place.part`."""
    sections: tuple[str, ...] = ()
    """The sections in which the note works something out."""

    @property
    def needs_review(self) -> bool:
        return bool(self.review)


@dataclass(frozen=True)
class FileFailure:
    file: str
    reason: Reason
    detail: str = ""
    identity: Identity = Identity()

    @property
    def message(self) -> Message:
        reason = message(f"results.reason.{self.reason}")
        detail: Message | str = self.detail
        if passed := passed_limit(self.detail):
            detail = message(f"results.over.{passed.unit.name.lower()}", limit=passed.amount)
        return message("results.with_detail", reason=reason, detail=detail) if detail else reason


@dataclass(frozen=True)
class GroupResult:
    course: str
    notes: tuple[NoteResult | FileFailure, ...]
    absent: tuple[Identity, ...] = ()
    """Students on the roster who handed in nothing."""
