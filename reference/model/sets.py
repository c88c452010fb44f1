"""The admissible sets of free choices."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from reference.model.tables import Value

EXACT = 1e-9
"""Two numbers this close differ by floating-point noise only."""


@dataclass(frozen=True, slots=True)
class Range:
    low: float
    high: float = math.inf
    step: float | None = None
    """If set, only multiples of it are admissible."""

    def __contains__(self, value: Value) -> bool:
        if isinstance(value, str) or not self.low - EXACT <= value <= self.high + EXACT:
            return False
        return self.step is None or abs(math.remainder(value, self.step)) <= EXACT


@dataclass(frozen=True, slots=True)
class OneOf:
    options: tuple[Value, ...]

    def __contains__(self, value: Value) -> bool:
        return any(equal(value, option) for option in self.options)


Admissible = Range | OneOf


def one_of(options: Iterable[Value]) -> OneOf:
    return OneOf(tuple(dict.fromkeys(options)))


def equal(first: Value, second: Value) -> bool:
    if isinstance(first, str) or isinstance(second, str):
        return first == second
    return math.isclose(first, second, rel_tol=EXACT, abs_tol=EXACT)


def nearest(series: Iterable[float], target: float) -> list[float]:
    """The series, nearest to the target first."""
    return sorted(series, key=lambda member: abs(member - target))


def neighbours(series: Iterable[float], target: float) -> list[float]:
    """The members next below and next above the target, the nearer first."""
    members = sorted(series)
    around = [m for m in members if m <= target][-1:] + [m for m in members if m >= target][:1]
    return nearest(set(around), target)


def round_up(value: float, step: float) -> float:
    return math.ceil(value / step - EXACT) * step
