"""An instructor's decisions: each is added to the log, and asks for the re-marking that it makes necessary."""

import math
from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import Any

from django.db import transaction

from grader.results import DoubtKind, NoteResult
from grader.service.actions.kept_points import keep_released, stop_keeping_hidden, unfreeze_points
from grader.service.marks.group_records import GroupRecords
from grader.service.refusal import RefusalError
from grader.service.store import job_table
from grader.service.store.models import Account, Act, Decision, Group, Purpose, Student, Submission, Work
from grader.service.store.results import unpack_result
from reference.model.course import Course
from reference.model.steps import Condition
from reference.model.tables import Value
from reference.solver import NoDesignError, solve

LARGEST_VALUE = 1e15
MOST_SAMPLES = 4
"""Not every variant has every step."""


def record(
    author: Account,
    act: Act,
    about: Group | Student | Submission,
    subject: object = "",
    value: Any = True,
    comment: str = "",
) -> None:
    """Adds a decision to the log. A `value` of None takes the earlier decision on that subject back."""
    Decision.objects.create(
        group=about if isinstance(about, Group) else about.group,
        student=about if isinstance(about, Student) else None,
        submission=about if isinstance(about, Submission) else None,
        act=act,
        subject=str(subject),
        value=value,
        comment=comment,
        author=author,
    )


def request_marking(notes: Iterable[Submission], priority: job_table.Priority = job_table.Priority.BULK) -> None:
    for note in notes:
        if note.purpose == Purpose.HAND_IN:
            job_table.request(Work.MARK, note.pk, priority)


def number_in(text: str) -> float | None:
    try:
        number = float("".join(text.split()).replace(",", ".").replace("−", "-"))
    except ValueError:
        return None
    return number if math.isfinite(number) and abs(number) < LARGEST_VALUE else None


@transaction.atomic
def correct(author: Account, note: Submission, step: str, written: str | None, comment: str) -> None:
    value = None if written is None else _value_for(note.group.syllabus, step, written)
    keep_released(author, GroupRecords(note.group, note.student), [note])
    unfreeze_points(author, [note], [note.group.syllabus.homework_of[step].number])
    record(author, Act.CORRECT, note, step, value, comment)
    request_marking([note], job_table.Priority.WATCHED)


@transaction.atomic
def rule(author: Account, note: Submission, subject: str, is_right: bool | None, comment: str) -> None:
    """Rules a step, or a fault that is no step's, right or wrong. None takes the ruling back."""
    course, result = note.group.syllabus, unpack_result(note.result.outline)
    if subject in course.steps:
        unfreeze_points(author, [note], [course.homework_of[subject].number])
    elif not (isinstance(result, NoteResult) and any(fault.id == subject for fault in result.extra_faults)):
        raise RefusalError("bad_request")
    record(author, Act.STEP, note, subject, is_right, comment)


def set_total(author: Account, student: Student, number: int, points: float | None, comment: str) -> None:
    """Sets a homework's points by hand. None takes the earlier ones back."""
    assignment = student.group.assignments.filter(number=number).first()
    if assignment is None:
        raise RefusalError("no_homework")
    points = points and round(points, 1)
    if points is not None and points > assignment.points:
        raise RefusalError("too_many_points", most=assignment.points)
    if points is not None and not comment:
        raise RefusalError("needs_comment")
    record(author, Act.TOTAL, student, number, points, comment)


def _is_word(course: Course, name: str) -> bool:
    """True if the step's value is text, as a motor's or a bearing's is even when it is all digits."""
    if any(phrase.parse is str for phrase in course.steps[name].phrases):
        return True
    for variant in course.variants[:MOST_SAMPLES]:
        with suppress(NoDesignError):
            if name in (values := solve(course, variant).values):
                return isinstance(values[name], str)
    return False


def _value_for(course: Course, name: str, written: str) -> Value:
    value = written if _is_word(course, name) else number_in(written)
    if value in (None, "") or isinstance(course.steps[name], Condition):
        raise RefusalError("not_a_value")
    assert value is not None
    return value


def accept(author: Account, note: Submission, comment: str) -> None:
    """Settles the note's present doubts for the student."""
    version = GroupRecords(note.group, note.student).version(note)
    # Accepting alone would silently leave the others without a mark.
    if any(doubt.kind is DoubtKind.TEAM_UNCONFIRMED for doubt in version.doubts):
        raise RefusalError("team_first")
    tags = {*version.accepted, *(doubt.tag for doubt in version.doubts)}
    record(author, Act.ACCEPT, note, value=sorted(tags), comment=comment)


@transaction.atomic
def assign(author: Account, note: Submission, student: Student) -> None:
    note.student, note.doubts = student, []
    note.save(update_fields=["student", "doubts"])
    record(author, Act.ASSIGN, note, value=student.account.name)
    unfreeze_points(author, [note])
    request_marking([note], job_table.Priority.WATCHED)


@transaction.atomic
def set_team(author: Account, note: Submission, members: Collection[int]) -> None:
    """Credits this version to these students as well as to its sender."""
    others = sorted(set(members) - {note.student_id})
    if note.student is None or note.group.students.filter(pk__in=others).count() != len(others):
        raise RefusalError("no_student")
    if len(others) >= note.group.syllabus.team_size:
        raise RefusalError("team_too_large", most=note.group.syllabus.team_size)
    record(author, Act.TEAM, note, value=others)
    job_table.request_comparison(note.group.instructor_id)


@transaction.atomic
def set_aside(author: Account, note: Submission, is_aside: bool, comment: str) -> None:
    record(author, Act.SET_ASIDE, note, value=is_aside or None, comment=comment)
    job_table.request_comparison(note.group.instructor_id)


@transaction.atomic
def drop_step(author: Account, group: Group, step: str, is_dropped: bool, comment: str) -> None:
    """Gives a step no weight in the group, or restores it. Nothing is re-marked: scores are computed when shown."""
    unfreeze_points(author, group.submissions.all(), [group.syllabus.homework_of[step].number])
    record(author, Act.DROP, group, step, is_dropped or None, comment)


@transaction.atomic
def regrade(author: Account, group: Group) -> None:
    """Has all hand-ins re-marked. Call it before saving new settings, so that it keeps the points as released."""
    records = GroupRecords(group)
    keep_released(author, records, records.notes)
    stop_keeping_hidden(author, records)
    record(author, Act.REGRADE, group)
    request_marking(records.notes)


@transaction.atomic
def release(author: Account, group: Group, number: int, is_released: bool) -> None:
    if not group.assignments.filter(number=number).update(released=is_released):
        raise RefusalError("no_homework")
    record(author, Act.RELEASE, group, number, is_released or None)
