import re
import zipfile
from io import BytesIO

import openpyxl
import pytest

from tests.grader.service.people import WRONG_LIFE, WRONG_TORQUE, Class, archive, note, roster, table


def test_all_160_variants_are_dealt_without_a_repeat(instructor):
    path = instructor.do("/groups/", [("file", ("список.csv", roster(160, dealt=False)))])
    instructor.do(path, do="deal")
    rows = instructor.api(f"groups/{path.split('/')[2]}/gradebook").json()["students"]
    assert len({(row["task"], row["variant"]) for row in rows} - {(None, None)}) == 160
    instructor.do(path, do="add", name="Студент 161")
    assert "выдано повторно: 1." in instructor.get(instructor.do(path, do="deal")).text


def test_a_variant_set_by_hand_has_to_exist_and_be_free(instructor):
    group = Class(instructor, 2)

    def amend(**numbers):
        return instructor.post(f"/students/{group.rows()[0]['id']}/", do="amend", name="Студент 01", **numbers)

    tried = ({"task": 2, "variant": 1}, {"task": 2, "variant": 9}, {"task": 2}, {"task": 2, "variant": 2}, {})
    assert [amend(**numbers).status_code for numbers in tried] == [400, 400, 400, 302, 302]


def test_a_workbook_of_two_groups_makes_both_and_a_bad_file_is_named(instructor):
    book, output = openpyxl.Workbook(), BytesIO()
    for row in (
        ["Список студентов"],
        [],
        ["№", "ФИО", "Группа"],
        [1, "Студент 01", "МА-25-07"],
        [2, "Студент 02", "МА-25-08"],
    ):
        book.active.append(row)
    book.save(output)
    instructor.do("/groups/", [("file", ("деканат.xlsx", output.getvalue()))])
    assert all(name in instructor.get("/groups/").text for name in ("МА-25-07", "МА-25-08"))
    refused = instructor.post("/groups/", [("file", ("деканат.xlsx", b"PK\x03\x04"))])
    assert refused.status_code == 400
    assert "деканат.xlsx" in refused.text


@pytest.mark.slow
def test_a_zip_is_sorted_by_name_and_a_strangers_note_waits_for_its_owner(server, instructor):
    group = Class(instructor, 3)
    files = {
        "Студент 01.docx": note(L_h=WRONG_LIFE),
        "работы/РПЗ.docx": note("Студент 02", 2),
        "кто-то.docx": note("", 3),
    }
    batch = group.upload(("группа.zip", archive(files, "cp866")))
    server.settle()
    assert [row["total"] for row in group.rows()] == [94, 100, 0]
    assert "Студент 01.docx" in group.students[0].get("/my/").text
    assert group.students[0].get(f"/notes/{batch}/files/1").status_code == 404
    [stray] = re.findall(r'href="(/notes/[\w-]+/review/)"', instructor.get(f"{group.path}review/").text)
    assert instructor.get(stray).is_success
    instructor.do(stray, do="assign", student=group.rows()[2]["id"])
    server.settle()
    assert [group.rows()[2][key] for key in ("total", "provisional")] == [100, False]


@pytest.mark.slow
def test_decisions_survive_regrading_and_are_logged(server, instructor):
    group = Class(instructor, 1)
    review = f"/notes/{group.students[0].submit(note(T_wheel=WRONG_TORQUE, L_h=WRONG_LIFE))}/review/"
    server.settle()

    def points():
        server.settle()
        return [cell["points"] for cell in group.rows()[0]["homeworks"]]

    assert points() == [17, 40, 34]
    assert "1 из 1" in instructor.get(f"{group.path}faults/").text
    instructor.do(f"{group.path}faults/", do="drop", step="T_wheel")
    instructor.do(review, do="right", step="L_h", comment="Описка <i>")
    assert points() == [20, 40, 40]
    for bad in ("", "много", "nan", "1e999"):
        assert instructor.post(review, do="correct", step="F_a", value=bad).status_code == 400
    instructor.do(review, do="correct", step="web", value="1,5")
    corrected = points()
    assert corrected[2] < 40
    instructor.do(f"{group.path}faults/", do="regrade")
    assert points() == corrected
    log = instructor.get(f"{group.path}log/").text
    assert "Описка &lt;i&gt;" in log
    assert re.search(r"Преподаватель 01, \d\d\.\d\d\.\d{4} \d\d:\d\d", log)
    instructor.do(review, do="uncorrect", step="web")
    instructor.do(review, do="undo", step="L_h")
    instructor.do(f"{group.path}faults/", do="restore", step="T_wheel")
    assert points() == [17, 40, 34]
    assert all(instructor.get(path).is_success for path in (f"{group.path}log/", f"{review}?all"))


def test_the_same_figure_is_on_every_page_and_in_every_export(server, instructor):
    group = Class(instructor, 2)
    group.set_rules(**{"1-deadline": "2020-01-10T23:59", "late_percent": 5, "late_cap": "12,5"})
    student, (first, second) = group.students[0], (f"/students/{row['id']}/" for row in group.rows())
    receipt = student.submit(note(L_h=WRONG_LIFE))
    server.settle()
    assert instructor.post(first, do="total", homework=2, points=30).status_code == 400
    assert instructor.post(first, do="total", homework=2, points=41, comment="много").status_code == 400
    instructor.do(first, do="total", homework=2, points="30,2", comment="Защита")
    instructor.do(second, do="amend", name="=1+1", task=2, variant=1)
    group.release()

    # 20 less 12.5%, 30.2 by hand, and 34.
    assert group.rows()[0]["total"] == student.result(receipt)["points"] == 81.7
    pages = [student.get("/my/"), student.get(f"/notes/{receipt}/report")]
    pages += map(instructor.get, (group.path, first, f"/notes/{receipt}/report", f"/notes/{receipt}/review/"))
    assert all(re.search("(>|Баллы: )81,7[< ]", page.text) for page in pages)
    exported = instructor.get(f"{group.path}rating.csv").content
    assert exported.startswith(b"\xef\xbb\xbf")
    assert [row[:-1] for row in table(exported)[1:]] == [
        ["ХТ-24-01", "Студент 01", "1", "1", "17,5", "30,2", "34", "2,5", "81,7", "4", "зачтено", ""],
        ["ХТ-24-01", "'=1+1", "2", "1", "", "", "", "0", "0", "2", "не зачтено", "работы не сданы"],
    ]
    own = set(zip(*table(exported)[:2], strict=True))
    headings, *everyone = table(instructor.get("/groups/rating.csv").content)
    assert any(own <= set(zip(headings, row, strict=True)) for row in everyone)
    sheet = openpyxl.load_workbook(BytesIO(instructor.get(f"{group.path}rating.xlsx").content)).active
    assert [cell.value for cell in sheet[6]][:11] == [1, "Студент 01", 1, 1, 17.5, 30.2, 34, 2.5, 81.7, 4, "зачтено"]
    assert (sheet["B7"].value, sheet["B7"].data_type) == ("=1+1", "s")
    assert "Заведующий кафедрой" in sheet.cell(sheet.max_row, 1).value

    instructor.do(first, do="extend", homework=1, deadline="2199-01-01T00:00")
    assert group.rows()[0]["total"] == 84.2
    assert all(instructor.get(path).is_success for path in (first, f"{group.path}log/"))


@pytest.mark.slow
def test_moodles_zip_goes_in_and_its_worksheet_comes_back_filled(server, instructor):
    group = Class(instructor, 2)
    files = {
        "Студент 01_71_assignsubmission_file/РПЗ.docx": note(L_h=WRONG_LIFE),
        "Студент 01_71_assignsubmission_file/чертёж.cdw": b"\x00\x01\x02",
        "Студент 02_72_assignsubmission_file/РПЗ.docx": note("Студент 02", 5),
    }
    group.upload(("moodle.zip", archive(files)))
    server.settle()
    lines = [
        "Identifier,Full name,Email address,Grade,Maximum Grade,Last modified (grade),Feedback comments",
        *(f"Participant 7{n},Студент 0{n},s{n}@example.org,,10.00,-," for n in (1, 2, 3)),
    ]
    worksheet = [("file", ("Grades.csv", "\n".join(lines).encode("utf-8-sig")))]
    assert instructor.post(f"{group.path}moodle/", worksheet, do="fill").status_code == 400
    group.release()
    made = zipfile.ZipFile(BytesIO(instructor.post(f"{group.path}moodle/", worksheet, do="fill").content))
    # The second note is on another variant's data, so its score is provisional.
    assert [row[3] for row in table(made.read("worksheet.csv"), ",")[1:]] == ["9.40", "", ""]
    assert table(made.read("gradebook.csv"), ",")[1:] == [["s1@example.org", "Студент 01", "9.40"]]
    assert zipfile.ZipFile(BytesIO(made.read("feedback.zip"))).namelist() == [
        "Студент 01_71_assignsubmission_file_Отчёт о проверке.html",
        "Студент 01_71_assignsubmission_file_С замечаниями - РПЗ.docx",
    ]
    assert all(name in made.read("notices.txt").decode() for name in ("Студент 02", "Студент 03"))


def test_an_archive_that_cannot_be_opened_waits_in_the_queue_with_its_reason(server, instructor):
    group, locked = Class(instructor, 2), bytearray(archive({"РПЗ.docx": note()}))
    locked[locked.rindex(b"PK\x01\x02") + 8] |= 1  # The flag of an encrypted entry.
    group.upload(("группа.zip", bytes(locked)))
    group.upload(("группа.zip", archive({"Студент 01.zip": bytes(locked), "Студент 02.docx": note("Студент 02", 2)})))
    server.settle()
    assert instructor.get(f"{group.path}review/").text.count("защищён паролем") == 2
    assert [(row["total"], row["provisional"]) for row in group.rows()] == [(0, True), (100, False)]


@pytest.mark.slow
def test_a_course_file_sets_the_scale_and_a_wrong_one_is_named(server, instructor):
    group = Class(instructor, 1)
    group.students[0].submit(note(L_h=WRONG_LIFE))
    group.set_rules([("course_file", ("курс.toml", b"[scale]\n5 = 99\n4 = 70\n3 = 50\n"))])
    server.settle()
    # A file with no version is scored by steps, where this slip costs 2.
    assert [group.rows()[0][key] for key in ("total", "mark")] == [98, 4]
    assert "оценивается по шагам" in instructor.get(f"{group.path}rules/").text
    files = [("file", ("список.csv", roster(1))), ("course_file", ("курс.toml", b"nonsense = 1"))]
    refused = instructor.post("/groups/", files)
    assert (refused.status_code, "курс.toml" in refused.text) == (400, True)
