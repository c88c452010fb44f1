"""Puts a new gradebook in place of the earlier one, or beside it where replacing could lose something."""

from collections.abc import Collection, Mapping
from functools import partial
from io import BytesIO
from itertools import count
from pathlib import Path

from grader.config.settings import COURSE_FILE, Scoring, Settings
from grader.outputs.atomic_files import write_atomically
from grader.outputs.copying.explanations import Explainer
from grader.outputs.gradebook.cells import Sheet
from grader.outputs.gradebook.columns import SHEETS, sheet_name
from grader.outputs.gradebook.copying_sheet import write_copying
from grader.outputs.gradebook.entries import EarlierGradebook, UnreadableGradebookError, read_entries
from grader.outputs.gradebook.faults_sheet import write_faults
from grader.outputs.gradebook.overrides import Overrides, overrides_by_file
from grader.outputs.gradebook.rows import rows_of
from grader.outputs.gradebook.steps_sheet import write_steps
from grader.results import GroupResult
from grader.wording.messages import Message, message
from grader.wording.text import Voice
from reference.catalogue import load_course


def read_overrides(
    path: Path, group: GroupResult, settings: Settings, unchanged: Collection[str] = ()
) -> dict[str, Overrides]:
    """The overrides by a note's file. Empty for an unreadable gradebook, which `write_gradebook` reports."""
    try:
        earlier = read_entries(path.read_bytes())
    except (OSError, UnreadableGradebookError):
        return {}
    return overrides_by_file(rows_of(group, settings, earlier, unchanged), settings)


def write_gradebook(
    path: Path,
    group: GroupResult,
    settings: Settings,
    reports: Mapping[str, str],
    copying: Explainer | None = None,
    unchanged: Collection[str] = (),
) -> list[Message]:
    """Writes the gradebook and returns notices for the instructor.

    `reports` maps a note's file to the relative path of its report. `unchanged` is as for `rows_of`. Raises OSError
    only when nothing can be written to the folder, and the earlier gradebook is then untouched.
    """

    build = partial(_workbook, group, settings, reports, copying, unchanged)

    def put_aside(cause: str, workbook: bytes) -> Message:
        aside = _free_name(path, "new")
        write_atomically(aside, workbook)
        return message(f"gradebook.saving.{cause}", path=str(path), new=str(aside))

    try:
        old = path.read_bytes()
        earlier = read_entries(old)
    except FileNotFoundError:
        write_atomically(path, build(EarlierGradebook()))
        return []
    except (OSError, UnreadableGradebookError) as error:
        cause = "no_access" if isinstance(error, OSError) else "damaged"
        return [put_aside(cause, build(EarlierGradebook()))]
    workbook = build(earlier)
    is_rescored = earlier.scoring is Scoring.BY_STEPS and settings.scoring is Scoring.BY_FAULTS
    copy = _free_name(path, "old") if earlier.holds_more or is_rescored else None
    if copy:
        write_atomically(copy, old)
    try:
        write_atomically(path, workbook)
    except OSError:
        if copy:
            copy.unlink()
        return [put_aside("locked", workbook), *[_rescored(path)] * is_rescored]
    notices = [message("gradebook.saving.copied", new=str(path), copy=str(copy))] if earlier.holds_more else []
    return [*notices, _rescored(copy)] if copy and is_rescored else notices


def _rescored(earlier: Path) -> Message:
    return message("gradebook.saving.rescored", copy=str(earlier), course_file=COURSE_FILE)


def _free_name(path: Path, label: str) -> Path:
    """The first of `stem-label`, `stem-label-2`, … that does not exist: the instructor may have typed into any."""
    names = (path.with_stem(f"{path.stem}-{label}{f'-{number}' if number > 1 else ''}") for number in count(1))
    return next(name for name in names if not name.exists())


def _workbook(
    group: GroupResult,
    settings: Settings,
    reports: Mapping[str, str],
    copying: Explainer | None,
    unchanged: Collection[str],
    earlier: EarlierGradebook,
) -> bytes:
    from xlsxwriter import Workbook

    from grader.outputs.gradebook.points_sheet import PointsSheet

    course, voice = load_course(group.course), Voice(settings.language, "gradebook")
    rows = rows_of(group, settings, earlier, unchanged)
    output = BytesIO()
    with Workbook(output, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        points, steps, faults = (Sheet(book, sheet_name(sheet, settings.language)) for sheet in SHEETS[:-1])
        PointsSheet(points, course, settings).write(rows, earlier.extra_headings, reports)
        write_steps(steps, rows, course, voice)
        write_faults(faults, rows, course, voice)
        if copying:
            write_copying(Sheet(book, sheet_name(SHEETS[-1], settings.language)), copying)
    return output.getvalue()
