"""Loading an uploaded course file and solving its variants."""

from collections.abc import Sequence

from grader.config.course_file import load_uploaded, verify_uploaded
from grader.config.settings import Settings
from grader.pipeline.uploads import Upload
from grader.wording.input_error import InputError
from grader.wording.messages import Message
from reference.model.edition import Edition


def course_from(uploads: Sequence[Upload]) -> tuple[Settings, Sequence[Message]] | Message:
    """The settings with the faults that solving finds, or why the files are refused."""
    try:
        settings = load_uploaded(uploads)
        return settings, verify_uploaded(uploads).errors if isinstance(settings.course, Edition) else ()
    except InputError as error:
        return error.message
