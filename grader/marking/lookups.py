"""Judging a value read from a table, and naming the cell that was taken and the cell that was due."""

from collections.abc import Sequence
from dataclasses import replace

from grader.config.settings import Scoring
from grader.marking.finding import Case, Finding, amount, is_far_off
from grader.results import Fault
from grader.values.admissible import right_entries, spans
from grader.values.written import Written, fits_unit, nearest_value, values_in
from grader.wording.messages import Joined, Message, Sayable, message
from reference.model.course import Course
from reference.model.sets import EXACT, Range, equal
from reference.model.steps import Lookup
from reference.model.tables import Cell, TableValue
from submissions.statements.model import Quantity

HARMLESS_ROUNDING = 0.01
FEWEST_FIGURES = 10
"""A table value may be rounded, but to no fewer than two figures: this many units of the last digit."""
SLIGHT_ROUNDING = 0.02
COARSEST_ROUNDING = 0.1


def is_right(written: Written, ranges: Sequence[Range], entries: Sequence[TableValue]) -> bool:
    """True for a right value, which may be rounded, but not so far that it becomes another cell of the table."""
    margin = written.last_place / 2 if abs(written.value) >= FEWEST_FIGURES * written.last_place else 0
    tables = {cell.table for entry in entries for cell in entry.cells}
    if any(written.value in table.values for table in tables):
        margin = min(margin, HARMLESS_ROUNDING * abs(written.value))
    return any(span.low - margin - EXACT <= written.value <= span.high + margin + EXACT for span in ranges)


def is_sensibly_rounded(written: Written, ranges: Sequence[Range], entries: Sequence[TableValue]) -> bool:
    """1,99 as 2 and 1,22 as 1,2, whatever else the table holds; and 0,22 as 0,2, unless 0,2 is another cell of it.

    A whole number must be close: 1 for 1,08 drops the factor.
    """
    is_a_cell = any(written.value in cell.table.values for entry in entries for cell in entry.cells)
    share = SLIGHT_ROUNDING if is_a_cell or written.last_place >= 1 else COARSEST_ROUNDING
    ends = (end for span in ranges for end in (span.low, span.high))
    return any(abs(written.value - end) <= min(written.last_place / 2, share * abs(end)) + EXACT for end in ends)


def judge_lookup(case: Case) -> Finding:
    step, quantity = case.step, case.occurrence.value
    assert isinstance(step, Lookup) and isinstance(quantity, Quantity)
    entries, ranges = right_entries(step, case.student_values), spans(step, case.student_values)
    if not entries:
        return Finding(nearest_value(quantity, step.unit, None).value, unchecked=True)
    due = entries[0]
    # Points by steps are frozen, and with them their stricter view of rounding.
    tests = (is_right,) if case.settings.scoring is Scoring.BY_STEPS else (is_right, is_sensibly_rounded)
    written = next((w for w in values_in(quantity, step.unit) if any(t(w, ranges, entries) for t in tests)), None)
    if written and (fits_unit(quantity, step.unit) or not step.unit):
        return Finding(written.value, written.value, inputs=step.inputs)
    written = written or nearest_value(quantity, step.unit, float(due.value))
    finding = Finding(written.value, due.value, inputs=step.inputs)
    for meant in (written, written.scaled(1e3), written.scaled(1e-3)) if step.unit else ():
        if is_right(meant, ranges, entries):
            told = message("marking.unit_label", expected=amount(case.course, step, meant.value))
            return replace(finding, fault=Fault.UNIT, message=told, goes_on_with=meant.value)
    is_a_cell = not due.cells or written.value in due.cells[0].table.values
    doubtful = not is_a_cell and is_far_off(written.value, float(due.value))
    return replace(finding, fault=Fault.LOOKUP, message=_misread(case, written.value, entries), doubtful=doubtful)


def _misread(case: Case, found: float, entries: Sequence[TableValue]) -> Message:
    course, step = case.course, case.step
    due = entries[0]
    values = {"found": amount(course, step, found), "expected": amount(course, step, due.value)}
    anchor = next((entry for entry in entries if entry.cells), None)
    if anchor is None or not due.cells:
        return message("marking.lookup_fixed", **values)
    table = due.cells[0].table
    cells = Joined(tuple(_cell(course, cell, step.id) for cell in due.cells), "; ")
    wanted = message("marking.cell_due" if len(due.cells) == 1 else "marking.cells_due", cells=cells)
    twins = [other for other in course.tables if (other.keys, other.across) == (table.keys, table.across)]
    alike = [cell for twin in twins for cell in twin.cells if equal(cell.value, found)]
    if step.id in table.keys:
        alike = [Cell(table, row, step.id) for row in table.select(**{step.id: found})]
    taken = min(alike, key=lambda cell: min(_distance(cell, other) for other in due.cells), default=None)
    source = message("marking.no_cell")
    if taken:
        key = "marking.cell_taken" if taken.table is table else "marking.other_table"
        source = message(key, cell=_cell(course, taken, step.id), number=taken.table.number, table=taken.table.title)
    return message("marking.lookup", number=table.number, table=table.title, taken=source, due=wanted, **values)


def _distance(cell: Cell, due: Cell) -> tuple[int, int]:
    """Orders cells by how easily one is taken for the due cell: fewest keys changed, then the nearest row."""
    other_column = cell.column != due.column and not cell.table.across
    changed = sum(cell.address[key] != value for key, value in due.address.items())
    return changed + other_column + (cell.table is not due.table), abs(cell.row - due.row)


def _cell(course: Course, cell: Cell, step_id: str) -> Message:
    parts: list[Sayable] = []
    if cell.column in course.glossary:
        parts.append(course.glossary[cell.column])
    elif cell.column != step_id and cell.column in course.steps:
        parts.append(course.steps[cell.column].symbol or course.steps[cell.column].title)
    for key, value in cell.address.items():
        worded = course.glossary.get(value, value) if isinstance(value, str) else value
        template = course.glossary.get(f"column.{key}")
        parts.append(Message(template, {"value": worded}) if template else worded)
    return message("marking.cell", address=Joined(tuple(parts)), value=cell.value)
