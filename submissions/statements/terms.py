"""Written expressions, and the values that they can honestly be read to have."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

MOST_READINGS = 48
LARGEST_EXPONENT = 64
FALLEN_DEGREES = (3, 6, 9)
"""The roots of life factors have no sign of their own, and are typed `6√x`. Pasting does the same to `³√x`."""


@dataclass(frozen=True, slots=True, eq=False)
class Number:
    value: float
    last_digit: float
    """One unit of the last written digit."""
    text: str
    degrees: bool = False


@dataclass(frozen=True, slots=True)
class Name:
    key: str
    text: str


@dataclass(frozen=True, slots=True)
class Sum:
    parts: tuple[tuple[int, Term], ...]
    """Each with its sign, 1 or -1."""


@dataclass(frozen=True, slots=True)
class Product:
    """Factors on one line. Where one divides, the reach of its slash is open to more than one reading."""

    factors: tuple[tuple[bool, Term], ...]
    """Each with whether it divides."""


@dataclass(frozen=True, slots=True)
class Power:
    base: Term
    exponent: Term
    fallen: bool = False
    """The exponent stands on the line, as pasting leaves it in `(a/b)3`, so it may also be a factor."""


@dataclass(frozen=True, slots=True)
class Call:
    function: str
    arguments: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class Span:
    """A range such as `35…42`."""

    low: Term
    high: Term


Term = Number | Name | Sum | Product | Power | Call | Span

PI = Number(math.pi, 0.0, "π")
TRIGONOMETRY: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
}
INVERSES: dict[str, Callable[[float], float]] = {"asin": math.asin, "acos": math.acos, "atan": math.atan}
OTHER_FUNCTIONS: dict[str, Callable[..., float]] = {
    "group": lambda value: value,
    "quotient": lambda above, below: above / below,
    "root": lambda radicand, degree=2: math.pow(radicand, 1 / degree),
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "ln": math.log,
    "lg": math.log10,
    "exp": math.exp,
}


def children(term: Term) -> Sequence[Term]:
    match term:
        case Sum(parts):
            return [part for _, part in parts]
        case Product(factors):
            return [factor for _, factor in factors]
        case Power(base, exponent):
            return base, exponent
        case Call(_, arguments):
            return arguments
        case Span(low, high):
            return low, high
    return ()


def walk(term: Term) -> Iterator[Term]:
    yield term
    for child in children(term):
        yield from walk(child)


def is_numeric(term: Term) -> bool:
    return not any(isinstance(part, Name) for part in walk(term))


def has_span(term: Term) -> bool:
    return any(isinstance(part, Span) for part in walk(term))


def power_of_ten(term: Term) -> float | None:
    if isinstance(term, Power) and isinstance(term.base, Number) and term.base.value == 10:
        exponent = literal(term.exponent)
        if exponent and exponent.value.is_integer() and abs(exponent.value) <= LARGEST_EXPONENT:
            return float(10**exponent.value)
    return None


def literal(term: Term) -> Number | None:
    """The term as one number, if it is no calculation: `−3,5`, `10⁴`, `2,1·10⁵`."""
    match term:
        case Number() if term is not PI:
            return term
        case Sum(((sign, inner),)) if number := literal(inner):
            return Number(sign * number.value, number.last_digit, "−" * (sign < 0) + number.text, number.degrees)
        case Power() if scale := power_of_ten(term):
            return Number(scale, 0.0, f"{scale:g}")
        case Product(((False, Number() as mantissa), (False, tens))) if scale := power_of_ten(tens):
            return Number(float(f"{mantissa.value * scale:.12g}"), mantissa.last_digit * scale, mantissa.text)
        case Call("group", (inner,)):
            return literal(inner)
    return None


def operands(term: Term) -> list[Number]:
    """The numbers put into a calculation, without exponents, root degrees and powers of ten."""
    match term:
        case Number():
            return [] if term is PI else [term]
        case Power(base, _):
            return [] if power_of_ten(term) else operands(base)
        case Call("root", (radicand, *_)):
            return operands(radicand)
    return [number for child in children(term) for number in operands(child)]


def readings(term: Term, replaced: Mapping[Number, float] | None = None) -> list[float]:
    """Every value that the term can be read to have, the textbook reading first. Empty if it has none."""
    return list(_readings(term, tuple(replaced.items()) if replaced else ()))


@lru_cache(maxsize=16384)
def _readings(term: Term, replaced: tuple[tuple[Number, float], ...]) -> tuple[float, ...]:
    """A note is marked under several readings of its facts, and each asks the same of its sums."""
    return tuple(_Reader(dict(replaced)).values(term))


@dataclass(frozen=True)
class _Reader:
    replaced: Mapping[Number, float]

    def values(self, term: Term) -> list[float]:
        if isinstance(term, Number):
            return [self.replaced.get(term, term.value), *unflattened(term)]
        found: dict[float, None] = {}
        for values in itertools.islice(itertools.product(*map(self.values, children(term))), MOST_READINGS):
            for compute in _ways(term, values):
                try:
                    value = compute()
                except (ArithmeticError, ValueError, TypeError):
                    continue
                if math.isfinite(value):
                    found[value] = None
        return list(found)[:MOST_READINGS]


def unflattened(number: Number) -> list[float]:
    """Copying as plain text turns 10³ into `103`."""
    return [10.0 ** int(number.text[2])] if len(number.text) == 3 and "102" <= number.text <= "109" else []


def _ways(term: Term, values: Sequence[float]) -> list[Callable[[], float]]:
    match term:
        case Sum(parts):
            return [lambda: math.fsum(sign * value for (sign, _), value in zip(parts, values, strict=True))]
        case Product(((False, Number(degree)), (False, Call("root", (_, Number(2)))))) if degree in FALLEN_DEGREES:
            return [lambda: values[0] * values[1], lambda: math.pow(values[1], 2 / degree)]
        case Product(factors):
            return [_product(values, divides) for divides in _slash_reaches([divides for divides, _ in factors])]
        case Power(fallen=fallen):
            return [lambda: math.pow(values[0], values[1]), lambda: values[0] * values[1]][: 2 if fallen else 1]
        case Call(name, (angle,)) if name in TRIGONOMETRY:
            function = TRIGONOMETRY[name]
            in_degrees = any(number.degrees for number in operands(angle)) or abs(values[0]) > math.tau
            return [lambda: function(math.radians(values[0])), lambda: function(values[0])][: 1 if in_degrees else 2]
        case Call(name, _) if name in INVERSES:
            return [lambda: math.degrees(INVERSES[name](*values)), lambda: INVERSES[name](*values)]
        case Call(name, _):
            return [lambda: OTHER_FUNCTIONS[name](*values)]
    return []


def _product(values: Sequence[float], divides: Sequence[bool]) -> Callable[[], float]:
    return lambda: math.prod(1 / value if under else value for value, under in zip(values, divides, strict=True))


def _slash_reaches(divides: Sequence[bool]) -> Iterator[list[bool]]:
    """`a/b·c·d` as written, then with the slash reaching over `c`, then over `c·d`."""
    yield list(divides)
    for start in (index for index, under in enumerate(divides) if under):
        reach = list(divides)
        for index in itertools.takewhile(lambda later: not divides[later], range(start + 1, len(divides))):
            reach[index] = True
            yield list(reach)
