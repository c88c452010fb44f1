"""`grader moodle`: a graded folder as the files that Moodle takes back."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.console import Speaker, save, speaking
from grader.cli.options import ConfigOption, LanguageOption, help_language
from grader.wording.input_error import InputError
from grader.wording.messages import Joined, Message, message, wording

FOLDER = "moodle"
WORKSHEET = "worksheet-filled.csv"
FEEDBACK = "feedback.zip"
GRADEBOOK_IMPORT = "gradebook-import.csv"


def _helped(key: str) -> str:
    return wording(f"moodle.help.{key}", help_language())


HELP = _helped("command")


def moodle(
    graded: Annotated[Path, typer.Argument(help=_helped("graded"), show_default=False)],
    worksheet: Annotated[Path, typer.Option("--worksheet", help=_helped("worksheet"), show_default=False)],
    out: Annotated[Path | None, typer.Option("--out", help=_helped("out"), show_default=False)] = None,
    config: ConfigOption = None,
    language: LanguageOption = None,
) -> None:
    from grader.config.choosing import settings_from
    from grader.outputs.moodle import feedback_zip, fill_worksheet, gradebook_csv, read_worksheet
    from grader.outputs.moodle.grade_decisions import decide_grades
    from grader.outputs.moodle.graded import read_graded

    with speaking(language) as speaker:
        speaker.language = settings_from(None, config, language, graded).language
        sheet = read_worksheet(_read(worksheet), str(worksheet))
        back = decide_grades(read_graded(graded), sheet, speaker.language)
        if not back.feedback:
            _list(speaker, "moodle.unmatched.heading", back.unmatched)
            raise InputError(message("moodle.folder.nothing_matches", path=str(graded), file=str(worksheet)))

        filled = fill_worksheet(sheet, back.feedback)
        notices = [*back.notices, *filled.notices]
        files: dict[str, bytes | None] = {WORKSHEET: filled.data, FEEDBACK: None, GRADEBOOK_IMPORT: None}
        if any(item.files for item in back.feedback):
            files[FEEDBACK] = feedback_zip(back.feedback)
        try:
            imported = gradebook_csv(sheet, back.feedback)
            files[GRADEBOOK_IMPORT] = imported.data
            notices += imported.notices
        except InputError as error:
            notices.append(error.message)
        _write({(out or graded / FOLDER) / name: data for name, data in files.items()}, worksheet, speaker)

        _list(speaker, "moodle.returned.heading", back.returned)
        _list(speaker, "moodle.held.heading", back.held)
        _list(speaker, "moodle.unmatched.heading", back.unmatched)
        for notice in notices:
            speaker.tell(notice)
        counts = {"graded": len(filled.graded), "held": len(back.held), "unmatched": len(back.unmatched)}
        speaker.tell(message("moodle.done", rows=len(sheet.participants), returned=len(back.returned), **counts))
        if back.outdated:
            speaker.tell(message("moodle.withheld.outdated", names=Joined(back.outdated), path=str(graded)))


def _read(worksheet: Path) -> bytes:
    try:
        return worksheet.read_bytes()
    except OSError as error:
        raise InputError(message("moodle.worksheet.unreadable", file=str(worksheet))) from error


def _write(files: dict[Path, bytes | None], worksheet: Path, speaker: Speaker) -> None:
    if clash := next((path for path in files if path.exists() and path.samefile(worksheet)), None):
        raise InputError(message("moodle.worksheet.in_the_way", file=str(clash)))
    for path, data in files.items():
        if data is None:
            # One left from an earlier run would be uploaded as current.
            path.unlink(missing_ok=True)
        else:
            save(path, data, speaker)


def _list(speaker: Speaker, heading: str, lines: Sequence[Message]) -> None:
    for line in (message(heading), *lines) if lines else ():
        speaker.tell(line)
