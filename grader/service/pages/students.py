"""The staff's pages on students: a group's list with its variants and codes, and one student's record."""

from typing import Any

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import redirect

from grader.results import Identity
from grader.service import forms
from grader.service.actions import decisions, groups
from grader.service.marks.group_records import GroupRecords
from grader.service.pages.groups import roster_in
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext
from grader.service.store.models import Act, Group, Student


def roster(context: RequestContext, group: Group) -> HttpResponse:
    return context.page("roster", group=group, students=group.students.select_related("account"))


def _codes_page(context: RequestContext, group: Group, students: list[Student]) -> HttpResponse:
    if not students:
        raise RefusalError("all_have_codes")
    address = settings.ENVIRONMENT.public_url or context.request.build_absolute_uri("/")
    codes = groups.issue_codes(context.account, group, students)
    return context.page("codes", group=group, codes=codes, address=address)


def change_roster(context: RequestContext, group: Group) -> HttpResponse:
    match context.cleaned(forms.Choice)["do"]:
        case "codes":
            return _codes_page(context, group, list(group.students.filter(account__code_digest=None)))
        case "all_codes":
            return _codes_page(context, group, list(group.students.all()))
        case "deal":
            count, repeats = groups.deal(context.account, group)
            context.tell("dealt_again" if repeats else "dealt", count=count, repeats=repeats)
        case "add" if uploads := context.uploads():
            listed = groups.members_of(group.name, roster_in(uploads), group.name)
            context.tell("enrolled", count=groups.enrol(context.account, group, listed))
        case "add":
            person = Identity(context.cleaned(forms.Person)["name"])
            context.tell("enrolled", count=groups.enrol(context.account, group, [person]))
        case _:
            raise RefusalError("bad_request")
    return redirect("roster", group.pk)


def page(context: RequestContext, student: Student) -> HttpResponse:
    records = GroupRecords(student.group, student)
    return context.page(
        "student",
        group=student.group,
        student=student,
        records=records,
        row=records.rows[student],
        extensions=records.extensions(student),
    )


def decide(context: RequestContext, student: Student) -> HttpResponse:
    given = context.cleaned(forms.Choice)
    match given["do"]:
        case "code":
            return _codes_page(context, student.group, [student])
        case "amend":
            person = context.cleaned(forms.Person)
            groups.amend(context.account, student, person["name"], person["task"], person["variant"])
        case "total":
            decisions.set_total(context.account, student, given["homework"], given["points"], given["comment"])
        case "extend":
            _extend(context, student, given)
        case _:
            raise RefusalError("bad_request")
    context.tell("saved")
    return redirect("student", student.pk)


def _extend(context: RequestContext, student: Student, given: dict[str, Any]) -> None:
    """An empty field takes the earlier decision back."""
    assignment = student.group.assignments.filter(number=given["homework"]).first()
    if assignment is None:
        raise RefusalError("no_homework")
    deadline = given["deadline"] and given["deadline"].isoformat()
    decisions.record(context.account, Act.EXTEND, student, assignment.number, deadline, given["comment"])
