"""A quantity that was measured several times: it counts as its mean, and remembers the readings."""

from __future__ import annotations

import math
import re
import statistics
from collections.abc import Iterable

from reference.model.tables import Value

_SEPARATOR = re.compile(r"\s*;\s*|,?\s+")


class Measured(float):
    """Every formula takes it as a plain number; only the rules about scatter look inside."""

    __slots__ = ("readings",)
    readings: tuple[float, ...]

    def __new__(cls, readings: Iterable[float], mean: float | None = None) -> Measured:
        """`mean` is the one that a note goes on with, where it has rounded it."""
        taken = tuple(readings)
        measured = super().__new__(cls, statistics.fmean(taken) if mean is None else mean)
        measured.readings = taken
        return measured

    def __reduce__(self) -> tuple[type[Measured], tuple[tuple[float, ...], float]]:
        return Measured, (self.readings, float(self))


def measurement(text: str) -> float | None:
    """One number, or several with semicolons or spaces between them. None for anything else."""
    try:
        numbers = [float(part.replace(",", ".")) for part in _SEPARATOR.split(text.strip(" ;"))]
    except ValueError:
        return None
    if not all(map(math.isfinite, numbers)):
        return None
    return Measured(numbers) if len(numbers) > 1 else numbers[0]


def readings_of(value: Value) -> tuple[float, ...]:
    return value.readings if isinstance(value, Measured) else (float(value),)


def is_scattered(value: Value) -> bool:
    """Readings that all agree say nothing of the error: it is then the instrument's."""
    return len(set(readings_of(value))) > 1


def squared_deviations(value: Value) -> float:
    readings = readings_of(value)
    return statistics.pvariance(readings) * len(readings)
