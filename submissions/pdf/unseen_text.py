"""Tells whether a person would see a piece of text on a PDF page, and gathers what is not seen into lines."""

from collections.abc import Iterator, Sequence
from ctypes import c_void_p
from enum import Enum, auto
from itertools import pairwise

import pypdfium2.raw as pdfium

from submissions.document import Trick, Unseen
from submissions.pdf import pdfium_calls
from submissions.pdf.geometry import Box, Page, Piece, touching
from submissions.pdf.graphics import Graphics
from submissions.pdf.lines import lines_of
from submissions.pdf.pictures import PageRenderer
from submissions.visibility import WHITE, blends, is_illegible

_FILLING = frozenset({0, 2, 4, 6})
_STROKING = frozenset({1, 2, 5, 6})
"""Text rendering modes."""
_BLACK = [0, 0, 0, 255]
_LEAST_DARK_SHARE = 0.12
"""More of a word's place than a rule through it would darken."""
_MOST_BACKDROPS = 500

# Shares of the font size.
_TALLEST_LINE = 2.0
_WORD_GAP = 0.15


class Concealment(Enum):
    """Why text may not be seen."""

    UNPAINTED = auto()
    PALE = auto()
    TINY = auto()
    OFF_PAGE = auto()


def concealment_of(item: c_void_p, mode: int, points: float) -> Concealment | None:
    """What may conceal a text object of this size, or None. It counts only if `is_confirmed` agrees."""
    if mode == pdfium.FPDF_TEXTRENDERMODE_FILL:
        inks = [pdfium_calls.fill_colour(item)]
    else:
        inks = [pdfium_calls.fill_colour(item)] * (mode in _FILLING) + [pdfium_calls.stroke_colour(item)] * (
            mode in _STROKING
        )
    if inks and is_illegible(points):
        return Concealment.TINY
    if _BLACK in inks or None in inks:
        return None
    painted = [ink for ink in inks if ink and not blends(None, None, ink[3] / 255)]
    if not painted:
        return Concealment.UNPAINTED
    return Concealment.PALE if all(blends(ink[:3], WHITE, ink[3] / 255) for ink in painted) else None


def is_confirmed(concealment: Concealment, box: Box, renderer: PageRenderer) -> bool:
    """False for pale text on a dark ground, and for tiny type whose glyphs are large, as in a Type 3 font."""
    if concealment is Concealment.TINY:
        return is_illegible(min(box[2] - box[0], box[3] - box[1]) / _TALLEST_LINE)
    return concealment is not Concealment.PALE or _is_on_paper(box, renderer)


def _is_on_paper(box: Box, renderer: PageRenderer) -> bool:
    """Whether the page, as it is drawn, is blank there."""
    from PIL import ImageChops

    view = renderer.view(box)
    if view is None:
        return False
    red, green, blue = view.split()
    counts = ImageChops.darker(ImageChops.darker(red, green), blue).histogram()
    dark = sum(count for level, count in enumerate(counts) if count and not blends((level,) * 3, WHITE))
    return dark < _LEAST_DARK_SHARE * sum(counts)


def unseen_lines(concealed: Sequence[tuple[Concealment, Piece]], page: Page, graphics: Graphics) -> Iterator[Unseen]:
    """The concealed text as lines, except the searchable layer over a scan or over letters drawn as curves."""
    shown = (graphics.images + graphics.curves)[:_MOST_BACKDROPS]
    kept = [
        (Trick.WHITE_TEXT if concealment is Concealment.PALE else Trick.HIDDEN_TEXT, piece)
        for concealment, piece in concealed
        if not (
            (concealment is Concealment.UNPAINTED or page.scanned) and any(touching(piece.box, box) for box in shown)
        )
    ]
    lines = [
        (line, trick)
        for trick in (Trick.WHITE_TEXT, Trick.HIDDEN_TEXT)
        for line in lines_of(piece for own, piece in kept if own is trick)
    ]
    for line, trick in sorted(lines, key=lambda pair: -pair[0].baseline):
        rest = (" " * (b.left - a.right > _WORD_GAP * line.size) + b.text for a, b in pairwise(line.pieces))
        yield Unseen(trick, " ".join("".join([line.pieces[0].text, *rest]).split()), page.place(line.box))
