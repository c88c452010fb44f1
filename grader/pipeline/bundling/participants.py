"""Makes one note of all that a participant handed in: its parts, its twins, and what merely lies beside it."""

import math
import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from enum import Enum
from pathlib import PurePosixPath

from grader.identity.moodle_paths import parse_submission_path
from grader.results import Checked, Doubt, DoubtKind, FileFailure, NoteResult, Verdict
from grader.standing.wheel_drawing import is_drawing_alone
from grader.wording.messages import Joined, message
from reference.catalogue import load_course
from reference.model.tables import Value
from submissions.errors import Reason

TWIN_AGREEMENT = 0.9
"""A PDF reads a little differently from the file of the same name that it was made of."""
_DRAWING = re.compile(
    r"черт[её]ж|эскиз|специфик|деталировк|компоновк|сборочн|(?<![а-я])сб(?![а-я])|drawing|chert[ey]o?[zj]"
    r"|\.(?:cdw|frw|spw|m3d|a3d|dwg|dxf|ste?p|ig[e]?s|sld(?:prt|asm|drw)|ipt|iam|idw|bak)$",
    re.IGNORECASE,
)
_DOCUMENTS_AND_ARCHIVES = frozenset({".doc", ".docx", ".odt", ".rtf", ".pages", ".zip", ".rar", ".7z"})
_NO_TEXT = (Reason.SCANNED, Reason.UNSUPPORTED, Reason.EMPTY)


class _LeftOut(Enum):
    BESIDE = "beside"
    OTHER_VERSION = "versions"
    MAY_BE_PART = "may_be_part"


_DOUBTS = {_LeftOut.OTHER_VERSION: DoubtKind.SEVERAL_VERSIONS, _LeftOut.MAY_BE_PART: DoubtKind.MAY_BE_PART}


def by_owner(results: Sequence[Checked]) -> tuple[list[list[Checked]], list[Checked]]:
    """The files of each participant or team, and the files that did not come from Moodle."""
    owned: dict[Hashable, list[Checked]] = defaultdict(list)
    others = []
    for result in results:
        if submission := parse_submission_path(result.file):
            owned[submission.folder, submission.owner].append(result)
        else:
            others.append(result)
    return list(owned.values()), others


def parts_to_join(files: Sequence[Checked]) -> list[Checked]:
    """Those of one participant's files that each add something to the note."""
    parts: list[NoteResult] = []
    for note in sorted(files, key=_rank, reverse=True):
        if isinstance(note, NoteResult) and not _is_online_text(note) and _adds_to(parts, note):
            parts.append(note)
    return [file for file in files if any(file is part for part in parts)]


def split_own_files(files: Sequence[Checked]) -> tuple[list[str], list[Checked]]:
    """Of one student's files, the names of those to check as the note, and the results of the rest."""
    parts = [part.file for part in parts_to_join(files) or [one_note(files)]]
    return parts, [file for file in files if file.file not in parts]


def one_note(files: Sequence[Checked]) -> Checked:
    """The participant's note, once its parts are joined."""
    return naming_the_rest(max(files, key=_rank), files)


def naming_the_rest(note: Checked, files: Sequence[Checked]) -> Checked:
    """The note, with a remark or a doubt on each of the files that it leaves out, its own twins apart."""
    if _is_online_text(note):
        return FileFailure(note.file, Reason.UNSUPPORTED, "HTML", note.identity)
    if isinstance(note, FileFailure):
        return note
    names: dict[_LeftOut, list[str]] = defaultdict(list)
    for other in files:
        if other is not note and (why := _why_left_out(other, note)):
            names[why].append(_own_name(other.file))
    doubts, remarks = list(note.doubts), list(note.remarks)
    for why, named in names.items():
        told = message(f"moodle.{why.value}", file=_own_name(note.file), files=Joined(tuple(named)))
        if why in _DOUBTS:
            doubts.append(Doubt(_DOUBTS[why], told))
        else:
            remarks.append(told)
    return replace(note, doubts=tuple(doubts), remarks=tuple(remarks))


def _own_name(file: str) -> str:
    submission = parse_submission_path(file)
    return submission.file if submission else file


def _path(file: str) -> PurePosixPath:
    return PurePosixPath(_own_name(file).casefold())


def _is_online_text(result: Checked) -> bool:
    submission = parse_submission_path(result.file)
    return bool(submission and submission.is_online_text)


def _is_drawing(result: Checked) -> bool:
    return is_drawing_alone(result) or bool(_DRAWING.search(_path(result.file).name))


def _is_broken_document(result: Checked) -> bool:
    """True for an unreadable file that should have held text, and not for a picture or a drawing."""
    is_document = _path(result.file).suffix in _DOCUMENTS_AND_ARCHIVES
    return (
        isinstance(result, FileFailure) and not _is_drawing(result) and (is_document or result.reason not in _NO_TEXT)
    )


def _rank(result: Checked) -> tuple[int, ...]:
    """The fullest calculation first, and of two alike the original before its PDF."""
    if isinstance(result, NoteResult) and result.sections:
        merits = (len(result.sections), bool(result.parts), _path(result.file).suffix != ".pdf", len(_values(result)))
        return not _is_online_text(result), True, *merits
    is_note = isinstance(result, NoteResult)
    has_work = isinstance(result, NoteResult) and bool(result.score.homeworks)
    return not _is_online_text(result), False, not _is_drawing(result), has_work, _is_broken_document(result), is_note


def _values(note: NoteResult) -> dict[str, Value]:
    return {m.id: m.found for m in note.steps if m.found is not None and m.verdict is not Verdict.UNREADABLE}


def _agreement(first: NoteResult, second: NoteResult) -> float:
    """The share of the steps in both for which they state the same value.

    Only sections that both work out count: a part that is read alone may take a symbol for another section's.
    """
    ours, theirs, section_of = _values(first), _values(second), load_course(first.course).section_of
    common = set(first.sections) & set(second.sections)
    pairs = [(ours[step], theirs[step]) for step in ours.keys() & theirs.keys() if section_of[step].id in common]
    same = sum(a == b if isinstance(a, str) or isinstance(b, str) else math.isclose(a, b) for a, b in pairs)
    return same / len(pairs) if pairs else 1.0


def _has_title_page(note: NoteResult) -> bool:
    """True if it names a student, a group or a variant. In a course that deals no variants, always true."""
    named = (note.title_page.student, note.title_page.group, note.title_page.variant)
    return not load_course(note.course).dealt or any(value is not None for value in named)


def _adds_to(parts: Sequence[NoteResult], note: NoteResult) -> bool:
    sections = set(note.sections)
    if sections:
        repeated = [part for part in parts if sections.intersection(part.sections)]
        is_new = bool(sections.difference(*(part.sections for part in parts)))
        return is_new and all(_agreement(part, note) >= TWIN_AGREEMENT for part in repeated)
    if _is_drawing(note):
        return is_drawing_alone(note) and any(part.sections for part in parts)
    # A title page, the given data, or a homework whose formulas are all pictures.
    homeworks = {homework.number for part in parts for homework in part.score.homeworks}
    return (
        (_has_title_page(note) and not any(map(_has_title_page, parts)))
        or bool(set(_values(note)).difference(*map(_values, parts)))
        or any(homework.number not in homeworks for homework in note.score.homeworks)
    )


def _why_left_out(other: Checked, note: NoteResult) -> _LeftOut | None:
    """What another file of the author's is to the note. None for a twin, which is not worth naming."""
    path = _path(other.file)
    is_namesake = any(p.stem == path.stem and p.suffix != path.suffix for p in map(_path, note.parts or (note.file,)))
    if _is_online_text(other):
        return _LeftOut.BESIDE
    if isinstance(other, NoteResult) and other.sections:
        agrees = _agreement(other, note) >= (TWIN_AGREEMENT if is_namesake else 1)
        return None if agrees and set(other.sections) <= set(note.sections) else _LeftOut.OTHER_VERSION
    if _is_drawing(other) or is_namesake:
        return _LeftOut.BESIDE
    return _LeftOut.MAY_BE_PART if _is_broken_document(other) or _is_incomplete(note) else _LeftOut.BESIDE


def _is_incomplete(note: NoteResult) -> bool:
    course = load_course(note.course)
    comes_whole = not all(section.standalone for section in course.sections)
    lacks_homework = comes_whole and len(note.score.homeworks) < len(course.homeworks)
    return lacks_homework or any(mark.verdict is Verdict.MISSING for mark in note.steps)
