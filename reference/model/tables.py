"""A manual's tables, read from CSV, with each cell able to say where it stands."""

from __future__ import annotations

import csv
import io
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from reference.words import Words

Value = float | str
Row = Mapping[str, Value]

DataFiles = Mapping[str, str]
"""All that a course is declared from: the CSV text of each data file, by the file's name without `.csv`."""


class DataError(Exception):
    """A course refuses a data file. `row` counts its data rows from 1."""

    def __init__(self, words: Words, table: str = "", row: int | None = None) -> None:
        super().__init__(words, table, row)
        self.words, self.table, self.row = words, table, row


def read_rows(text: str, text_columns: Sequence[str] = ()) -> tuple[Row, ...]:
    """Rows without their empty cells. A cell is a number if it looks like one, unless its column is text."""
    return tuple(
        {name: cell if name in text_columns else _number_or_text(cell) for name, cell in row.items() if cell}
        for row in csv.DictReader(io.StringIO(text))
    )


def _number_or_text(cell: str) -> Value:
    try:
        return float(cell)
    except ValueError:
        return cell


@dataclass(frozen=True, slots=True)
class Cell:
    table: Table = field(repr=False)
    row: int
    column: str

    @property
    def value(self) -> Value:
        return self.table.rows[self.row][self.column]

    @property
    def address(self) -> dict[str, Value]:
        """The row's keys, and the column where the columns are steps of a scale."""
        keys = {key: self.table.rows[self.row][key] for key in self.table.keys}
        return keys | {self.table.across: float(self.column)} if self.table.across else keys


@dataclass(frozen=True, slots=True)
class TableValue:
    """A right value from a table, with its source: one cell, or two neighbours between which any value is right."""

    value: Value
    cells: tuple[Cell, ...] = ()

    @property
    def entries(self) -> tuple[Value, ...]:
        return tuple(cell.value for cell in self.cells) or (self.value,)


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    """Of its data file, without `.csv`."""
    number: str
    title: Words
    keys: tuple[str, ...]
    """The columns that name a row."""
    across: str = ""
    """The quantity whose values head the other columns, if they are a scale."""
    text_columns: tuple[str, ...] = ()
    rows: tuple[Row, ...] = field(kw_only=True, repr=False)

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        return tuple(
            Cell(self, index, column)
            for index, row in enumerate(self.rows)
            for column in row
            if column not in self.keys
        )

    @cached_property
    def values(self) -> frozenset[Value]:
        return frozenset(cell.value for cell in self.cells)

    @cached_property
    def _rows_with(self) -> dict[tuple[str, Value], set[int]]:
        index = defaultdict(set)
        for number, row in enumerate(self.rows):
            for entry in row.items():
                index[entry].add(number)
        return dict(index)

    def select(self, **wanted: Value) -> list[int]:
        matching = [self._rows_with.get(entry, set()) for entry in wanted.items()]
        return sorted(set.intersection(*matching)) if matching else list(range(len(self.rows)))

    def numbers(self, *columns: str, **wanted: Value) -> list[float]:
        """These columns of the first row that fits. Raises LookupError if none does."""
        row = self.rows[self.select(**wanted)[0]]
        return [float(row[column]) for column in columns]

    def read(self, column: str, **wanted: Value) -> list[TableValue]:
        return [self.at(index, column) for index in self.select(**wanted)]

    def at(self, row: int, column: str) -> TableValue:
        cell = Cell(self, row, column)
        return TableValue(cell.value, (cell,))

    def read_down(self, column: str, key: str, position: float, **wanted: Value) -> list[TableValue]:
        """Read a column at a position on the scale that the `key` column holds."""
        scale = [(float(self.rows[index][key]), Cell(self, index, column)) for index in self.select(**wanted)]
        return [_on_scale(scale, position)]

    def read_across(self, position: float, **wanted: Value) -> list[TableValue]:
        """Read a row at a position on the scale that heads the columns."""
        index = self.select(**wanted)[0]
        scale = [(float(name), Cell(self, index, name)) for name in self.rows[index] if name not in self.keys]
        return [_on_scale(scale, position)]

    def read_band(self, column: str, lower: str, upper: str, position: float, **wanted: Value) -> list[TableValue]:
        """Read the rows whose band holds the position: two on a shared edge, and the nearest ones outside all."""
        bands = [(i, float(self.rows[i][lower]), float(self.rows[i][upper])) for i in self.select(**wanted)]
        inside = [index for index, start, end in bands if start <= position <= end]
        below = [index for index, _, end in bands if end < position]
        above = [index for index, start, _ in bands if start > position]
        return [self.at(index, column) for index in inside or below[-1:] + above[:1]]


def read_table(
    data: DataFiles, name: str, number: str, ru: str, en: str, keys: str, across: str = "", text: str = ""
) -> Table:
    """The data file `name` as a table. `keys` and `text` list columns, separated by spaces."""
    key_columns, text_columns = tuple(keys.split()), tuple(text.split())
    rows = read_rows(data[name], text_columns)
    return Table(name, number, Words(ru, en), key_columns, across, text_columns, rows=rows)


class TableSet:
    """The base of a course's `Tables`, which keeps each table as an attribute."""

    @property
    def all(self) -> tuple[Table, ...]:
        """In the order of their declaration, which the reference page follows."""
        return tuple(value for value in vars(self).values() if isinstance(value, Table))


def _on_scale(scale: Sequence[tuple[float, Cell]], position: float) -> TableValue:
    """The value interpolated at this position. Outside the scale, the value at its nearer end."""
    start, first = next((entry for entry in reversed(scale) if entry[0] <= position), scale[0])
    end, second = next((entry for entry in scale if entry[0] >= position), scale[-1])
    if first == second:
        return TableValue(first.value, (first,))
    share = (position - start) / (end - start)
    return TableValue(float(first.value) + share * (float(second.value) - float(first.value)), (first, second))
