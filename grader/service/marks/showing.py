"""What one viewer may be shown of one note. Every report, marked-up copy and API answer is made from this."""

import threading
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial

from django.utils.html import format_html, format_html_join

from grader.messages import Joined, Message, message, say
from grader.records import unpack
from grader.reports import render_report
from grader.reports.findings import for_its_author
from grader.results import FileFailure, NoteResult
from grader.service.marks.ledger import Ledger, rules_of
from grader.service.marks.standing import Cell, Version, course_homeworks, score_of, standing, within
from grader.service.store.files import uploads_of
from grader.service.store.models import Act, Purpose, Result, Student, Submission
from grader.service.work import jobs
from grader.service.work.isolation import isolation
from grader.service.work.reading import NO_AUDIT, Upload, marked_copies, report_with_crops
from grader.settings import Settings
from reference.catalogue import load_course
from reference.words import Language
from submissions.errors import UnreadableFileError

_children = threading.BoundedSemaphore(2)
"""How many child processes the pages may keep busy at once."""


class State(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


@dataclass(frozen=True)
class Shown:
    note: Submission
    result: NoteResult | FileFailure
    settings: Settings
    hints: bool = False
    notices: tuple[Message, ...] = ()
    """Why the figures differ from the plain marking."""

    def report(self) -> str:
        page = None
        lines = [mark.line for mark in self.result.steps if mark.line] if isinstance(self.result, NoteResult) else []
        if any(place.box for line in lines for place in line.places):
            with _children, suppress(UnreadableFileError):
                page = isolation().call(
                    partial(report_with_crops, uploads_of(self.note), self.result, self.settings, self.hints)
                )
        page = page or render_report(self.result, self.settings, hints=self.hints)
        if not self.notices:
            return page
        items = format_html_join("", "<p>{}</p>", ((say(notice, self.settings.language),) for notice in self.notices))
        return page.replace("</header>", format_html('</header><section class="notice">{}</section>', items), 1)

    def copies(self) -> list[Upload]:
        if isinstance(self.result, NoteResult):
            with _children, suppress(UnreadableFileError):
                return isolation().call(
                    partial(marked_copies, uploads_of(self.note), self.result, self.settings, self.hints)
                )
        return []


def state_of(note: Submission) -> State:
    if job := jobs.pending(note.pk):
        return State.RUNNING if job.claim else State.QUEUED
    outline = Result.objects.filter(submission=note).values_list("outline", flat=True).first()
    return State.FAILED if outline and isinstance(unpack(outline), FileFailure) else State.DONE


def shown_to(student: Student | None, note: Submission, language: Language) -> Shown | None:
    """To a student, with their own points and deadlines, or else to staff. None while there is nothing to show."""
    stored = Result.objects.filter(submission=note).values_list("full", flat=True).first()
    if stored is None:
        return None
    result = unpack(stored)
    settings = replace(rules_of(note.group).settings, language=language)
    if isinstance(result, FileFailure):  # It holds no mark, and the student has to know in time to hand in again.
        return Shown(note, result, settings)
    if note.purpose == Purpose.SELF_CHECK:
        # A value without a line was derived and not written by the student, so it may be the expected one.
        steps = tuple(mark if mark.line else replace(mark, found=None) for mark in result.steps)
        hinted = for_its_author(replace(result, steps=steps))
        return Shown(note, hinted, settings, hints=True, notices=(message("service.notice.self_check"),))
    return _hand_in(note, result, settings, student)


def _hand_in(note: Submission, result: NoteResult, settings: Settings, reader: Student | None) -> Shown | None:
    student = reader or note.student
    ledger = Ledger(note.group, student)
    version = replace(ledger.version(note), result=result)
    decided = version.decided
    assert decided
    numbers = set(course_homeworks(decided))
    if reader:
        if not ledger.rules.released & (numbers or set(version.asked or ledger.rules.deadlines)):
            return None
        numbers &= ledger.rules.released
        decided = for_its_author(within(decided, numbers, settings))
        if not ledger.rules.released.issuperset([*version.asked, *course_homeworks(result)]):
            # These belong to no one homework, and so may tell of one that is not released.
            decided = replace(decided, audit=NO_AUDIT, remarks=(), unbound=(), review=())
    cells, replaced = _cells(ledger, student, version, numbers)
    is_provisional = any(cell.provisional for cell in cells) if cells else version.is_open
    review = (decided.review or (message("service.notice.in_review"),)) if is_provisional else ()
    final = replace(decided, score=score_of(cells, settings, decided.score.held), review=review)
    notices = [message("service.notice.replaced", number=number) for number in replaced]
    return Shown(note, final, settings, notices=(*notices, *_notices(ledger, note, final, cells)))


def _cells(
    ledger: Ledger, student: Student | None, version: Version, numbers: set[int]
) -> tuple[list[Cell], list[int]]:
    """The rating's own cells where this version counts, and the homeworks for which it does not."""
    rating = ledger.standings[student].cells if student else ()
    counting = {cell.number: cell for cell in rating if cell.receipt == version.receipt}
    alone = standing(ledger.rules, [version], {}, ledger.extensions(student) if student else {}, ledger.now)
    cells = [counting.get(cell.number, cell) for cell in alone.cells if cell.number in numbers]
    return cells, sorted(numbers - set(counting))


def _notices(ledger: Ledger, note: Submission, result: NoteResult, cells: list[Cell]) -> Iterator[Message]:
    titles = {mark.id: load_course(result.course).steps[mark.id].title for mark in result.steps}
    for cell in cells:
        if cell.total:
            yield message("service.notice.total", number=cell.number, comment=cell.total.comment)
        elif cell.penalty:
            yield message("service.notice.late", number=cell.number, days=cell.days_late, penalty=cell.penalty)
    for act in (Act.CORRECT, Act.STEP):
        for step, decision in ledger.decisions(act, note).items():
            if step in titles:
                key = "corrected" if act is Act.CORRECT else "right" if decision.value else "wrong"
                yield message(
                    f"service.notice.{key}", step=titles[step], value=decision.value, comment=decision.comment
                )
    if dropped := [titles[step] for step in ledger.rules.dropped if step in titles]:
        yield message("service.notice.dropped", steps=Joined(tuple(dropped), "; "))
