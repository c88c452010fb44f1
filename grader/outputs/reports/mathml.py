"""Formula trees as MathML that can wrap on a narrow page."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from html import escape

from grader.wording.text import printable, shortened, split_subscripts
from submissions.document import Fraction, Node, Nodes, Opaque, Root, Subscript, Superscript, Text
from submissions.statements.linear import OPAQUE

_TOKEN = re.compile(r"(?P<number>\d+(?:[.,]\d+)?)|(?P<word>[^\W\d_]+)|(?P<space>\s+)|(?P<sign>.)")
_TYPED_POWER = re.compile(r"\^([−-]?\d+(?:[.,]\d+)?)")
_TYPED_MINUS = re.compile(r"-(?![а-яё])")
"""Before a small Russian letter it is a hyphen: `8-я степень`."""
_ITALIC = re.compile("[A-Za-z]")
_UNIT_LETTERS = "Nh"
_RELATIONS = "=≈≤≥<>→⇒≠"
_SIGN_GAPS = dict.fromkeys(_RELATIONS, "0.28em") | dict.fromkeys("+−±×", "0.2em") | dict.fromkeys("·*", "0.1em")
_CLOSERS = {"(": ")", "[": "]"}
_UNREAD = "[…]"
_SPACE = '<mspace width="0.25em"></mspace>'
_THIN_SPACE = '<mspace width="0.15em"></mspace>'
_MOST_CHARACTERS = 2000
_DEEPEST_BRACKETS = 20


class _Role(Enum):
    OPERAND = auto()
    SIGN = auto()
    SPACE = auto()


@dataclass(frozen=True)
class _Piece:
    markup: str
    role: _Role = _Role.OPERAND
    text: str = ""
    lowered: str = ""
    raised: str = ""
    tall: bool = False

    @property
    def whole(self) -> str:
        tag = "m" + "sub" * bool(self.lowered) + "sup" * bool(self.raised)
        return self.markup if tag == "m" else f"<{tag}>{self.markup}{self.lowered}{self.raised}</{tag}>"


def mathml(nodes: Nodes) -> str:
    """Escaped MathML, as one `math` element for each stretch up to a sign: browsers break no line inside one."""
    stretches: list[list[_Piece]] = [[]]
    previous = None
    for piece in _pieces(nodes):
        stretches[-1].append(piece)
        # A unit stays with its number.
        if piece.role is _Role.SIGN or (piece.role is _Role.SPACE and previous and not previous.text[:1].isdigit()):
            stretches.append([])
        previous = piece
    return "<wbr>".join(f'<math displaystyle="true">{_row(stretch)}</math>' for stretch in stretches if stretch)


def _upright(text: str) -> str:
    # Not `mtext`, which counts as space: a sign beside it would take the whole row for its own and misplace its gaps.
    return f'<mi mathvariant="normal">{escape(text)}</mi>'


def _row(pieces: Iterable[_Piece]) -> str:
    return f"<mrow>{''.join(piece.whole for piece in pieces)}</mrow>"


def _pieces(nodes: Nodes, *, script: bool = False) -> list[_Piece]:
    pieces: list[_Piece] = []
    for node in _with_typed_scripts(nodes):
        match node:
            case Text(text):
                for token in _tokens(text, script):
                    _append(pieces, token, script)
            case Subscript(body) | Superscript(body):
                _attach(pieces, _row(_pieces(body, script=True)), lowered=isinstance(node, Subscript))
            case Fraction(above, below):
                pieces.append(_Piece(f"<mfrac>{_row(_pieces(above))}{_row(_pieces(below))}</mfrac>", tall=True))
            case Root(radicand, degree):
                under, index = _pieces(radicand), _pieces(degree, script=True)
                root = f"<mroot>{_row(under)}{_row(index)}</mroot>" if index else f"<msqrt>{_row(under)}</msqrt>"
                pieces.append(_Piece(root, tall=any(piece.tall for piece in under)))
            case Opaque():
                pieces.append(_Piece(_upright(_UNREAD)))
    return pieces


def _with_typed_scripts(nodes: Nodes) -> Iterator[Node]:
    """Lowers and raises what a plain-text note types as `K_H` and `10^3`."""
    for node in nodes:
        if not isinstance(node, Text):
            yield node
            continue
        for text, lowered in split_subscripts(shortened(printable(node.text), _MOST_CHARACTERS)):
            if lowered:
                yield Subscript((Text(text),))
                continue
            for index, piece in enumerate(_TYPED_POWER.split(text)):
                yield Superscript((Text(piece),)) if index % 2 else Text(piece)


def _tokens(text: str, script: bool) -> Iterator[_Piece]:
    for match in _TOKEN.finditer(_TYPED_MINUS.sub("−", text)):
        token = match[0]
        if match.lastgroup == "space":
            yield _Piece(_SPACE, _Role.SPACE)
        elif match.lastgroup == "number":
            yield _Piece(f"<mn>{token}</mn>", text=token)
        elif _ITALIC.fullmatch(token) and not script:
            yield _Piece(f"<mi>{token}</mi>", text=token)
        elif token in _SIGN_GAPS:
            yield _Piece("", _Role.SIGN, token)
        else:
            yield _Piece(_upright(token.replace(OPAQUE, _UNREAD)), text=token)


def _append(pieces: list[_Piece], token: _Piece, script: bool) -> None:
    if token.role is _Role.SPACE and (not pieces or pieces[-1].role is not _Role.OPERAND):
        return
    if token.role is _Role.SIGN:
        if pieces and pieces[-1].role is _Role.SPACE:
            pieces.pop()
        leading = not pieces or pieces[-1].role is _Role.SIGN or pieces[-1].text in _CLOSERS
        unary = leading and token.text not in _RELATIONS
        gap = "0" if unary or script else _SIGN_GAPS[token.text]
        markup = f'<mo lspace="{gap}" rspace="{gap}" stretchy="false">{escape(token.text)}</mo>'
        token = _Piece(markup, _Role.OPERAND if unary else _Role.SIGN, token.text)
    elif token.text in tuple(_UNIT_LETTERS) and _ends_in_number(pieces):
        token = replace(token, markup=_upright(token.text))
    elif token.text[:1].isalpha() and pieces and pieces[-1].lowered:
        # A letter hard against a subscript would be read as part of it.
        pieces.append(_Piece(_THIN_SPACE))
    pieces.append(token)
    if token.text in _CLOSERS.values():
        _stretch_brackets(pieces)


def _ends_in_number(pieces: list[_Piece]) -> bool:
    return len(pieces) > 1 and pieces[-1].role is _Role.SPACE and pieces[-2].text[:1].isdigit()


def _stretch_brackets(pieces: list[_Piece]) -> None:
    """Joins the bracket that has just closed into one piece, if it holds a fraction and so has to grow."""
    closer, depth = pieces[-1].text, 0
    for start in range(len(pieces) - 1, -1, -1):
        depth += (pieces[start].text == closer) - (_CLOSERS.get(pieces[start].text) == closer)
        if depth > _DEEPEST_BRACKETS:
            return
        if depth == 0:
            if any(piece.tall for piece in pieces[start:]):
                inside = _row(pieces[start + 1 : -1])
                group = f"<mrow><mo>{pieces[start].text}</mo>{inside}<mo>{closer}</mo></mrow>"
                pieces[start:] = [_Piece(group, tall=True)]
            return


def _attach(pieces: list[_Piece], script: str, *, lowered: bool) -> None:
    if pieces and pieces[-1].role is _Role.SPACE:
        pieces.pop()
    base = pieces.pop() if pieces and pieces[-1].role is _Role.OPERAND else _Piece("<mrow></mrow>")
    if base.lowered if lowered else base.raised:
        base = _Piece(base.whole, tall=base.tall)
    pieces.append(replace(base, lowered=script) if lowered else replace(base, raised=script))
