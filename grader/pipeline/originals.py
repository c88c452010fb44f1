"""The files that a result was read from."""

from collections.abc import Sequence

from grader.results import Checked, FileFailure
from submissions.errors import UnreadableFileError
from submissions.sources import Source


def originals_of(result: Checked, sources: Sequence[Source]) -> dict[str, bytes]:
    """The files' bytes by `Place.part`, without files that only lie beside the note. Empty if one cannot be read."""
    if isinstance(result, FileFailure):
        return {}
    names = result.parts or (result.file,)
    try:
        return {source.name if result.parts else "": source.read() for source in sources if source.name in names}
    except UnreadableFileError:
        return {}
