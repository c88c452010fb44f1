"""Recognising a roster's header row, and what each of its columns holds."""

import re
from collections.abc import Sequence
from enum import Enum, auto


class Column(Enum):
    FULL_NAME = auto()
    SURNAME = auto()
    GIVEN_NAME = auto()
    PATRONYMIC = auto()
    GROUP = auto()
    TASK = auto()
    VARIANT = auto()
    TASK_AND_VARIANT = auto()


NAME_COLUMNS = (Column.FULL_NAME, Column.SURNAME, Column.GIVEN_NAME, Column.PATRONYMIC)

_STUDENT = r"(?:студент(?:а|ы|ов|ки|ка)?|обучающ\w+|слушател[ьяи]|учащ\w+|курсанта?|students?)"
_NUMBER = r"(?:номер|n|no|nr|number|num|код|шифр|id)?"
_TASK = r"(?:задани[еяй]|задач[аи]|зад|схем[аы]|tasks?|assignment|zadanie)"
_VARIANT = r"(?:вариант[аы]?|вар|variants?|var)"
_HEADINGS = {
    Column.FULL_NAME: (
        rf"{_STUDENT}?(?:фио?|fio|фамилияи?(?:имяи?(?:отчество)?|инициалы|и?о)|имяи?(?:отчество)?фамилия|полноеимя"
        rf"|(?:full)?names?|surname(?:and)?(?:name|initials)){_STUDENT}?(?:полностью)?|{_STUDENT}"
    ),
    Column.SURNAME: rf"(?:фамилия|surname|lastname|familyname){_STUDENT}?",
    Column.GIVEN_NAME: rf"(?:имя(?:отчество)?|инициалы|firstname|givennames?|forename|initials){_STUDENT}?",
    Column.PATRONYMIC: rf"(?:отчество|patronymic|middlename){_STUDENT}?",
    Column.GROUP: rf"{_NUMBER}(?:учебн\w\w|академическ\w\w|study)?(?:групп[аы]|гр|groups?|gruppa){_NUMBER}",
    Column.TASK: rf"{_NUMBER}{_TASK}{_NUMBER}",
    Column.VARIANT: rf"{_NUMBER}{_VARIANT}(?:задания|дз|работы)?{_NUMBER}",
    Column.TASK_AND_VARIANT: rf"{_NUMBER}{_TASK}(?:и|and)?{_NUMBER}{_VARIANT}",
}
"""Each fits a whole heading with everything but letters and digits dropped, so «Студент 01» is no heading."""
_PATTERNS = {column: re.compile(pattern) for column, pattern in _HEADINGS.items()}
_ASIDE = re.compile(r"\(.*?\)|[\W_]")
_LONGEST_HEADING = 80


def column_of(heading: str) -> Column | None:
    key = _ASIDE.sub("", heading[:_LONGEST_HEADING].lower())
    return next((column for column, pattern in _PATTERNS.items() if pattern.fullmatch(key)), None)


def headings_in(cells: Sequence[str]) -> dict[Column, int]:
    """The position of each kind of column that the cells name; of two alike, the first."""
    found: dict[Column, int] = {}
    for position, cell in enumerate(cells):
        column = column_of(cell)
        if column is Column.FULL_NAME and cell.lower() == "name" and Column.SURNAME in map(column_of, cells):
            column = Column.GIVEN_NAME
        if column:
            found.setdefault(column, position)
    return found


def header_of(cells: Sequence[str]) -> dict[Column, int]:
    """The columns' positions if the row names a column of names and does not start with a number; else empty."""
    first = next(filter(None, cells), "")
    found = {} if first[:1].isdigit() else headings_in(cells)
    # «Имя» with no other part of the name beside it heads the whole name.
    is_whole_name = Column.GIVEN_NAME in found and Column.PATRONYMIC not in found
    return found if is_whole_name or found.keys() & {Column.FULL_NAME, Column.SURNAME} else {}
