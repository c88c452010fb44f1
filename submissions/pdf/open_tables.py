"""Finds the tables that have no vertical rules, by the blank gutters that run down between their columns."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from submissions.pdf.geometry import Kind, Piece, Rule
from submissions.pdf.lines import Line, line_of

# Shares of the font size.
_CELL_GAP = 0.75
_NARROWEST_GUTTER = 0.4
_ROW_GAP = 2.0
_WRAP_GAP = 0.6
_RULED_WRAP_GAP = 1.2

_FEWEST_COLUMNS = 3
"""Two columns are more often a list or numbered formulas; they count only with a rule across them."""

Span = tuple[float, float]


@dataclass(frozen=True, slots=True)
class OpenTable:
    lines: range
    columns: tuple[Span, ...]
    rows: tuple[tuple[tuple[Line, ...], ...], ...]


def find_open_tables(lines: Sequence[Line], rules: Sequence[Rule]) -> list[OpenTable]:
    tables: list[OpenTable] = []
    spans = [_spans(line) for line in lines]
    floor = index = 0
    while index < len(lines):
        table = _grown_from(index, floor, lines, spans, rules) if len(spans[index]) > 1 else None
        if table is None:
            index += 1
        else:
            tables.append(table)
            floor = index = table.lines.stop
    return tables


def _spans(line: Line) -> list[Span]:
    return _united([(piece.left, piece.right) for piece in line.pieces], _CELL_GAP * line.size)


def _united(spans: list[Span], gap: float) -> list[Span]:
    result: list[Span] = []
    for left, right in sorted(spans):
        if result and left - result[-1][1] < gap:
            result[-1] = result[-1][0], max(right, result[-1][1])
        else:
            result.append((left, right))
    return result


def _grown_from(
    seed: int, floor: int, lines: Sequence[Line], spans: list[list[Span]], rules: Sequence[Rule]
) -> OpenTable | None:
    if _has_formula(lines[seed]):
        return None
    columns, size = spans[seed], lines[seed].size
    crossing = [rule for rule in rules if rule.start < columns[0][1] and rule.end > columns[-1][0]]
    ends = []
    for step, limit in ((1, len(lines)), (-1, floor - 1)):
        end = seed
        for index in range(seed + step, limit, step):
            upper, lower = lines[min(index, end)], lines[max(index, end)]
            words = [(piece.left, piece.right) for piece in lines[index].pieces]
            widened = _united(columns + words, _NARROWEST_GUTTER * size)
            if len(widened) > len(columns):
                widened = _united(columns + spans[index], _NARROWEST_GUTTER * size)
            if _has_formula(lines[index]) or not _keeps_apart(columns, widened):
                break
            single = len(spans[index]) == 1 and sum(_holds(column, words) for column in widened) == 1
            if upper.box[1] - lower.box[3] > (_WRAP_GAP if single else _ROW_GAP) * size:
                break
            if single and _ruled_between(upper, lower, crossing):
                break
            columns, end = widened, index
        ends.append(end)
    last, first = ends
    # A short line under the first column, or over it, is prose unless a rule closes the table beyond it.
    while last > seed and lines[last].box[2] <= columns[0][1] and not _ruled_near(lines[last], crossing):
        last -= 1
    while first < seed and lines[first].box[2] <= columns[0][1]:
        first += 1
    block = lines[first : last + 1]
    ruled = any(_ruled_near(line, crossing) for line in block)
    if len(columns) < _FEWEST_COLUMNS - ruled or not _is_tabular(block, columns):
        return None
    return OpenTable(range(first, last + 1), tuple(columns), _rows(block, columns, crossing))


def _has_formula(line: Line) -> bool:
    return any("=" in piece.text or piece.kind is Kind.PICTURE for piece in line.pieces)


def _holds(column: Span, spans: list[Span]) -> bool:
    return any(column[0] <= left <= column[1] for left, _ in spans)


def _keeps_apart(columns: list[Span], widened: list[Span]) -> bool:
    return sum(_holds(column, columns) for column in widened) == len(columns)


def _ruled_between(upper: Line, lower: Line, rules: list[Rule]) -> bool:
    return any(lower.baseline < rule.level < upper.baseline for rule in rules)


def _ruled_near(line: Line, rules: list[Rule]) -> bool:
    return any(0 < line.baseline - rule.level < _RULED_WRAP_GAP * line.size for rule in rules)


def _is_tabular(block: Sequence[Line], columns: list[Span]) -> bool:
    filled = [line for line in block if sum(map(bool, _split(line, columns))) >= max(2, 0.6 * len(columns))]
    numbers = any(piece.text[:1].isdigit() and piece.left > columns[0][1] for line in block for piece in line.pieces)
    return len(filled) > 1 and numbers


def _split(line: Line, columns: list[Span]) -> list[list[Piece]]:
    starts = [left for left, _ in columns]
    cells: list[list[Piece]] = [[] for _ in columns]
    for piece in line.pieces:
        cells[max(bisect_right(starts, piece.centre) - 1, 0)].append(piece)
    return cells


def _rows(block: Sequence[Line], columns: list[Span], rules: list[Rule]) -> tuple[tuple[tuple[Line, ...], ...], ...]:
    rows: list[list[list[Line]]] = []
    for upper, line in pairwise([block[0], *block]):
        cells = _split(line, columns)
        if not rows or _ruled_between(upper, line, rules) or _starts_row(cells, rows[-1], upper, line):
            rows.append([[] for _ in columns])
        for cell, pieces in zip(rows[-1], cells, strict=True):
            if pieces:
                cell.append(line_of(pieces, line.baseline, line.size))
    return tuple(tuple(tuple(cell) for cell in row) for row in rows)


def _starts_row(cells: list[list[Piece]], row: list[list[Line]], upper: Line, line: Line) -> bool:
    clashes = [pieces for pieces, cell in zip(cells, row, strict=True) if pieces and cell]
    if any(pieces[0].text[:1].isdigit() for pieces in clashes) and len(clashes) > 1:
        return True
    if clashes and upper.box[1] - line.box[3] > _WRAP_GAP * line.size and sum(map(bool, cells)) > 1:
        return True
    return bool(cells[0] and row[0]) and all(cells)
