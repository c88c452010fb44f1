"""The same run of free choices, and of roundings. Every difference counts against it."""

import math
from collections.abc import Mapping, Sequence

from grader.copying.decisions import HABIT, Decision
from grader.copying.evidence.naming import step_title, step_value
from grader.copying.findings import Evidence, Kind, Match
from grader.copying.population import Pairing
from grader.copying.rarity import Trait, chances, frequency, run_weight, unseen_source
from grader.wording.messages import Sayable, message
from reference.model.edition import CourseId
from reference.model.sets import equal

CHOICE_COPIERS = {0.99: 0.55, 0.75: 0.25, 0.0: 0.2}
ROUNDING_COPIERS = {0.99: 0.5, 0.7: 0.2, 0.0: 0.3}
"""Most copiers keep nearly everything, some change a part, and some work it all out anew."""
MAJORITY = 0.5
RAREST_CHOICE = 0.02
RAREST_RANK = 0.12
"""For a choice that depends on the data: a failed check pushes everyone on that variant the same way."""
RAREST_ROUNDING = 0.05
ROUNDING_ALLOWANCE = 1.5
"""Roundings weigh at most this much more than the odds against a spreadsheet or an example that both followed."""
SAME_EXACT_VALUE = 1e-5
"""A number that follows from other inputs was worked out anew, by a copier too, and tells nothing either way."""


def choices(pairing: Pairing) -> Evidence | None:
    a, b = pairing.a.decisions, pairing.b.decisions
    if not a or not b:
        return None
    same, differing = _compared(a.choices, b.choices)
    telling = _informative(pairing, same)
    floors = [RAREST_CHOICE if first.outcome == first.value else RAREST_RANK for first, _, _ in telling]
    odds = list(map(max, chances([trait for _, _, trait in telling], pairing.witnesses), floors))
    weight = run_weight(odds, len(differing), CHOICE_COPIERS)
    if all(trait.prior == 1 for _, _, trait in telling):
        weight = min(weight, 0.0)
    summary = message("copying.found.choices", same=len(same), total=len(same) + len(differing), telling=len(telling))
    return _evidence(Kind.CHOICES, weight, summary, telling, pairing, a.course)


def roundings(pairing: Pairing) -> Evidence | None:
    a, b = pairing.a.decisions, pairing.b.decisions
    if not a or not b or not pairing.same_data:
        return None
    same, differing = _compared(a.roundings, b.roundings)
    unusual = _informative(pairing, [(first, second) for first, second in same if max(first.prior, second.prior) < 1])
    telling = [(first, second, trait) for first, second, trait in unusual if _is_uncommon(trait, pairing)]
    # Two numbers rounded by habit differ only because the habits or earlier roundings do.
    departures = sum(min(first.prior, second.prior) < 1 for first, second in differing)
    odds = [max(chance, RAREST_ROUNDING) for chance in chances([t for _, _, t in telling], pairing.witnesses)]
    limit = unseen_source(pairing.witness_count) + ROUNDING_ALLOWANCE
    summary = message("copying.found.roundings", same=len(telling), total=len(telling) + departures)
    weight = min(run_weight(odds, departures, ROUNDING_COPIERS), limit)
    return _evidence(Kind.ROUNDINGS, weight, summary, telling, pairing, a.course)


Couples = list[tuple[Decision, Decision]]
Informative = Sequence[tuple[Decision, Decision, Trait]]


def _compared(a: Mapping[str, Decision], b: Mapping[str, Decision]) -> tuple[Couples, Couples]:
    """The decisions that both made in the same setting: the same ones, and the differing ones."""
    same: Couples = []
    differing: Couples = []
    for step, first in a.items():
        if (second := b.get(step)) is None:
            continue
        if isinstance(first.setting, tuple) or isinstance(second.setting, tuple):
            is_comparable = first.setting == second.setting
        else:
            is_comparable = math.isclose(first.setting, second.setting, rel_tol=SAME_EXACT_VALUE)
        if is_comparable:
            (same if equal(first.value, second.value) else differing).append((first, second))
    return same, differing


def _is_uncommon(trait: Trait, pairing: Pairing) -> bool:
    return frequency(trait, pairing.witnesses) < MAJORITY


def _informative(pairing: Pairing, same: Couples) -> Informative:
    """The shared decisions that count: departures from a default, and defaults that most of the group avoid."""
    population, telling = pairing.population, []
    for couple in same:
        decision = max(couple, key=lambda decision: decision.prior)
        key = (decision.slot, decision.outcome)
        prior = 1.0 if key in population.handed_out else decision.prior
        trait = Trait(population.holders(key), population.holders(decision.slot), prior)
        if prior < 1 or _is_uncommon(trait, pairing):
            telling.append((*couple, trait))
    return telling


def _evidence(
    kind: Kind, weight: float, summary: Sayable, telling: Informative, pairing: Pairing, course: CourseId
) -> Evidence:
    matches = tuple(
        Match(_worded(a, course), (trait.holders & pairing.others).bit_count(), (a.span,), (b.span,))
        for a, b, trait in telling
    )
    others = pairing.others_with(*((first.slot, first.outcome) for first, _, _ in telling))
    return Evidence(kind, weight, summary, others, matches)


def _worded(decision: Decision, course: CourseId) -> Sayable:
    if decision.step == HABIT:
        way, count = str(decision.value).split()
        return message(f"copying.match.{way}", count=count)
    value = step_value(course, decision.step, decision.value)
    if isinstance(decision.setting, tuple):
        return message("copying.match.choice", step=step_title(course, decision.step), value=value)
    return message("copying.match.rounding", step=step_title(course, decision.step), value=value)
