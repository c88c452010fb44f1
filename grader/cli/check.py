"""`grader check` and `grader audit`: one note."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.console import Speaker, Status, print_json, speaking
from grader.cli.options import (
    ConfigOption,
    CourseOption,
    JsonOption,
    LanguageOption,
    RosterOption,
    TaskOption,
    VariantOption,
    helped,
)
from grader.wording.messages import message

if TYPE_CHECKING:
    from grader.results import Audit, FileFailure, Identity

MarkedOption = Annotated[Path | None, typer.Option("--marked", help=helped("marked"), show_default=False)]


def check(
    note: Annotated[list[Path], typer.Argument(help=helped("note"), show_default=False)],
    task: TaskOption = None,
    variant: VariantOption = None,
    hints: Annotated[bool, typer.Option("--hints", help=helped("hints"))] = False,
    explain: Annotated[bool, typer.Option("--explain", help=helped("explain"))] = False,
    report: Annotated[Path | None, typer.Option("--report", help=helped("report"), show_default=False)] = None,
    marked: MarkedOption = None,
    as_json: JsonOption = False,
    roster: RosterOption = None,
    course: CourseOption = None,
    config: ConfigOption = None,
    language: LanguageOption = None,
) -> None:
    from grader.config.choosing import require_variant, settings_from
    from grader.pipeline.isolation.guard import Guard
    from grader.pipeline.named_files import find_parts
    from grader.results import FileFailure, Identity

    with speaking(language) as speaker:
        settings = settings_from(course, config, language, note[0])
        speaker.language = settings.language
        sources = find_parts(note)
        if isinstance(sources, FileFailure):
            raise _refusal(sources, speaker, as_json)
        with closing(Guard(sources)) as guard:
            from grader.outputs.json_output import note_json
            from grader.pipeline.note import check_sources

            require_variant(settings.course, task, variant)
            told, students = Identity(task=task, variant=variant), _students(roster)
            with _refusing(sources[0].name, speaker, as_json), guard.metered():
                result = check_sources(sources, settings, students, told, guard.read)
            if isinstance(result, FileFailure):
                raise _refusal(result, speaker, as_json)
            if as_json:
                print_json(note_json(result, settings.language, hints=hints))
            else:
                from rich.console import Console

                from grader.outputs.terminal import show_result

                show_result(Console(), result, settings, hints=hints, explain=explain)
            if report or marked:
                from grader.cli.saving import Saver

                Saver(sources, guard, speaker).save_check(result, settings, report, marked, hints=hints)


def audit(
    note: Annotated[Path, typer.Argument(help=helped("any_note"), show_default=False)],
    marked: MarkedOption = None,
    as_json: JsonOption = False,
    language: LanguageOption = None,
) -> None:
    from grader.pipeline.isolation.guard import Guard
    from submissions.sources import Source

    source = Source(note.name, note)
    with speaking(language) as speaker, closing(Guard([source])) as guard:
        from grader.audit import audit as audit_note
        from grader.config.settings import Tolerances
        from submissions.statements import read_statements

        show = _audit_display(speaker, as_json)
        with _refusing(note.name, speaker, as_json), guard.metered():
            document = guard.read(source)
            found = audit_note(document, read_statements(document), Tolerances().result)
        show(found)
        if marked:
            from grader.cli.saving import Saver

            Saver([source], guard, speaker).save_audit(found, marked)


def _audit_display(speaker: Speaker, as_json: bool) -> "Callable[[Audit], None]":
    """Made before the audit, so that it is imported while a PDF is being read."""
    if as_json:
        from grader.outputs.json_output import audit_json

        return lambda found: print_json(audit_json(found, speaker.language))
    from rich.console import Console

    from grader.outputs.terminal import show_audit

    return partial(show_audit, Console(), language=speaker.language)


def _students(roster: Path | None) -> "Sequence[Identity]":
    if roster is None:
        return ()
    from grader.identity.roster import read_roster

    return read_roster(roster)


@contextmanager
def _refusing(file: str, speaker: Speaker, as_json: bool) -> Iterator[None]:
    from submissions.errors import UnreadableFileError

    try:
        yield
    except UnreadableFileError as error:
        from grader.results import FileFailure

        raise _refusal(FileFailure.of(file, error), speaker, as_json) from error


def _refusal(failure: "FileFailure", speaker: Speaker, as_json: bool) -> typer.Exit:
    from grader.outputs.json_output import note_json

    if as_json:
        print_json(note_json(failure, speaker.language))
    return speaker.fail(message("cli.unreadable", file=failure.file, why=failure.message), Status.FILE_PROBLEM)
