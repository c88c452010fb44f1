"""The dimension and the size of each unit that steps are declared in."""

import math
import re
from dataclasses import dataclass
from functools import cache

BASES = ("N", "m", "s")
Dimension = tuple[float, ...]
"""The powers of force, length and time. Angles, turns and shares have none."""
PURE: Dimension = (0, 0, 0)


@dataclass(frozen=True)
class Measure:
    dimension: Dimension
    decades: float
    """The decimal logarithm of its size in newtons, metres, seconds and radians."""


_FORCE, _LENGTH, _TIME, _STRESS, _POWER = (1, 0, 0), (0, 1, 0), (0, 0, 1), (1, -2, 0), (1, 1, -1)
_SIMPLE: dict[str, tuple[Dimension, float]] = {
    "1": (PURE, 1),
    "%": (PURE, 0.01),
    "million": (PURE, 1e6),
    "rad": (PURE, 1),
    "deg": (PURE, math.pi / 180),
    "N": (_FORCE, 1),
    "m": (_LENGTH, 1),
    "s": (_TIME, 1),
    "min": (_TIME, 60),
    "h": (_TIME, 3600),
    "rpm": ((0, 0, -1), 1 / 60),
    "Pa": (_STRESS, 1),
    "W": (_POWER, 1),
    "J": ((1, 1, 0), 1),
    "kg": ((1, -1, 2), 1),
}
_PREFIXES = {"G": 1e9, "M": 1e6, "k": 1e3, "c": 1e-2, "m": 1e-3, "µ": 1e-6, "μ": 1e-6}
_POWERS = {"": 1, "²": 2, "³": 3, "⁴": 4}
_FACTOR = re.compile(r"(.+?)([²³⁴]?)")


@cache
def measure_of(unit: str) -> Measure | None:
    """None for a unit, such as a hardness number, that enters formulas only by rules of thumb."""
    dimension, decades = PURE, 0.0
    above, _, below = unit.partition("/")
    for sign, side in ((1, above), (-1, below)):
        for factor in filter(None, map(_FACTOR.fullmatch, side.split("·"))):
            name, power = factor[1], sign * _POWERS[factor[2]]
            prefix = 1.0 if name in _SIMPLE else _PREFIXES.get(name[0])
            simple = _SIMPLE.get(name) or _SIMPLE.get(name[1:])
            if prefix is None or simple is None:
                return None
            dimension = combined(dimension, simple[0], power)
            decades += power * math.log10(prefix * simple[1])
    return Measure(dimension, decades)


def combined(first: Dimension, second: Dimension, power: float) -> Dimension:
    """The dimension of the first times a power of the second."""
    return tuple(a + power * b for a, b in zip(first, second, strict=True))
