"""Checking a design condition on the student's own numbers."""

import itertools
from dataclasses import replace

from grader.config.settings import Settings
from grader.results import Fault, StepMark, Verdict, Working, line_of
from grader.values.student_values import StudentValues
from grader.wording.messages import Amount, message
from reference.model.course import Course
from reference.model.rules import Values
from reference.model.steps import Condition, Given, Route
from reference.solver import meets


def mark_condition(
    step: Condition, student_values: StudentValues, course: Course, settings: Settings
) -> StepMark | None:
    """None where the note does not state the value that is checked, or nothing is known to check it against."""
    checked = student_values.known.get(step.on)
    routes = student_values.open_routes(step.routes)
    if (
        not checked
        or not checked.source
        or not routes
        or not all(student_values.has(r.expression.names) for r in routes)
    ):
        return None

    def holds(within: StudentValues) -> bool:
        return any(
            meets(route, values, settings.tolerances.condition)
            for route in routes
            for values in within.combinations(route.expression.names, extremes=True)
        )

    route, names = routes[0], [name for route in routes for name in route.expression.names]
    values = next(student_values.combinations(route.expression.names))
    working = Working(route.text, {name: float(value) for name, value in values.items()})
    line = line_of(checked.source.statement)
    if holds(student_values):
        return StepMark(step.id, Verdict.OK, found=checked.value, line=line, working=working)

    value, limit = _broken_pair(route, values, step.on)
    unit = course.steps[step.on].unit if step.on in [side.text for side in route.sides] else ""
    told = message(
        "marking.over_limit" if value > limit else "marking.under_limit",
        found=Amount(value, unit),
        limit=Amount(limit, unit),
        percent=round(100 * abs(value / limit - 1), 1) if limit else 0,
    )
    expected = limit if unit else None
    mark = StepMark(step.id, Verdict.WRONG, Fault.CONDITION, checked.value, expected, told, line=line, working=working)
    tainted = student_values.tainted(names)
    if tainted and (holds(student_values.corrected(names)) or any(known.due is None for known in tainted)):
        return replace(mark, verdict=Verdict.CARRIED, fault=None, cause=tainted[0].cause)
    is_guessed = isinstance(course.steps[step.on], Given) and not checked.source.certain
    return (
        replace(mark, verdict=Verdict.UNREADABLE, fault=None) if is_guessed or student_values.doubtful(names) else mark
    )


def _broken_pair(route: Route, values: Values, checked: str) -> tuple[float, float]:
    """The side that holds the checked value, and the bound that it breaks."""
    for lower, upper in itertools.pairwise(route.sides):
        low, high = lower.evaluate(values) or 0.0, upper.evaluate(values) or 0.0
        if low > high:
            return (low, high) if checked in lower.names else (high, low)
    return 0.0, 0.0
