"""The values of an expression: one for each parse of its ambiguous notation. The caller chooses among them."""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from submissions.statements.terms import Call, Number, Power, Product, Sum, Term, children, operands, walk

MOST_PARSES = 48
FLATTENED_DEGREES = (3, 6, 9)
"""Digits that may be the degree of the root after them: `6√x` is how `⁶√x` is typed, or pasted as plain text."""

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

_Addend = tuple[int, list[tuple[bool, Term]]]
"""Its sign, and its factors, each with whether it divides."""


def parse_values(term: Term, replaced: Mapping[Number, float] | None = None) -> list[float]:
    """The distinct values under all parses, the usual parse first. Empty if there is none, as with a symbol or 1/0.

    `replaced` gives other values to some of the numbers.
    """
    return list(_cached_values(term, tuple(replaced.items()) if replaced else ()))


def regrouped_values(term: Term) -> set[float]:
    """Those of `parse_values` that come only from the less likely parse of an `a·10 − n`."""
    return set(parse_values(term)).difference(_Evaluator({}).values(term)) if _trees(term)[1:] else set()


@lru_cache(maxsize=16384)
def _cached_values(term: Term, replaced: tuple[tuple[Number, float], ...]) -> tuple[float, ...]:
    """Cached, since marking evaluates the same calculations under each interpretation of a note."""
    evaluator = _Evaluator(dict(replaced))
    return tuple(dict.fromkeys(value for tree in _trees(term) for value in evaluator.values(tree)))


def _trees(term: Term) -> list[Term]:
    """The term as parsed, then with each ambiguous `a·10 − n` as a difference, then with each as `a·10⁻ⁿ`."""
    if not any(map(_is_ten, walk(term))):
        return [term]
    return list(dict.fromkeys((term, _regrouped(term, _as_differences), _regrouped(term, _as_powers))))


def _regrouped(term: Term, regroup: Callable[[list[_Addend]], list[_Addend]]) -> Term:
    """The term with `regroup` applied to each of its sums. A product counts as a sum of one addend."""
    match term:
        case Power(base, exponent):
            return replace(term, base=_regrouped(base, regroup), exponent=_regrouped(exponent, regroup))
        case Call(function, arguments):
            return Call(function, tuple(_regrouped(argument, regroup) for argument in arguments))
        case Sum() | Product():
            addends = [
                (sign, [(divides, _regrouped(factor, regroup)) for divides, factor in _factors(part)])
                for sign, part in (term.parts if isinstance(term, Sum) else ((1, term),))
            ]
            parts = tuple((sign, Product(tuple(own)) if own[1:] else own[0][1]) for sign, own in regroup(addends))
            return parts[0][1] if len(parts) == 1 and parts[0][0] == 1 else Sum(parts)
    return term


def _factors(term: Term) -> Sequence[tuple[bool, Term]]:
    return term.factors if isinstance(term, Product) else ((False, term),)


def _as_differences(addends: list[_Addend]) -> list[_Addend]:
    """`a·10⁻ⁿ·b` becomes `a·10 − n·b`, where the exponent is flattened."""
    split: list[_Addend] = []
    for sign, factors in addends:
        split.append((sign, []))
        for divides, factor in factors:
            match factor:
                case Power(ten, Sum(((-1, digit),)), flattened=True):
                    split[-1][1].append((divides, ten))
                    split.append((-1, [(False, digit)]))
                case _:
                    split[-1][1].append((divides, factor))
    return split


def _as_powers(addends: list[_Addend]) -> list[_Addend]:
    """`a·10 − n·b` becomes `a·10⁻ⁿ·b`, where n is one digit."""
    joined = addends[:1]
    for sign, factors in addends[1:]:
        earlier_sign, (*before, (divides, ten)) = joined[-1]
        digit = factors[0][1]
        if sign < 0 and before and not divides and _is_ten(ten) and _is_digit(digit):
            joined[-1] = earlier_sign, [*before, (False, Power(ten, Sum(((-1, digit),)))), *factors[1:]]
        else:
            joined.append((sign, factors))
    return joined


def _is_ten(term: Term) -> bool:
    return isinstance(term, Number) and term.text == "10"


def _is_digit(term: Term) -> bool:
    return isinstance(term, Number) and len(term.text) == 1 and "1" <= term.text <= "9"


@dataclass(frozen=True)
class _Evaluator:
    replaced: Mapping[Number, float]

    def values(self, term: Term) -> list[float]:
        if isinstance(term, Number):
            return [self.replaced.get(term, term.value), *flattened_power_values(term)]
        found: dict[float, None] = {}
        for values in itertools.islice(itertools.product(*map(self.values, children(term))), MOST_PARSES):
            for compute in _computations(term, values):
                try:
                    value = compute()
                except (ArithmeticError, ValueError, TypeError):
                    continue
                if math.isfinite(value):
                    found[value] = None
        return list(found)[:MOST_PARSES]


def flattened_power_values(number: Number) -> list[float]:
    """`[1000.0]` for `103`, which may be 10³ pasted as plain text; likewise 102 to 109. Otherwise empty."""
    return [10.0 ** int(number.text[2])] if len(number.text) == 3 and "102" <= number.text <= "109" else []


def _computations(term: Term, values: Sequence[float]) -> list[Callable[[], float]]:
    """A function for each parse of this one node, given the values of its children."""
    match term:
        case Sum(parts):
            return [lambda: math.fsum(sign * value for (sign, _), value in zip(parts, values, strict=True))]
        case Product(((False, Number(degree)), (False, Call("root", (_, Number(2)))))) if degree in FLATTENED_DEGREES:
            return [lambda: values[0] * values[1], lambda: math.pow(values[1], 2 / degree)]
        case Product(factors):
            return [_product(values, divides) for divides in _slash_reaches([divides for divides, _ in factors])]
        case Power(Call(), flattened=True):
            return [lambda: math.pow(values[0], values[1]), lambda: values[0] * values[1]]
        case Power():
            return [lambda: math.pow(values[0], values[1])]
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
    """Which factors divide under each parse of `a/b·c·d`: only `b`, then `b·c`, then `b·c·d`."""
    yield list(divides)
    for start in (index for index, under in enumerate(divides) if under):
        reach = list(divides)
        for index in itertools.takewhile(lambda later: not divides[later], range(start + 1, len(divides))):
            reach[index] = True
            yield list(reach)
