"""From a pair's evidence to its level. The threshold rises with the number of pairs that could match by chance."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from grader.copying.findings import Evidence, Kind, Level, Pair
from grader.copying.population import LARGEST_RING, Pairing
from grader.copying.profile import Profile
from grader.wording.messages import Message, message

FALSE_LIKELY_A_RUN = 0.005
"""An honest pair reaches weight w with a chance of at most 10^−w, so this bounds those expected in a whole run."""
LEAST_LINKED, LEAST_UNLINKED = 4.0, 6.0
"""The lowest thresholds, however small the group."""
FALSE_POSSIBLE_A_RUN = 10
LEAST_POSSIBLE_MARGIN = 2.0
"""In the smallest groups, `possible` takes this much less than `likely`."""
PERSONAL = frozenset({Kind.SLIPS, Kind.CHOICES, Kind.ROUNDINGS, Kind.PASSAGES, Kind.TYPOS})
"""What neither the variant, nor a misconception, nor a template can explain."""
IN_NO_TEXTBOOK = frozenset(Kind) - {Kind.CHOICES, Kind.PASSAGES, Kind.MISCONCEPTIONS}
"""What two students would not both get from one worked example."""
LEAST_SUPPORT = 1.5
LEAST_SHOWN = 0.05
CLEARLY_BETTER = 0.5


@dataclass(frozen=True)
class Thresholds:
    """The weight that `likely` takes."""

    linked: float
    """For notes on the same data, of which there are few pairs."""
    unlinked: float


def thresholds_for(notes: Sequence[Profile]) -> Thresholds:
    def pairs(among: Sequence[Profile]) -> tuple[int, int]:
        by_data = Counter(note.decisions.data for note in among if note.decisions)
        return sum(math.comb(count, 2) for count in by_data.values()), math.comb(len(among), 2)

    (linked, every), (old_linked, old) = pairs(notes), pairs([note for note in notes if note.archived])
    linked += sum(note.decisions is None for note in notes) - old_linked
    return Thresholds(
        max(math.log10(max(linked, 1) / FALSE_LIKELY_A_RUN), LEAST_LINKED),
        max(math.log10(max(every - old, 1) / FALSE_LIKELY_A_RUN), LEAST_UNLINKED),
    )


def judge(pairing: Pairing, evidence: Sequence[Evidence], thresholds: Thresholds) -> Pair | None:
    """The pair with its level, or None if the evidence is too weak to report."""
    is_linked = pairing.same_data or any(piece.links for piece in evidence)
    needed, least = (thresholds.linked, LEAST_LINKED) if is_linked else (thresholds.unlinked, LEAST_UNLINKED)
    notable = max(needed - math.log10(FALSE_POSSIBLE_A_RUN / FALSE_LIKELY_A_RUN), least - LEAST_POSSIBLE_MARGIN)
    weight = sum(piece.weight for piece in evidence)
    is_notable = weight >= notable and weight - _weight(evidence, {Kind.TRACES}) >= LEAST_SUPPORT
    # The same results from end to end need less that is personal to be worth a look.
    is_repeated = any(piece.kind is Kind.NUMBERS for piece in evidence) and _weight(evidence, PERSONAL) >= LEAST_SUPPORT
    if not (is_notable or is_repeated or any(piece.worth_a_look for piece in evidence)):
        return None
    caveat = _caveat(pairing, evidence) if weight >= needed else None
    level = Level.LIKELY if weight >= needed and caveat is None else Level.POSSIBLE
    shown = sorted(
        (piece for piece in evidence if piece.matches or abs(piece.weight) >= LEAST_SHOWN),
        key=lambda piece: -piece.weight,
    )
    return Pair(pairing.first, pairing.second, level, weight, needed, tuple(shown), _source(pairing, evidence), caveat)


def _weight(evidence: Sequence[Evidence], kinds: Collection[Kind]) -> float:
    return sum(piece.weight for piece in evidence if piece.kind in kinds)


def _caveat(pairing: Pairing, evidence: Sequence[Evidence]) -> Message | None:
    """An innocent explanation that the weights cannot see, because too few notes of the group show it."""
    crowd = max(len(pairing.population.family.get(note, ())) for note in (pairing.first, pairing.second))
    is_same_work = any(e.kind is Kind.NUMBERS or (e.kind is Kind.PASSAGES and e.links) for e in evidence)
    if crowd > LARGEST_RING:
        return message("copying.caveat.crowd", count=crowd)
    if _weight(evidence, PERSONAL) < LEAST_SUPPORT:
        return message("copying.caveat.nothing_personal")
    if not is_same_work and _weight(evidence, IN_NO_TEXTBOOK) < LEAST_SUPPORT:
        return message("copying.caveat.textbook")
    return None


def without_weaker_sources(pairs: Sequence[Pair]) -> list[Pair]:
    """Drops a `possible` pair whose supposed copier has a clearly heavier pair.

    Leftovers and another variant's data fit everyone on that variant, so only the best fit is reported.
    """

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
        if pair.level is Level.LIKELY or (took := taker(pair)) is None or pair.weight >= best[took] - CLEARLY_BETTER
    ]


def _source(pairing: Pairing, evidence: Sequence[Evidence]) -> int | None:
    if pairing.a.archived != pairing.b.archived:
        return pairing.first if pairing.a.archived else pairing.second
    sources = {piece.source for piece in evidence if piece.source is not None}
    return sources.pop() if len(sources) == 1 else None
