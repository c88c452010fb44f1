"""Reads back what the instructor typed into an earlier gradebook, however it has been rearranged since."""

import datetime
import math
import re
import warnings
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from io import BytesIO
from typing import Any

from grader.config.settings import Scoring
from grader.outputs.gradebook.columns import (
    DEFINED_NAMES,
    SCORING_NAME,
    SHEETS,
    SINCE_STANDINGS,
    Column,
    heading,
    homework_heading,
    sheet_name,
)
from reference.words import Language

Typed = str | float | datetime.date | None

_HEADING_ROWS = 50
_FEWEST_HEADINGS = 4
_NUMBER = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)")


class UnreadableGradebookError(Exception):
    pass


@dataclass(frozen=True)
class Entry:
    """A row of the earlier gradebook: whose it was, and what was typed into it."""

    student: str = ""
    group: str = ""
    file: str = ""
    fingerprint: str = ""
    task: float | None = None
    variant: float | None = None
    out_of: float | None = None
    override: Typed = None
    comment: Typed = None
    extras: Mapping[int, Typed] = field(default_factory=dict)
    """The filled cells of the columns that the instructor added, by their position among those."""
    typed_out_of: float | None = None
    """What the override counts against, where an upgrade has changed `out_of` since it was typed."""
    stale_points: float | None = None
    """The override as it stood when the note changed. Clearing it, or typing other points, confirms the override."""

    @property
    def override_out_of(self) -> float:
        return self.typed_out_of or self.out_of or 0

    @property
    def is_stale(self) -> bool:
        """True if the override was typed for an earlier version of the note and has not been confirmed since."""
        return self.stale_points is not None and self.stale_points == number_in(self.override)

    @property
    def decided_points(self) -> float | None:
        """The override, if it is a number in range and was typed for this version of the note."""
        points = number_in(self.override)
        return points if points is not None and 0 <= points <= self.override_out_of and not self.is_stale else None

    @property
    def is_blank(self) -> bool:
        return self.override is None and self.comment is None and not self.extras


@dataclass(frozen=True)
class EarlierGradebook:
    entries: tuple[Entry, ...] = ()
    extra_headings: tuple[str, ...] = ()
    holds_more: bool = False
    """It has sheets, formulas or text above the headings that a new gradebook will not have."""
    has_standings: bool = True
    """False for a gradebook of the first release."""
    scoring: Scoring | None = None
    """Of its automatic points. None where a spreadsheet has dropped the name that tells it."""


@dataclass(frozen=True)
class _Table:
    sheet: str
    heading_row: int
    columns: dict[Column, int]
    has_standings: bool
    scoring: Scoring | None


def number_in(typed: Typed) -> float | None:
    """A number, or text that is one with either decimal sign."""
    if isinstance(typed, str):
        text = typed.strip()
        typed = float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None
    return float(typed) if isinstance(typed, int | float) and math.isfinite(typed) else None


def read_entries(data: bytes) -> EarlierGradebook:
    """What an existing gradebook holds. Raises UnreadableGradebookError if it is damaged or is no gradebook."""
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            # Once for the values that formulas last had, and once for the formulas.
            computed, written = (load_workbook(BytesIO(data), read_only=True, data_only=only) for only in (True, False))
            with closing(computed), closing(written):
                table = _find_table(computed)
                values, sources = (_cells(book[table.sheet]) for book in (computed, written))
                sheets = set(computed.sheetnames) - {table.sheet}
    except Exception as error:  # openpyxl raises errors of many kinds on a damaged file.
        raise UnreadableGradebookError from error
    own_sheets = {sheet_name(sheet, language) for sheet in SHEETS[1:] for language in Language}
    return _earlier(table, values, sources, other_sheets=bool(sheets - own_sheets))


def _earlier(
    table: _Table, values: list[dict[int, Typed]], sources: list[dict[int, Typed]], *, other_sheets: bool
) -> EarlierGradebook:
    rows = [source | value for source, value in zip(sources, values, strict=True)]
    headings, body = rows[table.heading_row], rows[table.heading_row + 1 :]
    homework = {_pattern(homework_heading(1, language)) for language in Language}
    ours = {*table.columns.values(), *(index for index, text in headings.items() if _pattern(text) in homework)}
    extra = sorted({index for row in (headings, *body) for index in row} - ours)
    own_formulas = any(
        source.get(index) != value.get(index) for source, value in zip(sources, values, strict=True) for index in extra
    )
    return EarlierGradebook(
        entries=tuple(_entry(row, table.columns, extra) for row in body if row),
        extra_headings=tuple(_text(headings.get(index)) for index in extra),
        holds_more=other_sheets or own_formulas or any(rows[: table.heading_row]),
        has_standings=table.has_standings,
        scoring=table.scoring,
    )


def _entry(row: Mapping[int, Typed], columns: Mapping[Column, int], extra: Sequence[int]) -> Entry:
    cell = {column: row.get(columns.get(column, -1)) for column in Column}
    return Entry(
        student=_text(cell[Column.STUDENT]),
        group=_text(cell[Column.GROUP]),
        file=_text(cell[Column.FILE]),
        fingerprint=_text(cell[Column.FINGERPRINT]),
        task=number_in(cell[Column.TASK]),
        variant=number_in(cell[Column.VARIANT]),
        out_of=number_in(cell[Column.OUT_OF]),
        override=cell[Column.OVERRIDE],
        comment=cell[Column.COMMENT],
        extras={position: row[index] for position, index in enumerate(extra) if index in row},
        typed_out_of=number_in(cell[Column.TYPED_OUT_OF]),
        stale_points=number_in(cell[Column.STALE_POINTS]),
    )


def _find_table(book: Any) -> _Table:
    known = {_folded(heading(column, language)): column for column in Column for language in Language}
    usual = {sheet_name(SHEETS[0], language) for language in Language}
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet.title not in usual):
        for number, row in enumerate(_cells(sheet, _HEADING_ROWS)):
            columns = {known[_folded(text)]: index for index, text in reversed(row.items()) if _folded(text) in known}
            if len(columns) >= _FEWEST_HEADINGS and columns.keys() & {Column.STUDENT, Column.FILE}:
                return _table(book, sheet.title, number, columns)
    raise LookupError("no sheet has a gradebook's headings")


def _table(book: Any, sheet: str, heading_row: int, columns: dict[Column, int]) -> _Table:
    named = book.defined_names[SCORING_NAME].attr_text if SCORING_NAME in book.defined_names else ""
    scoring = next((scoring for scoring in Scoring if named.strip('="') == scoring), None)
    has_standings = bool(scoring) or Column.STALE_POINTS in columns
    if not has_standings:
        scoring = Scoring.BY_STEPS
        columns = {column: index for column, index in columns.items() if column not in SINCE_STANDINGS}
    return _Table(sheet, heading_row, _retitled(book, sheet, columns) | columns, has_standings, scoring)


def _retitled(book: Any, sheet: str, found: Mapping[Column, int]) -> dict[Column, int]:
    from openpyxl.utils import column_index_from_string

    columns = {}
    for column, name in DEFINED_NAMES.items():
        reference = book.defined_names[name].attr_text if name in book.defined_names else ""
        if (cell := re.fullmatch(r"'?(.+?)'?!\$([A-Z]{1,3})\$\d+", reference)) and cell[1] == sheet:
            columns[column] = column_index_from_string(cell[2]) - 1
    return {column: index for column, index in columns.items() if index not in found.values()}


def _cells(sheet: Any, most_rows: int | None = None) -> list[dict[int, Typed]]:
    """The filled cells of each row, by column."""
    # The size that a file declares may be wrong, and would then hide rows.
    sheet.reset_dimensions()
    return [
        {index: typed for index, cell in enumerate(row) if (typed := _typed(cell)) is not None}
        for row in sheet.iter_rows(max_row=most_rows)
    ]


def _typed(cell: Any) -> Typed:
    from openpyxl.utils.escape import unescape

    value = cell.value
    if value is None or isinstance(value, datetime.date):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A typed `85%` is stored as 0.85, which is not the points that were meant.
        return f"{value * 100:g}%" if "%" in (cell.number_format or "") else value
    text: str = unescape(str(getattr(value, "text", value)))
    return text if text.strip() else None


def _text(typed: Typed) -> str:
    return "" if typed is None else str(typed)


def _folded(typed: Typed) -> str:
    return " ".join(_text(typed).casefold().replace("ё", "е").split())


def _pattern(typed: Typed) -> str:
    return re.sub(r"\d+", "#", _folded(typed))
