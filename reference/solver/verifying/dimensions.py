"""Checking that the units of a formula or a condition agree.

Besides its dimension, each part of a formula has a size: that of the unit its number is in. Any bare number may be a
conversion factor or a true coefficient, so a part has a set of possible sizes, and a factor is called missing only
if no choice among them comes within an order of magnitude.
"""

import ast
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from reference.model.expression import PI, Expression
from reference.solver.verifying.measures import PURE, Dimension, combined, measure_of

SAME_POWER = 0.02
"""A cube root is also written as the power 0.33."""
LEEWAY = 0.99
"""In decades. It covers the 2π between turns and radians, and coefficients merged with a factor, as in 9550."""
MOST_SIZES = 500
_OF_AN_ANGLE, _TO_AN_ANGLE = ("sin", "cos", "tan"), ("asin", "acos", "atan")


class Clash(StrEnum):
    TERMS = "terms"
    """Things of different dimensions are added or compared."""
    RESULT = "result"
    ARGUMENT = "argument"
    """A function or an exponent is given something with a dimension."""
    TERMS_FACTOR = "terms_factor"
    RESULT_FACTOR = "result_factor"
    ANGLE_FACTOR = "angle_factor"


class UnitError(Exception):
    def __init__(
        self, clash: Clash, parts: Sequence[ast.expr], dimensions: Sequence[Dimension] = (), factor: float = 1
    ) -> None:
        super().__init__(clash)
        self.clash, self.dimensions = clash, tuple(dimensions)
        self.parts = tuple(map(ast.unparse, parts))
        self.factor = factor
        """What the first part must be multiplied by."""


@dataclass(frozen=True)
class _Part:
    dimension: Dimension | None = None
    """None where it cannot be told."""
    sizes: frozenset[float] = frozenset()
    """In decades; empty where they cannot be told."""
    plain: float = 0.0
    """The size if no number in it converts anything."""
    leeway: float = LEEWAY
    is_bare: bool = False
    """Made of numbers only, so it takes the unit of whatever it is added to."""


def check_units(text: str, units: Mapping[str, str | None], result: str | None) -> None:
    """Raises UnitError. A unit of None, for a name or for the result, agrees with anything."""
    tree = Expression(text).tree
    checker = _Checker(units)
    found, due = checker.part(tree), _in_unit(result)
    if found.is_bare or isinstance(tree, ast.Compare):
        return
    if not _same_dimension(found, due):
        raise UnitError(Clash.RESULT, [tree], [found.dimension or PURE, due.dimension or PURE])
    checker.agreeing(found, due, Clash.RESULT_FACTOR, [tree])


def _in_unit(unit: str | None) -> _Part:
    measure = None if unit is None else measure_of(unit)
    return _Part(measure.dimension, frozenset({measure.decades}), measure.decades) if measure else _Part()


def _number(value: float) -> _Part:
    """16000 may be 16 times a factor of 1000."""
    decades = math.log10(abs(value)) if value else 0.0
    return _Part(PURE, frozenset({0.0, -decades, -3.0 * int(decades / 3)}), is_bare=True)


def _same_dimension(first: _Part, second: _Part) -> bool:
    if first.dimension is None or second.dimension is None:
        return True
    return all(abs(power) <= SAME_POWER for power in combined(first.dimension, second.dimension, -1))


def _product(first: _Part, second: _Part, sign: int) -> _Part:
    if first.dimension is None or second.dimension is None:
        return _Part()
    sizes = frozenset(round(a + sign * b, 2) for a in first.sizes for b in second.sizes)
    return _Part(
        combined(first.dimension, second.dimension, sign),
        sizes if len(sizes) <= MOST_SIZES else frozenset(),
        first.plain + sign * second.plain,
        min(first.leeway, second.leeway),
        first.is_bare and second.is_bare,
    )


@dataclass(frozen=True)
class _Checker:
    units: Mapping[str, str | None]

    def part(self, node: ast.expr) -> _Part:
        match node:
            case ast.Constant(value=int() | float() as number):
                return _number(number)
            case ast.Name(id=name):
                return _number(math.pi) if name == PI else _in_unit(self.units.get(name))
            case ast.UnaryOp(operand=operand) | ast.Call(func=ast.Name(id="abs"), args=[operand]):
                return self.part(operand)
            case ast.BinOp(left=left, op=ast.Mult() | ast.Div() as sign, right=right):
                return _product(self.part(left), self.part(right), 1 if isinstance(sign, ast.Mult) else -1)
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                return self.power(left, self.exponent(right))
            case ast.BinOp(left=left, right=right):
                return self.alike([left, right])
            case ast.Compare(left=left, comparators=others):
                return self.alike([left, *others])
            case ast.Call(func=ast.Name(id="min" | "max"), args=arguments):
                return self.alike(arguments)
            case ast.Call(func=ast.Name(id="sqrt"), args=[radicand]):
                return self.power(radicand, 0.5)
            case ast.Call(func=ast.Name(id="root"), args=[radicand, order]):
                degree = self.exponent(order)
                return self.power(radicand, 1 / degree if degree else None)
            case ast.Call(func=ast.Name(id=name), args=[argument]):
                return self.function(name, argument)
        return _Part()

    def pure(self, node: ast.expr) -> _Part:
        part = self.part(node)
        if not _same_dimension(part, _in_unit("")):
            raise UnitError(Clash.ARGUMENT, [node], [part.dimension or PURE])
        return part

    def exponent(self, node: ast.expr) -> float | None:
        return Expression(ast.unparse(node)).evaluate({}) if self.pure(node).is_bare else None

    def power(self, node: ast.expr, exponent: float | None) -> _Part:
        base = self.part(node)
        if base.dimension is None or exponent is None:
            return _Part(PURE if base.dimension == PURE else None)
        # Under a cube root a lost 1000 is only a 10, and the leeway shrinks with it.
        leeway = base.leeway * (1 if base.is_bare else min(abs(exponent), 1))
        sizes = frozenset(size * exponent for size in base.sizes)
        return _Part(combined(PURE, base.dimension, exponent), sizes, base.plain * exponent, leeway, base.is_bare)

    def function(self, name: str, node: ast.expr) -> _Part:
        argument = self.pure(node)
        has_unit = any(self.units.get(other) for other in Expression(ast.unparse(node)).names)
        if name in _OF_AN_ANGLE and has_unit:
            self.agreeing(argument, _in_unit("deg"), Clash.ANGLE_FACTOR, [node])
        elif name in _TO_AN_ANGLE and has_unit:
            self.agreeing(argument, _in_unit(""), Clash.RESULT_FACTOR, [node])
        return replace(_in_unit("deg" if name in _TO_AN_ANGLE else ""), is_bare=argument.is_bare)

    def alike(self, nodes: Sequence[ast.expr]) -> _Part:
        """The terms of a sum, or the sides of an inequality."""
        parts = [(node, self.part(node)) for node in nodes]
        named = [(node, part) for node, part in parts if not part.is_bare]
        if not named:
            return _Part(PURE, is_bare=True)
        known = [(node, part) for node, part in named if part.dimension is not None]
        if not known:
            return _Part()
        (first, whole), *others = known
        for node, part in others:
            if not _same_dimension(whole, part):
                raise UnitError(Clash.TERMS, [first, node], [whole.dimension or PURE, part.dimension or PURE])
            whole = replace(whole, sizes=self.agreeing(whole, part, Clash.TERMS_FACTOR, [first, node]))
        # `1 − β/140` is a plain number, whatever β is in.
        has_offset = len(named) < len(parts) and whole.dimension == PURE
        return replace(whole, sizes=whole.sizes | {0.0}) if has_offset and whole.sizes else whole

    def agreeing(self, first: _Part, second: _Part, clash: Clash, nodes: Sequence[ast.expr]) -> frozenset[float]:
        """The sizes on which the two agree."""
        leeway = min(first.leeway, second.leeway)
        sizes = frozenset(s for a in first.sizes for b in second.sizes if abs(a - b) <= leeway for s in (a, b))
        if first.sizes and second.sizes and not sizes:
            raise UnitError(clash, nodes, factor=10 ** min(max(first.plain - second.plain, -99), 99))
        return sizes
