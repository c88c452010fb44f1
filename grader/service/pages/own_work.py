"""A student's page: their variant, deadlines and released marks, the upload form, and every version."""

from django.http import HttpResponse
from django.shortcuts import redirect

from grader.messages import Amount
from grader.service import forms
from grader.service.actions import intake
from grader.service.marks.ledger import Ledger
from grader.service.middleware import LARGEST_MEGABYTES
from grader.service.store.models import Role
from grader.service.visit import Visit
from reference.catalogue import load_course


def page(visit: Visit) -> HttpResponse:
    student = visit.account.student
    ledger, course = Ledger(student.group, student), load_course(student.group.course)
    variant = course.variant(student.task, student.variant)
    data = variant.data if variant else {}
    row, rules = ledger.standings[student], ledger.rules
    handed = {
        cell.number: [n for n in ledger.notes_of(student) if cell.number in n.homeworks or n.receipt == cell.receipt]
        for cell in row.cells
    }
    return visit.page(
        "my",
        student=student,
        course=course,
        givens=[
            (course.steps[name], Amount(float(v), course.steps[name].unit))
            for name, v in data.items()
            if name in course.steps
        ],
        drives=[course.glossary.get(str(v), v) for name, v in data.items() if name not in course.steps],
        # The template gets no figure that is not released.
        homeworks=[
            (homework, cell.deadline, cell.out_of, handed[cell.number], cell if cell.number in rules.released else None)
            for homework, cell in zip(course.homeworks, row.cells, strict=False)
        ],
        overall=row if rules.released.issuperset(rules.deadlines) else None,
        checks_left=intake.checks_left(student),
        largest=LARGEST_MEGABYTES[Role.STUDENT],
        notes=student.submissions.prefetch_related("files").reverse(),
    )


def upload(visit: Visit) -> HttpResponse:
    given = visit.cleaned(forms.Upload)
    note = intake.from_student(visit.account.student, given["purpose"], given["homeworks"], visit.uploads())
    return redirect("note", note.receipt)
