"""The group's list: the one that the instructor names, or those that lie among the notes."""

import tempfile
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from grader.input_error import InputError
from grader.messages import Message, message
from grader.moodle.paths import parse_submission_path
from grader.results import FileFailure, Identity
from grader.roster import looks_like_roster, read_roster
from submissions.errors import UnreadableFileError
from submissions.sources import Source


def is_roster(source: Source) -> bool:
    """Nothing that a student sent to Moodle is, whatever its name."""
    return looks_like_roster(source.name) and not parse_submission_path(source.name)


def find_roster(found: Sequence[Source], named: Path | None) -> tuple[tuple[Identity, ...], list[Message]]:
    if named:
        return read_roster(named), []
    students: list[Identity] = []
    notices = []
    for source in filter(is_roster, found):
        try:
            students += _read_roster(source)
            notices.append(message("cli.roster_used", file=source.name))
        except (InputError, UnreadableFileError) as error:
            why = error.message if isinstance(error, InputError) else FileFailure(source.name, error.reason).message
            notices.append(message("cli.roster_skipped", file=source.name, why=why))
    return tuple(students), notices


def _read_roster(source: Source) -> tuple[Identity, ...]:
    if not source.members:
        return read_roster(source.path)
    with tempfile.TemporaryDirectory() as folder:
        unpacked = Path(folder, "roster" + PurePosixPath(source.name).suffix)
        unpacked.write_bytes(source.read())
        return read_roster(unpacked)
