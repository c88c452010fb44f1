import hashlib
import json
import re
import zipfile
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import jsonschema
import openapi_spec_validator
import pytest

from tests.grader.service.people import WRONG_LIFE, WRONG_TORQUE, Class, Person, note

DUE_LIFE = re.compile(r"30[89]\s?\d{3}")
"""The bearing life that variant 1.1 should have: about 308,900 h."""


def everything_about(student, receipt):
    pages = [student.get(path).text for path in ("/my/", f"/notes/{receipt}/", f"/notes/{receipt}/report")]
    copy = student.get(f"/notes/{receipt}/marked")
    if copy.is_success:
        pages.append(zipfile.ZipFile(BytesIO(copy.content)).read("word/comments.xml").decode())
    text = "".join([*pages, json.dumps(student.result(receipt))])
    return re.sub(r"<[^>]*>|SHA-256 \w+", "", text)


def test_a_self_check_gives_hints_and_hands_nothing_in(server, instructor):
    group = Class(instructor, 1)
    [student] = group.students
    receipt = student.submit(note(L_h=WRONG_LIFE), "self_check")
    server.settle()
    group.release()
    steps = student.result(receipt)["steps"]
    assert [(step["id"], step["fault"]) for step in steps if step["verdict"] == "wrong"] == [("L_h", "arithmetic")]
    assert {step["expected"] for step in steps} == {None}
    assert all(step["quote"] or step["found"] is None for step in steps)
    assert not DUE_LIFE.search(everything_about(student, receipt))
    assert [cell["points"] for cell in group.rows()[0]["homeworks"]] == [None] * 3


@pytest.mark.slow
def test_each_homework_opens_with_its_own_release(server, instructor):
    group = Class(instructor, 1)
    [student] = group.students
    receipt = student.submit(note(T_wheel=WRONG_TORQUE), homeworks=[1, 2])
    server.settle()
    assert student.result(receipt)["error"] == "not_released"
    assert "17 из 20" not in everything_about(student, receipt)
    receipt = student.submit(note(L_h=WRONG_LIFE))
    server.settle()
    group.release(1)
    assert student.result(receipt)["homeworks"] == [
        {"number": 1, "points": 20, "out_of": 20, "mark": 5, "standing": "accepted"}
        | {"points_at_least": None, "points_at_most": None}
    ]
    assert not DUE_LIFE.search(everything_about(student, receipt))
    refused = student.api("submissions", [("file", ("a.docx", note()))], purpose="hand_in", homeworks=1)
    assert (refused.status_code, refused.json()["error"]) == (409, "released")
    group.release(2, 3)
    assert student.result(receipt)["points"] == 94
    assert DUE_LIFE.search(everything_about(student, receipt))
    instructor.do(group.path, do="withdraw", homework=3)
    assert not DUE_LIFE.search(everything_about(student, receipt))


def test_the_daily_limit_holds_for_parallel_uploads_and_spares_handing_in(server, instructor):
    group = Class(instructor, 1)
    group.set_rules(daily_checks=2)
    [student] = group.students
    student.api("openapi.json")

    def check(number):
        return student.api("submissions", [("file", ("a.txt", b"note %d" % number))], purpose="self_check")

    with ThreadPoolExecutor(6) as threads:
        answers = list(threads.map(check, range(6)))
    assert sorted(answer.status_code for answer in answers) == [202, 202, 429, 429, 429, 429]
    assert all(int(answer.headers["Retry-After"]) > 0 for answer in answers if answer.status_code == 429)
    student.submit(b"note")


def test_every_version_is_kept_and_an_unreadable_one_is_said_to_be_so(server, instructor):
    group = Class(instructor, 1)
    [student] = group.students
    good, broken = note(), b"PK\x03\x04 cut short"
    first, again, second = student.submit(good), student.submit(good), student.submit(broken, name="<b>&.docx")
    server.settle()
    assert first == again != second
    assert [student.get(f"/notes/{receipt}/files/1").content for receipt in (first, second)] == [good, broken]
    assert hashlib.sha256(good).hexdigest() in student.get(f"/notes/{first}/").text
    assert "<b>&" not in student.get("/my/").text + student.get(f"/notes/{second}/report").text
    assert student.result(second)["failure"]["reason"] == "corrupt"
    assert [group.rows()[0][key] for key in ("total", "provisional")] == [100, True]
    instructor.do(f"/notes/{second}/review/", do="set_aside")
    assert not group.rows()[0]["provisional"]


@pytest.mark.slow
def test_uploads_are_bounded_in_size_and_rate(server, instructor):
    [student] = Class(instructor, 1).students

    def send(data):
        return student.api("submissions", [("file", ("a.txt", data))], purpose="hand_in", homeworks=1).status_code

    assert (send(b""), send(b" " * 101 * 2**20)) == (400, 413)
    assert [send(b"the same note") for _ in range(21)] == [202] * 20 + [429]


def test_a_new_code_ends_the_old_one_with_its_session_and_token(server, instructor):
    group = Class(instructor, 1)
    [student] = group.students
    student.api("openapi.json")
    code = re.search(r"<code>(.*?)<", instructor.post(f"/students/{group.rows()[0]['id']}/", do="code").text)[1]
    assert (student.get("/my/").status_code, student.api("submissions/X").status_code) == (302, 401)
    assert Person(server).post("/sign-in/", code=group.codes[0]).status_code == 403
    Person(server).sign_in(code=code.replace("-", " ").lower().translate(str.maketrans("acepxy", "асерху")))


def test_the_api_answers_as_its_description_says(server, instructor):
    group, description = Class(instructor, 1), Person(server).get("/api/v1/openapi.json").json()
    openapi_spec_validator.validate(description)
    file = [("file", ("Студент 01.docx", note(L_h=WRONG_LIFE))), ("file", ("пусто.pdf", b"%PDF"))]
    accepted = instructor.api("submissions", file, purpose="hand_in", group=group.id)
    server.settle()
    batch = instructor.api(accepted.headers["Location"].removeprefix("/api/v1/")).json()
    answers = [
        ("Submission", accepted.json()),
        ("Submission", batch),
        *(("Result", instructor.result(receipt)) for receipt in batch["notes"]),
        ("Gradebook", instructor.api(f"groups/{group.id}/gradebook").json()),
        ("Error", instructor.result(batch["receipt"])),
        ("Error", instructor.api("nothing").json()),
    ]
    assert (accepted.status_code, batch["state"], len(batch["notes"])) == (202, "done", 2)
    for name, answer in answers:
        jsonschema.validate(answer, {"$ref": f"#/components/schemas/{name}", "components": description["components"]})
        assert set(answer) <= set(description["components"]["schemas"][name]["properties"])


def test_a_receipt_warns_of_a_file_without_the_homework(server, instructor):
    [student] = Class(instructor, 1).students
    receipt = student.submit("Реферат по истории".encode(), homeworks=[2], name="реферат.txt")
    server.settle()
    assert "не найден расчёт для ДЗ 2" in student.get(f"/notes/{receipt}/").text
    assert "не найдено расчётов" in instructor.get(f"/notes/{receipt}/review/").text
    check = student.submit("Реферат по истории".encode(), "self_check", name="реферат.txt")
    server.settle()
    assert [student.result(check)[key] for key in ("standing", "points", "mark")] == ["undecided", 0, None]


def test_a_pdfs_report_shows_its_lines_and_its_copy_is_a_pdf(server, instructor, shared):
    [student] = Class(instructor, 1).students
    receipt = student.submit((shared / "notes/made/group/n25.pdf").read_bytes(), "self_check", name="РПЗ.pdf")
    server.settle()
    assert "data:image/png" in student.get(f"/notes/{receipt}/report").text
    assert student.get(f"/notes/{receipt}/marked").content.startswith(b"%PDF")


def test_a_homework_of_no_points_does_not_hold_back_the_mark(server, instructor):
    group = Class(instructor, 1)
    group.set_rules(**{"2-points": 0, "3-points": 0})
    group.students[0].submit(note(T_wheel=WRONG_TORQUE), homeworks=[1])
    server.settle()
    group.release(1)
    assert re.search(r"<strong>17</strong>.*Оценка 5", group.students[0].get("/my/").text, re.DOTALL)
