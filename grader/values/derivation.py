"""What a step that the note leaves out could have been, so that it blocks no later one."""

import math
from collections.abc import Iterable
from dataclasses import replace

from grader.values.admissible import preferred, spans
from grader.values.student_values import Known, StudentValues
from reference.model.course import Course
from reference.model.rules import apply
from reference.model.sets import OneOf, Range
from reference.model.steps import UNROUNDED, Choice, Formula, Given, Lookup, Step
from reference.model.tables import Value

VAGUEST = 0.2
"""In an open-ended course, a value that is known no better than to this share counts as unknown."""
MOST_VALUES = 24
OPEN_RANGE_SPAN = 1.6
"""A size with only a lower bound is taken to be at most this many times that bound."""


def derive(step: Step, student_values: StudentValues) -> Known | None:
    """The values that the step could have, with the fault or doubt of its inputs. None if they are unknown."""
    known = _possible(step, student_values)
    if known is None:
        return None
    inputs = step.inputs
    if isinstance(step, Formula):
        inputs = tuple(name for route in student_values.open_routes(step.routes)[:1] for name in route.inputs)
    unstated_size = isinstance(step, Choice) and step.minor is False
    known = replace(known, doubtful=unstated_size or student_values.doubtful(inputs))
    tainted = student_values.tainted(inputs)
    due = _possible(step, student_values.corrected(inputs)) if tainted else known
    if due and due.values == known.values:
        return known
    return replace(known, cause=tainted[0].cause, due=due.value if due else None, implausible=tainted[0].implausible)


def _possible(step: Step, student_values: StudentValues) -> Known | None:
    if isinstance(step, Formula):
        return None if student_values.is_blind(step) else _computed(step, student_values)
    if isinstance(step, Lookup):
        return _covering(spans(step, student_values))
    if isinstance(step, Given):
        return student_values.known.get(step.id) or (None if step.usual is None else Known((step.usual,)))
    assert isinstance(step, Choice)
    usual = preferred(step, student_values)
    if step.implied and usual is not None:
        return Known((usual,))
    sets = student_values.outcomes(step.among) or []
    options = [option for admissible in sets if isinstance(admissible, OneOf) for option in admissible.options]
    if options:
        return Known(_distinct([usual, *options] if usual in options else options))
    ranges = [admissible for admissible in sets if isinstance(admissible, Range)]
    if sizes := [size for admissible in ranges for size in _multiples(admissible)]:
        return Known(_distinct([usual, *sizes]))
    return _covering(ranges)


def _multiples(admissible: Range) -> list[float]:
    if admissible.step is None:
        return []
    high = admissible.high if math.isfinite(admissible.high) else admissible.low * OPEN_RANGE_SPAN
    counts = range(math.ceil(admissible.low / admissible.step), math.floor(high / admissible.step) + 1)
    return [float(count * admissible.step) for count in counts[:MOST_VALUES]]


def _computed(step: Formula, student_values: StudentValues) -> Known | None:
    estimates = student_values.estimates(student_values.open_routes(step.routes))
    if not estimates:
        return None
    slack = max(estimate.slack for estimate in estimates)
    if step.rounding:
        sizes = apply(step.rounding.within, {UNROUNDED: estimates[0].value})
        ends = sizes.options if isinstance(sizes, OneOf) else (sizes.low, sizes.high)
        slack += max(abs(float(end) - estimates[0].value) for end in ends)
    values = _distinct(estimate.value for estimate in estimates)
    if len(values) < MOST_VALUES:
        return Known(values, slack)
    # With so many unknown choices upstream, too little is known to judge anything by.
    return None


def _covering(ranges: Iterable[Range]) -> Known | None:
    closed = [(r.low, r.high if math.isfinite(r.high) else r.low * OPEN_RANGE_SPAN) for r in ranges]
    if not closed:
        return None
    return Known(_distinct((low + high) / 2 for low, high in closed), max((high - low) / 2 for low, high in closed))


def _distinct(values: Iterable[Value | None]) -> tuple[Value, ...]:
    by_figures: dict[str, Value] = {}
    for value in values:
        if value is not None:
            by_figures.setdefault(value if isinstance(value, str) else f"{value:.5g}", value)
    return tuple(by_figures.values())


def left_out(step: Step, student_values: StudentValues, course: Course) -> Known | None:
    """What later steps may take a step with no line to be. None if too little is known."""
    known = derive(step, student_values)
    is_vague = known and course.open_ended and known.slack and known.slack > VAGUEST * abs(float(known.value))
    return None if is_vague else known
