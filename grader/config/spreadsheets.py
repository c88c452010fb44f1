"""A spreadsheet as sheets of text cells, whether it is XLSX or separated text."""

import csv
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from io import BytesIO, StringIO
from typing import Any

from submissions.text import decode_text

MEGABYTE = 1024 * 1024
LARGEST_MEGABYTES = 5
LARGEST_UNPACKED_MEGABYTES = 50
WIDEST_COLUMN = 200
ALIGNED = "  "
"""Stands for columns lined up with spaces."""
SEPARATORS = ("\t", ";", "|", ",", ALIGNED)

_ZIP, _OTHER_FORMATS = b"PK\x03\x04", (b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table)", re.IGNORECASE)
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[ \t;,]*(?=\n)', re.IGNORECASE)
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]|_x000D_")
_FORCED_TEXT = re.compile(r'^="(.*)"$|^\'(?=\d)')
MOST_SPANNED_CELLS = 500_000
_SPAN = re.compile(rb"""<(?:\w+:)?(?:mergeCell|hyperlink)\s[^<>]*?\bref=["']([^"']+)""")


@dataclass(frozen=True)
class Row:
    number: int
    cells: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    title: str
    """Empty for a text file."""
    rows: tuple[Row, ...]
    """Without the blank ones."""


Tidiness = Callable[[tuple[Row, ...]], tuple[int, int]]


def sheets_in(data: bytes, refusal: Callable[[str], Exception], tidiness: Tidiness) -> list[Sheet]:
    """`refusal` is given `too_large` or `unsupported`. Text is split by the separator that gives the tidiest rows."""
    if len(data) > LARGEST_MEGABYTES * MEGABYTE:
        raise refusal("too_large")
    if data.startswith(_ZIP):
        return _workbook_sheets(data, refusal)
    text = "" if data.startswith(_OTHER_FORMATS) else decode_text(data)
    if data.startswith(_OTHER_FORMATS) or "\x00" in text or _MARKUP.match(text):
        raise refusal("unsupported")
    try:
        return [Sheet("", _text_rows(text, tidiness))]
    except csv.Error:
        raise refusal("unsupported") from None


def _rows(numbered: Iterable[tuple[int, Iterable[object]]]) -> tuple[Row, ...]:
    rows = (Row(number, tuple(map(_cell_text, cells))) for number, cells in numbered)
    return tuple(row for row in rows if any(row.cells))


def _cell_text(value: object) -> str:
    if isinstance(value, date):
        return value.strftime("%d.%m.%Y")
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    text = _INVISIBLE.sub("", unicodedata.normalize("NFC", "" if value is None else str(value)))
    return _FORCED_TEXT.sub(r"\1", " ".join(text.split()))


def _text_rows(text: str, tidiness: Tidiness) -> tuple[Row, ...]:
    if declared := _DECLARED_SEPARATOR.match(text):
        return _rows(_split(text[declared.end() :], declared[1]))
    return max((_rows(_split(text, separator)) for separator in SEPARATORS), key=tidiness)


def _split(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator == ALIGNED:
        yield from enumerate((re.split(r" {2,}", line.strip()) for line in text.split("\n")), 1)
        return
    reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)
    for cells in reader:
        yield reader.line_num, cells


def _workbook_sheets(data: bytes, refusal: Callable[[str], Exception]) -> list[Sheet]:
    import openpyxl

    try:
        with zipfile.ZipFile(BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
            is_small = unpacked <= LARGEST_UNPACKED_MEGABYTES * MEGABYTE and _spanned(archive) <= MOST_SPANNED_CELLS
        if is_small:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                workbook = openpyxl.load_workbook(BytesIO(data), data_only=True, keep_links=False)
            return [_sheet(sheet) for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
    # A damaged workbook makes openpyxl raise nearly anything.
    except Exception:
        raise refusal("unsupported") from None
    raise refusal("too_large")


def _spanned(archive: zipfile.ZipFile) -> int:
    """The cells under merges and links. openpyxl makes an object of each, however small the file."""
    from openpyxl.worksheet.cell_range import CellRange

    parts = (archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
    ranges = (CellRange(span.decode()) for part in parts for span in _SPAN.findall(part))
    return sum(span.size["rows"] * span.size["columns"] for span in ranges)


def _sheet(sheet: Any) -> Sheet:
    # Walking the stored cells avoids filling in a range that formatting has stretched to a million rows.
    filled: dict[int, dict[int, object]] = {}
    for (row, column), cell in sheet._cells.items():
        if cell.value is not None and column <= WIDEST_COLUMN:
            filled.setdefault(row, {})[column] = cell.value
    # A group or a task merged down several students belongs to each of them.
    for merged in sheet.merged_cells.ranges:
        value = filled.get(merged.min_row, {}).get(merged.min_col)
        for row in range(merged.min_row + 1, merged.max_row + 1):
            if row in filled and value is not None:
                filled[row][merged.min_col] = value
    cells = ((row, [filled[row].get(column) for column in range(1, max(filled[row]) + 1)]) for row in sorted(filled))
    return Sheet(sheet.title, _rows(cells))
