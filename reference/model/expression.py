"""A course's formulas: declared as text, typeset in their written order, and computed in floating point.

The text is parsed once into a syntax tree, and a calculator is built from that tree's nodes. Only arithmetic and the
functions below are admitted and nothing is ever executed, so a formula may come from an instructor's file.
Angles are in degrees.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

OPERATORS: dict[type[ast.operator], Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "asin": lambda sine: math.degrees(math.asin(sine)),
    "acos": lambda cosine: math.degrees(math.acos(cosine)),
    "atan": lambda tangent: math.degrees(math.atan(tangent)),
    "sqrt": math.sqrt,
    "root": lambda radicand, degree: math.pow(radicand, 1 / degree),
    "exp": math.exp,
    "ln": lambda value: math.log(value),
    "lg": math.log10,
    "min": min,
    "max": max,
    "abs": abs,
}
PI = "pi"

Calculator = Callable[[Mapping[str, Any]], float]


@dataclass(frozen=True)
class Expression:
    text: str

    @cached_property
    def tree(self) -> ast.expr:
        return ast.parse(self.text, mode="eval").body

    @cached_property
    def _nodes(self) -> list[ast.AST]:
        return list(ast.walk(self.tree))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The steps that it reads, in written order."""
        nodes = sorted((node for node in self._nodes if isinstance(node, ast.Name)), key=lambda n: n.col_offset)
        return tuple(dict.fromkeys(node.id for node in nodes if node.id not in FUNCTIONS and node.id != PI))

    @cached_property
    def constants(self) -> tuple[float, ...]:
        return tuple(n.value for n in self._nodes if isinstance(n, ast.Constant) and isinstance(n.value, int | float))

    @cached_property
    def functions(self) -> frozenset[str]:
        return frozenset(n.id for n in self._nodes if isinstance(n, ast.Name) and n.id in FUNCTIONS)

    @cached_property
    def calculator(self) -> Calculator:
        """Raises ValueError for anything but arithmetic."""
        return _calculator(self.tree)

    @cached_property
    def has_powers(self) -> bool:
        """Whether it takes a root, or a power of something other than ten."""
        bases = (n.left for n in ast.walk(self.tree) if isinstance(n, ast.BinOp) and isinstance(n.op, ast.Pow))
        return bool(self.functions & {"sqrt", "root"}) or any(ast.unparse(base) != "10" for base in bases)

    def evaluate(self, values: Mapping[str, Any]) -> float | None:
        """The value, or None where there is none: a zero divisor, the root of a negative, a cosine above 1."""
        calculate = self.calculator
        try:
            result = float(calculate(values))
        except (ArithmeticError, ValueError, TypeError):
            return None
        return result if math.isfinite(result) else None


def _calculator(node: ast.expr) -> Calculator:
    match node:
        case ast.Constant(value=int() | float() as number):
            return lambda values: float(number)
        case ast.Name(id=name) if name == PI:
            return lambda values: math.pi
        case ast.Name(id=name) if name not in FUNCTIONS:
            return operator.itemgetter(name)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            inner = _calculator(operand)
            return lambda values: -inner(values)
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in OPERATORS:
            combine, first, second = OPERATORS[type(sign)], _calculator(left), _calculator(right)
            return lambda values: combine(first(values), second(values))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name in FUNCTIONS:
            function, parts = FUNCTIONS[name], tuple(map(_calculator, arguments))
            return lambda values: function(*(part(values) for part in parts))
    raise ValueError(f"not allowed in a formula: {ast.unparse(node)}")
