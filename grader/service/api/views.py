"""The API's answers. Each is built from named fields, so that nothing reaches a client by accident."""

from datetime import datetime
from http import HTTPStatus
from pathlib import Path
from typing import Any

from django.http import HttpResponse, JsonResponse
from django.urls import reverse

from grader.outputs.json_output import note_json, reason_json
from grader.outputs.reports.findings import findings_of
from grader.results import FileFailure
from grader.service import forms
from grader.service.access import reached
from grader.service.actions import intake
from grader.service.marks.group_records import GroupRecords
from grader.service.marks.rating import Cell, points_of, reasons_of
from grader.service.marks.visibility import state_of
from grader.service.pages.notes import require_view
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext
from grader.service.store.models import Group, Purpose, Submission
from grader.wording.messages import say
from reference.words import Language

_STEP_FIELDS = ("id", "title", "verdict", "fault", "found", "expected", "unit", "message", "quote", "where", "rerun")


def _json(data: dict[str, Any], status: int = HTTPStatus.OK) -> HttpResponse:
    return JsonResponse(data, status=status, json_dumps_params={"ensure_ascii": False})


def _time(moment: datetime | None) -> str | None:
    return moment.isoformat() if moment else None


def description(context: RequestContext) -> HttpResponse:
    return HttpResponse(Path(__file__).with_name("openapi.json").read_bytes(), "application/json")


def submit(context: RequestContext) -> HttpResponse:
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
    response = _json(_status(note), HTTPStatus.ACCEPTED)
    response["Location"] = reverse("api_status", args=[note.receipt])
    return response


def _status(note: Submission) -> dict[str, Any]:
    return {
        "receipt": note.receipt,
        "purpose": note.purpose,
        "state": state_of(note),
        "received_at": _time(note.received_at),
        "homeworks": note.homeworks,
        "files": [{"name": file.name, "size": file.size, "sha256": file.blob_id} for file in note.files.all()],
        "notes": list(note.notes.values_list("receipt", flat=True)) if note.purpose == Purpose.BATCH else [],
    }


def status(context: RequestContext, note: Submission) -> HttpResponse:
    return _json(_status(note))


def result(context: RequestContext, note: Submission) -> HttpResponse:
    shown, language = require_view(context, note), context.language
    answer = {"receipt": note.receipt, "hints": note.purpose == Purpose.SELF_CHECK}
    if isinstance(shown.result, FileFailure):
        return _json(
            answer | {"failure": {"reason": shown.result.reason, "message": say(shown.result.message, language)}}
        )
    told, score = note_json(shown.result, language, hints=shown.hints), shown.result.score
    return _json(
        answer
        | {
            "failure": None,
            "points": points_of(shown.cells),
            "out_of": score.out_of,
            "mark": score.mark,
            "provisional": shown.result.needs_review,
            "scoring": shown.settings.scoring,
            "standing": score.standing,
            "reasons": told["reasons"],
            "coverage": told["coverage"] if shown.result.coverage.calculations else None,
            "checks": told["checks"],
            "homeworks": [_homework(cell, own.mark) for cell, own in zip(shown.cells, score.homeworks, strict=True)],
            "review": findings_of(shown.result, language, hints=shown.hints).review,
            "notices": [say(notice, language) for notice in shown.notices],
            "steps": [{field: step[field] for field in _STEP_FIELDS} for step in told["steps"]],
        }
    )


def _standing(cell: Cell) -> dict[str, Any]:
    least, most = cell.span or (None, None)
    return {"standing": cell.standing, "points_at_least": least, "points_at_most": most}


def _homework(cell: Cell, mark: int | None) -> dict[str, Any]:
    return {"number": cell.number, "points": cell.points or 0, "out_of": cell.out_of, "mark": mark, **_standing(cell)}


def _cell(cell: Cell, language: Language) -> dict[str, Any]:
    return {
        "number": cell.number,
        "earned": cell.earned,
        "penalty": cell.penalty,
        "points": cell.points,
        "days_late": cell.days_late,
        "overridden": cell.total is not None,
        "provisional": cell.provisional,
        "receipt": cell.receipt,
        **_standing(cell),
        "reasons": [reason_json(reason, language) for reason in reasons_of([cell])],
    }


def gradebook(context: RequestContext, group: Group) -> HttpResponse:
    homeworks = [
        {"number": a.number, "out_of": a.points, "deadline": _time(a.deadline), "released": a.released}
        for a in group.assignments.all()
    ]
    records = GroupRecords(group)
    students = [
        {
            "id": student.pk,
            "name": student.account.name,
            "task": student.task,
            "variant": student.variant,
            "homeworks": [_cell(cell, context.language) for cell in row.cells],
            "penalty": row.penalty,
            "total": row.total,
            "mark": row.mark,
            "passed": row.passed,
            "provisional": row.provisional,
            "standing": row.standing,
        }
        for student, row in records.rows.items()
    ]
    about = {"id": group.pk, "name": group.name, "course": group.course, "scoring": records.rules.settings.scoring}
    return _json(about | {"homeworks": homeworks, "students": students})
