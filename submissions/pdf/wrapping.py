"""Decides whether a printed line continues the one before it, and what stands at the seam."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from submissions.document import Nodes, Place, Subscript, Superscript, Text
from submissions.pdf.geometry import ASCENT, DESCENT, Kind, Page
from submissions.pdf.lines import Line
from submissions.pdf.scripts import nodes_of

# Shares of the font size.
_ALIGNED = 0.4
_FIT_SLACK = 0.6
_DEEPEST_INDENT = 5.5
_PARAGRAPH_GAP = 0.22
_SENTENCE_GAP = 0.9
_FORMULA_GAP = 3.0
_USUAL_PITCH = 1.25
_LETTER_WIDTH = 0.9

_LARGER = 1.12
_SHORTEST_HEADING = 4
_LONGEST_HEADING = 160
_PROSE_WORDS = 3

OPERATORS = "=≈+−-–×·∙⋅*"
_OPEN_END = re.compile(r"[=≈+−×·∙⋅*(]$|[\d)§] ?[-–/]$")
_OPEN_START = re.compile(r"[=≈×·∙⋅+]")
_NEW_STATEMENT = re.compile(r"(?:(?:sin|cos|tg|tan) )?[^\s\d=][^\s=]{0,11} ?=")
_BARE_VALUES = re.compile(r"(?:[^\s=]+ ?= ?[\d.,]+(?: [^\s=]+)?[,;] )*[^\s=]+ ?= ?[\d.,]+(?: [^\s=]+)?\.")
_LIST_ITEM = re.compile(
    r"[•▪●◦]|[-–—]\s|(?:\d{1,2}|[а-я])\)\s|\d{1,2}(?:\.\d{1,2})*\.\s+[А-ЯЁ]|\d(?:\.\d+)+\s+[А-ЯЁ][а-я]{4}"
)
_PROSE_WORD = re.compile(r"[А-яЁё][а-яё]{3,}")
_SENTENCE_START = re.compile(r"[А-ЯЁ](?:[а-яё]{3}|[а-яё]{0,2} [а-яё]{3})")
_UNFINISHED = re.compile(r"(?:[,;]|[а-яё]{4}| и)$")
_SECTION_NUMBER = re.compile(r"\d+(\.\d+)*\.?\s")
_CONTENTS_ENTRY = re.compile(r"(\. ?){5}\s*\d+$")
_CLOSE_BEFORE = ".,;:)]°%»"


@dataclass(frozen=True, slots=True)
class PrintedLine:
    line: Line
    nodes: Nodes
    text: str
    """The baseline's characters, with § for each fraction or root, and ^ for each script."""
    place: Place
    heading: bool


@dataclass(frozen=True, slots=True)
class Column:
    """The room in which lines were set."""

    left: float
    right: float
    pitch: float = _USUAL_PITCH
    """From one baseline of a paragraph to the next, in font sizes."""
    cell: bool = False


def printed(line: Line, page: Page, body_size: float | None = None) -> PrintedLine:
    """Without `body_size` the line is in a table, where nothing is a heading."""
    nodes = nodes_of(line)
    text = "".join(
        node.text if isinstance(node, Text) else "^" if isinstance(node, Subscript | Superscript) else "§"
        for node in nodes
    )
    heading = body_size is not None and _is_heading(line, text, body_size)
    return PrintedLine(line, nodes, text, page.place(line.box), heading)


def _is_heading(line: Line, text: str, body_size: float) -> bool:
    words = [piece for piece in line.pieces if piece.size > 0.8 * line.size and piece.text[:1].isalpha()]
    marked = sum(len(word.text) for word in words if word.bold or word.size > _LARGER * body_size)
    # A symbol in a heading is often left plain.
    if marked < _SHORTEST_HEADING or sum(len(word.text) for word in words) - marked > marked // 10:
        return False
    return "=" not in text and len(text) <= _LONGEST_HEADING and not _CONTENTS_ENTRY.search(text)


def measure_column(lines: Sequence[PrintedLine], page: Page) -> Column:
    """The margins and line pitch of the prose on pages like this one. Wide formulas may stick out of them."""
    prose = [item.line for item in lines if len(_PROSE_WORD.findall(item.text)) >= _PROSE_WORDS]
    boxes = [line.box for line in prose or [item.line for item in lines]] or [page.box]
    lefts = Counter(round(box[0]) for box in boxes)
    left = min((left for left, count in lefts.items() if count > len(boxes) / 20), default=min(lefts))
    right = sorted(box[2] for box in boxes)[-1 - len(boxes) // 50]
    # Where no line is full, the right margin is taken to be no more than twice the left.
    right = max(right, page.box[2] - 2 * (left - page.box[0]))
    pitches = [
        _pitch(upper.line, lower.line)
        for upper, lower in pairwise(lines)
        if upper.place.page == lower.place.page
        and _is_mid_sentence(upper, lower)
        and upper.line.box[2] + _first_word_width(lower.line) + upper.line.size > right
    ]
    return Column(left, right, median(pitches) if pitches else _USUAL_PITCH)


def continues(upper: PrintedLine, lower: PrintedLine, column: Column) -> bool:
    above, below = upper.line, lower.line
    if upper.heading != lower.heading or _is_picture(above) or _is_picture(below):
        return False
    same_page = upper.place.page == lower.place.page
    extra = _pitch(above, below) - column.pitch if same_page else 0.0
    if upper.heading:
        alike = abs(above.size - below.size) < _FIT_SLACK and not _SECTION_NUMBER.match(lower.text)
        return alike and same_page and extra < _PARAGRAPH_GAP and _is_full(above, below, column, centred=True)
    if _is_broken_formula(upper, lower):
        return extra < _FORMULA_GAP
    if _LIST_ITEM.match(lower.text) and not (lower.text[0] in "-–—" and upper.text[-1:] not in ".,;:"):
        return False
    if _CONTENTS_ENTRY.search(upper.text) or _is_new_statement(upper, lower, column):
        return False
    if not same_page and upper.text[-1:] in ".:" and not lower.text[:1].islower():
        return False
    if extra > (_SENTENCE_GAP if _is_mid_sentence(upper, lower) else _PARAGRAPH_GAP) and not column.cell:
        return False
    if column.cell:
        return _is_full(above, below, column, centred=True) and _wraps_in_cell(upper, lower, column)
    if _is_centred(above, column) and _is_centred(below, column) and below.box[0] > column.left + above.size:
        prose_then_formula = _is_formula(lower) and not _is_formula(upper)
        return not prose_then_formula and upper.text[-1:] not in ".:" and _is_full(above, below, column, centred=True)
    return _is_aligned(upper, lower, column) and _is_full(above, below, column, centred=False)


def seam(upper: PrintedLine, lower: PrintedLine, column: Column) -> tuple[bool, str]:
    """Whether the upper line's last character goes, and what is put between the lines."""
    last, first = upper.text[-1:], lower.text[:1]
    if last in OPERATORS and last == first:  # Russian typesetting repeats the sign at which a formula is broken.
        return True, ""
    if last == "-" and upper.text[-2:-1].isalpha() and first.isalpha():
        return first.islower() and upper.text[-2].islower(), ""
    if first in _CLOSE_BEFORE or first == "^" or _is_cut_word(upper, column):
        return False, ""
    return False, "" if last in "(/[«-…·" and upper.text[-2:-1] != " " else " "


def _pitch(above: Line, below: Line) -> float:
    """The distance between the baselines in font sizes, less the room that tall formulas take."""
    depth = max(above.baseline - above.box[1] - DESCENT * above.size, 0)
    height = max(below.box[3] - below.baseline - ASCENT * below.size, 0)
    tall = sum(excess for excess in (depth, height) if excess > DESCENT * above.size)
    return (above.baseline - below.baseline - tall) / max(above.size, below.size)


def _is_picture(line: Line) -> bool:
    return all(piece.kind is Kind.PICTURE for piece in line.pieces)


def _is_formula(line: PrintedLine) -> bool:
    return ("=" in line.text or "§" in line.text) and len(_PROSE_WORD.findall(line.text)) < 2


def _is_mid_sentence(upper: PrintedLine, lower: PrintedLine) -> bool:
    return upper.text[-1:] not in ".:;" and not _is_formula(upper) and bool(re.match("[а-яё]{2}", lower.text))


def _is_broken_formula(upper: PrintedLine, lower: PrintedLine) -> bool:
    if _OPEN_START.match(lower.text):
        return (
            "=" in upper.text or upper.text[-1:] == lower.text[0] or (lower.text[0] == "=" and upper.text[-1:] != ".")
        )
    fresh = _PROSE_WORD.match(lower.text) or (
        upper.text[-1:] != "=" and _NEW_STATEMENT.match(lower.text) and upper.text[-1:] in "-–"
    )
    return "=" in upper.text and bool(_OPEN_END.search(upper.text)) and not fresh


def _is_new_statement(upper: PrintedLine, lower: PrintedLine, column: Column) -> bool:
    if not _NEW_STATEMENT.match(lower.text):
        return _is_formula(upper) and upper.text[-1] not in ".,;" and bool(_SENTENCE_START.match(lower.text))
    if upper.text[-1] == ":":
        return _is_formula(lower) and not _BARE_VALUES.fullmatch(lower.text)
    return column.cell or (_is_formula(upper) and not _UNFINISHED.search(upper.text))


def _is_centred(line: Line, column: Column) -> bool:
    return abs((line.box[0] + line.box[2]) - (column.left + column.right)) / 2 < 2 * line.size


def _is_aligned(upper: PrintedLine, lower: PrintedLine, column: Column) -> bool:
    """Whether the lower line starts where a wrapped line would: at the margin, or under the text of a list item."""
    above, below = upper.line, lower.line
    tolerance = _ALIGNED * below.size
    if above.box[0] > column.left + _DEEPEST_INDENT * above.size and _is_formula(upper):
        return False
    if below.box[0] < column.left + tolerance:
        return True
    if below.box[0] > column.left + 2 * _DEEPEST_INDENT * below.size or _is_formula(lower):
        return False
    return _is_mid_sentence(upper, lower) and any(
        piece.left > below.box[0] - tolerance and piece.left < below.box[0] + 3 * below.size
        for piece in above.pieces[:3]
    )


def _first_word_width(line: Line) -> float:
    """An inline formula is often not broken, so the word lasts until a typed space if the line has any."""
    typed = any(piece.space_after or piece.space_before for piece in line.pieces)
    right = line.box[2]
    for first, second in pairwise(line.pieces):
        gap = second.left - first.right > 0.2 * line.size and (first.text.isalpha() or second.text.isalpha())
        if (first.space_after or second.space_before) if typed else gap and len(first.text + second.text) > 2:
            short = len(first.text) <= 2 and first is line.pieces[0]  # A preposition may be tied to the next word.
            if not short:
                right = first.right
                break
    return right - line.box[0]


def _is_full(above: Line, below: Line, column: Column, centred: bool) -> bool:
    room = column.right - above.box[2] + (above.box[0] - column.left) * centred
    return room < _first_word_width(below) + _FIT_SLACK * above.size


def _is_cut_word(upper: PrintedLine, column: Column) -> bool:
    """A word wider than its column is cut at the last letter that fits."""
    line = upper.line
    room = (column.right - column.left) - (line.box[2] - line.box[0])
    return " " not in upper.text and not line.pieces[-1].space_after and room < _LETTER_WIDTH * line.size


def _wraps_in_cell(upper: PrintedLine, lower: PrintedLine, column: Column) -> bool:
    """Numbers and symbols are often listed down a cell, and its narrowness makes every line look full."""
    if _is_cut_word(upper, column) and lower.text.isdigit():
        return len(lower.text) < len(upper.text) - 1
    return upper.text[-1] in ",-" or bool(re.match("[а-яё(]", lower.text) or re.search("[а-яё]{3}$", upper.text))
