"""The API's functions. Each runs the same pipeline as its command, and raises InputError where that prints an error."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import fields
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Literal

from grader.api.results import CheckedNote, GradedGroup, SolvedVariant
from grader.config.choosing import require_variant, settings_from
from grader.config.settings import Settings
from grader.identity.roster import read_roster
from grader.outputs.json_output import Json, dumps, note_json, solution_json
from grader.outputs.results_file import load_results
from grader.pipeline.group.comparing import Search
from grader.pipeline.group.grading import grade
from grader.pipeline.isolation.pool import Pool
from grader.pipeline.named_files import find_parts
from grader.pipeline.note import check_sources
from grader.pipeline.solving import solve_variants
from grader.results import FileFailure, Identity
from grader.wording.input_error import InputError
from grader.wording.messages import message, say
from reference.words import Language
from submissions.errors import Reason, UnreadableFileError

AnyPath = str | PathLike[str]
LanguageCode = Literal["ru", "en"]


def check_note(
    note: AnyPath,
    *more_parts: AnyPath,
    course: AnyPath | None = None,
    task: int | None = None,
    variant: int | None = None,
    roster: AnyPath | None = None,
    hints: bool = False,
    language: LanguageCode | None = None,
) -> CheckedNote:
    """Checks one note: a file, several files, a folder or a ZIP. With `hints`, no right value is given away."""
    settings = _settings(course, language, Path(note))
    require_variant(settings.course, task, variant)
    students = read_roster(Path(roster)) if roster else ()
    sources = find_parts([Path(part) for part in (note, *more_parts)])
    if isinstance(sources, FileFailure):
        raise _unreadable(sources)
    with _naming_unreadable(sources[0].name), Pool(1) as pool:
        # In a child process, so that the limits of time and memory are the note's and not the caller's.
        result = pool.call(partial(check_sources, sources, settings, students, Identity(task=task, variant=variant)))
    if isinstance(result, FileFailure):
        raise _unreadable(result)
    plain = _plain(note_json(result, settings.language, hints=hints))
    return CheckedNote(**{own.name: plain[own.name] for own in fields(CheckedNote) if own.name != "json"}, json=plain)


def grade_folder(
    notes: AnyPath,
    out: AnyPath,
    *,
    course: AnyPath | None = None,
    roster: AnyPath | None = None,
    handouts: Sequence[AnyPath] = (),
    archives: Sequence[AnyPath] = (),
    jobs: int | None = None,
    language: LanguageCode | None = None,
) -> GradedGroup:
    """Grades a folder or a ZIP, and writes the gradebook, the reports and results.json into `out`.

    A note that cannot be read stops nothing: it gets a row with its `error`.
    """
    if jobs is not None and jobs < 1:
        raise ValueError(f"jobs must be at least 1, not {jobs}")
    root, settings = Path(notes), _settings(course, language, Path(notes))
    search = Search(_paths(handouts), _paths(archives))
    with _naming_unreadable(str(root)):
        if not root.exists():
            raise UnreadableFileError(Reason.NOT_FOUND)
        graded = grade(
            root, Path(out), settings, roster_file=Path(roster) if roster else None, jobs=jobs, search=search
        )
    return GradedGroup(load_results(Path(out)), tuple(say(notice, settings.language) for notice in graded.notices))


def read_results(out: AnyPath) -> GradedGroup:
    """The results in a folder that this release or an earlier one has graded into."""
    return GradedGroup(load_results(Path(out)))


def solve_variant(
    *,
    task: int | None = None,
    variant: int | None = None,
    course: AnyPath | None = None,
    options: Sequence[str] = (),
    given: Mapping[str, float | str] | None = None,
    language: LanguageCode | None = None,
) -> SolvedVariant:
    """Solves a variant. `given` replaces its data by step id, or stands for a variant of its own."""
    settings = _settings(course, language)
    data = [f"{name}={value}" for name, value in (given or {}).items()]
    (solution,) = solve_variants(settings, task, variant, [options] if isinstance(options, str) else options, data)
    plain = _plain(solution_json(solution, settings.language))
    labels = {step.id: {"title": step.title[settings.language], "unit": step.unit} for step in solution.steps}
    return SolvedVariant(plain["task"], plain["variant"], plain["values"], plain, labels)


def _settings(course: AnyPath | None, language: LanguageCode | None, near: Path | None = None) -> Settings:
    return settings_from(str(course) if course else None, None, Language(language) if language else None, near)


def _paths(paths: Sequence[AnyPath]) -> tuple[Path, ...]:
    """A lone path is not taken for a sequence of letters."""
    return (Path(paths),) if isinstance(paths, str | PathLike) else tuple(map(Path, paths))


def _plain(value: Json) -> Json:
    """As a program that reads the command's output sees it: with no enums and no tuples."""
    plain: Json = json.loads(dumps(value))
    return plain


@contextmanager
def _naming_unreadable(file: str) -> Iterator[None]:
    try:
        yield
    except UnreadableFileError as error:
        raise _unreadable(FileFailure.of(file, error)) from error


def _unreadable(failure: FileFailure) -> InputError:
    return InputError(message("cli.unreadable", file=failure.file, why=failure.message))
