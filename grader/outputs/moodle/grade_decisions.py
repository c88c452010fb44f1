"""Decides the grade, comment and files for each row of the worksheet. A note in doubt gets no grade."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import PurePosixPath

from grader.config.settings import Scoring
from grader.identity.moodle_paths import Submission, parse_submission_path
from grader.identity.roster import match_student
from grader.outputs.folder import MARKED, REPORTS
from grader.outputs.gradebook.entries import number_in
from grader.outputs.gradebook.named_students import first_named
from grader.outputs.moodle.feedback import Feedback, FeedbackFile
from grader.outputs.moodle.graded import GradedFolder, GradedNote
from grader.outputs.moodle.worksheet import Field, Participant, Worksheet
from grader.results import Identity, Standing
from grader.wording.messages import Joined, Message, message, say
from reference.words import Language

MOST_REASONS = 2
"""In a line of the command's output. The gradebook and the student have them all."""


@dataclass(frozen=True)
class GradeDecisions:
    feedback: tuple[Feedback, ...]
    held: tuple[Message, ...]
    """The participants whose grade waits for the instructor."""
    unmatched: tuple[Message, ...]
    notices: tuple[Message, ...]
    returned: tuple[Message, ...] = ()
    """The participants who are told that their note is returned."""
    outdated: tuple[str, ...] = ()
    """The participants whose reports disagree with the gradebook, and are not sent."""


def decide_grades(graded: GradedFolder, worksheet: Worksheet, language: Language) -> GradeDecisions:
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

    handed = {number: notes[0].file for number, notes in owned.items() if notes}
    feedback, held, returned, outdated, notices = [], [], [], [], list(graded.notices)
    for participant in worksheet.participants:
        name, notes = participant.name, owned.get(participant.number)
        if not notes:
            unmatched.append(message("moodle.unmatched.no_note", name=name))
            continue
        note, comment = notes[0], _comment(notes)
        others = (row.fields[Field.NAME] for row in worksheet.participants if handed.get(row.number) != note.file)
        if named := first_named(comment, others):
            notices.append(message("moodle.withheld.comment", name=name, other=named))
            comment = ""
        share = None if _is_returned(notes) else _share(notes, usual)
        if isinstance(share, Message):
            held.append(message("moodle.held.line", name=name, why=share))
            feedback.append(Feedback(participant.number, name, None, comment))
            continue
        files: tuple[FeedbackFile, ...] = ()
        if note.is_report_outdated:
            outdated.append(name)
        elif named and note.shown_comment:
            notices.append(message("moodle.withheld.comment_in_report", name=name))
        else:
            files, told = _files(graded, note, name, language)
            notices += told
        typed = _typed_points(note)
        if share is None:
            returned.append(_returned_line(participant, note))
            comment = "\n".join([say(message("moodle.returned.feedback"), language), *note.reasons, comment])
        elif files and typed is not None and typed != note.shown_points:
            comment = f"{comment}\n{say(message('moodle.set_by_instructor'), language)}"
        notices += filter(None, [None if share is None else _caveat(note, name)])
        feedback.append(Feedback(participant.number, name, share, comment.strip(), files))
    return GradeDecisions(
        tuple(feedback), tuple(held), tuple(unmatched), tuple(notices), tuple(returned), tuple(outdated)
    )


def _credit_teams(notes: Sequence[GradedNote], worksheet: Worksheet, owned: dict[int, list[GradedNote]]) -> None:
    """Adds joint reports to `owned` for members who handed in nothing, each with only their own override."""
    people = {Identity(row.fields[Field.NAME]): row.number for row in worksheet.participants}

    @cache
    def number_of(name: str) -> int | None:
        person = match_student(people, name)
        return people[person] if person else None

    for number in {row.number for row in worksheet.participants}:
        joint = [note for note in notes if number in map(number_of, note.team)]
        alike = {(note.points, note.standing, note.doubts, note.team): note for note in joint}
        typed = [note for note in joint if any(number_of(entry.student) == number for entry in note.entries)]
        if counted := owned.get(number) or typed or list(alike.values()):
            owned[number] = [
                replace(note, entries=tuple(e for e in note.entries if not note.team or number_of(e.student) == number))
                for note in counted
            ]


def owners_of(submission: Submission, worksheet: Worksheet) -> list[Participant]:
    """The worksheet rows of a submission's team or person. Number and name must both agree: a group's id may clash."""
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
    """The name's words in lower case, without the apostrophes and the like that Moodle drops from file names."""
    return re.findall(r"[^\W_]+", re.sub(r"[&<>\"`|':\\/]", "", name.casefold().replace("ё", "е")))


def _typed_points(note: GradedNote) -> float | None:
    return number_in(note.entries[0].override) if note.entries else None


def _is_returned(notes: Sequence[GradedNote]) -> bool:
    """True if the student is to be told that the note is returned: it is surely theirs, and no points were typed."""
    note = notes[0]
    is_untouched = len(notes) == 1 and all(entry.override is None for entry in note.entries)
    is_returned = note.scoring is Scoring.BY_FAULTS and note.standing is Standing.RETURNED
    return is_returned and is_untouched and not note.is_in_doubt_itself


def _returned_line(participant: Participant, note: GradedNote) -> Message:
    old = participant.fields[Field.GRADE]
    also = [message("moodle.returned.keeps_grade", old=old)] if old not in ("", "-") else []
    also += [message("moodle.returned.in_doubt", reasons=_first_of(note.doubts))] if note.doubts else []
    return message("moodle.held.line", name=participant.name, why=Joined((_first_of(note.reasons), *also), " "))


def _caveat(note: GradedNote, name: str) -> Message | None:
    """A notice for a grade that only version 1 scoring gives, or None."""
    if _typed_points(note) is not None:
        return message("moodle.first_version.stale", name=name) if note.entries[0].is_stale else None
    if note.standing in (Standing.RETURNED, Standing.UNDECIDED):
        return message(f"moodle.first_version.{note.standing}", name=name, reasons=_first_of(note.reasons))
    return None


def _first_of(reasons: Sequence[str]) -> Joined:
    reasons = list(dict.fromkeys(reasons))
    more = [message("moodle.more_reasons", count=len(reasons) - MOST_REASONS)] if len(reasons) > MOST_REASONS else []
    return Joined((*reasons[:MOST_REASONS], *more), " ")


def _share(notes: Sequence[GradedNote], usual: float) -> float | Message:
    """The grade as a share of the maximum, or a message saying why it is held."""
    note = notes[0]
    is_by_faults = note.scoring is Scoring.BY_FAULTS
    if len(notes) > 1 or len(note.entries) > 1:
        return message("moodle.held.several", files=Joined(tuple(note.file for note in notes)))
    if note.entries and (entry := note.entries[0]).override is not None:
        points, out_of = number_in(entry.override), entry.typed_out_of or note.out_of or entry.out_of or usual
        if points is None or not out_of or not 0 <= points <= out_of:
            typed = entry.override if isinstance(entry.override, int | float) else str(entry.override)
            return message("moodle.held.bad_override", value=typed, out_of=out_of)
        return message("moodle.held.stale", points=points) if entry.is_stale and is_by_faults else points / out_of
    reasons = _first_of(note.doubts)
    if note.points is None or not note.out_of:
        return message("moodle.held.unmarked", reasons=reasons)
    if is_by_faults and note.standing is Standing.RETURNED:
        return message("moodle.held.returned", reasons=reasons)
    if is_by_faults and note.standing is Standing.UNDECIDED:
        least = note.points if note.at_least is None else note.at_least
        key = "moodle.held.undecided" if least < note.points else "moodle.held.provisional"
        return message(key, least=least, points=note.points, out_of=note.out_of, reasons=reasons)
    if note.doubts:
        is_by_version = note.standing in (Standing.ACCEPTED, Standing.RETURNED) and not note.is_in_doubt_itself
        key = "moodle.first_version.held" if is_by_version and not is_by_faults else "moodle.held.provisional"
        return message(key, points=note.points, out_of=note.out_of, reasons=reasons)
    # One perfect homework of three would otherwise earn the whole grade.
    if note.out_of < usual:
        return message("moodle.held.partial", out_of=note.out_of, usual=usual)
    return note.points / note.out_of


def _comment(notes: Sequence[GradedNote]) -> str:
    return "\n".join(str(entry.comment) for note in notes for entry in note.entries if entry.comment is not None)


def _is_under_another_name(graded: GradedFolder, note: GradedNote) -> bool:
    """True under blind marking if two notes bear this name, which a copier may have left on the title page."""
    submission = parse_submission_path(note.file)
    namesakes = sum(other.student == note.student for other in graded.notes)
    return bool(submission and submission.is_blind and namesakes > 1)


def _files(
    graded: GradedFolder, note: GradedNote, name: str, language: Language
) -> tuple[tuple[FeedbackFile, ...], list[Message]]:
    """The note's report and marked copies, never the pages on copying, and notices of any that are withheld."""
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
    """The name as the file system has it: its UTF-8 bytes where the locale has no Cyrillic."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return os.fsdecode(name.encode())
    return name


def _file_name(path: PurePosixPath, folder: str, language: Language) -> str:
    """The name that the student sees. It is stable between runs, so that a second upload replaces the first."""
    if folder == REPORTS:
        return say(message("moodle.report_file"), language) + path.suffix
    own = re.split(r"assignsubmission_[a-z]+_+", path.name)[-1]
    return say(message("moodle.marked_file", name=own), language)
