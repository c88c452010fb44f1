"""Numbers that belong to the other note: its given data, leftovers of its working, or all of its results."""

import numpy as np

from grader.copying.findings import Evidence, Kind, Match
from grader.copying.population import Pairing
from grader.copying.profile import Profile
from grader.copying.rarity import Trait, frequency
from grader.copying.text_spans import TextSpan
from grader.copying.tokens import Tokens, among
from grader.wording.messages import message
from grader.wording.variant_names import variant_name

WRONG_ROW_CHANCE = 0.05
"""An honest student may take the data from another row of the table."""
ONE_LEFTOVER = 1.0
"""One mistyped number can equal anyone's, and on the same variant so can the numbers of one's own first attempt."""
LEFTOVERS_OF_A_VARIANT = 1.5
LEFTOVERS_OF_ONE_NOTE = 2.5
COMMONEST_LEFTOVER = 0.05
FEWEST_SAME_RESULTS = 20
SAME_RESULTS_SHARE = 0.85
SAME_RESULTS = 2.5
"""With no course, nothing tells a copy from two students who took the same defaults on the same variant."""


def foreign_data(pairing: Pairing) -> Evidence | None:
    """Both notes work from the same given data, which are the variant of only one of them."""
    a, b = pairing.a.decisions, pairing.b.decisions
    if not a or not b or a.data != b.data or bool(a.foreign_data) == bool(b.foreign_data):
        return None
    source, owner = (pairing.second, pairing.b) if a.foreign_data else (pairing.first, pairing.a)
    holders, others = pairing.population.holders, pairing.others_with("foreign data")
    chance = frequency(Trait(holders("foreign data"), holders("marked"), WRONG_ROW_CHANCE), pairing.witnesses)
    what = message("copying.match.foreign_data", variant=variant_name(owner.identity.task, owner.identity.variant))
    weight = -float(np.log10(max(chance, WRONG_ROW_CHANCE)))
    matches = (Match(what, others, a.foreign_data, b.foreign_data),)
    return Evidence(Kind.FOREIGN_DATA, weight, message("copying.found.foreign_data"), others, matches, source)


def leftovers(pairing: Pairing) -> Evidence | None:
    """One note's unexplained numbers that are correct in the other.

    They show whose variant the numbers are, but not that its owner gave them away, so they never suffice.
    """
    ways = (_left_from(pairing, pairing.a, pairing.second), _left_from(pairing, pairing.b, pairing.first))
    return max(filter(None, ways), key=lambda evidence: len(evidence.matches), default=None)


def _left_from(pairing: Pairing, taker: Profile, source: int) -> Evidence | None:
    population, most = pairing.population, max(COMMONEST_LEFTOVER * pairing.witness_count, 2)
    fitting = [
        number
        for number in taker.calculations.unexplained
        if population.holders(number.token) >> source & 1
        and (population.holders(number.token) & pairing.witnesses).bit_count() <= most
        and number.token not in population.handout_calculations
    ]
    numbers = {number.value: number for number in fitting if number.value is not None}
    told = {number.span for number in fitting if number.value is not None}
    # On the same data, a plain slip of arithmetic has the same numbers put in as everyone's right calculation.
    whole = [] if pairing.same_data else [each for each in fitting if each.value is None and each.span not in told]
    unexplained = [*numbers.values(), *whole]
    if not unexplained:
        return None
    calculations, matches = population.notes[source].calculations, []
    for number in unexplained:
        in_source = calculations.correct_spans[np.searchsorted(calculations.correct, number.token)]
        spans, value = ((number.span,), (TextSpan(*in_source.tolist()),)), number.value
        what = message("copying.match.leftover", value=value) if value else message("copying.match.old_sum")
        matches.append(Match(what, pairing.others_with(number.token), *(spans if taker is pairing.a else spans[::-1])))
    others = pairing.others_with(*(number.token for number in unexplained))
    links = len(unexplained) > 1 and bool(numbers) and not pairing.same_data
    weight = (LEFTOVERS_OF_A_VARIANT if others else LEFTOVERS_OF_ONE_NOTE) if links else ONE_LEFTOVER
    summary = message("copying.found.leftovers", count=len(unexplained))
    return Evidence(Kind.LEFTOVERS, weight, summary, others, tuple(matches), source, links, worth_a_look=links)


def same_results(pairing: Pairing) -> Evidence | None:
    """Nearly all results in common. Under a course this weighs nothing: they follow from choices and roundings."""
    shared = pairing.shared_results
    fewer = min(len(pairing.population.results[note]) for note in (pairing.first, pairing.second))
    if len(shared) < max(FEWEST_SAME_RESULTS, SAME_RESULTS_SHARE * fewer):
        return None
    is_weighed = not (pairing.a.decisions and pairing.b.decisions)
    summary = message(f"copying.found.{'numbers' if is_weighed else 'numbers_follow'}")
    what, others = message("copying.match.numbers", same=len(shared), total=fewer), len(pairing.further_copies)
    match = Match(what, others, _spans(pairing.a, shared), _spans(pairing.b, shared))
    return Evidence(Kind.NUMBERS, SAME_RESULTS * is_weighed, summary, others, (match,), worth_a_look=is_weighed)


def _spans(profile: Profile, results: Tokens) -> tuple[TextSpan, ...]:
    own = profile.calculations
    return tuple(map(TextSpan._make, own.result_spans[among(own.results, results)].tolist()))
