"""Recognises a page that is a technical drawing, and reads its title block and its table of parameters.

The table is cut out by its own rules: on such a page, views and dimensions defeat the reading of lines and grids.
"""

import re
from collections import defaultdict
from dataclasses import replace

from submissions.document import DrawingSheet, Table
from submissions.node_stream import plain_text
from submissions.pdf.geometry import POINTS_PER_MILLIMETRE, Page, Rule
from submissions.pdf.lines import lines_of
from submissions.pdf.ruled_tables import find_grids
from submissions.pdf.scripts import nodes_of
from submissions.pdf.tables import ruled_table

# Shares of the page. GOST 2.104 makes the title block 185 by 55 mm; printing to fit adds margins.
_TITLE_HEIGHT = 0.23
_TITLE_WIDTH = 0.66
"""Of the page's height, which is 297 mm on both an upright A4 and a level A3."""
_TABLE_TOP = 0.16
_TABLE_RIGHT = 0.12
_WIDEST_TABLE = 0.62

_LONGEST_TEXT_PAGE = 320 * POINTS_PER_MILLIMETRE
_SAME_END = 3.0
_FEWEST_TITLE_RULES = 4
_FEWEST_TABLE_RULES = 4
_DRAWING_LABEL = re.compile(r"масштаб", re.IGNORECASE)
"""The title block of a text document has no such box."""


def drawing_sheet(page: Page) -> DrawingSheet | None:
    """The page as a drawing; None unless it has a title block, and either a box for the scale or a size above A4."""
    left, bottom = page.box[2] - _TITLE_WIDTH * page.height, page.box[1] + _TITLE_HEIGHT * page.height
    if sum(rule.level > left and rule.end < bottom for rule in page.verticals) < _FEWEST_TITLE_RULES:
        return None
    pieces = (piece for piece in page.pieces if piece.text and piece.left > left and piece.baseline < bottom)
    title = tuple(plain_text(nodes_of(line)) for line in lines_of(pieces))
    is_large = max(page.width, page.height) > _LONGEST_TEXT_PAGE
    if not is_large and not _DRAWING_LABEL.search("".join("".join(title).split())):
        return None
    return DrawingSheet(page.place(page.box), title, _corner_table(page, bottom))


def _corner_table(page: Page, floor: float) -> Table | None:
    """The table in the upper right corner. The frame may serve as its top and its right side."""
    alike: dict[int, list[Rule]] = defaultdict(list)
    for rule in sorted(page.horizontals, key=lambda rule: rule.start):
        is_at_edge = page.box[2] - rule.end < _TABLE_RIGHT * page.width
        if is_at_edge and rule.level > floor and rule.length < _WIDEST_TABLE * page.width:
            start = round(rule.start)
            alike[next((near for near in range(start - 2, start) if near in alike), start)].append(rule)
    rows = max(alike.values(), key=len, default=[])
    if len(rows) < _FEWEST_TABLE_RULES:
        return None
    left, right, low = rows[0].start, max(rule.end for rule in rows), min(rule.level for rule in rows)
    walls = [r for r in page.verticals if left - _SAME_END < r.level < right - _SAME_END and r.end > low + _SAME_END]
    high = max([*(r.level for r in rows), *(r.end for r in walls if abs(r.level - left) < _SAME_END)])
    if page.box[3] - high > _TABLE_TOP * page.height:
        return None
    across = [Rule(level, left, right) for level in (high, *(rule.level for rule in rows))]
    down = [Rule(rule.level, max(rule.start, low), min(rule.end, high)) for rule in walls if rule.start < high]
    grids = find_grids(across, [*down, Rule(right, low, high)])
    words = tuple(piece for piece in page.pieces if piece.text)
    return ruled_table(grids[-1], replace(page, pieces=words, horizontals=()))[0] if grids else None
