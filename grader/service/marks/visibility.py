"""What one viewer may be shown of one note. Every report, marked-up copy and API answer is made from this."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial
from typing import TypeVar

from django.utils.html import format_html, format_html_join

from grader.config.settings import Settings
from grader.outputs.reports.findings import for_its_author, quote_of
from grader.pipeline.feedback import make_marked_copies, make_report
from grader.pipeline.uploads import Upload, call_with_sources
from grader.results import Doubt, DoubtKind, FileFailure, Ground, GroundKind, NoteResult, Standing
from grader.service.isolated.pool import shared_pool
from grader.service.marks.group_records import GroupRecords, rules_of
from grader.service.marks.rating import Cell, Rules, row_of, score_of
from grader.service.marks.versions import Version
from grader.service.marks.withholding import released_part
from grader.service.store import job_table
from grader.service.store.files import uploads_of
from grader.service.store.models import Act, Purpose, Result, Student, Submission
from grader.service.store.results import unpack_result
from grader.wording.messages import Joined, Message, Sayable, message, say
from reference.catalogue import load_course
from reference.words import Language
from submissions.errors import UnreadableFileError
from submissions.sources import Source

_children = threading.BoundedSemaphore(2)
"""How many child processes the pages may keep busy at once."""
_REASSURING = (GroundKind.NO_FAULTS, GroundKind.HELD)
"""As information these say that all is well, which holds only for accepted homeworks."""

Outcome = TypeVar("Outcome")


class State(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


@dataclass(frozen=True)
class NoteView:
    """A result as one viewer may see it: after the decisions, and without what is not released to them."""

    note: Submission
    result: NoteResult | FileFailure
    settings: Settings
    hints: bool = False
    notices: tuple[Message, ...] = ()
    """Why the figures differ from the plain marking."""
    cells: tuple[Cell, ...] = ()
    """The homeworks that are shown. The result's score is made of them."""

    def report(self) -> str:
        """The HTML page, with the notices on top."""
        make, page = partial(make_report, self.result, self.settings, hints=self.hints), None
        lines = [mark.line for mark in self.result.steps if mark.line] if isinstance(self.result, NoteResult) else []
        if any(place.box for line in lines for place in line.places):
            page = self._from_the_files(make)
        page = page or make()
        if not self.notices:
            return page
        items = format_html_join("", "<p>{}</p>", ((say(notice, self.settings.language),) for notice in self.notices))
        return page.replace("</header>", format_html('</header><section class="notice">{}</section>', items), 1)

    def copies(self) -> list[Upload]:
        """The marked-up copies by name. A file that cannot be marked up has none."""
        make = partial(make_marked_copies, self.result, self.settings, hints=self.hints)
        made = self._from_the_files(make) if isinstance(self.result, NoteResult) else None
        return [(copy.stem + copy.suffix, copy.data) for copy in made or () if copy]

    def _from_the_files(self, job: Callable[[Sequence[Source]], Outcome]) -> Outcome | None:
        """The outcome of a job that opens the note's files in a child process, or None if it fails."""
        with _children, suppress(UnreadableFileError):
            return shared_pool().call(partial(call_with_sources, job, uploads_of(self.note)))
        return None


def state_of(note: Submission) -> State:
    if job := job_table.pending(note.pk):
        return State.RUNNING if job.claim else State.QUEUED
    outline = Result.objects.filter(submission=note).values_list("outline", flat=True).first()
    return State.FAILED if outline and isinstance(unpack_result(outline), FileFailure) else State.DONE


def view_of(student: Student | None, note: Submission, language: Language) -> NoteView | None:
    """For a student, with their own points and deadlines, or else for staff. None while there is nothing to show."""
    stored = Result.objects.filter(submission=note).values_list("full", flat=True).first()
    if stored is None:
        return None
    result = unpack_result(stored)
    rules = rules_of(note.group)
    settings = replace(rules.settings, language=language)
    if isinstance(result, FileFailure):  # It holds no mark, and the student has to know in time to hand in again.
        return NoteView(note, result, settings)
    if note.purpose == Purpose.SELF_CHECK:
        return _self_check(note, result, settings, rules)
    return _hand_in(note, result, settings, student)


def _self_check(note: Submission, result: NoteResult, settings: Settings, rules: Rules) -> NoteView:
    version = Version(note.receipt, note.received_at, result, settings, dropped=rules.dropped)
    assert version.decided
    cells = [cell for cell in row_of(rules, [version], {}, {}, note.received_at).cells if cell.version]
    hinted = for_its_author(_scored(version.decided, cells, settings))
    return NoteView(note, hinted, settings, True, (message("service.notice.self_check"),), tuple(cells))


def _hand_in(note: Submission, result: NoteResult, settings: Settings, reader: Student | None) -> NoteView | None:
    student = reader or note.student
    records = GroupRecords(note.group, student)
    version = replace(records.version(note), result=result)
    decided, numbers = version.decided, version.numbers
    assert decided
    if reader:
        if not records.rules.released & (numbers or set(version.asked or records.rules.deadlines)):
            return None
        numbers &= records.rules.released
        decided = released_part(version, records.rules.released)
    cells, replaced = _cells(records, student, version, numbers)
    is_provisional = any(cell.provisional for cell in cells) if cells else version.is_pending or version.doubts
    open_doubts = [doubt for cell in cells if not cell.total for doubt in version.doubts_about(cell.number)]
    doubts = tuple(doubt for doubt in decided.doubts if doubt in open_doubts or not cells)
    final = _scored(decided, cells, settings)
    undecided = tuple(ground.as_doubt for ground in final.score.grounds if ground.standing is Standing.UNDECIDED)
    in_review = Doubt(DoubtKind.OTHER, message("service.notice.in_review"))
    final = replace(final, doubts=(doubts or undecided or (in_review,)) if is_provisional else ())
    notices = [message("service.notice.replaced", number=number) for number in replaced]
    notices += (*_about_homeworks(cells), *_about_steps(records, note, result, final))
    return NoteView(note, for_its_author(final) if reader else final, settings, False, tuple(notices), tuple(cells))


def _cells(
    records: GroupRecords, student: Student | None, version: Version, numbers: frozenset[int]
) -> tuple[list[Cell], list[int]]:
    """The rating's own cells where this version counts, and the homeworks for which it does not."""
    rating = records.rows[student].cells if student else ()
    counting = {cell.number: cell for cell in rating if cell.receipt == version.receipt}
    alone = row_of(records.rules, [version], {}, records.extensions(student) if student else {}, records.now)
    cells = [counting.get(cell.number, cell) for cell in alone.cells if cell.number in numbers]
    return cells, sorted(numbers - set(counting))


def _scored(result: NoteResult, cells: Sequence[Cell], settings: Settings) -> NoteResult:
    """With the cells' figures. Typed points come first among the reasons, in place of those that they overrule."""
    if not cells:
        return replace(
            result, score=replace(result.score, standing=Standing.UNDECIDED if result.score.grounds else None)
        )
    typed = [ground for cell in cells if cell.total for ground in cell.reasons]
    found = (_about(cells, ground) for ground in result.score.grounds)
    score = replace(score_of(cells, settings), grounds=(*typed, *filter(None, found)), costs=result.score.costs)
    return replace(result, score=score)


def _about(cells: Sequence[Cell], ground: Ground) -> Ground | None:
    """The ground narrowed to those of the cells for which it still holds."""
    own = [cell for cell in cells if ground.bears_on(cell.number)]
    if ground.standing is not Standing.ACCEPTED:
        own = [cell for cell in own if not cell.total]
    elif ground.kind in _REASSURING and any(cell.standing is not Standing.ACCEPTED for cell in own):
        return None
    elif ground.kind is GroundKind.FAULTS and any(cell.total for cell in own):
        # The faults of a homework with typed points no longer cap the mark.
        ground = replace(ground, message=Message(ground.message.text, {**ground.message.values, "capped": ""}))
    numbers = tuple(cell.number for cell in own if cell.standing)
    return replace(ground, homeworks=ground.homeworks and numbers) if numbers else None


def _about_homeworks(cells: Sequence[Cell]) -> Iterator[Message]:
    for cell in cells:
        if cell.total and not cell.standing:
            yield message("service.notice.total", number=cell.number, comment=cell.total.comment)
        elif cell.penalty:
            yield message("service.notice.late", number=cell.number, days=cell.days_late, penalty=cell.penalty)
        elif cell.span and cell.days_late:
            yield message("service.notice.late_span", number=cell.number, days=cell.days_late)
    if kept := tuple(cell.number for cell in cells if cell.is_kept):
        yield message("service.notice.kept", numbers=Joined(kept))


def _about_steps(records: GroupRecords, note: Submission, stored: NoteResult, shown: NoteResult) -> Iterator[Message]:
    course, numbers = load_course(shown.course), [homework.number for homework in shown.score.homeworks]
    titles: dict[str, Sayable] = {mark.id: course.steps[mark.id].title for mark in shown.steps}
    for act in (Act.CORRECT, Act.STEP):
        for step, decision in records.decisions(act, note).items():
            if step in titles:
                key = "corrected" if act is Act.CORRECT else "right" if decision.value else "wrong"
                yield message(
                    f"service.notice.{key}", step=titles[step], value=decision.value, comment=decision.comment
                )
    for fault in stored.extra_faults:
        if fault.homework in numbers and (ruling := records.decisions(Act.STEP, note).get(fault.id)):
            line = quote_of(fault.line) if fault.line else message(f"results.fault.{fault.fault}")
            key = "excused" if ruling.value else "upheld"
            yield message(f"service.notice.{key}", line=line, comment=ruling.comment)
    if dropped := [titles[step] for step in records.rules.dropped if step in titles]:
        yield message("service.notice.dropped", steps=Joined(tuple(dropped), "; "))
