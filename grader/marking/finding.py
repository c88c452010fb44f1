"""The outcome of judging one statement, before follow-through and doubt are applied."""

from dataclasses import dataclass

from grader.config.settings import Settings
from grader.results import Basis, Fault, Working
from grader.values.occurrence import Occurrence
from grader.values.student_values import StudentValues
from grader.wording.messages import Amount, Message, Sayable
from reference.model.course import Course
from reference.model.steps import Step
from reference.model.tables import Value

FAR_OFF = 3


@dataclass(frozen=True)
class Finding:
    found: Value
    expected: Value | None = None
    fault: Fault | None = None
    message: Message | None = None
    remarks: tuple[Message, ...] = ()
    working: Working | None = None
    inputs: tuple[str, ...] = ()
    """The steps that it was judged against."""
    slack: float = 0.0
    goes_on_with: Value | None = None
    """The value that later steps use, where it is not the one found."""
    renewed: Value | None = None
    """Where it is right only for a first pass: what it would be for the last, which the note may go on with."""
    self_evident: bool = False
    """The line is at fault whichever step it is: its own calculation fails."""
    basis: Basis | None = None
    doubtful: bool = False
    unchecked: bool = False
    confirmed: tuple[str, ...] = ()
    """Inputs whose values the line itself bears out, so that doubt about them does not touch this finding."""
    stale: tuple[tuple[str, float], ...] = ()
    """For a drift: each input, and the number put in its place."""
    swaps_unstated: bool = False
    """For a drift: another number also stands for an input that the note does not state."""

    @property
    def onward(self) -> Value:
        return self.found if self.goes_on_with is None else self.goes_on_with


@dataclass(frozen=True)
class Case:
    """One statement to be judged as one step."""

    course: Course
    settings: Settings
    step: Step
    occurrence: Occurrence
    student_values: StudentValues


def amount(course: Course, step: Step, value: Value) -> Sayable:
    return course.glossary.get(value, value) if isinstance(value, str) else Amount(value, step.unit)


def is_far_off(found: float, expected: float) -> bool:
    """True if the number is so unlike the expected one that it is as likely misread as miscalculated."""
    return not (expected and 1 / FAR_OFF <= abs(found / expected) <= FAR_OFF)
