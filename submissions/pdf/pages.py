"""Reads one PDFium page into pieces and rules, or finds that it is a scan."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from typing import Any

from submissions import limits
from submissions.document import Artwork
from submissions.limits import PixelBudget, Unit
from submissions.pdf.characters import UNKNOWN, with_cyrillic_restored
from submissions.pdf.fonts import FontCatalogue
from submissions.pdf.geometry import Kind, Page, Piece, area, touching, turned
from submissions.pdf.glyphs import GlyphReader, reading_direction
from submissions.pdf.graphics import Graphics, drawn_signs, read_graphics
from submissions.pdf.line_figures import figure_boxes
from submissions.pdf.pictures import PageRenderer, picture_of, picture_pieces, scanned_piece
from submissions.pdf.stretched_signs import with_unnamed_parts, with_whole_fences
from submissions.pdf.unseen_text import unseen_lines

# Shares of the page's area.
_MOSTLY_IMAGE = 0.5
_WHOLLY_IMAGE = 0.8

_MOST_ARTWORK = 8
_PAGE_NUMBER_CHARACTERS = 3
_STAMP_CHARACTERS = 60
"""Scanner programs print a line of their own over the image."""
_FEWEST_OUTLINED_LETTERS = 10


def read_page(page: Any, number: int, catalogue: FontCatalogue, pixels: PixelBudget) -> Page:
    with closing(page.get_textpage()) as text_page:
        limits.check_count(text_page.count_chars(), limits.MAX_PAGE_CHARACTERS, Unit.PAGE_LENGTH)
        direction = reading_direction(text_page.raw)
        turns = page.get_rotation() // 90 if direction is None else direction
        # The page is only changed in memory, so that pictures are rendered upright.
        page.set_rotation(90 * turns)
        blank = Page(number, turned(page.get_bbox(), turns), turns)
        renderer = PageRenderer(page, blank.box, pixels)
        glyphs = GlyphReader(text_page.raw, turns, catalogue, renderer)
        text = with_cyrillic_restored(glyphs.read())
    graphics = read_graphics(page.raw, turns, glyphs.objects_read)
    blank = replace(blank, scanned=_is_scan(blank, graphics, text))
    blank = replace(blank, unseen=tuple(unseen_lines(glyphs.concealed, blank, graphics)))
    if blank.scanned:
        return blank
    signs = [*with_unnamed_parts(text, graphics.unnamed_glyphs), *drawn_signs(graphics)]
    pieces = with_whole_fences(signs) + picture_pieces(renderer, graphics, text)
    # A drawing of curves alone is a picture already.
    pictures = [piece.box for piece in pieces if piece.kind is Kind.PICTURE]
    drawn = [
        box
        for box in figure_boxes(graphics, text, blank.box)[:_MOST_ARTWORK]
        if not any(touching(box, other) and area(other) > _MOSTLY_IMAGE * area(box) for other in pictures)
    ]
    return replace(
        blank,
        pieces=tuple(pieces),
        horizontals=tuple(graphics.horizontals),
        verticals=tuple(graphics.verticals),
        artwork=tuple(Artwork(picture_of(renderer, box), blank.place(box)) for box in drawn),
    )


def with_scan_shown(page: Any, scan: Page, pixels: PixelBudget) -> Page:
    page.set_rotation(90 * scan.quarter_turns)
    return replace(scan, pieces=(scanned_piece(PageRenderer(page, scan.box, pixels)),))


def _is_scan(page: Page, graphics: Graphics, text: Sequence[Piece]) -> bool:
    """Whether the page shows something, but has no text that can be trusted to say what."""
    characters = "".join(piece.text for piece in text)
    if 2 * characters.count(UNKNOWN) > len(characters) or graphics.covered > _WHOLLY_IMAGE * area(page.box):
        return True
    imaged = sum(map(area, graphics.images))
    if imaged > _WHOLLY_IMAGE * area(page.box):
        return len(characters) <= _STAMP_CHARACTERS
    pictured = imaged > _MOSTLY_IMAGE * area(page.box) or len(graphics.curves) >= _FEWEST_OUTLINED_LETTERS
    return pictured and len(characters) <= _PAGE_NUMBER_CHARACTERS
