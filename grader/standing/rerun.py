"""Recomputing the student's own design: the decisions are kept, and what follows from them is worked again."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from grader.results import StepMark, Verdict
from grader.values.admissible import right_entries, spans
from grader.values.derivation import derive
from grader.values.student_values import Estimate, Known, StudentValues
from reference.model.course import Course
from reference.model.rules import Values
from reference.model.sets import equal
from reference.model.steps import Choice, Condition, Formula, Lookup, Route, Step
from reference.model.tables import Value

WELL_KNOWN = 0.005
"""An unstated value that is known to this share is as good as a stated one."""
VAGUE = 0.1
"""A mended result that the note's unstated values leave this uncertain proves nothing."""
ROUNDING = 0.05
"""A right result further than this from its formula's value is a coarsely rounded small number."""


@dataclass(frozen=True)
class Rerun:
    """`own` holds the student's values. In the values that come out, `Known.doubtful` marks what proves nothing."""

    course: Course
    marks: Mapping[str, StepMark]
    own: StudentValues
    data: Values

    @cached_property
    def steps(self) -> list[Step]:
        return [step for step in self.course.steps_under(self.data) if not isinstance(step, Condition)]

    @cached_property
    def faults(self) -> list[str]:
        return [step.id for step in self.steps if self._verdict(step) is Verdict.WRONG]

    @cached_property
    def doubts(self) -> list[str]:
        """Steps that have a value in the note and no sure verdict."""
        unsure = (step.id for step in self.steps if self._verdict(step) in (Verdict.UNREADABLE, Verdict.MISSING))
        return [name for name in unsure if self.marks[name].found is not None]

    def whole(self) -> StudentValues:
        """Every fault mended and every right result recomputed. Held steps stay as written."""
        return self._walk(self.faults, exactly=True)

    def mending(self, names: Collection[str]) -> StudentValues:
        """Only these steps put right. Each later value moves in proportion, and keeps its own error."""
        return self._walk(names, exactly=False)

    def _verdict(self, step: Step) -> Verdict | None:
        return self.marks[step.id].verdict if step.id in self.marks else None

    def _walk(self, names: Collection[str], *, exactly: bool) -> StudentValues:
        new, moved = StudentValues(self.own.existing, dict(self.own.known)), set[str]()
        for step in self.steps:
            own, mark = self.own.known.get(step.id), self.marks.get(step.id)
            # A stale number that is put in again is the same fault.
            is_mended = step.id in names or bool(mark and mark.stale and mark.cause in names)
            is_redone = exactly and self._verdict(step) in (Verdict.OK, Verdict.CARRIED)
            if own is None or not (is_mended or is_redone or moved.intersection(step.inputs)):
                continue
            if own.source is None:
                known = derive(step, new) or replace(own, doubtful=True)
            elif isinstance(step, Formula) and not step.is_decision:
                known = self._formula(step, own, new, is_mended, is_redone)
            elif isinstance(step, Lookup) and not step.is_decision:
                known = self._lookup(step, own, new, is_mended, is_moved=bool(moved.intersection(step.inputs)))
            elif is_mended and mark and mark.expected is not None and not step.is_decision:
                known = Known((mark.expected,), source=own.source)
            else:
                continue
            if known is not own:
                is_unproved = known.doubtful or new.doubtful(moved.intersection(step.inputs))
                new.known[step.id] = replace(known, doubtful=is_unproved)
                moved.add(step.id)
        return new

    def _lookup(self, step: Lookup, own: Known, new: StudentValues, is_mended: bool, *, is_moved: bool) -> Known:
        if not (is_mended or (is_moved and self._verdict(step) is not Verdict.WRONG)):
            return own
        ranges = spans(step, new)
        if (
            not ranges
            or any(own.value in span for span in ranges)
            or (ranges == spans(step, self.own) and not is_mended)
        ):
            return own
        return Known((right_entries(step, new)[0].value,), source=own.source)

    def _formula(self, step: Formula, own: Known, new: StudentValues, is_mended: bool, is_redone: bool) -> Known:
        before = self._as_worked(step, own)
        if before is None:
            return own
        routes = new.open_routes(step.routes)
        route = before.route if before.route in routes else next((r for r in routes if new.has(r.inputs)), before.route)
        names = route.expression.names
        is_exact = (is_mended or is_redone) and all(_is_well_known(new.known[name]) for name in names)
        inputs = {name: new.known[name].value if is_exact else self._moved(name, before, new) for name in names}
        after = route.expression.evaluate(inputs)
        if after is None:
            return replace(own, doubtful=True)
        if is_exact or is_mended:
            is_vague = not is_exact and self._is_vague(route, after, own, new)
            return Known((after,), source=own.source, doubtful=is_vague)
        if equal(after, before.value):
            return own
        error = float(own.value) / before.value if before.value else 1.0
        is_right = self._verdict(step) in (Verdict.OK, Verdict.CARRIED) and not self.marks[step.id].stale
        return Known((after if is_right and abs(error - 1) > ROUNDING else after * error,), source=own.source)

    def _as_worked(self, step: Formula, own: Known) -> Estimate | None:
        """The route that the student took, with the inputs that the line was judged by."""
        working = self.marks[step.id].working if step.id in self.marks else None
        if working is None:
            estimates = self.own.estimates(self.own.open_routes(step.routes))
            return min(estimates, key=lambda estimate: abs(estimate.value - float(own.value)), default=None)
        taken = [route for route in step.routes if route.text == working.expression]
        route = next(iter(self.own.open_routes(taken)), taken[0])
        value = route.expression.evaluate(working.inputs)
        return None if value is None else Estimate(value, 0.0, route, working.inputs)

    def _moved(self, name: str, before: Estimate, new: StudentValues) -> Value:
        """An input as the line had it, changed by as much as its step has changed."""
        own, now = self.own.known[name].value, new.known[name].value
        if name not in before.inputs or not own:
            return now
        return float(before.inputs[name]) * float(now) / float(own)

    def _is_vague(self, route: Route, value: float, own: Known, new: StudentValues) -> bool:
        """True if unstated inputs leave the result uncertain. A line with a substitution shows which were meant."""
        if own.source and own.source.statement.substitutions:
            return False
        return any(abs(e.value - value) + e.slack > VAGUE * abs(value) for e in new.estimates([route]))


def _is_well_known(known: Known) -> bool:
    if len(known.values) > 1 or known.doubtful:
        return False
    return known.source is not None or known.slack <= WELL_KNOWN * abs(float(known.value))


def value_in(student_values: StudentValues, step: Step) -> Value | None:
    """None where the note leaves it open: an unstated choice, and what hangs on one."""
    known = student_values.known.get(step.id)
    if known is None or (known.source is None and (known.doubtful or (isinstance(step, Choice) and known.slack))):
        return None
    return known.value if known.source or not isinstance(step, Choice) or len(known.values) == 1 else None
