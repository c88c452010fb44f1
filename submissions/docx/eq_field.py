"""Reads the formulas of Word's old EQ field, such as `\\f(a;b)` and `\\r(3;x)`."""

import re
from collections import deque

from submissions import limits
from submissions.document import Fraction, Node, Opaque, OpaqueKind, Root, Subscript, Superscript, Text
from submissions.node_stream import inline

_TOKEN = re.compile(r"(?:\\[a-z]+(?:\\[^a-z\s]|\s*-?\d+)?\s*)+\(|\\.|.", re.IGNORECASE | re.DOTALL)
_MAX_LENGTH = 2_000


class _UnknownSwitchError(Exception):
    pass


def read_eq_field(instruction: str) -> list[Node]:
    """The formula, or one opaque object where it uses a switch that has no counterpart among the nodes."""
    # Arguments are parted by the list separator of the author's locale, and Russian decimals hold commas.
    separator = ";" if ";" in instruction else ","
    try:
        if len(instruction) <= _MAX_LENGTH:
            return _arguments(deque(_TOKEN.findall(instruction.strip())), separator, 0, splitting=False)[0]
    except _UnknownSwitchError:
        pass
    return [Opaque(OpaqueKind.OBJECT)]


def _arguments(tokens: deque[str], separator: str, depth: int, *, splitting: bool) -> list[list[Node]]:
    limits.check_nesting(depth)
    arguments: list[list[Node]] = [[]]
    while tokens:
        token = tokens.popleft()
        if token == ")" and depth:
            break
        if token == separator and splitting:
            arguments.append([])
        elif token == "(":
            arguments[-1] += [Text("("), *_arguments(tokens, separator, depth + 1, splitting=False)[0], Text(")")]
        elif len(token) > 2:
            switch = re.sub(r"[\s\d(-]", "", token.lower())
            arguments[-1] += _build(
                switch, _arguments(tokens, separator, depth + 1, splitting=switch in ("\\f", "\\r"))
            )
        else:
            arguments[-1].append(Text(token[-1]))
    return arguments


def _build(switch: str, arguments: list[list[Node]]) -> list[Node]:
    match switch, [inline(argument) for argument in arguments]:
        case "\\f", [numerator, denominator]:
            return [Fraction(numerator, denominator)]
        case "\\r", [radicand]:
            return [Root(radicand)]
        case "\\r", [degree, radicand]:
            return [Root(radicand, degree)]
        case "\\s\\up", [body]:
            return [Superscript(body)]
        case "\\s\\do", [body]:
            return [Subscript(body)]
        case "\\b", [body]:
            return [Text("("), *body, Text(")")]
    raise _UnknownSwitchError
