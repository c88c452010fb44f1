"""Judging the line that is a step's by the values in force where it stands."""

from dataclasses import dataclass, replace

from grader.binding.binder import Occurrence
from grader.marking.candidates import likelier_than_counted, rival_of, settle_passes
from grader.marking.derivation import derive
from grader.marking.finding import Finding
from grader.marking.formula_line import is_worked_by
from grader.marking.passes import Passes, value_of
from grader.marking.state import MarkingState
from grader.marking.student_values import StudentValues
from grader.marking.substitution import reached
from reference.model.steps import Formula, Given, Lookup, Step
from reference.model.tables import Value
from submissions.statements.model import Statement


@dataclass(frozen=True)
class Selected:
    occurrence: Occurrence
    finding: Finding
    rival: Occurrence | None = None
    """Another line that the note may as well mean. The step is then held, whether this one is right or not."""


def select(step: Step, state: MarkingState) -> Selected | None:
    """None where no line can fairly be called this step's."""
    passes = settle_passes(step, state)
    if passes is None or passes.counted.value is None:
        return None
    if step.id in state.passes and passes.counted in (*state.passes[step.id].all, *passes.restated):
        state.passes[step.id] = passes
    selected = _judged(step, passes, state)
    occurrence, finding = selected.occurrence, selected.finding
    if finding.unchecked and occurrence.runner_up and not occurrence.statement.symbols:
        return None
    if state.course.open_ended and _is_something_else(step, selected):
        return None
    if not finding.fault or finding.self_evident:
        return selected
    is_guess = state.is_minor(step) or occurrence.borrowed or occurrence.runner_up or not state.is_asked(step)
    if not occurrence.certain and is_guess:
        return None
    if not state.is_asked(step) and not isinstance(step, Given):
        return Selected(occurrence, Finding(finding.goes_on_with or finding.found, unchecked=True))
    return selected


def _judged(step: Step, passes: Passes, state: MarkingState) -> Selected:
    """Only the counted line can be right or wrong. If it fails and the note may mean another, a person decides."""
    counted = passes.counted
    finding = _judge_in_time(step, counted, state)
    if not finding.fault or finding.self_evident:
        return Selected(counted, finding)
    if other := likelier_than_counted(step, passes, state):
        return Selected(other, _judge_in_time(step, other, state), None if state.is_minor(step) else counted)
    return Selected(counted, finding, rival_of(step, passes, state))


def _is_something_else(step: Step, selected: Selected) -> bool:
    """A line that little ties to the step, and that does not bear the step out."""
    occurrence, finding = selected.occurrence, selected.finding
    is_mere_number = isinstance(step, Formula) and not (
        occurrence.certain or occurrence.own_symbol or occurrence.computed
    )
    return (occurrence.aside or is_mere_number) and (bool(finding.fault) or finding.unchecked)


def is_another_step_s(step: Step, line: Statement, state: MarkingState) -> bool:
    """Whether a sum that fails as this step is the right sum of a step that has no line of its own."""
    homework = state.course.homework_of[step.id]
    lineless = (
        other
        for other in state.steps
        if isinstance(other, Formula) and other is not step and state.course.homework_of[other.id] is homework
        if not state.is_minor(other) and not (other.id in state.passes and state.passes[other.id].counted.certain)
    )
    estimates = (state.student_values.estimates(state.student_values.open_routes(other.routes)) for other in lineless)
    return any(is_worked_by(line, found, state.student_values, state.course) for found in estimates)


def _judge_in_time(step: Step, occurrence: Occurrence, state: MarkingState) -> Finding:
    """Against the final values, or else those in force where it stands: a first pass is no fault."""
    finding = state.judge(step, occurrence)
    must_be_reread = isinstance(step, Lookup) and step.reread and state.keys_changed_since(step, occurrence)
    if finding.fault and not must_be_reread and (earlier := _values_then(step, occurrence, state)):
        then = state.judge(step, occurrence, earlier)
        return finding if then.fault else replace(then, renewed=finding.expected)
    return finding


def _values_then(step: Step, occurrence: Occurrence, state: MarkingState) -> StudentValues | None:
    steps, known = state.course.steps, state.student_values.known
    inputs = set(reached(step.inputs, state.student_values, state.course, every_input=True))
    in_force: dict[str, Value] = {}
    for name in inputs & state.passes.keys():
        before = [
            o for o in state.passes[name].all if o.certain and o.statement.position <= occurrence.statement.position
        ]
        if last := max(before, key=lambda o: o.statement.position, default=None):
            value = value_of(steps[name], replace(last, adopted=last.statement.accepted))
            if value is not None and value != known[name].value and (last.adopted or last is not known[name].source):
                in_force[name] = value
    if not in_force:
        return None
    earlier = state.student_values.assuming(in_force)
    for unstated in (s for s in state.steps if s.id in inputs and known[s.id].source is None):
        earlier.known[unstated.id] = derive(unstated, earlier) or known[unstated.id]
    return earlier
