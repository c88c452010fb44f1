"""Telling which files are parts of one student's note, and which students have handed in twice."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from grader.identity.teams import are_one_report
from grader.messages import Joined, message
from grader.moodle.participants import by_owner, one_note, parts_to_join
from grader.moodle.paths import parse_submission_path
from grader.results import FileFailure, NoteResult

MOST_PARTS = 12
"""A folder with more files is a group's, not a student's."""

Checked = NoteResult | FileFailure


def find_bundles(results: Sequence[Checked]) -> list[list[Checked]]:
    """Files that share a folder, a student or the first word of their names, and complete each other."""
    from_moodle, results = by_owner(results)
    bundles = [parts for parts in map(parts_to_join, from_moodle) if len(parts) > 1]
    taken: set[str] = set()
    for key in (_folder, _student, _first_word):
        for candidates in _grouped((result for result in results if result.file not in taken), key):
            if _are_one_note(candidates, by_folder=key is _folder):
                bundles.append(candidates)
                taken.update(result.file for result in candidates)
    return bundles


def _grouped(results: Iterable[Checked], key: Callable[[Checked], Hashable]) -> list[list[Checked]]:
    groups = defaultdict(list)
    for result in results:
        if name := key(result):
            groups[name].append(result)
    return [group for group in groups.values() if len(group) > 1]


def _folder(result: Checked) -> str:
    return result.file.rpartition("/")[0]


def _student(result: Checked) -> Hashable:
    return (
        result.identity.student and isinstance(result, NoteResult) and (result.identity.student, result.identity.group)
    )


def _first_word(result: Checked) -> Hashable:
    word = re.match(r"[^\W\d_]{3,}(?:[ _]\d\d+)?(?=[\W_])", PurePosixPath(result.file).name)
    return word and isinstance(result, NoteResult) and (_folder(result), word[0].casefold())


def _are_one_note(files: Sequence[Checked], by_folder: bool) -> bool:
    notes = [result for result in files if isinstance(result, NoteResult)]
    sections = [section for note in notes for section in note.sections]
    if not sections or len(files) > MOST_PARTS or len(sections) != len(set(sections)):
        return False
    students = {_surname(result.identity.student) for result in files if result.identity.student}
    tasks = {note.identity.task for note in notes} - {None}
    variants = {note.identity.variant for note in notes} - {None}
    # A folder with one good note and one broken file may be a small group's, unless the folder names the student.
    has_strays = len(notes) < len(files) and not (by_folder and all(result.identity.student for result in files))
    return max(len(students), len(tasks), len(variants)) <= 1 and not has_strays


def _surname(student: str) -> str:
    return "".join(re.findall(r"\d+", student)) or next(iter(re.findall(r"\w{3,}", student)), "").casefold()


def _are_namesakes(notes: Sequence[Checked]) -> bool:
    """Within one download, two participants whom Moodle names alike are two people."""
    submissions = [parse_submission_path(note.file) for note in notes]
    return all(s and not s.is_blind for s in submissions) and len({s.folder for s in submissions if s}) == 1


def with_duplicates_flagged(results: Sequence[Checked]) -> list[Checked]:
    """Which of a student's two notes counts is for the instructor to say. A Moodle participant is left with one."""
    from_moodle, loose = by_owner(results)
    results = sorted([*map(one_note, from_moodle), *loose], key=lambda result: result.file)
    flagged = {}
    for notes in _grouped(results, _student):
        if _are_namesakes(notes) or are_one_report(notes):
            continue
        for note in notes:
            assert isinstance(note, NoteResult)
            others = Joined(tuple(other.file for other in notes if other is not note))
            flagged[note.file] = replace(note, review=(*note.review, message("identity.duplicate", files=others)))
    return [flagged.get(result.file, result) for result in results]
