"""Two notes as rows of HTML, with corresponding passages level and the matches marked."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from html import escape
from itertools import groupby, pairwise

from grader.copying.findings import Kind, Pair
from grader.copying.text_spans import TextSpan
from grader.outputs.copying.explanations import SHOWN_BLANK
from grader.outputs.copying.name_hiding import BLANK
from grader.wording.text import printable
from submissions.statements.linear import END, FRAC, MARKS, MID, OPAQUE, ROOT, SUB, SUP
from submissions.traces.letters import fold

_FAINTEST_FIRST = (Kind.NUMBERS, Kind.PASSAGES, Kind.ROUNDINGS, Kind.CHOICES)
_TAGS = {
    SUB: ("<sub>", "", "</sub>"),
    SUP: ("<sup>", "", "</sup>"),
    FRAC: ('<span class="fraction"><span>', "</span><span>", "</span></span>"),
    ROOT: ("<sup>", '</sup>√<span class="radicand">', "</span>"),
}
_KEY_WORDS = 3
"""How many of a passage's last words identify it. A reworded sentence most often changes its opening verb."""
_NUMBER = re.compile(r"\d+[.,]?\d+")
_WORD = re.compile("[а-я]{4,}")


@dataclass(frozen=True)
class _Mark:
    spot: TextSpan
    kind: Kind
    label: str
    """The number of the match in the list of evidence."""


def side_by_side(pair: Pair, first: Sequence[str], second: Sequence[str]) -> list[tuple[list[str], list[str]]]:
    """Each row's passages of either note, as escaped markup."""
    marks: tuple[dict[int, list[_Mark]], ...] = (defaultdict(list), defaultdict(list))
    for number, evidence in enumerate(pair.evidence, 1):
        for count, match in enumerate(evidence.matches, 1):
            label = "" if evidence.kind is Kind.NUMBERS else f"{number}.{count}"
            for side, spots in zip(marks, (match.in_a, match.in_b), strict=True):
                for spot in filter(None, spots):
                    side[spot.passage].append(_Mark(spot, evidence.kind, label))

    def cell(side: int, start: int, end: int) -> list[str]:
        texts = (first, second)[side]
        return [_markup(texts[index], marks[side][index]) for index in range(start, end) if texts[index]]

    starts = [(0, 0), *_anchors(first, second), (len(first), len(second))]
    rows = [(cell(0, a, next_a), cell(1, b, next_b)) for (a, b), (next_a, next_b) in pairwise(starts)]
    return [row for row in rows if any(row)]


def _anchors(first: Sequence[str], second: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Pairs of indices of passages that correspond: by their words, or for a bare formula by its result."""

    def key(text: str) -> str:
        return " ".join(_WORD.findall(fold(text))[-_KEY_WORDS:]) or "".join(_NUMBER.findall(text)[-1:]).replace(
            ",", "."
        )

    keys = [
        [key(text) or f"{side} {index}" for index, text in enumerate(texts)]
        for side, texts in enumerate((first, second))
    ]
    for a, b, size in SequenceMatcher(None, keys[0], keys[1]).get_matching_blocks():
        yield from ((a + step, b + step) for step in range(size))


def _markup(text: str, marks: Sequence[_Mark]) -> str:
    kinds: list[Kind | None] = [None] * len(text)
    labels: dict[int, list[str]] = defaultdict(list)
    for mark in sorted(marks, key=lambda mark: (*_FAINTEST_FIRST, mark.kind).index(mark.kind)):
        start, end = mark.spot.start, min(mark.spot.end, len(text))
        kinds[start:end] = [mark.kind] * (end - start)
        labels[end - 1] += [mark.label] * bool(mark.label)
    pieces, open_tags = [], []
    for (kind, is_structure), run in groupby(range(len(text)), lambda at: (kinds[at], text[at] in MARKS)):
        offsets = list(run)
        piece = text[offsets[0] : offsets[-1] + 1]
        if not is_structure:
            shown = escape(printable(re.sub(f"{BLANK}+", SHOWN_BLANK, piece).replace(OPAQUE, "[…]")))
            pieces.append(f'<mark class="{kind}">{shown}</mark>' if kind else shown)
        for sign in piece if is_structure else "":
            if sign in _TAGS:
                open_tags.append(_TAGS[sign])
                pieces.append(_TAGS[sign][0])
            elif open_tags and sign in (MID, END):
                pieces.append(open_tags[-1][1] if sign == MID else open_tags.pop()[2])
        pieces += [f'<b class="label">{label}</b>' for offset in offsets for label in labels.get(offset, ())]
    return "".join([*pieces, *(tags[2] for tags in reversed(open_tags))])
