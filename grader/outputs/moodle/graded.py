"""Reads a graded folder: each note's points and outputs, with what the instructor typed into the gradebook."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grader.config.settings import Scoring
from grader.outputs.folder import GRADEBOOK, RESULTS
from grader.outputs.gradebook.entries import Entry, UnreadableGradebookError, read_entries
from grader.outputs.results_file import load_results
from grader.results import Fault, GroundKind, Override, Standing, Verdict
from grader.wording.input_error import InputError
from grader.wording.messages import Message, message
from grader.wording.text import printable

_FIRST_VERSION_DOUBTS = (GroundKind.NOT_READ, GroundKind.NONSENSE)
_FEWEST_METHOD_FAULTS = 6
_METHOD_FAULT_SHARE = 0.07
"""So many faults other than of arithmetic suggest another method."""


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
    scoring: Scoring = Scoring.BY_STEPS
    standing: Standing | None = None
    """None for a file that could not be read, and in a folder of the first release."""
    reasons: tuple[str, ...] = ()
    """Those that decide a standing other than accepted."""
    at_least: float | None = None
    is_in_doubt_itself: bool = False
    """There is a doubt about whose it is, or which of several files counts."""
    shown_points: float | None = None
    shown_comment: str = ""
    """The instructor's, as its report shows them."""
    is_report_outdated: bool = False
    """Grading again would change the points that the report shows, or take back its comment."""


@dataclass(frozen=True)
class GradedFolder:
    path: Path
    notes: tuple[GradedNote, ...]
    stray_entries: tuple[Entry, ...]
    notices: tuple[Message, ...]


def read_graded(folder: Path) -> GradedFolder:
    results = load_results(folder)
    entries, notices = _entries(folder / GRADEBOOK)
    try:
        # A file that could not be read names no scoring.
        scoring = Scoring(next((note["scoring"] for note in results["notes"] if "scoring" in note), Scoring.BY_STEPS))
        notes = tuple(_note(note, entries, scoring) for note in results["notes"])
        pairs = len(results.get("pairs", ()))
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(message("moodle.folder.damaged_results", path=str(folder / RESULTS))) from error
    notices += [message("moodle.folder.copying", count=pairs)] if pairs else []
    strays = tuple(entry for entry in filter(_is_typed, entries) if not any(entry in note.entries for note in notes))
    return GradedFolder(folder, notes, strays, tuple(notices))


def _is_typed(entry: Entry) -> bool:
    return entry.override is not None or entry.comment is not None


def _entries(path: Path) -> tuple[list[Entry], list[Message]]:
    try:
        entries = read_entries(path.read_bytes()).entries
    except FileNotFoundError:
        return [], [message("moodle.folder.no_gradebook", path=str(path))]
    except (OSError, UnreadableGradebookError) as error:
        raise InputError(message("moodle.folder.damaged_gradebook", path=str(path))) from error
    aside = sorted(path.parent.glob(f"{path.stem}-new*{path.suffix}"))
    return list(entries), [message("moodle.folder.newer_gradebook", path=str(other)) for other in aside]


def _note(note: dict[str, Any], entries: list[Entry], scoring: Scoring) -> GradedNote:
    homeworks, reasons = note.get("homeworks", []), note.get("reasons", [])
    out_of = sum(homework["out_of"] for homework in homeworks)
    standing = Standing(note["standing"]) if note.get("standing") else None
    doubts = [note["error"]] if "error" in note else (note["review"] or [""]) if note["needs_review"] else []
    own_doubts = [doubt for doubt in doubts if all(doubt != reason["text"] for reason in reasons)]
    if standing and out_of and scoring is Scoring.BY_STEPS:
        doubts = own_doubts + _first_version_doubts(note)
    rows = [entry for entry in entries if entry.file == printable(note["file"])]
    typed = note.get("override") or {}
    shown = Override(typed.get("points"), typed.get("mark"), str(typed.get("comment") or ""))
    return GradedNote(
        file=note["file"],
        student=note.get("student") or "",
        points=round(sum(homework["points"] for homework in homeworks), 1) if out_of else None,
        out_of=out_of or None,
        doubts=tuple(map(str, doubts)),
        outputs=tuple(map(str, note.get("outputs", ()))),
        entries=tuple(filter(_is_typed, rows)),
        team=tuple(map(str, note.get("team", ()))),
        scoring=scoring,
        standing=standing,
        reasons=tuple(str(r["text"]) for r in reasons if r["standing"] == standing != Standing.ACCEPTED),
        at_least=round(sum(homework.get("points_at_least", homework["points"]) for homework in homeworks), 1),
        is_in_doubt_itself=bool(own_doubts),
        shown_points=shown.points,
        shown_comment=shown.comment,
        is_report_outdated=bool(standing) and _is_outdated(shown, rows),
    )


def _is_outdated(shown: Override, rows: list[Entry]) -> bool:
    """True if the report shows other points than the gradebook, or a comment that has since been removed."""
    decided = {row.decided_points for row in rows}
    is_taken_back = bool(shown.comment) and all(str(row.comment) != shown.comment for row in rows)
    return is_taken_back or shown.points != (decided.pop() if len(decided) == 1 else None)


def _first_version_doubts(note: dict[str, Any]) -> list[str]:
    """Why version 1 holds a grade back, whatever the standing: an unread step, or signs of a misread note."""
    reasons, steps = note["reasons"], note["steps"]
    doubts = [r["text"] for r in reasons if r["kind"] in _FIRST_VERSION_DOUBTS and r["standing"] == Standing.UNDECIDED]
    if any(step["verdict"] == Verdict.UNREADABLE for step in steps):
        doubts.append(next((r["text"] for r in reasons if r["kind"] == GroundKind.HELD), ""))
    judged = [step for step in steps if step["found"] is not None and step["verdict"] != Verdict.UNREADABLE]
    method_faults = sum(step["fault"] not in (None, Fault.ARITHMETIC) for step in judged)
    if method_faults >= max(_FEWEST_METHOD_FAULTS, _METHOD_FAULT_SHARE * len(judged)):
        doubts.append(next((r["text"] for r in reasons if r["kind"] == GroundKind.FAULTS), ""))
    return [doubt or reasons[0]["text"] for doubt in doubts]
