"""Decides what each row of the worksheet gets from a graded folder. Doubt never becomes a grade."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import PurePosixPath

from grader.gradebook.entries import number_in
from grader.group.publishing import MARKED, REPORTS
from grader.messages import Joined, Message, message, say
from grader.moodle.feedback import Feedback, FeedbackFile
from grader.moodle.graded import GradedFolder, GradedNote
from grader.moodle.paths import Submission, parse_submission_path
from grader.moodle.worksheet import Field, Participant, Worksheet
from grader.reports.text import shortened
from grader.results import Identity
from grader.roster import match_student
from reference.words import Language

LONGEST_REASONS = 300


@dataclass(frozen=True)
class Handback:
    feedback: tuple[Feedback, ...]
    held: tuple[Message, ...]
    """The participants whose grade waits for the instructor."""
    unmatched: tuple[Message, ...]
    notices: tuple[Message, ...]


def hand_back(graded: GradedFolder, worksheet: Worksheet, language: Language) -> Handback:
    owned: dict[int, list[GradedNote]] = defaultdict(list)
    unmatched = []
    for note in graded.notes:
        submission = parse_submission_path(note.file)
        owners = owners_of(submission, worksheet) if submission else []
        for owner in owners:
            owned[owner.number].append(note)
        if not owners:
            unmatched.append(
                message(f"moodle.unmatched.{'no_row' if submission else 'not_from_moodle'}", file=note.file)
            )
    _credit_teams(graded.notes, worksheet, owned)
    unmatched += [message("moodle.unmatched.typed", name=e.student or e.file) for e in graded.stray_entries]
    # Of two equally common totals, the greater is the assignment's.
    totals = Counter(note.out_of for note in graded.notes if note.out_of)
    usual = max(totals, key=lambda total: (totals[total], total), default=0)

    feedback, held, notices = [], [], list(graded.notices)
    for participant in worksheet.participants:
        name, notes = participant.name, owned.get(participant.number)
        if not notes:
            unmatched.append(message("moodle.unmatched.no_note", name=name))
            continue
        share = _share(notes, usual)
        others = [other for other in worksheet.participants if owned.get(other.number) != notes]
        comment = _comment(notes)
        if named := next((other for other in others if comment and _names(comment, other)), None):
            notices.append(message("moodle.withheld.comment", name=name, other=named.name))
            comment = ""
        if isinstance(share, Message):
            held.append(message("moodle.held.line", name=name, why=share))
            feedback.append(Feedback(participant.number, name, None, comment))
            continue
        files, told = _files(graded, notes[0], name, language)
        notices += told
        if files and any(entry.override is not None for entry in notes[0].entries):
            comment = f"{comment}\n{say(message('moodle.set_by_instructor'), language)}".strip()
        feedback.append(Feedback(participant.number, name, share, comment, files))
    return Handback(tuple(feedback), tuple(held), tuple(unmatched), tuple(notices))


def _credit_teams(notes: Sequence[GradedNote], worksheet: Worksheet, owned: dict[int, list[GradedNote]]) -> None:
    """A joint report also counts for the members who handed in nothing, each with only their own override."""
    people = {Identity(row.fields[Field.NAME]): row.number for row in worksheet.participants}

    @cache
    def number_of(name: str) -> int | None:
        person = match_student(people, name)
        return people[person] if person else None

    for number in {row.number for row in worksheet.participants}:
        joint = [note for note in notes if number in map(number_of, note.team)]
        alike = {(note.points, note.doubts, note.team): note for note in joint}
        typed = [note for note in joint if any(number_of(entry.student) == number for entry in note.entries)]
        if counted := owned.get(number) or typed or list(alike.values()):
            owned[number] = [
                replace(note, entries=tuple(e for e in note.entries if not note.team or number_of(e.student) == number))
                for note in counted
            ]


def owners_of(submission: Submission, worksheet: Worksheet) -> list[Participant]:
    """A team's number is a group's id and may equal some participant's, so the name has to agree as well."""
    words = _words(submission.name)
    if team := [row for row in worksheet.participants if words and _words(row.team) == words]:
        return team

    def agrees(row: Participant) -> bool:
        if submission.is_blind or not row.fields[Field.NAME]:
            return submission.is_blind or not (submission.is_team or row.team)
        # Either may have a patronymic or a username that the other lacks.
        shorter, longer = sorted((set(words), set(_words(row.name))), key=len)
        return bool(shorter) and shorter <= longer

    return [row for row in worksheet.participants if row.number == submission.number and agrees(row)]


def _words(name: str) -> list[str]:
    """Moodle drops apostrophes and the like from file names."""
    return re.findall(r"[^\W_]+", re.sub(r"[&<>\"`|':\\/]", "", name.casefold().replace("ё", "е")))


def _share(notes: Sequence[GradedNote], usual: float) -> float | Message:
    """The grade, or why there is none."""
    note = notes[0]
    if len(notes) > 1 or len(note.entries) > 1:
        return message("moodle.held.several", files=Joined(tuple(note.file for note in notes)))
    if note.entries and (entry := note.entries[0]).override is not None:
        points, out_of = number_in(entry.override), note.out_of or entry.out_of or usual
        if points is None or not out_of or not 0 <= points <= out_of:
            typed = entry.override if isinstance(entry.override, int | float) else str(entry.override)
            return message("moodle.held.bad_override", value=typed, out_of=out_of)
        return points / out_of
    reasons = shortened(" ".join(note.doubts), LONGEST_REASONS)
    if note.points is None or not note.out_of:
        return message("moodle.held.unmarked", reasons=reasons)
    if note.doubts:
        return message("moodle.held.provisional", points=note.points, out_of=note.out_of, reasons=reasons)
    # One perfect homework of three would otherwise earn the whole grade.
    if note.out_of < usual:
        return message("moodle.held.partial", out_of=note.out_of, usual=usual)
    return note.points / note.out_of


def _comment(notes: Sequence[GradedNote]) -> str:
    return "\n".join(str(entry.comment) for note in notes for entry in note.entries if entry.comment is not None)


def _names(comment: str, participant: Participant) -> bool:
    name = participant.fields[Field.NAME]
    return bool(name) and any(match_student([Identity(name)], line) for line in comment.splitlines())


def _is_under_another_name(graded: GradedFolder, note: GradedNote) -> bool:
    """Under blind marking a report is headed by the name on the title page, which a copier may have left there."""
    submission = parse_submission_path(note.file)
    namesakes = sum(other.student == note.student for other in graded.notes)
    return bool(submission and submission.is_blind and namesakes > 1)


def _files(
    graded: GradedFolder, note: GradedNote, name: str, language: Language
) -> tuple[tuple[FeedbackFile, ...], list[Message]]:
    """Only the note's own report and marked copies: the pages on copying lie elsewhere in the folder."""
    if note.points is None:
        return (), []
    if _is_under_another_name(graded, note):
        return (), [message("moodle.withheld.files", name=name)]
    files, notices = [], []
    for output in note.outputs:
        path = (graded.path / _on_disk(output)).resolve()
        folder = next((f for f in (REPORTS, MARKED) if path.is_relative_to((graded.path / f).resolve())), None)
        try:
            if folder:
                files.append(FeedbackFile(_file_name(PurePosixPath(output), folder, language), path.read_bytes()))
        except OSError:
            notices.append(message("moodle.withheld.missing", name=name, file=output))
    return tuple(files), notices


def _on_disk(name: str) -> str:
    """Where the locale has no Cyrillic, the name's UTF-8 bytes."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return os.fsdecode(name.encode())
    return name


def _file_name(path: PurePosixPath, folder: str, language: Language) -> str:
    """Stable from run to run, so that a second upload replaces the first."""
    if folder == REPORTS:
        return say(message("moodle.report_file"), language) + path.suffix
    own = re.split(r"assignsubmission_[a-z]+_+", path.name)[-1]
    return say(message("moodle.marked_file", name=own), language)
