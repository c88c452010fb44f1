"""Telling which files are parts of one student's note, and which students have handed in twice."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from grader.identity.moodle_paths import parse_submission_path
from grader.identity.teams import are_one_report
from grader.pipeline.bundling.participants import by_owner, one_note, parts_to_join
from grader.results import Checked, Doubt, DoubtKind, NoteResult
from grader.standing.wheel_drawing import is_drawing_alone
from grader.wording.messages import Joined, message

MOST_PARTS = 12
"""A folder with more files is a group's, not a student's."""

_WORD_FOR_A_FILE = re.compile(
    r"черт[её]ж\w*|колес\w*|зубчат\w*|записк\w*|пояснит\w*|расч[её]т\w*|р?пз|дз\d?|[аa][34]|drawing|wheel|gear|note"
    r"|chert\w*|koleso|zapiska"
)


def find_bundles(results: Sequence[Checked]) -> list[list[Checked]]:
    """Files that share a folder, a student or the first word of their names, and complete each other.

    A drawing joins the one note that it can be told to belong to.
    """
    from_moodle, results = by_owner(results)
    bundles = [parts for parts in map(parts_to_join, from_moodle) if len(parts) > 1]
    drawings = list(filter(is_drawing_alone, results))
    results = [result for result in results if not is_drawing_alone(result)]
    notes: list[list[Checked]] = []
    taken: set[str] = set()
    for key in (_folder, _student, _first_word):
        for candidates in _grouped((result for result in results if result.file not in taken), key):
            if _are_one_note(candidates, by_folder=key is _folder):
                notes.append(candidates)
                taken.update(result.file for result in candidates)
    notes += ([result] for result in results if result.file not in taken)
    for drawing, owner in [(drawing, _owner(drawing, notes)) for drawing in drawings]:
        if owner is not None:
            owner.append(drawing)
    return bundles + [files for files in notes if len(files) > 1]


def _owner(drawing: Checked, notes: Sequence[list[Checked]]) -> list[Checked] | None:
    """The one note that the drawing belongs to, by folder, surname and file name, or None. Never another student's."""
    folders = [f"{parent}/".removeprefix("./") for parent in PurePosixPath(drawing.file).parents]
    around = ([files for files in notes if any(file.file.startswith(folder) for file in files)] for folder in folders)
    near = next(filter(None, around), [])
    worked = [files for files in near if any(isinstance(file, NoteResult) and file.sections for file in files)]
    name, label = _surname(drawing.identity.student or ""), _label(drawing)
    named = [files for files in notes if name in _surnames(files)] if name else []
    alike = [files for files in near if label and any(_begins(_label(file), label) for file in files)]
    found = [files for files in named if files in near] or named
    if len(found) != 1:
        found = [files for files in alike if files in found or not found] or found
    if not found and len(set().union(*map(_surnames, near))) <= 1 and len(near) <= MOST_PARTS:
        found = worked
    if len(found) != 1 or not any(isinstance(file, NoteResult) and file.sections for file in found[0]):
        return None
    return None if name and _surnames(found[0]) and name not in _surnames(found[0]) else found[0]


def _begins(words: list[str], label: list[str]) -> bool:
    """True if the words start with the label. A label of digits must be all of them, since it may only count files."""
    return words == label or (words[: len(label)] == label and not "".join(label).isdigit())


def _surnames(files: Sequence[Checked]) -> set[str]:
    return {_surname(name) for file in files for name in (file.identity.student, *file.identity.team) if name}


def _label(result: Checked) -> list[str]:
    """The words of a file's name that tell whose it is, and not what it is or which copy."""
    words = re.findall(r"[^\W_]+", re.sub(r"\(\d\)", "", PurePosixPath(result.file).stem.casefold()))
    return [word for word in words if not _WORD_FOR_A_FILE.fullmatch(word)]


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
    """True for participants of one Moodle download, who are different people even if they are named alike."""
    submissions = [parse_submission_path(note.file) for note in notes]
    return all(s and not s.is_blind for s in submissions) and len({s.folder for s in submissions if s}) == 1


def with_duplicates_flagged(results: Sequence[Checked]) -> list[Checked]:
    """The notes by file name: one for each Moodle participant, and a doubt on each of any other student's several."""
    from_moodle, loose = by_owner(results)
    results = sorted([*map(one_note, from_moodle), *loose], key=lambda result: result.file)
    flagged = {}
    for notes in _grouped((result for result in results if not is_drawing_alone(result)), _student):
        if _are_namesakes(notes) or are_one_report(notes):
            continue
        for note in notes:
            assert isinstance(note, NoteResult)
            others = Joined(tuple(other.file for other in notes if other is not note))
            doubt = Doubt(DoubtKind.DUPLICATE, message("identity.duplicate", files=others))
            flagged[note.file] = replace(note, doubts=(*note.doubts, doubt))
    return [flagged.get(result.file, result) for result in results]
