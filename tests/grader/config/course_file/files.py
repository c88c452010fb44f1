"""Course files and workbooks made in memory."""

import io

import pytest
import xlsxwriter

from grader.config.course_file import load_uploaded, verify_uploaded
from grader.wording.input_error import InputError
from grader.wording.messages import say
from reference.catalogue import load_course
from reference.solver import solve
from reference.words import Language
from tests.command import ROOT

EXAMPLE = ROOT / "examples" / "own_course"


def example(name):
    return (EXAMPLE / name).read_text(encoding="utf-8")


def workbook(**sheets):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return output.getvalue()


def uploads(text, **files):
    """`variants_csv` stands for the file `variants.csv`."""
    named = {"course.toml": text} | {name.replace("_", "."): data for name, data in files.items()}
    return [(name, data.encode() if isinstance(data, str) else data) for name, data in named.items()]


def course_of(text, **files):
    return load_course(load_uploaded(uploads(text, **files)).course)


def solved(course, number=1):
    return solve(course, course.variant(1, number)).values


def refusal_of(text, **files):
    """In English. Wording it in Russian too shows that the entry and its blanks are there."""
    with pytest.raises(InputError) as raised:
        load_uploaded(uploads(text, **files))
    assert say(raised.value.message, Language.RU) != str(raised.value)
    return str(raised.value)


def verified(text, **files):
    """The errors and the remarks."""
    found = verify_uploaded(uploads(text, **files))
    assert all(say(told, Language.RU) != say(told, Language.EN) for told in (*found.errors, *found.remarks))
    return tuple([say(told, Language.EN) for told in part] for part in (found.errors, found.remarks))
