"""Judging the line that is a step's by the values in force where it stands."""

from dataclasses import dataclass, replace

from grader.binding.binder import Occurrence
from grader.marking.candidates import likelier_than_counted, rival_of, settle_passes
from grader.marking.derivation import derive
from grader.marking.desk import Desk
from grader.marking.finding import Finding
from grader.marking.ledger import Ledger
from grader.marking.passes import Passes, value_of
from grader.marking.substitution import reached
from grader.marking.working import is_worked_by
from reference.steps import Formula, Given, Lookup, Step
from reference.tables import Value
from submissions.statements.model import Statement


@dataclass(frozen=True)
class Selected:
    occurrence: Occurrence
    finding: Finding
    rival: Occurrence | None = None
    """Another line that the note may as well mean. The step is then held, whether this one is right or not."""


def select(step: Step, desk: Desk) -> Selected | None:
    """None where no line can fairly be called this step's."""
    passes = settle_passes(step, desk)
    if passes is None or passes.counted.value is None:
        return None
    if step.id in desk.passes and passes.counted in (*desk.passes[step.id].all, *passes.restated):
        desk.passes[step.id] = passes
    selected = _judged(step, passes, desk)
    occurrence, finding = selected.occurrence, selected.finding
    if finding.unchecked and occurrence.runner_up and not occurrence.statement.symbols:
        return None
    if desk.course.open_ended and _is_something_else(step, selected):
        return None
    if not finding.fault or finding.self_evident:
        return selected
    is_guess = desk.is_minor(step) or occurrence.borrowed or occurrence.runner_up or not desk.is_asked(step)
    if not occurrence.certain and is_guess:
        return None
    if not desk.is_asked(step) and not isinstance(step, Given):
        return Selected(occurrence, Finding(finding.goes_on_with or finding.found, unchecked=True))
    return selected


def _judged(step: Step, passes: Passes, desk: Desk) -> Selected:
    """Only the counted line can be right or wrong. If it fails and the note may mean another, a person decides."""
    counted = passes.counted
    finding = _judge_in_time(step, counted, desk)
    if not finding.fault or finding.self_evident:
        return Selected(counted, finding)
    if other := likelier_than_counted(step, passes, desk):
        return Selected(other, _judge_in_time(step, other, desk), None if desk.is_minor(step) else counted)
    return Selected(counted, finding, rival_of(step, passes, desk))


def _is_something_else(step: Step, selected: Selected) -> bool:
    """A line that little ties to the step, and that does not bear the step out."""
    occurrence, finding = selected.occurrence, selected.finding
    is_mere_number = isinstance(step, Formula) and not (
        occurrence.certain or occurrence.own_symbol or occurrence.computed
    )
    return (occurrence.aside or is_mere_number) and (bool(finding.fault) or finding.unchecked)


def is_another_step_s(step: Step, line: Statement, desk: Desk) -> bool:
    """Whether a sum that fails as this step is the right sum of a step that has no line of its own."""
    homework = desk.course.homework_of[step.id]
    lineless = (
        other
        for other in desk.steps
        if isinstance(other, Formula) and other is not step and desk.course.homework_of[other.id] is homework
        if not desk.is_minor(other) and not (other.id in desk.passes and desk.passes[other.id].counted.certain)
    )
    estimates = (desk.ledger.estimates(desk.ledger.open_routes(other.routes)) for other in lineless)
    return any(is_worked_by(line, found, desk.ledger, desk.course) for found in estimates)


def _judge_in_time(step: Step, occurrence: Occurrence, desk: Desk) -> Finding:
    """Against the final values, or else those in force where it stands: a first pass is no fault."""
    finding = desk.judge(step, occurrence)
    must_be_reread = isinstance(step, Lookup) and step.reread and desk.keys_changed_since(step, occurrence)
    if finding.fault and not must_be_reread and (earlier := _ledger_then(step, occurrence, desk)):
        then = desk.judge(step, occurrence, earlier)
        return finding if then.fault else replace(then, renewed=finding.expected)
    return finding


def _ledger_then(step: Step, occurrence: Occurrence, desk: Desk) -> Ledger | None:
    steps, known = desk.course.steps, desk.ledger.known
    inputs = set(reached(step.inputs, desk.ledger, desk.course, every_input=True))
    in_force: dict[str, Value] = {}
    for name in inputs & desk.passes.keys():
        before = [
            o for o in desk.passes[name].all if o.certain and o.statement.position <= occurrence.statement.position
        ]
        if last := max(before, key=lambda o: o.statement.position, default=None):
            value = value_of(steps[name], replace(last, adopted=last.statement.accepted))
            if value is not None and value != known[name].value and (last.adopted or last is not known[name].source):
                in_force[name] = value
    if not in_force:
        return None
    earlier = desk.ledger.assuming(in_force)
    for unstated in (s for s in desk.steps if s.id in inputs and known[s.id].source is None):
        earlier.known[unstated.id] = derive(unstated, earlier) or known[unstated.id]
    return earlier
