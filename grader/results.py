"""What checking a note gives: plain frozen records that every output is made from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import lru_cache

from grader.config.settings import Scoring
from grader.wording.messages import Joined, Message, Sayable, message
from reference.model.drawings import Diagram
from reference.model.edition import CourseId
from reference.model.tables import Value
from reference.words import Words
from submissions.document import Nodes, Opaque, Place
from submissions.errors import Reason, UnreadableFileError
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


class Basis(StrEnum):
    """What a wrong or a held verdict rests on, where a later stage treats it apart."""

    OWN_ARITHMETIC = "own_arithmetic"
    """The line's calculation does not give its result, which is wrong under any method."""
    CONTESTED_FAULT = "contested_fault"
    """The line is wrong, and is held only because the note may mean another."""
    IMPOSSIBLE = "impossible"
    """No real part could give this measurement."""


class Consequence(StrEnum):
    """What changes when one fault is mended, if anything does."""

    SPREADS = "spreads"
    """Later results, or a check's margin."""
    HIDES = "hides"
    """A check that passes on the note's numbers fails."""


class Standing(StrEnum):
    """From best to worst."""

    ACCEPTED = "accepted"
    UNDECIDED = "undecided"
    RETURNED = "returned"


class GroundKind(StrEnum):
    INSTRUCTOR = "instructor"
    OTHER_DATA = "other_data"
    NONSENSE = "nonsense"
    INVISIBLE = "invisible"
    SOLVER_OUTPUT = "solver_output"
    MANUAL_EXAMPLE = "manual_example"
    NO_WORKING = "no_working"
    FAILED_CHECK = "failed_check"
    HIDDEN_FAILURE = "hidden_failure"
    BELOW_PASS = "below_pass"
    NOT_READ = "not_read"
    METHOD = "method"
    VARIANT = "variant"
    COVERAGE = "coverage"
    HELD = "held"
    UNMARKED = "unmarked"
    MISSING = "missing"
    FAULTS = "faults"
    NO_FAULTS = "no_faults"
    DRAWING = "drawing"
    NO_FIGURES = "no_figures"


class DoubtKind(StrEnum):
    """What a doubt is about. The values are stored in instructors' decisions, so they never change.

    They look like message keys because doubts were once stored as bare messages. No wording is looked up by them.
    """

    # The author and the variant
    OTHER_STUDENT = "identity.other_student"
    NOT_ON_ROSTER = "identity.not_on_roster"
    MEMBERS_NOT_ON_ROSTER = "identity.members_not_on_roster"
    TEAM_TOO_LARGE = "identity.team_too_large"
    NO_SUCH_VARIANT = "identity.no_such_variant"
    VARIANTS_DISAGREE = "identity.disagree"
    VARIANT_AMBIGUOUS = "identity.ambiguous"
    VARIANT_UNKNOWN = "identity.unknown"
    DATA_OF_OTHER_VARIANT = "identity.other_data"

    # The files
    UNREADABLE_FILE = "results.with_detail"
    PART_UNREAD = "review.part_unread"
    DUPLICATE = "identity.duplicate"
    SEVERAL_VERSIONS = "moodle.versions"
    MAY_BE_PART = "moodle.may_be_part"
    DRAWING_ALONE = "drawing.alone"

    # The work itself
    HELD_STEPS = "review.held"
    NOTHING_FOUND = "review.nothing_found"
    WORDS_OVERRULED = "review.overruled"
    IMPLAUSIBLE = "review.implausible"
    MOSTLY_MISSING = "review.mostly_missing"
    SCANNED_PAGES = "review.scanned_pages"
    OTHER_COURSE = "review.other_course"
    IMPOSSIBLE = "marking.impossible"
    NEGATIVE = "standing.negative"
    OTHER_METHOD = "standing.other_method"
    SECTION_MISSING = "standing.section_missing"
    CHECK_MISSING = "standing.check_missing"
    UNCHECKED = "standing.unchecked"
    NO_WORKING = "standing.no_working"
    HOMEWORK_UNREAD = "standing.homework_unread"
    LOW_COVERAGE = "standing.low_coverage"
    NO_VARIANT = "standing.no_variant"
    OTHER_GIVENS = "standing.other_givens"
    BORROWED_RESULTS = "standing.borrowed"
    QUOTED_DATA = "standing.quoted_data"
    MANUAL_EXAMPLE = "standing.manual_example"
    SOLVER_OUTPUT = "standing.solver_output"
    INVISIBLE = "standing.invisible"
    FIGURE_UNKNOWN = "standing.figure_unknown_required"
    DRAWING_OF_OTHER_PART = "drawing.another_part"
    CHECK_MAY_FAIL = "standing.may_fail"
    FAULT_MAY_HIDE_FAILURE = "standing.hidden_doubtful"
    HELD_MAY_HIDE_FAILURE = "standing.may_hide"

    # Raised by the service
    OTHER_TITLE = "service.doubt.other_title"
    NAMESAKES = "service.doubt.namesakes"
    TEAM_UNCONFIRMED = "service.doubt.team"
    HOMEWORK_ABSENT = "service.doubt.homework_absent"
    NOT_REMARKED = "service.doubt.not_remarked"

    OTHER = "other"
    """No logic depends on it: a course's own doubt, one of an earlier release, or a stand-in for withheld ones."""


@dataclass(frozen=True, slots=True)
class Doubt:
    """One reason for a person to look at a note."""

    kind: DoubtKind
    message: Message
    homework: int | None = None
    """The only one that it concerns, where the others may be accepted without a look."""

    @property
    def tag(self) -> str:
        """What it is settled by: an instructor who accepts it settles all with this tag, also after re-marking."""
        if self.kind not in (DoubtKind.OTHER, DoubtKind.UNREADABLE_FILE):
            return self.kind.value
        return self.message.text if isinstance(self.message.text, str) else self.message.text.en


@dataclass(frozen=True, slots=True)
class Ground:
    """One reason for a standing. Reasons of one standing are shown in the order of their kinds."""

    kind: GroundKind
    standing: Standing
    """What it makes of its homeworks. One that leaves them accepted only informs."""
    message: Message
    homeworks: tuple[int, ...] = ()
    """Empty where it is about all that the note holds."""
    steps: tuple[str, ...] = ()
    """Those that it rests on. An observation lapses once all of them are right."""
    at_stake: float = 0.0
    """For a doubt, the share of those homeworks' points that is lost if it goes against the student."""
    doubt: DoubtKind | None = None
    """Its kind as a doubt. Given wherever the standing may be undecided."""

    @property
    def as_doubt(self) -> Doubt:
        return Doubt(self.doubt or DoubtKind.OTHER, self.message)

    def bears_on(self, number: int) -> bool:
        return not self.homeworks or number in self.homeworks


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

    def is_among(self, others: Iterable["Line"]) -> bool:
        """An inequality and the statement that it closes quote different stretches of one line."""
        return any(
            (self.quote in other.quote or other.quote in self.quote) and not set(self.places).isdisjoint(other.places)
            for other in others
        )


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
    unchecked: bool = False
    """Right only in that nothing speaks against it: what it should follow from is not known."""
    stale: tuple[tuple[str, float], ...] = ()
    """For a drift: each input, and the number put in its place."""
    rerun: Value | None = None
    """Its value when the student's decisions are recomputed from the true data."""
    consequence: Consequence | None = None
    """For a wrong step, and for a held one should it turn out wrong."""
    basis: Basis | None = None


@dataclass(frozen=True, slots=True)
class Margin:
    """How one design check stands."""

    value: float
    limit: float
    load: float
    """The load as a share of that which just meets the check: above 1, it fails."""
    unit: str = ""


@dataclass(frozen=True)
class DesignCheck:
    id: str
    claimed: Margin | None
    """On the note's own numbers. None if it does not make the check."""
    real: Margin | None
    """In the rerun. None if too little of the design is known."""
    proved_load: float = 0.0
    """The least load that the note's certain faults prove."""
    faults: Mapping[str, float] = field(default_factory=dict)
    """By wrong step, the factor by which mending it alone changes the load."""
    doubts: Mapping[str, float] = field(default_factory=dict)
    """The same for held steps, which the rerun takes as written."""


@dataclass(frozen=True)
class ExtraFault:
    """A fault that is no step's: the audit found it, or the comparison with the drawing."""

    id: str
    homework: int
    fault: Fault
    line: Line | None = None


@dataclass(frozen=True, slots=True)
class Coverage:
    calculations: int = 0
    checked: int = 0
    """Recomputed, from their own numbers or by a step's formula."""
    tied: int = 0
    """Judged as a step of the course."""


@dataclass(frozen=True)
class Equation:
    """One written calculation or inequality, recomputed."""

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
    """Calculations that hold, but put in a number other than the one that the note gave the symbol."""

    @property
    def last_equations(self) -> tuple[Equation, ...]:
        """Of the lines that work one calculation for one symbol, only the last: it is the one that counts."""
        last = {(each.line.quote.partition("=")[0].strip(), f"{each.computed:.6g}"): each for each in self.equations}
        kept = set(map(id, last.values()))
        return tuple(each for each in self.equations if id(each) in kept)


NO_AUDIT = Audit((), 0, ())


@dataclass(frozen=True)
class HomeworkScore:
    number: int
    points: float
    out_of: float
    mark: int | None = None
    """None unless it is accepted."""
    standing: Standing | None = None
    """None in a result that was stored before standings were given."""
    at_least: float | None = None
    """The points if every doubt goes against the student."""
    slips: float = 0.0
    """Its faults, counted in slips."""


@dataclass(frozen=True)
class Score:
    homeworks: tuple[HomeworkScore, ...]
    """Only those that the note is marked for."""
    percent: float
    mark: int | None
    """None unless the note is accepted and holds all the homeworks."""
    held: float
    """Points, included in the total, that wait for a person's decision."""
    standing: Standing | None = None
    """The worst of the homeworks'. None in a result that was stored before standings were given."""
    grounds: tuple[Ground, ...] = ()
    """The weightiest first."""
    costs: Mapping[str, float] = field(default_factory=dict)
    """The points that each fault took, by the id of its step or of the extra fault."""
    scoring: Scoring = Scoring.BY_STEPS

    @property
    def percent_at_least(self) -> float:
        return round(100 * (self.points - self.held) / self.out_of, 1) if self.held else self.percent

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
class Illustration:
    """What a section's figure should show, beside what the note shows."""

    section: str
    caption: Words
    pictures: tuple[tuple[str, Opaque], ...] = ()
    """The student's figures, each with its caption."""
    diagrams: tuple[Diagram, ...] = ()
    """Drawn from the student's own forces."""


@dataclass(frozen=True)
class Override:
    """What the instructor typed about a note."""

    points: float | None = None
    mark: int | None = None
    comment: str = ""


@dataclass(frozen=True)
class NoteResult:
    file: str
    """The path within the graded folder or archive, with forward slashes."""
    course: CourseId
    identity: Identity
    score: Score
    steps: tuple[StepMark, ...]
    """In the course's order. Minor steps that the note leaves out are not listed."""
    audit: Audit
    doubts: tuple[Doubt, ...] = ()
    """Why a person should look: doubts about the author or the variant, and the reasons of what is undecided."""
    remarks: tuple[Message, ...] = ()
    facts: Mapping[str, Value] = field(default_factory=dict)
    unbound: tuple[Line, ...] = ()
    """Statements that were read and tied to no step."""
    parts: tuple[str, ...] = ()
    """The files of a note that came in several, as in `Place.part`."""
    sections: tuple[str, ...] = ()
    """The sections in which the note works something out."""
    observations: tuple[Ground, ...] = ()
    """Reasons that follow from the note itself, whatever its points."""
    checks: tuple[DesignCheck, ...] = ()
    extra_faults: tuple[ExtraFault, ...] = ()
    coverage: Coverage = Coverage()
    illustrations: tuple[Illustration, ...] = ()
    override: Override | None = None
    title_page: Identity = Identity()
    """The author on the title page; of a team, the member who handed it in. `identity` heeds the other claims too."""

    @property
    def needs_review(self) -> bool:
        return bool(self.doubts)

    @property
    def review(self) -> tuple[Message, ...]:
        """The doubts' wording."""
        return tuple(doubt.message for doubt in self.doubts)


@dataclass(frozen=True)
class FileFailure:
    file: str
    reason: Reason
    detail: str = ""
    identity: Identity = Identity()

    @classmethod
    def of(cls, file: str, error: UnreadableFileError, identity: Identity | None = None) -> "FileFailure":
        return cls(file, error.reason, error.detail, identity or Identity())

    @property
    def message(self) -> Message:
        reason = message(f"results.reason.{self.reason}")
        detail: Message | str = self.detail
        if passed := passed_limit(self.detail):
            detail = message(f"results.over.{passed.unit.name.lower()}", limit=passed.amount)
        return message("results.with_detail", reason=reason, detail=detail) if detail else reason

    @property
    def as_doubt(self) -> Doubt:
        return Doubt(DoubtKind.UNREADABLE_FILE, self.message)


Checked = NoteResult | FileFailure
"""What checking one note ends in."""


@dataclass(frozen=True)
class GroupResult:
    course: CourseId
    notes: tuple[Checked, ...]
    absent: tuple[Identity, ...] = ()
    """Students on the roster who handed in nothing."""
