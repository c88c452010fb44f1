"""Finding each table that a course file names: on a workbook's sheet, in a text file, or in the course file itself."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import partial

from grader.config.course_file.bundle import Bundle, relative_path
from grader.config.course_file.entries import Entries
from grader.config.course_file.problems import advice, placed, quoted, refusal
from grader.config.course_file.tables.columns import text_key
from grader.config.course_file.tables.numbers import number_in
from grader.config.spreadsheets import Row, Sheet, sheets_in
from grader.wording.messages import Joined, Sayable, message
from reference.declared.outline import VARIANTS

KEY = "tables"
LARGEST_TEXT_BYTES = 1024 * 1024
LONGEST_SHEET_TITLE = 31
"""Excel's limit."""
_VARIANTS_IN_RUSSIAN = "варианты"


@dataclass(frozen=True)
class Page:
    """One sheet's rows, able to say where each stands."""

    rows: tuple[Row, ...]
    place: Sayable
    at: Callable[[int], Sayable]
    is_text: bool = False
    """Only in text can a stray separator push a row's cells out of their columns."""


def _tidiness(rows: tuple[Row, ...]) -> tuple[int, int]:
    """A separator's score: the right one sets most numbers apart, in rows no wider than the headings."""
    headed = (row for row in rows if number_in(next(filter(None, row.cells))) is None)
    widest = max((len(row.cells) for row in headed), default=0)
    fitting = [row for row in rows if not any(row.cells[widest:])]
    return sum(number_in(cell) is not None for row in fitting for cell in row.cells), sum(
        len(r.cells) > 1 for r in rows
    )


def _is_called(title: str, name: str) -> bool:
    names = [name, name[:LONGEST_SHEET_TITLE], *[_VARIANTS_IN_RUSSIAN] * (name == VARIANTS)]
    return text_key(title) in map(text_key, names)


@dataclass
class TableSources:
    """`tables` is one workbook whose sheets are named after the tables, or gives each table its own source."""

    file: Entries
    bundle: Bundle
    opened: dict[str, list[Sheet]] = field(default_factory=dict)

    def names(self, known: Collection[str] | None = None) -> list[str]:
        """The tables on offer, each spelled as in `known` and kept to it if that is given."""
        if isinstance(book := self.file.values.get(KEY), str):
            return self._sheet_names(book, known)
        table = self.file.table(KEY)
        if known is None:
            return [VARIANTS if _is_called(name, VARIANTS) else name for name in table.values]
        allowed = [*known, *(name for name in table.values if VARIANTS in known and _is_called(name, VARIANTS))]
        return [name if name in known else VARIANTS for name in table.known_keys(allowed, "unknown_table", "export")]

    def _sheet_names(self, book: str, known: Collection[str] | None) -> list[str]:
        names = []
        for sheet in (sheet for sheet in self._sheets(self.file, KEY, book) if sheet.rows):
            if not sheet.title:
                raise self.file.refusal(KEY, "table.not_workbook")
            name = next((name for name in known or [VARIANTS] if _is_called(sheet.title, name)), None)
            if name is None and known is not None:
                hint = advice(sheet.title, known, "export")
                self.file.problems.add(refusal(_page(book, sheet).place, "table.unknown_sheet", advice=hint))
            else:
                names.append(name or sheet.title.strip())
        return names

    def pages(self, name: str) -> list[Page]:
        """Several, where a workbook has no sheet of that name and the headings must tell."""
        if isinstance(book := self.file.values.get(KEY), str):
            return [_page(book, s) for s in self._sheets(self.file, KEY, book) if _is_called(s.title, name)]
        table = self.file.table(KEY)
        key = name if name in table else next(key for key in table.values if _is_called(key, name))
        entry = table.values[key]
        if isinstance(entry, str) and "\n" in entry.strip():
            return [self._written_out(table, key, entry)]
        path, title = entry, ""
        if isinstance(entry, dict):
            parts = table.table(key)
            parts.known_keys(("file", "sheet"))
            path, title = parts.text("file"), parts.text("sheet")
        if not isinstance(path, str) or not path.strip():
            raise table.refusal(key, "table.not_source")
        sheets = self._sheets(table, key, path)
        called = [sheet for sheet in sheets if _is_called(sheet.title, title or name)]
        if title and not called:
            titles = Joined(tuple(sheet.title or "—" for sheet in sheets))
            raise table.refusal(key, "table.no_sheet", sheet=title, sheets=titles)
        return [_page(path, sheet) for sheet in called or sheets]

    def remark_unused(self, name: str) -> None:
        self.file.problems.remarks.append(placed(self.file.place(KEY, name), "table.unused", name=name))

    def _written_out(self, table: Entries, key: str, text: str) -> Page:
        source, place = self.file.source, table.place(key)
        (sheet,) = sheets_in(text.encode(), lambda problem: refusal(place, f"table.{problem}"), _tidiness)
        # TOML drops a line break that follows the opening quotes.
        opening = source.line_of((*table.key, key)) or 1
        before = opening - (not source.lines[opening - 1].rstrip().endswith(('"""', "'''")))
        return Page(sheet.rows, place, lambda row: source.at(before + row), is_text=True)

    def _sheets(self, entries: Entries, key: str, written: str) -> list[Sheet]:
        if written not in self.opened:
            path = relative_path(written)
            if path is None:
                raise entries.refusal(key, "table.elsewhere")
            try:
                data = self.bundle.beside(path)
            except FileNotFoundError:
                raise entries.refusal(key, "table.not_found", file=quoted(written)) from None
            except (OSError, ValueError):
                raise entries.refusal(key, "table.no_access", file=quoted(written)) from None
            if len(data) > LARGEST_TEXT_BYTES and not data.startswith(b"PK"):
                raise refusal(written, "table.too_large")
            self.opened[written] = sheets_in(data, lambda problem: refusal(written, f"table.{problem}"), _tidiness)
        return self.opened[written]


def _page(file: str, sheet: Sheet) -> Page:
    place = message("course_file.place.sheet", file=file, sheet=sheet.title) if sheet.title else file
    return Page(sheet.rows, place, partial(_row_place, place, "row" if sheet.title else "text_line"), not sheet.title)


def _row_place(place: Sayable, kind: str, row: int) -> Sayable:
    return message(f"course_file.place.{kind}", place=place, row=row)
