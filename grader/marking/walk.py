"""Going once through a course's steps, in order, and giving a verdict on the line that binding has tied to each."""

from collections.abc import Mapping
from dataclasses import replace

from grader.binding.ties import Binding
from grader.config.settings import Settings
from grader.marking.conditions import mark_condition
from grader.marking.finding import Finding
from grader.marking.first_passes import judge_in_place
from grader.marking.follow_through import FollowThrough
from grader.marking.impossible import question_measurements
from grader.marking.state import MarkingState
from grader.marking.weak_ties import is_set_aside
from grader.results import Fault, StepMark, Verdict, line_of
from grader.values.admissible import admits
from grader.values.derivation import left_out
from grader.values.student_values import StudentValues
from grader.values.written import exactly
from grader.wording.messages import message
from reference.model.course import Course
from reference.model.sets import Range
from reference.model.steps import Choice, Condition, Given, Step


def mark_steps(binding: Binding, course: Course, settings: Settings) -> tuple[dict[str, StepMark], StudentValues]:
    """The marks by step id, in the course's order, and the values that they were judged by."""
    state = MarkingState(binding, course, settings)
    follow_through = FollowThrough(state)
    marks: dict[str, StepMark] = {}
    drifts: dict[str, Finding] = {}
    for step in state.steps:
        if isinstance(step, Condition):
            mark = mark_condition(step, state.student_values, course, settings)
        elif finding := _finding(step, state):
            mark, state.student_values.known[step.id] = follow_through.outcome(step, finding)
            if mark.fault is Fault.DRIFT and finding.stale:
                drifts[step.id] = finding
        else:
            mark = _leave_out(step, state)
        if mark:
            marks[step.id] = mark
    for step_id, finding in drifts.items():
        if _may_be_a_second_pass(finding, step_id, marks, state):
            told = message("marking.in_doubt", finding=finding.message or "")
            marks[step_id] = replace(marks[step_id], verdict=Verdict.UNREADABLE, fault=None, message=told)
    return marks | question_measurements(marks, state.student_values, course), state.student_values


def _finding(step: Step, state: MarkingState) -> Finding | None:
    """None where the step has no line that counts. What is quoted from an absent homework is taken unchecked."""
    tie = state.ties.get(step.id)
    if tie is None or tie.counted.value is None:
        return None
    finding = judge_in_place(step, tie.counted, state)
    if is_set_aside(tie.strength, finding):
        return None
    if finding.fault and not (finding.self_evident or state.is_asked(step) or isinstance(step, Given)):
        return Finding(finding.goes_on_with or finding.found, unchecked=True)
    return finding


def _may_be_a_second_pass(finding: Finding, step_id: str, marks: Mapping[str, StepMark], state: MarkingState) -> bool:
    """True if each stale number of a drift is a right value of its step, and no later step uses the stated one."""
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
    """Enters the values that the step could have had. None where its absence is no gap."""
    tie = state.ties.pop(step.id, None)
    if known := left_out(step, state.student_values, state.course):
        state.student_values.known[step.id] = known
    # Nobody sizes a part that carries nothing.
    if state.is_minor(step) or (known and known.values == (0,) and state.course.section_of[step.id].standalone):
        return None
    expected = known.value if known and len(known.values) == 1 else None
    if tie and tie.counted.value is None:
        line = line_of(tie.counted.statement)
        return StepMark(step.id, Verdict.UNREADABLE, expected=expected, message=message("marking.garbled"), line=line)
    return StepMark(step.id, Verdict.MISSING, expected=expected, message=message("marking.missing"))
