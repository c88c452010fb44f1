"""Joint reports: who is on the team, and which report each member is credited with."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from pathlib import PurePosixPath

from grader.identity.authors import TITLE_LINES, authors_in, title_cells
from grader.identity.moodle_paths import parse_submission_path
from grader.identity.naming import from_title
from grader.identity.roster import match_student
from grader.results import Doubt, DoubtKind, FileFailure, Identity, NoteResult
from grader.wording.messages import Joined, message
from submissions.document import Document


def with_team(
    title: Identity, document: Document, file: str, roster: Sequence[Identity], told: Identity, team_size: int
) -> tuple[Identity, list[Doubt]]:
    """What the title page says, with all its authors, and the doubts about them.

    Its `student` becomes the member who handed the report in, where the file or the user names one.
    """
    written = authors_in(document) if team_size > 1 else []
    if written:
        # Cells are read here as they stand, and a group's code among them is not taken apart.
        lines = [" ".join(cells) for cells in islice(title_cells(document), TITLE_LINES)]
        title = replace(title, group=from_title(lines).group or title.group)
    if len(written) < 2:
        return replace(title, student=next(iter(written), title.student)), []
    listed = {name: match_student(roster, name, title.group or "") for name in written}
    names = [found.student if found and found.student else name for name, found in listed.items()]
    team = list(dict.fromkeys(names))
    doubts = []
    if unlisted := [name for name, found in listed.items() if roster and not found]:
        doubts.append(
            Doubt(
                DoubtKind.MEMBERS_NOT_ON_ROSTER,
                message("identity.members_not_on_roster", names=Joined(tuple(unlisted))),
            )
        )
    if len(team) > team_size:
        doubts.append(
            Doubt(DoubtKind.TEAM_TOO_LARGE, message("identity.team_too_large", count=len(team), most=team_size))
        )
    submission = parse_submission_path(file)
    account = told.student or (submission.name if submission and not submission.is_team else "")
    sender = _member(team, account) if account else _member(team, *PurePosixPath(file).with_suffix("").parts)
    if sender and account and (told.student or not roster):
        team[team.index(sender)] = sender = account
    on_roster = [found.student for found in listed.values() if found]
    return replace(title, student=sender or (on_roster or team)[0], team=tuple(team)), doubts


def _member(team: Sequence[str], *texts: str) -> str | None:
    found = match_student(map(Identity, team), *texts)
    return found.student if found else None


def are_one_report(notes: Sequence[NoteResult | FileFailure]) -> bool:
    """True if all the notes are copies of one team's report, which several of its members may hand in."""
    return len({_content(note) for note in notes}) == 1 and bool(notes[0].identity.team)


def _content(note: NoteResult | FileFailure) -> object:
    if isinstance(note, FileFailure):
        return note.file
    return frozenset(note.identity.team), tuple((mark.id, mark.verdict, mark.found) for mark in note.steps)


def credited(notes: Sequence[NoteResult | FileFailure]) -> dict[str, list[NoteResult]]:
    """For each member of a team, the joint reports that count: one, unless they differ and none is the member's own.

    A member who handed in a report of their own, joint or not, is credited with no other.
    """
    reports = [note for note in notes if isinstance(note, NoteResult)]
    naming: dict[str, list[NoteResult]] = defaultdict(list)
    for note in reports:
        for name in _claimants(note):
            naming[name].append(note)
    counted = {}
    for name, joint in naming.items():
        groups = {None, *(note.identity.group for note in joint)}
        own = [note for note in reports if note.identity.student == name and note.identity.group in groups]
        surest_last = sorted(own or joint, key=lambda note: (note.needs_review, note.file), reverse=True)
        counted[name] = list({_content(note): note for note in surest_last if note.identity.team}.values())
    return counted


def _claimants(note: NoteResult) -> list[str]:
    """The team's members, plus the sender if not among them. A Moodle group's name is not counted as a sender."""
    student, team, submission = note.identity.student, note.identity.team, parse_submission_path(note.file)
    is_outsider = team and student not in team and not (submission and submission.is_team)
    return [*team, *([student] if student and is_outsider else [])]
