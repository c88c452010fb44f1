"""What each source says of a note's author and variant, and where they disagree on the author."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from grader.identity.moodle_paths import Submission, parse_submission_path
from grader.identity.naming import from_moodle, from_path, merged
from grader.identity.roster import match_student
from grader.results import Doubt, DoubtKind, Identity
from grader.wording.messages import message


@dataclass(frozen=True)
class Claim:
    """What one source says of the note. `source` is `options`, `roster`, `title` or `file`."""

    source: str
    identity: Identity


def identity_from_name(file: str, roster: Sequence[Identity]) -> Identity:
    """The identity from the path and the roster alone, for a file that cannot be read."""
    if submission := parse_submission_path(file):
        return merged([claim.identity for claim in _moodle_claims(submission, Identity(), roster)[0]])
    return merged([*filter(None, [match_student(roster, *PurePosixPath(file).with_suffix("").parts)]), from_path(file)])


def claims_about(
    file: str, title: Identity, roster: Sequence[Identity], told: Identity
) -> tuple[list[Claim], list[Doubt]]:
    """What each source says, in order of authority, and the doubts about whose note it is.

    If `told` names the student, it is their entry of a roster, as in the service. Otherwise it is a command's options.
    """
    given = Claim("roster" if told.student else "options", told)
    if submission := parse_submission_path(file):
        claims, doubts = _moodle_claims(submission, title, roster)
        return [given, *claims], doubts
    named = from_path(file)
    by_title = match_student(roster, title.student) if title.student else None
    by_name = match_student(roster, *PurePosixPath(file).with_suffix("").parts) if file else None
    doubts = []
    if by_title and by_name and by_title != by_name:
        doubts.append(
            Doubt(
                DoubtKind.OTHER_STUDENT,
                message("identity.other_student", title=by_title.student or "", file=by_name.student or ""),
            )
        )
    elif roster and not (by_title or by_name):
        doubts.append(Doubt(DoubtKind.NOT_ON_ROSTER, message("identity.not_on_roster")))
    elif not roster and title.student and named.student and not _could_be_one(title.student, file):
        doubts.append(
            Doubt(DoubtKind.OTHER_STUDENT, message("identity.other_student", title=title.student, file=named.student))
        )
    sources = {"roster": by_name or by_title, "title": title, "file": named}
    return [given, *(Claim(source, identity) for source, identity in sources.items() if identity)], doubts


def _moodle_claims(
    submission: Submission, title: Identity, roster: Sequence[Identity]
) -> tuple[list[Claim], list[Doubt]]:
    """Moodle knows who signed in, so its name outranks the title page. Under blind marking it gives none."""
    named = from_moodle(submission)
    listed = match_student(roster, title.student) if title.student else None
    doubts = []
    if not (submission.is_blind or submission.is_team):
        names = (submission.name, title.student or submission.name)
        is_one = any(match_student([Identity(one)], other) for one, other in (names, names[::-1]))
        if not is_one and names[0] != names[1]:
            doubts.append(
                Doubt(DoubtKind.OTHER_STUDENT, message("identity.other_student", title=names[1], file=submission.name))
            )
        listed = match_student(roster, submission.name) or (listed if is_one else None)
    if roster and not listed and not submission.is_team:
        doubts.append(Doubt(DoubtKind.NOT_ON_ROSTER, message("identity.not_on_roster")))
    if submission.is_team and listed:
        listed = replace(listed, student=None)
    sources = {"roster": listed, "title": title if submission.is_blind else replace(title, student=None), "file": named}
    return [Claim(source, identity) for source, identity in sources.items() if identity], doubts


def _could_be_one(student: str, file: str) -> bool:
    return match_student([Identity(student)], *PurePosixPath(file).with_suffix("").parts) is not None
