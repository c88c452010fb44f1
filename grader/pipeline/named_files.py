"""The files of one note, from the paths that a user names."""

from collections.abc import Sequence
from pathlib import Path

from grader.config.settings import COURSE_FILE
from grader.results import FileFailure
from grader.wording.input_error import InputError
from grader.wording.messages import message
from submissions.errors import Reason, UnreadableFileError
from submissions.sources import Source, find_sources, with_distinct_names


def find_parts(paths: Sequence[Path]) -> list[Source] | FileFailure:
    """Several files, a folder or an archive are the parts of one note. Raises InputError if they are too many."""
    sources = []
    for path in paths:
        try:
            found = [source for source in find_sources(path) if source.name != COURSE_FILE]
        except UnreadableFileError as error:
            return FileFailure.of(path.name, error)
        if not found:
            return FileFailure(path.name, Reason.EMPTY)
        sources += found
    if len(sources) > 1:
        from grader.pipeline.bundling.bundles import MOST_PARTS

        if len(sources) > MOST_PARTS:
            raise InputError(message("cli.too_many_parts", count=len(sources)))
    return with_distinct_names(sources)
