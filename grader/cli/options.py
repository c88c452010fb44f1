"""The options that several commands share."""

import os
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.wording.input_error import InputError
from grader.wording.messages import message, wording
from reference.words import Language

if TYPE_CHECKING:
    from grader.pipeline.group.comparing import Search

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
