"""A course's symbols and formulas as formula trees, the same ones that notes are read into."""

import ast
import re
from collections.abc import Callable, Mapping

from grader.wording.messages import FIGURES, number_text
from reference.model.course import Course
from reference.model.expression import PI, Expression
from reference.model.rules import Values
from reference.words import Language
from submissions.document import Fraction, Nodes, Root, Subscript, Superscript, Text
from submissions.statements.linear import decode, encode_text

MOST_FIGURES = 6
_SIGNS = {ast.Add: " + ", ast.Sub: " − ", ast.Mult: "·"}
_FUNCTION_NAMES = {
    Language.RU: {"tan": "tg", "asin": "arcsin", "acos": "arccos", "atan": "arctg"},
    Language.EN: {"asin": "arcsin", "acos": "arccos", "atan": "arctan"},
}
_ANGLE_FUNCTIONS = ("sin", "cos", "tan")
_SCRIPT = re.compile(r"(_−?\w+(?:(?<=[nk])\+1)?|\^[a-z]\b)")


def symbol_of(course: Course, step_id: str, facts: Values) -> str:
    """The step's symbol under these facts, such as `T_2`."""
    return course.steps[step_id].symbol.format_map(course.fills(course.settle_facts(facts)))


def symbol_nodes(text: str) -> Nodes:
    """Text in which `_` starts a subscript and `^` raises a letter: a symbol, or a sentence with symbols in it."""
    return tuple(
        (Subscript if piece[0] == "_" else Superscript)((Text(piece[1:]),)) if index % 2 else Text(piece)
        for index, piece in enumerate(_SCRIPT.split(text))
        if piece
    )


def number_nodes(value: float, language: Language) -> Nodes:
    """A number as nodes. One already rounded to six figures keeps them all, since a difference may need them."""
    is_rounded = value == float(f"{value:.{MOST_FIGURES}g}")
    return decode(encode_text(number_text(value, language, MOST_FIGURES if is_rounded else FIGURES)))


def formula_nodes(expression: str, course: Course, facts: Values, language: Language) -> Nodes:
    """A formula or a condition in symbols."""
    return _Typesetter(lambda name: symbol_nodes(symbol_of(course, name, facts)), language).nodes(
        Expression(expression).tree
    )


def substitution_nodes(expression: str, course: Course, values: Mapping[str, float], language: Language) -> Nodes:
    """A formula or a condition with `values` in place of its symbols."""

    def operand(name: str) -> Nodes:
        nodes = number_nodes(values[name], language)
        if course.steps[name].unit == "deg":
            return (*nodes, Text("°"))
        return _bracketed(nodes) if values[name] < 0 or len(nodes) > 1 else nodes

    return _Typesetter(operand, language).nodes(Expression(expression).tree)


def _bracketed(nodes: Nodes) -> Nodes:
    return (Text("("), *nodes, Text(")"))


class _Typesetter:
    def __init__(self, operand: Callable[[str], Nodes], language: Language) -> None:
        self.operand, self.language = operand, language

    def nodes(self, node: ast.expr) -> Nodes:
        match node:
            case ast.Constant(value=int() | float() as number):
                return number_nodes(number, self.language)
            case ast.Name(id=name):
                return (Text("π"),) if name == PI else self.operand(name)
            case ast.UnaryOp(operand=operand):
                return (Text("−"), *self.factor(operand))
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                return (Fraction(self.nodes(left), self.nodes(right)),)
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                base = self.nodes(left)
                simple = isinstance(left, ast.Name | ast.Constant) and not any(
                    isinstance(part, Text) and " " in part.text for part in base
                )
                return (*(base if simple else _bracketed(base)), Superscript(self.nodes(right)))
            case ast.BinOp(left=left, op=sign, right=right):
                first = self.factor(left) if isinstance(sign, ast.Mult) else self.nodes(left)
                return (*first, Text(_SIGNS[type(sign)]), *self.factor(right))
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self.call(name, arguments)
            case ast.Compare(left=left, comparators=others):
                return (*self.nodes(left), *(part for side in others for part in (Text(" ≤ "), *self.nodes(side))))
        raise ValueError(f"cannot typeset {ast.unparse(node)}")

    def factor(self, node: ast.expr) -> Nodes:
        is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
        return _bracketed(self.nodes(node)) if is_sum else self.nodes(node)

    def call(self, name: str, arguments: list[ast.expr]) -> Nodes:
        parts = [self.nodes(argument) for argument in arguments]
        if name in ("sqrt", "root"):
            return (Root(*parts),)
        if name == "abs":
            is_bracketed = isinstance(arguments[0], ast.Name) and parts[0][0] == Text("(")
            return (Text("|"), *(parts[0][1:-1] if is_bracketed else parts[0]), Text("|"))
        written = Text(_FUNCTION_NAMES[self.language].get(name, name))
        if name in _ANGLE_FUNCTIONS and isinstance(arguments[0], ast.Name | ast.Constant):
            degrees = (Text("°"),) if isinstance(arguments[0], ast.Constant) else ()
            return (written, Text(" "), *parts[0], *degrees)
        listed = [node for part in parts for node in (Text("; "), *part)]
        return (written, *_bracketed(tuple(listed[1:])))
