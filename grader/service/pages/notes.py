"""One upload: its receipt and progress, its report, and its downloads."""

import zipfile
from http import HTTPStatus
from io import BytesIO

from django.http import HttpResponse

from grader.results import DoubtKind, NoteResult
from grader.service.marks.group_records import GroupRecords
from grader.service.marks.rating import days_late
from grader.service.marks.visibility import NoteView, State, state_of, view_of
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext, document, download
from grader.service.store.models import Purpose, Submission


def page(context: RequestContext, note: Submission) -> HttpResponse:
    state = state_of(note)
    shown = view_of(context.student, note, context.language) if state in (State.DONE, State.FAILED) else None
    late, absent, team, student = [], [], [], context.student or note.student
    if student and note.purpose == Purpose.HAND_IN:
        records = GroupRecords(note.group, student)
        team = list(note.group.students.filter(pk__in=records.credited(note)).select_related("account"))
        cells = [cell for cell in records.rows[student].cells if cell.number in note.homeworks]
        late = [(cell.number, days_late(note.handed_at, cell.deadline)) for cell in cells]
        # The one finding that cannot wait for the release: the wrong file may have been sent.
        absent = [doubt.homework for doubt in records.version(note).doubts if doubt.kind is DoubtKind.HOMEWORK_ABSENT]
    return context.page(
        "note",
        note=note,
        state=state,
        absent=absent,
        team=team,
        has_report=shown is not None,
        has_copy=shown is not None and isinstance(shown.result, NoteResult) and _has_pages(shown.result),
        late=[(number, days) for number, days in late if days],
        sorted_notes=note.notes.select_related("student__account").prefetch_related("files"),
    )


def _has_pages(result: NoteResult) -> bool:
    return any(place.page or place.paragraph for mark in result.steps if mark.line for place in mark.line.places)


def require_view(context: RequestContext, note: Submission) -> NoteView:
    if shown := view_of(context.student, note, context.language):
        return shown
    if hasattr(note, "result"):
        raise RefusalError("not_released", HTTPStatus.FORBIDDEN)
    raise RefusalError("not_ready", HTTPStatus.CONFLICT)


def report(context: RequestContext, note: Submission) -> HttpResponse:
    return document(require_view(context, note).report())


def marked(context: RequestContext, note: Submission) -> HttpResponse:
    copies = require_view(context, note).copies()
    if not copies:
        raise RefusalError("no_copy", HTTPStatus.NOT_FOUND)
    return download(*copies[0]) if len(copies) == 1 else download(f"{note.receipt}.zip", zipped(dict(copies)))


def original(context: RequestContext, note: Submission, number: int) -> HttpResponse:
    files = list(note.files.all())
    if not 1 <= number <= len(files):
        raise RefusalError("not_found", HTTPStatus.NOT_FOUND)
    return download(files[number - 1].name.rpartition("/")[2], bytes(files[number - 1].blob.data))


def zipped(files: dict[str, bytes]) -> bytes:
    output = BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return output.getvalue()
