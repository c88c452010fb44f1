"""Checking a design condition on the student's own numbers."""

import itertools
from dataclasses import replace

from grader.marking.ledger import Ledger
from grader.messages import Amount, message
from grader.results import Fault, StepMark, Verdict, Working, line_of
from grader.settings import Settings
from reference.course import Course
from reference.rules import Values
from reference.solver import meets
from reference.steps import Condition, Given, Route


def mark_condition(step: Condition, ledger: Ledger, course: Course, settings: Settings) -> StepMark | None:
    """None where the note does not state the value that is checked, or nothing is known to check it against."""
    checked = ledger.known.get(step.on)
    routes = ledger.open_routes(step.routes)
    if not checked or not checked.source or not routes or not all(ledger.has(r.expression.names) for r in routes):
        return None

    def holds(within: Ledger) -> bool:
        return any(
            meets(route, values, settings.tolerances.condition)
            for route in routes
            for values in within.combinations(route.expression.names, extremes=True)
        )

    route, names = routes[0], [name for route in routes for name in route.expression.names]
    values = next(ledger.combinations(route.expression.names))
    working = Working(route.text, {name: float(value) for name, value in values.items()})
    line = line_of(checked.source.statement)
    if holds(ledger):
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
    tainted = ledger.tainted(names)
    if tainted and (holds(ledger.corrected(names)) or any(known.due is None for known in tainted)):
        return replace(mark, verdict=Verdict.CARRIED, fault=None, cause=tainted[0].cause)
    is_guessed = isinstance(course.steps[step.on], Given) and not checked.source.certain
    return replace(mark, verdict=Verdict.UNREADABLE, fault=None) if is_guessed or ledger.doubtful(names) else mark


def _broken_pair(route: Route, values: Values, checked: str) -> tuple[float, float]:
    """The side that holds the checked value, and the bound that it breaks."""
    for lower, upper in itertools.pairwise(route.sides):
        low, high = lower.evaluate(values) or 0.0, upper.evaluate(values) or 0.0
        if low > high:
            return (low, high) if checked in lower.names else (high, low)
    return 0.0, 0.0
