"""Taking in an instructor's course file with its tables. It is read and solved in a child process."""

from collections.abc import Sequence
from functools import partial

from django.contrib import messages

from grader.input_error import InputError
from grader.messages import Joined, Message, message, say
from grader.results import FileFailure
from grader.service.refusal import RefusalError
from grader.service.visit import Visit
from grader.service.work.isolation import isolation
from grader.service.work.reading import Upload, course_from
from grader.settings import Settings
from submissions.errors import UnreadableFileError

MOST_WARNINGS = 10


def read_course(uploads: Sequence[Upload]) -> tuple[Settings, Sequence[Message]]:
    """The settings, and what solving the variants found. Raises InputError."""
    try:
        outcome = isolation().call(partial(course_from, uploads))
    except UnreadableFileError as error:
        raise RefusalError("course_unread", why=FileFailure("", error.reason, error.detail).message) from error
    if isinstance(outcome, Message):
        raise InputError(outcome)
    return outcome


def require_course(settings: Settings, name: str) -> None:
    if str(settings.course) != name:
        raise RefusalError("other_course", course=name)


def warn_of(visit: Visit, problems: Sequence[Message]) -> None:
    """A variant with no design stops nothing, since it may never be dealt."""
    if problems:
        listed = Joined(tuple(problems[:MOST_WARNINGS]), "\n")
        warning = message("service.done.course_problems", count=len(problems), problems=listed)
        messages.warning(visit.request, say(warning, visit.language))
