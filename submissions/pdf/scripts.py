"""Reads a line from left to right into nodes, telling subscripts and exponents from what is on the baseline."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from submissions.document import Node, Nodes, Subscript, Superscript, Text
from submissions.pdf.geometry import Kind, Piece
from submissions.pdf.lines import Line
from submissions.pdf.spacing import separator, tab_width
from submissions.pdf.stretched_signs import SLASHES

# Shares of the base's font size.
_SMALLER = 0.92
_MUCH_SMALLER = 0.79
_SHIFT = 0.035
_FRACTION_SHIFT = 0.24
_FULL_SIZE_SHIFT = 0.2
_TOUCHING = 0.12
_NEAR = 0.3
_FURTHEST_SCRIPT = 1.0
_SUBSCRIPT_FENCE_TOP = 0.45

_DEEPEST_SCRIPT = 6
_RINGS = frozenset("◦∘")
"""TeX makes the degree sign by raising one of these."""


@dataclass(slots=True)
class _Atom:
    """A piece on the baseline, with its scripts. A line can begin with scripts that have no base."""

    base: Piece | None
    right: float
    lowered: list[Piece] = field(default_factory=list)
    raised: list[Piece] = field(default_factory=list)
    last: Piece | None = None


def nodes_of(line: Line) -> Nodes:
    return _read(line.pieces, line.baseline, line.size, depth=0)


def merged(nodes: Iterable[Node]) -> Nodes:
    """Makes one text node of each run of them."""
    result: list[Node] = []
    texts: list[str] = []
    for node in (*nodes, None):
        if isinstance(node, Text):
            texts.append(node.text)
            continue
        if text := "".join(texts):
            # TeX prints the stroke of ≠ before the sign that it crosses.
            result.append(Text(unicodedata.normalize("NFC", text.replace("\u0338=", "≠"))))
        texts.clear()
        if node is not None:
            result.append(node)
    return tuple(result)


def _read(pieces: Sequence[Piece], baseline: float, size: float, depth: int) -> Nodes:
    nodes: list[Node] = []
    text = ""
    tab = tab_width(pieces, size)
    previous: _Atom | None = None
    for atom in _atoms(pieces, baseline, size, depth):
        if (base := atom.base) is not None:
            if previous is not None and previous.last is not None:
                text += separator(previous.last, base, base.left - previous.right, size, tab, in_script=depth > 0)
            text += "/" if base.text in SLASHES else base.text
            if base.nodes:
                nodes += Text(text), *base.nodes
                text = ""
        for script, members in ((Subscript, atom.lowered), (Superscript, atom.raised)):
            if script is Superscript and len(members) == 1 and members[0].text in _RINGS:
                text += "°"
            elif members:
                lead = max(members, key=lambda piece: (piece.kind is not Kind.FENCE, piece.size))
                nodes += Text(text), script(_read(members, lead.baseline, lead.size, depth + 1))
                text = ""
        previous = atom
    return merged([*nodes, Text(text)])


def _atoms(pieces: Sequence[Piece], baseline: float, size: float, depth: int) -> list[_Atom]:
    atoms: list[_Atom] = []
    atom = _Atom(None, pieces[0].left)
    for index, piece in enumerate(pieces):
        level = piece.size >= size and piece.baseline == baseline
        following = pieces[index + 1] if index + 1 < len(pieces) else None
        side = None if level or depth > _DEEPEST_SCRIPT else _script_side(piece, following, atom, baseline, size)
        if side is None:
            atoms.append(atom)
            spaced = piece.left - atom.right > _NEAR * size or piece.space_before
            if piece.kind is Kind.TEXT and (spaced or piece.size > _MUCH_SMALLER * size):
                baseline, size = piece.baseline, piece.size
            atom = _Atom(piece, piece.right, last=piece)
        else:
            side.append(piece)
            if piece.right >= atom.right or atom.last is atom.base:
                atom.right, atom.last = max(atom.right, piece.right), piece
    return [*atoms, atom]


def _script_side(
    piece: Piece, following: Piece | None, atom: _Atom, baseline: float, size: float
) -> list[Piece] | None:
    """The list of the atom's scripts to which the piece belongs; None if it stands on the baseline."""
    gap = (piece.left - atom.right) / size
    if piece.kind is Kind.PICTURE or gap > _FURTHEST_SCRIPT:
        return None
    if piece.kind is Kind.FENCE:
        if piece.size > _SMALLER * size or piece.text in SLASHES:
            return None
        if piece.bottom > baseline:
            return atom.raised
        return atom.lowered if piece.top < baseline + _SUBSCRIPT_FENCE_TOP * size else None
    if (nested := _nesting_side(piece, atom)) is not None:
        return nested
    shift = (piece.baseline - baseline) / size
    side = atom.raised if shift > 0 else atom.lowered
    spaced = atom.last is None or ((piece.space_before or atom.last.space_after) and gap > _TOUCHING / 2)
    if piece.size > _SMALLER * size:
        return side if not spaced and gap < _TOUCHING and _is_shifted_by_hand(piece, following, atom, shift) else None
    if abs(shift) < (_FRACTION_SHIFT if piece.kind is Kind.FRACTION else _SHIFT):
        return None
    if piece.size < _MUCH_SMALLER * size or (gap < _NEAR and (atom.lowered or atom.raised)):
        return side
    # An equation set a little smaller than the prose around it is often a little off the baseline too.
    on_text = atom.base is not None and atom.base.kind is Kind.TEXT
    shifted = shift > _FULL_SIZE_SHIFT or shift < (0 if on_text else -_FULL_SIZE_SHIFT / 2)
    return side if shifted and gap < _NEAR and not spaced else None


def _nesting_side(piece: Piece, atom: _Atom) -> list[Piece] | None:
    """The atom's scripts of which the piece is itself a script, on whichever side of the baseline it is; or None."""
    sides = [
        side
        for side in (atom.lowered, atom.raised)
        if side
        and piece.size < _SMALLER * side[0].size
        and piece.left > side[0].centre
        and piece.left - side[-1].right < _NEAR * side[0].size
        and abs(piece.baseline - side[0].baseline) < 0.6 * side[0].size
    ]
    return min(sides, key=lambda side: abs(piece.baseline - side[0].baseline), default=None)


def _is_shifted_by_hand(piece: Piece, following: Piece | None, atom: _Atom, shift: float) -> bool:
    """True for a script that was raised or lowered but not made smaller, as opposed to part of a skewed fraction."""
    if atom.base is None or atom.base.kind is not Kind.TEXT or piece.kind is not Kind.TEXT:
        return False
    if abs(shift) < _FULL_SIZE_SHIFT or (following is not None and following.kind is Kind.FENCE):
        return False
    return (atom.base.text[-1].isalnum() or atom.base.text == ")") and piece.text.lstrip("-−–").isalnum()
