"""The job that reads one note for comparing, alone or together with marking it."""

from collections.abc import Sequence

from grader.config.settings import Settings
from grader.copying.profile import Profile, profile_of
from grader.pipeline.group.bundles import Checked
from grader.pipeline.group.originals import originals_of
from grader.pipeline.note import read_and_check
from grader.results import FileFailure, Identity
from submissions.errors import UnreadableFileError
from submissions.formats import read_document
from submissions.sources import Source
from submissions.statements import read_statements


def check_and_profile(
    sources: Sequence[Source], settings: Settings, roster: Sequence[Identity] = ()
) -> tuple[Checked, Profile | None]:
    checked = read_and_check(sources, settings, roster)
    if isinstance(checked, FileFailure):
        return checked, None
    result, document, note = checked
    try:
        return result, profile_of(result.file, document, note, originals_of(result, sources).values(), result)
    except Exception:  # The student keeps the mark, and the run tells the instructor that the note was not compared.
        return result, None


def profile_source(source: Source, settings: Settings | None) -> Profile | FileFailure:
    """With no settings, no course is used."""
    try:
        data = source.read()
        if settings is None:
            document = read_document(data)
            return profile_of(source.name, document, read_statements(document), [data])
    except UnreadableFileError as error:
        return FileFailure(source.name, error.reason, error.detail)
    checked = read_and_check([source], settings)
    if isinstance(checked, FileFailure):
        return checked
    return profile_of(source.name, checked[1], checked[2], [data], checked[0])
