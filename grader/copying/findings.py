"""What comparing gives: plain frozen records that every output is made from."""

from dataclasses import dataclass
from enum import StrEnum

from grader.copying.profile import Profile
from grader.copying.text_spans import TextSpan
from grader.wording.messages import Message, Sayable


class Level(StrEnum):
    LIKELY = "likely"
    POSSIBLE = "possible"


class Kind(StrEnum):
    SLIPS = "slips"
    MISCONCEPTIONS = "misconceptions"
    CHOICES = "choices"
    ROUNDINGS = "roundings"
    FOREIGN_DATA = "foreign_data"
    LEFTOVERS = "leftovers"
    NUMBERS = "numbers"
    PASSAGES = "passages"
    TYPOS = "typos"
    TRACES = "traces"


class Excuse(StrEnum):
    SAME_STUDENT = "same_student"
    TEAM = "team"


@dataclass(frozen=True)
class Match:
    """One coincidence."""

    what: Sayable
    others: int
    """How many other notes have it too."""
    in_a: tuple[TextSpan | None, ...] = ()
    in_b: tuple[TextSpan | None, ...] = ()


@dataclass(frozen=True)
class Evidence:
    kind: Kind
    weight: float
    summary: Sayable
    others: int
    """How many other notes have all of it."""
    matches: tuple[Match, ...]
    source: int | None = None
    """The note that it points to as the original."""
    links: bool = False
    """It ties one note to the other's data, as a shared variant does."""
    worth_a_look: bool = False
    """It makes the pair `possible` whatever it weighs: only a person can rule out an innocent common source."""


@dataclass(frozen=True)
class Pair:
    a: int
    b: int
    """Positions in `Findings.notes`."""
    level: Level
    weight: float
    needed: float
    """The weight that `likely` takes for this pair."""
    evidence: tuple[Evidence, ...]
    source: int | None
    caveat: Message | None = None
    """Why it is only `possible`, though it weighs enough."""


@dataclass(frozen=True)
class Findings:
    notes: tuple[Profile, ...] = ()
    pairs: tuple[Pair, ...] = ()
    """The strongest first."""
    clusters: tuple[tuple[int, ...], ...] = ()
    excused: tuple[tuple[int, int, Excuse], ...] = ()
    """Notes that match and are no copies."""
    handouts: int = 0
