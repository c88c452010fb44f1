"""The method of sections against textbook closed forms, and against equilibrium."""

import random
from itertools import pairwise

import pytest

from reference.elements.statics.beam import Beam, Cut, Side, Station
from reference.elements.statics.rod import Rod
from reference.elements.statics.sums import Sum
from reference.model.expression import Expression

NONE = Sum()
F, G, M, Q = map(Sum.of, "FGMq")
LOADS = {"F": 12.0, "G": 5.0, "M": 18.0, "q": 3.0}


def station(at, force=NONE, couple=NONE, spread=NONE, reaction=""):
    return Station(at, force, couple, spread, reaction)


def solved(*stations):
    beam = Beam(stations)
    return beam, LOADS | beam.reactions(LOADS)


def test_a_sum_is_written_as_a_formula_that_has_its_value():
    moment = -F.times(2) + G.times(-0.5) + M - Q.times(0)
    assert moment.text == "- F * 2 - G * 0.5 + M"
    assert Expression(moment.text).evaluate(LOADS) == moment.value(LOADS) == -8.5
    assert (F + G - F).cancelled == G
    assert NONE.text == "0"


def test_a_force_between_the_supports():
    beam, values = solved(station(0, reaction="A"), station(2, -F), station(6, reaction="B"))
    assert (values["A"], values["B"]) == pytest.approx((12 * 4 / 6, 12 * 2 / 6))
    assert [beam.shear(cut).value(values) for cut in beam.shear_cuts()] == pytest.approx([8, -4])
    assert [beam.moment(cut).value(values) for cut in beam.moment_cuts()] == pytest.approx([12 * 2 * 4 / 6])


def test_a_uniform_load_peaks_in_the_middle():
    beam, values = solved(station(0, spread=-Q, reaction="A"), station(8, reaction="B"))
    assert (values["A"], values["B"]) == pytest.approx((12, 12))
    assert beam.peaks(values) == [Cut(0, 4)]
    assert max(beam.moment(cut).value(values) for cut in beam.outline(values)) == pytest.approx(3 * 8**2 / 8)


def test_a_load_on_half_the_span_peaks_at_three_eighths():
    beam, values = solved(station(0, spread=-Q, reaction="A"), station(4), station(8, reaction="B"))
    (peak,) = beam.peaks(values)
    assert (peak.at, beam.moment(peak).value(values)) == pytest.approx((3, 9 * 3 * 8**2 / 128))


def test_a_clockwise_couple_makes_the_moment_jump_up():
    beam, values = solved(station(0, reaction="A"), station(2, couple=M), station(6, reaction="B"))
    assert (values["A"], values["B"]) == pytest.approx((-3, 3))
    assert [beam.moment(cut).value(values) for cut in beam.moment_cuts()] == pytest.approx([-6, 12])


def test_an_overhang_hogs_over_its_support():
    beam, values = solved(station(0, reaction="A"), station(4, reaction="B"), station(5, -F))
    assert (values["A"], values["B"]) == pytest.approx((-3, 15))
    assert beam.moment(Cut(0, 4), Side.RIGHT).text == "- F * 1"


@pytest.mark.parametrize("seed", range(30))
def test_any_beam_is_in_equilibrium_and_both_sides_of_a_cut_agree(seed):
    chance = random.Random(seed)
    places = sorted(chance.sample(range(20), chance.randint(2, 7)))
    supports = dict(zip(sorted(chance.sample(places, 2)), "AB", strict=True))
    stations = [
        station(
            at / 2,
            chance.choice([NONE, F, -G]),
            chance.choice([NONE, M, -M]),
            chance.choice([NONE, Q, -Q]) if at != places[-1] else NONE,
            supports.get(at, ""),
        )
        for at in places
    ]
    beam, values = solved(*stations)
    forces = [(s.force.value(values) + values.get(s.reaction, 0), s.at) for s in stations]
    forces += [(a.spread.value(values) * (b.at - a.at), (a.at + b.at) / 2) for a, b in pairwise(stations)]
    assert sum(force for force, _ in forces) == pytest.approx(0, abs=1e-6)
    assert sum(force * at for force, at in forces) == pytest.approx(sum(s.couple.value(values) for s in stations))
    assert beam.net_load.value(values) == pytest.approx(-values["A"] - values["B"])
    for cut in beam.outline(values):
        for inner in (beam.shear, beam.moment):
            assert inner(cut, Side.LEFT).value(values) == pytest.approx(inner(cut, Side.RIGHT).value(values), abs=1e-6)


@pytest.mark.parametrize(
    ("loads", "held_at", "forces"),
    [
        ((NONE, G, -F), 0, [-7, -12]),
        ((-F, G, NONE), 2, [12, 7]),
        ((F, NONE, G), 1, [-12, 5]),
    ],
)
def test_a_pull_away_from_the_support_is_tension(loads, held_at, forces):
    rod = Rod(loads, (Sum.of(1.0), Sum.of(2.0)), held_at)
    assert [segment.inner.value(LOADS) for segment in rod.segments()] == forces


def test_only_loads_and_the_support_divide_a_rod():
    rod = Rod((NONE, F, NONE, NONE, G, NONE), tuple(map(Sum.of, "abcde")), 3)
    assert [(s.length.text, s.inner.text) for s in rod.loaded_segments()] == [("b + c", "- F"), ("d", "G")]


def test_displacements_are_counted_from_the_support():
    rod = Rod((F, NONE, NONE, G), tuple(map(Sum.of, "abc")), 1)
    assert rod.displacements([-0.2, 0.1, 0.3]) == pytest.approx([0.2, 0, 0.1, 0.4])
