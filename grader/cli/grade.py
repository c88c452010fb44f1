"""`grader grade` and `grader init`: a group, and the course file that it is graded by."""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.console import Status, save, speaking
from grader.cli.options import (
    ConfigOption,
    CourseOption,
    LanguageOption,
    RosterOption,
    helped,
    require_course,
    settings_from,
)
from grader.input_error import InputError
from grader.messages import message, say

PLAIN_PROGRESS_STEPS = 10
"""Where there is no terminal to draw a bar on, a line is printed this many times a stage."""


def grade(
    notes: Annotated[Path, typer.Argument(help=helped("notes"), show_default=False)],
    out: Annotated[Path, typer.Option("--out", help=helped("out"))] = Path("graded"),
    roster: RosterOption = None,
    jobs: Annotated[int | None, typer.Option("--jobs", min=1, help=helped("jobs"), show_default=False)] = None,
    course: CourseOption = None,
    config: ConfigOption = None,
    language: LanguageOption = None,
) -> None:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID

    from grader import group
    from grader.results import FileFailure
    from submissions.errors import Reason, UnreadableFileError

    with speaking(language) as speaker:
        settings = settings_from(course, config, language, notes)
        speaker.language = settings.language
        console = Console(stderr=True)
        bars = Progress(
            "{task.description}", BarColumn(), MofNCompleteColumn(), console=console, disable=not console.is_terminal
        )
        stages: dict[str, TaskID] = {}

        def show(stage: str, done: int, total: int) -> None:
            title = say(message(f"cli.stage.{stage}"), speaker.language)
            if stage not in stages:
                stages[stage] = bars.add_task(title, total=total)
            bars.update(stages[stage], completed=done)
            if bars.disable and (done == total or done % max(total // PLAIN_PROGRESS_STEPS, PLAIN_PROGRESS_STEPS) == 0):
                speaker.tell(f"{title} {done}/{total}", aside=True)

        try:
            if not notes.exists():
                raise UnreadableFileError(Reason.NOT_FOUND)
            with bars:
                graded = group.grade(notes, out, settings, roster_file=roster, jobs=jobs, progress=show)
        except UnreadableFileError as error:
            why = FileFailure(notes.name, error.reason, error.detail).message
            raise speaker.fail(message("cli.unreadable", file=str(notes), why=why), Status.FILE_PROBLEM) from error

        results = graded.group.notes
        failures = [result for result in results if isinstance(result, FileFailure)]
        to_review = sum(result.needs_review for result in results if not isinstance(result, FileFailure))
        for notice in (*graded.notices, *(message("cli.unreadable", file=f.file, why=f.message) for f in failures)):
            speaker.tell(notice, aside=True)
        counts = {"marked": len(results) - len(failures), "review": to_review, "failed": len(failures)}
        speaker.tell(message("cli.graded", absent=len(graded.group.absent), out=str(out), **counts))
        if failures:
            raise typer.Exit(Status.FILE_PROBLEM)


def init(
    file: Annotated[Path | None, typer.Argument(help=helped("course_file"), show_default=False)] = None,
    course: CourseOption = None,
    language: LanguageOption = None,
) -> None:
    from grader.course_file import course_file_template
    from grader.settings import COURSE_FILE, DEFAULTS
    from reference.catalogue import load_course

    with speaking(language) as speaker:
        path = file / COURSE_FILE if file and file.is_dir() else file or Path(COURSE_FILE)
        if path.exists():
            raise InputError(message("cli.would_overwrite", path=str(path)))
        template = course_file_template(load_course(require_course(course or DEFAULTS.course)), speaker.language)
        save(path, template.encode(), speaker)
