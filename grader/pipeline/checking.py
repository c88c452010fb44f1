"""The jobs that a child process does on one note: checking it, and making its profile for the search for copying."""

from collections.abc import Sequence

from grader.binding.corrections import Corrections
from grader.config.settings import Settings
from grader.copying.profile import Profile, profile_of
from grader.identity.claims import identity_from_name
from grader.pipeline.note import NOBODY, read_and_check
from grader.pipeline.originals import originals_of
from grader.results import Checked, FileFailure, Identity
from submissions.errors import UnreadableFileError
from submissions.formats import read_document
from submissions.sources import Source
from submissions.statements import read_statements

Parts = tuple[Source, ...]
"""The files of one note."""


def check_and_profile(
    sources: Sequence[Source],
    settings: Settings,
    roster: Sequence[Identity] = (),
    told: Identity = NOBODY,
    corrections: Corrections | None = None,
    *,
    is_compared: bool = True,
) -> tuple[Checked, Profile | None]:
    """The result and the profile, from one reading. There is no profile if it is not wanted or cannot be made."""
    checked = read_and_check(sources, settings, roster, told, corrections)
    if isinstance(checked, FileFailure):
        return checked, None
    result, document, note = checked
    if not is_compared:
        return result, None
    try:
        return result, profile_of(result.file, document, note, originals_of(result, sources).values(), result)
    except Exception:  # The student keeps the mark, and the instructor is told that the note was not compared.
        return result, None


def profile_source(source: Source, settings: Settings | None) -> Profile | FileFailure:
    """The profile of a file that gets no mark, such as a handout. With no settings, no course is used."""
    try:
        data = source.read()
        if settings is None:
            document = read_document(data)
            return profile_of(source.name, document, read_statements(document), [data])
    except UnreadableFileError as error:
        return FileFailure.of(source.name, error)
    checked = read_and_check([source], settings)
    if isinstance(checked, FileFailure):
        return checked
    return profile_of(source.name, checked[1], checked[2], [data], checked[0])


def failure_of(sources: Sequence[Source], error: UnreadableFileError, roster: Sequence[Identity] = ()) -> FileFailure:
    """The result of a note whose job crashed or ran out of time or memory."""
    return FileFailure.of(sources[0].name, error, identity_from_name(sources[0].name, roster))
