"""From a pair's evidence to its level. The bar rises with the number of pairs that could have matched by chance."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from grader.copying.findings import Evidence, Kind, Level, Pair
from grader.copying.population import LARGEST_RING, Pairing
from grader.copying.profile import Profile

FALSE_LIKELY_A_RUN = 0.005
"""An honest pair reaches weight w with a chance of at most 10^−w, so this bounds those expected in a whole run."""
LEAST_LINKED, LEAST_UNLINKED = 4.0, 6.0
"""However small the group."""
FALSE_POSSIBLE_A_RUN = 10
LEAST_POSSIBLE_MARGIN = 2.0
"""In the smallest groups, `possible` takes this much less than `likely`."""
PERSONAL = frozenset({Kind.SLIPS, Kind.CHOICES, Kind.ROUNDINGS, Kind.PASSAGES, Kind.TYPOS})
LEAST_PERSONAL = 1.5
"""`likely` needs this much that neither the variant, nor a misconception, nor a template can explain."""
CLEARLY_BETTER = 1.0


@dataclass(frozen=True)
class Bars:
    """The weight that `likely` takes."""

    linked: float
    """For notes on the same data, of which there are few pairs."""
    unlinked: float


def bars_for(notes: Sequence[Profile]) -> Bars:
    def pairs(among: Sequence[Profile]) -> tuple[int, int]:
        by_data = Counter(note.decisions.data for note in among if note.decisions)
        return sum(math.comb(count, 2) for count in by_data.values()), math.comb(len(among), 2)

    (linked, every), (old_linked, old) = pairs(notes), pairs([note for note in notes if note.archived])
    linked += sum(note.decisions is None for note in notes) - old_linked
    return Bars(
        max(math.log10(max(linked, 1) / FALSE_LIKELY_A_RUN), LEAST_LINKED),
        max(math.log10(max(every - old, 1) / FALSE_LIKELY_A_RUN), LEAST_UNLINKED),
    )


def judge(pairing: Pairing, evidence: Sequence[Evidence], bars: Bars) -> Pair | None:
    is_linked = pairing.same_data or any(piece.links for piece in evidence)
    needed, least = (bars.linked, LEAST_LINKED) if is_linked else (bars.unlinked, LEAST_UNLINKED)
    notable = max(needed - math.log10(FALSE_POSSIBLE_A_RUN / FALSE_LIKELY_A_RUN), least - LEAST_POSSIBLE_MARGIN)
    weight = sum(piece.weight for piece in evidence)
    content = sum(piece.weight for piece in evidence if piece.kind is not Kind.TRACES)
    personal = sum(piece.weight for piece in evidence if piece.kind in PERSONAL)
    crowd = max(len(pairing.population.family.get(note, ())) for note in (pairing.first, pairing.second))
    is_strong = weight >= needed and personal >= LEAST_PERSONAL
    is_notable = weight >= notable and content >= LEAST_PERSONAL
    if not (is_notable or any(piece.worth_a_look for piece in evidence)):
        return None
    level = Level.LIKELY if is_strong and crowd <= LARGEST_RING else Level.POSSIBLE
    shown = sorted((piece for piece in evidence if piece.matches or piece.weight), key=lambda piece: -piece.weight)
    source = _source(pairing, evidence)
    return Pair(
        pairing.first, pairing.second, level, weight, needed, tuple(shown), source, crowd * (crowd > LARGEST_RING)
    )


def without_weaker_sources(pairs: Sequence[Pair]) -> list[Pair]:
    """Leftovers and another variant's data fit everyone on that variant, so only the best fit is reported."""

    def taker(pair: Pair) -> int | None:
        sources = (piece.source for piece in pair.evidence if piece.source is not None)
        return next((pair.a + pair.b - source for source in sources), None)

    best: dict[int, float] = {}
    for pair in pairs:
        for note in (pair.a, pair.b):
            best[note] = max(best.get(note, pair.weight), pair.weight)
    return [
        pair
        for pair in pairs
        if pair.level is Level.LIKELY or (note := taker(pair)) is None or pair.weight >= best[note] - CLEARLY_BETTER
    ]


def _source(pairing: Pairing, evidence: Sequence[Evidence]) -> int | None:
    if pairing.a.archived != pairing.b.archived:
        return pairing.first if pairing.a.archived else pairing.second
    sources = {piece.source for piece in evidence if piece.source is not None}
    return sources.pop() if len(sources) == 1 else None
