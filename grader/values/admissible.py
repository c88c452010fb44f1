"""What a choice or a table value may be, given the student's own earlier values."""

from collections.abc import Sequence

from grader.values.student_values import StudentValues
from reference.model.sets import Admissible, Range
from reference.model.steps import Choice, Lookup
from reference.model.tables import TableValue, Value


def admits(sets: Sequence[Admissible], value: Value) -> bool:
    return any(value in admissible for admissible in sets)


def preferred(step: Choice, student_values: StudentValues) -> Value | None:
    """The solver's pick for the student's own inputs."""
    sets = student_values.outcomes(step.among) or []
    options = [option for offered in (student_values.outcomes(step.prefer) or [])[:1] for option in offered]
    return next((option for option in options if admits(sets, option) or not sets), None)


def right_entries(step: Lookup, student_values: StudentValues) -> list[TableValue]:
    """Empty where the keys are unknown or the table has no row for them."""
    return [entry for entries in student_values.outcomes(step.read) or () for entry in entries]


def spans(step: Lookup, student_values: StudentValues) -> list[Range]:
    """The right values. Where a key is known only roughly, all that lies between its entries is right too."""
    entries = right_entries(step, student_values)
    ranges = [Range(min(map(float, r.entries)), max(map(float, r.entries))) for r in entries]
    if ranges and any(
        student_values.known[name].source is None and student_values.known[name].slack for name in step.inputs
    ):
        return [Range(min(r.low for r in ranges), max(r.high for r in ranges))]
    return ranges
