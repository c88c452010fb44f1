"""`grader solve`: reference solutions."""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.console import print_json, save, speaking
from grader.cli.options import (
    ConfigOption,
    CourseOption,
    JsonOption,
    LanguageOption,
    TaskOption,
    VariantOption,
    helped,
)

ANSWERS = "answers.xlsx"


def solve(
    task: TaskOption = None,
    variant: VariantOption = None,
    every: Annotated[bool, typer.Option("--all", help=helped("all"))] = False,
    options: Annotated[list[str] | None, typer.Option("--with", help=helped("with"), show_default=False)] = None,
    given: Annotated[list[str] | None, typer.Option("--given", help=helped("given"), show_default=False)] = None,
    out: Annotated[Path | None, typer.Option("--out", "--docx", help=helped("solution"), show_default=False)] = None,
    as_json: JsonOption = False,
    course: CourseOption = None,
    config: ConfigOption = None,
    language: LanguageOption = None,
) -> None:
    from grader.config.choosing import settings_from
    from grader.outputs.json_output import solution_json
    from grader.pipeline.solving import solve_variants

    with speaking(language) as speaker:
        settings = settings_from(course, config, language)
        speaker.language = settings.language
        solutions = solve_variants(settings, task, variant, options or [], given or [], every=every)

        if every and (out or not as_json):
            from grader.outputs.solutions.answers import answer_workbook

            save(_file(out or Path(ANSWERS), ANSWERS), answer_workbook(solutions, speaker.language), speaker)
        if not every and out:
            from grader.outputs.solutions.docx import solution_docx

            name_parts = map(str, filter(None, ("solution", task, variant)))
            save(_file(out, "-".join(name_parts) + ".docx"), solution_docx(solutions[0], speaker.language), speaker)
        if as_json:
            listed = [solution_json(solution, speaker.language) for solution in solutions]
            print_json(listed if every else listed[0])
        elif not every:
            from rich.console import Console

            from grader.outputs.solutions.terminal import show_solution

            show_solution(Console(), solutions[0], speaker.language)


def _file(out: Path, usual_name: str) -> Path:
    return out / usual_name if out.is_dir() or not out.suffix else out
