"""A student's page: their variant, deadlines and released marks, the upload form, and every version."""

from collections import defaultdict

from django.http import HttpResponse
from django.shortcuts import redirect

from grader.service import forms
from grader.service.actions import intake
from grader.service.marks.group_records import GroupRecords, notes_by
from grader.service.marks.withholding import released_cell
from grader.service.middleware import LARGEST_MEGABYTES
from grader.service.request_context import RequestContext
from grader.service.store.models import Role
from grader.wording.messages import Amount, Joined, Sayable, message
from reference.model.course import Course, Homework
from reference.model.rules import Values


def page(context: RequestContext) -> HttpResponse:
    student = context.account.student
    records, course = GroupRecords(student.group, student), student.group.syllabus
    row, rules = records.rows[student], records.rules
    handed = {
        cell.number: [n for n in records.notes_of(student) if cell.number in n.homeworks or n.receipt == cell.receipt]
        for cell in row.cells
    }
    released = {cell.number: released_cell(cell, rules.released) for cell in row.cells if cell.number in rules.released}
    return context.page(
        "my",
        student=student,
        course=course,
        givens=_givens(course, student.dealt.data if student.dealt else {}),
        # The template gets no figure that is not released.
        homeworks=[
            (homework, cell.deadline, cell.out_of, handed[cell.number], released.get(cell.number))
            for homework, cell in zip(sorted(course.homeworks, key=lambda one: one.number), row.cells, strict=True)
        ],
        open=[cell.number for cell in row.cells if cell.number not in released or cell.is_returned],
        overall=row if all(cell.number in rules.released for cell in row.cells if cell.out_of) else None,
        checks_left=intake.checks_left(student),
        largest=LARGEST_MEGABYTES[Role.STUDENT],
        notes=notes_by(student).prefetch_related("files").reverse(),
    )


def _givens(course: Course, data: Values) -> dict[Homework, list[tuple[Sayable, Sayable]]]:
    """The variant's data, by the homework that first needs them."""
    givens: dict[Homework, list[tuple[Sayable, Sayable]]] = defaultdict(list)
    for step in (step for step in course.steps.values() if step.id in data):
        value = data[step.id]
        shown = course.glossary.get(value, value) if isinstance(value, str) else Amount(value, step.unit)
        givens[course.homework_of[step.id]].append((step.title, shown))
    facts = (str(value) for name, value in data.items() if name not in course.steps)
    if named := tuple(course.glossary[option] for option in facts if option in course.glossary):
        givens[course.homeworks[0]].append((message("service.my.conditions"), Joined(named, "; ")))
    return dict(givens)


def upload(context: RequestContext) -> HttpResponse:
    given = context.cleaned(forms.Upload)
    note = intake.from_student(context.account.student, given["purpose"], given["homeworks"], context.uploads())
    return redirect("note", note.receipt)
