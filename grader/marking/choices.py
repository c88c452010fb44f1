"""Judging a free choice against its admissible set, and a given against the variant."""

import math
from collections.abc import Sequence
from dataclasses import replace

from grader.marking.finding import Case, Finding, amount
from grader.results import Fault
from grader.values.admissible import admits, preferred
from grader.values.written import SAME_DATUM, Written, fits_unit, nearest_value, own_datum, same_datum, values_in
from grader.wording.messages import Joined, Sayable, message
from reference.model.measurements import Measured
from reference.model.sets import Admissible, OneOf, Range, nearest
from reference.model.steps import Choice, Given, Step
from reference.model.tables import Value
from submissions.statements.model import Quantity

ROUNDED_OPTION = 0.01
"""An option may be written rounded, as long as it stays this close."""
OPTIONS_NAMED = 6


def _admits_written(sets: Sequence[Admissible], written: Written) -> bool:
    options = [o for s in sets if isinstance(s, OneOf) for o in s.options if not isinstance(o, str)]
    reach = [min(max(written.last_place, SAME_DATUM * abs(option)), ROUNDED_OPTION * abs(option)) for option in options]
    return admits(sets, written.value) or any(abs(written.value - o) <= r for o, r in zip(options, reach, strict=True))


def judge_choice(case: Case) -> Finding:
    step, stated = case.step, case.occurrence.adopted or case.occurrence.value
    assert isinstance(step, Choice) and stated is not None
    sets = case.student_values.outcomes(step.among) or []
    if isinstance(stated, str):
        found: Value = stated
        right = admits(sets, stated)
    else:
        usual = preferred(step, case.student_values)
        written = nearest_value(stated, step.unit, None if isinstance(usual, str) else usual)
        found, right = written.value, _admits_written(sets, written)
    finding = Finding(found, found if right else None, inputs=step.inputs)
    shown = amount(case.course, step, found)
    if step.listed and not step.listed(found):
        return replace(finding, fault=Fault.CHOICE, message=message("marking.not_listed", found=shown), doubtful=True)
    if not sets:
        return replace(finding, unchecked=True)
    if right and isinstance(stated, Quantity) and step.unit and not fits_unit(stated, step.unit):
        return replace(finding, fault=Fault.UNIT, message=message("marking.unit_label", expected=shown))
    if right:
        return finding
    told = message("marking.choice", found=shown, allowed=_described(case, sets[0], found), source=step.source)
    return replace(finding, fault=Fault.CHOICE, message=told, expected=_nearest_member(sets[0], found))


def _nearest_member(admissible: Admissible, found: Value) -> Value | None:
    if isinstance(admissible, Range):
        step = admissible.step
        low = math.ceil(admissible.low / step) * step if step else admissible.low
        clamped = min(max(float(found), low), admissible.high)
        return round(clamped / step) * step if step else clamped
    if isinstance(found, str):
        return next(iter(admissible.options), None)
    return next(iter(nearest(map(float, admissible.options), found)), None)


def _described(case: Case, admissible: Admissible, found: Value) -> Sayable:
    def shown(value: Value) -> Sayable:
        return amount(case.course, case.step, value)

    if isinstance(admissible, OneOf):
        options: Sequence[Value] = admissible.options
        if not isinstance(found, str) and len(options) > OPTIONS_NAMED:
            options = sorted(nearest(map(float, options), found)[: OPTIONS_NAMED // 2 + 1])
            return message("marking.nearest_options", options=Joined(tuple(map(shown, options)), "; "))
        return Joined(tuple(map(shown, options)), "; ") if options else message("marking.no_options")
    if admissible.low == admissible.high:
        return shown(admissible.low)
    key = "marking.between" if math.isfinite(admissible.high) else "marking.at_least"
    bounds = message(key, low=shown(admissible.low), high=shown(admissible.high))
    if admissible.step is None:
        return bounds
    return message("marking.whole" if admissible.step == 1 else "marking.multiple", bounds=bounds, step=admissible.step)


def _own_datum(step: Step, stated: Quantity | str) -> Finding:
    """The finding for a datum that no variant fixes: right if it is plausible, and otherwise unchecked."""
    if isinstance(stated, str):
        return Finding(stated)
    value, is_plausible = own_datum(stated, step)
    return Finding(value, unchecked=not is_plausible)


def _mean_of_measurements(case: Case, stated: Quantity) -> Finding:
    """Right if the value is the mean, rounded or not, or, with no calculation, lies among the measurements."""
    written, mean = next(values_in(stated, case.step.unit)), Measured(stated.measurements)
    found = Measured(stated.measurements, written.value)
    low, high = (mean, mean) if case.occurrence.computed else (min(mean.measurements), max(mean.measurements))
    if found in Range(low - written.last_place, high + written.last_place):
        return Finding(found, slack=written.last_place / 2 if found == mean else 0)
    shown = {"found": amount(case.course, case.step, found), "expected": amount(case.course, case.step, mean)}
    told = message("marking.not_the_mean", **shown)
    return Finding(found, mean, Fault.ARITHMETIC, told, doubtful=not case.occurrence.computed)


def judge_given(case: Case) -> Finding:
    step, stated = case.step, case.occurrence.value
    assert isinstance(step, Given) and stated is not None
    if isinstance(stated, Quantity) and stated.measurements and step.id not in case.student_values.known:
        return _mean_of_measurements(case, stated)
    if step.id not in case.student_values.known:
        return _own_datum(step, stated)
    datum = case.student_values.known[step.id].value
    found = stated if isinstance(stated, str) else nearest_value(stated, step.unit, float(datum)).value
    if same_datum(found, datum, step.tolerance):
        return Finding(found, datum)
    values = {"found": amount(case.course, step, found), "expected": amount(case.course, step, datum)}
    if not isinstance(found, str) and any(same_datum(found * factor, datum) for factor in (1e3, 1e-3)):
        told = message("marking.unit_label", expected=values["expected"])
        return Finding(found, datum, Fault.UNIT, told, goes_on_with=datum)
    return Finding(found, datum, Fault.INPUT, message("marking.input", **values))
