"""Finding the one student on a roster whom a title page, a file name or a folder name denotes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache
from itertools import takewhile

from grader.identity.roster.spelling import Likeness, folded, likeness, sound, starts
from grader.identity.roster.words import Word, words_of
from grader.results import Identity

_SURNAME_ENDING = re.compile(r".{3,}(?:[oe]va?|sk(?:i|aia))")
_BEFORE_A_GENITIVE = re.compile(r"студент(?:а|ки)|обучающегося|работа|записка|отчет|проект|от|для|у")
_COUNTED = re.compile(r"курса?|группы|го")


class _Support(Enum):
    """What the words beside a surname say about the first name and the patronymic."""

    CONFIRMS = auto()
    SILENT = auto()
    CONTRADICTS = auto()


@dataclass(frozen=True)
class _Name:
    surname: tuple[str, ...]
    """Several words for a double surname, or for «Студент 01»."""
    given: tuple[Word, ...]


@dataclass(frozen=True)
class _Mention:
    student: Identity
    positions: frozenset[int]
    likeness: Likeness
    support: _Support


def match_student(roster: Iterable[Identity], *texts: str) -> Identity | None:
    """The one student whom the texts name. None when none or several fit, or the texts name different students."""
    students = [student for student in roster if student.student]
    by_text = [[m for student in students for m in _mentions(student, words)] for words in map(words_of, texts)]
    mentions = [mention for in_text in by_text for mention in in_text]
    confirmed = {mention.student for mention in mentions if mention.support is _Support.CONFIRMS}
    ruled_out = {mention.student for mention in mentions if mention.support is _Support.CONTRADICTS} - confirmed
    candidates = [found for in_text in by_text for found in _candidates_by_place(in_text)]
    fitting = set.intersection(*candidates) - ruled_out if candidates else set()
    if len(fitting) > 1:
        fitting = _in_named_group(fitting, texts)
    return fitting.pop() if len(fitting) == 1 else None


def _candidates_by_place(mentions: Sequence[_Mention]) -> Iterable[set[Identity]]:
    """For each name in a text, the students who explain the most of its words, and with the closest spelling."""
    possible = [mention for mention in mentions if mention.support is not _Support.CONTRADICTS]
    places: dict[frozenset[int], set[Identity]] = {}
    for mention in possible:
        if not any(_outweighs(other, mention) for other in mentions):
            places.setdefault(mention.positions, set()).add(mention.student)
    return places.values()


def _outweighs(other: _Mention, mention: _Mention) -> bool:
    if other.positions == mention.positions:
        return other.likeness > mention.likeness
    return other.positions > mention.positions


def _in_named_group(namesakes: set[Identity], texts: Sequence[str]) -> set[Identity]:
    def spelled(text: str) -> str:
        return f" {' '.join(word.text if word.text.isdigit() else sound(word.text) for word in words_of(text))} "

    if not all(student.group for student in namesakes):
        return namesakes
    return {student for student in namesakes if any(spelled(student.group or "") in spelled(text) for text in texts)}


@lru_cache(maxsize=4096)
def _name(listed: str) -> _Name:
    """A listed name split into surname and given names.

    The surname is first, unless initials or endings say otherwise.
    """
    parts = [words for part in re.split(r"[\s.]+", listed) if (words := words_of(part))]
    words = [word for part in parts for word in part]
    if len(parts) < 2 or any(word.text.isdigit() for word in words):
        return _Name(tuple(word.text for word in words), ())
    first, last = parts[0][0], parts[-1][-1]
    by_patronymic = len(parts) == 3 and parts[1][0].is_patronymic and not last.is_patronymic
    by_ending = _SURNAME_ENDING.fullmatch(sound(last.text)) and not _SURNAME_ENDING.fullmatch(sound(first.text))
    surname = parts.pop(-1 if (first.is_initial and not last.is_initial) or by_patronymic or by_ending else 0)
    given = [single for part in parts for word in part for single in _single_initials(word)]
    return _Name(tuple(word.text for word in surname), tuple(given))


def _single_initials(word: Word) -> list[Word]:
    return [replace(word, text=letter, before_number=False) for letter in word.text] if word.may_be_initials else [word]


def _mentions(student: Identity, words: Sequence[Word]) -> Iterator[_Mention]:
    name = _name(student.student or "")
    for start in range(len(words) - len(name.surname) + 1 if name.surname else 0):
        end = start + len(name.surname)
        fit = min(likeness(word.text, listed) for word, listed in zip(words[start:end], name.surname, strict=True))
        if not fit or words[start].phrase != words[end - 1].phrase:
            continue
        if words[end - 1].text.isdigit() and end < len(words) and _COUNTED.fullmatch(folded(words[end].text)):
            continue
        # After «работа», «Первова» is Первов as well as Первова.
        if fit is Likeness.GENITIVE and start and _BEFORE_A_GENITIVE.fullmatch(folded(words[start - 1].text)):
            fit = Likeness.SAME
        support, positions = _support(name, words, start, end)
        yield _Mention(student, frozenset((*range(start, end), *positions)), fit, support)


def _support(name: _Name, words: Sequence[Word], start: int, end: int) -> tuple[_Support, Sequence[int]]:
    """Whether the words on either side of the surname fit the given names, and the positions of those that do."""
    surname = words[start]

    def could_be_a_name(position: int) -> bool:
        word = words[position]
        if word.phrase != surname.phrase or word.is_about_the_work:
            return False
        is_prose = word.text.islower() and not surname.text.islower()
        is_listed = any(_agrees(single, listed) for single in _single_initials(word)[:1] for listed in name.given)
        return is_listed or not (is_prose or word.may_be_group_prefix)

    after = list(takewhile(could_be_a_name, range(end, min(end + 2, len(words)))))
    before = list(takewhile(could_be_a_name, range(start - 1, max(start - 3, -1), -1)))[::-1]
    sides = [_one_name(name, words, after, keep=0), _one_name(name, words, before, keep=-1)]
    sides = [side for side in sides if side and name.given]
    for side in sides:
        written = [single for position in side for single in _single_initials(words[position])]
        if all(map(_agrees, written, name.given)):
            return _Support.CONFIRMS, side
    return _Support.CONTRADICTS if sides else _Support.SILENT, ()


def _one_name(name: _Name, words: Sequence[Word], positions: list[int], keep: int) -> list[int]:
    """Both positions if they can be a first name and a patronymic; otherwise only the one next to the surname."""
    if len(positions) < 2:
        return positions
    first, second = (words[position] for position in positions)
    is_listed = any(_agrees(second, listed) for listed in name.given[1:2])
    belong_together = not first.may_be_initials and (second.is_initial or second.is_patronymic or is_listed)
    return positions if belong_together else [positions[keep]]


def _agrees(written: Word, listed: Word) -> bool:
    if written.is_initial:
        return starts(written.text, listed.text)
    if listed.is_initial:
        return starts(listed.text, written.text)
    return bool(likeness(written.text, listed.text))
