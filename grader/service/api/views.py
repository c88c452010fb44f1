"""The API's views. Each answers with a type from `bodies.py`, so only the fields declared there reach a client."""

from http import HTTPStatus

from django.http import HttpResponse, JsonResponse
from django.urls import reverse
from msgspec import convert

from grader.outputs.json_output import note_json, reason_json
from grader.outputs.reports.findings import findings_of
from grader.results import FileFailure
from grader.service import forms
from grader.service.access import reached
from grader.service.actions import intake
from grader.service.api import bodies
from grader.service.api.openapi import openapi_document
from grader.service.api.operation import operation
from grader.service.marks.group_records import GroupRecords
from grader.service.marks.rating import Cell, points_of, reasons_of
from grader.service.marks.visibility import state_of
from grader.service.pages.notes import require_view
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext
from grader.service.store.models import Group, Purpose, Submission
from grader.wording.messages import say
from reference.words import Language


def description(context: RequestContext) -> HttpResponse:
    return JsonResponse(openapi_document())


@operation(
    "Upload a note. It is stored before the answer is sent.",
    {
        HTTPStatus.ACCEPTED: "Stored and queued.",
        HTTPStatus.BAD_REQUEST: "A field is missing or wrong.",
        HTTPStatus.FORBIDDEN: "The department cannot upload.",
        HTTPStatus.CONFLICT: "The homework's marks are released, and it is not returned to this student.",
        HTTPStatus.REQUEST_ENTITY_TOO_LARGE: "Too large.",
        HTTPStatus.TOO_MANY_REQUESTS: "The rate limit or the daily limit of self-checks. See Retry-After.",
    },
    form=bodies.Upload,
    location=lambda answer: reverse("api_status", args=[answer.receipt]),
)
def submit(context: RequestContext) -> bodies.Submission:
    given = context.cleaned(forms.Upload)
    if not context.teaches:
        note = intake.from_student(context.account.student, given["purpose"], given["homeworks"], context.uploads())
    elif given["purpose"] == Purpose.HAND_IN and given["group"] is not None:
        group = reached(context.account, "group", given["group"])
        note = intake.from_instructor(
            group, context.account, given["student"], given["homeworks"], given["handed_at"], context.uploads()
        )
    else:
        raise RefusalError("needs_group")
    return _submission(note)


@operation("The receipt and the state of marking.", {HTTPStatus.OK: "The submission."})
def status(context: RequestContext, note: Submission) -> bodies.Submission:
    return _submission(note)


def _submission(note: Submission) -> bodies.Submission:
    return bodies.Submission(
        receipt=note.receipt,
        purpose=Purpose(note.purpose),
        state=state_of(note),
        received_at=note.received_at.isoformat(),
        homeworks=note.homeworks,
        files=[bodies.File(file.name, file.size, file.blob_id) for file in note.files.all()],
        notes=list(note.notes.values_list("receipt", flat=True)) if note.purpose == Purpose.BATCH else [],
    )


@operation(
    "The result, as far as the caller may see it.",
    {
        HTTPStatus.OK: "The result.",
        HTTPStatus.FORBIDDEN: "The marks are not released.",
        HTTPStatus.CONFLICT: "There is no result yet. A batch never has one: ask for its notes.",
    },
)
def result(context: RequestContext, note: Submission) -> bodies.Result:
    shown, language = require_view(context, note), context.language
    hints = note.purpose == Purpose.SELF_CHECK
    if isinstance(shown.result, FileFailure):
        return bodies.Result(
            note.receipt, hints, bodies.Failure(shown.result.reason, say(shown.result.message, language))
        )
    told, score = note_json(shown.result, language, hints=shown.hints), shown.result.score
    return bodies.Result(
        note.receipt,
        hints,
        failure=None,
        points=points_of(shown.cells),
        out_of=score.out_of,
        mark=score.mark,
        provisional=shown.result.needs_review,
        scoring=shown.settings.scoring,
        standing=score.standing,
        reasons=convert(told["reasons"], list[bodies.Reason]),
        coverage=convert(told["coverage"], bodies.Coverage) if shown.result.coverage.calculations else None,
        checks=convert(told["checks"], list[bodies.Check]),
        homeworks=[_result_homework(cell, own.mark) for cell, own in zip(shown.cells, score.homeworks, strict=True)],
        review=list(findings_of(shown.result, language, hints=shown.hints).review),
        notices=[say(notice, language) for notice in shown.notices],
        steps=convert(told["steps"], list[bodies.Step]),
    )


def _result_homework(cell: Cell, mark: int | None) -> bodies.ResultHomework:
    least, most = cell.span or (None, None)
    return bodies.ResultHomework(
        number=cell.number,
        points=cell.points or 0,
        out_of=cell.out_of,
        mark=mark,
        standing=cell.standing,
        points_at_least=least,
        points_at_most=most,
    )


@operation(
    "A group's rating, for its instructor and the department.",
    {HTTPStatus.OK: "The rating.", HTTPStatus.FORBIDDEN: "Students cannot read it."},
)
def gradebook(context: RequestContext, group: Group) -> bodies.Gradebook:
    homeworks = [
        bodies.GroupHomework(a.number, a.points, a.deadline.isoformat() if a.deadline else None, a.released)
        for a in group.assignments.all()
    ]
    records = GroupRecords(group)
    students = [
        bodies.Student(
            id=student.pk,
            name=student.account.name,
            task=student.task,
            variant=student.variant,
            homeworks=[_student_homework(cell, context.language) for cell in row.cells],
            penalty=row.penalty,
            total=row.total,
            mark=row.mark,
            passed=row.passed,
            provisional=row.provisional,
            standing=row.standing,
        )
        for student, row in records.rows.items()
    ]
    return bodies.Gradebook(group.pk, group.name, group.course, records.rules.settings.scoring, homeworks, students)


def _student_homework(cell: Cell, language: Language) -> bodies.StudentHomework:
    least, most = cell.span or (None, None)
    return bodies.StudentHomework(
        number=cell.number,
        earned=cell.earned,
        penalty=cell.penalty,
        points=cell.points,
        days_late=cell.days_late,
        overridden=cell.total is not None,
        provisional=cell.provisional,
        receipt=cell.receipt,
        standing=cell.standing,
        points_at_least=least,
        points_at_most=most,
        reasons=[convert(reason_json(reason, language), bodies.Reason) for reason in reasons_of([cell])],
    )
