"""Matching notes that are no copies: one student's own versions, and the notes of a declared team."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath

from grader.copying.findings import Excuse
from grader.copying.profile import Profile
from grader.identity.naming import from_path
from grader.identity.roster import match_student
from grader.identity.roster.spelling import sound
from grader.results import Identity

Team = Sequence[str]
"""Its members: students' names, or the names of their files or folders."""

_PLACEHOLDER = re.compile(r"фамилия|ф\.? ?и\.? ?о\b", re.IGNORECASE)
_SURNAME = re.compile(
    r"(?<![^\W\d_])(?:[а-яё]{2,}(?:[оеё]ва?|[иы]на?|[сц]к(?:ий|ая)|ко|[ую]к|ян)"
    r"|[a-z]{2,}(?:[oe]va?|ina?|sk(?:iy|y|aya)|ko))(?![^\W\d_])",
    re.IGNORECASE,
)
_NO_SURNAME = re.compile(r"машина?|валов|приводов|основа?|механизмов|расч[её]тов|подшипников|main", re.IGNORECASE)


def surnames_in(file: str) -> list[str]:
    return [word for word in _SURNAME.findall(file) if not _NO_SURNAME.fullmatch(word)]


def _names(student: str, *texts: str) -> bool:
    return match_student([Identity(student)], *texts) is not None


def _are_one_name(first: str, second: str) -> bool:
    """True if both name one person. Unlike the roster's matching, this forgives no wrong letter."""
    words = [{sound(word) for word in re.findall(r"[^\W\d_]{2,}", name)} for name in (first, second)]
    return (words[0] <= words[1] or words[1] <= words[0]) and _names(first, second) and _names(second, first)


def _path_parts(note: Profile) -> tuple[str, ...]:
    return PurePosixPath(note.file).with_suffix("").parts


def _student(note: Profile) -> str | None:
    """The author. None if the file is named after someone else: a copier may have kept the owner's title page."""
    student, surnames = note.identity.student, surnames_in(PurePosixPath(note.file).stem)
    if not student or _PLACEHOLDER.search(student):
        return surnames[0].capitalize() if len(surnames) == 1 else None
    is_named = from_path(note.file).student or surnames
    return None if is_named and not _names(student, *_path_parts(note)) else student


def is_member(note: Profile, member: str) -> bool:
    path, student = PurePosixPath(note.file), note.identity.student
    if member.casefold() in {name.casefold() for name in (note.file, *path.parts, path.stem)}:
        return True
    return bool(student and (_names(student, member) or _names(member, student))) or _names(member, *_path_parts(note))


def excuse_for(a: Profile, b: Profile, teams: Sequence[Team]) -> Excuse | None:
    """Why these two notes may match without being copies, or None."""
    if any(all(any(is_member(note, member) for member in team) for note in (a, b)) for team in teams):
        return Excuse.TEAM
    # Both title pages must name both: adding oneself to another team's report excuses nothing.
    if a.archived == b.archived and a.identity.student in b.identity.team and b.identity.student in a.identity.team:
        return Excuse.TEAM
    first, second = _student(a), _student(b)
    # A student who repeats a year changes group; within one year, namesakes in two groups are two people.
    are_namesakes = a.archived == b.archived and len({a.identity.group, b.identity.group} - {None}) > 1
    if first and second and not are_namesakes and _are_one_name(first, second):
        return Excuse.SAME_STUDENT
    return None
