"""A quantity that was measured several times: a float equal to their mean, which keeps each measurement."""

from __future__ import annotations

import math
import re
import statistics
from collections.abc import Iterable

from reference.model.tables import Value

_SEPARATOR = re.compile(r"\s*;\s*|,?\s+")


class Measured(float):
    """Formulas use it as the mean. Rules about scatter use `measurements`."""

    __slots__ = ("measurements",)
    measurements: tuple[float, ...]

    def __new__(cls, measurements: Iterable[float], mean: float | None = None) -> Measured:
        """`mean` is the one that a note goes on with, where it has rounded it."""
        taken = tuple(measurements)
        measured = super().__new__(cls, statistics.fmean(taken) if mean is None else mean)
        measured.measurements = taken
        return measured

    def __reduce__(self) -> tuple[type[Measured], tuple[tuple[float, ...], float]]:
        return Measured, (self.measurements, float(self))


def measurement(text: str) -> float | None:
    """One number, or several with semicolons or spaces between them. None for anything else."""
    try:
        numbers = [float(part.replace(",", ".")) for part in _SEPARATOR.split(text.strip(" ;"))]
    except ValueError:
        return None
    if not all(map(math.isfinite, numbers)):
        return None
    return Measured(numbers) if len(numbers) > 1 else numbers[0]


def measurements_of(value: Value) -> tuple[float, ...]:
    return value.measurements if isinstance(value, Measured) else (float(value),)


def is_scattered(value: Value) -> bool:
    """True if the measurements differ. If all agree, the error must be taken from the instrument instead."""
    return len(set(measurements_of(value))) > 1


def squared_deviations(value: Value) -> float:
    measurements = measurements_of(value)
    return statistics.pvariance(measurements) * len(measurements)
