"""Every route and method against every role, written out apart from the service's own table."""

import json
import re
import subprocess
import sys

import pytest

from tests.grader.service.machines import environment, until
from tests.grader.service.people import WRONG_LIFE, WRONG_TORQUE, Class, Person, note, staff

# visitor, the note's author, a classmate, the group's instructor, another instructor, the department.
# ok: 2xx. in: sent to sign in. A form is posted empty, so whoever is let in gets 400 or is sent on (go).
RULES = """
GET  |                                       | in  go  go  go  go  go
GET  | health                                | ok  ok  ok  ok  ok  ok
GET  | static/<str:name>                     | ok  ok  ok  ok  ok  ok
GET  | sign-in/                              | ok  ok  ok  ok  ok  ok
POST | sign-in/                              | 403 403 403 403 403 403
GET  | setup/<slug:key>/                     | 404 404 404 404 404 404
POST | setup/<slug:key>/                     | 404 404 404 404 404 404
GET  | account/                              | in  ok  ok  ok  ok  ok
POST | account/                              | in  400 400 400 400 400
GET  | my/                                   | in  ok  ok  403 403 403
POST | my/                                   | in  400 400 403 403 403
GET  | notes/<slug:note>/                    | in  ok  404 ok  404 ok
GET  | notes/<slug:note>/status              | in  ok  404 ok  404 ok
GET  | notes/<slug:note>/report              | in  403 404 ok  404 ok
GET  | notes/<slug:note>/marked              | in  403 404 ok  404 ok
GET  | notes/<slug:note>/files/<int:number>  | in  ok  404 ok  404 ok
GET  | notes/<slug:note>/review/             | in  403 403 ok  404 403
POST | notes/<slug:note>/review/             | in  403 403 400 404 403
GET  | groups/                               | in  403 403 ok  ok  ok
POST | groups/                               | in  403 403 400 400 403
GET  | groups/rating.xlsx                    | in  403 403 ok  404 ok
GET  | groups/rating.csv                     | in  403 403 ok  404 ok
GET  | groups/<int:group>/                   | in  403 403 ok  404 ok
POST | groups/<int:group>/                   | in  403 403 400 404 403
GET  | groups/<int:group>/rating.xlsx        | in  403 403 ok  404 ok
GET  | groups/<int:group>/rating.csv         | in  403 403 ok  404 ok
GET  | groups/<int:group>/faults/            | in  403 403 ok  404 ok
POST | groups/<int:group>/faults/            | in  403 403 400 404 403
GET  | groups/<int:group>/log/               | in  403 403 ok  404 ok
GET  | groups/<int:group>/students/          | in  403 403 ok  404 403
POST | groups/<int:group>/students/          | in  403 403 400 404 403
GET  | groups/<int:group>/rules/             | in  403 403 ok  404 403
POST | groups/<int:group>/rules/             | in  403 403 400 404 403
POST | groups/<int:group>/scoring/           | in  403 403 go  404 403
GET  | groups/<int:group>/upload/            | in  403 403 ok  404 403
POST | groups/<int:group>/upload/            | in  403 403 400 404 403
GET  | groups/<int:group>/review/            | in  403 403 ok  404 403
POST | groups/<int:group>/review/            | in  403 403 go  404 403
GET  | groups/<int:group>/moodle/            | in  403 403 ok  404 403
POST | groups/<int:group>/moodle/            | in  403 403 400 404 403
GET  | students/<int:student>/               | in  403 403 ok  404 ok
POST | students/<int:student>/               | in  403 403 400 404 403
GET  | flags/<int:flag>/                     | in  403 403 ok  404 403
POST | flags/<int:flag>/                     | in  403 403 400 404 403
GET  | flags/<int:flag>/evidence             | in  403 403 ok  404 403
GET  | api/v1/openapi.json                   | ok  ok  ok  ok  ok  ok
POST | api/v1/submissions                    | 401 400 400 400 400 403
GET  | api/v1/submissions/<slug:note>        | 401 ok  404 ok  404 ok
GET  | api/v1/submissions/<slug:note>/result | 401 403 404 ok  404 ok
GET  | api/v1/groups/<int:group>/gradebook   | 401 403 403 ok  404 ok
POST | sign-out/                             | in  in  in  in  in  in
"""
TABLE = [tuple(map(str.strip, line.split("|"))) for line in RULES.strip().splitlines()]
LIST_ROUTES = """
import json
from grader.service.startup import load_django
load_django()
from django.urls import get_resolver
print(json.dumps([(m, str(url.pattern)) for url in get_resolver().url_patterns for m in url.callback.guard.rules]))
"""


def test_no_route_is_without_a_rule(tmp_path):
    listed = subprocess.run([sys.executable, "-c", LIST_ROUTES], env=environment(), cwd=tmp_path, capture_output=True)
    assert listed.returncode == 0, listed.stderr
    assert sorted(map(tuple, json.loads(listed.stdout))) == sorted(row[:2] for row in TABLE)


def outcome(person, method, pattern, names):
    path = "/" + re.sub(r"<\w+:(\w+)>", lambda name: str(names[name[1]]), pattern)
    if pattern.startswith("api/"):
        answer = person.http.request(method, path, headers={"Authorization": f"Bearer {person.token}"})
    else:
        answer = person.get(path) if method == "GET" else person.post(path)
    if answer.is_redirect:
        return "in" if answer.headers["Location"].startswith("/sign-in/") else "go"
    return "ok" if answer.is_success else str(answer.status_code)


@pytest.mark.slow
def test_every_route_against_every_role(server):
    group = Class(staff(server))
    author, classmate = group.students
    slips = {"T_wheel": WRONG_TORQUE, "L_h": WRONG_LIFE}
    receipt, check = author.submit(note(**slips)), author.submit(note(**slips), "self_check")
    classmate.submit(note("Студент 02", **slips))
    server.settle()
    group.instructor.do(f"{group.path}review/")
    flag = until(lambda: re.search(r"/flags/(\d+)/", group.instructor.get(f"{group.path}review/").text))[1]
    people = [Person(server), author, classmate, group.instructor, staff(server, "department")]
    people.insert(4, staff(server))
    for person in people[1:]:
        person.api("openapi.json")
    before = group.rows()
    names = {"note": receipt, "group": group.id, "student": before[0]["id"], "flag": flag}
    names |= {"number": 1, "name": "service.css", "key": "0" * 32}

    group.instructor.do(f"/flags/{flag}/", do="confirm", comment="Both admitted it")
    assert group.rows() == before
    for method, pattern, expected in TABLE[:-1]:
        assert [outcome(person, method, pattern, names) for person in people] == expected.split(), (method, pattern)
        if "<slug:note>" in pattern:
            seen = [outcome(person, method, pattern, names | {"note": check}) for person in people]
            assert [word == "ok" for word in seen] == [False, "review" not in pattern, *[False] * 4], pattern

    group.release()
    for _, pattern, _ in (row for row in TABLE if "<slug:note>" in row[1] and "review" not in row[1]):
        assert [outcome(person, "GET", pattern, names) for person in (author, classmate)] == ["ok", "404"]
    for path in ("/my/", f"/notes/{receipt}/", f"/notes/{receipt}/report"):
        assert not re.search("Студент 02|аимствован|admitted", author.get(path).text)
    assert [outcome(person, *TABLE[-1][:2], names) for person in people] == TABLE[-1][2].split()
    assert outcome(author, "GET", "my/", names) == "in"


@pytest.mark.slow
def test_cookies_open_no_api_and_forms_need_their_token(server, instructor):
    group = Class(instructor, 1)
    assert instructor.get(f"/api/v1/groups/{group.id}/gradebook").status_code == 401
    assert instructor.http.post(group.path, data={"do": "release", "homework": 1}).status_code == 403
    assert instructor.http.delete(group.path).status_code in (403, 405)
    assert instructor.get("/health", headers={"Host": "other.invalid"}).status_code == 400
    assert Person(server).post("/sign-in/", demo="instructor").status_code == 403
    assert Person(server).do("/sign-in/?next=//other.invalid/", code=group.codes[0]) == "/"


@pytest.mark.slow
def test_an_id_in_a_form_reaches_no_further_than_one_in_an_address(server, instructor):
    own, other = Class(instructor, 1), Class(staff(server), 1)
    file, stranger = [("file", ("a.txt", b"text"))], other.rows()[0]["id"]
    assert instructor.api("submissions", file, purpose="hand_in", group=other.id).status_code == 404
    assert instructor.api("submissions", file, purpose="hand_in", group=own.id, student=stranger).status_code == 400
    receipt = (
        own.students[0].api("submissions", file, purpose="hand_in", homeworks=1, student=stranger).json()["receipt"]
    )
    server.settle()
    assert instructor.post(f"/notes/{receipt}/review/", do="assign", student=stranger).status_code == 400
    assert other.students[0].get(f"/notes/{receipt}/").status_code == 404
