"""The files that a result was read from."""

from collections.abc import Sequence

from grader.results import FileFailure, NoteResult
from submissions.errors import UnreadableFileError
from submissions.sources import Source


def originals_of(result: NoteResult | FileFailure, sources: Sequence[Source]) -> dict[str, bytes]:
    """The files' bytes by `Place.part`."""
    if isinstance(result, FileFailure):
        return {}
    try:
        return {s.name if result.parts else "": s.read() for s in sources if not result.parts or s.name in result.parts}
    except UnreadableFileError:
        return {}
