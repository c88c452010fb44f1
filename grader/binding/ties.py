"""What binding gives: every line that may be a step's, and for each step the one line that is to be judged."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from grader.binding.survey import Item
from grader.values.occurrence import Occurrence
from reference.model.rules import Values
from reference.model.tables import Value


@dataclass(frozen=True)
class Matches:
    """Which steps each statement fits by its symbol, unit, section, words and order."""

    occurrences: Mapping[str, Sequence[Occurrence]]
    calculations: Sequence[Item]
    """Every statement with a substitution and a result, but for those on what the course does not ask for."""
    unsettled: Sequence[Item]
    """Statements that no step has a certain claim to."""


class Strength(Enum):
    """How much ties a line to its step, and so what the line can be made to answer for."""

    FIRM = auto()
    """It is the step's line, right or wrong."""
    TENTATIVE = auto()
    """It may well be about something else, so it answers only for its own arithmetic."""
    FAINT = auto()
    """It is likelier about something else, so it answers for nothing."""


@dataclass(frozen=True)
class Tie:
    """A step's line, chosen without asking whether its result is right."""

    counted: Occurrence
    strength: Strength = Strength.FIRM
    rival: Occurrence | None = None
    """A line with another value that the note may as well mean."""
    is_disputed: bool = False
    """The rival would count by its place, and has given way to a line that shows more of the step."""
    passes: tuple[Occurrence, ...] = ()
    """All the lines that the counted one was chosen from, itself included."""
    superseded: tuple[Occurrence, ...] = ()
    """Earlier passes that the note itself gave up."""
    restated: tuple[Occurrence, ...] = ()
    """Later lines that quote the value as another number."""
    other_values: tuple[Value | None, ...] = ()
    """What else the note gives the step, in lines that are neither of those."""


@dataclass(frozen=True)
class Binding(Matches):
    """Finished, for one interpretation of the facts."""

    data: Values
    """The facts, and the variant's givens if the variant is known."""
    homeworks: frozenset[int]
    """Those that the note holds. What it states of the others is taken as its data."""
    ties: Mapping[str, Tie]
    """By step id. A step that is absent has no line, and no later substitution shows its value."""
