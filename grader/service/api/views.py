"""The API's answers. Each is built from named fields, so that nothing reaches a client by accident."""

from datetime import datetime
from http import HTTPStatus
from pathlib import Path
from typing import Any

from django.http import HttpResponse, JsonResponse
from django.urls import reverse

from grader.json_output import note_json
from grader.messages import say
from grader.reports.findings import findings_of
from grader.results import FileFailure
from grader.service import forms
from grader.service.access import reached
from grader.service.actions import intake
from grader.service.marks.ledger import Ledger
from grader.service.marks.showing import state_of
from grader.service.marks.standing import Cell
from grader.service.pages.notes import require_shown
from grader.service.refusal import RefusalError
from grader.service.store.models import Group, Purpose, Submission
from grader.service.visit import Visit

_STEP_FIELDS = ("id", "title", "verdict", "fault", "found", "expected", "unit", "message", "quote", "where")


def _json(data: dict[str, Any], status: int = HTTPStatus.OK) -> HttpResponse:
    return JsonResponse(data, status=status, json_dumps_params={"ensure_ascii": False})


def _time(moment: datetime | None) -> str | None:
    return moment.isoformat() if moment else None


def description(visit: Visit) -> HttpResponse:
    return HttpResponse(Path(__file__).with_name("openapi.json").read_bytes(), "application/json")


def submit(visit: Visit) -> HttpResponse:
    given = visit.cleaned(forms.Upload)
    if not visit.teaches:
        note = intake.from_student(visit.account.student, given["purpose"], given["homeworks"], visit.uploads())
    elif given["purpose"] == Purpose.HAND_IN and given["group"] is not None:
        group = reached(visit.account, "group", given["group"])
        note = intake.from_instructor(
            group, visit.account, given["student"], given["homeworks"], given["handed_at"], visit.uploads()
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


def status(visit: Visit, note: Submission) -> HttpResponse:
    return _json(_status(note))


def result(visit: Visit, note: Submission) -> HttpResponse:
    shown, language = require_shown(visit, note), visit.language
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
            "points": score.points,
            "out_of": score.out_of,
            "mark": score.mark,
            "provisional": shown.result.needs_review,
            "homeworks": [{"number": h.number, "points": h.points, "out_of": h.out_of} for h in score.homeworks],
            "review": findings_of(shown.result, language, hints=shown.hints).review,
            "notices": [say(notice, language) for notice in shown.notices],
            "steps": [{field: step[field] for field in _STEP_FIELDS} for step in told["steps"]],
        }
    )


def _cell(cell: Cell) -> dict[str, Any]:
    return {
        "number": cell.number,
        "earned": cell.earned,
        "penalty": cell.penalty,
        "points": cell.points,
        "days_late": cell.days_late,
        "overridden": cell.total is not None,
        "provisional": cell.provisional,
        "receipt": cell.receipt,
    }


def gradebook(visit: Visit, group: Group) -> HttpResponse:
    homeworks = [
        {"number": a.number, "out_of": a.points, "deadline": _time(a.deadline), "released": a.released}
        for a in group.assignments.all()
    ]
    students = [
        {
            "id": student.pk,
            "name": student.account.name,
            "task": student.task,
            "variant": student.variant,
            "homeworks": [_cell(cell) for cell in row.cells],
            "penalty": row.penalty,
            "total": row.total,
            "mark": row.mark,
            "passed": row.passed,
            "provisional": row.provisional,
        }
        for student, row in Ledger(group).standings.items()
    ]
    return _json(
        {"id": group.pk, "name": group.name, "course": group.course, "homeworks": homeworks, "students": students}
    )
