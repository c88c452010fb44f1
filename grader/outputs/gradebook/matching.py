"""Matches the rows of an earlier gradebook to those of the new one. An ambiguous row is left unmatched."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache

from grader.outputs.gradebook.entries import Entry

JOINT = "t"
"""Starts the fingerprint of a team's report, whose rows only the names tell apart."""

Keys = Callable[[Entry], Iterable[Hashable]]
Agree = Callable[[Entry, Entry], bool]


@lru_cache(maxsize=16384)
def _words(name: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W_]+", name.casefold().replace("ё", "е")))


def _same_name(first: str, second: str) -> bool:
    """Whether one is the other in another order, with initials, or without the patronymic."""
    shorter, longer = sorted((_words(first), _words(second)), key=len)
    shared = Counter(shorter) & Counter(longer)
    rest = list((Counter(longer) - shared).elements())
    for word in (Counter(shorter) - shared).elements():
        partner = next((other for other in rest if word.isalpha() and (word == other[0] or other == word[0])), None)
        if partner is None:
            return False
        rest.remove(partner)
    return any(len(word) > 1 for word in shared)


def _groups_agree(old: Entry, new: Entry) -> bool:
    return not (old.group and new.group) or "".join(_words(old.group)) == "".join(_words(new.group))


def _names_agree(old: Entry, new: Entry) -> bool:
    return not (old.student and new.student) or _same_name(old.student, new.student)


def _same_student(old: Entry, new: Entry) -> bool:
    return _groups_agree(old, new) and _same_name(old.student, new.student)


def _both(first: Hashable, second: Hashable) -> list[Hashable]:
    return [(first, second)] if first and second else []


_EVIDENCE: tuple[tuple[Keys, Agree], ...] = (
    (lambda row: _both(row.file, _words(row.student)), _groups_agree),
    # The name was corrected in the sheet, or is now read differently.
    (lambda row: _both(row.file, row.fingerprint), lambda old, new: not new.fingerprint.startswith(JOINT)),
    (lambda row: _both(_words(row.student), row.fingerprint), lambda old, new: True),
    (lambda row: _both(_words(row.student), True), _groups_agree),
    # An unnamed note under a new file name.
    (lambda row: _both(row.fingerprint, True), _names_agree),
    (lambda row: _both(row.file, True), _names_agree),
    (lambda row: [word for word in _words(row.student) if len(word) > 1], _same_student),
)
"""Strongest first: the keys that two rows must share, and what else must hold of them."""


def match_rows(earlier: Sequence[Entry], current: Sequence[Entry]) -> dict[int, int]:
    """For the index of a current row, the index of its earlier one.

    Rows with nothing typed take part too: a row that is accounted for cannot receive a namesake's entry.
    """
    matches: dict[int, int] = {}
    for keys, agree in _EVIDENCE:
        waiting = defaultdict(list)
        for index, row in enumerate(current):
            for key in () if index in matches else keys(row):
                waiting[key].append(index)
        taken = set(matches.values())
        pairs = {
            (new, old)
            for old, entry in enumerate(earlier)
            if old not in taken
            for key in keys(entry)
            for new in waiting.get(key, ())
            if agree(entry, current[new])
        }
        news, olds = Counter(new for new, _ in pairs), Counter(old for _, old in pairs)
        matches |= {new: old for new, old in pairs if news[new] == olds[old] == 1}
    return matches
