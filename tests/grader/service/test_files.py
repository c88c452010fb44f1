"""What people really upload: several files for one note, namesakes, huge pictures, and names that look like code."""

import random
import re
import zipfile
from io import BytesIO

import docx
import openpyxl
import pytest
from docx.shared import Cm
from PIL import Image

from tests.grader.service.machines import Server
from tests.grader.service.people import EVERY_HOMEWORK, WRONG_LIFE, Class, archive, halves, note, staff, table

PICTURE = b"\x89PNG\r\n\x1a\n" + bytes(64)


@pytest.mark.slow
def test_a_students_files_are_joined_without_their_twins_and_drawings(server, instructor):
    group = Class(instructor, 1)
    [student], whole = group.students, note(L_h=WRONG_LIFE)
    first, second = halves(whole)

    def hand_in(files):
        parts = [("file", file) for file in files.items()]
        receipt = student.do("/my/", parts, purpose="hand_in", homeworks=EVERY_HOMEWORK).split("/")[2]
        server.settle()
        return receipt, instructor.result(receipt)

    _, joined = hand_in({"валы.docx": second, "передача.docx": first, "сборка.cdw": b"\x00\x01"})
    assert (joined["points"], joined["provisional"]) == (94, False)

    receipt, alone = hand_in({"всё.zip": archive({"РПЗ.docx": whole, "копия.docx": whole, "чертёж.png": PICTURE})})
    assert (alone["points"], alone["provisional"]) == (94, False)
    assert "не оценивались: чертёж.png" in instructor.get(f"/notes/{receipt}/report").text
    assert (
        "word/comments.xml" in zipfile.ZipFile(BytesIO(instructor.get(f"/notes/{receipt}/marked").content)).namelist()
    )

    _, two = hand_in({"старая.docx": whole, "новая.docx": note()})
    assert two["provisional"] and "несколько разных версий" in two["review"][0]


def worksheet(*rows):
    lines = [f"Participant {number},{name},p{number}@example.org,,10.00,-," for number, name in rows]
    heading = "Identifier,Full name,Email address,Grade,Maximum Grade,Last modified (grade),Feedback comments"
    return [("file", ("Grades.csv", "\n".join([heading, *lines]).encode("utf-8-sig")))]


@pytest.mark.slow
def test_a_moodle_participants_files_make_one_hand_in_and_all_are_kept(server, instructor):
    group, (first, second) = Class(instructor, 1), halves(note(L_h=WRONG_LIFE))
    files = {"1.docx": first, "2.docx": second, "2 (копия).docx": second, "чертёж.png": PICTURE}
    batch = group.upload(("moodle.zip", archive({f"Студент 01_7_assignsubmission_file/{n}": files[n] for n in files})))
    server.settle()
    [receipt] = instructor.api(f"submissions/{batch}").json()["notes"]
    assert len(instructor.api(f"submissions/{receipt}").json()["files"]) == 4
    assert [group.rows()[0][key] for key in ("total", "provisional")] == [94, False]


@pytest.mark.parametrize("listed", [1, 2])
@pytest.mark.slow
def test_two_participants_of_one_name_stay_two_people(server, instructor, listed):
    lines = ["Группа;ФИО;Задание;Вариант", "ХТ-24-01;Студент 01;1;1", "ХТ-24-01;Студент 01;2;1"]
    group = Class(instructor, listed="\n".join(lines[: listed + 1]).encode())
    notes = {71: note(L_h=WRONG_LIFE), 72: note(task=2)}
    files = {f"Студент 01_{number}_assignsubmission_file/РПЗ.docx": data for number, data in notes.items()}
    batch = group.upload(("moodle.zip", archive(files)))
    server.settle()
    assert [row["total"] for row in group.rows()] == [0] * listed
    assert instructor.get(f"{group.path}review/").text.count("носят несколько человек") == 2

    instructor.do(f"{group.path}students/", [("file", ("список.csv", "\n".join(lines).encode()))], do="add")
    for receipt, row in zip(instructor.api(f"submissions/{batch}").json()["notes"], group.rows(), strict=True):
        assert "Студент 01 (№ 2, задание 2, вариант 1)" in instructor.get(f"/notes/{receipt}/review/").text
        instructor.do(f"/notes/{receipt}/review/", do="assign", student=row["id"])
    server.settle()
    group.release()
    made = instructor.post(f"{group.path}moodle/", worksheet((72, "Студент 01"), (71, "Студент 01")), do="fill")
    filled = table(zipfile.ZipFile(BytesIO(made.content)).read("worksheet.csv"), ",")
    assert [row[3] for row in filled[1:]] == ["10.00", "9.40"]


def with_photographs(written, megabytes):
    document, output, chance = docx.Document(BytesIO(written)), BytesIO(), random.Random(1)
    for _ in range(megabytes // 3 + 1):
        picture = BytesIO()
        Image.frombytes("RGB", (1024, 1024), chance.randbytes(3 * 2**20)).save(picture, "PNG", compress_level=0)
        document.add_picture(picture, width=Cm(15))
    document.save(output)
    return output.getvalue()


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.slow
def test_a_note_of_50_megabytes_on_a_server_whose_console_is_not_utf8(tmp_path, request, database):
    variables = {"PYTHONIOENCODING": "cp1252", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    if database == "postgresql":
        variables["GRADER_DATABASE_URL"] = request.getfixturevalue("postgres")
    heavy = with_photographs(note(L_h=WRONG_LIFE), 50)
    assert len(heavy) > 50 * 2**20
    with Server(tmp_path, "--jobs", 1, **variables) as server:
        group = Class(staff(server), 1)
        receipt = group.students[0].submit(heavy)
        server.settle()
        assert [group.rows()[0][key] for key in ("total", "provisional")] == [94, False]
        assert group.students[0].get(f"/notes/{receipt}/files/1").content == heavy
        assert len(group.instructor.get(f"/notes/{receipt}/marked").content) > 50 * 2**20
        assert "Traceback" not in server.output


@pytest.mark.slow
def test_names_that_look_like_code_stay_text_everywhere(server):
    code, instructor = "=1+1<script>x</script>", staff(server)
    group = Class(instructor, 1)
    [student], own = group.students, f"/students/{group.rows()[0]['id']}/"
    instructor.do(own, do="amend", name=code, task=1, variant=1)
    group.set_rules(group_name=code)
    receipt = student.submit(note(code, L_h=WRONG_LIFE), name="<script>=1+1.docx")
    batch = group.upload(("архив.zip", archive({"<script>.txt": code.encode()})))
    server.settle()
    instructor.do(f"/notes/{receipt}/review/", do="right", step="L_h", comment=code)
    instructor.do(f"/notes/{receipt}/review/", do="correct", step="bearing", value=code, comment=code)
    instructor.do(own, do="total", homework=1, points=1, comment=code)
    server.settle()
    group.release()

    tabs = ("", "students/", "rules/", "upload/", "review/", "faults/", "log/", "moodle/")
    notes = [f"/notes/{receipt}/", f"/notes/{receipt}/report"]
    paths = ["/groups/", own, f"/notes/{batch}/", f"/notes/{receipt}/review/?all", *(group.path + tab for tab in tabs)]
    pages = [*map(instructor.get, paths + notes), *map(student.get, ["/my/", "/account/", *notes])]
    pages += [instructor.post(own, do="code"), instructor.post("/groups/", [("file", ("<script>.csv", b"\x00"))])]
    for page in pages:
        assert "&lt;script&gt;" in page.text and not re.search("<script(?! src)", page.text), page.url
    for path in (group.path, "/groups/"):
        assert table(instructor.get(f"{path}rating.csv").content)[1][:2] == [f"'{code}"] * 2
        sheet = openpyxl.load_workbook(BytesIO(instructor.get(f"{path}rating.xlsx").content)).active
        assert sheet["B6"].value == code
        assert "f" not in {cell.data_type for row in sheet.iter_rows() for cell in row}
