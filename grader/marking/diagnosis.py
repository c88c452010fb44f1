"""Telling which kind of fault a wrong computed value is."""

from collections.abc import Sequence
from dataclasses import replace

from grader.audit.calculations import scaled_towards
from grader.marking.finding import Finding, is_far_off
from grader.marking.formula_line import FormulaLine
from grader.results import Fault
from grader.values.calculation import routes_giving
from grader.values.student_values import Estimate
from grader.values.substitution import Swap
from grader.values.written import PREFIXED, Written
from grader.wording.messages import message
from submissions.statements.parses import parse_values

THOUSANDS = (1e3, 1e-3, 1e6, 1e-6)


def unit_slip_in_result(line: FormulaLine) -> Finding | None:
    """A unit fault if the result is right but for a factor of a thousand or a million."""
    for factor in THOUSANDS if line.step.unit in PREFIXED else ():
        meant = Written(line.written.scaled(factor).value, 0)
        if fitting := line.fitting(meant):
            return line.unit_fault(fitting[0], meant.value)
    return None


def diagnose(line: FormulaLine) -> Finding:
    """The fault of a result that no route gives."""
    usual = line.estimates[0]
    if line.calculation is None and line.step.rounds:
        return line.finding(usual, Fault.CONDITION, message("marking.past_limits", **line.beside(usual)))
    if line.calculation is None:
        finding = line.finding(usual, Fault.ARITHMETIC, message("marking.no_working", **line.beside(usual)))
        may_be_misread = is_far_off(line.written.value, usual.value) and not line.step.plausible
        return replace(finding, doubtful=line.occurrence.statement.garbled or may_be_misread)
    for value in parse_values(line.calculation.term):
        # `a/b·c` worked as a/(b·c) holds in the audit, but the step says which parse is meant.
        if meant := routes_giving(value, line.estimates):
            return line.arithmetic_fault(meant[0], scaled_towards(value, line.quantity.value))
    if not line.calculation.holds:
        return line.arithmetic_fault((line.followed or line.estimates)[0], line.calculation.value)
    return _other_calculation(line)


def _other_calculation(line: FormulaLine) -> Finding:
    """The fault of a sound calculation that is not the step's: a drift, a unit slip, or else another formula."""
    if swapped := line.swaps():
        option, swaps = swapped
        return replace(_swapped(line, option.estimate, swaps), confirmed=option.present)
    best, steps = line.substitutions()[0], line.course.steps
    blanks = line.beside(best.estimate)
    if name := best.unit_slip(line.close_to(best.estimate), lambda name: bool(steps[name].unit)):
        finding = line.finding(
            best.estimate, Fault.UNIT, message("marking.unit_slip", input=steps[name].title, **blanks)
        )
        return replace(finding, confirmed=tuple(other for other in best.present if other != name))
    # Of the values that an unstated choice could have, the student is shown the one that their calculation uses.
    written = {number.value for number in best.numbers}
    alike = (estimate for estimate in line.estimates if estimate.route is best.estimate.route)
    shown = max(alike, key=lambda estimate: sum(value in written for value in estimate.inputs.values()))
    key = "marking.formula" if line.step.source else "marking.formula_unnumbered"
    finding = line.finding(shown, Fault.FORMULA, message(key, source=line.step.source, **line.beside(shown)))
    unrelated = len(best.stated_absent) > max(1, len(best.estimate.inputs) / 2)
    return replace(finding, confirmed=best.present, doubtful=unrelated)


def _swapped(line: FormulaLine, estimate: Estimate, swaps: Sequence[Swap]) -> Finding:
    unstated = any(line.student_values.known[swap.name].source is None for swap in swaps)
    stale = line.stale(swaps)
    if not stale and not unstated:
        # Its inputs were only rounded further than the note first wrote them.
        return replace(line.finding(estimate), expected=line.written.value)
    told = message("marking.drift", swaps=line.told(stale or swaps), **line.beside(estimate))
    used = tuple((swap.name, swap.used) for swap in stale)
    return replace(line.finding(estimate, Fault.DRIFT, told), swaps_unstated=unstated, stale=used, doubtful=not stale)
