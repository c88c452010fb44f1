"""A roster's file: knowing it by its name, and opening it as sheets."""

import re
import unicodedata
from pathlib import Path

from grader.config.spreadsheets import LARGEST_MEGABYTES, MEGABYTE, Row, Sheet, sheets_in
from grader.identity.roster.columns import header_of
from grader.wording.input_error import InputError
from grader.wording.messages import message

_ROSTER_NAME = re.compile(
    r"(?:список|списки|списка|ведомост\w*|журнал|реестр|состав|студенты|группа|группы|варианты|распределение"
    r"|rosters?|students|group|variants|(?:class)?list|spisok|spiski|vedomost\w*|zhurnal|gruppa|studenty)"
)
_TABLE_SUFFIXES = ("csv", "tsv", "xlsx", "xlsm")
_NOT_A_NOTE = re.compile(r"roster|ведомость|(?:список|spisok)(?: (?:групп|студент|grupp|student)\w*.*)?")


def looks_like_roster(name: str) -> bool:
    """Whether a file lying among the notes is the group's list, judging by its name or path."""
    stem, _, suffix = re.split(r"[/\\]", unicodedata.normalize("NFC", name).lower())[-1].rpartition(".")
    if stem.startswith(("~$", ".")):
        return False
    words = re.findall(r"[^\W\d_]+", stem)
    if suffix == "txt":
        # A note may be plain text too, so only a name that can mean nothing else will do.
        return bool(_NOT_A_NOTE.fullmatch(" ".join(words)))
    return suffix in _TABLE_SUFFIXES and any(map(_ROSTER_NAME.fullmatch, words))


def read_sheets(path: Path) -> list[Sheet]:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_MEGABYTES * MEGABYTE + 1)
    except FileNotFoundError:
        raise _refusal("not_found", path) from None
    except OSError:
        raise _refusal("no_access", path) from None
    return sheets_in(data, lambda problem: _refusal(problem, path), _separator_score)


def _refusal(problem: str, path: Path) -> InputError:
    return InputError(message(f"roster.{problem}", file=str(path)))


def _separator_score(rows: tuple[Row, ...]) -> tuple[int, int]:
    """A score for one choice of separator, higher being better: the header's size, then how many lines it splits."""
    size, start = max(((len(header_of(row.cells)), -index) for index, row in enumerate(rows)), default=(0, 0))
    # A lone column headed `Фамилия, имя, отчество` has commas in its header and nowhere else.
    heads_a_table = any(len(row.cells) > 1 for row in rows[1 - start :])
    split = sum(len(row.cells) > 1 for row in rows)
    if size > 1 and not heads_a_table:
        return 0, 0
    return size, split if size or 2 * split >= len(rows) else 0
