"""Comparing a set of notes, from their profiles to the findings."""

from collections.abc import Sequence
from itertools import combinations

from grader.copying.authorship import Team, excuse_for
from grader.copying.clusters import clusters_of
from grader.copying.evidence import evidence_of
from grader.copying.findings import Findings, Level
from grader.copying.index import candidate_pairs
from grader.copying.levels import judge, thresholds_for, without_weaker_sources
from grader.copying.population import LARGEST_RING, Pairing, Population
from grader.copying.profile import Profile


def find_copying(profiles: Sequence[Profile], handouts: Sequence[Profile] = (), teams: Sequence[Team] = ()) -> Findings:
    """What a handout holds is no evidence. Two archived notes are never paired."""
    notes = tuple(sorted(profiles, key=lambda note: (note.archived, note.file)))
    candidates = candidate_pairs(notes)
    population, thresholds = Population(notes, handouts, candidates), thresholds_for(notes)
    for member, family in population.family.items():
        if member == family[0] and len(family) <= LARGEST_RING:
            candidates.update(combinations(family, 2))
    pairs, excused = [], []
    for first, second in sorted(candidates):
        pairing = Pairing(population, first, second)
        if notes[first].archived or not (pair := judge(pairing, evidence_of(pairing), thresholds)):
            continue
        if excuse := excuse_for(pairing.a, pairing.b, teams):
            excused.append((first, second, excuse))
        else:
            pairs.append(pair)
    pairs = sorted(
        without_weaker_sources(pairs), key=lambda pair: (pair.level is not Level.LIKELY, pair.needed - pair.weight)
    )
    clusters = tuple(map(tuple, clusters_of((pair.a, pair.b) for pair in pairs)))
    return Findings(notes, tuple(pairs), clusters, tuple(excused), len(handouts))
