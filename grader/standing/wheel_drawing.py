"""The drawing that comes with a note: taking it out of the document, and comparing its table with the note."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from grader.results import DoubtKind, FileFailure, Ground, GroundKind, Line, NoteResult, Standing
from grader.wording.messages import message
from reference.model.course import Course
from reference.model.drawings import DrawnParameter, PartDrawing
from reference.model.tables import Value
from submissions.document import Anchor, Block, Cell, Document, DrawingSheet, Node, Paragraph, Place, Table
from submissions.statements.letters import fold_prose
from submissions.statements.linear import decode, encode, plain
from submissions.statements.terms import Number
from submissions.statements.tokens import tokenize

FEWEST_PARAMETERS = 3
"""A table that names fewer of the course's parameters is some other table."""
FINEST_DIGIT = 1e-3

_STANDARD = re.compile(r"(?:по\s*)?(?:ГОСТ|ISO|СТ СЭВ)[\sР]*[\d.]+(?:\s*[-–−]\s*\d+)?")
_GRADES = re.compile(r"\d\d? ?[-–−] ?\d\d? ?[-–−] ?\d")
_DEGREE_SIGN = re.compile(r"(?<=\d)[^\d\s.,'\"\ue000-\ue005](?= ?\d\d?')")
"""The symbol fonts of drafting programs give it the code of some letter."""
_DESIGNER = re.compile(r"Разраб\w*\.?\s*(Студент(?:ка)? \d+|(?!Колес|Лит|Масс)[А-ЯЁ][а-яё]{2,}(?:-[А-ЯЁ][а-яё]+)?)")

_Page = tuple[str, int | None]


@dataclass(frozen=True)
class DrawingEntry:
    """One of the course's parameters, as one sheet gives it."""

    step: str
    number: Number | None
    """None where the table lacks it, leaves it blank or cannot be read."""
    line: Line | None
    sheet: Place


@dataclass(frozen=True)
class DrawingRow:
    step: str
    drawn: float | None
    stated: float | None
    agrees: bool | None
    """None where the drawing or the note gives no value."""
    line: Line | None
    """The row of the drawing's table."""


def split_drawing(document: Document, course: Course) -> tuple[Document, tuple[DrawingEntry, ...]]:
    """The document without the sheets that draw the course's part, and what their tables say.

    There are no entries if there is no such sheet, and no blocks are left of a file that holds nothing else.
    """
    part = course.part_drawing
    entries = tuple(entry for sheet in document.sheets for entry in _entries(sheet, part)) if part else ()
    pages = {_page(entry.sheet) for entry in entries}
    if not pages:
        return document, ()
    rest = replace(
        document,
        blocks=tuple(kept for block in document.blocks if (kept := _without(block, pages))),
        unseen=tuple(item for item in document.unseen if _page(item.place) not in pages),
        artwork=tuple(item for item in document.artwork if _page(item.place) not in pages),
        sheets=tuple(sheet for sheet in document.sheets if _page(sheet.place) not in pages),
    )
    return rest, entries


def compare_drawing(entries: Sequence[DrawingEntry], stated: Mapping[str, Value], course: Course) -> list[DrawingRow]:
    """A row for each of the course's parameters, or none without a drawing. `stated` are the note's values by step.

    Of several sheets the one that agrees best is taken: another may show the wheel of the open drive.
    """
    parameters = {p.step: p for p in course.part_drawing.parameters} if course.part_drawing else {}
    sheets = (
        [_row(entry, stated.get(entry.step), parameters[entry.step]) for entry in sheet]
        for _, sheet in groupby(entries, lambda entry: entry.sheet)
    )
    return max(sheets, key=lambda rows: sum(row.agrees is True for row in rows), default=[])


def as_drawing_alone(result: NoteResult, document: Document) -> NoteResult:
    """The result of a file that holds only the drawing. `document` is that file before `split_drawing`."""
    signed = _DESIGNER.search("\n".join(line for sheet in document.sheets for line in sheet.title_block))
    identity = replace(result.identity, student=result.identity.student or (signed[1] if signed else None))
    alone = Ground(GroundKind.DRAWING, Standing.UNDECIDED, message("drawing.alone"), doubt=DoubtKind.DRAWING_ALONE)
    score = replace(result.score, grounds=(alone,))
    return replace(result, identity=identity, score=score, observations=(alone,), doubts=(alone.as_doubt,), remarks=())


def is_drawing_alone(result: NoteResult | FileFailure) -> bool:
    return isinstance(result, NoteResult) and any(doubt.kind is DoubtKind.DRAWING_ALONE for doubt in result.doubts)


def _entries(sheet: DrawingSheet, part: PartDrawing) -> Iterator[DrawingEntry]:
    if sheet.table is None or re.search(part.other_parts, fold_prose(" ".join(sheet.title_block))):
        return
    rows = [filled for row in sheet.table.rows if (filled := [cell for cell in row if cell])]
    found = {
        parameter: next((row for row in rows if re.search(parameter.label, fold_prose(_text(row[0])))), None)
        for parameter in part.parameters
    }
    if sum(row is not None for row in found.values()) >= min(FEWEST_PARAMETERS, len(found)):
        for parameter, row in found.items():
            number = _number(_text(row[-1])) if row and len(row) > 1 else None
            yield DrawingEntry(parameter.step, number, _line(row, sheet) if row else None, sheet.place)


def _text(cell: Cell) -> str:
    return " ".join(encode(paragraph.nodes) for paragraph in cell)


def _line(row: Sequence[Cell], sheet: DrawingSheet) -> Line:
    text = " ".join(map(_text, row))
    places = tuple(replace(paragraph.place, part=sheet.place.part) for cell in row for paragraph in cell)
    return Line(plain(text), decode(text), places)


def _number(text: str) -> Number | None:
    """A symbol such as `z₂` gives none. A grade such as `8-7-7-В` gives its first figure."""
    text = _DEGREE_SIGN.sub("°", _STANDARD.sub("", text)).strip().lstrip("⌀ФфÇ")
    numbers = [token.number for token in tokenize(text) if token.number]
    return numbers[0] if len(numbers) == 1 or (numbers and _GRADES.match(text)) else None


def _row(entry: DrawingEntry, value: Value | None, parameter: DrawnParameter) -> DrawingRow:
    drawn, stated = entry.number, _as_number(value)
    if drawn is None or stated is None:
        return DrawingRow(entry.step, drawn.value if drawn else None, stated, None, entry.line)
    leeway = 0.0 if parameter.exact else max(_rounding(drawn.last_digit), _rounding(_last_digit(stated)))
    return DrawingRow(entry.step, drawn.value, stated, abs(drawn.value - stated) <= leeway + 1e-9, entry.line)


def _as_number(value: Value | None) -> float | None:
    if isinstance(value, str):
        return float(leading[0]) if (leading := re.match(r"\d+", value)) else None
    return None if value is None else float(value)


def _last_digit(value: float) -> float:
    return next((10.0**-places for places in range(3) if round(value, places) == value), FINEST_DIGIT)


def _rounding(last_digit: float) -> float:
    """Decimals and minutes are cut off as often as rounded; a whole number is rounded."""
    return min(last_digit, 0.5)


def _page(place: Place) -> _Page:
    return place.part, place.page


def _without(block: Block, pages: set[_Page]) -> Block | None:
    """A paragraph or a table may have been run on from one page to the next."""
    if isinstance(block, Paragraph):
        return _paragraph_without(block, pages)
    rows = tuple(
        tuple(tuple(kept for paragraph in cell if (kept := _paragraph_without(paragraph, pages))) for cell in row)
        for row in block.rows
    )
    if rows == block.rows:
        return block
    return Table(left, block.place) if (left := tuple(row for row in rows if any(row))) else None


def _paragraph_without(paragraph: Paragraph, pages: set[_Page]) -> Paragraph | None:
    place, first = paragraph.place, None
    nodes: list[Node] = []
    for node in paragraph.nodes:
        place = node.place if isinstance(node, Anchor) else place
        if _page(place) not in pages:
            first = first or place
            nodes.append(node)
    return replace(paragraph, nodes=tuple(nodes), place=first) if first else None
