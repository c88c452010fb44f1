"""Tells whether a person would see a piece of text on a PDF page, and gathers what is not seen into lines."""

from collections.abc import Iterator, Sequence
from ctypes import c_void_p
from enum import Enum, auto
from itertools import pairwise

import pypdfium2.raw as pdfium

from submissions.document import Trick, Unseen
from submissions.pdf import calls
from submissions.pdf.drawings import Drawing
from submissions.pdf.geometry import Box, Page, Piece, touching
from submissions.pdf.lines import lines_of
from submissions.pdf.pictures import Camera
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


class Veil(Enum):
    """Why text may not be seen."""

    UNPAINTED = auto()
    PALE = auto()
    TINY = auto()
    OFF_PAGE = auto()


def veil_of(item: c_void_p, mode: int, points: float) -> Veil | None:
    """For a text object of this size. The text is unseen only if the veil `is_borne_out`."""
    if mode == pdfium.FPDF_TEXTRENDERMODE_FILL:
        inks = [calls.fill_colour(item)]
    else:
        inks = [calls.fill_colour(item)] * (mode in _FILLING) + [calls.stroke_colour(item)] * (mode in _STROKING)
    if inks and is_illegible(points):
        return Veil.TINY
    if _BLACK in inks or None in inks:
        return None
    painted = [ink for ink in inks if ink and not blends(None, None, ink[3] / 255)]
    if not painted:
        return Veil.UNPAINTED
    return Veil.PALE if all(blends(ink[:3], WHITE, ink[3] / 255) for ink in painted) else None


def is_borne_out(veil: Veil, box: Box, camera: Camera) -> bool:
    """Pale text shows on a dark ground, and a Type 3 font may draw large glyphs at a nominal size of one point."""
    if veil is Veil.TINY:
        return is_illegible(min(box[2] - box[0], box[3] - box[1]) / _TALLEST_LINE)
    return veil is not Veil.PALE or _is_on_paper(box, camera)


def _is_on_paper(box: Box, camera: Camera) -> bool:
    """Whether the page, as it is drawn, is blank there."""
    from PIL import ImageChops

    view = camera.view(box)
    if view is None:
        return False
    red, green, blue = view.split()
    counts = ImageChops.darker(ImageChops.darker(red, green), blue).histogram()
    dark = sum(count for level, count in enumerate(counts) if count and not blends((level,) * 3, WHITE))
    return dark < _LEAST_DARK_SHARE * sum(counts)


def unseen_lines(veiled: Sequence[tuple[Veil, Piece]], page: Page, drawing: Drawing) -> Iterator[Unseen]:
    """Without the layer of text that lies over a scan, or over letters drawn as curves, to make them searchable."""
    shown = (drawing.images + drawing.curves)[:_MOST_BACKDROPS]
    kept = [
        (Trick.WHITE_TEXT if veil is Veil.PALE else Trick.HIDDEN_TEXT, piece)
        for veil, piece in veiled
        if not ((veil is Veil.UNPAINTED or page.scanned) and any(touching(piece.box, box) for box in shown))
    ]
    lines = [
        (line, trick)
        for trick in (Trick.WHITE_TEXT, Trick.HIDDEN_TEXT)
        for line in lines_of(piece for own, piece in kept if own is trick)
    ]
    for line, trick in sorted(lines, key=lambda pair: -pair[0].baseline):
        rest = (" " * (b.left - a.right > _WORD_GAP * line.size) + b.text for a, b in pairwise(line.pieces))
        yield Unseen(trick, " ".join("".join([line.pieces[0].text, *rest]).split()), page.place(line.box))
