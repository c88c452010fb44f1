"""Formulas as a manual prints them, put into the engine's syntax: `d = 1,13·√(F/[σ])`, `tg α`, `x²`.

The text is parsed here by a grammar of arithmetic alone, and only a tree of numbers, steps and functions comes out.
"""

import ast
import math
import re
from collections.abc import Callable
from typing import NamedTuple

from grader.config.course_file.assignment.names import FUNCTION_NAMES, NAME, PI_NAMES, typed
from reference.model.expression import PI, Expression

MOST_TOKENS = 160
DEEPEST = 25
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+(?!\w))?°?)|(?P<name>{NAME.pattern})|(?P<sign>\*\*|[<>]=|\S))"
)
_ROOTS = {"√": 2, "∛": 3, "∜": 4}
_AT_MOST, _AT_LEAST = ("≤", "<=", "<"), ("≥", ">=", ">")
_SEVERAL_ARGUMENTS = {"root": range(2, 3), "min": range(2, MOST_TOKENS), "max": range(2, MOST_TOKENS)}


class NotationError(Exception):
    """`problem` is a key of the catalogue's `notation`, and `at` the piece of the formula that it is about."""

    def __init__(self, problem: str, at: str = "") -> None:
        super().__init__(problem, at)
        self.problem, self.at = problem, at


class _Token(NamedTuple):
    kind: str
    text: str


_END = _Token("end", "")
Resolver = Callable[[str], str | None]
"""The id of the step that a name means."""


def formula_text(written: str, resolve: Resolver) -> str:
    parser = _Parser(written, resolve)
    return parser.finished(parser.sum())


def condition_text(written: str, resolve: Resolver) -> str:
    """A chain of `<=`, whichever way it was written."""
    parser = _Parser(written, resolve)
    sides, signs = [parser.sum()], set()
    while sign := parser.take(*_AT_MOST, *_AT_LEAST):
        signs.add(sign in _AT_MOST)
        sides.append(parser.sum())
    if len(signs) != 1 and parser.next in (_END, _Token("sign", "=")):
        raise NotationError("not_inequality")
    first, *others = sides if True in signs else sides[::-1]
    return parser.finished(ast.Compare(first, [ast.LtE()] * len(others), others))


def _call(name: str, *arguments: ast.expr) -> ast.expr:
    if name == "cot":
        return ast.BinOp(ast.Constant(1), ast.Div(), _call("tan", *arguments))
    return ast.Call(ast.Name(name), list(arguments), [])


class _Parser:
    def __init__(self, written: str, resolve: Resolver) -> None:
        self.resolve, self.depth = resolve, 0
        tokens = [_Token(found.lastgroup or "", found[0].strip()) for found in _TOKEN.finditer(typed(written))]
        if len(tokens) > MOST_TOKENS:
            raise NotationError("too_long")
        self.tokens = [_END, *reversed([part for token in tokens for part in self._without_pi(token)])]

    def _without_pi(self, token: _Token) -> list[_Token]:
        """`πd` is a product, unless a step is so named."""
        if token.kind == "name" and token.text[0] == "π" and token.text[1:2].isalpha() and not self.resolve(token.text):
            return [_Token("name", "π"), _Token("name", token.text[1:])]
        return [token]

    @property
    def next(self) -> _Token:
        return self.tokens[-1]

    def take(self, *signs: str) -> str:
        return self.tokens.pop().text if self.next.kind == "sign" and self.next.text in signs else ""

    def unexpected(self) -> NotationError:
        return NotationError("unfinished") if self.next is _END else NotationError("unexpected", self.next.text)

    def finished(self, tree: ast.expr) -> str:
        if self.next is not _END:
            raise self.unexpected()
        for node in (node for node in ast.walk(tree) if isinstance(node, ast.BinOp | ast.Call)):
            part = Expression(ast.unparse(node))
            if not part.names and part.evaluate({}) is None:
                raise NotationError("no_value", part.text.replace(" ** ", "^"))
        return ast.unparse(tree)

    def sum(self) -> ast.expr:
        node = self.product()
        while sign := self.take("+", "-"):
            node = ast.BinOp(node, ast.Add() if sign == "+" else ast.Sub(), self.product())
        return node

    @property
    def factor_follows(self) -> bool:
        """One with no sign before it, as in `2πr`."""
        return self.next.kind == "name" or self.next.text in ("(", *_ROOTS)

    def product(self) -> ast.expr:
        node = self.signed()
        while (sign := self.take("*", "/", ":")) or self.factor_follows:
            divides = sign in ("/", ":")
            node = ast.BinOp(node, ast.Div() if divides else ast.Mult(), self.signed())
            if divides and self.factor_follows:
                raise NotationError("ambiguous", self.next.text)
        return node

    def signed(self) -> ast.expr:
        self.depth += 1
        if self.depth > DEEPEST:
            raise NotationError("too_long")
        if sign := self.take("-", "+"):
            node = ast.UnaryOp(ast.USub(), self.signed()) if sign == "-" else self.signed()
        else:
            node = self.atom()
            node = ast.BinOp(node, ast.Pow(), self.signed()) if self.take("^", "**") else node
        self.depth -= 1
        return node

    def closed(self, node: ast.expr, closer: str) -> ast.expr:
        if not self.take(closer):
            raise NotationError("unclosed", closer) if self.next is _END else self.unexpected()
        return node

    def atom(self) -> ast.expr:
        if self.take("("):
            return self.closed(self.sum(), ")")
        if self.take("|"):
            return _call("abs", self.closed(self.sum(), "|"))
        if root := self.take(*_ROOTS):
            radicand = self.operand()
            return _call("sqrt", radicand) if root == "√" else _call("root", radicand, ast.Constant(_ROOTS[root]))
        if self.next.kind == "number":
            return self.number(self.tokens.pop().text.rstrip("°"))
        if self.next.kind != "name":
            raise self.unexpected()
        name = self.tokens.pop().text
        if name in FUNCTION_NAMES:
            return self.function(name)
        if not (step := PI if name in PI_NAMES else self.resolve(name)):
            raise NotationError("unknown_name", name)
        return ast.Name(step)

    def number(self, text: str) -> ast.expr:
        number = float(text.replace(",", "."))
        if not math.isfinite(number):
            raise NotationError("no_value", text)
        return ast.Constant(int(number) if text.isdecimal() else number)

    def operand(self) -> ast.expr:
        """Of a root or a function. Without brackets, `√2x` and `cos β^2` can each be read in two ways."""
        if self.next.text == "(":
            return self.atom()
        if self.next.text in (*_ROOTS, *FUNCTION_NAMES):
            raise NotationError("ambiguous", self.next.text)
        node = self.atom()
        if self.next.text in ("^", "**") or (self.factor_follows and self.next.text not in FUNCTION_NAMES):
            raise NotationError("ambiguous", self.next.text)
        return node

    def function(self, written: str) -> ast.expr:
        name = FUNCTION_NAMES[written]
        power = self.operand_of_power() if self.take("^") else None
        if self.take("("):
            arguments = [self.sum()]
            while self.take(";", ","):
                arguments.append(self.sum())
            self.closed(arguments[0], ")")
        else:
            arguments = [self.operand()]
        if len(arguments) not in _SEVERAL_ARGUMENTS.get(name, [1]):
            raise NotationError("arguments", written)
        return ast.BinOp(_call(name, *arguments), ast.Pow(), power) if power else _call(name, *arguments)

    def operand_of_power(self) -> ast.expr:
        """`cos²β`. Some write `tg⁻¹` for the arc tangent, so only a plain number will do."""
        power = self.atom() if self.next.kind == "number" or self.next.text == "(" else None
        if not isinstance(power, ast.Constant):
            raise NotationError("ambiguous", "^")
        return power
