"""Reads one PDFium page into pieces and rules, or finds that it is a scan."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from typing import Any

from submissions import limits
from submissions.document import Artwork
from submissions.limits import PixelBudget, Unit
from submissions.pdf.artwork import artwork_boxes
from submissions.pdf.characters import UNKNOWN, with_cyrillic_restored
from submissions.pdf.drawings import Drawing, drawn_signs, read_drawing
from submissions.pdf.fences import with_silent_parts, with_whole_fences
from submissions.pdf.fonts import FontCatalogue
from submissions.pdf.geometry import Kind, Page, Piece, area, touching, turned
from submissions.pdf.glyphs import GlyphReader, reading_direction
from submissions.pdf.pictures import Camera, picture_of, picture_pieces, scanned_piece
from submissions.pdf.sight import unseen_lines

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
        camera = Camera(page, blank.box, pixels)
        glyphs = GlyphReader(text_page.raw, turns, catalogue, camera)
        text = with_cyrillic_restored(glyphs.read())
    drawing = read_drawing(page.raw, turns, glyphs.objects_read)
    blank = replace(blank, scanned=_is_scan(blank, drawing, text))
    blank = replace(blank, unseen=tuple(unseen_lines(glyphs.veiled, blank, drawing)))
    if blank.scanned:
        return blank
    signs = [*with_silent_parts(text, drawing.silent_glyphs), *drawn_signs(drawing)]
    pieces = with_whole_fences(signs) + picture_pieces(camera, drawing, text)
    # A drawing of curves alone is a picture already.
    pictures = [piece.box for piece in pieces if piece.kind is Kind.PICTURE]
    drawn = [
        box
        for box in artwork_boxes(drawing, text, blank.box)[:_MOST_ARTWORK]
        if not any(touching(box, other) and area(other) > _MOSTLY_IMAGE * area(box) for other in pictures)
    ]
    return replace(
        blank,
        pieces=tuple(pieces),
        horizontals=tuple(drawing.horizontals),
        verticals=tuple(drawing.verticals),
        artwork=tuple(Artwork(picture_of(camera, box), blank.place(box)) for box in drawn),
    )


def with_scan_shown(page: Any, scan: Page, pixels: PixelBudget) -> Page:
    page.set_rotation(90 * scan.quarter_turns)
    return replace(scan, pieces=(scanned_piece(Camera(page, scan.box, pixels)),))


def _is_scan(page: Page, drawing: Drawing, text: Sequence[Piece]) -> bool:
    """Whether the page shows something, but has no text that can be trusted to say what."""
    characters = "".join(piece.text for piece in text)
    if 2 * characters.count(UNKNOWN) > len(characters) or drawing.covered > _WHOLLY_IMAGE * area(page.box):
        return True
    imaged = sum(map(area, drawing.images))
    if imaged > _WHOLLY_IMAGE * area(page.box):
        return len(characters) <= _STAMP_CHARACTERS
    pictured = imaged > _MOSTLY_IMAGE * area(page.box) or len(drawing.curves) >= _FEWEST_OUTLINED_LETTERS
    return pictured and len(characters) <= _PAGE_NUMBER_CHARACTERS
