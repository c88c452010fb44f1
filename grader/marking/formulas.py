"""Judging whether a computed value follows from the student's own inputs."""

import math
from collections.abc import Sequence
from dataclasses import replace

from grader.audit.calculations import scaled_towards
from grader.marking.diagnosis import diagnose, unit_slip_in_result
from grader.marking.finding import Case, Finding
from grader.marking.formula_line import SAME_SUM, WIDEST_MATCH, WorkedLine
from grader.marking.implied_choices import read_off
from grader.marking.student_values import Estimate
from grader.marking.written_values import fits_unit, nearest_reading, readings_in
from grader.results import Fault
from grader.wording.messages import Message, message
from reference.model.steps import Choice, Formula, Leeway, Precision
from submissions.statements.terms import Call, Power, power_of_ten, walk

OPERAND_ROUNDING = 0.03
PERCENT_POINTS = 0.3
"""The most that rounded operands are taken to explain: a share of a result, or points of a percentage."""
NEAR_MISS = 0.3
"""Only a number within this share of an input's value is remarked on as a stale one."""
FURTHER_ROUNDING = 0.05
LEAST_TELLING_FACTOR = 40
"""Smaller constants of a formula, such as 30 or the 20° of a tooth, are often merged with their neighbours."""


def judge_formula(case: Case) -> Finding:
    line = WorkedLine(case)
    finding = _judge(line)
    if not case.course.open_ended:
        return finding
    if finding.fault and _has_lost_its_powers(line):
        finding = replace(finding, self_evident=False, doubtful=True)
    return replace(finding, read_off=read_off(line))


def _has_lost_its_powers(line: WorkedLine) -> bool:
    """Pasting as text drops a root sign, and turns 60³ into 603."""
    if line.sum is None or not line.routes or not all(route.expression.has_powers for route in line.routes):
        return False
    parts = list(walk(line.sum.term))
    is_raised = any(isinstance(part, Power) and not power_of_ten(part) for part in parts)
    is_rooted = any(isinstance(part, Call) and part.function == "root" for part in parts)
    return not (is_raised or is_rooted)


def _judge(line: WorkedLine) -> Finding:
    for written in readings_in(line.quantity, line.step.unit):
        if fitting := line.fitting(written):
            line.written = written
            return _right(line, fitting)
    if line.estimates and line.student_values.is_blind(line.step):
        return _fitting_no_guess(line)
    if not line.estimates or not line.student_values.has(line.routes[0].expression.names):
        other = diagnose(line) if line.estimates and line.sum and line.step.leeway is Leeway.FORM else None
        return other if other and _is_one_stale_number(line, other) else _unverifiable(line)
    if line.step.leeway is not Leeway.ANY and (slip := unit_slip_in_result(line)):
        return slip
    return _right_by_own_sum(line) or _with_leeway(line, diagnose(line))


def _with_leeway(line: WorkedLine, finding: Finding) -> Finding:
    """What another textbook could explain is no certain fault."""
    step = line.step
    if step.leeway is Leeway.NONE:
        return finding
    is_one_number = _is_one_stale_number(line, finding)
    if step.leeway is Leeway.FORM and is_one_number:
        return finding
    if step.leeway is Leeway.ANY and step.minor is True and not is_one_number and line.sum and line.sum.holds:
        # Nothing but another scheme is suggested, and a step that earns nothing is not worth a person's time.
        return replace(_unverifiable(line), unchecked=True)
    return replace(finding, doubtful=True)


def _is_one_stale_number(line: WorkedLine, finding: Finding) -> bool:
    """A coefficient does not count: it is quoted among its alternatives, so the one read may not be the one meant."""
    swapped = [line.course.steps[name] for name, _ in finding.stale]
    if len(swapped) != 1 or finding.borrowed or not (isinstance(swapped[0], Formula) or swapped[0].minor is not True):
        return False
    estimate = next(e for e in line.estimates if finding.working and e.route.text == finding.working.expression)
    return _is_the_route_but_for(swapped[0].id, line, estimate)


def _is_the_route_but_for(name: str, line: WorkedLine, estimate: Estimate) -> bool:
    """In another formula too, changing some number may give the estimate by chance. Angles hide in their cosines."""
    substitution = line.substitution(estimate)
    others = (other for other in substitution.stated_absent if other != name and line.course.steps[other].unit != "deg")
    factors = (constant for constant in estimate.route.expression.constants if constant >= LEAST_TELLING_FACTOR)

    def stands(value: float) -> bool:
        gaps = (math.remainder(math.log10(abs(n.value / value)), 1) for n in substitution.numbers if n.value and value)
        return any(abs(gap) <= math.log10(1 + OPERAND_ROUNDING) for gap in gaps)

    wanted = [*factors, *(float(estimate.inputs[other]) for other in others)]
    return name in estimate.inputs and name in substitution.absent and all(map(stands, wanted))


def _unverifiable(line: WorkedLine) -> Finding:
    """Its inputs are nowhere in the note, so only its own sum can be checked."""
    if line.sum is None or line.sum.holds:
        return Finding(line.written.value, slack=line.written.last_place / 2, unchecked=line.sum is None)
    return line.arithmetic_fault(None, line.sum.value)


def _fitting_no_guess(line: WorkedLine) -> Finding:
    if line.sum and not line.sum.holds:
        return _unverifiable(line)
    found = next(readings_in(line.quantity, line.step.unit)).value
    return Finding(
        found, None, Fault.FORMULA, message("marking.fits_no_guess", found=line.amount(found)), doubtful=True
    )


def _right_by_own_sum(line: WorkedLine) -> Finding | None:
    """The sum is the step's, and gives the result within what the rounding of its operands can cause."""
    is_loose = line.step.precision in (Precision.RESULT, Precision.FACTOR) and not line.step.rounding
    if not (is_loose and line.sum and line.sum.holds and line.followed):
        return None
    allowed = PERCENT_POINTS if line.step.unit == "%" else OPERAND_ROUNDING * abs(line.sum.value)
    return _right(line, line.followed) if abs(abs(line.sum.value) - abs(line.quantity.value)) <= allowed else None


def _right(line: WorkedLine, fitting: Sequence[Estimate]) -> Finding:
    step, found = line.step, line.written.value
    # A route whose inputs are hardly known fits any sum, and says nothing against one that is known well.
    vaguest = max(WIDEST_MATCH * abs(found), min(estimate.slack for estimate in fitting))
    followed = [estimate for estimate in line.followed if estimate.slack <= vaguest]
    if line.sum and not line.sum.holds and followed and not step.rounding:
        # The sum shows which route was taken, so a result that only another route gives is a slip.
        return line.arithmetic_fault(followed[0], line.sum.value)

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
        borrowed=_shown_inputs(line, best),
    )
    return _with_adopted(line, finding, best)


def _remarks(line: WorkedLine, estimate: Estimate) -> tuple[Message, ...]:
    """The result is right and the sum is not the step's."""
    if line.sum is None:
        return ()
    allowed = SAME_SUM * abs(estimate.value) + estimate.slack
    swaps = line.substitution(estimate).swaps(lambda value: abs(value - estimate.value) <= allowed) or ()
    if stale := [swap for swap in line.stale(swaps) if abs(swap.belongs / swap.number.value - 1) < NEAR_MISS]:
        return (message("marking.stale_but_right", swaps=line.told(stale)),)
    if not line.sum.holds and not line.sum.doubtful and not _has_lost_its_powers(line):
        return (message("marking.sum_fails_but_right", computed=line.amount(line.in_step_unit(line.sum.value))),)
    return ()


def _shown_inputs(line: WorkedLine, estimate: Estimate) -> dict[str, tuple[float, bool]]:
    """Table values and choices that the note writes only inside this sum."""
    if line.sum is None:
        return {}
    substitution, known, shown = line.substitution(estimate), line.student_values.known, {}
    stated = [name for name in substitution.names if known[name].source]
    free = [n for n in substitution.numbers if not any(substitution.stands_for(name, n) for name in stated)]
    for constant in estimate.route.expression.constants:
        first = next((number for number in free if number.value == constant), None)
        free = [number for number in free if number is not first]
    for step in (line.course.steps[name] for name in substitution.names if name not in stated):
        number = next((n for n in free if substitution.stands_for(step.id, n)), None)
        if number and not isinstance(step, Formula):
            free.remove(number)
            if not (isinstance(step, Choice) and step.implied):
                shown[step.id] = (scaled_towards(number.value, float(known[step.id].value)), False)
    return shown


def _with_adopted(line: WorkedLine, finding: Finding, estimate: Estimate) -> Finding:
    """`31,25 ≈ 30`: the rounded value is the one that the note goes on with."""
    step, quantity = line.step, line.occurrence.adopted
    if quantity is None or not fits_unit(quantity, step.unit):
        return finding
    adopted = nearest_reading(quantity, step.unit, line.written.value)
    if step.rounding is None:
        gap = abs(adopted.value - line.written.value)
        is_rounding = gap <= max(adopted.last_place, FURTHER_ROUNDING * abs(adopted.value))
        return replace(finding, slack=finding.slack + gap) if is_rounding else finding
    finding = replace(finding, found=adopted.value, goes_on_with=None)
    if line.fitting(adopted):
        return finding
    blanks = {"found": line.amount(adopted.value), "expected": line.amount(estimate.value)}
    if step.rounding.revisable:
        return replace(finding, remarks=(*finding.remarks, message("marking.revised", **blanks)))
    return replace(finding, fault=Fault.CHOICE, message=message("marking.misrounded", **blanks))
