"""`grader grade` and `grader init`: a group, and the course file that it is graded by."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.console import Status, save, speaking
from grader.cli.options import (
    ArchiveOption,
    ConfigOption,
    CourseOption,
    HandoutOption,
    HideNamesOption,
    JobsOption,
    LanguageOption,
    NotesArgument,
    RosterOption,
    TeamOption,
    helped,
    search_from,
)
from grader.cli.progress import running_over
from grader.cli.serve import QueueOption, checker_on_queue
from grader.wording.input_error import InputError
from grader.wording.messages import message


def grade(
    notes: NotesArgument,
    out: Annotated[Path, typer.Option("--out", help=helped("out"))] = Path("graded"),
    roster: RosterOption = None,
    handout: HandoutOption = None,
    archive: ArchiveOption = None,
    team: TeamOption = None,
    hide_names: HideNamesOption = False,
    jobs: JobsOption = None,
    queue: QueueOption = False,
    course: CourseOption = None,
    config: ConfigOption = None,
    language: LanguageOption = None,
) -> None:
    from grader.config.choosing import settings_from
    from grader.pipeline.group import grading
    from grader.results import FileFailure, Standing

    with speaking(language) as speaker:
        settings = settings_from(course, config, language, notes)
        speaker.language = settings.language
        search = search_from(handout, archive, team, hide_names)
        remote = checker_on_queue() if queue else None
        with running_over(notes, speaker) as show:
            graded = grading.grade(
                notes, out, settings, roster_file=roster, jobs=jobs, search=search, progress=show, queue=remote
            )

        results = graded.group.notes
        failures = [result for result in results if isinstance(result, FileFailure)]
        marked = [result for result in results if not isinstance(result, FileFailure)]
        standings = Counter(result.score.standing for result in marked)
        further = sum(result.needs_review and result.score.standing is not Standing.UNDECIDED for result in marked)
        for notice in (*graded.notices, *(message("cli.unreadable", file=f.file, why=f.message) for f in failures)):
            speaker.tell(notice, aside=True)
        speaker.tell(message("cli.standings", marked=len(marked), **{str(each): standings[each] for each in Standing}))
        if further:
            speaker.tell(message("cli.further_review", count=further))
        speaker.tell(message("cli.graded", failed=len(failures), absent=len(graded.group.absent), out=str(out)))
        speaker.tell(graded.copying.summary)
        if failures:
            raise typer.Exit(Status.FILE_PROBLEM)


def init(
    file: Annotated[Path | None, typer.Argument(help=helped("course_file"), show_default=False)] = None,
    course: CourseOption = None,
    language: LanguageOption = None,
) -> None:
    from grader.config.choosing import require_course
    from grader.config.course_file import course_file_template
    from grader.config.settings import COURSE_FILE
    from reference.catalogue import DEFAULT_COURSE, load_course

    with speaking(language) as speaker:
        path = file / COURSE_FILE if file and file.is_dir() else file or Path(COURSE_FILE)
        if path.exists():
            raise InputError(message("cli.would_overwrite", path=str(path)))
        template = course_file_template(load_course(require_course(course or DEFAULT_COURSE)), speaker.language)
        save(path, template.encode(), speaker)
