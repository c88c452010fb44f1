"""Disguise in the letters themselves. Each threshold is above what careless typing and pasting leave."""

import re
from collections.abc import Iterator, Sequence

from submissions.document import Trick, Unseen
from submissions.statements.letters import fold_prose
from submissions.traces.model import LONGEST_SAMPLE, MOST_SAMPLES, Disguise

FEWEST_MIXED_WORDS = 8
FEWEST_SPLIT_WORDS = 5
FEWEST_UNSEEN_LETTERS = 30
SHORTEST_WORD = 5
"""Shorter mixtures are symbols with their subscripts, such as `Pэкв`."""

_GREEK_TWINS = str.maketrans("ΑΒΕΗΚΜΟΡΤΧΓΠοκρχ", "АВЕНКМОРТХГПокрх")
_WORD = re.compile(r"[^\W\d_]+")
_CYRILLIC_WORD = re.compile("[а-я]+")
# A stray first letter is a late switch of the keyboard, or a symbol that its subscript follows.
_FOREIGN_INSIDE = re.compile("[а-яёА-ЯЁ][aceopxykοκρχ]")
_ZERO_WIDTH = "\u200b\u200c\u200d\u2060\ufeff\u180e\u034f"
_SPLIT_WORD = re.compile(f"(?<![^\\W\\d_])[^\\W\\d_]{{1,40}}(?:[{_ZERO_WIDTH}]+[^\\W\\d_]{{1,40}})+")


def fold(text: str) -> str:
    """Lower case, `е` for `ё`, and Cyrillic for Latin and Greek look-alikes. Every character keeps its offset."""
    return fold_prose(text.translate(_GREEK_TWINS))


def is_mixed(word: str) -> bool:
    return len(word) >= SHORTEST_WORD and bool(_FOREIGN_INSIDE.search(word) and _CYRILLIC_WORD.fullmatch(fold(word)))


def mixed_alphabets(text: str) -> Iterator[Disguise]:
    mixed = [word for word in _WORD.findall(text) if is_mixed(word)]
    if len(set(mixed)) >= FEWEST_MIXED_WORDS:
        shown = (re.sub("[^а-яёА-ЯЁ]+", r"[\g<0>]", word) for word in dict.fromkeys(mixed))
        yield Disguise(Trick.MIXED_ALPHABETS, len(mixed), _samples(list(shown)))


def zero_width(text: str) -> Iterator[Disguise]:
    """A disguise if enough words are split by zero-width characters. Needs raw text: the readers drop them."""
    split = [word for word in _SPLIT_WORD.findall(text) if len(word) > SHORTEST_WORD]
    if len(set(split)) >= FEWEST_SPLIT_WORDS:
        yield Disguise(Trick.ZERO_WIDTH, len(split), _samples([re.sub(f"[{_ZERO_WIDTH}]+", "[]", w) for w in split]))


def unseen_text(unseen: Sequence[Unseen]) -> Iterator[Disguise]:
    for trick in dict.fromkeys(item.trick for item in unseen):
        texts = [item.text for item in unseen if item.trick is trick]
        letters = sum(character.isalpha() for text in texts for character in text)
        if letters >= FEWEST_UNSEEN_LETTERS:
            yield Disguise(trick, letters, _samples(sorted(texts, key=len, reverse=True)))


def _samples(texts: Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(" ".join(text.split())[:LONGEST_SAMPLE] for text in texts))[:MOST_SAMPLES]
