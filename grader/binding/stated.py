"""A step's value as its line states it, by which the substitutions of later steps are recognised."""

import math

from grader.audit.calculations import scaled_towards
from grader.values.admissible import preferred, right_entries
from grader.values.calculation import WorkedLine
from grader.values.occurrence import Occurrence
from grader.values.student_values import Known, StudentValues
from grader.values.written import PREFIXED, nearest_value, own_datum
from reference.model.measurements import Measured
from reference.model.steps import Choice, Given, Lookup, Step
from reference.model.tables import Value
from submissions.statements.model import Quantity


def stated_result(line: WorkedLine, *, is_outdated: bool) -> Known:
    """A formula's value. If its inputs have changed since the line, the note may also go on with what they give now."""
    known = _as_written(line)
    return known.renewed(line.estimates[0].value) if is_outdated and line.estimates else known


def _as_written(line: WorkedLine) -> Known:
    """The routes settle only the unit, the sign and how far the value may have been rounded."""
    step, value, adopted = line.step, line.written.value, line.adopted()
    if step.rounding:
        return Known(((adopted or line.written).value,), source=line.occurrence)
    slack = line.written.last_place / 2
    if nearest := min(line.estimates, key=lambda estimate: abs(abs(estimate.value) - abs(value)), default=None):
        value = scaled_towards(value, nearest.value) if step.unit in PREFIXED else value
        value = math.copysign(value, nearest.value) if step.signless else value
        slack = min(abs(abs(nearest.value) - abs(value)), line.written.last_place)
    return Known((value,), slack + (abs(adopted.value - line.written.value) if adopted else 0), line.occurrence)


def stated_value(step: Step, occurrence: Occurrence, student_values: StudentValues) -> Known:
    """The value of a given, a choice or a lookup."""
    stated = (occurrence.adopted if isinstance(step, Choice) else None) or occurrence.value
    assert stated is not None
    if not isinstance(stated, Quantity):
        return Known((stated,), source=occurrence)
    usual = _usual(step, student_values)
    if isinstance(step, Given) and usual is None:
        value = own_datum(stated, step)[0]
        slack = stated.last_digit / 2 if stated.measurements and value == Measured(stated.measurements) else 0
        return Known((Measured(stated.measurements, value) if stated.measurements else value,), slack, occurrence)
    return Known(
        (nearest_value(stated, step.unit, None if isinstance(usual, str) else usual).value,), source=occurrence
    )


def _usual(step: Step, student_values: StudentValues) -> Value | None:
    """A value of the right size, to tell the unit of a bare number."""
    if isinstance(step, Choice):
        return preferred(step, student_values)
    if isinstance(step, Lookup):
        return next((entry.value for entry in right_entries(step, student_values)), None)
    return student_values.known[step.id].value if step.id in student_values.known else None
