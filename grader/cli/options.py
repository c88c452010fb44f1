"""The options that several commands share, and the settings that they add up to."""

import os
import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.wording.input_error import InputError
from grader.wording.messages import Joined, message, wording
from reference.words import Language

if TYPE_CHECKING:
    from grader.config.settings import Settings
    from grader.pipeline.group.comparing import Search
    from reference.model.edition import CourseId

LANGUAGE_VARIABLE = "GRADER_LANG"


def help_language() -> Language:
    """Help is built before the options are parsed, so it looks for the language itself."""
    asked = re.search(r"--lang[= ](\w+)", " ".join(sys.argv))
    name = asked[1] if asked else os.environ.get(LANGUAGE_VARIABLE, "")
    return Language.EN if name.lower() == Language.EN else Language.RU


def helped(key: str) -> str:
    return wording(f"cli.help.{key}", help_language())


CourseOption = Annotated[str | None, typer.Option("--course", help=helped("course"), show_default=False)]
ConfigOption = Annotated[Path | None, typer.Option("--config", help=helped("config"), show_default=False)]
LanguageOption = Annotated[
    Language | None,
    typer.Option("--lang", help=helped("lang"), envvar=LANGUAGE_VARIABLE, case_sensitive=False, show_default=False),
]
JsonOption = Annotated[bool, typer.Option("--json", help=helped("json"))]
TaskOption = Annotated[int | None, typer.Option("--task", help=helped("task"), show_default=False)]
VariantOption = Annotated[int | None, typer.Option("--variant", help=helped("variant"), show_default=False)]
RosterOption = Annotated[Path | None, typer.Option("--roster", help=helped("roster"), show_default=False)]
NotesArgument = Annotated[Path, typer.Argument(help=helped("notes"), show_default=False)]
JobsOption = Annotated[int | None, typer.Option("--jobs", min=1, help=helped("jobs"), show_default=False)]
HandoutOption = Annotated[list[Path] | None, typer.Option("--handout", help=helped("handout"), show_default=False)]
ArchiveOption = Annotated[list[Path] | None, typer.Option("--archive", help=helped("archive"), show_default=False)]
TeamOption = Annotated[list[str] | None, typer.Option("--team", help=helped("team"), show_default=False)]
HideNamesOption = Annotated[bool, typer.Option("--hide-names", help=helped("hide_names"))]


def search_from(
    handouts: list[Path] | None, archives: list[Path] | None, teams: list[str] | None, hide_names: bool
) -> "Search":
    from grader.pipeline.group.comparing import Search

    members = [tuple(filter(None, map(str.strip, re.split("[,;]", team)))) for team in teams or ()]
    if not all(members):
        raise InputError(message("cli.empty_team"))
    return Search(tuple(handouts or ()), tuple(archives or ()), tuple(members), hide_names)


def settings_from(
    course: str | None, config: Path | None, language: Language | None, near: Path | None = None
) -> "Settings":
    """The course file named, or the one beside the notes or in the current folder; options outrank it."""
    from grader.config.settings import COURSE_FILE, DEFAULTS

    if course and is_course_file(course) and not config:
        config, course = Path(course), None
    folders = [near if near.is_dir() else near.parent] if near else []
    config = config or next((path for folder in (*folders, Path()) if (path := folder / COURSE_FILE).is_file()), None)
    settings = DEFAULTS
    if config:
        from grader.config.course_file import load_settings

        settings = load_settings(config)
    # Naming the course that the file is for must not drop the file's tables.
    if course and course != str(settings.course):
        settings = replace(settings, course=require_course(course))
    return replace(settings, language=language or settings.language)


def is_course_file(course: str) -> bool:
    return course.lower().endswith((".toml", ".toml.txt", ".zip"))


def require_course(name: str) -> str:
    from reference.catalogue import course_names

    if name not in course_names():
        raise InputError(message("cli.no_such_course", course=name, courses=Joined(tuple(course_names()))))
    return name


def require_variant(course_name: "CourseId", task: int | None, variant: int | None) -> None:
    from reference.catalogue import load_course

    course = load_course(course_name)
    if (task, variant) != (None, None) and not any(
        task in (None, v.task) and variant in (None, v.number) for v in course.variants
    ):
        tasks, numbers = (max((getattr(v, key) for v in course.variants), default=0) for key in ("task", "number"))
        key = "cli.no_such_variant" if course.has_tasks else "cli.no_such_number"
        raise InputError(message(key, tasks=tasks, variants=numbers))
