"""Each course through the web: a group, a note written by the solver, its mark and the exports."""

import re
from io import BytesIO

import openpyxl
import pytest

from grader.config.course_file import load_uploaded
from reference.catalogue import course_names, load_course
from tests.grader.service.machines import ROOT
from tests.grader.service.people import Class, archive, roster, solution_for, solved, table

EXAMPLE = ROOT / "examples" / "own_course"
OWN_VARIANTS = "Задание;Вариант;first_drive;last_drive;P_out;omega_out;life\n3;9;муфта;цепная передача;4,5;21;12 000"


@pytest.mark.parametrize("name", course_names())
@pytest.mark.slow
def test_a_right_note_gets_full_marks_on_every_page_and_export(server, instructor, name):
    course, group = load_course(name), Class(instructor, 2, dealt=False, course=name)
    assert ('value="deal"' in instructor.get(f"{group.path}students/").text) == (not course.own_data)
    instructor.do(f"{group.path}students/", do="deal")
    [student, _], row = group.students, group.rows()[0]
    assert (row["task"] is not None, row["variant"] is not None) == (course.has_tasks, not course.own_data)
    own = student.get("/my/").text
    assert tuple(bool(re.search(rf"{word} \d", own)) for word in ("задание", "вариант")) == (
        course.has_tasks,
        not course.own_data,
    )

    # Without the instructor's schemes the solver cannot write every practical.
    unsolved = {course.homework_of[step.id] for step in solution_for(course, row).lacking}
    numbers, points = zip(*((h.number, h.points) for h in course.homeworks if h not in unsolved), strict=True)
    receipt = student.submit(solved(course, row), homeworks=numbers)
    server.settle()
    group.release(*(homework.number for homework in course.homeworks))
    row = group.rows()[0]
    given = {cell["number"]: cell["points"] for cell in row["homeworks"] if cell["points"] is not None}
    assert (given, row["provisional"]) == (dict(zip(numbers, points, strict=True)), False)
    assert row["mark"] == 5 or unsolved
    assert student.result(receipt)["points"] == sum(points)
    pages = [student.get(path) for path in ("/my/", f"/notes/{receipt}/report", f"/notes/{receipt}/marked")]
    tabs = ("", "students/", "rules/", "upload/", "review/", "faults/", "log/", "moodle/")
    paths = [f"/students/{row['id']}/", f"/notes/{receipt}/review/?all", *(group.path + tab for tab in tabs)]
    assert all(page.is_success for page in (*pages, *map(instructor.get, paths)))
    assert "Не удалось сравнить" not in instructor.get(f"{group.path}review/").text

    exported = dict(zip(*table(instructor.get(f"{group.path}rating.csv").content)[:2], strict=True))
    assert [float(exported[f"ДЗ {number}"].replace(",", ".")) for number in numbers] == list(points)
    assert (exported["Оценка"], exported["Курс"]) == (str(row["mark"]), course.title.ru)
    sheet = openpyxl.load_workbook(BytesIO(instructor.get(f"{group.path}rating.xlsx").content)).active
    printed = {heading.value: cell.value for heading, cell in zip(sheet[5], sheet[6], strict=True)}
    assert (printed["Итого"], printed["Оценка"]) == (sum(points), row["mark"])


@pytest.mark.parametrize("name", [name for name in course_names() if not load_course(name).has_tasks])
@pytest.mark.slow
def test_a_rosters_numbers_count_only_where_the_course_has_them(instructor, name):
    listed = "Группа;ФИО;Задание;Вариант\nХТ-24-01;Студент 01;7;2".encode()
    [row] = Class(instructor, listed=listed, course=name).rows()
    assert (row["task"], row["variant"]) == (None, None if load_course(name).own_data else 2)


def test_an_instructors_own_assignment_is_uploaded_with_its_table(server, instructor):
    files = [(name, (EXAMPLE / name).read_bytes()) for name in ("shaft.toml", "variants.csv")]
    refused = instructor.post("/groups/", [("file", ("список.csv", roster(1))), ("course_file", files[0])])
    assert (refused.status_code, "variants.csv" in refused.text) == (400, True)

    group, course = Class(instructor, 1, dealt=False, course_files=files), load_course(load_uploaded(files).course)
    instructor.do(f"{group.path}students/", do="deal")
    [student], [row] = group.students, group.rows()
    assert "Мощность на валу" in student.get("/my/").text
    receipt = student.submit(solved(course, row, slips={"T": lambda torque: round(1.3 * torque)}), homeworks=[1])
    server.settle()
    assert [step["id"] for step in instructor.result(receipt)["steps"] if step["verdict"] == "wrong"] == ["T"]
    assert "Вращающий момент" in instructor.get(f"{group.path}faults/").text
    instructor.do(f"/notes/{receipt}/review/", do="right", step="T")
    group.release(1)
    assert student.result(receipt)["mark"] == 5
    assert table(instructor.get(f"{group.path}rating.csv").content)[1][-4:] == ["5", "зачтено", "", course.title.ru]

    # The steps that a later file drops must not trip the pages that still hold their marks.
    shorter = files[0][1][: files[0][1].rindex(b"[[step]]")]
    group.set_rules([("course_file", ("курс.zip", archive({"shaft.toml": shorter, "variants.csv": files[1][1]})))])
    for _ in range(2):
        paths = (f"{group.path}faults/", f"{group.path}log/", f"/notes/{receipt}/review/?all")
        assert all(instructor.get(path).is_success for path in paths)
        server.settle()
    assert "b" not in [step["id"] for step in student.result(receipt)["steps"]]
    assert group.rows()[0]["mark"] == 5


@pytest.mark.slow
def test_replaced_variants_hold_for_their_own_group_alone(server, instructor):
    files = [("grader.toml", b'[tables]\nvariants = "v.csv"'), ("v.csv", OWN_VARIANTS.encode("cp1251"))]
    own, usual = Class(instructor, 1), Class(instructor, 1)
    own.set_rules([("course_file", file) for file in files])
    assert "нет вариантов этих студентов: Студент 01" in instructor.get(own.path).text
    instructor.do(f"{own.path}students/", do="deal")
    assert "4,5 кВт" in own.students[0].get("/my/").text
    for group, course in ((own, load_course(load_uploaded(files).course)), (usual, load_course())):
        group.students[0].submit(solved(course, group.rows()[0]))
    server.settle()
    figures = [[group.rows()[0][key] for key in ("variant", "total", "provisional")] for group in (own, usual)]
    assert figures == [[9, 100, False], [1, 100, False]]


def test_a_course_file_has_to_be_for_the_course_that_was_picked(instructor):
    files = [("file", ("список.csv", roster(1))), ("course_file", ("grader.toml", b"carried_credit = 0.5"))]
    refused = instructor.post("/groups/", files, course="samara")
    assert (refused.status_code, "другой курс" in refused.text) == (400, True)
    assert instructor.post("/groups/", files[:1], course="nothing").status_code == 400


def test_a_variant_with_no_design_is_a_warning(instructor):
    # 500 kW at 100 rpm needs a shaft of over 200 mm, and the series ends at 50.
    variants = "Вариант;P, кВт;n, об/мин;сталь\n1;5,5;480;45\n2;500;100;45".encode()
    files = [("shaft.toml", (EXAMPLE / "shaft.toml").read_bytes()), ("variants.csv", variants)]
    parts = [("file", ("список.csv", roster(1))), *(("course_file", file) for file in files)]
    page = instructor.get(instructor.do("/groups/", parts)).text
    assert re.search(r"Замечаний: 1\.\s+variants\.csv, строка 3", page)
