import itertools
import math

import pytest

from grader.copying.clusters import clusters_of
from grader.copying.rarity import Trait, chances, run_weight

EVERYONE = 2**200 - 1


def holders(belongs):
    return sum(1 << note for note in range(200) if belongs(note))


def test_with_no_witnesses_the_prior_stands():
    assert chances([Trait(0, 0, 0.1), Trait(0, 0, 0.3)], 0) == pytest.approx([0.1, 0.3])


def test_independent_traits_multiply_and_those_that_go_together_count_once():
    tenth, other_tenth = (Trait(holders(rule), EVERYONE, 0.1) for rule in (lambda n: n < 20, lambda n: n % 10 == 0))
    assert math.prod(chances([tenth, other_tenth], EVERYONE)) == pytest.approx(0.01)
    assert math.prod(chances([tenth] * 6, EVERYONE)) > 0.05


def test_the_likelihood_ratio_averages_one_over_independent_students():
    """This is what makes 10^−w a bound on an honest pair's chance of reaching weight w."""
    odds, total = (0.1, 0.3, 0.5), 0.0
    for same in itertools.product([True, False], repeat=3):
        probability = math.prod(p if matched else 1 - p for p, matched in zip(odds, same, strict=True))
        matches = list(itertools.compress(odds, same))
        total += probability * 10 ** run_weight(matches, same.count(False), {0.99: 0.5, 0.7: 0.3, 0.0: 0.2})
    assert total == pytest.approx(1)


def test_pairs_join_through_a_common_note():
    assert clusters_of([(7, 8), (1, 2), (3, 2), (1, 3)]) == [[7, 8], [1, 2, 3]]
