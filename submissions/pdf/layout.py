"""Lays the bare pages of a note out as paragraphs and tables in reading order."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby

from submissions.document import Block, Cell, Table
from submissions.pdf.geometry import Page, Piece, Rule, enclosing, usual_size
from submissions.pdf.lines import Line, lines_of
from submissions.pdf.open_tables import OpenTable, find_open_tables
from submissions.pdf.paragraphs import paragraphs_of
from submissions.pdf.ruled_tables import Grid, Position, find_grids
from submissions.pdf.stacks import with_stacks
from submissions.pdf.wrapping import Column, PrintedLine, measure_column, printed

_CELL_PADDING = 5.0
"""In points, as word processors have it by default."""


def blocks_of(pages: Sequence[Page]) -> list[Block]:
    body_size = usual_size(piece for page in pages for piece in page.pieces)
    flows = [(page, _flow(page, body_size)) for page in pages]
    lines_by_width: dict[int, list[PrintedLine]] = defaultdict(list)
    for page, flow in flows:
        lines_by_width[_format(page)] += (item for item in flow if isinstance(item, PrintedLine))
    samples = {_format(page): page for page in pages}
    columns = {key: measure_column(lines_by_width[key], page) for key, page in samples.items()}
    items = [(item, columns[_format(page)]) for page, flow in flows for item in flow]
    blocks: list[Block] = []
    for _, group in groupby(items, key=lambda pair: type(pair[0])):
        run = list(group)
        blocks += (item for item, _ in run if isinstance(item, Table))
        blocks += paragraphs_of((item, column) for item, column in run if isinstance(item, PrintedLine))
    return blocks


def _format(page: Page) -> int:
    """Pages that agree in this share their margins."""
    return round(page.width) * 4 + page.quarter_turns


def _flow(page: Page, body_size: float) -> list[PrintedLine | Table]:
    pieces, bars = list(page.pieces), list(page.horizontals)
    placed: list[tuple[float, PrintedLine | Table]] = []
    for grid in find_grids(page.horizontals, page.verticals):
        bars = [bar for bar in bars if bar not in grid.horizontals]
        table, pieces, bars = _ruled_table(grid, pieces, bars, page)
        if any(cell for row in table.rows for cell in row):
            placed.append((grid.rows[0], table))
    pieces, rules = with_stacks(pieces, bars)
    lines = lines_of(pieces)
    tabled: set[int] = set()
    for found in find_open_tables(lines, rules):
        tabled.update(found.lines)
        placed.append((lines[found.lines.start].baseline, _open_table(found, lines, page)))
    placed += (
        (line.baseline, printed(line, page, body_size)) for index, line in enumerate(lines) if index not in tabled
    )
    return [item for _, item in sorted(placed, key=lambda pair: -pair[0])]


def _ruled_table(
    grid: Grid, pieces: list[Piece], bars: list[Rule], page: Page
) -> tuple[Table, list[Piece], list[Rule]]:
    """The table, and the pieces and bars that are left outside it."""
    cell_pieces: dict[Position | None, list[Piece]] = defaultdict(list)
    cell_bars: dict[Position | None, list[Rule]] = defaultdict(list)
    for piece in pieces:
        cell_pieces[grid.cell_at(piece.centre, piece.middle)].append(piece)
    for bar in bars:
        cell_bars[grid.cell_at((bar.start + bar.end) / 2, bar.level)].append(bar)

    def cell(position: Position) -> Cell:
        if position not in cell_pieces:
            return ()
        left, right = grid.span(position)
        stacked, _ = with_stacks(cell_pieces[position], cell_bars[position])
        return _cell(lines_of(stacked), left + _CELL_PADDING, right - _CELL_PADDING, page)

    rows = tuple(
        tuple(cell((row, column)) for column in range(len(grid.columns) - 1)) for row in range(len(grid.rows) - 1)
    )
    return Table(rows, page.place(grid.box)), cell_pieces[None], cell_bars[None]


def _open_table(table: OpenTable, lines: Sequence[Line], page: Page) -> Table:
    rows = tuple(
        tuple(_cell(cell, left, right, page) for cell, (left, right) in zip(row, table.columns, strict=True))
        for row in table.rows
    )
    return Table(rows, page.place(enclosing(lines[index].box for index in table.lines)))


def _cell(lines: Iterable[Line], left: float, right: float, page: Page) -> Cell:
    column = Column(left, right, cell=True)
    return tuple(paragraphs_of((printed(line, page), column) for line in lines))
