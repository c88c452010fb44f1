"""The walk through a course's steps, in order, that gives each its mark."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from grader.binding.binder import Occurrence
from grader.marking.choices import admits
from grader.marking.conditions import mark_condition
from grader.marking.derivation import derive
from grader.marking.finding import Finding
from grader.marking.follow_through import FollowThrough
from grader.marking.impossible import question_measurements
from grader.marking.selection import Selected, is_another_step_s, select
from grader.marking.state import MarkingInput, MarkingState
from grader.marking.student_values import StudentValues
from grader.marking.written_values import exactly
from grader.results import Fault, StepMark, Verdict, line_of
from grader.wording.messages import message
from reference.model.course import Course
from reference.model.sets import Range
from reference.model.steps import Choice, Condition, Step
from submissions.statements.model import Statement

VAGUEST = 0.2
"""In an open-ended course, a value that is known no better than to this share counts as unknown."""


@dataclass
class _Walked:
    student_values: StudentValues
    marks: dict[str, StepMark] = field(default_factory=dict)
    borrowed: dict[str, Occurrence] = field(default_factory=dict)
    """Unstated steps whose values later substitutions show."""
    read_off: dict[str, Occurrence] = field(default_factory=dict)
    """The same, where a sum proves the value."""
    misbound: dict[str, Statement] = field(default_factory=dict)
    """Lines whose symbol pointed to one step and whose sum is another's."""

    @property
    def trouble(self) -> int:
        return sum(mark.verdict in (Verdict.WRONG, Verdict.UNREADABLE) for mark in self.marks.values())


def mark_steps(marking_input: MarkingInput) -> tuple[Mapping[str, StepMark], StudentValues]:
    """The marks and the student's values. A second walk uses what substitutions showed, unless that reads it worse."""
    best = _walk(marking_input)
    if best.read_off:
        proved = {name: [found] for name, found in best.read_off.items()}
        marking_input = replace(
            marking_input,
            binding=replace(marking_input.binding, occurrences={**marking_input.binding.occurrences, **proved}),
        )
        best = _walk(marking_input)
    if best.misbound:
        kept = {
            name: [o for o in found if o.statement is not best.misbound.get(name)]
            for name, found in marking_input.binding.occurrences.items()
        }
        marking_input = replace(marking_input, binding=replace(marking_input.binding, occurrences=kept))
        best = _walk(marking_input)
    if best.borrowed:
        shown = {name: [found] for name, found in best.borrowed.items()}
        marking_input, best = _better(marking_input, best, {**marking_input.binding.occurrences, **shown})
    return best.marks, best.student_values


def _better(
    marking_input: MarkingInput, walked: _Walked, occurrences: Mapping[str, Sequence[Occurrence]]
) -> tuple[MarkingInput, _Walked]:
    revised = replace(marking_input, binding=replace(marking_input.binding, occurrences=occurrences))
    again = _walk(revised)
    return (revised, again) if again.trouble <= walked.trouble else (marking_input, walked)


def _walk(marking_input: MarkingInput) -> _Walked:
    state = MarkingState(marking_input)
    walked, follow_through = _Walked(state.student_values), FollowThrough(state)
    suspects: dict[Step, Statement] = {}
    drifts: dict[str, Finding] = {}
    for step in state.steps:
        if isinstance(step, Condition):
            mark = mark_condition(step, state.student_values, marking_input.course, marking_input.settings)
        elif selected := select(step, state):
            mark, state.student_values.known[step.id] = follow_through.outcome(step, selected)
            walked.borrowed = dict(_shown_in(selected, marking_input.course)) | walked.borrowed
            for name, value in selected.finding.read_off.items():
                # One coefficient in a product cannot be told from another.
                proved = not state.is_minor(marking_input.course.steps[name])
                walked.read_off.setdefault(name, _borrowed(selected.occurrence, value, proved=proved))
            if mark.fault is Fault.DRIFT and selected.finding.stale:
                drifts[step.id] = selected.finding
            if selected.rival or selected.finding.fault in (Fault.FORMULA, Fault.DRIFT):
                suspects[step] = (state.passes[step.id].counted if selected.rival else selected.occurrence).statement
        else:
            mark = _leave_out(step, state)
        if mark:
            walked.marks[step.id] = mark
    for step_id, finding in drifts.items():
        if _may_be_a_second_pass(finding, step_id, walked.marks, state):
            told = message("marking.in_doubt", finding=finding.message or "")
            walked.marks[step_id] = replace(walked.marks[step_id], verdict=Verdict.UNREADABLE, fault=None, message=told)
    walked.marks |= question_measurements(walked.marks, state.student_values, marking_input.course)
    walked.misbound = {step.id: line for step, line in suspects.items() if is_another_step_s(step, line, state)}
    return walked


def _may_be_a_second_pass(finding: Finding, step_id: str, marks: Mapping[str, StepMark], state: MarkingState) -> bool:
    """A "stale" number that is itself a right value, in a note that never returns to the other, is a change of mind."""
    later = list(marks.values())[list(marks).index(step_id) + 1 :]
    for name, used in finding.stale:
        source = state.student_values.known[name].source
        assert source
        instead = replace(source, value=exactly(used, state.course.steps[name].unit), adopted=None, borrowed=True)
        is_returned_to = any(m.verdict is Verdict.OK and m.working and name in m.working.inputs for m in later)
        step = state.course.steps[name]
        # Nobody changes to a module of 2,24, although that would pass for a rounded 2,25.
        is_only_near = isinstance(step, Choice) and not admits(
            state.student_values.outcomes(step.among) or [Range(0)], used
        )
        if is_returned_to or is_only_near or state.judge(step, instead).fault:
            return False
    return True


def _leave_out(step: Step, state: MarkingState) -> StepMark | None:
    passes = state.passes.pop(step.id, None)
    known = derive(step, state.student_values)
    if known and state.course.open_ended and known.slack and known.slack > VAGUEST * abs(float(known.value)):
        known = None
    if known:
        state.student_values.known[step.id] = known
    # Nobody sizes a part that carries nothing.
    if state.is_minor(step) or (known and known.values == (0,) and state.course.section_of[step.id].standalone):
        return None
    expected = known.value if known and len(known.values) == 1 else None
    if passes and passes.counted.value is None:
        line = line_of(passes.counted.statement)
        return StepMark(step.id, Verdict.UNREADABLE, expected=expected, message=message("marking.garbled"), line=line)
    return StepMark(step.id, Verdict.MISSING, expected=expected, message=message("marking.missing"))


def _shown_in(selected: Selected, course: Course) -> Iterator[tuple[str, Occurrence]]:
    """Where the sum may be another textbook's, a number that would mend it proves nothing."""
    for name, (value, proved) in selected.finding.borrowed.items():
        yield name, _borrowed(selected.occurrence, value, proved=proved and not course.open_ended)


def _borrowed(source: Occurrence, value: float, *, proved: bool) -> Occurrence:
    reasons = (message("binding.borrowed"),)
    return Occurrence(source.statement, exactly(value, ""), proved and source.certain, reasons, borrowed=True)
