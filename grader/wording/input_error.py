"""The error for a file or value that the user gave and can correct."""

from grader.wording.messages import Message, say
from reference.words import Language


class InputError(Exception):
    """`message` names the file, the line or key, the value and the fix."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return say(self.message, Language.EN)
