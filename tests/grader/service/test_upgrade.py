"""A group that the first release left in mid-term. `backup-2.json` holds what that release answered about it.

Homeworks 1 and 2 are released, homework 1 was late for everyone, and `T_pinion` is dropped. The students:
1. a slip in the torque hides an overload of the gears; 2. two rulings, and 10 of 40 typed for homework 3;
3. a held step; 4. a held step, accepted; 5. table values rounded in a way that only the new scoring forgives, and a
slip in the bearing's life; 6. nothing handed in. Neither file is ever replaced.
"""

import json
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from grader.pipeline.installation import installation_id
from tests.grader.service.machines import Server, until
from tests.grader.service.people import Person, table

BACKUP = Path(__file__).with_name("backup-2.zip")
THEN = json.loads(BACKUP.with_suffix(".json").read_text(encoding="utf-8"))
RECEIPTS = [row["homeworks"][0]["receipt"] for row in THEN["rows"][:5]]
GROUP = "/groups/1/"


@pytest.fixture
def instructor(tmp_path):
    server = Server(tmp_path, "--jobs", 1)
    assert server.grader("restore", BACKUP).returncode == 0
    with server:
        yield Person(server).sign_in(login=THEN["login"], password=THEN["password"])
        assert "Traceback" not in server.output


def cut_like(now, then):
    """Without the keys that have been added since."""
    if isinstance(then, dict):
        return {key: cut_like(now[key], value) for key, value in then.items()}
    return [cut_like(*pair) for pair in zip(now, then, strict=True)] if isinstance(then, list) else now


def rows(instructor):
    return instructor.api("groups/1/gradebook").json()["students"]


def points(listed, *numbers):
    return [[row["homeworks"][number - 1]["points"] for number in numbers] for row in listed]


@pytest.mark.slow
def test_an_upgrade_and_a_regrading_change_nothing(instructor):
    students = [Person(instructor.server).sign_in(code=code) for code in THEN["codes"][:5]]
    for is_regraded in (False, True):
        if is_regraded:
            instructor.do(f"{GROUP}faults/", do="regrade")
            instructor.server.settle()
        assert cut_like(rows(instructor), THEN["rows"]) == THEN["rows"]
        assert {row["standing"] for row in rows(instructor)} == {None}
        assert table(instructor.get(f"{GROUP}rating.csv").content) == THEN["csv"]
        assert re.findall(r'href="/notes/([\w-]+)/review/"', instructor.get(f"{GROUP}review/").text) == THEN["queue"]
        for readers, key in (([instructor] * 5, "staff_results"), (students, "student_results")):
            assert cut_like(list(map(Person.result, readers, RECEIPTS)), THEN[key]) == THEN[key]
        assert "Баллы: 96,9 из 100, оценка 5" in instructor.get(f"/notes/{RECEIPTS[0]}/report").text
        assert ('id="unheeded"' in instructor.get(f"/notes/{RECEIPTS[0]}/review/").text) == is_regraded


@pytest.mark.slow
def test_a_search_for_copying_makes_the_old_profiles_anew_and_leaves_the_results(instructor):
    server, results = instructor.server, 'select "full", outline, marked_at from store_result'
    before = server.rows(results)
    assert server.rows("select distinct release from store_result") == [("0.1.0",)]
    instructor.do(f"{GROUP}review/")
    until(lambda: not server.rows("select 1 from store_job"), "the search")
    assert server.rows("select distinct release from store_result") == [(installation_id(),)]
    assert server.rows(results) == before


@pytest.mark.slow
def test_a_note_that_can_no_longer_be_read_stays_in_the_search_with_its_old_profile(instructor):
    server, profiles = instructor.server, "select profile from store_result where profile is not null"
    before, flags = server.rows(profiles), server.rows("select first_id, second_id from store_flag")
    with closing(sqlite3.connect(server.data / "grader.sqlite3", timeout=60)) as connection, connection:
        connection.execute("update store_blob set data = x''")
    instructor.do(f"{GROUP}review/")
    until(lambda: not server.rows("select 1 from store_job"), "the search")
    assert before and server.rows(profiles) == before
    assert server.rows("select first_id, second_id from store_flag") == flags
    assert server.rows("select distinct release from store_result") == [(installation_id(),)]


@pytest.mark.parametrize("way", ["button", "file"])
@pytest.mark.slow
def test_the_switch_rescores_only_what_is_neither_released_nor_typed(instructor, way):
    def upload(text):
        terms = {"group_name": "ХТ-24-01", "late_percent": 5, "late_cap": 10, "daily_checks": 5}
        terms |= {"1-points": 20, "2-points": 40, "3-points": 40, "1-deadline": "2020-01-10T23:59"}
        instructor.do(f"{GROUP}rules/", [("course_file", ("grader.toml", text))], **terms)

    assert "Сейчас опубликовано: ДЗ 1, ДЗ 2" in instructor.get(f"{GROUP}rules/").text
    instructor.do(f"{GROUP}scoring/") if way == "button" else upload(b"version = 2")
    assert points(rows(instructor), 1, 2) == points(THEN["rows"], 1, 2)
    instructor.server.settle()
    after = rows(instructor)
    assert points(after, 1, 2) == points(THEN["rows"], 1, 2)
    # A slip that spreads costs 0.125 * 1.3 ** (2 / 3) of 40. The typed 10 stay, though they are below a pass.
    assert [(row["homeworks"][2]["points"], row["homeworks"][2]["standing"], row["mark"]) for row in after] == [
        (40, "accepted", 5),
        (10, None, 3),
        (None, "undecided", None),
        (40, "accepted", 5),
        (34, "accepted", 5),
        (None, None, None),
    ]
    assert "баллы за которые сохранены: 1, 2." in instructor.get(f"{GROUP}log/").text
    student = Person(instructor.server).sign_in(code=THEN["codes"][0])
    assert cut_like(student.result(RECEIPTS[0]), THEN["student_results"][0]) == THEN["student_results"][0]
    assert "на доработку" not in student.get("/my/").text + student.get(f"/notes/{RECEIPTS[0]}/report").text

    if way == "file":
        upload(b"version = 1")
        instructor.server.settle()
        assert rows(instructor) == after
        return
    # An appeal is heard under the old rules: the step's own 1.25 come back, less the late penalty of 10%.
    instructor.do(f"/notes/{RECEIPTS[0]}/review/", do="right", step="T_wheel")
    assert points(rows(instructor), 1, 2)[0] == [18, 40]
    instructor.do(f"/notes/{RECEIPTS[0]}/review/", do="undo", step="T_wheel")
    instructor.do(GROUP, do="withdraw", homework=2)
    assert rows(instructor) == after
    instructor.do(f"{GROUP}faults/", do="regrade")
    instructor.server.settle()
    first, *_, fifth, _ = rows(instructor)
    assert [(cell["points"], cell["standing"]) for cell in first["homeworks"][:2]] == [(16.9, None), (None, "returned")]
    assert fifth["homeworks"][1]["points"] > THEN["rows"][4]["homeworks"][1]["points"]
