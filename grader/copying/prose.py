"""A note's own words, normalised: without its title page, printouts, contents and list of sources."""

import re
from collections.abc import Sequence
from itertools import pairwise

from grader.copying.text_spans import TextSpan
from grader.copying.tokens import Tokens, tokens
from submissions.statements.linear import END, MARKS, SUB, SUP
from submissions.statements.model import Note
from submissions.traces.letters import fold

SHINGLE_WORDS = 5
LONGEST_TITLE_PAGE = 60
LONGEST_TITLE_LINE = 200
LONGEST_PRINTOUT_GAP = 6
"""This many plain lines between two lines of a printout belong to it."""
LONGEST_SOURCE_LIST = 40

_SCRIPT = re.compile(f"[{SUB}{SUP}][^{MARKS}]*{END}|_[^\\W_]+")
_WORD = re.compile(r"[^\W\d_]{3,}")
_ONE_ALPHABET = re.compile("[а-я]+|[a-zа-я]{5,}")
_PRINTOUT = re.compile(r"[─-╿]|(?:\. ?){5}|…{3}|[-=*]{12}|\|.*\|.*\|")
_TITLE_WORDS = re.compile(
    r"выполнил|проверил|принял|студент|руководител|преподавател|кафедр|университет|институт|факультет|министерств"
    r"|групп[аы]|вариант|разработал"
)
_SOURCES = re.compile(r"\W*\d*\W*(?:список\s+(?:\w+\s+){0,2}(?:литератур|источник)\w*|литература|библиограф[\w ]+)\W*")


def title_length(note: Note) -> int:
    """How many passages the title page takes: up to its last typical line before any running text or calculation."""
    first_calculation = next((s.passage.index for s in note.statements if s.substitutions), LONGEST_TITLE_PAGE)
    length = 0
    for passage in note.passages[: min(first_calculation, LONGEST_TITLE_PAGE)]:
        if len(passage.text) > LONGEST_TITLE_LINE:
            break
        if _TITLE_WORDS.search(passage.prose):
            length = passage.index + 1
    return length


def stock_passages(note: Note) -> frozenset[int]:
    """The indexes of the passages that are not compared: the title page, printouts, contents and sources."""
    stock = set(range(title_length(note)))
    printed = [p.index for p in note.passages if "=" not in p.text.strip("= ") and _PRINTOUT.search(p.text)]
    stock.update(printed)
    for first, second in pairwise(printed):
        if second - first <= LONGEST_PRINTOUT_GAP + 1:
            stock.update(range(first, second))
    heading = next((p.index for p in reversed(note.passages) if _SOURCES.fullmatch(p.prose[:80])), None)
    if heading is not None:
        for passage in note.passages[heading + 1 : heading + LONGEST_SOURCE_LIST]:
            if passage.heading or "=" in passage.text:
                break
            stock.add(passage.index)
    return frozenset(stock)


def words_of(passages: Sequence[str], stock: frozenset[int]) -> list[tuple[str, TextSpan]]:
    """The words outside `stock`. Numbers, symbols and short words, which vary by variant or format, are left out."""
    words = []
    for index, text in enumerate(passages):
        if index not in stock:
            bare = fold(_SCRIPT.sub(lambda match: " " * len(match[0]), text))
            found = (match for match in _WORD.finditer(bare) if _ONE_ALPHABET.fullmatch(match[0]))
            words += [(match[0], TextSpan(index, *match.span())) for match in found]
    return words


def shingles_of(words: Sequence[str]) -> Tokens:
    """One token for the run of words that starts at each word."""
    return tokens(" ".join(words[start : start + SHINGLE_WORDS]) for start in range(len(words) - SHINGLE_WORDS + 1))
