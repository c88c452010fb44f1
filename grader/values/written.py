"""A written number in its step's unit."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from grader.audit.calculations import last_place
from reference.model.sets import Range
from reference.model.steps import Step
from reference.model.tables import Value
from submissions.statements.model import Quantity
from submissions.statements.units import UNITS

PREFIXED = frozenset({"W", "kW", "N", "kN", "N·mm", "N·m", "kN·m", "mm", "m", "MPa", "mm³", "cm³"})
"""Units whose neighbours, a thousand times larger or smaller, students also work in."""
SAME_DATUM = 0.005
_FROM_MILLIMETRES = {"cm": 0.1, "cm²": 0.01}
_TO_PLAIN_NUMBER = {"%": 0.01, "million": 1e6}
_FLATTENED_POWERS = range(102, 110)


@dataclass(frozen=True)
class Written:
    value: float
    last_place: float

    def scaled(self, factor: float) -> "Written":
        return Written(float(f"{self.value * factor:.12g}"), self.last_place * factor)


def exactly(value: float, unit: str) -> Quantity:
    """A value in a step's unit, as if written with just its own digits."""
    return Quantity(value, 10.0 ** -len(f"{value:.10f}".rstrip("0").partition(".")[2]), UNITS.get(unit))


def fits_unit(quantity: Quantity, unit: str) -> bool:
    if quantity.unit is None:
        return True
    return quantity.unit.dimension == UNITS[unit].dimension if unit else quantity.unit.code in _TO_PLAIN_NUMBER


def values_in(quantity: Quantity, unit: str) -> Iterator[Written]:
    """The number in the step's unit. One written with no unit may also be in a neighbouring one."""
    written = Written(quantity.value, last_place(quantity))
    if quantity.unit and fits_unit(quantity, unit):
        yield written.scaled(
            quantity.unit.factor / UNITS[unit].factor if unit else _TO_PLAIN_NUMBER[quantity.unit.code]
        )
    else:
        yield written
    if quantity.unit is None and unit in PREFIXED:
        yield from (written.scaled(1e3), written.scaled(1e-3))
    if quantity.unit is None and unit in _FROM_MILLIMETRES:
        yield written.scaled(_FROM_MILLIMETRES[unit])
    if quantity.unit is None and unit == "%":
        yield written.scaled(100)
    if quantity.last_digit == 1 and quantity.value in _FLATTENED_POWERS and unit == "h":
        yield Written(10 ** (quantity.value - 100), 1)


def nearest_value(quantity: Quantity, unit: str, target: float | None) -> Written:
    """The number in the step's unit. A bare one is taken in whichever unit brings it nearest to the target."""
    options = list(values_in(quantity, unit))
    if not target or not quantity.value:
        return options[0]
    return min(
        options, key=lambda written: abs(math.log(abs(written.value / target))) * (1 if written is options[0] else 3)
    )


def same_datum(found: Value, datum: Value, tolerance: float | None = None) -> bool:
    if isinstance(found, str) or isinstance(datum, str):
        return found == datum
    return math.isclose(found, datum, rel_tol=SAME_DATUM if tolerance is None else tolerance)


def own_datum(quantity: Quantity, step: Step) -> tuple[float, bool]:
    """A datum that no variant fixes, in whichever unit makes it plausible, and whether any does."""
    values = [written.value for written in values_in(quantity, step.unit)]
    plausible = [value for value in values if step.plausible is None or value in Range(*step.plausible)]
    return (plausible or values)[0], bool(plausible)
