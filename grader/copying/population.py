"""The notes against which a coincidence is judged to be rare or common."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from grader.copying.clusters import clusters_of
from grader.copying.index import HolderCounts
from grader.copying.profile import Profile
from grader.copying.tokens import Tokens, among

FEWEST_RESULTS = 15
FAMILY_SHARE = 0.8
"""Notes with this share of their results in common are one piece of work, whoever did it."""
LARGEST_RING = 8
"""A larger family may as well come from a worked example that the instructor did not hand in."""
MOST_TEXT_HOLDERS = 2 * LARGEST_RING
SPELLING_SAMPLE = 100

NoteSet = int
"""A set of notes: one bit for each position."""


def _keys(profile: Profile) -> Iterator[Hashable]:
    for wrong in profile.calculations.wrong_values:
        yield from (wrong.key, wrong.kind)
    if decisions := profile.decisions:
        yield "marked"
        if decisions.foreign_data:
            yield "foreign data"
        for decision in (*decisions.choices.values(), *decisions.roundings.values()):
            yield from (decision.slot, (decision.slot, decision.outcome))


def _trace_keys(profile: Profile) -> Iterator[Hashable]:
    yield from (("picture", picture) for picture in profile.traces.pictures)
    yield from (("session", session) for session in profile.traces.sessions)
    yield from (("author", author) for author in profile.traces.authors)


def _union(holdings: Iterable[Tokens]) -> Tokens:
    return np.unique(np.concatenate([np.empty(0, np.int64), *holdings]))


class Population:
    def __init__(self, notes: Sequence[Profile], handouts: Sequence[Profile], pairs: Iterable[tuple[int, int]]) -> None:
        self.notes = notes
        self.handed_out = {key for handout in handouts for key in (*_keys(handout), *_trace_keys(handout))}
        self.handout_words = _union(handout.vocabulary for handout in handouts)
        self.handout_calculations = _union(handout.calculations.correct for handout in handouts)
        self.shingles = HolderCounts([note.shingles for note in notes])
        self.words = HolderCounts([note.vocabulary for note in notes])
        self.traces = Counter(key for note in notes for key in _trace_keys(note))
        self._holders: dict[Hashable, NoteSet] = defaultdict(int)
        unexplained = _union(
            np.array([number.token for number in note.calculations.unexplained], np.int64) for note in notes
        )
        for position, note in enumerate(notes):
            for key in (
                *_keys(note),
                *note.calculations.correct[among(note.calculations.correct, unexplained)].tolist(),
            ):
                self._holders[key] |= 1 << position
        handout_text = _union(handout.shingles for handout in handouts)
        handout_results = _union(handout.calculations.results for handout in handouts)
        self.results = [np.setdiff1d(note.calculations.results, handout_results) for note in notes]
        self.own_text = [self._uncommon(note.shingles, handout_text) for note in notes]
        """Sorted: each note's runs of words that neither a handout nor much of the group has."""
        self.rare_words = [self._uncommon_words(note.vocabulary) for note in notes]
        families = clusters_of(pair for pair in pairs if self._is_one_work(*pair))
        self.family = {member: family for family in families for member in family}

    def holders(self, key: Hashable) -> NoteSet:
        return self._holders.get(key, 0)

    def _uncommon(self, shingles: Tokens, handout_text: Tokens) -> Tokens:
        return np.unique(
            shingles[(self.shingles.holders(shingles) <= MOST_TEXT_HOLDERS) & ~among(shingles, handout_text)]
        )

    def _uncommon_words(self, vocabulary: Tokens) -> Tokens:
        holders = self.words.holders(vocabulary)
        return vocabulary[(holders > 1) & (holders <= LARGEST_RING) & ~among(vocabulary, self.handout_words)]

    def _is_one_work(self, first: int, second: int) -> bool:
        a, b = self.results[first], self.results[second]
        return int(among(a, b).sum()) >= max(FEWEST_RESULTS, FAMILY_SHARE * max(len(a), len(b)))

    @cached_property
    def neighbours(self) -> dict[tuple[int, str], set[str]]:
        """The words that stand before (−1) and after (1) each word, in an even sample of the notes."""
        found = defaultdict(set)
        for note in self.notes[:: len(self.notes) // SPELLING_SAMPLE + 1]:
            for (first, _), (second, _) in pairwise(note.words()):
                found[1, first].add(second)
                found[-1, second].add(first)
        return found


@dataclass(frozen=True)
class Pairing:
    """Two notes under comparison. The *witnesses* are the other notes, which show what independent students do."""

    population: Population
    first: int
    second: int

    @property
    def a(self) -> Profile:
        return self.population.notes[self.first]

    @property
    def b(self) -> Profile:
        return self.population.notes[self.second]

    @cached_property
    def further_copies(self) -> set[int]:
        """Other notes with the results of either. They are no witnesses, or a third copy would clear these two."""
        pair = {self.first, self.second}
        return {member for note in pair for member in self.population.family.get(note, ())} - pair

    @cached_property
    def others(self) -> NoteSet:
        return (1 << len(self.population.notes)) - 1 - (1 << self.first) - (1 << self.second)

    @cached_property
    def witnesses(self) -> NoteSet:
        return self.others - sum(1 << member for member in self.further_copies)

    @property
    def witness_count(self) -> int:
        return len(self.population.notes) - 2 - len(self.further_copies)

    @cached_property
    def shared_results(self) -> Tokens:
        a, b = self.population.results[self.first], self.population.results[self.second]
        return a[among(a, b)]

    @property
    def same_data(self) -> bool:
        """True if both work from the same given data or, with no course, share half of their results."""
        if self.a.decisions and self.b.decisions:
            return self.a.decisions.data == self.b.decisions.data
        fewer = min(len(self.population.results[note]) for note in (self.first, self.second))
        return len(self.shared_results) >= max(FEWEST_RESULTS, fewer / 2)

    def others_with(self, *keys: Hashable) -> int:
        holders = self.others
        for key in keys:
            holders &= self.population.holders(key)
        return holders.bit_count()
