"""The walk through a course's steps, in order, that gives each its mark."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from grader.binding.binder import Occurrence
from grader.marking.conditions import mark_condition
from grader.marking.derivation import derive
from grader.marking.desk import Brief, Desk
from grader.marking.follow_through import FollowThrough
from grader.marking.selection import Selected, select
from grader.messages import message
from grader.results import StepMark, Verdict, line_of
from reference.steps import Condition, Step
from submissions.statements.model import Quantity


def mark_steps(brief: Brief) -> Mapping[str, StepMark]:
    """Mark the note, and again with the values that its substitutions show, unless that reads it worse."""
    first, borrowed = _walk(brief)
    if not borrowed:
        return first
    occurrences = {**brief.binding.occurrences, **{name: [found] for name, found in borrowed.items()}}
    second, _ = _walk(replace(brief, binding=replace(brief.binding, occurrences=occurrences)))
    return min(second, first, key=_trouble)


def _trouble(marks: Mapping[str, StepMark]) -> int:
    return sum(mark.verdict in (Verdict.WRONG, Verdict.UNREADABLE) for mark in marks.values())


def _walk(brief: Brief) -> tuple[dict[str, StepMark], dict[str, Occurrence]]:
    """The marks, and the unstated steps whose values later substitutions show."""
    desk = Desk(brief)
    follow_through = FollowThrough(desk)
    marks: dict[str, StepMark] = {}
    borrowed: dict[str, Occurrence] = {}
    for step in desk.steps:
        if isinstance(step, Condition):
            mark = mark_condition(step, desk.ledger, brief.course, brief.settings)
        elif selected := select(step, desk):
            mark, desk.ledger.known[step.id] = follow_through.outcome(step, selected)
            borrowed = dict(_shown_in(selected)) | borrowed
        else:
            mark = _leave_out(step, desk)
        if mark:
            marks[step.id] = mark
    return marks, borrowed


def _leave_out(step: Step, desk: Desk) -> StepMark | None:
    passes = desk.passes.pop(step.id, None)
    if known := derive(step, desk.ledger):
        desk.ledger.known[step.id] = known
    if desk.is_minor(step):
        return None
    expected = known.value if known and len(known.values) == 1 else None
    if passes and passes.counted.value is None:
        line = line_of(passes.counted.statement)
        return StepMark(step.id, Verdict.UNREADABLE, expected=expected, message=message("marking.garbled"), line=line)
    return StepMark(step.id, Verdict.MISSING, expected=expected, message=message("marking.missing"))


def _shown_in(selected: Selected) -> Iterator[tuple[str, Occurrence]]:
    source = selected.occurrence
    for name, (value, proved) in selected.finding.borrowed.items():
        last_digit = 10.0 ** -len(f"{value:.10f}".rstrip("0").partition(".")[2])
        quantity, reasons = Quantity(value, last_digit), (message("binding.borrowed"),)
        yield name, Occurrence(source.statement, quantity, proved and source.certain, reasons, borrowed=True)
