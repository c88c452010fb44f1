"""Judging a line of a first pass by the values that were in force where it stands."""

from dataclasses import replace

from grader.marking.finding import Finding
from grader.marking.state import MarkingState
from grader.values.derivation import derive
from grader.values.occurrence import Occurrence, value_of
from grader.values.student_values import StudentValues
from grader.values.substitution import reached
from reference.model.steps import Lookup, Step
from reference.model.tables import Value


def judge_in_place(step: Step, occurrence: Occurrence, state: MarkingState) -> Finding:
    """The finding by the final values or, if the line is right only by those in force where it stands, by those."""
    finding = state.judge(step, occurrence)
    must_be_reread = isinstance(step, Lookup) and step.reread and state.keys_changed_since(step, occurrence)
    if finding.fault and not must_be_reread and (earlier := _values_then(step, occurrence, state)):
        then = state.judge(step, occurrence, earlier)
        return finding if then.fault else replace(then, renewed=finding.expected)
    return finding


def _values_then(step: Step, occurrence: Occurrence, state: MarkingState) -> StudentValues | None:
    """The values with each input as last stated above the line. None if they are the final ones."""
    steps, known = state.course.steps, state.student_values.known
    inputs = set(reached(step.inputs, state.student_values, state.course, every_input=True))
    in_force: dict[str, Value] = {}
    for name in inputs & state.ties.keys():
        before = [
            o for o in state.ties[name].passes if o.certain and o.statement.position <= occurrence.statement.position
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
