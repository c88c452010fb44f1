"""`grader solve`: reference solutions."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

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
    require_variant,
    settings_from,
)
from grader.input_error import InputError
from grader.messages import Joined, message

if TYPE_CHECKING:
    from reference.course import Course

ANSWERS = "answers.xlsx"


def solve(
    task: TaskOption = None,
    variant: VariantOption = None,
    every: Annotated[bool, typer.Option("--all", help=helped("all"))] = False,
    options: Annotated[list[str] | None, typer.Option("--with", help=helped("with"), show_default=False)] = None,
    out: Annotated[Path | None, typer.Option("--out", "--docx", help=helped("solution"), show_default=False)] = None,
    as_json: JsonOption = False,
    course: CourseOption = None,
    config: ConfigOption = None,
    language: LanguageOption = None,
) -> None:
    from grader.json_output import solution_json
    from reference import solver
    from reference.catalogue import load_course

    with speaking(language) as speaker:
        settings = settings_from(course, config, language)
        speaker.language = settings.language
        if not every and (task is None or variant is None):
            raise InputError(message("cli.which_variant"))
        require_variant(settings.course, task, variant)
        declared = load_course(settings.course)
        facts = _facts(declared, options or [])
        solutions = []
        for wanted in (v for v in declared.variants if task in (None, v.task) and variant in (None, v.number)):
            try:
                solutions.append(solver.solve(declared, wanted, facts))
            except solver.NoDesignError as error:
                raise InputError(message("cli.no_design", task=wanted.task, variant=wanted.number)) from error

        if every and (out or not as_json):
            from grader.worked.answers import answer_workbook

            save(_file(out or Path(ANSWERS), ANSWERS), answer_workbook(solutions, speaker.language), speaker)
        if not every and out:
            from grader.worked.docx import solution_docx

            save(_file(out, f"solution-{task}-{variant}.docx"), solution_docx(solutions[0], speaker.language), speaker)
        if as_json:
            listed = [solution_json(solution, speaker.language) for solution in solutions]
            print_json(listed if every else listed[0])
        elif not every:
            from rich.console import Console

            from grader.worked.terminal import show_solution

            show_solution(Console(), solutions[0], speaker.language)


def _file(out: Path, usual_name: str) -> Path:
    return out / usual_name if out.is_dir() or not out.suffix else out


def _facts(course: "Course", options: list[str]) -> dict[str, str]:
    """Each option names one value of a fact that the tasks leave open, such as `spur`."""
    fixed = {name for variant in course.variants for name in variant.data}
    offered = {
        option: fact.id
        for fact in course.facts
        if fact.id not in fixed
        for option in fact.options
        if option in course.glossary
    }
    for option in options:
        if option not in offered:
            raise InputError(message("cli.no_such_option", option=option, options=Joined(tuple(offered))))
    return {offered[option]: option for option in options}
