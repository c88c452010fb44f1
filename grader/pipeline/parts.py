"""Reading the files of one note, and joining them into one document in the course's order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from grader.binding.facts import first_guess, spoken_options, words_for
from grader.binding.matching import match_statements
from grader.binding.scope import sections_worked
from grader.binding.survey import survey
from grader.config.settings import Settings
from grader.identity.claims import identity_from_name
from grader.results import FileFailure, Identity
from grader.standing.wheel_drawing import split_drawing
from reference.catalogue import load_course
from reference.model.course import Course
from submissions.document import Document
from submissions.errors import UnreadableFileError
from submissions.joining import join_documents
from submissions.sources import Source
from submissions.statements import read_statements


@dataclass(frozen=True)
class JoinedParts:
    file: str
    """The name that the note goes by: the first in the alphabet, and a drawing's only if there is no other."""
    parts: tuple[str, ...]
    """The names of the files that were read, in order. Empty for a note in one file."""
    document: Document
    failures: tuple[FileFailure, ...]


def read_parts(
    sources: Sequence[Source], settings: Settings, roster: Sequence[Identity], read: Callable[[Source], Document]
) -> JoinedParts | FileFailure:
    """The first file's failure if none can be read."""
    documents, failures = {}, []
    for source in sources:
        try:
            documents[source.name] = read(source)
        except UnreadableFileError as error:
            failures.append(FileFailure.of(source.name, error, identity_from_name(source.name, roster)))
    if not documents:
        return failures[0]
    if len(sources) == 1:
        return JoinedParts(sources[0].name, (), documents[sources[0].name], ())
    course = load_course(settings.course)
    texts = {name: split_drawing(part, course)[0] for name, part in documents.items()}
    drawings = {name for name, part in documents.items() if part.blocks and not texts[name].blocks}
    file = min((source.name for source in sources), key=lambda name: (name in drawings, name))
    parts = tuple(sorted(documents, key=lambda name: _opening_section(texts[name], course, settings)))
    return JoinedParts(file, parts, join_documents({name: documents[name] for name in parts}), tuple(failures))


def _opening_section(document: Document, course: Course, settings: Settings) -> int:
    """The index of the first section that the part works through, or -1 if none, as on a title page."""
    note = read_statements(document)
    facts = first_guess(course, spoken_options(note, course), {})
    words = words_for(course, settings, facts)
    worked = sections_worked(match_statements(survey(note, course, words), words), course, facts)
    return [section.id for section in course.sections].index(worked[0]) if worked else -1
