"""Removes what is printed around a note's body: the frame and its title block, headers, footers and page numbers."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from typing import NamedTuple

from submissions.pdf.geometry import POINTS_PER_MILLIMETRE, Box, Kind, Page, Piece

# GOST 2.104 sets the frame 20 mm from the binding edge and 5 mm from the others, and a title block is up to 55 mm high.
_FRAME_INSET = 14 * POINTS_PER_MILLIMETRE
_FRAME_BINDING_INSET = 30 * POINTS_PER_MILLIMETRE
_TALLEST_TITLE_BLOCK = 58 * POINTS_PER_MILLIMETRE
_FRAME_SHARE = 0.85
_CORNER = 3.0

_MARGIN_SHARE = 0.19
_SAME_HEIGHT = 3.0
_ISOLATION = 1.9
"""In font sizes: no denominator or next line of a paragraph stands this far from the rest."""
_PAGE_NUMBER = re.compile(
    r"[-–—\s]*(?:(?:стр(?:аница)?|лист|с|page)\.?\s*)?(\d{1,3})(?:\s*(?:из|of|/)\s*\d{1,3})?[-–—\s]*", re.IGNORECASE
)
_NUMBER = re.compile(r"(?<![\d.,])\d{1,3}(?![\d.,])")
_WORD = re.compile(r"[^\W\d]{2}")

_Key = tuple[int, str]


class _Row(NamedTuple):
    """Text on one baseline near the top or the bottom of a page."""

    pieces: list[Piece]
    text: str
    height: int
    isolated: bool


def page_bodies(pages: Sequence[Page]) -> tuple[list[Page], bool]:
    """The pages with only their body left, and whether they were numbered."""
    unframed = [_without_frame(page) for page in pages]
    edges = [(list(_edge_rows(page, top=True)), list(_edge_rows(page, top=False))) for page, _ in unframed]
    printed = sum(1 for page in pages if page.pieces and not page.scanned)
    enough = max(2, printed / 2 - 1)
    keyed = [
        (key, row.isolated)
        for page, sides in zip(pages, edges, strict=True)
        for row in chain(*sides)
        for key in _keys(row, page.number)
    ]
    repeated = {key for key, count in Counter(key for key, _ in keyed).items() if count >= enough}
    detached = {key for key, count in Counter(key for key, isolated in keyed if isolated).items() if count >= enough}
    result = []
    offsets: Counter[int] = Counter()
    for (page, outside), sides in zip(unframed, edges, strict=True):
        rows = [row for side in sides for row in _header_or_footer(side, page.number, repeated, detached)]
        dropped = {piece for row in rows for piece in row.pieces}
        texts = [row.text for row in rows] + [piece.text for piece in outside]
        offsets.update({int(number) - page.number for text in texts for number in _NUMBER.findall(text)})
        if dropped:
            page = replace(page, pieces=tuple(piece for piece in page.pieces if piece not in dropped))
        result.append(page)
    return result, max(offsets.values(), default=0) >= max(min(2, printed - 1), printed / 2, 1)


def _without_frame(page: Page) -> tuple[Page, list[Piece]]:
    body = _framed_body(page)
    if body is None:
        return page, []
    left, bottom, right, top = body
    inside: list[Piece] = []
    outside: list[Piece] = []
    for piece in page.pieces:
        (inside if left < piece.centre < right and bottom < piece.middle < top else outside).append(piece)
    horizontals = tuple(
        rule for rule in page.horizontals if bottom + _CORNER < rule.level < top - _CORNER and rule.end > left + _CORNER
    )
    verticals = tuple(
        rule for rule in page.verticals if left + _CORNER < rule.level < right - _CORNER and rule.end > bottom + _CORNER
    )
    return replace(page, pieces=tuple(inside), horizontals=horizontals, verticals=verticals), outside


def _framed_body(page: Page) -> Box | None:
    """The box inside the frame and above its title block; None for a page with no frame."""
    sides = [rule for rule in page.verticals if rule.length > _FRAME_SHARE * page.height]
    lefts = [rule for rule in sides if rule.level - page.box[0] < _FRAME_BINDING_INSET]
    rights = [rule for rule in sides if page.box[2] - rule.level < _FRAME_BINDING_INSET]
    if not lefts or not rights:
        return None
    left, right = min(lefts), max(rights)
    if min(left.level - page.box[0], page.box[2] - right.level) > _FRAME_INSET:
        return None
    left = max(rule for rule in lefts if rule.length > left.length - 2 * _CORNER)
    bottom, top = max(left.start, right.start), min(left.end, right.end)
    title_block_tops = [
        rule.level
        for rule in page.horizontals
        if rule.level - bottom < _TALLEST_TITLE_BLOCK
        and abs(rule.end - right.level) < _CORNER
        and rule.length > min(right.level - left.level, page.height) * _FRAME_SHARE
    ]
    return left.level, max([bottom, *title_block_tops]), right.level, top


def _edge_rows(page: Page, top: bool) -> Iterator[_Row]:
    """The rows in one margin, from the edge of the page inwards."""
    edge = page.box[3] if top else page.box[1]
    pieces = sorted(
        (piece for piece in page.pieces if piece.kind is not Kind.PICTURE),
        key=lambda piece: piece.baseline,
        reverse=top,
    )
    start = 0
    while start < len(pieces) and abs((first := pieces[start]).baseline - edge) < _MARGIN_SHARE * page.height:
        end = start + 1
        while end < len(pieces) and abs(pieces[end].baseline - first.baseline) < _SAME_HEIGHT:
            end += 1
        row = sorted(pieces[start:end])
        if _is_part_of_fraction(row[0], page):
            return
        text = row[0].text + "".join(
            " " * (piece.left - previous.right > 1) + piece.text for previous, piece in pairwise(row)
        )
        isolated = end == len(pieces) or abs(pieces[end].baseline - first.baseline) > _ISOLATION * first.size
        yield _Row(row, text, round((first.baseline - edge) / _SAME_HEIGHT), isolated)
        start = end


def _is_part_of_fraction(piece: Piece, page: Page) -> bool:
    return any(
        abs(rule.level - piece.middle) < piece.size
        and rule.start < piece.centre < rule.end
        and rule.length < page.width / 3
        for rule in page.horizontals
    )


def _keys(row: _Row, page_number: int) -> list[_Key]:
    """Keys that match the row on other pages: its height, with its text relative to the page number."""
    if "=" in row.text:
        return []
    texts = [
        f"{row.text[: match.start()]}#{int(match[0]) - page_number}#{row.text[match.end() :]}"
        for match in _NUMBER.finditer(row.text)
    ]
    if _WORD.search(row.text):
        texts.append(row.text)
    return [(row.height, text) for text in texts]


def _header_or_footer(rows: list[_Row], page_number: int, repeated: set[_Key], detached: set[_Key]) -> list[_Row]:
    """The rows of a margin that are a header or footer. A gap must follow, or they may be a long table's head."""
    count = 0
    for index, row in enumerate(rows):
        keys = _keys(row, page_number)
        numeral = _PAGE_NUMBER.fullmatch(row.text)
        if repeated.isdisjoint(keys) and not (numeral and row.isolated and index == 0):
            break
        if numeral or row.isolated or not detached.isdisjoint(keys):
            count = index + 1
    return rows[:count]
