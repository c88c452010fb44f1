"""Sorts pieces into printed lines, each with its subscripts and exponents."""

from bisect import bisect_left, insort
from collections.abc import Iterable
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from submissions.pdf.geometry import AXIS, Box, Kind, Page, Piece, enclosing

# Shares of the font size.
_SMALLER = 0.95
_SAME_LINE = 0.45
_HIGHEST_SCRIPT = 0.8
_LOWEST_SCRIPT = 0.5
_SCRIPT_GAP = 0.5
_TALL_BASE_OVERHANG = 0.3
_TALLEST_INLINE_PICTURE = 5.0

_SEARCH_HEIGHT = 80.0
"""In points: no script or bracket stands further than this from the baseline of its line."""
_FENCE_DELAY = 0.88
"""Scales a bracket's size in the order of placing, so that it comes after text of its size and before scripts."""
_baseline, _left = attrgetter("baseline"), attrgetter("left")


@dataclass(frozen=True, slots=True)
class Line:
    pieces: tuple[Piece, ...]
    """From left to right."""
    baseline: float
    size: float
    box: Box


class PageLine(NamedTuple):
    line: Line
    page: Page


@dataclass(slots=True)
class _Draft:
    pieces: list[Piece]
    baseline: float
    size: float


def line_of(pieces: Iterable[Piece], baseline: float, size: float) -> Line:
    ordered = tuple(sorted(pieces, key=_left))
    return Line(ordered, baseline, size, enclosing([piece[:4] for piece in ordered]))


def lines_of(pieces: Iterable[Piece]) -> list[Line]:
    """The lines from top to bottom. They are started from the largest text, and smaller text joins them."""
    drafts: list[_Draft] = []
    for piece in sorted(pieces, key=_placing_order):
        home = _line_for(piece, drafts)
        if home is None:
            insort(drafts, _Draft([piece], piece.baseline, piece.size), key=_baseline)
        else:
            home.pieces.append(piece)
    return [line_of(draft.pieces, draft.baseline, draft.size) for draft in reversed(drafts)]


def _placing_order(piece: Piece) -> tuple[float, bool, float]:
    if piece.kind is Kind.PICTURE:
        return 0, True, piece.left
    return -piece.size * (_FENCE_DELAY if piece.kind is Kind.FENCE else 1), piece.kind is not Kind.TEXT, piece.left


def _line_for(piece: Piece, drafts: list[_Draft]) -> _Draft | None:
    if piece.kind is Kind.FENCE or piece.kind is Kind.PICTURE:
        return _crossed_line(piece, drafts) or (_base_line(piece, drafts) if piece.kind is Kind.FENCE else None)
    position = bisect_left(drafts, piece.baseline, key=_baseline)
    nearest, distance = None, _SEARCH_HEIGHT
    for draft in drafts[max(position - 1, 0) : position + 1]:
        if (offset := abs(draft.baseline - piece.baseline)) < distance:
            nearest, distance = draft, offset
    if nearest is not None and distance <= _SAME_LINE * nearest.size:
        return nearest
    return _base_line(piece, drafts)


def _nearby(piece: Piece, drafts: list[_Draft]) -> list[_Draft]:
    first = bisect_left(drafts, piece.baseline - _SEARCH_HEIGHT, key=_baseline)
    return drafts[first : bisect_left(drafts, piece.baseline + _SEARCH_HEIGHT, key=_baseline)]


def _crossed_line(piece: Piece, drafts: list[_Draft]) -> _Draft | None:
    crossed = [
        draft
        for draft in _nearby(piece, drafts)
        if piece.bottom < draft.baseline + AXIS * draft.size < piece.top
        and (piece.kind is Kind.FENCE or piece.top - piece.bottom < _TALLEST_INLINE_PICTURE * draft.size)
    ]
    return min(crossed, key=lambda draft: abs(draft.baseline + AXIS * draft.size - piece.middle), default=None)


def _base_line(piece: Piece, drafts: list[_Draft]) -> _Draft | None:
    """The line with something just to the left of the piece, of which it can be a script."""
    homes = [
        (abs(piece.baseline - base.baseline), draft)
        for draft in _nearby(piece, drafts)
        if piece.size < _SMALLER * draft.size
        for base in draft.pieces
        if base.left < piece.left < base.right + _SCRIPT_GAP * draft.size and _can_carry(base, piece, draft)
    ]
    return min(homes, key=lambda home: home[0])[1] if homes else None


def _can_carry(base: Piece, script: Piece, line: _Draft) -> bool:
    if base.kind is Kind.TEXT:
        # An exponent that follows a subscript is measured from the line.
        shifts = (script.baseline - base.baseline) / base.size, (script.baseline - line.baseline) / line.size
        return any(-_LOWEST_SCRIPT <= shift <= _HIGHEST_SCRIPT for shift in shifts)
    beside = script.left > base.right - _SCRIPT_GAP * base.size
    overhang = _TALL_BASE_OVERHANG * base.size
    return beside and base.bottom - overhang <= script.baseline <= base.top + overhang / 2
