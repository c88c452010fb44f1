"""The gradebook's rows: every note or member of its team, every absent student, and every entry whose note has gone."""

import hashlib
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from grader.config.settings import Scoring, Settings
from grader.identity.teams import credited
from grader.outputs.gradebook.entries import EarlierGradebook, Entry, number_in
from grader.outputs.gradebook.matching import JOINT, match_rows
from grader.outputs.gradebook.named_students import first_named
from grader.results import FileFailure, GroupResult, Identity, NoteResult, Score, Standing
from grader.wording.messages import Joined, Message, message
from grader.wording.text import printable
from reference.catalogue import load_course

PERCENT_DIGITS = 6
"""Keeps 17 of 20 from falling a hair short of 85%."""
_FINGERPRINT_LENGTH = 16


@dataclass(frozen=True)
class Row:
    entry: Entry
    note: NoteResult | FileFailure | None = None
    flags: tuple[Message, ...] = ()
    """Why a person should look, apart from the note's own reasons."""
    remarks: tuple[Message, ...] = ()
    is_comment_withheld: bool = False

    @property
    def score(self) -> Score | None:
        """None where nothing was marked."""
        return self.note.score if isinstance(self.note, NoteResult) and self.note.score.out_of else None

    @property
    def needs_review(self) -> bool:
        return bool(self.flags) or (isinstance(self.note, NoteResult) and self.note.needs_review)

    def points(self, settings: Settings) -> float | None:
        """The automatic points that count. Under version 1 they count whatever the standing."""
        if self.score and (settings.scoring is Scoring.BY_STEPS or self.score.standing in (Standing.ACCEPTED, None)):
            return self.score.points
        return None

    def mark(self, settings: Settings) -> int | None:
        if not self.score:
            return None
        return settings.mark(self.score.percent) if settings.scoring is Scoring.BY_STEPS else self.score.mark

    def final_points(self, settings: Settings) -> float | None:
        typed = number_in(self.entry.override)
        return self.points(settings) if typed is None else typed

    def final_mark(self, settings: Settings) -> int | None:
        """The mark for the typed points by the scale alone, ignoring the faults; without any, the automatic mark."""
        typed, out_of = number_in(self.entry.override), self.entry.override_out_of
        is_automatic = typed == self.points(settings) and out_of == self.entry.out_of
        # Version 1 rounds the percentage of the automatic points first, typed again or not.
        if typed is None or (is_automatic and settings.scoring is Scoring.BY_STEPS):
            return self.mark(settings)
        return settings.mark(round(100 * typed / out_of, PERCENT_DIGITS)) if out_of else None

    def flagged(self, reason: Message) -> "Row":
        return replace(self, flags=(*self.flags, reason))

    def remarked(self, remark: Message) -> "Row":
        return replace(self, remarks=(*self.remarks, remark))


def rows_of(group: GroupResult, settings: Settings, earlier: EarlierGradebook, unchanged: Collection[str]) -> list[Row]:
    """All rows in the sheet's order, with what was typed into `earlier` carried over.

    `unchanged` are the files known to be those that `earlier` was about, whatever their fingerprints.
    """
    out_of = _usual_out_of(group, settings)
    rows = [_note_row(note, out_of) for note in group.notes if not note.identity.team]
    rows += [row for name, reports in credited(group.notes).items() for row in _member_rows(name, reports, out_of)]
    rows += [Row(_entry(identity, out_of)).remarked(message("gradebook.absent")) for identity in group.absent]
    matches = match_rows(earlier.entries, [row.entry for row in rows])
    for new, old in matches.items():
        row, entry = rows[new], earlier.entries[old]
        if row.note and row.note.file in unchanged and entry.file == row.entry.file:
            entry = replace(entry, fingerprint=row.entry.fingerprint)
        rows[new] = _with_entry(row, entry, is_upgrade=not earlier.has_standings)
    taken = set(matches.values())
    gone = [
        Row(replace(entry, out_of=entry.out_of or out_of)).flagged(message("gradebook.gone"))
        for index, entry in enumerate(earlier.entries)
        if index not in taken and not entry.is_blank
    ]
    students = list(dict.fromkeys(row.entry.student for row in rows))
    rows = _with_teams_compared([_comment_checked(row, students) for row in rows])
    return [_override_checked(row) for row in (*sorted(rows, key=_order), *gone)]


def _usual_out_of(group: GroupResult, settings: Settings) -> float:
    """What an override counts against in a row without a score: the same as most of the group was marked out of."""
    totals = Counter(note.score.out_of for note in group.notes if isinstance(note, NoteResult) and note.score.out_of)
    if totals:
        return totals.most_common(1)[0][0]
    return sum(map(settings.points_for, load_course(group.course).homeworks))


def _entry(identity: Identity, out_of: float) -> Entry:
    student, group = printable(identity.student or ""), printable(identity.group or "")
    return Entry(student, group, task=identity.task, variant=identity.variant, out_of=out_of)


def _note_row(note: NoteResult | FileFailure, out_of: float) -> Row:
    entry = replace(_entry(note.identity, out_of), file=printable(note.file))
    if isinstance(note, FileFailure):
        return Row(entry, note).flagged(note.message)
    row = Row(replace(entry, fingerprint=_fingerprint(note)), note)
    if row.score:
        return replace(row, entry=replace(row.entry, out_of=row.score.out_of))
    return row if note.review else row.flagged(message("gradebook.unmarked"))


def _member_rows(name: str, reports: Sequence[NoteResult], out_of: float) -> Iterator[Row]:
    for report in reports:
        row = _note_row(report, out_of)
        entry = replace(row.entry, student=printable(name), fingerprint=JOINT + row.entry.fingerprint)
        told = message("gradebook.team", names=Joined(report.identity.team))
        row = replace(row, entry=entry).remarked(told)
        others = tuple(other.file for other in reports if other is not report)
        # Whoever handed in two has been told so in the notes themselves.
        is_unsettled = others and report.identity.student != name
        yield row.flagged(message("identity.duplicate", files=Joined(others))) if is_unsettled else row


def _fingerprint(note: NoteResult) -> str:
    """A hash of the note's values and lines, which tells a renamed file from a rewritten one; empty if it has none."""
    written = [(mark.id, mark.found, mark.line.quote) for mark in note.steps if mark.line]
    return "n" + hashlib.sha256(ascii(written).encode()).hexdigest()[:_FINGERPRINT_LENGTH] if written else ""


def _with_entry(row: Row, old: Entry, *, is_upgrade: bool) -> Row:
    entry = replace(row.entry, override=old.override, comment=old.comment, extras=old.extras)
    if old.override is not None:
        is_stale = old.is_stale or old.fingerprint != entry.fingerprint
        # A release that finds another homework in the same note must not lower the mark of typed points.
        typed_out_of = old.out_of if is_upgrade else old.typed_out_of
        entry = replace(
            entry,
            stale_points=number_in(old.override) if is_stale else None,
            typed_out_of=typed_out_of if typed_out_of != entry.out_of else None,
        )
    return replace(row, entry=entry)


def _override_checked(row: Row) -> Row:
    entry = row.entry
    if entry.override is None:
        return row
    points = number_in(entry.override)
    if points is None:
        return row.flagged(message("gradebook.override.not_a_number"))
    if entry.is_stale:
        row = row.flagged(message("gradebook.override.changed"))
    if entry.typed_out_of:
        row = row.remarked(message("gradebook.override.other_total", out_of=entry.typed_out_of))
    if not 0 <= points <= entry.override_out_of:
        return row.flagged(message("gradebook.override.out_of_range", out_of=entry.override_out_of))
    return row


def _comment_checked(row: Row, students: Sequence[str]) -> Row:
    """The row, flagged and with its comment withheld if that names a student outside the note's authors."""
    if row.entry.comment is None or not isinstance(row.note, NoteResult):
        return row
    own = {row.entry.student, *map(printable, row.note.identity.team)}
    if other := first_named(str(row.entry.comment), (name for name in students if name not in own)):
        return replace(row, is_comment_withheld=True).flagged(message("gradebook.override.names_another", other=other))
    return row


def _with_teams_compared(rows: Sequence[Row]) -> list[Row]:
    typed = defaultdict(set)
    for row in rows:
        typed[row.note and row.note.file].add((row.entry.decided_points, row.entry.comment))
    return [
        row.remarked(message("gradebook.override.personal"))
        if row.note and len(typed[row.note.file]) > 1 and (row.entry.override, row.entry.comment) != (None, None)
        else row
        for row in rows
    ]


def _order(row: Row) -> tuple[bool, str, str]:
    """A sort key: by name, with `2` before `10` and unnamed notes last."""

    def natural(text: str) -> str:
        return re.sub(r"\d+", lambda digits: digits[0].zfill(12), text.casefold().replace("ё", "е"))

    return not row.entry.student, natural(row.entry.student), natural(row.entry.file)
