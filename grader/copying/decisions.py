"""What a student decided where the course left it open: free choices and roundings, each with its prior chance."""

import math
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial

from grader.copying.calculations import figures
from grader.copying.text_spans import SpanFinder, TextSpan
from grader.results import Fault, NoteResult, StepMark, Verdict
from reference.catalogue import load_course
from reference.model.course import Course, Variant
from reference.model.edition import CourseId
from reference.model.measurements import is_scattered, measurements_of
from reference.model.rules import Values, apply, reads
from reference.model.sets import Admissible, OneOf, equal
from reference.model.steps import UNROUNDED, Choice, Formula, Given, Lookup, Precision
from reference.model.tables import Value
from reference.solver import NoDesignError, solve

FEWEST_STEPS = 12
"""A note with fewer values read, and under half of a short course's, is compared as one of no known course."""
DEPARTING_SHARE = 0.6
"""Before the group is seen: this share of students leave a default, spread evenly over the other options."""
LEAST_PRIOR, GREATEST_PRIOR = 0.07, 0.3
ROUND_VALUES_IN_A_RANGE = 7
UNUSUAL_ROUNDING = 0.3
SAME_PRECISION = 1.5
"""Units of the habit's last digit within which a shorter number has merely lost its zeros."""
SAME_SCATTER = 0.2
SAME_VALUE = 0.005
USUAL = "usual"
HABIT = "habit"
_NO_ANSWER = (LookupError, ArithmeticError, ValueError, TypeError, StopIteration)


@dataclass(frozen=True, slots=True)
class Decision:
    step: str
    value: Value
    slot: str
    """The question, in a form that notes on other variants face too."""
    outcome: Value
    """The answer in that form: the value itself, or its rank among the options that the variant leads to."""
    setting: tuple[Value, ...] | float
    """What was on offer, or what was to be rounded. Two decisions compare only in the same setting."""
    prior: float
    """The chance that an independent student decides the same; 1 for a default."""
    span: TextSpan | None


@dataclass(frozen=True, eq=False)
class Decisions:
    course: CourseId
    data: tuple[Value, ...]
    """The given data that the note works with."""
    foreign_data: tuple[TextSpan | None, ...]
    """Where it states givens that are not its own variant's."""
    choices: Mapping[str, Decision]
    roundings: Mapping[str, Decision]


def decisions_of(result: NoteResult, finder: SpanFinder) -> Decisions | None:
    """None if too few of the course's steps were found in the note."""
    course = load_course(result.course)
    marks = {mark.id: mark for mark in result.steps if mark.found is not None and mark.line}
    if len(marks) < min(FEWEST_STEPS, len(course.steps) / 2):
        return None
    variant = course.variant(result.identity.task, result.identity.variant)
    found = {name: mark.found for name, mark in marks.items() if mark.found is not None}
    values = _completed(course, {**(variant.data if variant else {}), **result.facts, **found})
    givens = {name: values[name] for name, step in course.steps.items() if isinstance(step, Given) and name in values}
    reference = _reference(course.id, (*result.facts.items(), *givens.items()))
    judged = [mark for mark in marks.values() if mark.verdict in (Verdict.OK, Verdict.CARRIED)]
    choices = (*_choices(course, judged, values, reference, finder), *_scatters(judged, finder))
    return Decisions(
        course.id,
        tuple(givens.values()),
        tuple(finder.span(mark.line) for mark in marks.values() if mark.fault is Fault.INPUT),
        {choice.step: choice for choice in choices},
        {rounding.step: rounding for rounding in _roundings(course, judged, values, finder)},
    )


def _completed(course: Course, stated: Values) -> dict[str, Value]:
    """`stated`, plus the default value of each omitted step that can be computed from it."""
    values = dict(stated)
    for step in course.steps_under(stated):
        with suppress(*_NO_ANSWER):
            if step.id in values:
                continue
            if isinstance(step, Formula) and (value := step.first_route(values).expression.evaluate(values)):
                values[step.id] = apply(step.rounding.to, {**values, UNROUNDED: value}) if step.rounding else value
            elif isinstance(step, Lookup):
                values[step.id] = apply(step.read, values)[0].value
            elif isinstance(step, Choice):
                values[step.id] = next(iter(apply(step.prefer, values)))
    return values


@lru_cache(maxsize=1024)
def _reference(course: CourseId, data: tuple[tuple[str, Value], ...]) -> Values:
    """The solver's design for these data, or {}. Its choices count as defaults, since the checks may force them."""
    try:
        return solve(load_course(course), Variant(0, 0, dict(data))).values
    except (NoDesignError, *_NO_ANSWER):
        return {}


def _choices(
    course: Course, marks: Sequence[StepMark], values: Values, reference: Values, finder: SpanFinder
) -> Iterator[Decision]:
    answered = set()
    for mark in marks:
        step, value = course.steps[mark.id], values[mark.id]
        if not isinstance(step, Choice):
            continue
        try:
            admissible = apply(step.among, values)
            offered = tuple(dict.fromkeys(option for option in apply(step.prefer, values) if option in admissible))
        except _NO_ANSWER:
            continue
        # One steel for both wheels, or one allowable stress for both shafts, is one decision.
        if (admissible, value) in answered or _size(admissible) == 1:
            continue
        answered.add((admissible, value))
        rank = next((rank for rank, option in enumerate(offered) if equal(option, value)), None)
        is_default = rank == 0 or equal(value, reference.get(step.id, ""))
        rivals = _size(admissible) - 1 if rank is None else len(offered) - 1
        prior = 1.0 if is_default else min(max(DEPARTING_SHARE / rivals, LEAST_PRIOR), GREATEST_PRIOR)
        span = finder.span(mark.line)
        if any(name in course.steps for name in reads(step.prefer)):
            outcome = USUAL if is_default else "other" if rank is None else f"rank {rank}"
            yield Decision(step.id, value, step.id, outcome, offered, prior, span)
        else:
            facts = tuple(values[name] for name in reads(step.prefer))
            yield Decision(step.id, value, " ".join(map(str, (step.id, *facts))), value, facts, prior, span)


def _scatters(marks: Sequence[StepMark], finder: SpanFinder) -> Iterator[Decision]:
    """One decision for each series of differing measurements: independent teams seldom get the same series."""
    for mark in marks:
        if mark.found is not None and not isinstance(mark.found, str) and is_scattered(mark.found):
            taken = "; ".join(f"{value:g}" for value in measurements_of(mark.found))
            yield Decision(mark.id, taken, mark.id, taken, (), SAME_SCATTER, finder.span(mark.line))


def _size(admissible: Admissible) -> int:
    if isinstance(admissible, OneOf):
        return max(len(admissible.options), 1)
    width = min(
        (admissible.high - admissible.low) / (admissible.step or sys.float_info.epsilon), ROUND_VALUES_IN_A_RANGE
    )
    return max(math.ceil(width), 0) + 1


def _to_figures(count: int, value: float) -> int:
    return max(count - 1 - math.floor(math.log10(abs(value))), 0)


_HABITS: Mapping[str, Callable[[float], int]] = {
    **{f"figures {count}": partial(_to_figures, count) for count in (3, 4, 5)},
    **{f"decimals {count}": partial(lambda places, _: places, count) for count in (1, 2, 3)},
}
"""The decimal places that each common way of rounding gives a value."""


def _departure(found: float, exact: float, places: int) -> str:
    written = figures(found) - 1 - math.floor(math.log10(abs(found)))
    if written > places:
        return "finer"
    return "coarser" if written < places and abs(found - exact) > SAME_PRECISION * 10.0**-places else USUAL


def _roundings(course: Course, marks: Sequence[StepMark], values: Values, finder: SpanFinder) -> Iterator[Decision]:
    """One decision for the note's habit of rounding, such as "three figures", and one for each rounded value."""
    computed: list[tuple[StepMark, float, float]] = []

    def decision(mark: StepMark, outcome: str, exact: float) -> Decision:
        prior, span = (1.0, None) if outcome == USUAL else (UNUSUAL_ROUNDING, finder.span(mark.line))
        return Decision(mark.id, values[mark.id], mark.id, outcome, exact, prior, span)

    for mark in marks:
        step, found, exact = course.steps[mark.id], mark.found, mark.expected
        if isinstance(found, str) or isinstance(exact, str) or not found or not exact or not math.isfinite(found):
            continue
        if isinstance(step, Formula) and not step.rounding:
            # A result that comes out even has not been rounded.
            if not equal(abs(found), abs(exact)):
                computed.append((mark, abs(found), abs(exact)))
            continue
        with suppress(*_NO_ANSWER):
            if isinstance(step, Formula) and step.rounding:
                exact = apply(step.rounding.to, {**values, UNROUNDED: exact})
            elif isinstance(step, Lookup):
                exact = float(apply(step.read, values)[0].value)
            else:
                continue
            is_usual = math.isclose(found, exact, rel_tol=SAME_VALUE) or any(
                math.isclose(found, round(exact, places)) for places in (1, 2)
            )
            yield decision(mark, USUAL if is_usual else "above" if found > exact else "below", exact)
    if computed:
        outcomes = {name: [_departure(f, e, places(f)) for _, f, e in computed] for name, places in _HABITS.items()}
        habit = max(outcomes, key=lambda name: outcomes[name].count(USUAL))
        yield Decision(HABIT, habit, HABIT, habit, (), 0.5, None)
        for (mark, _, size), outcome in zip(computed, outcomes[habit], strict=True):
            # The course itself asks for more figures in gear geometry.
            step = course.steps[mark.id]
            is_asked = outcome == "finer" and isinstance(step, Formula) and step.precision is Precision.GEOMETRY
            yield decision(mark, USUAL if is_asked else outcome, size)
