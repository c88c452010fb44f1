"""Shared passages and typos that the rest of the group does not have."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np
from rapidfuzz.distance import OSA, Prefix

from grader.copying.evidence.numbers import SAME_RESULTS
from grader.copying.findings import Evidence, Kind, Match
from grader.copying.population import FEWEST_RESULTS, Pairing, Population
from grader.copying.profile import SHORTEST_TYPO
from grader.copying.prose import SHINGLE_WORDS
from grader.copying.rarity import unseen_source
from grader.copying.text_spans import TextSpan
from grader.copying.tokens import Tokens, among, token, tokens
from grader.wording.messages import message
from grader.wording.text import shortened
from submissions.statements.linear import plain

SHORTEST_RUN = SHINGLE_WORDS + 2
"""In shingles. One or two changed words in a stock sentence make a shorter run."""
WITNESSES_PER_SHARER, MOST_SHARERS = 8, 4
"""Text stays rare while at most one witness in eight has it, and at most four."""
FEWEST_WITNESSES = 4
"""Under a course, whose manual everyone quotes, fewer notes cannot tell its wording from a student's own."""
ONE_WORD = 0.2
"""Each word by which a passage is longer than the shortest."""
MUCH_TEXT = 1.5
FEWEST_WORDS, OWN_TEXT_SHARE, WHOLE_TEXT_SHARE = 100, 0.3, 0.1
"""Much text: this many words, and these shares of the shorter note's uncommon text and of all its text."""
WHOLE_WORK_WORDS, WHOLE_WORK_SHARE = 500, 0.9
LONGEST_QUOTE = 160
PREFIX_LETTERS, ENDING_LETTERS = 3, 3
FEWEST_RIGHT_SPELLERS = 3
ONE_TYPO = 2.5
TYPO_IN_RARE_TEXT = 0.5
"""It may be the typo of a source that both took the passage from."""
HEAVIEST_TYPOS = 4.5

Words = Sequence[tuple[str, TextSpan]]


def _most_sharers(pairing: Pairing) -> int:
    return min(pairing.witness_count // WITNESSES_PER_SHARER, MOST_SHARERS)


def _uncommon_length(pairing: Pairing, note: int) -> int:
    holders = pairing.population.shingles.holders(pairing.population.own_text[note])
    return int((holders <= 2 + len(pairing.further_copies) + _most_sharers(pairing)).sum())


def _rare(pairing: Pairing, shared: Tokens, holders: Tokens, holdings: Sequence[Tokens]) -> tuple[Tokens, Tokens]:
    """The shared tokens that few witnesses have, and how many have each."""
    sharers = holders - 2
    for member in pairing.further_copies if len(shared) else ():
        sharers -= among(shared, holdings[member])
    is_rare = sharers <= _most_sharers(pairing)
    return shared[is_rare], sharers[is_rare]


def _rare_shingles(pairing: Pairing) -> tuple[Tokens, Tokens]:
    population = pairing.population
    a, b = population.own_text[pairing.first], population.own_text[pairing.second]
    shared = a[among(a, b)]
    return _rare(pairing, shared, population.shingles.holders(shared), population.own_text)


def _runs(shingles: Tokens, rare: Tokens) -> list[tuple[int, int]]:
    edges = np.flatnonzero(np.diff(among(shingles, rare), prepend=False, append=False)).tolist()
    return [(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True) if end - start >= SHORTEST_RUN]


def _spans(words: Words, start: int, end: int) -> tuple[TextSpan, ...]:
    spans = (span for _, span in words[start : end + SHINGLE_WORDS - 1])
    by_passage = (list(same) for _, same in groupby(spans, lambda span: span.passage))
    return tuple(TextSpan(same[0].passage, same[0].start, same[-1].end) for same in by_passage)


def passages(pairing: Pairing) -> Evidence | None:
    a, b, population = pairing.a, pairing.b, pairing.population
    if a.decisions and b.decisions and pairing.witness_count < FEWEST_WITNESSES:
        return None
    rare, sharers = _rare_shingles(pairing)
    runs = _runs(a.shingles, rare) if len(rare) >= SHORTEST_RUN else []
    if not runs:
        return None
    covered = np.unique(np.concatenate([a.shingles[start:end] for start, end in runs]))
    own = min(_uncommon_length(pairing, note) for note in (pairing.first, pairing.second))
    whole = min(len(a.shingles), len(b.shingles))
    shared = sum(end - start for start, end in runs)
    is_much = len(covered) >= max(FEWEST_WORDS, OWN_TEXT_SHARE * own) and shared >= WHOLE_TEXT_SHARE * whole
    rarity = unseen_source(pairing.witness_count, int(np.median(sharers[among(rare, covered)])))
    length = len(covered) - (SHORTEST_RUN - 1) * len({int(a.shingles[start]) for start, _ in runs})
    weight = MUCH_TEXT + rarity if is_much else min(ONE_WORD * max(length, 1), rarity)
    is_whole_work = _is_whole_work(pairing, shared)
    weight += SAME_RESULTS * is_whole_work
    text, words_a, words_b, matches = a.passages(), a.words(), b.words(), []
    for start, end in sorted(runs, key=lambda run: run[0] - run[1]):
        run, in_a = a.shingles[start:end], _spans(words_a, start, end)
        in_b = tuple(span for found in _runs(b.shingles, np.sort(run)) for span in _spans(words_b, *found))
        quote = shortened(" … ".join(plain(text[s.passage][s.start : s.end]) for s in in_a[:4]), LONGEST_QUOTE)
        others = int(population.shingles.holders(run).min()) - 2
        matches.append(Match(message("copying.match.passage", quote=quote), others, in_a, in_b))
    summary = message("copying.found.passages", count=len(runs), percent=round(100 * len(covered) / own))
    others = min(match.others for match in matches)
    return Evidence(Kind.PASSAGES, weight, summary, others, tuple(matches), links=is_whole_work, worth_a_look=is_much)


def _is_whole_work(pairing: Pairing, shared: int) -> bool:
    """True if neither note has many results and nearly all their text is shared. It weighs as equal results do."""
    longest = max(len(pairing.a.shingles), len(pairing.b.shingles))
    has_results = any(len(note.calculations.results) >= FEWEST_RESULTS for note in (pairing.a, pairing.b))
    return not has_results and shared >= max(WHOLE_WORK_WORDS, WHOLE_WORK_SHARE * longest)


def typos(pairing: Pairing) -> Evidence | None:
    """A rare word, in the same place of both notes, that is one keystroke from a word of the group."""
    population = pairing.population
    a, b = population.rare_words[pairing.first], population.rare_words[pairing.second]
    shared = a[among(a, b)]
    rare, sharers = _rare(pairing, shared, population.words.holders(shared), population.rare_words)
    if not len(rare):
        return None
    sharing = dict(zip(rare.tolist(), sharers.tolist(), strict=True))
    words_a, words_b = pairing.a.words(), pairing.b.words()
    places_b = {context: position for position in range(len(words_b)) for context in _contexts(words_b, position)}
    rare_text, weight, matches = _runs(pairing.a.shingles, _rare_shingles(pairing)[0]), 0.0, {}
    for position, (word, span) in enumerate(words_a):
        if len(word) < SHORTEST_TYPO or word in matches or token(word) not in sharing:
            continue
        twin = next((places_b[context] for context in _contexts(words_a, position) if context in places_b), None)
        holders = int(population.words.holders(np.array([token(word)]))[0])
        if twin is not None and (meant := _intended_word(words_a, position, holders, population)):
            in_rare_text = any(start <= position < end + SHINGLE_WORDS - 1 for start, end in rare_text)
            rarity = unseen_source(pairing.witness_count, sharing[token(word)])
            weight += min(TYPO_IN_RARE_TEXT if in_rare_text else ONE_TYPO, rarity)
            what = message("copying.match.typo", word=word, meant=meant)
            matches[word] = Match(what, holders - 2, (span,), (words_b[twin][1],))
    if not matches:
        return None
    summary, others = message("copying.found.typos", count=len(matches)), min(m.others for m in matches.values())
    return Evidence(Kind.TYPOS, min(weight, HEAVIEST_TYPOS), summary, others, tuple(matches.values()))


def _contexts(words: Words, position: int) -> list[tuple[str, int, str]]:
    sides = (side for side in (-1, 1) if 0 <= position + side < len(words))
    return [(words[position][0], side, words[position + side][0]) for side in sides]


def _differ_in_the_root(word: str, other: str) -> bool:
    """Another prefix or another ending makes another Russian word, not a typo."""
    longest = max(len(word), len(other)) - len("ся") * word.endswith(("ся", "сь"))
    return PREFIX_LETTERS <= Prefix.similarity(word, other) < longest - ENDING_LETTERS


def _intended_word(words: Words, position: int, holders: int, population: Population) -> str | None:
    """The word that this is a typo of, or None.

    Others must write it beside the same neighbour, or a rare real word would pass for a typo.
    """
    word = words[position][0]
    usual = {
        w for _, side, beside in _contexts(words, position) for w in population.neighbours.get((-side, beside), ())
    }
    near = sorted(other for other in usual if OSA.distance(word, other) == 1 and _differ_in_the_root(word, other))
    spellers = population.words.holders(tokens(near))
    return near[spellers.argmax()] if near and spellers.max() >= max(FEWEST_RIGHT_SPELLERS, 2 * holders) else None
