"""Accepting an upload. Its files, its record and its job are committed together, before anyone is told."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from http import HTTPStatus

from django.db import transaction
from django.utils import timezone

from grader.pipeline.bundling.bundles import MOST_PARTS
from grader.pipeline.uploads import Upload
from grader.service.actions.limits import STAFF_UPLOADS, STUDENT_UPLOADS
from grader.service.marks.group_records import GroupRecords
from grader.service.refusal import RefusalError
from grader.service.store import job_table
from grader.service.store.codes import new_code
from grader.service.store.files import StoredFile, attach, store_file
from grader.service.store.models import Account, Group, Purpose, Student, Submission, Work


def _midnight() -> datetime:
    return timezone.localtime().replace(hour=0, minute=0, second=0, microsecond=0)


def checks_left(student: Student) -> int:
    used = student.submissions.filter(purpose=Purpose.SELF_CHECK, received_at__gte=_midnight()).count()
    return max(student.group.daily_checks - used, 0)


def from_student(student: Student, purpose: str, homeworks: Sequence[int], uploads: Sequence[Upload]) -> Submission:
    now, group = timezone.now(), student.group
    is_hand_in = purpose == Purpose.HAND_IN
    numbers = _numbers(group, homeworks) if is_hand_in else []
    _require_files(uploads)
    if len(uploads) > MOST_PARTS:
        raise RefusalError("too_many_files", most=MOST_PARTS)
    if is_hand_in and not numbers:
        raise RefusalError("no_homework")
    if closed := _closed(student, numbers):
        raise RefusalError("released", HTTPStatus.CONFLICT, number=min(closed))
    STUDENT_UPLOADS.spend(student.account_id)
    with transaction.atomic():
        # One student's uploads take turns, or two at once could share the day's last check.
        Student.objects.select_for_update(no_key=True).get(pk=student.pk)
        if not is_hand_in and not checks_left(student):
            seconds = int((_midnight() + timedelta(days=1) - now).total_seconds()) + 1
            raise RefusalError("daily_limit", HTTPStatus.TOO_MANY_REQUESTS, retry_after=seconds)
        files = [store_file(*upload) for upload in uploads]
        if is_hand_in and (same := _repeated(student, numbers, files)):
            return same
        note = Submission(purpose=purpose, group=group, student=student, uploader=student.account, homeworks=numbers)
        note.received_at, note.handed_at = now, now if is_hand_in else None
        return _accept(note, files, Work.MARK, job_table.Priority.WATCHED)


def _closed(student: Student, numbers: Sequence[int]) -> set[int]:
    """Those of these homeworks that are released and not returned to this student, and so take no hand-in."""
    released = set(student.group.assignments.filter(number__in=numbers, released=True).values_list("number", flat=True))
    returned = GroupRecords(student.group, student).returned.get(student, ()) if released else ()
    return released - {cell.number for cell in returned}


def from_instructor(
    group: Group,
    uploader: Account,
    student_id: int | None,
    homeworks: Sequence[int],
    handed_at: datetime | None,
    uploads: Sequence[Upload],
) -> Submission:
    """Without a student, the files are a whole group's and are sorted by name."""
    student = None if student_id is None else group.students.filter(pk=student_id).first()
    if student is None and student_id is not None:
        raise RefusalError("no_student")
    numbers, purpose = _numbers(group, homeworks), Purpose.HAND_IN if student else Purpose.BATCH
    _require_files(uploads)
    STAFF_UPLOADS.spend(uploader.pk)
    note = Submission(
        purpose=purpose, group=group, student=student, uploader=uploader, homeworks=numbers, handed_at=handed_at
    )
    with transaction.atomic():
        files = [store_file(*upload) for upload in uploads]
        return _accept(note, files, Work.MARK if student else Work.SORT, job_table.Priority.BULK)


def _require_files(uploads: Sequence[Upload]) -> None:
    if not any(data for _, data in uploads):
        raise RefusalError("no_file")


def _numbers(group: Group, homeworks: Sequence[int]) -> list[int]:
    if not set(homeworks) <= set(group.assignments.values_list("number", flat=True)):
        raise RefusalError("no_homework")
    return sorted(set(homeworks))


def _repeated(student: Student, numbers: list[int], files: list[StoredFile]) -> Submission | None:
    """The student's latest hand-in if this one repeats it, as after a second click, and it has no decision yet."""
    last = student.submissions.filter(purpose=Purpose.HAND_IN).last()
    if last is None or last.homeworks != numbers or last.decisions.exists():
        return None
    return last if list(last.files.values_list("name", "blob")) == [(f.name, f.digest) for f in files] else None


def _accept(note: Submission, files: list[StoredFile], work: Work, priority: job_table.Priority) -> Submission:
    note.receipt = new_code()
    note.save()
    attach(note, files)
    job_table.request(work, note.pk, priority)
    return note
