"""Decides whether the gap between two pieces is nothing, a space or a tab."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from submissions.pdf.geometry import Piece

# Shares of the font size. TeX's thin space is 0.17, and a word space is never under 0.2.
_TYPED_SPACE = 0.05
_AROUND_WORD = 0.08
_WORD_SPACE = 0.195
_INSIDE_NUMBER = 0.27
_INSIDE_SCRIPT = 0.4
_TAB = 1.3

_JUSTIFIED_GAPS = 3
_JUSTIFIED_SPREAD = 1.3
_SPLIT_NUMBER = re.compile(r"\d[.,]?\n\d|\d\n[.,]|^[.,]\n\d")
_WORD_EDGE = re.compile(r"[\d)]\n[А-яЁё]|\b(?:sin|cos|tg|tan|ctg|lg|ln|arc[a-z]{2,3})\n\w")


def tab_width(pieces: Sequence[Piece], size: float) -> float:
    """The narrowest gap that is a tab in this line: justifying can make all of its word spaces wide."""
    gaps = [second.left - first.right for first, second in pairwise(pieces) if first.space_after]
    if len(gaps) >= _JUSTIFIED_GAPS and sum(piece.text.isalpha() for piece in pieces) * 2 > len(pieces):
        return max(_TAB * size, _JUSTIFIED_SPREAD * median(gaps))
    return _TAB * size


def separator(previous: Piece, piece: Piece, gap: float, size: float, tab: float, in_script: bool) -> str:
    if gap > tab:
        return "\t"
    share = gap / size
    if share < _TYPED_SPACE:
        return ""
    if previous.space_after or piece.space_before:
        return " "
    seam = f"{previous.text}\n{piece.text}"
    if in_script:
        least = _INSIDE_SCRIPT
    elif _SPLIT_NUMBER.search(seam):
        least = _INSIDE_NUMBER
    else:
        least = _AROUND_WORD if _WORD_EDGE.search(seam) else _WORD_SPACE
    return " " if share >= least else ""
