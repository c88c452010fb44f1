"""Inverted indexes: how many notes hold each token, and which pairs are worth a closer look."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from grader.copying.decisions import USUAL
from grader.copying.profile import Profile
from grader.copying.tokens import Tokens, among, tokens

LONGEST_POSTING = 12
"""The holders of a commoner token are not paired with each other, which keeps the work linear."""
LONGEST_UNEXPLAINED_POSTING = 50
NEIGHBOURS = 3
"""How many of its closest notes each note is compared with, by each kind of token."""
LEAST_SCORE = 0.3
TEXT_SAMPLING = 4
SLICES = 8
RESULTS_IN_A_RUN = 3
_MIX = 1_000_003


class HolderCounts:
    """How many notes hold each token. Only tokens of two or more notes take room."""

    def __init__(self, holdings: Sequence[Tokens]) -> None:
        shared, counts = [], []
        for part in range(SLICES):
            sliced = [np.unique(held[held % SLICES == part]) for held in holdings]
            found, count = np.unique(np.concatenate([np.empty(0, np.int64), *sliced]), return_counts=True)
            shared.append(found[count > 1])
            counts.append(count[count > 1])
        order = np.argsort(np.concatenate(shared))
        self._tokens, self._counts = np.concatenate(shared)[order], np.concatenate(counts)[order]

    def holders(self, wanted: Tokens) -> Tokens:
        """How many notes hold each wanted token. A token that none holds also gives 1."""
        counts, known = np.ones(len(wanted), np.int64), among(wanted, self._tokens)
        counts[known] = self._counts[np.searchsorted(self._tokens, wanted[known])]
        return counts


def candidate_pairs(profiles: Sequence[Profile]) -> set[tuple[int, int]]:
    """The pairs that share enough to be weighed, as positions in `profiles`, the lower first."""
    return {
        *_closest([_result_runs(profile.calculations.results) for profile in profiles], join_crowds=True),
        *_closest([p.shingles[p.shingles % TEXT_SAMPLING == 0] for p in profiles]),
        *_closest([profile.vocabulary for profile in profiles]),
        *_closest([tokens(_accidents(profile)) for profile in profiles]),
        *_sources_of_unexplained_numbers(profiles),
    }


def _result_runs(results: Tokens) -> Tokens:
    runs = results
    for shift in range(1, RESULTS_IN_A_RUN):
        runs = runs[:-1] * _MIX + results[shift:]
    return runs


def _sources_of_unexplained_numbers(profiles: Sequence[Profile]) -> Iterator[tuple[int, int]]:
    """Pairs each note with those whose correct calculations hold two or more of its unexplained numbers."""
    unexplained = np.unique(
        np.array([number.token for p in profiles for number in p.calculations.unexplained], np.int64)
    )
    holders = defaultdict(list)
    for position, profile in enumerate(profiles):
        for number in profile.calculations.correct[among(profile.calculations.correct, unexplained)].tolist():
            holders[number].append(position)
    for position, profile in enumerate(profiles):
        postings = (holders[number.token] for number in profile.calculations.unexplained)
        votes = Counter(note for posting in postings if len(posting) <= LONGEST_UNEXPLAINED_POSTING for note in posting)
        fitting = (note for note, count in votes.most_common(LONGEST_POSTING) if count > 1 and note != position)
        yield from ((min(position, note), max(position, note)) for note in fitting)


def _accidents(profile: Profile) -> Iterator[object]:
    yield from (wrong.key for wrong in profile.calculations.wrong_values)
    yield from (*profile.traces.pictures, *profile.traces.authors, *sorted(profile.traces.sessions)[:LONGEST_POSTING])
    if decisions := profile.decisions:
        unusual = [d for d in (*decisions.choices.values(), *decisions.roundings.values()) if d.prior < 1]
        yield from ((decisions.data, decision.step, decision.value) for decision in unusual)
        # Work that was redone for another variant keeps the choices that do not depend on the data.
        portable = [(d.step, d.value) for d in decisions.choices.values() if d.outcome == d.value != USUAL]
        yield from (portable[:skipped] + portable[skipped + 1 :] for skipped in range(len(portable)))


def _closest(holdings: Sequence[Tokens], *, join_crowds: bool = False) -> Iterator[tuple[int, int]]:
    """Pairs each note with those that share the most rare tokens with it.

    With `join_crowds`, a common token also counts, between its first holder and each other one.
    """
    distinct = [np.unique(held) for held in holdings]
    held = np.concatenate([np.empty(0, np.int64), *distinct])
    order = np.argsort(held, kind="stable")
    notes = np.repeat(np.arange(len(distinct)), [len(own) for own in distinct])[order]
    _, starts, sizes = np.unique(held[order], return_index=True, return_counts=True)
    codes, scores = [np.empty(0, np.int64)], [np.empty(0)]

    def add(firsts: Tokens, seconds: Tokens, size: int) -> None:
        pairs, votes = np.unique(firsts * len(distinct) + seconds, return_counts=True)
        codes.append(pairs)
        scores.append(votes / size)

    for size in map(int, np.unique(sizes[sizes > 1])):
        if size <= LONGEST_POSTING or join_crowds:
            postings = notes[starts[sizes == size, None] + np.arange(size)]
            lower, upper = np.triu_indices(size, 1) if size <= LONGEST_POSTING else ([0], np.arange(1, size))
            add(postings[:, lower], postings[:, upper], min(size, LONGEST_POSTING))
    pairs, inverse = np.unique(np.concatenate(codes), return_inverse=True)
    totals = np.bincount(inverse, np.concatenate(scores))
    pairs, totals = pairs[totals >= LEAST_SCORE], totals[totals >= LEAST_SCORE]
    owners = np.concatenate(np.divmod(pairs, max(len(distinct), 1)))
    ranked = np.lexsort((-np.tile(totals, 2), owners))
    places = np.arange(len(ranked)) - np.searchsorted(owners[ranked], owners[ranked])
    for pair in np.unique(np.tile(pairs, 2)[ranked[places < NEIGHBOURS]]):
        yield divmod(int(pair), len(distinct))
