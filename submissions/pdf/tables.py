"""Fills the tables that were found with paragraphs, and joins the parts of one that a page break divides."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from submissions.document import Anchor, Cell, Node, Table
from submissions.pdf.fractions_and_roots import with_fractions_and_roots
from submissions.pdf.geometry import Page, Piece, Rule, enclosing
from submissions.pdf.lines import PageLine, lines_of
from submissions.pdf.paragraphs import paragraphs_of
from submissions.pdf.printed_lines import printed
from submissions.pdf.ruled_tables import Grid, Position
from submissions.pdf.unruled_tables import UnruledTable
from submissions.pdf.wrapping import Column

# In points.
_CELL_PADDING = 5.0
_SAME_WIDTH = 3.0

_Row = tuple[Cell, ...]


def ruled_table(grid: Grid, page: Page) -> tuple[Table, Page]:
    """The table, and the page without it."""
    pieces: dict[Position | None, list[Piece]] = defaultdict(list)
    bars: dict[Position | None, list[Rule]] = defaultdict(list)
    for piece in page.pieces:
        pieces[grid.cell_at(piece.centre, piece.middle)].append(piece)
    for bar in page.horizontals:
        if bar not in grid.horizontals:
            bars[grid.cell_at((bar.start + bar.end) / 2, bar.level)].append(bar)

    def cell(position: Position) -> Cell:
        if position not in pieces:
            return ()
        left, right = grid.span(position)
        stacked, _ = with_fractions_and_roots(pieces[position], bars[position])
        return _cell((PageLine(line, page) for line in lines_of(stacked)), left + _CELL_PADDING, right - _CELL_PADDING)

    rows = tuple(
        tuple(cell((row, column)) for column in range(len(grid.columns) - 1)) for row in range(len(grid.rows) - 1)
    )
    return Table(rows, page.place(grid.box)), replace(page, pieces=tuple(pieces[None]), horizontals=tuple(bars[None]))


def unruled_table(table: UnruledTable, lines: Sequence[PageLine]) -> Table:
    rows = tuple(
        tuple(_cell(cell, left, right) for cell, (left, right) in zip(row, table.columns, strict=True))
        for row in table.rows
    )
    page = lines[table.lines.start].page
    box = enclosing(lines[index].line.box for index in table.lines if lines[index].page is page)
    return Table(rows, page.place(box))


def joined_tables(tables: Iterable[Table]) -> list[Table]:
    """Consecutive tables, with those that a page break divides joined and their repeated heads dropped."""
    result: list[Table] = []
    previous: Table | None = None
    for table in tables:
        if previous is not None and _continues(previous, table):
            whole = result[-1]
            repeats_head = _content(table.rows[0]) == _content(whole.rows[0])
            result[-1] = replace(whole, rows=_spliced(whole.rows, table.rows[repeats_head:]))
        else:
            result.append(table)
        previous = table
    return result


def _spliced(upper: tuple[_Row, ...], lower: tuple[_Row, ...]) -> tuple[_Row, ...]:
    """The rows of both parts. A first lower row with one filled cell, not its first, is merged into the row above."""
    if not lower or lower[0][0] or sum(map(bool, lower[0])) > 1:
        return upper + lower
    return (*upper[:-1], tuple(start + rest for start, rest in zip(upper[-1], lower[0], strict=True)), *lower[1:])


def _continues(upper: Table, lower: Table) -> bool:
    first, second = upper.place.box, lower.place.box
    if not first or not second or upper.place.page == lower.place.page or len(upper.rows[0]) != len(lower.rows[0]):
        return False
    return abs((first[2] - first[0]) - (second[2] - second[0])) < _SAME_WIDTH


def _content(row: _Row) -> list[list[Node]]:
    return [[node for part in cell for node in part.nodes if not isinstance(node, Anchor)] for cell in row]


def _cell(lines: Iterable[PageLine], left: float, right: float) -> Cell:
    column = Column(left, right, cell=True)
    return tuple(paragraphs_of((printed(line), column) for line in lines))
