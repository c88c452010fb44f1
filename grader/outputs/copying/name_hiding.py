"""Blanking out people's names in any text, however they are declined or disguised."""

import re
from collections.abc import Iterable, Sequence
from pathlib import PurePosixPath

from grader.copying.authorship import surnames_in
from grader.copying.profile import Profile
from grader.identity.naming import from_path
from grader.identity.roster.spelling import sound
from grader.results import Identity
from submissions.traces.letters import fold

BLANK = "█"
SHORTEST_NAME = 2
LONGEST_ENDING = 3
_WORD = re.compile(r"[^\W\d_]+")
_ENDING = re.compile("(?:ий|ая|ой|[аяйь])$")
_CASE_ENDING = re.compile("|[аяуюеиыйь]|[оеиы][йм]|[ое]го|[ое]му|ая|ую")
_INITIALS = r"[А-ЯЁA-Z]\. ?(?:[А-ЯЁA-Z]\.)?"
_ANYONE = re.compile(
    r"\b[А-ЯЁ][а-яё-]+ [А-ЯЁ]\. ?[А-ЯЁ]\.|\b[А-ЯЁ]\. ?[А-ЯЁ]\. ?[А-ЯЁ][а-яё-]+|(?i:студент\w*|student)[ _]\d+"
    r"|[\w.+-]{1,64}@[\w-]+\.[\w.]+|\b[А-ЯЁ][а-яё]+(?:ович|евич|овна|евна|ична)\w*"
)
_LONE_INITIALS = re.compile(rf"(?<={BLANK} ){_INITIALS}|\b{_INITIALS}(?= ?{BLANK})")


class NameHider:
    def __init__(self, notes: Sequence[Profile], roster: Iterable[Identity] = ()) -> None:
        people = [*roster, *(person for note in notes for person in (note.identity, from_path(note.file)))]
        names = {name for person in people for name in (person.student, *person.team) if name}
        names.update(surname for note in notes for surname in surnames_in(note.file))
        names.update(author for note in notes for author in note.traces.authors)
        words = {word for name in names for word in _WORD.findall(name) if len(word) >= SHORTEST_NAME}
        self._stems = {_ENDING.sub("", fold(word)) for word in words} | set(map(fold, words))
        self._sounds = {sound(word) for word in words if len(word) > LONGEST_ENDING}
        self._whole = {PurePosixPath(note.file).name for note in notes} | {p.group for p in people if p.group}

    def hide(self, text: str) -> str:
        """The text with names, groups and file names replaced by BLANK. Every character keeps its offset."""
        text = _WORD.sub(lambda word: _blank(word) if self._is_name(word[0]) else word[0], _ANYONE.sub(_blank, text))
        text = re.sub(r"[\w.-]*\w", lambda piece: _blank(piece) if piece[0] in self._whole else piece[0], text)
        return _LONE_INITIALS.sub(_blank, text)

    def _is_name(self, word: str) -> bool:
        folded = fold(word)
        if not word[0].isupper() and len(word) <= 2 * SHORTEST_NAME:
            return False
        cuts = range(max(len(folded) - LONGEST_ENDING, SHORTEST_NAME), len(folded) + 1)
        is_declined = any(folded[:cut] in self._stems and _CASE_ENDING.fullmatch(folded[cut:]) for cut in cuts)
        return is_declined or (word[0].isupper() and sound(word) in self._sounds)


def _blank(match: re.Match[str]) -> str:
    return BLANK * len(match[0])
