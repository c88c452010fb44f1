"""Each design check's margin as claimed and as it really is, and what each fault does to the later results."""

import itertools
import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from grader.config.settings import Settings
from grader.results import Consequence, DesignCheck, Margin, StepMark
from grader.standing.rerun import Rerun, value_in
from grader.values.student_values import StudentValues
from reference.model.course import Course
from reference.model.rules import Values, holds
from reference.model.steps import Condition, Route, Stake

NOTICEABLE = 0.03
"""A change of a later result or of a load by less than this share is no consequence."""
GREATEST_LOAD = 1e3


@lru_cache(maxsize=8)
def conditions_of(course: Course) -> dict[str, Condition]:
    """By id, the conditions whose failure can return a design."""
    steps = (step for step in course.steps.values() if isinstance(step, Condition))
    return {step.id: step for step in (*course.rerun_checks, *steps) if step.stake is not Stake.PRACTICE}


def checked_results(course: Course) -> set[str]:
    """The steps on which a check of strength is made."""
    steps = course.steps.values()
    return {step.on for step in steps if isinstance(step, Condition) and step.stake is Stake.STRENGTH}


def with_rerun(
    rerun: Rerun, homeworks: Collection[int], settings: Settings
) -> tuple[tuple[StepMark, ...], tuple[DesignCheck, ...]]:
    """The marks with their values in the rerun and their consequences, and the checks of these homeworks."""
    course, own = rerun.course, rerun.own
    conditions = [c for c in conditions_of(course).values() if c.on in rerun.marks and holds(c.when, rerun.data)]
    conditions = [condition for condition in conditions if course.homework_of[condition.on].number in homeworks]
    whole, proved = rerun.whole(), rerun.mending(rerun.faults)
    alone = {name: rerun.mending([name]) for name in (*rerun.faults, *rerun.doubts)}
    checks = tuple(filter(None, (_check(condition, rerun, whole, proved, alone) for condition in conditions)))

    def completed(mark: StepMark) -> StepMark:
        step = course.steps[mark.id]
        value = value_in(whole, course.steps[step.on] if isinstance(step, Condition) else step)
        if mark.id not in alone:
            return replace(mark, rerun=value)
        later = (s for s in rerun.steps if s is not step and s.id in rerun.marks and not s.is_minor(rerun.data))
        spreads = any(_has_changed(s.id, own, alone[mark.id]) for s in later)
        return replace(mark, rerun=value, consequence=_consequence(mark.id, checks, spreads, settings))

    return tuple(map(completed, rerun.marks.values())), checks


def _check(
    step: Condition, rerun: Rerun, whole: StudentValues, proved: StudentValues, alone: Mapping[str, StudentValues]
) -> DesignCheck | None:
    course = rerun.course
    written = margin_in(rerun.own, step, course)
    if written is None:
        return None
    is_claimed = rerun.own.known[step.on].source is not None

    def factors(names: list[str]) -> dict[str, float]:
        margins = {name: margin_in(alone[name], step, course) for name in names}
        found = {name: margin.load / max(written.load, 1 / GREATEST_LOAD) for name, margin in margins.items() if margin}
        return {name: factor for name, factor in found.items() if abs(factor - 1) > NOTICEABLE / 3}

    names = [name for route in whole.open_routes(step.routes) for name in route.expression.names]
    is_guess = not is_claimed and value_in(whole, course.steps[step.on]) is None
    real = None if is_guess else margin_in(whole, step, course)
    is_proof = is_claimed and not (whole.doubtful(names) or proved.doubtful(names))
    least = [
        min((m.load for m in _margins(student_values, step, course, True)), default=0.0)
        for student_values in (whole, proved)
    ]
    return DesignCheck(
        step.id,
        written if is_claimed else None,
        real,
        min(least) if is_proof else 0.0,
        factors(rerun.faults),
        factors(rerun.doubts),
    )


def margin_in(student_values: StudentValues, step: Condition, course: Course) -> Margin | None:
    """The check's margin by the likeliest values, on the route that is kindest to the design. None if unknown."""
    return min(_margins(student_values, step, course, False), key=lambda margin: margin.load, default=None)


def _margins(student_values: StudentValues, step: Condition, course: Course, every_value: bool) -> Iterator[Margin]:
    for route in student_values.open_routes(step.routes):
        names = route.expression.names
        combinations = student_values.combinations(names, extremes=True) if student_values.has(names) else ()
        for values in itertools.islice(combinations, None if every_value else 1):
            if margin := _margin(route, values, step, course):
                yield margin


def _margin(route: Route, values: Values, step: Condition, course: Course) -> Margin | None:
    """At the tightest of the limits that matter."""
    pairs, margins = list(itertools.pairwise(route.sides)), []
    for lower, upper in pairs[-1:] if step.stake is Stake.STRENGTH else pairs:
        low, high = lower.evaluate(values), upper.evaluate(values)
        if low is None or high is None:
            return None
        side, value, limit = (lower, low, high) if step.on in lower.names else (upper, high, low)
        unit = course.steps[step.on].unit if side.text == step.on else ""
        margins.append(Margin(value, limit, _load(low, high, step.load_power), unit))
    return max(margins, key=lambda margin: margin.load)


def _load(low: float, high: float, power: float) -> float:
    if high > 0:
        return min(math.pow(min(max(low / high, 0), GREATEST_LOAD**3), power), GREATEST_LOAD)
    if low <= high:
        return high / low if low else 1.0
    return min(high / low, GREATEST_LOAD) if low < 0 else GREATEST_LOAD


def _has_changed(name: str, own: StudentValues, new: StudentValues) -> bool:
    before, after = own.known.get(name), new.known.get(name)
    if before is None or after is None or isinstance(before.value, str):
        return False
    return not math.isclose(before.value, float(after.value), rel_tol=NOTICEABLE)


def _consequence(name: str, checks: tuple[DesignCheck, ...], spreads: bool, settings: Settings) -> Consequence | None:
    passing = 1 + settings.tolerances.condition
    for check in checks:
        factor = check.faults.get(name) or check.doubts.get(name, 1.0)
        fails = name in check.doubts or (check.real is not None and check.real.load > passing)
        if fails and check.claimed and check.claimed.load <= passing < check.claimed.load * factor:
            return Consequence.HIDES
        spreads = spreads or abs(factor - 1) > NOTICEABLE
    return Consequence.SPREADS if spreads else None
