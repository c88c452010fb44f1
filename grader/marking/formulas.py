"""Judging whether a computed value follows from the student's own inputs."""

import math
from collections.abc import Sequence
from dataclasses import replace

from grader.audit.calculations import has_powers
from grader.marking.diagnosis import diagnose, unit_slip_in_result
from grader.marking.finding import Case, Finding
from grader.marking.formula_line import FormulaLine
from grader.results import Fault
from grader.values.calculation import SAME_CALCULATION, WIDEST_MATCH
from grader.values.student_values import Estimate
from grader.values.written import fits_unit, values_in
from grader.wording.messages import Message, message
from reference.model.steps import Formula, Leeway, Precision
from submissions.statements.terms import Call, walk

OPERAND_ROUNDING = 0.03
PERCENT_POINTS = 0.3
"""The most that rounded operands are taken to explain: a share of a result, or points of a percentage."""
NEAR_MISS = 0.3
"""Only a number within this share of an input's value is remarked on as a stale one."""
LEAST_TELLING_FACTOR = 40
"""Smaller constants of a formula, such as 30 or the 20° of a tooth, are often merged with their neighbours."""


def judge_formula(case: Case) -> Finding:
    line = FormulaLine(case)
    finding = _judge(line)
    if case.course.open_ended and finding.fault and _has_lost_its_powers(line):
        return replace(finding, self_evident=False, doubtful=True)
    if finding.fault and line.step.rounding and (adopted := line.adopted()) and line.fitting(adopted):
        # In `24·3,15 = 60,5 ≈ 76` the slip stops at the 60,5: the design has 76 teeth.
        return replace(finding, goes_on_with=adopted.value)
    return finding


def _has_lost_its_powers(line: FormulaLine) -> bool:
    """True if every route has a power or a root and the calculation has none, as when pasting turns 60³ into 603."""
    if line.calculation is None or not line.routes or not all(route.expression.has_powers for route in line.routes):
        return False
    term = line.calculation.term
    is_rooted = any(isinstance(part, Call) and part.function == "root" for part in walk(term))
    return not (has_powers(term) or is_rooted)


def _judge(line: FormulaLine) -> Finding:
    for written in values_in(line.quantity, line.step.unit):
        if fitting := line.fitting(written):
            line.written = written
            return _right(line, fitting)
    if line.estimates and line.student_values.is_blind(line.step):
        return _fitting_no_guess(line)
    if not line.estimates or not line.student_values.has(line.routes[0].expression.names):
        other = diagnose(line) if line.estimates and line.calculation and line.step.leeway is Leeway.FORM else None
        return other if other and _is_one_stale_number(line, other) else _unverifiable(line)
    if line.step.leeway is not Leeway.ANY and (slip := unit_slip_in_result(line)):
        return slip
    return _right_by_own_calculation(line) or _with_leeway(line, diagnose(line))


def _with_leeway(line: FormulaLine, finding: Finding) -> Finding:
    """The finding, made doubtful where the step allows for another textbook's formula or scheme."""
    step = line.step
    if step.leeway is Leeway.NONE:
        return finding
    is_one_number = _is_one_stale_number(line, finding)
    if step.leeway is Leeway.FORM and is_one_number:
        return finding
    if (
        step.leeway is Leeway.ANY
        and step.minor is True
        and not is_one_number
        and line.calculation
        and line.calculation.holds
    ):
        # Nothing but another scheme is suggested, and a step that earns nothing is not worth a person's time.
        return replace(_unverifiable(line), unchecked=True)
    return replace(finding, doubtful=True)


def _is_one_stale_number(line: FormulaLine, finding: Finding) -> bool:
    """True if the finding is a drift of one input, in a calculation that is otherwise the route's.

    A minor coefficient does not count: it is quoted among its alternatives, so the one read may not be the one meant.
    """
    swapped = [line.course.steps[name] for name, _ in finding.stale]
    if (
        len(swapped) != 1
        or finding.swaps_unstated
        or not (isinstance(swapped[0], Formula) or swapped[0].minor is not True)
    ):
        return False
    estimate = next(e for e in line.estimates if finding.working and e.route.text == finding.working.expression)
    return _is_the_route_but_for(swapped[0].id, line, estimate)


def _is_the_route_but_for(name: str, line: FormulaLine, estimate: Estimate) -> bool:
    """True if only this input differs from the route: its other inputs and large constants stand in the calculation.

    Angles are ignored, since they enter through their cosines.
    """
    substitution = line.substitution(estimate)
    others = (other for other in substitution.stated_absent if other != name and line.course.steps[other].unit != "deg")
    factors = (constant for constant in estimate.route.expression.constants if constant >= LEAST_TELLING_FACTOR)

    def stands(value: float) -> bool:
        gaps = (math.remainder(math.log10(abs(n.value / value)), 1) for n in substitution.numbers if n.value and value)
        return any(abs(gap) <= math.log10(1 + OPERAND_ROUNDING) for gap in gaps)

    wanted = [*factors, *(float(estimate.inputs[other]) for other in others)]
    return name in estimate.inputs and name in substitution.absent and all(map(stands, wanted))


def _unverifiable(line: FormulaLine) -> Finding:
    """The finding for a line whose inputs are nowhere in the note: only its own arithmetic is checked."""
    if line.calculation is None or line.calculation.holds:
        return Finding(line.written.value, slack=line.written.last_place / 2, unchecked=line.calculation is None)
    return line.arithmetic_fault(None, line.calculation.value)


def _fitting_no_guess(line: FormulaLine) -> Finding:
    """The finding for a step whose routes are only guesses: doubtful, unless its own arithmetic fails."""
    if line.calculation and not line.calculation.holds:
        return _unverifiable(line)
    found = next(values_in(line.quantity, line.step.unit)).value
    return Finding(
        found, None, Fault.FORMULA, message("marking.fits_no_guess", found=line.amount(found)), doubtful=True
    )


def _right_by_own_calculation(line: FormulaLine) -> Finding | None:
    """A right finding if the calculation is the step's and misses the result only by its operands' rounding."""
    is_loose = line.step.precision in (Precision.RESULT, Precision.FACTOR) and not line.step.rounding
    if not (is_loose and line.calculation and line.calculation.holds and line.followed):
        return None
    allowed = PERCENT_POINTS if line.step.unit == "%" else OPERAND_ROUNDING * abs(line.calculation.value)
    return (
        _right(line, line.followed) if abs(abs(line.calculation.value) - abs(line.quantity.value)) <= allowed else None
    )


def _right(line: FormulaLine, fitting: Sequence[Estimate]) -> Finding:
    step, found = line.step, line.written.value
    # A route whose inputs are hardly known fits any calculation, and says nothing against one that is known well.
    vaguest = max(WIDEST_MATCH * abs(found), min(estimate.slack for estimate in fitting))
    followed = [estimate for estimate in line.followed if estimate.slack <= vaguest]
    if line.calculation and not line.calculation.holds and followed and not step.rounding:
        # The calculation shows which route was taken, so a result that only another route gives is a slip.
        return line.arithmetic_fault(followed[0], line.calculation.value)

    def unlikeliness(estimate: Estimate) -> tuple[bool, bool, float]:
        return (
            estimate not in followed,
            bool(line.student_values.tainted(estimate.route.inputs)),
            abs(estimate.value - found),
        )

    best = min(fitting, key=unlikeliness)
    if step.unit and not fits_unit(line.quantity, step.unit):
        return line.unit_fault(best, found)
    finding = replace(
        line.finding(best),
        slack=0 if step.rounding else min(abs(abs(best.value) - abs(found)), line.written.last_place),
        remarks=() if followed else _remarks(line, best),
        goes_on_with=math.copysign(found, best.value) if step.signless else None,
    )
    return _with_adopted(line, finding, best)


def _remarks(line: FormulaLine, estimate: Estimate) -> tuple[Message, ...]:
    """Remarks on a right result whose calculation is not the step's: a stale number, or a failing calculation."""
    if line.calculation is None:
        return ()
    allowed = SAME_CALCULATION * abs(estimate.value) + estimate.slack
    swaps = line.substitution(estimate).swaps(lambda value: abs(value - estimate.value) <= allowed) or ()
    if stale := [swap for swap in line.stale(swaps) if abs(swap.belongs / swap.number.value - 1) < NEAR_MISS]:
        return (message("marking.stale_but_right", swaps=line.told(stale)),)
    if not line.calculation.holds and not line.calculation.doubtful and not _has_lost_its_powers(line):
        return (
            message("marking.sum_fails_but_right", computed=line.amount(line.in_step_unit(line.calculation.value))),
        )
    return ()


def _with_adopted(line: FormulaLine, finding: Finding, estimate: Estimate) -> Finding:
    """The finding with the value that the note goes on with, the 30 of `31,25 ≈ 30`, judged as a rounding."""
    step, adopted = line.step, line.adopted()
    if adopted is None:
        return finding
    if step.rounding is None:
        return replace(finding, slack=finding.slack + abs(adopted.value - line.written.value))
    finding = replace(finding, found=adopted.value, goes_on_with=None)
    if line.fitting(adopted):
        return finding
    blanks = {"found": line.amount(adopted.value), "expected": line.amount(estimate.value)}
    if step.rounding.revisable:
        return replace(finding, remarks=(*finding.remarks, message("marking.revised", **blanks)))
    return replace(finding, fault=Fault.CHOICE, message=message("marking.misrounded", **blanks))
