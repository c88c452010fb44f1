"""The values of an expression: one for each parse of its ambiguous notation. The caller chooses among them."""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from submissions.statements.terms import Call, Number, Power, Product, Sum, Term, children, operands

MOST_PARSES = 48
FALLEN_DEGREES = (3, 6, 9)
"""The roots of life factors have no sign of their own, and are typed `6√x`. Pasting does the same to `³√x`."""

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


def parse_values(term: Term, replaced: Mapping[Number, float] | None = None) -> list[float]:
    """The distinct values under all parses, the usual parse first. Empty if there is none, as with a symbol or 1/0.

    `replaced` gives other values to some of the numbers.
    """
    return list(_cached_values(term, tuple(replaced.items()) if replaced else ()))


@lru_cache(maxsize=16384)
def _cached_values(term: Term, replaced: tuple[tuple[Number, float], ...]) -> tuple[float, ...]:
    """Cached, since marking evaluates the same calculations under each interpretation of a note."""
    return tuple(_Evaluator(dict(replaced)).values(term))


@dataclass(frozen=True)
class _Evaluator:
    replaced: Mapping[Number, float]

    def values(self, term: Term) -> list[float]:
        if isinstance(term, Number):
            return [self.replaced.get(term, term.value), *unflattened(term)]
        found: dict[float, None] = {}
        for values in itertools.islice(itertools.product(*map(self.values, children(term))), MOST_PARSES):
            for compute in _ways(term, values):
                try:
                    value = compute()
                except (ArithmeticError, ValueError, TypeError):
                    continue
                if math.isfinite(value):
                    found[value] = None
        return list(found)[:MOST_PARSES]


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
