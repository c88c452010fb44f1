"""`[[change]]`: new values for some cells of one row."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from grader.config.course_file.entries import Entries
from grader.config.course_file.problems import advice, quoted
from grader.config.course_file.tables.columns import Column, heading_of
from grader.config.course_file.tables.grid import Grid, Record
from grader.config.course_file.tables.numbers import DecimalMarks, number_text
from grader.wording.messages import Joined

KEYS = ("table", "row", "set")
_TOML_MARKS = DecimalMarks(frozenset(".,"))


def changed_table(change: Entries, names: Collection[str]) -> str:
    change.known_keys(KEYS)
    if missing := [key for key in KEYS if not change.values.get(key)]:
        raise change.refusal("table", "table.change_lacks", keys=Joined(tuple(missing)))
    name = change.text("table")
    if name not in names:
        raise change.refusal("table", "unknown_table", name=name, advice=advice(name, names, "export"))
    return name


def apply_change(change: Entries, grid: Grid) -> None:
    wanted = dict(_cells(change, "row", grid))
    fitting = [
        index
        for index, record in enumerate(grid.records)
        if all(record.cells.get(column, "") == value for column, value in wanted.items())
    ]
    if len(fitting) != 1:
        problem = "table.many_rows" if fitting else "table.no_such_row"
        raise change.refusal("row", problem, count=len(fitting), columns=Joined(tuple(grid.ids)))
    cells = grid.records[fitting[0]].cells | dict(_cells(change, "set", grid))
    grid.records[fitting[0]] = Record(change.place("set"), cells)


def _cells(change: Entries, key: str, grid: Grid) -> Iterator[tuple[str, str]]:
    for name, value in _flattened(change.table(key).values):
        heading = heading_of(name, grid.columns)
        if heading is None:
            raise change.refusal(key, "table.unknown_column", name=quoted(name), advice=advice(name, grid.ids, ""))
        yield heading.column.id, _value(heading.column, value, change, key)


def _flattened(table: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """The entries with dotted keys joined again: TOML parses the heading `0.5` as key 5 of table 0."""
    for name, value in table.items():
        yield from ((f"{name}.{k}", v) for k, v in value.items()) if isinstance(value, dict) else [(name, value)]


def _value(column: Column, value: Any, change: Entries, key: str) -> str:
    parts = (number_text(part) if isinstance(part, float) else str(part) for part in _listed(value))
    return column.value(" ".join(" ".join(parts).split()), change.place(key), _TOML_MARKS)


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
