"""What holds across the rows of a table: distinct keys, rising scales and numbered variants."""

from collections import defaultdict
from collections.abc import Sequence

from grader.config.course_file.problems import Problems, refusal
from grader.config.course_file.tables.columns import Column
from grader.config.course_file.tables.grid import Grid, Record
from grader.wording.messages import Joined
from reference.declared.outline import TASK, VARIANT

LAST_NUMBER = 999
"""Notes and rosters are read for numbers of up to three figures."""


def keep_distinct(grid: Grid, keys: Sequence[str], problems: Problems) -> None:
    first: dict[tuple[str, ...], Record] = {}
    for record in grid.records:
        key = tuple(record.cells.get(name, "") for name in keys)
        if first.setdefault(key, record) is not record:
            problems.add(refusal(record.place, "table.row_twice", columns=Joined(tuple(keys)), other=first[key].place))
    grid.records = list(first.values())


def in_rising_order(records: Sequence[Record], within: Sequence[str], by: Sequence[str]) -> list[Record]:
    """Rows that agree in `within` change places among themselves, since a scale is read from its lower end."""
    groups = defaultdict(list)
    for index, record in enumerate(records):
        groups[tuple(record.cells.get(name) for name in within)].append(index)
    ordered = list(records)
    for places in groups.values():
        rising = sorted(places, key=lambda index: [float(records[index].cells.get(name) or "-inf") for name in by])
        for place, index in zip(places, rising, strict=True):
            ordered[place] = records[index]
    return ordered


def number_variants(grid: Grid, problems: Problems, *, with_tasks: bool = True) -> None:
    """A table with no column of tasks is all task 1."""
    if with_tasks and TASK not in grid.ids:
        grid.columns.insert(0, Column(TASK))
        grid.records = [Record(record.place, {TASK: "1", **record.cells}) for record in grid.records]
    keys, numbered = [key for key in (TASK, VARIANT) if key in grid.ids], []
    for record in grid.records:
        cells = [record.cells[key] for key in keys]
        if bad := [cell for cell in cells if not cell.isdecimal() or not 1 <= int(cell) <= LAST_NUMBER]:
            problems.add(refusal(record.place, "table.bad_number", value=bad[0], most=LAST_NUMBER))
        else:
            numbered.append(record)
    grid.records = numbered
    keep_distinct(grid, keys, problems)
    grid.records = in_rising_order(grid.records, (), keys)
