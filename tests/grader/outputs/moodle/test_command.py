import csv
import io
import json
import shutil
import zipfile

import openpyxl
import pytest

from grader.outputs.solutions.docx import solution_docx
from reference.words import Language
from tests.command import grader
from tests.generated import random_design
from tests.written import NOTES

WHOLE = (NOTES / "a2.txt").read_text(encoding="utf-8")
PICTURE = b"\x89PNG\r\n\x1a\n" + bytes(64)
ONLINE_TEXT = "<p>Вариант 3, P = 5 кВт</p>"


def note(student, start="", end=None):
    text = WHOLE.replace("Студент 02", student)
    return text[text.index(start) : text.index(end) if end else None]


def random_note():
    return solution_docx(random_design(1), Language.RU, student="Студент 01", drawings=False)


HANDED_IN = {
    "Студент 01_3_assignsubmission_file/РПЗ.txt": note("Студент 01"),
    "Студент 01_3_assignsubmission_file/РПЗ.md": note("Студент 01"),
    "Студент 01_3_assignsubmission_file/чертёж.png": PICTURE,
    "Студент 01_3_assignsubmission_file/Чертеж вала.txt": "Вал тихоходный\nВариант 1\nd = 99 мм",
    "Студент 01_3_assignsubmission_onlinetext/onlinetext.html": ONLINE_TEXT,
    "Студент 02_4_assignsubmission_file_/титул.txt": note("Студент 02", end="Дано:"),
    "Студент 02_4_assignsubmission_file_/1.txt": note("", "Дано:", "3. ВАЛЫ"),
    "Студент 02_4_assignsubmission_file_/2.txt": note("", "3. ВАЛЫ"),
    "Студент 03_5_assignsubmission_file_РПЗ.txt": note("Студент 01"),
    "Студент 04_6_assignsubmission_file_РПЗ.docx": b"PK\x03\x04 cut short",
    "Студент 04_6_assignsubmission_file_а.png": PICTURE,
    "Студент 05_7_assignsubmission_onlinetext_onlinetext.html": ONLINE_TEXT,
    "Студент 06_8_assignsubmission_file/старая.txt": note("Студент 06").replace("= 76,4", "= 86,4"),
    "Студент 06_8_assignsubmission_file/новая.txt": note("Студент 06"),
    "Студент 07_9_assignsubmission_file/дз1.txt": note("Студент 07", end="2. РАСЧЕТ ПЕРЕДАЧИ"),
    "Участник_11_assignsubmission_file/РПЗ.txt": note("Студент 11"),
    "Бригада 1_10_assignsubmission_file/РПЗ.txt": note("Студент 12"),
    "Студент 20_99_assignsubmission_file/РПЗ.txt": note("Студент 20"),
}
ROWS = [(n + 2, f"Студент {n:02}", "Бригада 1" if n > 11 else "") for n in (1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13)]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("moodle")
    with zipfile.ZipFile(folder / "moodle.zip", "w") as archive:
        for name, content in HANDED_IN.items():
            archive.writestr(f"ДМ-Задание 1-45/{name}", content)
    lines = ["Identifier,Full name,Email address,Group,Grade,Maximum Grade,Last modified (grade),Feedback comments"]
    lines += [f"Participant {number},{name},p{number}@example.org,{team},,50.00,-," for number, name, team in ROWS]
    (folder / "sheet.csv").write_text("\n".join(lines), encoding="utf-8-sig")
    grader("grade", folder / "moodle.zip", "--out", folder / "graded", "--lang", "en")
    return folder


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy")


def notes_in(folder):
    notes = json.loads((folder / "graded" / "results.json").read_bytes())["notes"]
    assert len({note["student"] for note in notes}) == len(notes)
    return {note["student"]: note for note in notes}


def hand_back(folder, *options):
    done = grader("moodle", folder / "graded", "--worksheet", folder / "sheet.csv", "--lang", "en", *options)
    assert done.returncode == 0, done.stderr
    text = (folder / "graded" / "moodle" / "worksheet-filled.csv").read_text(encoding="utf-8-sig")
    return done, {row["Full name"]: row for row in csv.DictReader(io.StringIO(text))}


def type_in(folder, typed):
    book = openpyxl.load_workbook(folder / "graded" / "gradebook.xlsx")
    headings, *rows = book.worksheets[0].iter_rows()
    column = {cell.value: index for index, cell in enumerate(headings)}
    for row in rows:
        for heading, value in typed.get(row[column["Student"]].value, {}).items():
            row[column[heading]].value = value
    book.save(folder / "graded" / "gradebook.xlsx")


@pytest.mark.slow
def test_each_participant_has_one_note(original):
    notes = notes_in(original)
    assert len(notes) == 10
    for name in ("Студент 01", "Студент 02", "Студент 11", "Бригада 1"):
        assert (notes[name]["task"], notes[name]["variant"], notes[name]["group"]) == (10, 8, "ХВ-22-04")
        assert notes[name]["review"] == [] and notes[name]["score"] == notes["Студент 20"]["score"]
    assert notes["Студент 01"]["parts"] == [] and "чертёж.png" in notes["Студент 01"]["remarks"][-1]
    assert len(notes["Студент 02"]["parts"]) == 3
    assert "Студент 01" in notes["Студент 03"]["review"][0]
    assert notes["Студент 04"]["reason"] == "corrupt" and notes["Студент 04"]["variant"] is None
    assert notes["Студент 05"]["reason"] == "unsupported"
    assert "versions" in notes["Студент 06"]["review"][-1]


@pytest.mark.slow
def test_only_sure_scores_become_grades(folder):
    before = (folder / "sheet.csv").read_bytes()
    done, rows = hand_back(folder)
    graded = {name: float(row["Grade"]) for name, row in rows.items() if row["Grade"]}
    assert list(graded) == ["Студент 01", "Студент 02", "Студент 09", "Студент 12", "Студент 13"]
    assert list(graded.values()) == pytest.approx([notes_in(folder)["Студент 20"]["score"] / 2] * 5, abs=0.1)
    assert all(f"Студент 0{n}: " in done.stdout for n in (3, 4, 5, 6, 7, 8)) and "Студент 20_99" in done.stdout
    names = zipfile.ZipFile(folder / "graded" / "moodle" / "feedback.zip").namelist()
    assert [name.split("_")[1] for name in names] == ["3", "4", "11", "14", "15"]
    imported = (folder / "graded" / "moodle" / "gradebook-import.csv").read_text(encoding="utf-8-sig")
    assert "p5@example.org,Студент 03,\n" in imported and "p10@" not in imported
    assert (folder / "sheet.csv").read_bytes() == before


@pytest.mark.slow
def test_what_the_instructor_typed_wins(folder):
    out_of = sum(homework["out_of"] for homework in notes_in(folder)["Студент 01"]["homeworks"])
    typed = {
        "Студент 01": {"Override": out_of + 1, "Comment": "a < b"},
        "Студент 02": {"Override": "зачёт"},
        "Студент 03": {"Override": 0, "Comment": "Как у Студент 01"},
        "Студент 04": {"Override": out_of / 2},
    }
    type_in(folder, typed)
    grader("grade", folder / "moodle.zip", "--out", folder / "graded", "--lang", "en")
    done, rows = hand_back(folder)
    assert [rows[name]["Grade"] for name in typed] == ["", "", "0.00", "25.00"]
    assert rows["Студент 01"]["Feedback comments"] == "<p>a &lt; b</p>"
    assert "Студент 01" not in rows["Студент 03"]["Feedback comments"] and "name another student" in done.stdout
    archive = zipfile.ZipFile(folder / "graded" / "moodle" / "feedback.zip")
    report = archive.read("Студент 03_5_assignsubmission_file_Report.html").decode()
    assert "Студент 03" in report and "Студент 01" not in report


@pytest.mark.slow
def test_refusals_write_nothing(folder):
    def refused(graded, sheet, *options):
        done = grader("moodle", graded, "--worksheet", sheet, *options)
        assert done.returncode == 2 and not (folder / "graded" / "moodle").exists()
        return done.stderr

    assert "нет results.json" in refused(folder, folder / "sheet.csv")
    own = shutil.copy(folder / "sheet.csv", folder / "worksheet-filled.csv")
    assert "перезаписана" in refused(folder / "graded", own, "--out", folder)
    own.write_text("Identifier,Grade,Maximum Grade,Last modified (grade)\nParticipant 500,,10,-", encoding="utf-8")
    assert "Ни одна записка" in refused(folder / "graded", own)
    (folder / "graded" / "gradebook.xlsx").write_bytes(b"damaged")
    assert "gradebook.xlsx" in refused(folder / "graded", folder / "sheet.csv")


@pytest.mark.slow
def test_namesakes_stay_two_people_and_a_note_may_be_named_like_a_roster(tmp_path):
    with zipfile.ZipFile(tmp_path / "moodle.zip", "w") as archive:
        archive.writestr("Студент 01_3_assignsubmission_file/список.txt", note("Студент 01"))
        archive.writestr("Студент 01_4_assignsubmission_file/РПЗ.docx", random_note())
    lines = ["Identifier,Full name,Grade,Maximum Grade,Last modified (grade)"]
    lines += [f"Participant {number},Студент 01,,100,-" for number in (4, 3)]
    (tmp_path / "sheet.csv").write_text("\n".join(lines), encoding="utf-8-sig")
    grader("grade", tmp_path / "moodle.zip", "--out", tmp_path / "graded", "--jobs", "1")
    first, second = json.loads((tmp_path / "graded" / "results.json").read_bytes())["notes"]
    assert first["review"] == second["review"] == [] and first["score"] < second["score"] == 100
    hand_back(tmp_path)
    filled = (tmp_path / "graded" / "moodle" / "worksheet-filled.csv").read_text(encoding="utf-8-sig")
    grades = [float(row["Grade"]) for row in csv.DictReader(io.StringIO(filled))]
    assert grades == pytest.approx([second["score"], first["score"]], abs=0.1)
