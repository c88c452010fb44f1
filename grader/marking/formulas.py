"""Judging a computed value, and telling which kind of fault a wrong one is."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from grader.audit.sums import Recomputed, recompute, scaled_towards
from grader.marking.finding import Case, Finding, is_far_off
from grader.marking.ledger import Estimate, Ledger
from grader.marking.substitution import Substitution, Swap
from grader.marking.written import PREFIXED, Written, fits_unit, nearest_reading, readings_in
from grader.messages import Amount, Joined, Message, message
from grader.results import Fault, Working
from grader.settings import Tolerances
from reference.course import Course
from reference.sets import EXACT
from reference.steps import UNROUNDED, Choice, Formula, Precision, apply
from submissions.statements.model import Quantity, Statement
from submissions.statements.terms import Number, readings

THOUSANDS = (1e3, 1e-3, 1e6, 1e-6)
SAME_SUM = 1e-3
"""Two ways of writing one sum differ by no more than π = 3,14 makes."""
OPERAND_ROUNDING = 0.03
PERCENT_POINTS = 0.3
"""The most that rounded operands are taken to explain: a share of a result, or points of a percentage."""
NEAR_MISS = 0.3
READINGS_TRIED = 4
WIDEST_MATCH = 0.03


def share_for(step: Formula, tolerances: Tolerances) -> float:
    return tolerances.geometry if step.precision is Precision.GEOMETRY else tolerances.result


def agrees(step: Formula, written: Written, estimate: Estimate, tolerances: Tolerances) -> bool:
    """Within the tolerance or one unit of the last digit, widened by the rounding of the inputs."""
    if step.rounding and written.value in apply(step.rounding.within, {UNROUNDED: estimate.value}):
        return True
    is_count = step.precision is Precision.COUNT and written.value.is_integer()
    allowed = 0 if is_count else max(share_for(step, tolerances) * abs(estimate.value), written.last_place)
    gap = abs(abs(written.value) - abs(estimate.value)) if step.signless else abs(written.value - estimate.value)
    return gap <= (allowed + estimate.slack) * (1 + EXACT) + EXACT


def _gap(value: float, estimate: Estimate) -> float:
    """How far a sum is from the estimate, apart from its sign and the prefix of its unit."""
    return abs(abs(scaled_towards(value, estimate.value)) - abs(estimate.value))


def is_worked_by(statement: Statement, estimates: Sequence[Estimate], ledger: Ledger, course: Course) -> bool:
    """Whether the statement's sum is the step's formula with the student's own inputs, whatever result it states."""
    for term in statement.substitutions[:1]:
        for value, estimate in itertools.product(readings(term)[:READINGS_TRIED], estimates):
            size = abs(estimate.value)
            if size and _gap(value, estimate) <= min(2 * SAME_SUM * size + estimate.slack, WIDEST_MATCH * size):
                substitution = Substitution(term, estimate, ledger, course)
                if any(ledger.known[name].source for name in substitution.present):
                    return True
    return False


def judge_formula(case: Case) -> Finding:
    return _Judge(case).finding()


class _Judge:
    def __init__(self, case: Case) -> None:
        assert isinstance(case.step, Formula) and isinstance(case.occurrence.value, Quantity)
        self.case, self.step, self.quantity = case, case.step, case.occurrence.value
        self.ledger, self.tolerances = case.ledger, case.settings.tolerances
        self.routes = self.ledger.open_routes(self.step.routes)
        self.estimates = self.ledger.estimates(self.routes)
        statement = case.occurrence.statement
        self.sum = None if case.occurrence.borrowed else recompute(statement, self.tolerances.result)
        self.written = nearest_reading(
            self.quantity, self.step.unit, self.estimates[0].value if self.estimates else None
        )

    def finding(self) -> Finding:
        for written in readings_in(self.quantity, self.step.unit):
            if fitting := [e for e in self.estimates if agrees(self.step, written, e, self.tolerances)]:
                self.written = written
                return self._right(fitting)
        if not self.estimates or not self.ledger.has(self.routes[0].expression.names):
            return self._unverifiable()
        return self._unit_slip_in_result() or self._right_by_own_sum() or self._wrong()

    def _right_by_own_sum(self) -> Finding | None:
        """The sum is the step's, and gives the result within what the rounding of its operands can cause."""
        followed = self._followed(self.estimates)
        is_loose = self.step.precision is Precision.RESULT and not self.step.rounding
        if not (followed and is_loose and self.sum and self.sum.holds):
            return None
        allowed = PERCENT_POINTS if self.step.unit == "%" else OPERAND_ROUNDING * abs(self.sum.value)
        return self._right(followed) if abs(abs(self.sum.value) - abs(self.quantity.value)) <= allowed else None

    def _base(self, estimate: Estimate) -> Finding:
        names = estimate.route.expression.names
        working = Working(estimate.route.text, {name: float(estimate.inputs[name]) for name in names})
        return Finding(self.written.value, estimate.value, working=working, inputs=estimate.route.inputs)

    def _amount(self, value: float) -> Amount:
        return Amount(value, self.step.unit)

    def _sum_in_step_unit(self, recomputed: Recomputed) -> float:
        factor = self.written.value / self.quantity.value if self.quantity.value else 1
        return recomputed.value * factor

    def _followed(self, estimates: Sequence[Estimate]) -> list[Estimate]:
        """The routes whose value the student's own sum has."""
        if self.sum is None:
            return []
        value = self._sum_in_step_unit(self.sum)
        return [e for e in estimates if _gap(value, e) <= SAME_SUM * abs(e.value) + e.slack]

    def _right(self, fitting: Sequence[Estimate]) -> Finding:
        followed = self._followed(self.estimates)
        if self.sum and not self.sum.holds and followed and not self.step.rounding:
            return self._arithmetic(followed[0])
        best = min(
            fitting,
            key=lambda e: (
                e not in followed,
                bool(self.ledger.tainted(e.route.inputs)),
                abs(e.value - self.written.value),
            ),
        )
        slack = (
            0 if self.step.rounding else min(abs(abs(best.value) - abs(self.written.value)), self.written.last_place)
        )
        finding = replace(self._base(best), slack=slack, remarks=self._remarks(best, bool(followed)))
        if self.step.signless:
            finding = replace(finding, goes_on_with=math.copysign(self.written.value, best.value))
        if self.step.unit and not fits_unit(self.quantity, self.step.unit):
            return self._unit_label(finding, self.written.value)
        return self._with_adopted(replace(finding, borrowed=self._shown_inputs(best)), best)

    def _remarks(self, estimate: Estimate, followed: bool) -> tuple[Message, ...]:
        if self.sum is None or followed:
            return ()
        swaps = self._substitution(estimate).swaps(
            lambda v: abs(v - estimate.value) <= SAME_SUM * abs(v) + estimate.slack
        )
        stale = [s for s in swaps or () if self._is_stale(s) and abs(s.belongs / s.number.value - 1) < NEAR_MISS]
        if stale:
            return (message("marking.stale_but_right", swaps=self._told(stale)),)
        if not self.sum.holds and not self.sum.doubtful:
            return (message("marking.sum_fails_but_right", computed=self._amount(self._sum_in_step_unit(self.sum))),)
        return ()

    def _shown_inputs(self, estimate: Estimate) -> dict[str, tuple[float, bool]]:
        """Table values and choices that the note writes only inside this sum."""
        if self.sum is None:
            return {}
        substitution, shown = self._substitution(estimate), {}
        unstated = [name for name in substitution.names if self.ledger.known[name].source is None]
        stated = [name for name in substitution.names if name not in unstated]
        free = [n for n in substitution.numbers if not any(substitution.stands_for(name, n) for name in stated)]
        for constant in estimate.route.expression.constants:
            free = _without_first(free, constant)
        for name in unstated:
            number = next((n for n in free if substitution.stands_for(name, n)), None)
            step = self.case.course.steps[name]
            if number and not isinstance(step, Formula):
                if not (isinstance(step, Choice) and step.implied):
                    shown[name] = (scaled_towards(number.value, float(self.ledger.known[name].value)), False)
                free.remove(number)
        return shown

    def _with_adopted(self, finding: Finding, estimate: Estimate) -> Finding:
        """`31,25 ≈ 30`: the rounded value is the one that the note goes on with."""
        quantity, rounding = self.case.occurrence.adopted, self.step.rounding
        if quantity is None or not fits_unit(quantity, self.step.unit):
            return finding
        adopted = nearest_reading(quantity, self.step.unit, self.written.value)
        if rounding is None:
            gap = abs(adopted.value - self.written.value)
            return (
                replace(finding, slack=finding.slack + gap)
                if gap <= max(adopted.last_place, NEAR_MISS / 6 * abs(adopted.value))
                else finding
            )
        finding = replace(finding, found=adopted.value)
        if any(agrees(self.step, adopted, e, self.tolerances) for e in self.estimates):
            return finding
        values = {"found": self._amount(adopted.value), "expected": self._amount(estimate.value)}
        if rounding.revisable:
            return replace(finding, remarks=(*finding.remarks, message("marking.revised", **values)))
        return replace(finding, fault=Fault.CHOICE, message=message("marking.misrounded", **values))

    def _unverifiable(self) -> Finding:
        """Its inputs are nowhere in the note, so only its own sum can be checked."""
        if self.sum is None or self.sum.holds:
            return Finding(self.written.value, slack=self.written.last_place / 2, unchecked=self.sum is None)
        return self._arithmetic(None)

    def _arithmetic(self, estimate: Estimate | None) -> Finding:
        assert self.sum
        computed = self._sum_in_step_unit(self.sum)
        finding = self._base(estimate) if estimate else Finding(self.written.value, computed)
        told = message("marking.arithmetic", computed=self._amount(computed), found=self._amount(self.written.value))
        occurrence = self.case.occurrence
        is_this_step = (
            occurrence.certain or bool(self._followed(self.estimates)) or not (self.estimates or occurrence.runner_up)
        )
        # A sum that could not be this step's, in a line that may be another step's, is left to the audit.
        return replace(
            finding, fault=Fault.ARITHMETIC, message=told, self_evident=is_this_step and not self.sum.doubtful
        )

    def _unit_label(self, finding: Finding, value: float) -> Finding:
        told = message("marking.unit_label", expected=self._amount(value))
        return replace(finding, fault=Fault.UNIT, message=told, goes_on_with=value, confirmed=finding.inputs)

    def _unit_slip_in_result(self) -> Finding | None:
        for factor in THOUSANDS if self.step.unit in PREFIXED else ():
            meant = Written(self.written.scaled(factor).value, 0)
            if estimate := next((e for e in self.estimates if agrees(self.step, meant, e, self.tolerances)), None):
                return self._unit_label(self._base(estimate), meant.value)
        return None

    def _wrong(self) -> Finding:
        nearest = (self._followed(self.estimates) or self.estimates)[0]
        if self.sum is None:
            told = message(
                "marking.no_working", found=self._amount(self.written.value), expected=self._amount(nearest.value)
            )
            doubtful = self.case.occurrence.statement.garbled or (
                is_far_off(self.written.value, nearest.value) and not self.step.plausible
            )
            return replace(self._base(nearest), fault=Fault.ARITHMETIC, message=told, doubtful=doubtful)
        for value in readings(self.sum.term):
            # `a/b·c` worked as a/(b·c) "holds" in the audit, but the step says which reading is meant.
            if meant := next((e for e in self.estimates if _gap(value, e) <= SAME_SUM * abs(e.value) + e.slack), None):
                self.sum = replace(self.sum, value=scaled_towards(value, self.quantity.value), holds=False)
                return self._arithmetic(meant)
        if not self.sum.holds:
            return self._arithmetic(nearest)
        return self._wrong_sum()

    def _substitution(self, estimate: Estimate) -> Substitution:
        assert self.sum
        term = self.case.occurrence.statement.substitutions[0]
        return Substitution(term, estimate, self.ledger, self.case.course)

    def _wrong_sum(self) -> Finding:
        """The sum is done right and is not the step's: another number, another unit or another formula."""
        by_route = {estimate.route: estimate for estimate in reversed(self.estimates)}
        options = [self._substitution(by_route[route]) for route in self.routes if route in by_route]
        options.sort(key=lambda reading: len(reading.stated_absent) - len(reading.names) + len(reading.absent))
        for reading in options:
            if swaps := reading.swaps(self._close_to(reading.estimate)):
                return replace(self._swapped(reading.estimate, swaps), confirmed=reading.present)
        steps, best = self.case.course.steps, options[0]
        finding = replace(self._base(best.estimate), confirmed=best.present)
        values = {"found": self._amount(self.written.value), "expected": self._amount(best.estimate.value)}
        if name := best.unit_slip(self._close_to(best.estimate), lambda name: bool(steps[name].unit)):
            return replace(
                finding, fault=Fault.UNIT, message=message("marking.unit_slip", input=steps[name].title, **values)
            )
        told = message("marking.formula", source=self.step.source, **values)
        unrelated = len(best.stated_absent) > max(1, len(best.estimate.route.expression.names) / 2)
        return replace(finding, fault=Fault.FORMULA, message=told, doubtful=unrelated)

    def _close_to(self, estimate: Estimate) -> Callable[[float], bool]:
        share = SAME_SUM if self.step.precision is Precision.COUNT else share_for(self.step, self.tolerances) / 2
        allowed = share * abs(estimate.value) + estimate.slack
        return lambda value: abs(abs(value) - abs(estimate.value)) <= allowed

    def _is_stale(self, swap: Swap) -> bool:
        step = self.case.course.steps[swap.name]
        roundable = not step.is_exact
        return self.ledger.known[swap.name].source is not None and not (roundable and swap.is_rounding)

    def _swapped(self, estimate: Estimate, swaps: Sequence[Swap]) -> Finding:
        borrowed = {swap.name: (swap.used, True) for swap in swaps if self.ledger.known[swap.name].source is None}
        finding = replace(self._base(estimate), borrowed=borrowed)
        stale = [swap for swap in swaps if self._is_stale(swap)]
        if not stale and not borrowed:
            return replace(finding, expected=self.written.value)
        told = message(
            "marking.drift",
            swaps=self._told(stale or swaps),
            found=self._amount(self.written.value),
            expected=self._amount(estimate.value),
        )
        used = tuple((swap.name, swap.used) for swap in stale)
        return replace(finding, fault=Fault.DRIFT, message=told, stale=used, doubtful=not stale)

    def _told(self, swaps: Sequence[Swap]) -> Joined:
        def tell(swap: Swap) -> Message:
            step = self.case.course.steps[swap.name]
            settled = Amount(float(self.ledger.known[swap.name].value), step.unit)
            return message("marking.swap", input=step.title, settled=settled, used=Amount(swap.used, step.unit))

        return Joined(tuple(map(tell, swaps)), " ")


def _without_first(numbers: Sequence[Number], value: float) -> list[Number]:
    first = next((number for number in numbers if number.value == value), None)
    return [number for number in numbers if number is not first]
