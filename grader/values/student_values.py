"""What is known of each step's value at a point in the course's order, and what follows from it."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from grader.values.occurrence import Occurrence
from reference.model.rules import Rule, Values, apply, reads
from reference.model.steps import Route, Step
from reference.model.tables import Value

MOST_COMBINATIONS = 64
RENEWED_ROUNDING = 0.002
Result = TypeVar("Result")


@dataclass(frozen=True)
class Known:
    """A step's value in the student's working."""

    values: tuple[Value, ...]
    """One if the note states it; otherwise those that it could be, the likeliest first."""
    slack: float = 0.0
    """How far the number that the student went on with may lie from each."""
    source: Occurrence | None = None
    """None if the note does not state it."""
    cause: str | None = None
    """The wrong step that it comes from, or is."""
    due: Value | None = None
    """What it would be had that step been right."""
    implausible: bool = False
    doubtful: bool = False
    is_weak: bool = False
    """`values` holds what the step could be as well as what a weakly tied line states."""

    @property
    def value(self) -> Value:
        return self.values[0]

    def renewed(self, value: float) -> Known:
        """With a second value: what the step comes to after a later pass has changed its inputs."""
        return replace(self, values=(self.value, value), slack=max(self.slack, RENEWED_ROUNDING * abs(value)))

    @property
    def extremes(self) -> Iterator[Value]:
        for value in self.values:
            yield value
            if self.slack and not isinstance(value, str):
                yield from (value - self.slack, value + self.slack)


@dataclass(frozen=True)
class Estimate:
    """A formula's value by one route."""

    value: float
    slack: float
    route: Route
    inputs: Mapping[str, Value]


@dataclass
class StudentValues:
    existing: frozenset[str]
    """The facts, and the steps that exist under them."""
    known: dict[str, Known] = field(default_factory=dict)

    @classmethod
    def starting_from(cls, data: Values, steps: Sequence[Step]) -> StudentValues:
        """Before the first step: only the facts and the variant's givens are known."""
        return cls(
            frozenset(data) | {step.id for step in steps}, {name: Known((value,)) for name, value in data.items()}
        )

    def assuming(self, values: Mapping[str, Value]) -> StudentValues:
        changed = {name: replace(self.known[name], values=(value,)) for name, value in values.items()}
        return StudentValues(self.existing, self.known | changed)

    def corrected(self, names: Iterable[str]) -> StudentValues:
        """The same working with these inputs as they would be had no earlier step been wrong."""
        dues = {name: known.due for name in names if (known := self.known.get(name)) and known.cause}
        return self.assuming({name: due for name, due in dues.items() if due is not None})

    def tainted(self, names: Iterable[str]) -> list[Known]:
        """The inputs that come from a wrong step, implausible ones first."""
        inputs = [known for name in names if (known := self.known.get(name)) and known.cause]
        return sorted(inputs, key=lambda known: not known.implausible)

    def doubtful(self, names: Iterable[str]) -> bool:
        return any(self.known[name].doubtful for name in names if name in self.known)

    def has(self, names: Iterable[str]) -> bool:
        return all(name in self.known for name in names)

    def combinations(self, names: Sequence[str], *, extremes: bool = False) -> Iterator[dict[str, Value]]:
        """Each way to pick one value for every name, the likeliest first."""
        options = [list(self.known[name].extremes) if extremes else self.known[name].values for name in names]
        for picked in itertools.islice(itertools.product(*options), MOST_COMBINATIONS):
            yield dict(zip(names, picked, strict=True))

    def outcomes(self, rule: Rule[Result]) -> list[Result] | None:
        """The rule's answers over all that its inputs could be. None if it cannot be asked."""
        if not self.has(reads(rule)):
            return None
        answers = []
        for values in self.combinations(reads(rule), extremes=True):
            try:
                answers.append(apply(rule, values))
            except (LookupError, ArithmeticError, ValueError):
                continue
        return answers or None

    def is_blind(self, step: Step) -> bool:
        return step.blind if isinstance(step.blind, bool) else any(self.outcomes(step.blind) or ())

    def open_routes(self, routes: Sequence[Route]) -> list[Route]:
        """The routes that the student may have taken."""
        return [route for route in routes if self.existing.issuperset(route.inputs) and self._is_open(route)]

    def _is_open(self, route: Route) -> bool:
        written = (name in self.known and self.known[name].source for name in route.expression.names)
        if route.if_written and not all(written):
            return False
        return route.when if isinstance(route.when, bool) else any(self.outcomes(route.when) or [True])

    def estimates(self, routes: Sequence[Route]) -> list[Estimate]:
        found = []
        for route in routes:
            names = route.expression.names
            for inputs in self.combinations(names) if self.has(names) else ():
                if (value := route.expression.evaluate(inputs)) is not None:
                    found.append(Estimate(value, self._slack(route, inputs, value), route, inputs))
        return found

    def _slack(self, route: Route, inputs: Mapping[str, Value], value: float) -> float:
        total = 0.0
        for name, operand in inputs.items():
            if slack := self.known[name].slack:
                moved = (route.expression.evaluate({**inputs, name: float(operand) + way * slack}) for way in (1, -1))
                total += max((abs(other - value) for other in moved if other is not None), default=0)
        return total
