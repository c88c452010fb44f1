"""Saying how the units of a formula disagree."""

from collections.abc import Callable
from fractions import Fraction

from grader.wording.messages import Joined, Message, Sayable, message
from reference.model.units import UNIT_NAMES
from reference.solver.verifying.dimensions import UnitError
from reference.solver.verifying.measures import Dimension

_BASES = ("force", "length", "time")


def clash_wording(error: UnitError, unit: str, as_written: Callable[[str], str] = str) -> Message:
    parts = [as_written(part).replace(" ** ", "^").replace(" * ", "·").replace(" / ", "/") for part in error.parts]
    dimensions = [*map(_dimension, error.dimensions), "", ""]
    return message(
        f"course_file.units.{error.clash}",
        first=parts[0],
        second=parts[-1],
        first_dimension=dimensions[0],
        second_dimension=dimensions[1],
        unit=UNIT_NAMES[unit] if unit else message("course_file.units.none"),
        factor=float(f"{error.factor:.3g}"),
    )


def _dimension(dimension: Dimension) -> Sayable:
    """A dimension in words, such as "force·length⁻²"."""
    powers = (Fraction(power).limit_denominator(12) for power in dimension)
    factors = [
        Joined((message(f"course_file.units.{base}"), _raised(power)), "")
        for base, power in zip(_BASES, powers, strict=True)
        if power
    ]
    return Joined(tuple(factors), "·") if factors else message("course_file.units.pure")


def _raised(power: Fraction) -> str:
    if power.denominator > 1:
        return f"^({power})"
    return "" if power == 1 else str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
