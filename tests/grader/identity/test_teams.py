"""A team's joint report, from the title page to the gradebook and back to Moodle."""

import csv
import io
import json
import zipfile

import pytest

from grader.outputs.gradebook import write_gradebook
from grader.results import GroupResult, Identity
from grader.wording.messages import say
from reference.words import Language
from tests.command import grader
from tests.grader.outputs.gradebook.test_gradebook import ENGLISH, column, rows, type_in
from tests.grader.sample_results import note
from tests.reference.courses.yurga.test_yurga_reports import SETTINGS, text_of
from tests.written import NOTES, checked, edited

TEAM = ("Студент 01", "Студент 02", "Студент 03")
FORM = text_of("form.md")
TITLE = FORM[: FORM.index("**Цель")]
ROSTER = [Identity(f"Студент {number:02}", "10В41") for number in range(1, 10)]


def doubts(result):
    return " ".join(say(reason, Language.EN) for reason in result.review)


@pytest.mark.parametrize(("file", "student"), [("бригада.md", "Студент 01"), ("Студент_03.md", "Студент 03")])
def test_any_member_may_hand_it_in(file, student):
    result = checked(TITLE, SETTINGS, file, roster=ROSTER)
    assert result.identity == Identity(student, "10В41", team=TEAM)
    assert "Студент" not in doubts(result)


def test_members_are_named_as_on_the_roster():
    roster = [Identity("Первов Антон Борисович", "10В41"), Identity("Второва Вера Глебовна", "10В41")]
    result = checked("Выполнили: А.Б. Первов, Второва В., Третьев Д.Е.", SETTINGS, roster=roster)
    assert result.identity.team == ("Первов Антон Борисович", "Второва Вера Глебовна", "Третьев Д.Е.")
    assert "not found on the roster: Третьев Д.Е." in doubts(result)


def test_a_stranger_s_file_and_an_oversized_team_go_to_a_person():
    assert "Студент 07" in doubts(checked(TITLE, SETTINGS, "Студент 07.md", roster=ROSTER))
    assert "6 authors" in doubts(checked("Выполнили: " + ", ".join(s.student for s in ROSTER[:6]), SETTINGS))


def test_a_course_without_teams_has_one_author():
    text = edited((NOTES / "a2.txt").read_text(encoding="utf-8"), "Студент 02", "Студент 02, Студент 03")
    assert checked(text[: text.index("Дано:")]).identity.team == ()


def joint(student, file, team=TEAM, points=(18, 35, 27), **changes):
    return note(student, file, points, identity=Identity(student, "МА-21", team=team), **changes)


def write(path, *notes):
    write_gradebook(path, GroupResult("gubkin", notes), ENGLISH, {})


def test_an_override_stays_with_its_member(tmp_path):
    path = tmp_path / "gradebook.xlsx"
    write(path, joint("Студент 01", "a.docx"))
    type_in(path, 3, Override=50)
    write(path, joint("Студент 01", "a.docx"))
    assert column(path, "Final points") == [80, 50, 80]
    write(path, joint("Студент 01", "a.docx", ("Студент 01", "Студент 04", "Студент 03")))
    assert [(row["Student"], row["Final points"]) for row in rows(path)][2:] == [("Студент 04", 80), ("Студент 02", 50)]


def test_each_counts_with_their_own_version_and_a_person_chooses_for_the_rest(tmp_path):
    path = tmp_path / "gradebook.xlsx"
    write(path, joint("Студент 01", "a.docx"), joint("Студент 02", "b.docx", points=(20, 40, 40), steps=()))
    assert [(row["Student"][-1], row["Total"], "Needs review" in row) for row in rows(path)] == [
        ("1", 80, False),
        ("2", 100, False),
        ("3", 80, True),
        ("3", 100, True),
    ]


@pytest.mark.slow
def test_a_group_with_teams(tmp_path):
    handed_in = {"Студент 01.md": FORM, "Студент 02.md": FORM, "отчёт.md": FORM, "бригада 2.txt": text_of("prose.txt")}
    handed_in["Студент 08.md"] = FORM.replace("3. Студент 03", "3. Студент 08")
    handed_in["roster.csv"] = "ФИО\n" + "\n".join(student.student for student in ROSTER)
    (tmp_path / "in").mkdir()
    for name, text in handed_in.items():
        (tmp_path / "in" / name).write_text(text, encoding="utf-8")
    done = grader("grade", tmp_path / "in", "--out", tmp_path / "out", "--course", "yurga", "--lang", "en", "--jobs", 1)
    assert done.returncode == 0, done.stderr
    results = json.loads((tmp_path / "out" / "results.json").read_bytes())
    assert [student["student"] for student in results["absent"]] == ["Студент 09"]
    assert not any(note["needs_review"] for note in results["notes"])
    assert results["notes"][0]["team"] == list(TEAM)
    # Only the student who wrote themselves into another team's report is paired with it.
    assert results["pairs"] and all("Студент 08.md" in (pair["a"], pair["b"]) for pair in results["pairs"])
    book = rows(tmp_path / "out" / "gradebook.xlsx")
    assert [row["Student"] for row in book] == [student.student for student in ROSTER]
    assert ["Total" in row for row in book] == [True] * 8 + [False]


@pytest.mark.slow
def test_moodle_gets_each_member_s_own_grade(tmp_path):
    with zipfile.ZipFile(tmp_path / "moodle.zip", "w") as archive:
        archive.writestr("Студент 02_4_assignsubmission_file/отчёт.md", edited(FORM, "238,982", "237,482"))
    sheet = ["Identifier,Full name,Email address,Grade,Maximum Grade,Last modified (grade),Feedback comments"]
    sheet += [f"Participant {n + 2},Студент {n:02},p{n}@example.org,,100.00,-," for n in range(1, 5)]
    (tmp_path / "sheet.csv").write_text("\n".join(sheet), encoding="utf-8-sig")
    grader("grade", tmp_path / "moodle.zip", "--out", tmp_path / "out", "--course", "yurga", "--lang", "en")
    type_in(tmp_path / "out" / "gradebook.xlsx", 4, Override=60)
    done = grader("moodle", tmp_path / "out", "--worksheet", tmp_path / "sheet.csv", "--lang", "en")
    assert done.returncode == 0, done.stderr
    filled = (tmp_path / "out" / "moodle" / "worksheet-filled.csv").read_text(encoding="utf-8-sig")
    grades = {row["Full name"]: float(row["Grade"]) for row in csv.DictReader(io.StringIO(filled)) if row["Grade"]}
    assert grades == dict(zip(TEAM, (100, 100, 60), strict=True))
