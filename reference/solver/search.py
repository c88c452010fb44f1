"""Running a course's method on a variant, searching its free choices until every condition holds."""

import itertools
import math
import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from reference.model.course import Course, Variant
from reference.model.rules import Values, apply, holds, reads
from reference.model.sets import EXACT, Admissible, OneOf
from reference.model.steps import (
    UNROUNDED,
    Advice,
    Choice,
    Condition,
    Formula,
    Given,
    Impossibility,
    Lookup,
    Route,
    Routed,
    Step,
)
from reference.model.tables import Value

SEARCH_LIMIT = 60_000
"""Steps computed before the search gives up."""
RANDOM_DRAWS = 2
OPEN_RANGE_SPAN = 1.4
"""A random value from a range with no upper end is at most this many times its lower end."""

Slip = Callable[[Value], Value]


class NoDesignError(Exception):
    """No admissible choices meet all the conditions."""


class InadmissibleError(NoDesignError):
    """The data fix a choice at a value that the manual does not allow."""

    def __init__(self, step: Choice, value: Value, admissible: Admissible) -> None:
        super().__init__(step.id, value)
        self.step, self.value, self.admissible = step, value, admissible


class ImpossibleDataError(NoDesignError):
    """Nothing real could give these measurements."""

    def __init__(self, test: Impossibility, numbers: Mapping[str, float]) -> None:
        super().__init__(test.on)
        self.test, self.numbers = test, numbers


@dataclass(frozen=True)
class Solution:
    course: Course
    variant: Variant
    values: Values
    """The facts, and the value of every step that exists under them and has its data, except the conditions."""

    @cached_property
    def steps(self) -> list[Step]:
        return [step for step in self.course.steps_under(self.values) if step.is_solved(self.values)]

    @property
    def lacking(self) -> list[Step]:
        """The steps whose absence leaves others unsolved: givens with no value, and main steps that are blind."""
        unworked = [step for step in self.course.steps_under(self.values) if not step.is_solved(self.values)]
        blind = [step for step in unworked if holds(step.blind, self.values)]
        unworked = [step for step in unworked if step not in blind]
        needed = {name for step in unworked if step.shown is not False for name in self._wanted_by(step)}
        data = [s for s in unworked if isinstance(s, Given) and s.shown is not False and s.id in needed]
        return [*data, *(step for step in blind if not step.is_minor(self.values))]

    def _wanted_by(self, step: Step) -> Iterable[str]:
        """The inputs that the step needs, leaving out those of routes that the facts rule out."""
        if not isinstance(step, Routed):
            return step.inputs
        open_routes = (r for r in step.routes if holds(r.when, self.values) or not set(reads(r.when)) <= {*self.values})
        return [name for route in open_routes if not route.if_written for name in route.inputs]

    @property
    def advice(self) -> list[Advice]:
        return [advice for step in self.steps for advice in step.advice if holds(advice.when, self.values)]


def solve(
    course: Course,
    variant: Variant,
    facts: Values | None = None,
    *,
    chance: random.Random | None = None,
    slips: Mapping[str, Slip] | None = None,
) -> Solution:
    """The reference design, or with `chance` a random admissible one.

    A slip alters its step's value, and the rest follows from it, as in a student's note.
    """
    values = course.settle_facts({**(facts or {}), **variant.data}) | dict(variant.data)
    steps = course.steps_under(values)
    values = {step.id: step.usual for step in steps if isinstance(step, Given) and step.usual is not None} | values
    for absent in course.steps.keys() - {step.id for step in steps}:
        values.pop(absent, None)
    for test in course.impossibilities:
        if values.keys() >= set(reads(test.find)) and (numbers := apply(test.find, values)) is not None:
            raise ImpossibleDataError(test, numbers)
    search = _Search(steps, values, chance, slips or {}, variant.data)
    if search.run(0) is not None:
        raise NoDesignError(f"{course.id} {variant.task}/{variant.number}")
    return Solution(course, variant, values)


def meets(route: Route, values: Values, slack: float = EXACT) -> bool:
    """Whether a condition's chain holds, each side allowed to be off by the share `slack`."""
    sides = [side.evaluate(values) for side in route.sides]
    return all(
        lower is not None and upper is not None and lower <= upper + slack * abs(upper)
        for lower, upper in itertools.pairwise(sides)
    )


@dataclass
class _Search:
    """Depth-first search that jumps straight back to the latest choice that a failure depends on."""

    steps: Sequence[Step]
    values: dict[str, Value]
    chance: random.Random | None
    slips: Mapping[str, Slip]
    data: Values
    """They may fix a choice."""
    work: int = 0
    causes: dict[str, frozenset[str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for step in self.steps:
            names = (*step.inputs, *reads(step.prefer)) if isinstance(step, Choice) else step.inputs
            self.causes[step.id] = frozenset({step.id}).union(*(self.causes.get(name, ()) for name in names))

    def run(self, start: int) -> frozenset[str] | None:
        """None on success; otherwise the steps whose change might help."""
        for index in range(start, len(self.steps)):
            step = self.steps[index]
            self.work += 1
            if self.work > SEARCH_LIMIT:
                return frozenset()
            if not step.is_solved(self.values):
                self.values.pop(step.id, None)
                continue
            if isinstance(step, Choice):
                return self._choose(index, step)
            if isinstance(step, Condition):
                if not meets(step.first_route(self.values), self.values):
                    return self.causes[step.id]
            elif (value := self._compute(step)) is None:
                return self.causes[step.id]
            else:
                self._set(step, value)
        return None

    def _set(self, step: Step, value: Value) -> None:
        self.values[step.id] = self.slips[step.id](value) if step.id in self.slips else value

    def _choose(self, index: int, step: Choice) -> frozenset[str] | None:
        blamed = self.causes[step.id]
        for option in self._options(step):
            self._set(step, option)
            failure = self.run(index + 1)
            if failure is None or step.id not in failure:
                return failure
            blamed |= failure
        return blamed - {step.id}

    def _options(self, step: Choice) -> Iterable[Value]:
        try:
            admissible = apply(step.among, self.values)
            options = [option for option in apply(step.prefer, self.values) if option in admissible]
        except LookupError:
            return ()
        if (fixed := self.data.get(step.id)) is not None:
            free = {other.id for other in self.steps if isinstance(other, Choice)} - self.data.keys()
            if fixed not in admissible and not free & self.causes[step.id]:
                raise InadmissibleError(step, fixed, admissible)
            return [fixed] if fixed in admissible else []
        if self.chance:
            options += _draw(admissible, self.chance)
            self.chance.shuffle(options)
        return dict.fromkeys(options)

    def _compute(self, step: Step) -> Value | None:
        if isinstance(step, Formula):
            value = step.first_route(self.values).expression.evaluate(self.values)
            if value is None or step.rounding is None:
                return value
            return float(apply(step.rounding.to, {**self.values, UNROUNDED: value}))
        if not isinstance(step, Lookup):
            return self.values[step.id]
        try:
            table_values = apply(step.read, self.values)
            if self.chance:
                table_value = self.chance.choice(table_values)
                return self.chance.choice((table_value.value, *table_value.entries))
            return table_values[0].value
        except LookupError:
            return None


def _draw(admissible: Admissible, chance: random.Random) -> list[Value]:
    """A few members of the set, as round as a person would write them."""
    if isinstance(admissible, OneOf):
        return chance.sample(admissible.options, min(RANDOM_DRAWS, len(admissible.options)))
    high = admissible.high if math.isfinite(admissible.high) else admissible.low * OPEN_RANGE_SPAN
    drawn = [chance.uniform(admissible.low, high) for _ in range(RANDOM_DRAWS)]
    step = admissible.step
    rounded = [float(round(value / step) * step) if step else float(f"{value:.3g}") for value in drawn]
    return [value for value in rounded if value in admissible]
