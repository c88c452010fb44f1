"""Reads a graded folder: each note's points and outputs, with what the instructor typed into the gradebook."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grader.gradebook.entries import Entry, UnreadableGradebookError, read_entries
from grader.group.grading import GRADEBOOK
from grader.group.results_file import RESULTS
from grader.input_error import InputError
from grader.json_output import RESULTS_VERSION
from grader.messages import Message, message
from grader.reports.text import printable


@dataclass(frozen=True)
class GradedNote:
    file: str
    student: str
    points: float | None
    """None where nothing was marked."""
    out_of: float | None
    doubts: tuple[str, ...]
    """Why the score is provisional, or why there is none."""
    outputs: tuple[str, ...]
    entries: tuple[Entry, ...]
    """The rows of the gradebook that name this file and have an override or a comment."""
    team: tuple[str, ...] = ()


@dataclass(frozen=True)
class GradedFolder:
    path: Path
    notes: tuple[GradedNote, ...]
    stray_entries: tuple[Entry, ...]
    notices: tuple[Message, ...]


def read_graded(folder: Path) -> GradedFolder:
    if not (folder / RESULTS).is_file():
        raise InputError(message("moodle.folder.no_results", path=str(folder)))
    entries, notices = _typed_entries(folder / GRADEBOOK)
    try:
        results = json.loads((folder / RESULTS).read_bytes())
        if results["version"] > RESULTS_VERSION:
            raise InputError(message("cli.later_results", path=str(folder / RESULTS)))
        notes = tuple(_note(note, entries) for note in results["notes"])
        pairs = len(results.get("pairs", ()))
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(message("moodle.folder.damaged_results", path=str(folder / RESULTS))) from error
    notices += [message("moodle.folder.copying", count=pairs)] if pairs else []
    strays = tuple(entry for entry in entries if not any(entry in note.entries for note in notes))
    return GradedFolder(folder, notes, strays, tuple(notices))


def _typed_entries(path: Path) -> tuple[list[Entry], list[Message]]:
    try:
        entries = read_entries(path.read_bytes()).entries
    except FileNotFoundError:
        return [], [message("moodle.folder.no_gradebook", path=str(path))]
    except (OSError, UnreadableGradebookError) as error:
        raise InputError(message("moodle.folder.damaged_gradebook", path=str(path))) from error
    aside = sorted(path.parent.glob(f"{path.stem}-new*{path.suffix}"))
    typed = [entry for entry in entries if entry.override is not None or entry.comment is not None]
    return typed, [message("moodle.folder.newer_gradebook", path=str(other)) for other in aside]


def _note(note: dict[str, Any], entries: list[Entry]) -> GradedNote:
    homeworks = note["homeworks"] if note.get("mark") is not None else []
    doubts = [note["error"]] if "error" in note else (note["review"] or [""]) if note["needs_review"] else []
    return GradedNote(
        file=note["file"],
        student=note.get("student") or "",
        points=round(sum(homework["points"] for homework in homeworks), 1) if homeworks else None,
        out_of=sum(homework["out_of"] for homework in homeworks) or None,
        doubts=tuple(map(str, doubts)),
        outputs=tuple(map(str, note.get("outputs", ()))),
        entries=tuple(entry for entry in entries if entry.file == printable(note["file"])),
        team=tuple(map(str, note.get("team", ()))),
    )
