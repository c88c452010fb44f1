"""Whether a calculation gives its written result, allowing for rounding and for a change of unit."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from submissions.statements.linear import EITHER_WAY, FRAC, MID, STAR_OPERATOR
from submissions.statements.model import Quantity, Statement
from submissions.statements.parses import parse_values, regrouped_values
from submissions.statements.terms import Number, Power, Sum, Term, operands, power_of_ten, walk

ROUNDED_ON_PURPOSE = 0.12
"""A result after `≈` or `→` may be a round or standard size this far from the computed value."""
ROUND_HUNDREDS_FROM = 1000
ROUND_SIZE = 5
NEGLIGIBLE_PERCENT = 0.06
PREFIX_STEPS = (1.0, 1e3, 1e-3, 1e6, 1e-6, 1e9, 1e-9)
"""Changes of unit that are always allowed: a calculation in watts may end in kilowatts."""
_PREFIX_BY_THOUSANDS = {round(math.log10(step) / 3): step for step in PREFIX_STEPS}
FURTHER_STEPS = {"%": (1e2,), "cm": (1e2, 1e-1), "cm²": (1e4, 1e-2), "rad": (math.pi / 180,)}

_REGROUPED = re.compile(f"{FRAC}[^{MID}]*{STAR_OPERATOR}")
"""LibreOffice, printing a Word equation, pulls what precedes a `*` into the next fraction's numerator."""


@dataclass(frozen=True)
class Recomputed:
    term: Term
    value: float
    """In the result's unit, by the first parse that gives the result, or else by the usual parse."""
    holds: bool
    doubtful: bool = False
    """The file may not show the calculation as it was written, so a failure proves nothing."""


def last_place(stated: Quantity) -> float:
    """One unit of the last significant digit: 100 for `18 300`, which is rounded to hundreds."""
    place = stated.last_digit
    if place == 1 and abs(stated.value) >= ROUND_HUNDREDS_FROM:
        while stated.value % (place * 10) == 0 and abs(stated.value) >= place * 1000:
            place *= 10
    return place


def unit_steps(stated: Quantity) -> tuple[float, ...]:
    return PREFIX_STEPS + FURTHER_STEPS.get(stated.unit.code if stated.unit else "", ())


def scaled_towards(value: float, target: float, steps: tuple[float, ...] = PREFIX_STEPS) -> float:
    """The value, moved by the change of unit that brings it nearest to the target."""
    if not value or not target:
        return value
    if steps is PREFIX_STEPS and math.isfinite(gap := math.log10(abs(target)) - math.log10(abs(value))):
        return value * _PREFIX_BY_THOUSANDS[min(max(round(gap / 3), -3), 3)]
    return value * min(steps, key=lambda step: abs(math.log(abs(value * step / target))))


@lru_cache(maxsize=2048)
def recompute(statement: Statement, tolerance: float) -> Recomputed | None:
    """The statement's last calculation against its result. None without a result or a calculation that has a value."""
    stated = statement.result
    calculations = [(term, values) for term in statement.substitutions if (values := parse_values(term))]
    if stated is None or not calculations:
        return None
    term, values = calculations[-1]
    share = ROUNDED_ON_PURPOSE if statement.rounded and last_place(stated) >= 1 else tolerance
    spread = _rounding_spread(term, values[0])
    # With a change of unit too, `4·10 − 3 = 4` would pass as 4·10⁻³ m in millimetres.
    unlikely = set() if EITHER_WAY.search(statement.linear) else regrouped_values(term)
    scaled = [v if v in unlikely else scaled_towards(v, stated.value, unit_steps(stated)) for v in values]
    for value in scaled:
        allowed = max(share * abs(value), last_place(stated)) + spread * abs(value)
        if _agrees(value, stated, allowed * (1 + 1e-9)):
            return Recomputed(term, value, holds=True)
    for value in _with_powers_restored(term):
        if abs(value - stated.value) <= tolerance * abs(value):
            return Recomputed(term, value, holds=True)
    return Recomputed(term, scaled[0], holds=False, doubtful=_may_be_misread(statement))


def has_powers(term: Term) -> bool:
    """Whether anything but ten is raised to a power in it."""
    return any(isinstance(part, Power) and not power_of_ten(part) for part in walk(term))


def _with_powers_restored(term: Term) -> Iterator[float]:
    """The term's values if pasting as plain text has run exponents into their bases.

    It turns `0,9³·0,5 + 0,8³·0,2` into `0,93·0,5 + 0,83·0,2`, and `280^2,4` into `2802,4`.
    """
    if has_powers(term):
        return
    leading = [first for _, part in term.parts for first in operands(part)[:1]] if isinstance(term, Sum) else []
    together = (_raised(leading, rf"(\d{{1,4}}(?:\.\d+)?)({digit})") for digit in range(2, 10))
    alone = (_raised([number], r"(\d{2,4})(\d\.\d)") for number in operands(term))
    for replaced in filter(None, (*together, *alone)):
        yield from parse_values(term, replaced)


def _raised(numbers: Sequence[Number], base_and_exponent: str) -> dict[Number, float]:
    splits = ((number, re.fullmatch(base_and_exponent, number.text.replace(",", "."))) for number in numbers)
    return {number: math.pow(float(split[1]), float(split[2])) for number, split in splits if split}


def _agrees(value: float, stated: Quantity, allowed: float) -> bool:
    if stated.unit and stated.unit.code == "%":
        # A deviation is given without its sign, and is a small difference of rounded numbers.
        return abs(abs(value) - abs(stated.value)) <= max(allowed, NEGLIGIBLE_PERCENT)
    is_rounded_to_tens = stated.last_digit == 1 and abs(stated.value) >= 100 and round(value, -1) == stated.value
    is_size = stated.unit is not None and stated.unit.code == "mm" and stated.last_digit == 1
    is_round_size = is_size and abs(value) >= 3 * ROUND_SIZE and ROUND_SIZE * round(value / ROUND_SIZE) == stated.value
    return abs(value - stated.value) <= allowed or is_rounded_to_tens or is_round_size


def _may_be_misread(statement: Statement) -> bool:
    """True if an unparsed part stands before the result, or LibreOffice may have regrouped a fraction."""
    return statement.garbled_last or bool(_REGROUPED.search(statement.linear))


def _rounding_spread(term: Term, value: float) -> float:
    """The share by which the value can move if its decimal operands were rounded from longer ones."""
    return math.hypot(*_shifts(term, value)) / abs(value) if value else 0.0


def _shifts(term: Term, value: float) -> Iterator[float]:
    for number in operands(term):
        if _may_be_rounded(number.value, number.last_digit):
            for moved in parse_values(term, {number: number.value + number.last_digit / 2})[:1]:
                yield abs(moved - value)


def _may_be_rounded(value: float, last_digit: float) -> bool:
    """False for numbers that are taken as exact: whole ones, and short factors such as 0,2 or 1,5."""
    return (last_digit < 1 and abs(value) >= 20 * last_digit) or 0 < abs(value) < 0.1
