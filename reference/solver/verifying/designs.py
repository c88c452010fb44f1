"""Solving every variant, and finding the step at which one that has no design comes to a stop."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial

from reference.model.course import Course, Variant
from reference.model.rules import Values
from reference.model.steps import Step
from reference.solver import Solution, solve


@dataclass(frozen=True)
class DeadEnd:
    variant: Variant
    step: Step
    """The first that no choices before it can get past."""
    values: Values
    """The reference design up to it."""
    error: Exception


def designs(course: Course) -> Iterator[Solution | DeadEnd]:
    """For each variant, its reference design or the step at which solving fails."""
    steps, latest = list(course.steps.values()), 0
    for variant in course.variants:
        whole = _attempt(course, variant, len(steps))
        if isinstance(whole, Solution):
            yield whole
            continue
        attempt = cache(partial(_attempt, course, variant))

        def fails_at(index: int, attempt: Callable[[int], Solution | Exception] = attempt) -> bool:
            return not isinstance(attempt(index + 1), Solution)

        # A failed search is slow, and variants mostly stop at the same step.
        if not fails_at(latest) or fails_at(latest - 1):
            latest = bisect_left(range(len(steps) - 1), True, key=fails_at)
        before = attempt(latest)
        yield DeadEnd(variant, steps[latest], before.values if isinstance(before, Solution) else variant.data, whole)


def _attempt(course: Course, variant: Variant, count: int) -> Solution | Exception:
    """The solution of the first `count` steps, or the error that prevents one."""
    if count < len(course.steps):
        course = replace(course, sections=(replace(course.sections[0], steps=tuple(course.steps.values())[:count]),))
    try:
        return solve(course, variant)
    # A course's rules are plain functions, and a row that is gone from a table can break one in any way.
    except Exception as error:
        return error
