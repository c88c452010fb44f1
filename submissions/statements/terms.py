"""The tree of a written expression, and questions about its shape."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

LARGEST_EXPONENT = 64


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
    """Factors on one line. Where one divides, how far its slash reaches is ambiguous."""

    factors: tuple[tuple[bool, Term], ...]
    """Each with whether it divides."""


@dataclass(frozen=True, slots=True)
class Power:
    base: Term
    exponent: Term
    flattened: bool = False
    """The exponent is written on the baseline, so `(a/b)3` may also be a product and `a·10-3` a difference."""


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
    """The value of `10ⁿ` with a whole n; None for any other term."""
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
