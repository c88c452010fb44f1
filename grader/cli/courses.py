"""`grader courses`: listing the courses, and showing, verifying or exporting one."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from grader.cli.console import Speaker, Status, print_json, save, speaking
from grader.cli.options import JsonOption, LanguageOption, help_language
from grader.wording.input_error import InputError
from grader.wording.messages import message, wording
from reference.words import Language

if TYPE_CHECKING:
    from grader.config.course_file.verifying import Verification
    from reference.model.course import Course

WORKBOOK = "tables.xlsx"


def _helped(key: str) -> str:
    return wording(f"courses.help.{key}", help_language())


app = typer.Typer(help=_helped("courses"))
CourseArgument = Annotated[str | None, typer.Argument(help=_helped("course"), show_default=False)]


@app.callback(invoke_without_command=True)
def listing(context: typer.Context, as_json: JsonOption = False, language: LanguageOption = None) -> None:
    if context.invoked_subcommand:
        return
    from reference.catalogue import course_names, load_course

    with speaking(language) as speaker:
        courses = [_described(load_course(name), speaker.language) for name in course_names()]
        if as_json:
            print_json(courses)
        else:
            _show_list(courses, speaker)


def _described(course: "Course", language: Language) -> dict[str, Any]:
    return {
        "name": course.name,
        "title": course.title[language],
        "steps": len(course.steps),
        "variants": len(course.dealt),
        "homeworks": [{"number": h.number, "title": h.title[language], "points": h.points} for h in course.homeworks],
    }


def _show_list(courses: list[dict[str, Any]], speaker: Speaker) -> None:
    keys = ("name", "steps", "variants", "title")
    own_data = wording("courses.list.own_data", speaker.language)
    rows = [[wording(f"courses.list.{key}", speaker.language) for key in keys]]
    rows += [[str(course[key] or own_data) for key in keys] for course in courses]
    widths = [max(len(row[index]) for row in rows) for index in range(len(keys))]
    for row in rows:
        speaker.tell("  ".join(map(str.ljust, row, widths)).rstrip())
    speaker.tell(message("courses.list.hint"), aside=True)


def _course(course: str | None, speaker: Speaker, language: Language | None) -> "Course":
    """A name means the shipped course, whatever course file lies about."""
    from grader.config.choosing import is_course_file, require_course, settings_from
    from reference.catalogue import load_course

    if course and not is_course_file(course):
        return load_course(require_course(course))
    settings = settings_from(course, None, language)
    speaker.language = settings.language
    return load_course(settings.course)


@app.command(help=_helped("show"))
def show(
    course: CourseArgument = None,
    every: Annotated[bool, typer.Option("--all", help=_helped("all"))] = False,
    out: Annotated[Path | None, typer.Option("--out", help=_helped("page"), show_default=False)] = None,
    language: LanguageOption = None,
) -> None:
    from grader.outputs.reference_page import reference_page
    from reference.catalogue import course_names, load_course

    with speaking(language) as speaker:
        if every and (course or not out):
            raise InputError(message("courses.list.all_needs_out"))
        for shown in map(load_course, course_names()) if every else [_course(course, speaker, language)]:
            page = reference_page(shown, speaker.language)
            if out:
                path = out / f"{shown.id}.md" if every or out.is_dir() else out
                save(path, page.encode(), speaker, keeping=(Path(course),) if course else ())
            else:
                speaker.tell(page.rstrip("\n"))


@app.command(help=_helped("verify"))
def verify(
    course: Annotated[str | None, typer.Argument(help=_helped("verified"), show_default=False)] = None,
    language: LanguageOption = None,
) -> None:
    from grader.config.choosing import is_course_file, require_course
    from grader.config.course_file import verifying
    from grader.config.course_file.bundle import bundle_at
    from grader.config.course_file.loading import read_course_file
    from grader.config.settings import COURSE_FILE
    from reference.catalogue import course_names

    with speaking(language) as speaker:
        course = course or (COURSE_FILE if Path(COURSE_FILE).is_file() else None)
        if course and is_course_file(course):
            verified = verifying.verify(read_course_file(bundle_at(Path(course))))
            speaker.language = language or verified.settings.language
            sound = [_report(course, verified, speaker)]
        else:
            names = [require_course(course)] if course else course_names()
            sound = [_report(name, verifying.verify_shipped(name), speaker) for name in names]
        if not all(sound):
            raise typer.Exit(Status.FILE_PROBLEM)


def _report(name: str, verified: "Verification", speaker: Speaker) -> bool:
    for told in (*verified.errors, *(message("courses.verify.remark", remark=remark) for remark in verified.remarks)):
        speaker.tell(told)
    summary = "courses.verify.unsound" if verified.errors else "courses.verify.sound"
    speaker.tell(message(summary, course=name, count=len(verified.errors), solved=verified.solved))
    return not verified.errors


@app.command(help=_helped("export"))
def export(
    course: CourseArgument = None,
    out: Annotated[Path, typer.Option("--out", help=_helped("workbook"))] = Path(WORKBOOK),
    language: LanguageOption = None,
) -> None:
    from grader.config.course_file.tables.export import tables_workbook

    with speaking(language) as speaker:
        path = out / WORKBOOK if out.is_dir() or not out.suffix else out
        # It may be the very workbook that the instructor has been editing.
        if path.exists():
            raise InputError(message("cli.would_overwrite", path=str(path)))
        exported = _course(course, speaker, language)
        save(path, tables_workbook(exported, speaker.language), speaker)
        speaker.tell(message("courses.export.hint", file=path.name), aside=True)
