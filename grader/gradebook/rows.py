"""The gradebook's rows: every note or member of its team, every absent student, and every entry whose note has gone."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from grader.gradebook.entries import Entry, number_in
from grader.gradebook.matching import JOINT, match_rows
from grader.identity.teams import credited
from grader.messages import Joined, Message, message
from grader.reports.text import printable
from grader.results import FileFailure, GroupResult, Identity, NoteResult, Score
from grader.settings import Settings
from reference.catalogue import load_course

PERCENT_DIGITS = 6
"""Keeps 17 of 20 from falling a hair short of 85%."""
_FINGERPRINT_LENGTH = 16


@dataclass(frozen=True)
class Row:
    entry: Entry
    note: NoteResult | FileFailure | None = None
    reasons: tuple[Message, ...] = ()
    needs_review: bool = False

    @property
    def score(self) -> Score | None:
        return self.note.score if isinstance(self.note, NoteResult) and self.note.score.mark is not None else None

    @property
    def final_points(self) -> float | None:
        override = number_in(self.entry.override)
        return self.score.points if override is None and self.score else override

    def final_mark(self, settings: Settings) -> int | None:
        points = self.final_points
        if self.score and points == self.score.points:
            return self.score.mark
        if points is None or not self.entry.out_of:
            return None
        return settings.mark(round(100 * points / self.entry.out_of, PERCENT_DIGITS))

    def flagged(self, reason: Message) -> "Row":
        return replace(self, reasons=(*self.reasons, reason), needs_review=True)


def rows_of(group: GroupResult, settings: Settings, earlier: Sequence[Entry]) -> list[Row]:
    out_of = _usual_out_of(group, settings)
    rows = [_note_row(note, out_of) for note in group.notes if not note.identity.team]
    rows += [row for name, reports in credited(group.notes).items() for row in _member_rows(name, reports, out_of)]
    rows += [Row(_entry(identity, out_of), reasons=(message("gradebook.absent"),)) for identity in group.absent]
    matches = match_rows(earlier, [row.entry for row in rows])
    rows = [_with_entry(row, earlier[matches[index]]) if index in matches else row for index, row in enumerate(rows)]
    taken = set(matches.values())
    gone = [
        Row(replace(entry, out_of=entry.out_of or out_of)).flagged(message("gradebook.gone"))
        for index, entry in enumerate(earlier)
        if index not in taken and not entry.is_blank
    ]
    return [_checked(row) for row in (*sorted(rows, key=_order), *gone)]


def _usual_out_of(group: GroupResult, settings: Settings) -> float:
    """What an override counts against in a row without a score: the same as most of the group was marked out of."""
    scores = [note.score for note in group.notes if isinstance(note, NoteResult) and note.score.mark is not None]
    if scores:
        return Counter(score.out_of for score in scores).most_common(1)[0][0]
    return sum(map(settings.points_for, load_course(group.course).homeworks))


def _entry(identity: Identity, out_of: float) -> Entry:
    student, group = printable(identity.student or ""), printable(identity.group or "")
    return Entry(student, group, task=identity.task, variant=identity.variant, out_of=out_of)


def _note_row(note: NoteResult | FileFailure, out_of: float) -> Row:
    entry = replace(_entry(note.identity, out_of), file=printable(note.file))
    if isinstance(note, FileFailure):
        return Row(entry, note).flagged(note.message)
    row = Row(replace(entry, fingerprint=_fingerprint(note)), note, note.review, note.needs_review)
    if row.score:
        return replace(row, entry=replace(row.entry, out_of=row.score.out_of))
    return row if note.review else row.flagged(message("report.score.none"))


def _member_rows(name: str, reports: Sequence[NoteResult], out_of: float) -> Iterator[Row]:
    for report in reports:
        row = _note_row(report, out_of)
        entry = replace(row.entry, student=printable(name), fingerprint=JOINT + row.entry.fingerprint)
        told = message("gradebook.team", names=Joined(report.identity.team))
        row = replace(row, entry=entry, reasons=(*row.reasons, told))
        others = tuple(other.file for other in reports if other is not report)
        # Whoever handed in two has been told so in the notes themselves.
        is_unsettled = others and report.identity.student != name
        yield row.flagged(message("identity.duplicate", files=Joined(others))) if is_unsettled else row


def _fingerprint(note: NoteResult) -> str:
    """Tells a renamed file from a rewritten one."""
    written = [(mark.id, mark.found, mark.line.quote) for mark in note.steps if mark.line]
    return "n" + hashlib.sha256(ascii(written).encode()).hexdigest()[:_FINGERPRINT_LENGTH] if written else ""


def _with_entry(row: Row, old: Entry) -> Row:
    kept = replace(row, entry=replace(row.entry, override=old.override, comment=old.comment, extras=old.extras))
    if old.override is not None and old.fingerprint != row.entry.fingerprint:
        return kept.flagged(message("gradebook.override.changed"))
    return kept


def _checked(row: Row) -> Row:
    if row.entry.override is None:
        return row
    points = number_in(row.entry.override)
    if points is None:
        return row.flagged(message("gradebook.override.not_a_number"))
    if not 0 <= points <= (row.entry.out_of or 0):
        return row.flagged(message("gradebook.override.out_of_range", out_of=row.entry.out_of or 0))
    return row


def _order(row: Row) -> tuple[bool, str, str]:
    """By name, with `2` before `10`; unnamed notes come last."""

    def natural(text: str) -> str:
        return re.sub(r"\d+", lambda digits: digits[0].zfill(12), text.casefold().replace("ё", "е"))

    return not row.entry.student, natural(row.entry.student), natural(row.entry.file)
