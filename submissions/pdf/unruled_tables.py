"""Finds the tables that have no vertical rules, by the blank gutters that run down between their columns."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from submissions.pdf.geometry import Kind, Piece
from submissions.pdf.lines import PageLine, line_of

# Shares of the font size.
_CELL_GAP = 0.75
_NARROWEST_GUTTER = 0.4
_ROW_GAP = 2.0
_WRAP_GAP = 0.6
_RULE_DEPTH = 1.2

_FEWEST_COLUMNS = 3
"""Two columns are more often a list or numbered formulas; they count only with a rule across them."""
_FILLED_SHARE = 0.6
_LONGEST_TABLE = 400

Span = tuple[float, float]
Row = tuple[tuple[PageLine, ...], ...]


@dataclass(frozen=True, slots=True)
class UnruledTable:
    lines: range
    columns: tuple[Span, ...]
    rows: tuple[Row, ...]


def find_unruled_tables(lines: Sequence[PageLine]) -> list[UnruledTable]:
    """The tables among these lines, in order. The lines, and so a table, may run over several pages."""
    tables: list[UnruledTable] = []
    floor = index = 0
    while index < len(lines):
        if len(_spans(lines[index], _CELL_GAP)) < 2 or _has_formula(lines[index]):
            index += 1
            continue
        block, columns = _grown_from(index, floor, lines)
        members = lines[block.start : block.stop]
        index += 1
        if _is_tabular(members, columns):
            tables.append(UnruledTable(block, tuple(columns), _rows(members, columns)))
            floor = index = block.stop
    return tables


def _spans(item: PageLine, gap: float) -> list[Span]:
    return _united([(piece.left, piece.right) for piece in item.line.pieces], gap * item.line.size)


def _united(spans: list[Span], gap: float) -> list[Span]:
    result: list[Span] = []
    for left, right in sorted(spans):
        if result and left - result[-1][1] < gap:
            result[-1] = result[-1][0], max(right, result[-1][1])
        else:
            result.append((left, right))
    return result


def _grown_from(seed: int, floor: int, lines: Sequence[PageLine]) -> tuple[range, list[Span]]:
    columns = _spans(lines[seed], _CELL_GAP)
    first = last = seed
    while last + 1 < min(len(lines), seed + _LONGEST_TABLE):
        if not (widened := _widened_for(lines[last + 1], columns, lines[last], lines[last + 1])):
            break
        columns, last = widened, last + 1
    while first > max(floor, seed - _LONGEST_TABLE):
        if not (widened := _widened_for(lines[first - 1], columns, lines[first - 1], lines[first])):
            break
        columns, first = widened, first - 1
    # A short line under the first column, or over it, is prose unless a rule closes the table beyond it.
    while last > seed and lines[last].line.box[2] <= columns[0][1] and not _is_underlined(lines[last], columns):
        last -= 1
    while first < seed and lines[first].line.box[2] <= columns[0][1]:
        first += 1
    return range(first, last + 1), columns


def _widened_for(item: PageLine, columns: list[Span], upper: PageLine, lower: PageLine) -> list[Span] | None:
    """The columns widened to hold one more line; None where that line would close a gutter or stands apart."""
    gutter = _NARROWEST_GUTTER * item.line.size
    widened = _united(columns + _spans(item, _NARROWEST_GUTTER), gutter)
    if len(widened) > len(columns):
        widened = _united(columns + _spans(item, _CELL_GAP), gutter)
    kept = sum(any(left <= start <= right for start, _ in columns) for left, right in widened)
    if kept < len(columns) or _has_formula(item):
        return None
    if sum(map(bool, _split(item, widened))) > 1:
        return widened if _gap(upper, lower) <= _ROW_GAP else None
    if len(widened) > len(columns):
        return None
    if _is_underlined(upper, columns):
        # Under a head that is repeated on a new page may come the rest of a cell from the page before.
        return (
            widened
            if item is lower and item.line.box[0] > columns[0][1] and _gap(upper, lower) <= _RULE_DEPTH
            else None
        )
    return widened if _gap(upper, lower) <= _WRAP_GAP else None


def _gap(upper: PageLine, lower: PageLine) -> float:
    return (upper.line.box[1] - lower.line.box[3]) / lower.line.size if upper.page is lower.page else 0


def _has_formula(item: PageLine) -> bool:
    return any("=" in piece.text or piece.kind is Kind.PICTURE for piece in item.line.pieces)


def _is_underlined(item: PageLine, columns: list[Span]) -> bool:
    return any(
        0 < item.line.baseline - rule.level < _RULE_DEPTH * item.line.size
        and rule.start < columns[0][1]
        and rule.end > columns[-1][0]
        for rule in item.page.horizontals
    )


def _is_tabular(block: Sequence[PageLine], columns: list[Span]) -> bool:
    if len(columns) < _FEWEST_COLUMNS - any(_is_underlined(item, columns) for item in block):
        return False
    rows = [_split(item, columns) for item in block]
    filled = [cells for cells in rows if sum(map(bool, cells)) >= max(2, _FILLED_SHARE * len(columns))]
    return len(filled) > 1 and any(_is_number(cell) for cells in rows for cell in cells[1:])


def _is_number(cell: Sequence[Piece]) -> bool:
    return "".join(piece.text for piece in cell[:2]).lstrip("-−–")[:1].isdigit()


def _split(item: PageLine, columns: list[Span]) -> list[list[Piece]]:
    starts = [left for left, _ in columns]
    cells: list[list[Piece]] = [[] for _ in columns]
    for piece in item.line.pieces:
        cells[max(bisect_right(starts, piece.centre) - 1, 0)].append(piece)
    return cells


def _rows(block: Sequence[PageLine], columns: list[Span]) -> tuple[Row, ...]:
    rows: list[list[list[PageLine]]] = []
    for upper, item in pairwise([block[0], *block]):
        cells = _split(item, columns)
        # The first row on a page, or under its head, may be the rest of a row from the page before.
        carried_over = bool(rows and cells[0]) and not rows[-1][0] and _opens_page(rows)
        if not rows or carried_over or _is_underlined(upper, columns) or _starts_row(cells, rows[-1], upper, item):
            rows.append([[] for _ in columns])
        for cell, pieces in zip(rows[-1], cells, strict=True):
            if pieces:
                cell.append(PageLine(line_of(pieces, item.line.baseline, item.line.size), item.page))
    return _across_pages([tuple(map(tuple, row)) for row in rows])


def _opens_page(rows: list[list[list[PageLine]]]) -> bool:
    """Whether the last row is the first under the head on a later page of the table."""
    head, last = _text(rows[0]), rows[-1]
    if _page(rows[0]) == _page(last) or _text(last)[0] in head:
        return False
    return all(_text(row) == head for row in rows[:-1] if _page(row) == _page(last))


def _across_pages(rows: list[Row]) -> tuple[Row, ...]:
    """Drops the head where a page repeats it, and mends a row that a page break divides."""
    result = rows[:1]
    for row in rows[1:]:
        if _page(row) == _page(result[-1]):
            result.append(row)
        elif not row[0] and not any(_is_number(cell[0].line.pieces) for cell in row if cell):
            result[-1] = tuple(upper + lower for upper, lower in zip(result[-1], row, strict=True))
        elif _text(row) != _text(rows[0]):
            result.append(row)
    return tuple(result)


def _page(row: Sequence[Sequence[PageLine]]) -> int:
    return max(item.page.number for cell in row for item in cell)


def _text(row: Sequence[Sequence[PageLine]]) -> list[str]:
    return [piece.text for cell in row for item in cell for piece in item.line.pieces]


def _starts_row(cells: list[list[Piece]], row: list[list[PageLine]], upper: PageLine, item: PageLine) -> bool:
    """True if the line starts a new row, and does not just continue cells that wrap."""
    clashes = [pieces for pieces, cell in zip(cells, row, strict=True) if pieces and cell]
    if upper.page is not item.page or (len(clashes) > 1 and any(map(_is_number, clashes))):
        return True
    if clashes and _gap(upper, item) > _WRAP_GAP and sum(map(bool, cells)) > 1:
        return True
    return bool(row[0]) and all(cells)
