"""`grader check` and `grader audit`: one note."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.console import Speaker, Status, print_json, save, speaking
from grader.cli.options import (
    ConfigOption,
    CourseOption,
    JsonOption,
    LanguageOption,
    RosterOption,
    TaskOption,
    VariantOption,
    helped,
    require_variant,
    settings_from,
)
from grader.input_error import InputError
from grader.messages import message

if TYPE_CHECKING:
    from grader.results import FileFailure
    from submissions.sources import Source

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
    from grader.check import check_sources
    from grader.group.publishing import originals_of
    from grader.json_output import note_json
    from grader.results import FileFailure, Identity
    from grader.roster import read_roster

    with speaking(language) as speaker:
        settings = settings_from(course, config, language, note[0])
        speaker.language = settings.language
        require_variant(settings.course, task, variant)
        sources = _sources(note, speaker, as_json)
        told = Identity(task=task, variant=variant)
        result = check_sources(sources, settings, read_roster(roster) if roster else (), told)
        if isinstance(result, FileFailure):
            raise _refusal(result, speaker, as_json)
        if as_json:
            print_json(note_json(result, settings.language, hints=hints))
        else:
            from rich.console import Console

            from grader.terminal import show_result

            show_result(Console(), result, settings, hints=hints, explain=explain)
        originals = originals_of(result, sources) if report or marked else {}
        own_files = tuple(source.path for source in sources)
        if report:
            from grader.reports import render_report

            save(
                report,
                render_report(result, settings, originals=originals, hints=hints).encode(),
                speaker,
                keeping=own_files,
            )
        for part, original in originals.items() if marked else ():
            from grader.markup import mark_up

            assert marked
            _save_copy(
                partial(mark_up, original, result, settings, part=part, hints=hints), marked, part, own_files, speaker
            )


def audit(
    note: Annotated[Path, typer.Argument(help=helped("any_note"), show_default=False)],
    marked: MarkedOption = None,
    as_json: JsonOption = False,
    language: LanguageOption = None,
) -> None:
    from grader.audit import audit as audit_note
    from grader.json_output import audit_json
    from grader.results import FileFailure
    from grader.settings import Tolerances
    from submissions.errors import UnreadableFileError
    from submissions.formats import read_document
    from submissions.sources import Source
    from submissions.statements import read_statements

    with speaking(language) as speaker:
        try:
            original = Source(note.name, note).read()
            document = read_document(original)
        except UnreadableFileError as error:
            raise _refusal(FileFailure(note.name, error.reason, error.detail), speaker, as_json) from error
        found = audit_note(document, read_statements(document), Tolerances().result)
        if as_json:
            print_json(audit_json(found, speaker.language))
        else:
            from rich.console import Console

            from grader.terminal import show_audit

            show_audit(Console(), found, speaker.language)
        if marked:
            from grader.markup import mark_up_audit

            _save_copy(partial(mark_up_audit, original, found, speaker.language), marked, "", (note,), speaker)


def _sources(paths: list[Path], speaker: Speaker, as_json: bool) -> "list[Source]":
    """Several files, a folder or an archive are the parts of one note."""
    from grader.group.bundles import MOST_PARTS
    from grader.results import FileFailure
    from grader.settings import COURSE_FILE
    from submissions.errors import Reason, UnreadableFileError
    from submissions.sources import find_sources, with_distinct_names

    sources = []
    for path in paths:
        try:
            found = [source for source in find_sources(path) if source.name != COURSE_FILE]
            if not found:
                raise UnreadableFileError(Reason.EMPTY)
        except UnreadableFileError as error:
            raise _refusal(FileFailure(path.name, error.reason, error.detail), speaker, as_json) from error
        sources += found
    if len(sources) > MOST_PARTS:
        raise InputError(message("cli.too_many_parts", count=len(sources)))
    return with_distinct_names(sources)


def _refusal(failure: "FileFailure", speaker: Speaker, as_json: bool) -> typer.Exit:
    from grader.json_output import note_json

    if as_json:
        print_json(note_json(failure, speaker.language))
    return speaker.fail(message("cli.unreadable", file=failure.file, why=failure.message), Status.FILE_PROBLEM)


def _save_copy(
    make: Callable[[], tuple[bytes, str] | None], target: Path, part: str, originals: tuple[Path, ...], speaker: Speaker
) -> None:
    from submissions.errors import UnreadableFileError

    try:
        copy = make()
    except UnreadableFileError:
        copy = None
    if copy is None:
        speaker.tell(message("cli.no_copy"), aside=True)
        return
    stem = f"{target.stem} - {Path(part).stem}" if part else target.stem
    save(target.with_name(stem + copy[1]), copy[0], speaker, keeping=originals)
