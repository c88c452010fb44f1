"""Finding the students among a roster's rows: under the titles and the header, and above the signatures."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from os import PathLike
from pathlib import Path

from grader.config.spreadsheets import Row, Sheet
from grader.identity.roster import cells
from grader.identity.roster.columns import NAME_COLUMNS, Column, header_of, headings_in
from grader.identity.roster.files import read_sheets
from grader.results import Identity
from grader.wording.input_error import InputError
from grader.wording.messages import Sayable, message

NAME_PARTS = (Column.SURNAME, Column.GIVEN_NAME, Column.PATRONYMIC)
LONGEST_QUOTE = 80


def read_roster(path: str | PathLike[str]) -> tuple[Identity, ...]:
    """The students in the file's order, each once. Raises InputError."""
    readers = [_SheetReader(str(path), sheet) for sheet in read_sheets(Path(path))]
    headed = any(reader.has_header for reader in readers)
    # Beside a proper list, a sheet with no header counts only if it is named for a group.
    lists = [reader for reader in readers if reader.has_header or reader.group or not headed]
    students = tuple(dict.fromkeys(student for reader in lists for student in reader.read()))
    if not students:
        raise InputError(message("roster.no_students", file=str(path)))
    return students


@dataclass
class _SheetReader:
    file: str
    sheet: Sheet
    group: str | None = None
    """From the latest title."""
    columns: dict[Column, int] = field(default_factory=dict)
    header: Row | None = None
    just_under_header: bool = False
    numbered: bool = False
    """Students have had list numbers."""
    signed: bool = False
    """A signature line has followed the latest student."""
    students: list[Identity] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.group = cells.group_in_title(self.sheet.title)

    @property
    def has_header(self) -> bool:
        return self._start is not None

    @cached_property
    def _is_numbered_list(self) -> bool:
        return any(map(_is_numbered_name, self.sheet.rows))

    @cached_property
    def _start(self) -> int | None:
        """The number of the first header row, unless a numbered list has begun before it."""
        for row in self.sheet.rows:
            if header_of(row.cells):
                return row.number
            if _is_numbered_name(row):
                break
        return None

    def read(self) -> list[Identity]:
        start = self._start
        for row in self.sheet.rows:
            if start is not None and row.number < start:
                self._take_title(row)
            elif start is None or not self._take_header(row):
                self._take_row(row)
        return self.students

    def _refusal(self, row: Row, problem: str, value: str, **values: Sayable) -> InputError:
        place = message(
            "roster.on_sheet" if self.sheet.title else "roster.on_line",
            file=self.file,
            sheet=self.sheet.title,
            line=row.number,
        )
        return InputError(message(f"roster.{problem}", place=place, value=value[:LONGEST_QUOTE], **values))

    def _take_title(self, row: Row) -> None:
        if group := cells.group_in_title(" ".join(filter(None, row.cells))):
            self.group, self.signed = group, False

    def _take_header(self, row: Row) -> bool:
        """Takes the row and returns True if it is a header, its second tier, or its repeat on a later page."""
        found = header_of(row.cells)
        if self.just_under_header and not _has_ordinal(row):
            tier = headings_in(row.cells)
            name = row.cell(self._name_position)
            if tier and (not name or len(found) > 1 or Column.SURNAME in found):
                kept = {column: position for column, position in self.columns.items() if position not in tier.values()}
                self.columns = kept | tier
                return True
        if found and (self.header is None or len(found) > 1 or set(row.cells) <= {*self.header.cells, ""}):
            self.columns, self.header, self.just_under_header, self.signed = found, row, True, False
            return True
        return False

    @property
    def _name_position(self) -> int:
        return min(self.columns[column] for column in NAME_COLUMNS if column in self.columns)

    def _take_row(self, row: Row) -> None:
        self.just_under_header = False
        numbered = _has_ordinal(row, self._name_position + 1 if self.columns else None)
        opening = row.cells[: self._name_position + 1] if self.columns else [next(filter(None, row.cells))]
        if not numbered and any(map(cells.is_signature, opening)):
            self.signed = True
            return
        student = self._under_header(row, numbered) if self.columns else self._without_header(row)
        if student is None:
            # Skipping a student in silence would hide that their note is missing.
            doubtful = next(filter(cells.holds_a_name, row.cells), None)
            if doubtful and (numbered or not (self._is_numbered_list or self.signed)):
                raise self._refusal(row, "not_a_name", doubtful)
            self._take_title(row)
        elif numbered or not (self.numbered and self.signed):
            if numbered and not self.numbered and not self.columns:
                # What stood above a numbered list was its title.
                self.students.clear()
            self.students.append(student)
            self.numbered, self.signed = self.numbered or numbered, False

    def _under_header(self, row: Row, numbered: bool) -> Identity | None:
        at = {column: row.cell(self.columns.get(column)) for column in Column}
        parts = " ".join(at[part] for part in NAME_PARTS if not cells.is_blank(at[part]))
        written = at[Column.FULL_NAME] or parts
        has_data = any(at[column][:1].isdigit() for column in Column if column not in NAME_COLUMNS)
        name = cells.name_in(written, in_name_column=numbered or has_data)
        if name is None:
            is_filler = cells.is_blank(written) or written.isdigit() or cells.group_in_title(written)
            if (numbered or has_data) and not is_filler and not cells.is_signature(written):
                raise self._refusal(row, "not_a_name", written)
            return None
        task, variant = self._assignment(row, at)
        group = at[Column.GROUP]
        return Identity(name, self.group if cells.is_blank(group) else group, task, variant)

    def _assignment(self, row: Row, at: dict[Column, str]) -> tuple[int | None, int | None]:
        """The row's task and variant.

        Either column may hold both; raises InputError if they are invalid or disagree.
        """
        found: dict[Column, int] = {}
        for column in (Column.TASK, Column.VARIANT, Column.TASK_AND_VARIANT):
            text = at[column]
            if cells.is_blank(text):
                continue
            if pair := cells.task_and_variant(text):
                numbers = {Column.TASK: pair[0], Column.VARIANT: pair[1]}
            elif column is not Column.TASK_AND_VARIANT and (number := cells.whole_number(text)):
                numbers = {column: number}
            else:
                raise self._refusal(row, "bad_assignment", text)
            if any(found.setdefault(kind, number) != number for kind, number in numbers.items()):
                raise self._refusal(row, "two_assignments", text)
        return found.get(Column.TASK), found.get(Column.VARIANT)

    def _without_header(self, row: Row) -> Identity | None:
        """The row's student, by the form of each cell: a name in one cell or three, a group code, a variant."""
        pieces = [piece for cell in filter(None, row.cells) for piece in _pieces(cell)]
        start = next((index for index, piece in enumerate(pieces) if cells.name_in(piece)), None)
        if start is None or any(_is_title(piece) for piece in pieces[:start]):
            return None
        words = list(takewhile(bool, map(cells.name_in, pieces[start : start + len(NAME_PARTS)])))
        name = str(words[0])
        if " " not in name:
            name = " ".join([name, *(word for word in words[1:] if word and word[0].isupper())])
        rest = pieces[start + 1 :]
        pair = next(filter(None, map(cells.task_and_variant, rest)), None)
        if pair is None and (loose := [piece for piece in rest if cells.whole_number(piece)]):
            raise self._refusal(row, "needs_header", ", ".join(loose))
        return Identity(name, next(filter(cells.is_group_code, pieces), self.group), *(pair or (None, None)))


def _has_ordinal(row: Row, within: int | None = None) -> bool:
    return cells.starts_with_ordinal(next(filter(None, row.cells[:within]), ""))


def _is_numbered_name(row: Row) -> bool:
    return _has_ordinal(row) and any(cells.name_in(cell) or cells.holds_a_name(cell) for cell in row.cells)


def _is_title(piece: str) -> bool:
    return any(map(str.isalpha, piece)) and not cells.is_group_code(piece)


def _pieces(cell: str) -> list[str]:
    """A cell split into name, group and variant, for a typed line such as `1. Первова А. Б. МД-21-01 3.5`."""
    words, fields = cell.split(), list[str]()
    while len(words) > 1 and (cells.is_group_code(words[-1]) or cells.task_and_variant(words[-1])):
        fields.insert(0, words.pop())
    return [" ".join(words).rstrip(" –—-"), *fields]
