"""The staff's pages on students: a group's list with its variants and codes, and one student's record."""

from typing import Any

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import redirect

from grader.results import Identity
from grader.service import forms
from grader.service.actions import deciding, groups
from grader.service.marks.ledger import Ledger
from grader.service.pages.groups import roster_in
from grader.service.refusal import RefusalError
from grader.service.store.models import Act, Group, Student
from grader.service.visit import Visit


def roster(visit: Visit, group: Group) -> HttpResponse:
    return visit.page("roster", group=group, students=group.students.select_related("account"))


def _codes_page(visit: Visit, group: Group, students: list[Student]) -> HttpResponse:
    if not students:
        raise RefusalError("all_have_codes")
    address = settings.ENVIRONMENT.public_url or visit.request.build_absolute_uri("/")
    codes = groups.issue_codes(visit.account, group, students)
    return visit.page("codes", group=group, codes=codes, address=address)


def change_roster(visit: Visit, group: Group) -> HttpResponse:
    match visit.cleaned(forms.Choice)["do"]:
        case "codes":
            return _codes_page(visit, group, list(group.students.filter(account__code_digest=None)))
        case "all_codes":
            return _codes_page(visit, group, list(group.students.all()))
        case "deal":
            count, repeats = groups.deal(visit.account, group)
            visit.tell("dealt_again" if repeats else "dealt", count=count, repeats=repeats)
        case "add" if uploads := visit.uploads():
            listed = groups.members_of(group.name, roster_in(uploads), group.name)
            visit.tell("enrolled", count=groups.enrol(visit.account, group, listed))
        case "add":
            person = Identity(visit.cleaned(forms.Person)["name"])
            visit.tell("enrolled", count=groups.enrol(visit.account, group, [person]))
        case _:
            raise RefusalError("bad_request")
    return redirect("roster", group.pk)


def page(visit: Visit, student: Student) -> HttpResponse:
    ledger = Ledger(student.group, student)
    return visit.page(
        "student",
        group=student.group,
        student=student,
        ledger=ledger,
        row=ledger.rows[student],
        extensions=ledger.extensions(student),
    )


def decide(visit: Visit, student: Student) -> HttpResponse:
    given = visit.cleaned(forms.Choice)
    match given["do"]:
        case "code":
            return _codes_page(visit, student.group, [student])
        case "amend":
            person = visit.cleaned(forms.Person)
            groups.amend(visit.account, student, person["name"], person["task"], person["variant"])
        case "total":
            deciding.set_total(visit.account, student, given["homework"], given["points"], given["comment"])
        case "extend":
            _extend(visit, student, given)
        case _:
            raise RefusalError("bad_request")
    visit.tell("saved")
    return redirect("student", student.pk)


def _extend(visit: Visit, student: Student, given: dict[str, Any]) -> None:
    """An empty field takes the earlier decision back."""
    assignment = student.group.assignments.filter(number=given["homework"]).first()
    if assignment is None:
        raise RefusalError("no_homework")
    deadline = given["deadline"] and given["deadline"].isoformat()
    deciding.record(visit.account, Act.EXTEND, student, assignment.number, deadline, given["comment"])
