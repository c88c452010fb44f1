"""The same wrong value: a slip, which is personal, or a misconception, which honest students share."""

import math

from grader.copying.calculations import WrongValue
from grader.copying.evidence.naming import step_title, step_value
from grader.copying.findings import Evidence, Kind, Match
from grader.copying.population import Pairing
from grader.copying.rarity import Trait, chances, unseen_source
from grader.results import Fault
from grader.wording.messages import Sayable, message

ACCIDENTS = frozenset({Fault.ARITHMETIC, Fault.DRIFT})
RAREST_SLIP = 0.001
SLIP_ALLOWANCE = 1.3
"""A slip weighs at most this much more than the odds against a faulty source that both followed."""
SLIPS_COUNTED = 2
TRAP_SHARE = 0.02
"""A calculation that more of the group gets wrong is a trap: independent students may well get the same number."""
MISCONCEPTION_PRIOR = 0.2
RAREST_MISCONCEPTION = 0.03
HEAVIEST_MISCONCEPTIONS = 2.0


def _shared(pairing: Pairing, *, accidents: bool) -> list[tuple[WrongValue, WrongValue]]:
    theirs = {
        wrong.key: wrong
        for wrong in pairing.b.calculations.wrong_values
        if wrong.key not in pairing.population.handed_out
    }
    couples = ((wrong, theirs[wrong.key]) for wrong in pairing.a.calculations.wrong_values if wrong.key in theirs)
    return [(a, b) for a, b in couples if ({a.fault, b.fault} <= ACCIDENTS) == accidents]


def slips(pairing: Pairing) -> Evidence | None:
    """The same wrong values from arithmetic or from a stale number."""
    shared = _shared(pairing, accidents=True)
    if not shared:
        return None
    weights = []
    for wrong, _ in shared:
        same, alike = ((pairing.population.holders(k) & pairing.witnesses).bit_count() for k in (wrong.key, wrong.kind))
        is_trap = alike > TRAP_SHARE * pairing.witness_count
        sharing = max(same, alike * is_trap)
        weight = unseen_source(pairing.witness_count, sharing) + SLIP_ALLOWANCE * (not sharing)
        weights.append(min(weight, -math.log10(RAREST_SLIP)))
    return _evidence(Kind.SLIPS, sum(sorted(weights)[-SLIPS_COUNTED:]), shared, pairing)


def misconceptions(pairing: Pairing) -> Evidence | None:
    """The same wrong values from other faults. Only their kinds are weighed: on equal data the values follow."""
    shared = _shared(pairing, accidents=False)
    if not shared:
        return None
    holders = pairing.population.holders
    traits = [Trait(holders(wrong.kind), holders("marked"), MISCONCEPTION_PRIOR) for wrong, _ in shared]
    weight = -sum(math.log10(max(chance, RAREST_MISCONCEPTION)) for chance in chances(traits, pairing.witnesses))
    return _evidence(Kind.MISCONCEPTIONS, min(weight, HEAVIEST_MISCONCEPTIONS), shared, pairing)


def _evidence(kind: Kind, weight: float, shared: list[tuple[WrongValue, WrongValue]], pairing: Pairing) -> Evidence:
    keys = [wrong.key if kind is Kind.SLIPS else wrong.kind for wrong, _ in shared]
    matches = tuple(
        Match(_worded(a, pairing), pairing.others_with(key), (a.span,), (b.span,))
        for (a, b), key in zip(shared, keys, strict=True)
    )
    return Evidence(
        kind, weight, message(f"copying.found.{kind}", count=len(shared)), pairing.others_with(*keys), matches
    )


def _worded(wrong: WrongValue, pairing: Pairing) -> Sayable:
    if not wrong.is_step or not pairing.a.decisions:
        return message("copying.match.sum", found=wrong.found, due="—" if wrong.due is None else wrong.due)
    course = pairing.a.decisions.course
    told = {
        "step": step_title(course, wrong.subject),
        "found": step_value(course, wrong.subject, wrong.found),
        "fault": message(f"results.fault.{wrong.fault}"),
    }
    if wrong.due is None:
        return message("copying.match.fault", **told)
    return message("copying.match.fault_due", due=step_value(course, wrong.subject, wrong.due), **told)
