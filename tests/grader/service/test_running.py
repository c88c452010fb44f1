"""Looking after an installation: the first run, accounts, production settings, backup and restore."""

import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.grader.service.machines import Server, environment
from tests.grader.service.people import WRONG_LIFE, Class, Person, note, staff

RELEASED_BACKUP = Path(__file__).with_name("backup-1.zip")
"""Made at the first migration. It is never replaced: each later release has to restore it."""


@pytest.mark.slow
def test_a_first_run_behind_an_https_proxy(tmp_path):
    server = Server(tmp_path, GRADER_URL="https://grader.example.org")
    assert server.grader("serve", "--check").returncode == 0
    assert Server(tmp_path).grader("serve", "--check").returncode == 1
    with server:
        visitor, link = Person(server), re.search(r"/setup/\w+/", server.output)[0]
        assert visitor.get("/health").json()["status"] == "ok"
        assert visitor.get(link).headers["Location"].startswith("https://")
        visitor.http.headers.update({"X-Forwarded-Proto": "https", "Origin": "https://grader.example.org"})
        page = visitor.get(link)
        assert "Secure" in page.headers["Set-Cookie"]
        assert "max-age" in page.headers["Strict-Transport-Security"]
        visitor.http.headers["Cookie"] = f"csrftoken={visitor.http.cookies['csrftoken']}"
        assert visitor.post(link, name="А", login="first", password="1234567890").status_code == 400
        assert visitor.post(link, name="А", login="first", password="косозубая пара").status_code == 302
        visitor.http.headers["Cookie"] = f"csrftoken={visitor.http.cookies['csrftoken']}"
        assert visitor.post(link, name="Б", login="second", password="косозубая пара").status_code == 404

        visitor.http.headers["X-Forwarded-For"] = "127.0.0.2"
        assert [visitor.post("/sign-in/", code="AAAA").status_code for _ in range(101)] == [403] * 100 + [429]
        visitor.http.headers["X-Forwarded-For"] = "127.0.0.3"
        assert visitor.post("/sign-in/", login="First", password="косозубая пара").status_code == 302


@pytest.mark.slow
def test_passwords_are_rate_limited_and_accounts_can_be_disabled(server):
    person, guesser = staff(server), Person(server)
    person.do("/account/", do="password", password=person.password, new_password="червячный редуктор")
    tries = [guesser.post("/sign-in/", login=person.login, password=person.password).status_code for _ in range(11)]
    assert tries == [403] * 10 + [429]
    assert person.api("groups/0/gradebook").status_code == 404
    assert server.grader("account", person.login, "--disable").returncode == 0
    assert (person.get("/groups/").status_code, person.api("groups/0/gradebook").status_code) == (302, 401)


@pytest.mark.parametrize(
    ("arguments", "variables"),
    [
        (["serve"], {"GRADER_DATABASE_URL": "mysql://user:hunter2@127.0.0.1/x"}),
        (["serve"], {"GRADER_TIME_ZONE": "Moscow"}),
        (["serve", "--demo", "--data", "real"], {}),
        (["backup", "out.zip"], {}),
    ],
)
def test_a_wrong_setting_gets_one_line(tmp_path, arguments, variables):
    refused = Server(tmp_path, **variables).grader(*arguments)
    assert (refused.returncode, refused.stderr.count("\n")) == (2, 1)
    assert "hunter2" not in refused.stderr


@pytest.mark.slow
def test_a_live_backup_moves_to_postgresql_and_back(tmp_path, postgres):
    with Server(tmp_path / "first", "--jobs", 1) as first:
        group = Class(staff(first), 1)
        receipt = group.students[0].submit(note(L_h=WRONG_LIFE))
        first.settle()
        group.instructor.do(f"/notes/{receipt}/review/", do="wrong", step="F_a", comment="Нет вывода")
        group.release(1, 3)
        rows, report = group.rows(), group.students[0].get(f"/notes/{receipt}/report").text
        assert first.grader("backup", tmp_path / "one.zip").returncode == 0
        assert first.grader("restore", tmp_path / "one.zip").returncode == 2
    second, third = Server(tmp_path / "second", GRADER_DATABASE_URL=postgres), Server(tmp_path / "third")
    assert second.grader("restore", tmp_path / "one.zip").returncode == 0
    with second:
        student = Person(second).sign_in(code=group.codes[0])
        assert student.get(f"/notes/{receipt}/report").text == report
        later = student.submit(b"text", "self_check")
        assert second.grader("backup", tmp_path / "two.zip").returncode == 0
    assert third.grader("restore", tmp_path / "two.zip").returncode == 0
    with third:
        instructor = Person(third).sign_in(login=group.instructor.login, password=group.instructor.password)
        assert instructor.api(f"groups/{group.id}/gradebook").json()["students"] == rows
        assert instructor.get(f"/notes/{receipt}/files/1").content == note(L_h=WRONG_LIFE)
        assert Person(third).sign_in(code=group.codes[0]).get(f"/notes/{later}/files/1").content == b"text"


@pytest.mark.slow
def test_the_first_releases_backup_restores_unless_it_is_damaged(tmp_path):
    server, damaged = Server(tmp_path), tmp_path / "damaged.zip"
    with zipfile.ZipFile(RELEASED_BACKUP) as whole, zipfile.ZipFile(damaged, "w") as copy:
        for name in (name for name in whole.namelist() if not name.startswith("files/")):
            copy.writestr(name, whole.read(name))
    assert server.grader("restore", damaged).returncode == 2
    assert server.grader("restore", RELEASED_BACKUP).returncode == 0
    with server:
        head = staff(server, "department")
        [row] = head.api("groups/1/gradebook").json()["students"]
        assert (row["name"], row["total"], row["penalty"]) == ("Студент 01", 96, 2)
        assert "Подстановка даёт" in head.get(f"/notes/{row['homeworks'][0]['receipt']}/report").text


def test_the_migrations_match_the_tables(tmp_path):
    variables = environment(DJANGO_SETTINGS_MODULE="grader.service.settings", GRADER_DATA=str(tmp_path))
    subprocess.run(
        [sys.executable, "-m", "django", "makemigrations", "--check", "--dry-run"], env=variables, check=True
    )
