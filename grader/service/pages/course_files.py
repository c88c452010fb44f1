"""Taking in an instructor's course file with its tables. It is read and solved in a child process."""

from collections.abc import Sequence
from functools import partial

from django.contrib import messages

from grader.config.settings import Settings
from grader.pipeline.uploads import Upload
from grader.results import FileFailure
from grader.service.isolated.course_files import course_from
from grader.service.isolated.pool import shared_pool
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext
from grader.wording.input_error import InputError
from grader.wording.messages import Joined, Message, message, say
from submissions.errors import UnreadableFileError

MOST_WARNINGS = 10


def read_course(uploads: Sequence[Upload]) -> tuple[Settings, Sequence[Message]]:
    """The settings, and what solving the variants found. Raises InputError."""
    try:
        outcome = shared_pool().call(partial(course_from, uploads))
    except UnreadableFileError as error:
        raise RefusalError("course_unread", why=FileFailure.of("", error).message) from error
    if isinstance(outcome, Message):
        raise InputError(outcome)
    return outcome


def require_course(settings: Settings, name: str) -> None:
    if str(settings.course) != name:
        raise RefusalError("other_course", course=name)


def warn_of(context: RequestContext, problems: Sequence[Message]) -> None:
    """A variant with no design stops nothing, since it may never be dealt."""
    if problems:
        listed = Joined(tuple(problems[:MOST_WARNINGS]), "\n")
        warning = message("service.done.course_problems", count=len(problems), problems=listed)
        messages.warning(context.request, say(warning, context.language))
