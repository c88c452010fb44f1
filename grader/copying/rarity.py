"""The probability model: how likely an independent student is to do the same, and what a run of matches weighs.

A weight is the decimal logarithm of a likelihood ratio: copying against independent work.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grader.copying.population import NoteSet

PRIOR_STRENGTH = 6
"""The prior counts as this many notes."""
CHAIN_STRENGTH = 2.0
LEAST_CHAIN_STRENGTH = 0.2
SURPRISING_COUNT = 0.1
"""Where fewer notes than this should have matched so far, those that did are trusted to show a dependence."""
CONFIDENCE = 1.64
"""Standard deviations: one habit is taken to bring another only as far as the group shows it with 95% confidence."""


@dataclass(frozen=True, slots=True)
class Trait:
    """Something that both notes do."""

    holders: NoteSet
    eligible: NoteSet
    """The notes that faced the same question."""
    prior: float


def frequency(trait: Trait, witnesses: NoteSet) -> float:
    holding, facing = (trait.holders & witnesses).bit_count(), (trait.eligible & witnesses).bit_count()
    return (holding + PRIOR_STRENGTH * trait.prior) / (facing + PRIOR_STRENGTH)


def chances(traits: Sequence[Trait], witnesses: NoteSet) -> list[float]:
    """The chance of each trait given the commoner ones, so that habits which go together are paid for once."""
    alone = [frequency(trait, witnesses) for trait in traits]
    given = list(alone)
    alike, expected = witnesses, float(witnesses.bit_count())
    earlier: list[NoteSet] = []
    for position in sorted(range(len(traits)), key=lambda position: -alone[position]):
        trait = traits[position]
        strength = max(CHAIN_STRENGTH * min(expected / SURPRISING_COUNT, 1), LEAST_CHAIN_STRENGTH)
        holding, facing = (alike & trait.holders).bit_count(), (alike & trait.eligible).bit_count()
        by_one = (_at_least((e & trait.holders).bit_count(), (e & trait.eligible).bit_count()) for e in earlier)
        given[position] = max(alone[position], (holding + strength * alone[position]) / (facing + strength), *by_one)
        alike &= trait.holders | ~trait.eligible
        expected *= alone[position]
        earlier.append(trait.holders & witnesses)
    return given


def _at_least(successes: int, trials: int) -> float:
    """The lower end of Wilson's interval."""
    if not successes:
        return 0.0
    spread = CONFIDENCE * math.sqrt(successes * (trials - successes) / trials + CONFIDENCE**2 / 4)
    return (successes + CONFIDENCE**2 / 2 - spread) / (trials + CONFIDENCE**2)


def run_weight(matches: Sequence[float], mismatches: int, copiers: Mapping[float, float]) -> float:
    """The weight of a run of decisions. `matches` holds the chance of each shared one for an independent student.

    `copiers` maps the chance that a copier keeps any one decision to the share of copiers who are like that.
    """
    weights = [
        math.log10(share)
        + sum(math.log10(keeps / chance + 1 - keeps) for chance in matches)
        + mismatches * math.log10(1 - keeps)
        for keeps, share in copiers.items()
    ]
    greatest = max(weights)
    return greatest + math.log10(sum(10 ** (weight - greatest) for weight in weights))


def unseen_source(witnesses: int, sharing: int = 0) -> float:
    """The weight against both having drawn on a source that only `sharing` witnesses show (the rule of succession)."""
    return math.log10((witnesses + 2) / (sharing + 1))
