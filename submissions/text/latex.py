"""Reads one LaTeX formula into nodes. Malformed source is read as far as it goes."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from submissions import limits
from submissions.document import Anchor, Fraction, Node, Place, Root, Subscript, Superscript, Text
from submissions.node_stream import GAP, LINE_BREAK, SPACE, accented, inline, plain_text, tidy
from submissions.text import latex_commands as commands

_TOKEN = re.compile(r"(\s*)(\\\\(?:\[[\d.\s-]{1,9}[a-z]{2}\])?|\\[A-Za-z]+|\\.|\S)", re.DOTALL)
_CYRILLIC = re.compile("[А-яЁё]")
_OPERATORS = "=+-−·×*/<>≤≥≈→⇒("
_DEGREE_SIGNS = ((Text("∘"),), (Text("°"),))


@dataclass(frozen=True, slots=True)
class _Token:
    text: str
    spaced: bool
    line: int


_END = _Token("", False, 0)


def read_latex(source: str, first_line: int) -> list[Node]:
    """The nodes, not yet tidied. Each row starts with an Anchor at its source line, and LINE_BREAK separates rows."""
    tokens, line = [], first_line
    for space, text in _TOKEN.findall(source.rstrip()):
        line += space.count("\n")
        tokens.append(_Token(text, bool(space), line))
        line += text.count("\n")
    return _Parser(tokens).formula()


def _edge(nodes: list[Node], index: int) -> str:
    """The first (0) or last (-1) character, if text stands there."""
    node = nodes[index] if nodes else None
    return node.text[index] if isinstance(node, Text) and node.text else ""


def _needs_space(left: str, right: str, *, beside_word: bool, spaced: bool) -> bool:
    if not (left.isalnum() and right.isalnum()):
        return False
    if beside_word:
        # A digit may touch a word, as in the motor name 4\text{А}112.
        return spaced or (left.isalpha() and right.isalpha())
    # Russian words and units are often typed into a formula bare.
    return spaced and _CYRILLIC.search(left + right) is not None


class _Parser:
    def __init__(self, tokens: list[_Token]) -> None:
        self._tokens = tokens[::-1]
        self._depth = 0
        self._in_argument = False
        self._in_text = False

    def formula(self) -> list[Node]:
        return [*self._anchor(), *self._sequence("")]

    def _peek(self) -> _Token:
        return self._tokens[-1] if self._tokens else _END

    def _take(self) -> _Token:
        return self._tokens.pop() if self._tokens else _END

    def _accept(self, text: str) -> bool:
        found = self._peek().text == text
        if found:
            self._take()
        return found

    def _anchor(self) -> list[Node]:
        return [Anchor(Place(line=self._peek().line))] if self._tokens and not self._in_argument else []

    def _sequence(self, closer: str) -> list[Node]:
        nodes: list[Node] = []
        numerator: list[Node] | None = None
        after_word = False
        while (token := self._peek()).text not in (closer, ""):
            if self._accept("\\over"):
                numerator, nodes = [node for node in nodes if not isinstance(node, Anchor)], []
                continue
            item = self._alignment(nodes) if self._accept("&") else self._item()
            is_word = _is_word(token.text)
            left, right = _edge(nodes, -1), _edge(item, 0)
            if self._in_text:
                space = token.spaced
            else:
                space = _needs_space(left, right, beside_word=is_word or after_word, spaced=token.spaced)
            if space and not left.isspace():
                nodes.append(SPACE)
            nodes += item[1:] if left.isspace() and item[:1] == [SPACE] else item
            after_word = is_word if item else after_word
        if self._take().spaced and self._in_text:
            nodes.append(SPACE)
        return nodes if numerator is None else [Fraction(inline(numerator), inline(nodes))]

    def _alignment(self, nodes: list[Node]) -> list[Node]:
        """The nodes for an `&`: none beside an operator, where it only aligns rows, and otherwise a gap."""
        following = self._peek().text
        sides = (_edge(nodes, -1), commands.SYMBOLS.get(following[1:], following))
        return [] if any(side and side in _OPERATORS for side in sides) else [GAP]

    def _item(self) -> list[Node]:
        self._depth += 1
        # A level of a formula is a command and its braces.
        limits.check_nesting(self._depth // 2)
        nodes = self._read(self._take().text)
        self._depth -= 1
        return nodes

    def _read(self, token: str) -> list[Node]:
        if token.startswith("\\\\"):
            return [LINE_BREAK, *self._anchor()]
        if token.startswith("\\"):
            return self._command(token[1:])
        if token == "{":
            return self._sequence("}")
        if token == "$" and self._in_text:
            return self._in_mode(lambda: self._sequence("$"), text=False)
        if token in ("_", "^") and not self._in_text:
            return self._script(Subscript if token == "_" else Superscript)
        return [] if token in ("}", "$", "") else [SPACE if token == "~" else Text(token)]

    def _in_mode(self, read: Callable[[], list[Node]], *, text: bool) -> list[Node]:
        outer = self._in_argument, self._in_text
        self._in_argument, self._in_text = True, text
        nodes = read()
        self._in_argument, self._in_text = outer
        return nodes

    def _argument(self, *, text: bool = False) -> list[Node]:
        return [] if self._peek().text == "}" else self._in_mode(self._item, text=text)

    def _option(self) -> list[Node]:
        return self._in_mode(lambda: self._sequence("]"), text=False) if self._accept("[") else []

    def _script(self, kind: type[Subscript] | type[Superscript]) -> list[Node]:
        first = self._peek().text
        body = self._argument()
        # TeX would take one character of 10^-3 or P_вых, but the source shows the whole to whoever reads it as text.
        continues = _CYRILLIC.fullmatch if _CYRILLIC.fullmatch(first) else str.isdigit
        if first == "-" or continues(first):
            while continues(self._peek().text) and not self._peek().spaced:
                body.append(Text(self._take().text))
        script = inline(body)
        return [Text("°")] if kind is Superscript and script in _DEGREE_SIGNS else [kind(script)]

    def _command(self, name: str) -> list[Node]:
        if name in commands.SYMBOLS:
            return [Text(commands.SYMBOLS[name])]
        if name in commands.ACCENTS:
            return accented(self._argument(), commands.ACCENTS[name])
        if name in _COMMANDS:
            return _COMMANDS[name](self)
        # Function names print themselves, and so best does a command that is not known.
        touches = name.isalpha() and (self._peek().text.isdigit() or self._peek().text == "{")
        return [Text(name), SPACE] if touches else [Text(name)]

    def _fraction(self) -> list[Node]:
        return [Fraction(inline(self._argument()), inline(self._argument()))]

    def _root(self) -> list[Node]:
        degree = inline(self._option())
        return [Root(inline(self._argument()), degree)]

    def _text(self) -> list[Node]:
        return self._argument(text=True)

    def _starred_argument(self) -> list[Node]:
        self._accept("*")
        return self._argument()

    def _delimiter(self) -> list[Node]:
        self._accept(".")
        return []

    def _discard(self) -> list[Node]:
        self._argument()
        return []

    def _horizontal_space(self) -> list[Node]:
        self._starred_argument()
        return [GAP]

    def _tag(self) -> list[Node]:
        return [GAP, Text("("), *self._starred_argument(), Text(")")]

    def _quantity(self) -> list[Node]:
        return [*self._argument(), SPACE, *self._argument()]

    def _stacked(self, kind: type[Subscript] | type[Superscript]) -> list[Node]:
        script = kind(inline(self._argument()))
        return [*self._argument(), script]

    def _begin(self) -> list[Node]:
        name = plain_text(self._argument()).rstrip("*")
        if name in commands.ENVIRONMENTS_WITH_LAYOUT:
            self._argument()
        return [*map(Text, commands.ENVIRONMENT_BRACKETS.get(name, "")[:1]), *self._anchor()]

    def _end(self) -> list[Node]:
        return list(tidy([Text(commands.ENVIRONMENT_BRACKETS.get(plain_text(self._argument()), "")[1:])]))


_COMMANDS: dict[str, Callable[[_Parser], list[Node]]] = {
    **dict.fromkeys(commands.FRACTIONS, _Parser._fraction),
    **dict.fromkeys(commands.TEXTS, _Parser._text),
    **dict.fromkeys(commands.WRAPPERS, _Parser._argument),
    **dict.fromkeys(commands.SIZERS, _Parser._delimiter),
    **dict.fromkeys(commands.DISCARDING, _Parser._discard),
    **dict.fromkeys(commands.SILENT, lambda _: []),
    "sqrt": _Parser._root,
    "operatorname": _Parser._starred_argument,
    "hspace": _Parser._horizontal_space,
    "tag": _Parser._tag,
    "SI": _Parser._quantity,
    "qty": _Parser._quantity,
    "overset": lambda parser: parser._stacked(Superscript),
    "stackrel": lambda parser: parser._stacked(Superscript),
    "underset": lambda parser: parser._stacked(Subscript),
    "newline": lambda parser: parser._read("\\\\"),
    "begin": _Parser._begin,
    "end": _Parser._end,
}


def _is_word(token: str) -> bool:
    """Whether this token prints a function name or a piece of text."""
    name = token[1:]
    if not (token.startswith("\\") and name.isalpha()):
        return False
    known = name in commands.SYMBOLS or name in commands.ACCENTS or name in _COMMANDS
    return not known or name in commands.TEXTS or name == "operatorname"
