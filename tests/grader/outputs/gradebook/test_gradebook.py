import datetime
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest
from openpyxl import load_workbook

from grader.config.settings import Settings
from grader.outputs.gradebook import write_gradebook
from grader.results import FileFailure, GroupResult, Identity
from grader.wording.messages import say
from reference.words import Language
from submissions.errors import Reason
from submissions.office import find_libreoffice
from tests.grader.sample_results import eventful_note, line, note, with_fault

ENGLISH = Settings(language=Language.EN)
FIRST, SECOND = note(), note("Студент 02", "02.docx", (20, None, None), 5)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "gradebook.xlsx"


def write(path, *notes, absent=(), settings=ENGLISH, reports=None):
    return write_gradebook(path, GroupResult("gubkin", notes, absent), settings, reports or {})


def rows(path, sheet=0):
    headings, *body = load_workbook(path, data_only=True).worksheets[sheet].values
    return [{name: value for name, value in zip(headings, row, strict=True) if value not in (None, "")} for row in body]


def column(path, name):
    return [row.get(name) for row in rows(path)]


def cell(sheet, row, name):
    return sheet.cell(row, [heading.value for heading in sheet[1]].index(name) + 1)


def type_in(path, row=2, then=lambda sheet: None, **values):
    book = load_workbook(path)
    for name, value in values.items():
        cell(book.worksheets[0], row, name).value = value
    then(book.worksheets[0])
    book.save(path)


def recalculated(path):
    """A copy that LibreOffice has saved. `type_in` leaves no cached values, so every formula is worked out."""
    command = [find_libreoffice(), f"-env:UserInstallation={(path.parent / 'profile').as_uri()}", "--headless"]
    subprocess.run([*command, "--convert-to", "xlsx", "--outdir", path.parent / "saved", path], check=True, timeout=120)
    return path.parent / "saved" / path.name


def test_a_row_for_every_note_failure_and_absentee(path):
    unmarked = note("Студент 04", "04.docx", (None, None, None), None)
    failure, absent = FileFailure("x.pdf", Reason.EMPTY), (Identity("Студент 03"),)
    assert write(path, SECOND, failure, unmarked, eventful_note(), absent=absent) == []
    assert column(path, "Student") == ["Студент 01", "Студент 02", "Студент 03", "Студент 04", None]
    assert column(path, "HW 2") == [35, "absent", None, None, None]
    assert column(path, "Total") == column(path, "Final points") == [80, 20, None, None, None]
    assert column(path, "Mark") == column(path, "Final mark") == [4, 5, None, None, None]
    assert column(path, "Needs review") == ["yes", None, None, "yes", "yes"]
    assert column(path, "Reason")[2::2] == ["No note was handed in.", "The file is empty."]
    assert column(path, "First fault")[0].endswith("d2: another number substituted")


def test_steps_and_common_faults(path):
    write(path, eventful_note(), with_fault(line("F = 1"), student="Студент 02", file="02.docx"))
    points, steps, _ = load_workbook(path).worksheets
    assert [sign.value for sign in steps[5]][:8] == ["Студент 01", "+", "+", "×", "–", "×", "→", "?"]
    assert (steps.freeze_panes, points.page_setup.orientation) == ("B5", "landscape")
    assert [(row["Kind of fault"], row["Notes"]) for row in rows(path, 2)] == [
        ("arithmetic", 2),
        ("another number substituted", 1),
    ]


def test_an_empty_group(path):
    assert write(path) == write(path) == []
    assert rows(path) == []


@pytest.mark.parametrize("name", ["=1+1", "{=1+1}", "<r><x></r>", "http://a.b", "007"])
def test_names_stay_text(path, name):
    write(path, note(name, name), reports={name: "reports/Студент 01#.html"})
    sheet = load_workbook(path).worksheets[0]
    assert {(item.value, item.data_type) for item in (sheet["A2"], cell(sheet, 2, "File"))} == {(name, "s")}
    assert cell(sheet, 2, "File").hyperlink.target.replace("\\", "/") == "reports/Студент%2001%23.html"


@pytest.mark.parametrize(
    ("typed", "kept", "points", "mark", "flagged"),
    [
        (90, 90, 90, 5, False),
        (0, 0, 0, 2, False),
        (" 85,5", 85.5, 85.5, 5, False),
        (855, 855, 855, 5, True),
        ("зачёт", "зачёт", 80, 4, True),
        ("nan", "nan", 80, 4, True),
        ("=80+5", "=80+5", 80, 4, True),
        (datetime.datetime(2025, 5, 8), datetime.datetime(2025, 5, 8), 80, 4, True),
    ],
)
def test_overrides(path, typed, kept, points, mark, flagged):
    write(path, FIRST)
    type_in(path, Override=typed, Comment="две\nстроки")
    for _ in range(2):
        write(path, FIRST)
        (row,) = rows(path)
        assert (row["Override"], row["Final points"], row["Final mark"], row["Total"]) == (kept, points, mark, 80)
        assert (row["Comment"], "Needs review" in row) == ("две\nстроки", flagged)


def test_entries_survive_sorting_moving_and_the_other_language(path):
    def rearrange(sheet):
        table = [list(row)[::-1] for row in sheet.values]
        sheet.delete_rows(1, sheet.max_row)
        for row, own in zip((table[0], table[2], table[1]), ("Защита", "в пятницу", None), strict=True):
            sheet.append([*row[:3], own, *row[3:]])
        sheet.title = "Моя ведомость"

    write(path, FIRST, SECOND)
    type_in(path, 3, rearrange, Override=17, Comment="устно")
    assert write(path, FIRST, SECOND, settings=Settings()) == []
    assert column(path, "Итоговая оценка") == [4, 5]
    write(path, FIRST, SECOND)
    kept = [column(path, name) for name in ("Override", "Comment", "Защита")]
    assert kept == [[None, 17], [None, "устно"], [None, "в пятницу"]]


def test_a_retitled_column_is_still_found(path):
    write(path, FIRST)
    type_in(path, Override=90)
    type_in(path, 1, Override="Мой балл")
    write(path, FIRST)
    assert column(path, "Final points") == [90]


UNNAMED = note(None, "a.docx")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (FIRST, replace(FIRST, file="renamed.pdf")),
        (FIRST, note(file="again.docx", points=(20, 40, 30))),
        (FIRST, replace(FIRST, identity=Identity("Студент 77"))),
        (UNNAMED, replace(UNNAMED, file="b.docx")),
        (FileFailure("01.docx", Reason.CORRUPT), FIRST),
        (FIRST, FileFailure("01.docx", Reason.CORRUPT)),
        (note("Студентов А. Б."), note("Альфа Бета Студёнтов", "new.docx")),
    ],
)
def test_an_entry_follows_its_student(path, before, after):
    write(path, before)
    type_in(path, Override=90)
    write(path, after, SECOND)
    assert {row["File"]: row.get("Override") for row in rows(path)} == {after.file: 90, "02.docx": None}


@pytest.mark.parametrize(
    "others",
    [
        [note("Студент 02", "01.docx")],
        [replace(note(file="x.docx"), identity=Identity("Студент 01", "ХТ-22"))],
        [note(file="x.docx"), note(file="y.docx")],
        [replace(FIRST, file="copy.docx", identity=Identity("Студент 02"))],
        [],
    ],
)
def test_an_entry_whose_note_has_gone_keeps_its_own_row_until_it_returns(path, others):
    write(path, FIRST)
    type_in(path, Override=90)
    for _ in range(2):
        write(path, *others)
        assert column(path, "Override") == [None] * len(others) + [90]
    write(path, FIRST)
    assert [(row["Total"], row["Final points"]) for row in rows(path)] == [(80, 90)]


def test_an_absent_student_hands_in(path):
    write(path, absent=(Identity("Студент 01"),))
    type_in(path, Override=0, Comment="болеет")
    write(path, FIRST)
    (row,) = rows(path)
    assert (row["Comment"], row["Final points"]) == ("болеет", 0)
    assert "has changed" in row["Reason"]


def test_a_damaged_gradebook_is_left_alone(path):
    path.write_bytes(b"PK\x03\x04 cut short")
    notices = [*write(path, FIRST), *write(path, FIRST)]
    assert path.read_bytes() == b"PK\x03\x04 cut short"
    assert [Path(notice.values["new"]).name for notice in notices] == ["gradebook-new.xlsx", "gradebook-new-2.xlsx"]
    assert "damaged" in say(notices[0], Language.EN)


def test_a_gradebook_open_in_excel(path, monkeypatch):
    def refuse(source, target, replace=Path.replace):
        if target.name == path.name:
            raise PermissionError
        return replace(source, target)

    write(path, FIRST)
    type_in(path, Override=90)
    before = path.read_bytes()
    monkeypatch.setattr(Path, "replace", refuse)
    [notice] = write(path, FIRST, SECOND)
    assert path.read_bytes() == before
    assert column(notice.values["new"], "Override") == [90, None]
    assert "Excel" in say(notice, Language.RU)


def test_the_instructors_own_sheet_is_kept_in_a_copy(path):
    write(path, FIRST)
    type_in(path, then=lambda sheet: (sheet.parent.create_sheet("Моё", 0), sheet.insert_rows(1)), Override=90)
    assert "Моё" in load_workbook(write(path, FIRST)[0].values["copy"]).sheetnames
    assert column(path, "Override") == [90]


@pytest.mark.skipif(find_libreoffice() is None, reason="LibreOffice is not installed")
@pytest.mark.slow
def test_formulas_work_in_libreoffice_and_its_file_is_read_back(path):
    notes = [note(f"Студент 0{number}", f"{number}.docx") for number in range(7)]
    typed = [None, 49.9, "85,5", "70.0", "зачёт", "85%", "=80+5"]
    write(path, *notes, absent=(Identity("Студент 09"),))
    for row, override in enumerate(typed, 2):
        type_in(path, row, Override=override)
    saved = recalculated(path)
    for _ in range(2):
        assert column(saved, "Final points") == [80, 49.9, 85.5, 70, 80, 80, 85, None]
        assert column(saved, "Final mark") == [4, 2, 5, 4, 4, 4, 5, None]
        assert write(saved, *notes, absent=(Identity("Студент 09"),)) == []
