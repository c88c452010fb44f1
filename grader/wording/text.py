"""Text on its way to a user: cleared of control characters, and with its symbols' subscripts found."""

import re
from collections.abc import Iterator

from grader.wording.messages import Sayable, message, say
from reference.words import Language

# Controls, marks that reverse the direction of writing, halves of undecodable file names, and what XML forbids.
_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ue000-\uf8ff\ufffe\uffff]+"
)
# A symbol has at most two letters before its subscript, which keeps file names such as `note_01.docx` whole.
_SUBSCRIPTED = re.compile(r"((?<![^\W\d])(?:[^\W\d_]{1,2}|HRC)|[\]'*])_(−?[^\W_]{1,8})(?!\w|\.[a-z]{2,4}\b)")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def shortened(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1].rstrip() + "…"


def split_subscripts(text: str) -> Iterator[tuple[str, bool]]:
    """The pieces of a sentence with symbols such as `K_HV` in it, each with whether it is lowered."""
    start = 0
    for match in _SUBSCRIPTED.finditer(text):
        yield text[start : match.end(1)], False
        yield match[2], True
        start = match.end()
    if text[start:]:
        yield text[start:], False


class Voice:
    """Says things in one language. Calling it says an entry of its own catalogue."""

    def __init__(self, language: Language, catalogue: str) -> None:
        self.language, self.catalogue = language, catalogue

    def __call__(self, key: str, /, **values: Sayable) -> str:
        return self.say(message(f"{self.catalogue}.{key}", **values))

    def say(self, what: Sayable | None) -> str:
        return "" if what is None else printable(say(what, self.language))
