"""`grader compare`: copying alone, with no course."""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.console import Status, print_json, speaking
from grader.cli.options import (
    ArchiveOption,
    HandoutOption,
    HideNamesOption,
    JobsOption,
    JsonOption,
    LanguageOption,
    NotesArgument,
    TeamOption,
    helped,
    search_from,
)
from grader.cli.progress import running_over
from grader.wording.messages import message


def compare(
    notes: NotesArgument,
    out: Annotated[Path | None, typer.Option("--out", help=helped("pages"), show_default=False)] = None,
    handout: HandoutOption = None,
    archive: ArchiveOption = None,
    team: TeamOption = None,
    hide_names: HideNamesOption = False,
    as_json: JsonOption = False,
    jobs: JobsOption = None,
    language: LanguageOption = None,
) -> None:
    from grader.outputs.copying import OVERVIEW
    from grader.outputs.json_output import copying_json
    from grader.pipeline.group import comparing

    with speaking(language) as speaker:
        search = search_from(handout, archive, team, hide_names)
        with running_over(notes, speaker) as show:
            compared = comparing.compare(notes, out, speaker.language, jobs=jobs, search=search, progress=show)
        failures = (message("cli.unreadable", file=failure.file, why=failure.message) for failure in compared.failures)
        for notice in (*compared.notices, *failures):
            speaker.tell(notice, aside=True)
        if as_json:
            print_json(copying_json(compared.copying, has_pages=out is not None))
        else:
            for line in compared.copying.lines():
                speaker.tell(line)
        if out:
            speaker.tell(message("cli.copying_pages", path=str(out / OVERVIEW)), aside=True)
        if compared.failures:
            raise typer.Exit(Status.FILE_PROBLEM)
