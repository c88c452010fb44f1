"""Reads the offline grading worksheet, as Moodle writes it and as a spreadsheet saves it again."""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from io import StringIO

from grader.wording.input_error import InputError
from grader.wording.messages import Joined, Sayable, message
from submissions.text import decode_text


class Field(StrEnum):
    IDENTIFIER = "identifier"
    GRADE = "grade"
    GRADED_AT = "graded_at"
    MAXIMUM = "maximum"
    SCALE = "scale"
    NAME = "name"
    TEAM = "team"
    EMAIL = "email"
    USERNAME = "username"
    ID_NUMBER = "id_number"
    CHANGEABLE = "changeable"
    COMMENT = "comment"


HEADINGS: Mapping[Field, tuple[str, ...]] = {
    Field.IDENTIFIER: ("Identifier", "Идентификатор"),
    Field.GRADE: ("Grade", "Оценка"),
    Field.GRADED_AT: ("Last modified (grade)", "Последнее изменение (оценка)", "Последнее изменение оценки"),
    Field.MAXIMUM: ("Maximum Grade", "Максимальная оценка", "Maximum grade"),
    Field.SCALE: ("Scale", "Шкала"),
    Field.NAME: ("Full name", "Полное имя"),
    Field.TEAM: ("Group", "Группа"),
    Field.EMAIL: ("Email address", "Адрес электронной почты"),
    Field.USERNAME: ("Username", "Логин"),
    Field.ID_NUMBER: ("ID number", "Индивидуальный номер"),
    Field.CHANGEABLE: ("Grade can be changed", "Оценка может быть изменена"),
    Field.COMMENT: ("Feedback comments", "Отзыв в виде комментария"),
}
"""English, Russian, and then what other versions write."""
_REQUIRED = (Field.IDENTIFIER, Field.GRADE, Field.GRADED_AT, Field.MAXIMUM)
_SEPARATORS = (",", ";", "\t", "|")
_DECLARED_SEPARATOR = re.compile(r'\A"?sep=.*', re.IGNORECASE)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_IDENTIFIER = re.compile(r"[^\W\d]+\s*([0-9]{1,18})")
_NUMBER = re.compile(r"[0-9]{1,9}(?:[.,][0-9]{1,9})?")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_LONGEST_CELL = 2**31 - 1
"""A student's online text is a cell too, and may have pictures in it."""

_Numbered = tuple[int, list[str]]


@dataclass(frozen=True)
class Participant:
    number: int
    maximum: Decimal
    cells: tuple[str, ...]
    """The row as it was downloaded."""
    fields: Mapping[Field, str]
    """The known cells, trimmed. One that the worksheet lacks is empty."""

    @property
    def name(self) -> str:
        """Under blind marking, the identifier."""
        return self.fields[Field.NAME] or self.fields[Field.IDENTIFIER]

    @property
    def team(self) -> str:
        return self.fields[Field.TEAM]

    @property
    def is_locked(self) -> bool:
        return self.fields[Field.CHANGEABLE].casefold() in ("no", "нет")


@dataclass(frozen=True)
class Worksheet:
    headings: tuple[str, ...]
    columns: Mapping[Field, int]
    participants: tuple[Participant, ...]


def read_worksheet(data: bytes, file: str = "CSV") -> Worksheet:
    """The parsed worksheet. Raises InputError, whose message names it as `file`."""
    if data.startswith(_WORKBOOKS):
        raise _refusal("not_csv", file)
    text = _DECLARED_SEPARATOR.sub("", decode_text(data))
    (_, headings), *body = _table(text, file)
    if "\ufffd" in text:
        raise _refusal("damaged", file, line=text.count("\n", 0, text.index("\ufffd")) + 1)
    while not headings[-1].strip():
        headings.pop()
    columns = _columns(headings)
    if Field.SCALE in columns and Field.MAXIMUM not in columns:
        raise _refusal("scale", file)
    if missing := [" / ".join(HEADINGS[field][:2]) for field in _REQUIRED if field not in columns]:
        raise _refusal("no_column", file, columns=Joined(tuple(missing), "; "))
    for field, index in columns.items():
        if sum(_folded(heading) == _folded(headings[index]) for heading in headings) > 1 and field in _REQUIRED:
            raise _refusal("two_columns", file, column=headings[index])
        headings[index] = _as_moodle_spells(field, headings[index])
    participants: dict[int, Participant] = {}
    for line, cells in body:
        participant = _participant(cells, columns, len(headings), file, line)
        if participants.setdefault(participant.number, participant) is not participant:
            raise _refusal("twice", file, line=line, value=participant.fields[Field.IDENTIFIER])
    if not participants:
        raise _refusal("empty", file)
    return Worksheet(tuple(headings), columns, tuple(participants.values()))


def number_in(text: str) -> Decimal | None:
    """A number with either decimal sign and no grouping, as Moodle writes it; otherwise None."""
    return Decimal(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def as_text(cell: str) -> str:
    """The cell with `'` in front if a spreadsheet would take it for a formula. A lone dash, Moodle's blank, stays."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) and cell.strip() != "-" else cell


def csv_bytes(rows: Iterable[Sequence[str]]) -> bytes:
    """UTF-8 with a byte-order mark and commas, which Moodle's upload forms expect by default."""
    output = StringIO()
    csv.writer(output).writerows(rows)
    return output.getvalue().encode("utf-8-sig", "replace")


def _refusal(problem: str, file: str, **values: Sayable) -> InputError:
    return InputError(message(f"moodle.worksheet.{problem}", file=file, **values))


def _trimmed(cell: str) -> str:
    return " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", cell)).split())


def _folded(cell: str) -> str:
    return _trimmed(cell).casefold()


def _columns(headings: Sequence[str]) -> dict[Field, int]:
    known = {spelling.casefold(): field for field, spellings in HEADINGS.items() for spelling in spellings}
    return {known[name]: index for index, name in reversed(list(enumerate(map(_folded, headings)))) if name in known}


def _as_moodle_spells(field: Field, heading: str) -> str:
    """The heading in Moodle's exact spelling and case, which its upload requires."""
    if _trimmed(heading) in HEADINGS[field]:
        return _trimmed(heading)
    return next(spelling for spelling in HEADINGS[field] if spelling.casefold() == _folded(heading))


def _table(text: str, file: str) -> list[_Numbered]:
    """The filled rows from the headings on, split by the separator that gives the most known headings."""
    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_CELL))
    lines = text.split("\n")
    found = [
        (len(_columns(next(csv.reader([line], delimiter=separator, skipinitialspace=True), []))), -start, separator)
        for start, line in enumerate(lines)
        for separator in _SEPARATORS
        if any(heading.casefold() in _folded(line) for heading in HEADINGS[Field.IDENTIFIER])
    ]
    known, start, separator = max(found, default=(0, 0, ""))
    if known > 1:
        return list(_rows(lines[-start:], separator, -start, file))
    # Excel with a Russian locale opens each comma-separated line as one cell, and saves it in quotes.
    if found and lines[0].startswith('"') and '""' in lines[0]:
        unquoted = [";".join(cells).rstrip(";") for _, cells in _rows(lines, ";", 0, file)]
        return _table("\n".join(unquoted), file)
    raise _refusal("not_a_worksheet", file)


def _rows(lines: Sequence[str], separator: str, skipped: int, file: str) -> Iterator[_Numbered]:
    is_spaced = f"{separator} " in lines[0]
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=is_spaced, strict=True)
    line = skipped + 1
    try:
        for cells in reader:
            if any(map(_trimmed, cells)):
                yield line, cells
            line = skipped + reader.line_num + 1
    except csv.Error:
        raise _refusal("damaged", file, line=line) from None


def _participant(cells: list[str], columns: Mapping[Field, int], width: int, file: str, line: int) -> Participant:
    if any(map(_trimmed, cells[width:])):
        raise _refusal("damaged", file, line=line)
    # Excel leaves out the empty cells at the end of some rows.
    cells = (cells + [""] * width)[:width]
    fields = {field: _trimmed(cells[columns[field]]) if field in columns else "" for field in Field}
    identifier = _IDENTIFIER.fullmatch(fields[Field.IDENTIFIER])
    if not identifier:
        raise _refusal("identifier", file, line=line, value=fields[Field.IDENTIFIER])
    maximum = number_in(fields[Field.MAXIMUM])
    if not maximum:
        raise _refusal("maximum", file, line=line, value=fields[Field.MAXIMUM])
    cells[columns[Field.IDENTIFIER]] = identifier[0]
    return Participant(int(identifier[1]), maximum, tuple(cells), fields)
