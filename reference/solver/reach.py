"""Whether some admissible choices could lead from a variant's data to given results.

Every numeric choice is taken at once, as an interval, so the answer errs only towards "yes".
"""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from reference.model.course import Course, Variant
from reference.model.rules import Result, Rule, Values, apply, holds, reads
from reference.model.sets import OneOf
from reference.model.steps import Choice, Condition, Formula, Lookup, Step
from reference.model.tables import Value
from reference.solver import NoDesignError, solve

Interval = tuple[float, float]
Possible = tuple[Interval, ...] | str
"""Disjoint intervals in rising order, or a text value."""

MOST_BRANCHES = 200
MOST_CORNERS = 512


def can_give(course: Course, data: Values, results: Mapping[str, float], tolerance: float) -> bool:
    """`data` holds the facts and the givens. Each result may be off by the share `tolerance`."""
    needed = set(results)
    steps = [step for step in course.steps_under(data) if not isinstance(step, Condition)]
    for step in reversed(steps):
        if step.id in needed:
            needed.update(step.inputs)
    start: dict[str, Possible] = {name: v if isinstance(v, str) else ((v, v),) for name, v in data.items()}
    branches = [start]
    for step in (step for step in steps if step.id in needed):
        grown = (each for known in branches for each in _advanced(step, known, data, results.get(step.id), tolerance))
        branches = list(itertools.islice(grown, MOST_BRANCHES + 1))
        if len(branches) > MOST_BRANCHES:
            return True
    return bool(branches)


def remoteness(course: Course, data: Values, results: Mapping[str, float]) -> float:
    """How far these results lie from the reference design's, as a sum of relative gaps."""
    last = max(course.sections.index(course.section_of[name]) for name in results)
    try:
        values = solve(replace(course, sections=course.sections[: last + 1]), Variant(0, 0, data)).values
    except NoDesignError:
        return math.inf
    return sum(abs(float(values[name]) / result - 1) for name, result in results.items() if name in values and result)


def _advanced(
    step: Step, known: dict[str, Possible], data: Values, result: float | None, tolerance: float
) -> Iterator[dict[str, Possible]]:
    options = [known[step.id]] if step.id in known else _options(step, known, data)
    for option in options or [None]:
        if result is None:
            yield known if option is None else known | {step.id: option}
            continue
        reach = tolerance * abs(result)
        if not isinstance(option, tuple) or any(low - reach <= result <= high + reach for low, high in option):
            yield known | {step.id: ((result, result),)}


def _options(step: Step, known: Mapping[str, Possible], data: Values) -> list[Possible | None]:
    """What the step could be: its intervals as one option, or an option for each text. Empty if unknown."""
    found: list[Interval] = []
    if isinstance(step, Formula):
        for route in step.routes:
            is_closed = data.keys() >= set(reads(route.when)) and not holds(route.when, data)
            if not is_closed and known.keys() >= set(route.expression.names):
                found += _images(route.expression.names, known, route.expression.evaluate)
    elif isinstance(step, Lookup):
        found = [
            _hull(e for r in table_values for e in r.entries)
            for table_values in _answers(step.read, known)
            if table_values
        ]
        found = [_hull(end for interval in found for end in interval)] if found else []
    elif isinstance(step, Choice):
        sets = list(_answers(step.among, known))
        members = [option for each in sets if isinstance(each, OneOf) for option in each.options]
        if texts := [member for member in members if isinstance(member, str)]:
            return list(dict.fromkeys(texts))
        ends = [
            *members,
            *(end for each in sets if not isinstance(each, OneOf) for end in (each.low, each.high)),
        ]
        found = [_hull(ends)] if ends else []
    return [_merged(found)] if found and all(math.isfinite(end) for each in found for end in each) else []


def _answers(rule: Rule[Result], known: Mapping[str, Possible]) -> Iterator[Result]:
    """The rule's result for each combination of the ends of its inputs' intervals."""
    if not known.keys() >= set(reads(rule)):
        return
    ends = [_ends(known[name]) for name in reads(rule)]
    for picked in itertools.islice(itertools.product(*ends), MOST_CORNERS):
        with suppress(LookupError, ArithmeticError, ValueError):
            yield apply(rule, dict(zip(reads(rule), picked, strict=True)))


def _ends(possible: Possible) -> list[Value]:
    return [possible] if isinstance(possible, str) else [end for interval in possible for end in set(interval)]


def _images(
    names: Sequence[str], known: Mapping[str, Possible], formula: Callable[[Values], float | None]
) -> Iterator[Interval]:
    """The formula's range over each box of input intervals. It is monotonic in each, so the corners suffice."""
    for box in itertools.product(*(each for name in names if isinstance(each := known[name], tuple))):
        corners = itertools.product(*map(set, box))
        values = [formula(dict(zip(names, corner, strict=True))) for corner in corners]
        yield (-math.inf, math.inf) if None in values else _hull(value or 0.0 for value in values)


def _hull(values: Iterable[Value]) -> Interval:
    numbers = list(map(float, values))
    return min(numbers), max(numbers)


def _merged(intervals: Iterable[Interval]) -> tuple[Interval, ...]:
    merged: list[Interval] = []
    for low, high in sorted(intervals):
        if merged and low <= merged[-1][1]:
            low, high = merged[-1][0], max(high, merged.pop()[1])
        merged.append((low, high))
    return tuple(merged)
