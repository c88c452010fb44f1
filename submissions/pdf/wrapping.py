"""Decides whether a printed line continues the one before it, and what stands at the seam."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from submissions.pdf.geometry import ASCENT, DESCENT, Kind
from submissions.pdf.lines import Line
from submissions.pdf.printed_lines import CONTENTS_ENTRY, PrintedLine

# Shares of the font size.
_ALIGNED = 0.4
_OFF_CENTRE = 2.0
_FIT_SLACK = 0.6
_DEEPEST_INDENT = 5.5
_PARAGRAPH_GAP = 0.22
_SENTENCE_GAP = 0.9
_FORMULA_GAP = 3.0
_USUAL_PITCH = 1.25
_LETTER_WIDTH = 0.9
_WORD_SPACE = 0.2

_PROSE_WORDS = 3
_MARGIN_SHARE = 0.05
_OVERFULL_SHARE = 0.02
_NEARLY_FULL = 0.7
_LONGEST_PREPOSITION = 2

_OPERATORS = "=≈+−-–×·∙⋅*∗"
_CLOSING = ".,;:)]°%»^"
_OPENING = "(/[«-…·"
_OPEN_END = re.compile(r"[=≈+−×·∙⋅*∗(]$|[\d)§] ?[-–/]$")
_OPEN_START = re.compile(r"[=≈+×·∙⋅∗]")
_NEW_STATEMENT = re.compile(r"(?:(?:sin|cos|tg|tan) )?[^\s\d=][^\s=]{0,11} ?=")
_LONE_SYMBOL = re.compile(r"\[?[^\W\d]\w{0,4}[\^\]]{0,3}(?:\([\w.,]+\)\^?)? ?=")
_BARE_VALUE = r"[^\s=]+ ?= ?[\d.,]+(?: [^\s=]+)?"
_BARE_VALUES = re.compile(rf"(?:{_BARE_VALUE}[,;] ){{0,6}}{_BARE_VALUE}\.")
_LIST_ITEM = re.compile(r"[•▪●◦]|(?:\d{1,2}|[а-я])\)\s|\d{1,2}(?:\.\d{1,2})*\.\s+[А-ЯЁ]|\d(?:\.\d+)+\s+[А-ЯЁ][а-я]{4}")
_DASH_ITEM = re.compile(r"[-–—]\s")
_PROSE_WORD = re.compile(r"[А-яЁё][а-яё]{3,}")
_SENTENCE_START = re.compile(r"[А-ЯЁ](?:[а-яё]{3}|[а-яё]{0,2} [а-яё]{3})")
_SENTENCE_MIDDLE = re.compile(r"[а-яё]{2}|[а-яё] [а-яё]")
_UNFINISHED = re.compile(r"(?:[,;]|[а-яё]{4}|\b(?:и|или|что|где|при|как|то))$")
_SECTION_NUMBER = re.compile(r"\d+(\.\d+)*\.?\s")


@dataclass(frozen=True, slots=True)
class Column:
    """The margins and line pitch of running text, or of a table cell."""

    left: float
    right: float
    pitch: float = _USUAL_PITCH
    """From one baseline of a paragraph to the next, in font sizes."""
    cell: bool = False


def measure_column(lines: Sequence[PrintedLine]) -> Column:
    """The margins and line pitch of the prose among lines from pages of one format. Formulas may stick out."""
    prose = [item for item in lines if len(_PROSE_WORD.findall(item.text)) >= _PROSE_WORDS]
    boxes = [item.line.box for item in prose or lines]
    lefts = Counter(round(box[0]) for box in boxes)
    left = min((left for left, count in lefts.items() if count > _MARGIN_SHARE * len(boxes)), default=min(lefts))
    right = sorted(box[2] for box in boxes)[-1 - int(_OVERFULL_SHARE * len(boxes))]
    # Where no line is full, the right margin is taken to be no more than twice the left.
    page = lines[0].page.box
    right = max(right, page[2] - 2 * (left - page[0]))
    pitches = [
        _pitch(upper.line, lower.line)
        for upper, lower in pairwise(lines)
        if upper.page is lower.page
        and _is_mid_sentence(upper, lower)
        and upper.line.box[2] + _first_word_width(lower.line) + upper.line.size > right
    ]
    return Column(left, right, median(pitches) if pitches else _USUAL_PITCH)


def continues(upper: PrintedLine, lower: PrintedLine, column: Column) -> bool:
    above, below = upper.line, lower.line
    if upper.heading != lower.heading or _is_picture(above) or _is_picture(below):
        return False
    same_page = upper.page.number == lower.page.number
    extra = _pitch(above, below) - column.pitch if same_page else 0.0
    if upper.heading:
        alike = abs(above.size - below.size) < _FIT_SLACK and not _SECTION_NUMBER.match(lower.text)
        return alike and same_page and extra < _PARAGRAPH_GAP and _is_full(above, below, column, centred=True)
    if _is_broken_formula(upper, lower):
        return extra < _FORMULA_GAP
    if _starts_afresh(upper, lower):
        return False
    if column.cell:
        return _is_full(above, below, column, centred=True) and _wraps_in_cell(upper, lower, column)
    if _is_mid_sentence(upper, lower) and extra < _SENTENCE_GAP:
        nearly_full = above.box[2] - above.box[0] > _NEARLY_FULL * (column.right - column.left)
        return nearly_full or _is_full(above, below, column, centred=False)
    if extra > _PARAGRAPH_GAP or (not same_page and upper.text[-1] in ".:" and not lower.text[0].islower()):
        return False
    if _is_centred(above, column) and _is_centred(below, column) and below.box[0] > column.left + above.size:
        prose_then_formula = _is_formula(lower) and not _is_formula(upper)
        return not prose_then_formula and upper.text[-1] not in ".:" and _is_full(above, below, column, centred=True)
    displayed = _is_formula(upper) and above.box[0] > column.left + _DEEPEST_INDENT * above.size
    at_margin = below.box[0] < column.left + _ALIGNED * below.size
    return at_margin and not displayed and _is_full(above, below, column, centred=False)


def seam(upper: PrintedLine, lower: PrintedLine, column: Column) -> tuple[bool, str]:
    """Whether the upper line's last character goes, and what is put between the lines."""
    before, last, first = upper.text[-2:-1], upper.text[-1], lower.text[0]
    if last in _OPERATORS and last == first:  # Russian typesetting repeats the sign at which a formula is broken.
        return True, ""
    if last == "-" and before.isalpha() and first.isalpha():
        return before.islower() and first.islower(), ""
    tight = first in _CLOSING or (last in _OPENING and before != " ") or _is_cut_word(upper, column)
    return False, "" if tight else " "


def _pitch(above: Line, below: Line) -> float:
    """The distance between the baselines in font sizes, less the room that tall formulas take."""
    depth = above.baseline - above.box[1] - DESCENT * above.size
    height = below.box[3] - below.baseline - ASCENT * below.size
    tall = sum(excess for excess in (depth, height) if excess > DESCENT * above.size)
    return (above.baseline - below.baseline - tall) / max(above.size, below.size)


def _is_picture(line: Line) -> bool:
    return all(piece.kind is Kind.PICTURE for piece in line.pieces)


def _is_formula(line: PrintedLine) -> bool:
    return ("=" in line.text or "§" in line.text) and len(_PROSE_WORD.findall(line.text)) < 2


def _is_mid_sentence(upper: PrintedLine, lower: PrintedLine) -> bool:
    return upper.text[-1] not in ".:;" and not _is_formula(upper) and bool(_SENTENCE_MIDDLE.match(lower.text))


def _is_broken_formula(upper: PrintedLine, lower: PrintedLine) -> bool:
    last, first = upper.text[-1], lower.text[0]
    if _OPEN_START.match(first):
        return "=" in upper.text or last == first or (first == "=" and last != ".")
    # A student may leave a calculation without its result, and go on to the next sentence or formula.
    fresh = _PROSE_WORD.match(lower.text) or (last in "=-–" and _LONE_SYMBOL.match(lower.text))
    return "=" in upper.text and bool(_OPEN_END.search(upper.text)) and not fresh


def _starts_afresh(upper: PrintedLine, lower: PrintedLine) -> bool:
    """Whether the wording alone shows that the lower line begins a list item, a statement or a sentence."""
    last = upper.text[-1]
    if _LIST_ITEM.match(lower.text) or CONTENTS_ENTRY.search(upper.text):
        return True
    if _DASH_ITEM.match(lower.text):
        return last in ".,;:"
    if not _NEW_STATEMENT.match(lower.text):
        return _is_formula(upper) and last not in ".,;" and bool(_SENTENCE_START.match(lower.text))
    if last == ":":
        return _is_formula(lower) and not _BARE_VALUES.fullmatch(lower.text)
    return _is_formula(upper) and not _UNFINISHED.search(upper.text)


def _is_centred(line: Line, column: Column) -> bool:
    return abs((line.box[0] + line.box[2]) - (column.left + column.right)) / 2 < _OFF_CENTRE * line.size


def _first_word_width(line: Line) -> float:
    """The width up to the first typed space, or in a line without any, up to the first wide gap."""
    typed = any(piece.space_after or piece.space_before for piece in line.pieces)
    for first, second in pairwise(line.pieces):
        if typed:
            ends = first.space_after or second.space_before
        else:
            ends = second.left - first.right > _WORD_SPACE * line.size and len(first.text + second.text) > 2
        # A preposition may be tied to the next word.
        if ends and not (first is line.pieces[0] and len(first.text) <= _LONGEST_PREPOSITION):
            return first.right - line.box[0]
    return line.box[2] - line.box[0]


def _is_full(above: Line, below: Line, column: Column, centred: bool) -> bool:
    """True if the first word of the lower line would not have fitted on the upper."""
    room = column.right - above.box[2] + (above.box[0] - column.left) * centred
    return room < _first_word_width(below) + _FIT_SLACK * above.size


def _is_cut_word(upper: PrintedLine, column: Column) -> bool:
    """True if the line is one word that fills its column, and so was cut at the last letter that fits."""
    line = upper.line
    room = (column.right - column.left) - (line.box[2] - line.box[0])
    return " " not in upper.text and not line.pieces[-1].space_after and room < _LETTER_WIDTH * line.size


def _wraps_in_cell(upper: PrintedLine, lower: PrintedLine, column: Column) -> bool:
    """True if the lower line continues the upper in a cell, and is not the next of a list of numbers or symbols."""
    if _is_cut_word(upper, column) and lower.text.isdigit():
        return len(lower.text) < len(upper.text) - 1
    return upper.text[-1] in ",-" or bool(re.match("[а-яё(]", lower.text) or re.search("[а-яё]{3}$", upper.text))
