"""Lays the bodies of a note's pages out as paragraphs and tables in reading order."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from submissions.document import Block, Table
from submissions.pdf.fractions_and_roots import with_fractions_and_roots
from submissions.pdf.geometry import DEFAULT_SIZE, Page
from submissions.pdf.lines import PageLine, lines_of
from submissions.pdf.paragraphs import paragraphs_of
from submissions.pdf.printed_lines import PrintedLine, printed
from submissions.pdf.ruled_tables import find_grids
from submissions.pdf.tables import joined_tables, ruled_table, unruled_table
from submissions.pdf.unruled_tables import find_unruled_tables
from submissions.pdf.wrapping import Column, measure_column

_BODY_SHARE = 0.25


def blocks_of(pages: Sequence[Page], drawings: Container[int | None] = ()) -> list[Block]:
    """The blocks of all pages. `drawings` are the numbers of pages to ignore in finding the size of the body text."""
    body_size = _body_size([page for page in pages if page.number not in drawings])
    flow = list(_with_unruled_tables((item for page in pages for item in _page_flow(page)), body_size))
    columns = _columns([item for item in flow if isinstance(item, PrintedLine)])
    blocks: list[Block] = []
    for _, group in groupby(flow, key=type):
        run = list(group)
        blocks += joined_tables(item for item in run if isinstance(item, Table))
        blocks += paragraphs_of((item, columns[_format(item.page)]) for item in run if isinstance(item, PrintedLine))
    return blocks


def _body_size(pages: Sequence[Page]) -> float:
    """The largest size in which much of the text is set: tables and printouts can outweigh the prose."""
    counts: Counter[float] = Counter()
    for page in pages:
        for piece in page.pieces:
            counts[piece.size] += len(piece.text)
    common = [size for size, count in counts.items() if count >= _BODY_SHARE * counts.total()]
    return max(common, default=max(counts, key=counts.__getitem__, default=DEFAULT_SIZE))


def _page_flow(page: Page) -> list[PageLine | Table]:
    placed: list[tuple[float, PageLine | Table]] = []
    for grid in find_grids(page.horizontals, page.verticals):
        table, page = ruled_table(grid, page)
        if any(cell for row in table.rows for cell in row):
            placed.append((grid.rows[0], table))
    pieces, rules = with_fractions_and_roots(page.pieces, page.horizontals)
    page = replace(page, horizontals=tuple(rules))
    placed += ((line.baseline, PageLine(line, page)) for line in lines_of(pieces))
    return [item for _, item in sorted(placed, key=lambda pair: -pair[0])]


def _with_unruled_tables(flow: Iterable[PageLine | Table], body_size: float) -> Iterator[PrintedLine | Table]:
    for _, group in groupby(flow, key=type):
        run = list(group)
        yield from (item for item in run if isinstance(item, Table))
        lines = [item for item in run if isinstance(item, PageLine)]
        done = 0
        for table in find_unruled_tables(lines):
            yield from (printed(item, body_size) for item in lines[done : table.lines.start])
            yield unruled_table(table, lines)
            done = table.lines.stop
        yield from (printed(item, body_size) for item in lines[done:])


def _format(page: Page) -> tuple[int, int]:
    """A key that is the same for pages that share their margins."""
    return round(page.width), page.quarter_turns


def _columns(lines: list[PrintedLine]) -> dict[tuple[int, int], Column]:
    groups = defaultdict(list)
    for line in lines:
        groups[_format(line.page)].append(line)
    return {key: measure_column(group) for key, group in groups.items()}
