"""A table within a sheet: its headings among the titles, and its rows among the footnotes, upright or on its side."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from xlsxwriter.utility import xl_col_to_name

from grader.config.course_file.problems import Problems, placed, quoted, refusal
from grader.config.course_file.tables.columns import Column, Heading, heading_of
from grader.config.course_file.tables.numbers import DecimalMarks, number_in, number_text
from grader.config.course_file.tables.sheets import Page
from grader.config.course_file.units import unit_code
from grader.config.spreadsheets import Row
from grader.wording.messages import Joined, Sayable, message
from reference.model.units import UNIT_NAMES

MOST_ROWS = 5000
WORDS_IN_A_FOOTNOTE = 3
HEADINGS_WITHIN = 30
"""Rows from the top."""
LABELS_WITHIN = 4
"""Columns from the left, in a table on its side."""


@dataclass(frozen=True)
class Record:
    place: Sayable
    cells: dict[str, str]


@dataclass
class Grid:
    place: Sayable
    columns: list[Column]
    records: list[Record] = field(default_factory=list)
    unread: tuple[str, ...] = ()
    """The headings that name no column."""

    @property
    def ids(self) -> list[str]:
        return [column.id for column in self.columns]

    def as_csv(self) -> str:
        text = io.StringIO()
        writer = csv.DictWriter(text, self.ids, lineterminator="\n", extrasaction="ignore")
        writer.writeheader()
        writer.writerows(record.cells for record in self.records)
        return text.getvalue()


@dataclass(frozen=True)
class _Layout:
    page: Page
    header: Row
    headings: dict[int, Heading]

    @property
    def body(self) -> list[Row]:
        return [row for row in self.page.rows if row.number > self.header.number]

    @property
    def named(self) -> dict[str, int]:
        """The columns that it names in words, and how surely."""
        ranked = sorted(self.headings.values(), key=lambda heading: heading.likeness)
        return {heading.column.id: heading.likeness for heading in ranked if number_in(heading.column.id) is None}

    @property
    def merit(self) -> tuple[int, bool]:
        return len(self.named), self.header is not self.page.rows[-1]


def _on_its_side(page: Page) -> Page:
    """The page with rows and columns exchanged, since manuals often print variants across the page."""

    width = max((len(row.cells) for row in page.rows), default=0)
    rows = (Row(index + 1, tuple(row.cell(index) for row in page.rows)) for index in range(width))
    return Page(
        tuple(row for row in rows if any(row.cells)),
        page.place,
        lambda number: message("course_file.place.column", place=page.place, column=xl_col_to_name(number - 1)),
    )


def _layout(page: Page, columns: Sequence[Column]) -> _Layout | None:
    layouts = (
        _Layout(turned, row, {i: found for i, cell in enumerate(row.cells) if (found := heading_of(cell, columns))})
        for turned, reach in ((page, HEADINGS_WITHIN), (_on_its_side(page), LABELS_WITHIN))
        for row in turned.rows[:reach]
    )
    # A title may name a column too, but less exactly than its heading does.
    return max(layouts, key=lambda found: (found.merit, sum(found.named.values())), default=None)


def read_grid(
    pages: Sequence[Page],
    columns: Sequence[Column],
    problems: Problems,
    *,
    scale: bool = False,
    may_be_empty: bool = False,
) -> Grid:
    """With `scale`, numbers head further columns. A row with a bad cell is noted and left out."""
    if any(max(len(page.rows), len(row.cells)) > MOST_ROWS for page in pages for row in page.rows):
        raise refusal(pages[0].place, "table.too_large")
    layouts = sorted(filter(None, (_layout(page, columns) for page in pages)), key=lambda layout: layout.merit)
    if not layouts or not layouts[-1].merit[0]:
        labels = Joined(tuple(column.label for column in columns if column.is_needed) or (columns[0].label,))
        raise refusal(pages[0].place if pages else "", "table.no_headings", columns=labels)
    layout = layouts[-1]
    if len(layouts) > 1 and layouts[-2].merit == layout.merit:
        raise refusal(layout.page.place, "table.which_sheet", other=layouts[-2].page.place)
    place, body = layout.page.at(layout.header.number), layout.body
    headings = _distinct(layout, place)
    if body and all(unit_code(body[0].cell(index)) is not None for index in headings):
        headings = {i: replace(heading, unit=heading.unit or body[0].cell(i)) for i, heading in headings.items()}
        body = body[1:]
    found = {i: replace(heading.column, heading=quoted(layout.header.cell(i))) for i, heading in headings.items()}
    found |= dict(_scale_columns(layout.header, found, place)) if scale else {}
    if missing := [column.label for column in columns if column.is_needed and column not in found.values()]:
        raise refusal(place, "table.no_column", columns=Joined(tuple(missing)))
    _check_units(headings.values(), place, problems)
    order = sorted(found.values(), key=lambda column: columns.index(column) if column in columns else len(columns))
    grid = Grid(place, order, [], tuple(quoted(c) for i, c in enumerate(layout.header.cells) if c and i not in found))
    if grid.unread:
        problems.remarks.append(placed(place, "table.unread_columns", columns=Joined(grid.unread, "; ")))
    rows = _data_rows(body, layout.header, found)
    # Nothing shows what a row of a table that the course leaves empty must hold, so none of them is taken for a note.
    while not may_be_empty and _ends_in_a_footnote(rows, found):
        problems.remarks.append(placed(layout.page.at(rows.pop().number), "table.footnote"))
    marks = DecimalMarks.of(row.cell(index) for row in rows for index in found)
    width = max(len(layout.header.cells), max(found) + 1)
    for row in rows:
        record = Record(layout.page.at(row.number), {})
        if layout.page.is_text and any(row.cells[width:]):
            problems.add(refusal(record.place, "table.too_wide"))
            continue
        for index, column in found.items():
            with problems.noting():
                record.cells[column.id] = column.value(row.cell(index), record.place, marks)
        grid.records += [record] * (len(record.cells) == len(found))
    if not rows and not may_be_empty:
        raise refusal(place, "table.no_rows")
    return grid


def _distinct(layout: _Layout, place: Sayable) -> dict[int, Heading]:
    """Of two headings for one column, such as `№` and `Вариант`, the surer counts."""
    best: dict[str, int] = {}
    for index, heading in sorted(layout.headings.items(), key=lambda entry: -entry[1].likeness):
        first = best.setdefault(heading.column.id, index)
        if first != index and layout.headings[first].likeness == heading.likeness:
            raise refusal(place, "table.column_twice", column=heading.column.label)
    return {index: layout.headings[index] for index in sorted(best.values())}


def _scale_columns(header: Row, found: dict[int, Column], place: Sayable) -> Iterator[tuple[int, Column]]:
    numbers = sorted(
        (n, i) for i, cell in enumerate(header.cells) if i not in found and (n := number_in(cell)) is not None
    )
    for position, (number, index) in enumerate(numbers):
        if position and numbers[position - 1][0] == number:
            raise refusal(place, "table.column_twice", column=header.cells[index])
        yield index, Column(number_text(number), is_filled=False)


def _check_units(headings: Iterable[Heading], place: Sayable, problems: Problems) -> None:
    for heading in headings:
        due = heading.column.unit
        if heading.unit and due is not None and unit_code(heading.unit) != due and (due or unit_code(heading.unit)):
            units = {"found": quoted(heading.unit), "due": UNIT_NAMES[due] if due else "—"}
            problems.add(refusal(place, "table.other_unit", column=heading.column.label, **units))


def _data_rows(body: Sequence[Row], header: Row, found: dict[int, Column]) -> list[Row]:
    """Without the headings that are repeated on each printed page."""
    return [row for row in body if any(map(row.cell, found)) and any(row.cell(i) != header.cell(i) for i in found)]


def _ends_in_a_footnote(rows: Sequence[Row], found: dict[int, Column]) -> bool:
    """True if the last row is a footnote or a signature: words alone, under a table of numbers."""
    filled = list(filter(None, map(rows[-1].cell, found))) if rows else []
    is_wordy = bool(filled) and all(number_in(cell) is None for cell in filled)
    if not is_wordy or (len(filled) == len(found) and filled[0].count(" ") < WORDS_IN_A_FOOTNOTE):
        return False
    return any(number_in(row.cell(index)) is not None for row in rows for index in found)
