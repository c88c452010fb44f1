"""The group's list: the one that the instructor names, or those that lie among the notes."""

import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path, PurePosixPath

from grader.identity.roster import read_roster
from grader.pipeline.bundling.file_kinds import is_roster
from grader.pipeline.isolation.pool import Pool
from grader.results import FileFailure, Identity
from grader.wording.input_error import InputError
from grader.wording.messages import Message, message
from submissions.errors import UnreadableFileError
from submissions.sources import Source


def find_roster(found: Sequence[Source], named: Path | None, pool: Pool) -> tuple[tuple[Identity, ...], list[Message]]:
    """The students, and a notice on each roster among the notes that was used or skipped."""
    if named:
        return read_roster(named), []
    students: list[Identity] = []
    notices = []
    for source in filter(is_roster, found):
        # Whoever hands in a note can hand in a workbook that takes all the memory there is.
        try:
            listed = pool.call(partial(_students_or_why_not, source))
        except UnreadableFileError as error:
            listed = FileFailure.of(source.name, error).message
        if isinstance(listed, Message):
            notices.append(message("cli.roster_skipped", file=source.name, why=listed))
        else:
            students += listed
            notices.append(message("cli.roster_used", file=source.name))
    return tuple(students), notices


def _students_or_why_not(source: Source) -> tuple[Identity, ...] | Message:
    try:
        return _read_roster(source)
    except InputError as error:
        return error.message


def _read_roster(source: Source) -> tuple[Identity, ...]:
    if not source.members:
        return read_roster(source.path)
    with tempfile.TemporaryDirectory() as folder:
        unpacked = Path(folder, "roster" + PurePosixPath(source.name).suffix)
        unpacked.write_bytes(source.read())
        return read_roster(unpacked)
