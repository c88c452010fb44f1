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
from grader.wording.input_error import InputError
from grader.wording.messages import Message, message

if TYPE_CHECKING:
    from reference.model.course import Course, Variant
    from reference.model.rules import Values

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
    from grader.cli.data import given_data, option_facts, refusal, require_used
    from grader.outputs.json_output import solution_json
    from grader.wording.variant_names import variant_name
    from reference import solver
    from reference.catalogue import load_course

    with speaking(language) as speaker:
        settings = settings_from(course, config, language)
        speaker.language = settings.language
        require_variant(settings.course, task, variant)
        declared = load_course(settings.course)
        facts, data = option_facts(declared, options or []), given_data(declared, given or [])
        solutions = []
        for wanted in _variants(declared, task, variant, every, data):
            try:
                solutions.append(solver.solve(declared, wanted, facts))
                if not every:
                    require_used(solutions[-1], data)
            except solver.InadmissibleError as error:
                raise InputError(refusal(error)) from error
            except solver.ImpossibleDataError as error:
                what, why = declared.steps[error.test.on].title, Message(error.test.text, error.numbers)
                raise InputError(message("marking.impossible", what=what, why=why)) from error
            except solver.NoDesignError as error:
                name = variant_name(wanted.task if declared.has_tasks else None, wanted.number or None)
                raise InputError(message("cli.no_design", variant=name)) from error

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


def _variants(course: "Course", task: int | None, number: int | None, every: bool, data: "Values") -> "list[Variant]":
    """Those asked for, with the user's data in place of theirs. Data alone make a variant of their own."""
    from reference.model.course import Variant

    if data and not every and (task, number) == (None, None):
        return [Variant(0, 0, data)]
    if not every and (number is None or (task is None and course.has_tasks)):
        raise InputError(message("cli.which_variant" if course.has_tasks else "cli.which_number"))
    asked = (v for v in course.variants if task in (None, v.task) and number in (None, v.number))
    return [Variant(v.task, v.number, {**v.data, **data}) for v in asked]
