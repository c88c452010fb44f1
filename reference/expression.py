"""A course's formulas: declared as text, typeset from their written order, computed through SymPy.

SymPy reorders terms as it builds them, and a worked solution must look like the manual. So the text is
parsed once into a syntax tree that keeps the order, and SymPy's expression is built from that tree.
Only arithmetic and the functions below are admitted: a declaration runs no code. Angles are in degrees.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

OPERATORS: dict[type[ast.operator], Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "acos": lambda cosine: math.degrees(math.acos(cosine)),
    "sqrt": math.sqrt,
    "root": lambda radicand, degree: math.pow(radicand, 1 / degree),
    "min": min,
    "max": max,
    "abs": abs,
}
PI = "pi"
_CALLED = "call_"


@dataclass(frozen=True)
class Expression:
    text: str

    @cached_property
    def tree(self) -> ast.expr:
        return ast.parse(self.text, mode="eval").body

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The steps that it reads, in written order."""
        nodes = sorted((node for node in ast.walk(self.tree) if isinstance(node, ast.Name)), key=lambda n: n.col_offset)
        return tuple(dict.fromkeys(node.id for node in nodes if node.id not in FUNCTIONS and node.id != PI))

    @cached_property
    def constants(self) -> tuple[float, ...]:
        nodes = ast.walk(self.tree)
        return tuple(n.value for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, int | float))

    @cached_property
    def functions(self) -> frozenset[str]:
        return frozenset(n.id for n in ast.walk(self.tree) if isinstance(n, ast.Name) and n.id in FUNCTIONS)

    @cached_property
    def _compiled(self) -> Callable[..., Any]:
        import sympy

        arguments = [sympy.Symbol(name) for name in self.names]
        called = {_CALLED + name: function for name, function in FUNCTIONS.items()}
        compiled: Callable[..., Any] = sympy.lambdify(
            arguments, _symbolic(self.tree), modules=[called, "math"], docstring_limit=0
        )
        return compiled

    def evaluate(self, values: Mapping[str, Any]) -> float | None:
        """The value, or None where there is none: a zero divisor, the root of a negative, a cosine above 1."""
        try:
            result = float(self._compiled(*(values[name] for name in self.names)))
        except (ArithmeticError, ValueError, TypeError):
            return None
        return result if math.isfinite(result) else None


def _symbolic(node: ast.expr) -> Any:
    import sympy

    match node:
        case ast.Constant(value=int() | float() as number):
            return sympy.Rational(str(number))
        case ast.Name(id=name):
            return sympy.pi if name == PI else sympy.Symbol(name)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_symbolic(operand)
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in OPERATORS:
            return OPERATORS[type(sign)](_symbolic(left), _symbolic(right))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name in FUNCTIONS:
            return sympy.Function(_CALLED + name)(*map(_symbolic, arguments))
    raise ValueError(f"not allowed in a formula: {ast.unparse(node)}")
