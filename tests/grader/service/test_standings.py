"""Returned and undecided work, as the instructor and the student meet it."""

import json
import random
import re
import zipfile
from dataclasses import replace
from datetime import UTC, datetime
from functools import cache
from io import BytesIO

import docx
import jsonschema
import openpyxl
import pytest

from grader.config.settings import DEFAULTS
from grader.pipeline.note import check_file
from grader.pipeline.records import unpack
from grader.results import Verdict
from grader.service.isolated.marking import pack_result
from grader.service.marks.versions import Ruling, Version
from reference.catalogue import load_course
from reference.solver import solve
from tests.grader.service.people import Class, Person, halves, table, written

OVERLOAD = "контактное напряжение"


@cache
def design(student=1, **factors):
    """A random design on that student's variant, with these results multiplied and the rest following from them."""
    course = load_course()
    slips = {step: lambda value, by=by: float(f"{value * by:.4g}") for step, by in factors.items()}
    solved = solve(course, course.variant(student, 1), chance=random.Random(student), slips=slips)
    return written(solved, f"Студент {student:02}")


def with_line(data, text):
    document, output = docx.Document(BytesIO(data)), BytesIO()
    document.add_paragraph(text)
    document.save(output)
    return output.getvalue()


def standings(group, position=0):
    group.server.settle()
    return [cell["standing"] for cell in group.rows()[position]["homeworks"]]


def everything_about(student, receipt):
    pages = [student.get(path).text for path in ("/my/", f"/notes/{receipt}/", f"/notes/{receipt}/report")]
    copy = zipfile.ZipFile(BytesIO(student.get(f"/notes/{receipt}/marked").content))
    pages += [copy.read("word/comments.xml").decode(), json.dumps(student.result(receipt), ensure_ascii=False)]
    return re.sub(r"<style>.*?</style>|<[^>]*>", "", "".join(pages), flags=re.DOTALL)


@pytest.mark.slow
def test_returned_and_undecided_work_has_no_points_and_no_mark_anywhere(server, instructor):
    group = Class(instructor, 2)
    first, second = group.students
    returned, undecided = first.submit(design(F_t=0.5)), second.submit(design(2, C=4))
    assert standings(group) == ["accepted", "returned", "accepted"]
    assert standings(group, 1) == ["accepted", "accepted", "undecided"]
    group.release()
    keys = ("total", "mark", "passed", "provisional", "standing")
    assert [[row[key] for key in keys] for row in group.rows()] == [
        [60, None, None, False, "returned"],
        [60, None, None, True, "undecided"],
    ]
    cell = group.rows()[1]["homeworks"][2]
    assert cell["points"] is None and cell["points_at_least"] < cell["points_at_most"] == 40
    assert [homework["points"] for homework in first.result(returned)["homeworks"]] == [20, 0, 40]
    assert [first.result(returned)[key] for key in ("points", "mark", "standing")] == [60, None, "returned"]
    assert [second.result(undecided)[key] for key in ("points", "mark", "standing")] == [60, None, "undecided"]
    components = Person(server).get("/api/v1/openapi.json").json()["components"]
    answers = [("Result", first.result(returned)), ("Gradebook", instructor.api(f"groups/{group.id}/gradebook").json())]
    for name, answer in answers:
        jsonschema.validate(answer, {"$ref": f"#/components/schemas/{name}", "components": components})

    own = first.get("/my/").text
    assert "на доработку" in own and OVERLOAD in own and "Оценка " not in own
    assert re.search(r"решает преподаватель</span> [\d,]+–40 из 40", second.get("/my/").text)
    assert "зачтено" not in instructor.get(group.path).text
    exported = table(instructor.get(f"{group.path}rating.csv").content)
    assert exported[1][4:11] == ["20", "на доработку", "40", "0", "60", "", "на доработку"]
    assert exported[1][11].startswith("ДЗ 2. ") and OVERLOAD in exported[1][11]
    assert exported[2][6].endswith("–40") and exported[2][8:11] == ["60", "", "решает преподаватель"]
    sheet = openpyxl.load_workbook(BytesIO(instructor.get(f"{group.path}rating.xlsx").content)).active
    assert [cell.value for cell in sheet[6]][4:11] == [20, "на доработку", 40, 0, 60, None, "на доработку"]

    queue, listed = instructor.get(f"{group.path}review/").text.split('id="returned"')
    assert (undecided in queue, returned in queue, returned in listed) == (True, False, True)
    assert "Ждут вашего решения: 1" in instructor.get(group.path).text

    lines = ["Identifier,Full name,Email address,Grade,Maximum Grade,Last modified (grade),Feedback comments"]
    lines += [f"Participant 7{n},Студент 0{n},s{n}@example.org,,10.00,-," for n in (1, 2)]
    worksheet = [("file", ("Grades.csv", "\n".join(lines).encode("utf-8-sig")))]

    def handed_back(**fields):
        made = instructor.post(f"{group.path}moodle/", worksheet, do="fill", **fields).content
        return table(zipfile.ZipFile(BytesIO(made)).read("worksheet.csv"), ",")[1:]

    one, two = handed_back()
    assert (one[3], two[3]) == ("", "")
    assert "ДЗ 2: на доработку" in one[6] and OVERLOAD in one[6] and "ДЗ 3: решает преподаватель" in two[6]
    assert [row[3] for row in handed_back(homework=2)] == ["", "10.00"]

    instructor.do(f"/notes/{undecided}/review/", do="accept")
    assert [group.rows()[1][key] for key in keys] == [100, 5, True, False, "accepted"]


def test_each_kind_of_decision_lifts_a_return_and_can_be_taken_back(server, instructor):
    group = Class(instructor, 1)
    receipt = group.students[0].submit(design(T_wheel=0.7))
    review, faults = f"/notes/{receipt}/review/", f"{group.path}faults/"
    back, lifted = ["returned", "returned", "accepted"], ["accepted"] * 3
    assert standings(group) == back
    page = instructor.get(review).text
    assert page.index(OVERLOAD) < page.index('id="step-')
    instructor.do(review, do="accept")
    assert standings(group) == back
    for path, do, undo in ((review, "right", "undo"), (faults, "drop", "restore")):
        instructor.do(path, do=do, step="T_wheel")
        assert (standings(group), group.rows()[0]["total"]) == (lifted, 100)
        instructor.do(path, do=undo, step="T_wheel")
        assert standings(group) == back

    group.release()
    instructor.do(review, do="total", homework=1, points=10, comment="Исправлено на защите")
    instructor.do(review, do="total", homework=2, points="19,9", comment="Колесо не проходит")
    assert standings(group) == ["accepted", "returned", "accepted"]
    assert [group.rows()[0][key] for key in ("total", "mark")] == [50, None]
    instructor.do(review, do="right", step="F_r", comment="Вывод верен")
    report = group.students[0].get(f"/notes/{receipt}/report").text
    assert all(words in report for words in ("Исправлено на защите", "19,9 из 40", "Колесо не проходит", "Вывод верен"))
    instructor.do(review, do="total", homework=2, points=20, comment="Исправлено на защите")
    assert [group.rows()[0][key] for key in ("total", "mark", "standing")] == [70, 4, "accepted"]
    assert {reason["standing"] for reason in instructor.result(receipt)["reasons"]} == {"accepted"}


@pytest.mark.slow
def test_a_corrected_value_can_return_the_work(server, instructor):
    group = Class(instructor, 1)
    review = f"/notes/{group.students[0].submit(design())}/review/"
    server.settle()
    instructor.do(review, do="correct", step="sigma_H", value="900")
    assert standings(group)[1] == "returned"
    instructor.do(review, do="uncorrect", step="sigma_H")
    assert standings(group) == ["accepted"] * 3


def test_a_held_step_that_is_ruled_wrong_can_return_the_work(tmp_path):
    """The slip that hides an overload is made a held step, and read back from the outline as the rating reads it."""
    (path := tmp_path / "note.docx").write_bytes(design(F_t=0.5))
    result = check_file(path)
    steps = tuple(replace(m, verdict=Verdict.UNREADABLE, fault=None) if m.id == "F_t" else m for m in result.steps)
    checks = tuple(
        replace(c, faults={}, doubts=c.faults, real=c.claimed, proved_load=c.claimed.load) if c.claimed else c
        for c in result.checks
    )
    outline = unpack(pack_result(replace(result, steps=steps, checks=checks)).outline)
    held = Version("A", datetime.now(UTC), outline, DEFAULTS)
    decided = [held, *(replace(held, rulings={"F_t": Ruling(is_right)}) for is_right in (False, True))]
    assert [(version.score_for(2).standing, bool(version.doubts)) for version in decided] == [
        ("undecided", True),
        ("returned", False),
        ("accepted", False),
    ]


@pytest.mark.slow
def test_a_released_homework_tells_nothing_of_the_others_and_reopens_if_returned(server, instructor):
    group = Class(instructor, 1)
    [student] = group.students
    receipt = student.submit(design(T_wheel=0.7, C=4))
    assert standings(group) == ["returned", "returned", "undecided"]
    group.release(1)
    result = student.result(receipt)
    assert [result[key] for key in ("standing", "provisional", "coverage", "out_of")] == ["returned", False, None, 20]
    assert not {"contact_strength", "bearing_life"} & {check["id"] for check in result["checks"]}
    assert [(r["kind"], r["steps"], r["homeworks"]) for r in result["reasons"] if r["standing"] != "accepted"] == [
        ("faults", ["T_wheel"], [1])
    ]
    assert not re.search("(?i)контактн|грузоподъ|не проходит|решает преп", everything_about(student, receipt))
    group.release(2, 3)
    assert OVERLOAD in everything_about(student, receipt)

    assert re.findall(r'name="homeworks" value="(\d)"', student.get("/my/").text) == ["1", "2"]
    mended = [("file", ("a.docx", design()))]
    assert student.api("submissions", mended, purpose="hand_in", homeworks=[1, 3]).status_code == 409
    student.submit(design(), homeworks=[1, 2])
    assert standings(group) == ["accepted", "accepted", "undecided"]
    assert student.api("submissions", mended, purpose="hand_in", homeworks=1).status_code == 409


@pytest.mark.slow
def test_homeworks_handed_in_one_at_a_time(server, instructor):
    group = Class(instructor, 1)
    [student] = group.students
    early, _ = halves(design(T_wheel=0.7))
    first = student.submit(early, homeworks=[1])
    assert standings(group) == ["accepted", None, None]
    second = student.submit(early, homeworks=[2])
    assert standings(group) == ["accepted", "returned", None]
    group.release(1, 2)
    assert [student.result(first)[key] for key in ("standing", "mark")] == ["accepted", None]
    assert "в записке не найдено" not in everything_about(student, first) + everything_about(student, second)
    # The slip is in the first homework, and the instructor has to be able to reach it from the second.
    assert 'id="step-T_wheel"' in instructor.get(f"/notes/{second}/review/").text
    instructor.do(f"/notes/{second}/review/", do="right", step="T_wheel")
    assert standings(group) == ["accepted", "accepted", None]


def test_a_self_check_gives_the_standing_and_its_reason_without_the_numbers(server, instructor):
    [student] = Class(instructor, 1).students
    receipt = student.submit(next(halves(design(F_t=0.5))), "self_check")
    server.settle()
    result, shown = student.result(receipt), everything_about(student, receipt)
    assert (result["standing"], result["reasons"][0]["kind"], result["checks"]) == ("returned", "hidden_failure", [])
    assert {step["rerun"] for step in result["steps"]} == {None}
    assert "не подтверждает проверку (Условие контактной прочности" in shown
    assert not re.search(rf"{OVERLOAD} \d|в записке не найдено", shown)


@pytest.mark.slow
def test_a_fault_outside_the_steps_can_be_excused(server, instructor):
    group = Class(instructor, 1)
    receipt = group.students[0].submit(with_line(design(), "Объём масла: Q = 0,6 · 4 = 3,9 л."))
    review = f"/notes/{receipt}/review/"
    server.settle()
    assert group.rows()[0]["total"] == 95  # One slip takes an eighth of 40.
    [fault] = re.findall(r'data-item="(sum:\w+)"', instructor.get(review).text)
    assert instructor.post(review, do="right", step="sum:0000000000").status_code == 400
    assert instructor.post(review, do="correct", step=fault, value="2,4").status_code == 400
    instructor.do(review, do="right", step=fault, comment="Описка")
    instructor.do(f"{group.path}faults/", do="regrade")
    server.settle()
    group.release()
    assert group.rows()[0]["total"] == 100
    report = group.students[0].get(f"/notes/{receipt}/report").text
    assert "Описка" in report and "Результат не сходится" not in report
    assert "Снята ошибка вне шагов" in instructor.get(f"{group.path}log/").text
    instructor.do(review, do="undo", step=fault)
    assert group.rows()[0]["total"] == 95
