"""A statement that is tied to a step, and the value that it gives the step."""

from dataclasses import dataclass

from grader.values.written import values_in
from grader.wording.messages import Message
from reference.model.steps import Step
from reference.model.tables import Value
from submissions.statements.model import Quantity, Statement

MOST_LIKE_THINGS = 6
"""No design has more gears, shafts or sections that a note would work under one symbol."""


@dataclass(frozen=True, eq=False)
class Occurrence:
    """One place where the note gives a step a value."""

    statement: Statement
    value: Quantity | str | None
    """None where the line breaks off or cannot be parsed."""
    certain: bool
    """A known symbol or phrase ties it to the step, and no other step fits it nearly as well."""
    reasons: tuple[Message, ...]
    at_home: bool = True
    """It stands in the step's own section."""
    computed: bool = False
    """It shows a formula or a substitution."""
    adopted: Quantity | None = None
    """The rounded value that the note goes on with: the 30 of `31,25 ≈ 30`."""
    aside: bool = False
    """It stands where the note deals with something that the course does not ask for."""
    score: float = 0.0
    own_symbol: bool = False
    runner_up: bool = False
    """The statement fits another step at least as well. It can confirm this step and never fault it."""
    by_hand: bool = False
    """A person has read it."""
    borrowed: bool = False
    """Taken from a later step's substitution."""
    evidence: float = 0.0
    """The score without what is owed to the order of the steps: what the line itself shows."""


def value_of(step: Step, occurrence: Occurrence) -> Value | None:
    """In the step's unit. For a size or a count it is the adopted value, if there is one."""
    stated = occurrence.adopted if occurrence.adopted and step.is_exact else occurrence.value
    return next(values_in(stated, step.unit)).value if isinstance(stated, Quantity) else stated
