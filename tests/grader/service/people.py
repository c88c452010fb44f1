"""Using the service over HTTP, as each role does."""

import csv
import re
import secrets
import zipfile
from functools import cache
from io import BytesIO, StringIO

import docx
import httpx

from grader.outputs.solutions.student_note import student_docx
from reference.catalogue import load_course
from reference.solver import solve
from tests.grader.service.machines import PATIENCE_SECONDS

WRONG_TORQUE, WRONG_LIFE = 88.8, 31111.0
"""In variant 1.1 each is a slip that spreads: 1.3 slips, or 0.125 * 1.3 ** (2 / 3) of its homework.

That is 3 of homework 1, and 6 of homework 3.
"""
EVERY_HOMEWORK = (1, 2, 3)
STYLE = 2
"""A student's wording with four figures. In the solver's own a note is left to the instructor."""


def solution(task=1, variant=1, **slips):
    course = load_course()
    planted = {step: lambda _, value=value: value for step, value in slips.items()}
    return solve(course, course.variant(task, variant), slips=planted)


@cache
def note(student="Студент 01", task=1, variant=1, **slips):
    return written(solution(task, variant, **slips), student)


def written(solved, student="Студент 01"):
    return student_docx(solved, student=student, group="ХТ-24-01", style=STYLE, drawings=False)


def solution_for(course, row, **options):
    """For the student of this row of the gradebook."""
    return solve(course, course.variant(row["task"], row["variant"]) or course.variants[0], **options)


def solved(course, row, **options):
    return written(solution_for(course, row, **options), row["name"])


def joint_report(*members, slips=None, is_empty=False):
    course, team = load_course("yurga"), ", ".join(f"Студент {number:02}" for number in members)
    if is_empty:
        return f"Отчёт по лабораторной работе\nВыполнили: {team}".encode()
    return written(solve(course, course.variants[0], slips=slips), team)


def halves(whole):
    """The note cut in two before its shafts."""
    for keeps_first in (True, False):
        document, output = docx.Document(BytesIO(whole)), BytesIO()
        heading = next(p._p for p in document.paragraphs if p.style.name == "Heading 1" and "вал" in p.text.lower())
        *body, _ = document.element.body
        for element in body[body.index(heading) :] if keeps_first else body[: body.index(heading)]:
            document.element.body.remove(element)
        document.save(output)
        yield output.getvalue()


def roster(count, *, dealt=True):
    """Student N has task N, variant 1; after the twentieth come the second variants."""
    numbers = [f";{n % 20 + 1};{n // 20 + 1}" if dealt else ";;" for n in range(count)]
    lines = [f"{n};Студент {n:02}{dealt}" for n, dealt in enumerate(numbers, 1)]
    return "\r\n".join(["Список группы ХТ-24-01", "№;ФИО;Задание;Вариант", *lines]).encode("cp1251")


def archive(files, encoding="utf-8"):
    """With the names' bytes in that encoding and no flag that says so, as Windows writes them."""
    output, names = BytesIO(), {name: name.encode(encoding) for name in files}
    standing_in = {name: chr(ord("A") + number) * len(raw) for number, (name, raw) in enumerate(names.items())}
    with zipfile.ZipFile(output, "w") as written:
        for name, data in files.items():
            written.writestr(standing_in[name], data)
    data = output.getvalue()
    for name, raw in names.items():
        data = data.replace(standing_in[name].encode(), raw)
    return data


def table(data, delimiter=";"):
    return list(csv.reader(StringIO(data.decode("utf-8-sig")), delimiter=delimiter))


class Person:
    def __init__(self, server):
        self.server, self.token = server, None
        self.http = httpx.Client(base_url=server.address, timeout=PATIENCE_SECONDS, trust_env=False, verify=False)

    def get(self, path, **options):
        return self.http.get(path, **options)

    def post(self, path, files=None, **fields):
        if "csrftoken" not in self.http.cookies:
            self.get("/sign-in/")
        return self.http.post(path, data=fields, files=files, headers={"X-CSRFToken": self.http.cookies["csrftoken"]})

    def do(self, path, files=None, **fields):
        """A form that has to succeed. Gives the address that it leads to."""
        answer = self.post(path, files, **fields)
        assert answer.status_code == 302, (answer.status_code, re.findall(r'role="alert">(.*?)<', answer.text))
        return answer.headers["Location"]

    def sign_in(self, **secret):
        self.do("/sign-in/", **secret)
        return self

    def api(self, path, files=None, **fields):
        self.token = self.token or re.search(r'id="token">(.*?)<', self.post("/account/", do="token").text)[1]
        method, headers = "POST" if files or fields else "GET", {"Authorization": f"Bearer {self.token}"}
        return self.http.request(method, f"/api/v1/{path}", data=fields or None, files=files, headers=headers)

    def submit(self, data, purpose="hand_in", homeworks=EVERY_HOMEWORK, name="РПЗ.docx"):
        return self.do("/my/", [("file", (name, data))], purpose=purpose, homeworks=homeworks).split("/")[2]

    def result(self, receipt):
        return self.api(f"submissions/{receipt}/result").json()


def staff(server, role="instructor"):
    login = f"{role}-{secrets.token_hex(3)}"
    made = server.grader("account", login, "--role", role, "--name", "Преподаватель 01", "--lang", "en")
    person = Person(server)
    person.login, person.password = login, re.search(r"Password: (\S+)", made.stdout)[1]
    return person.sign_in(login=login, password=person.password)


class Class:
    """A new group of the instructor's, with its students signed in."""

    def __init__(self, instructor, size=2, *, dealt=True, listed=None, course="gubkin", course_files=()):
        self.instructor, self.server = instructor, instructor.server
        files = [("file", ("список.csv", listed or roster(size, dealt=dealt)))]
        files += [("course_file", file) for file in course_files]
        self.id = int(instructor.do("/groups/", files, course=course).split("/")[2])
        self.path = f"/groups/{self.id}/"
        self.codes = re.findall(r"<code>(.*?)</code>", instructor.post(f"{self.path}students/", do="codes").text)
        self.students = [Person(self.server).sign_in(code=code) for code in self.codes]

    def rows(self):
        return self.instructor.api(f"groups/{self.id}/gradebook").json()["students"]

    def set_rules(self, files=None, **changes):
        rules = {"group_name": "ХТ-24-01", "late_percent": 0, "late_cap": 50, "daily_checks": 5}
        self.instructor.do(
            f"{self.path}rules/", files, **rules | {"1-points": 20, "2-points": 40, "3-points": 40} | changes
        )

    def release(self, *numbers):
        for number in numbers or EVERY_HOMEWORK:
            self.instructor.do(self.path, do="release", homework=number)

    def upload(self, *files, **fields):
        parts = [("file", file) for file in files]
        return self.instructor.do(f"{self.path}upload/", parts, purpose="hand_in", **fields).split("/")[2]
