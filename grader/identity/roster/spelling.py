"""Whether two words are the same name: across alphabets, grammatical cases and slips of the keyboard."""

import re
import unicodedata
from enum import IntEnum
from functools import lru_cache

from rapidfuzz.distance import OSA

SHORTEST_WITH_TYPO = 6
"""One letter turns a shorter name into another name."""


class Likeness(IntEnum):
    NONE = 0
    TYPO = 1
    GENITIVE = 2
    TRANSLITERATED = 3
    SAME = 4


_CYRILLIC = re.compile("[а-яё]", re.IGNORECASE)
_LOOK_ALIKES = str.maketrans("ABCEHKMOPTXYaceopxyëË", "АВСЕНКМОРТХУасеорхуёЁ")
_LATIN = str.maketrans(
    dict(zip("абвгдезийклмнопрстуфыэ", "abvgdezijklmnoprstufye", strict=True))
    | {"ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "yu", "я": "ya", "ъ": "", "ь": ""}
)
_SAME_SOUNDS = tuple(
    (re.compile(spellings), sound)
    for spellings, sound in (
        ("shch|sch|shh", "sh"),
        ("tch", "ch"),
        ("x", "ks"),
        ("kh", "h"),
        ("ts|tz|tc|cz", "c"),
        ("ph", "f"),
        ("w|ff$", "v"),
        ("[jy]", "i"),
        ("i+[eo]", "e"),
        (r"(.)\1+", r"\1"),
    )
)
"""Passports, GOST 7.79 and habit spell one Russian name in several ways, which these bring together."""
_GENITIVE_ENDINGS = (
    ("(?<=[оеиы][вн])а", "ой"),
    ("ая", "ой"),
    ("[иыо]й", "ого"),
    ("[йья]", "и"),
    ("[йь]", "я"),
    ("(?<=[гкхжчшщ])а", "и"),
    ("а", "ы"),
    ("(?<=пав)ел", "ла"),
    ("(?<=^л)ев", "ьва"),
    ("(?<=[бвгджзклмнпрстфхцчшщ])", "а"),
)


def is_cyrillic(word: str) -> bool:
    return bool(_CYRILLIC.search(word))


def as_cyrillic(word: str) -> str:
    """Latin letters read as the Cyrillic ones that they look like."""
    return word.translate(_LOOK_ALIKES)


def folded(word: str) -> str:
    """Lower case with `е` for `ё`; in a Cyrillic word, Latin look-alikes become Cyrillic."""
    return (as_cyrillic(word) if is_cyrillic(word) else word).lower().replace("ё", "е")


@lru_cache(maxsize=4096)
def sound(word: str) -> str:
    """A Latin key that is the same for a Russian name and its usual transliterations."""
    latin = unicodedata.normalize("NFKD", folded(word).translate(_LATIN))
    latin = "".join(letter for letter in latin if not unicodedata.combining(letter))
    for spellings, same in _SAME_SOUNDS:
        latin = spellings.sub(same, latin)
    return latin


@lru_cache(maxsize=4096)
def _genitives(word: str) -> frozenset[str]:
    forms = (re.subn(f"{ending}$", genitive, folded(word), count=1) for ending, genitive in _GENITIVE_ENDINGS)
    return frozenset(sound(form) for form, changed in forms if changed)


def likeness(written: str, listed: str) -> Likeness:
    """How well a word of a note fits a word of the roster. Numbers are the same or different, never alike."""
    if folded(written) == folded(listed):
        return Likeness.SAME
    if written.isdigit() or listed.isdigit():
        return Likeness.NONE
    one_alphabet = is_cyrillic(written) and is_cyrillic(listed)
    if not one_alphabet and sound(written) == sound(listed):
        return Likeness.TRANSLITERATED
    if sound(written) in _genitives(listed):
        return Likeness.GENITIVE
    first, second = (folded(written), folded(listed)) if one_alphabet else (sound(written), sound(listed))
    # «Первов» is not a mistyped «Первова», and «Ветров» is not a mistyped «Петров».
    other_name = first[:1] != second[:1] or first + "а" == second or first + "a" == second
    if other_name or min(len(first), len(second)) < SHORTEST_WITH_TYPO:
        return Likeness.NONE
    return Likeness.TYPO if OSA.distance(first, second) <= 1 else Likeness.NONE


def starts(initial: str, name: str) -> bool:
    """Whether the name, or another initial, begins with this initial."""
    if is_cyrillic(initial) == is_cyrillic(name):
        return folded(name).startswith(folded(initial)) or folded(initial).startswith(folded(name))
    if not is_cyrillic(initial) and folded(name).startswith(folded(as_cyrillic(initial))):
        return True
    spelled = (folded(word).translate(_LATIN) for word in (initial, name))
    return any(a.startswith(b) or b.startswith(a) for a, b in (spelled, (sound(initial), sound(name))) if a and b)
