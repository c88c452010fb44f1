"""The method beyond the manual's examples. Expected values are worked out from its formulas and tables."""

import pytest

from reference.catalogue import data_files
from reference.courses import samara
from reference.model.course import Variant
from reference.solver import InadmissibleError, solve
from tests.reference.courses.samara.designs import solved

PAIR = {"n_1": 1000.0, "n_2": 250.0}
PLANETARY = {"n_1": 3000.0, "n_2": 600.0, "a_c": 3.0, "u_ag": 1.5, "t_h": 100.0}


def values(*names, **data):
    found = solved(**data).values
    return pytest.approx([found[name] for name in names], rel=1e-3)


@pytest.mark.parametrize(
    ("treatment", "hardness", "contact", "bending"),
    [
        ("normalised", {"HB": 190.0}, 450 / 1.1, 342 / 1.8),
        ("improved", {"HB": 300.0}, 670 / 1.1, 540 / 1.8),
        ("through_hardened", {"HRC": 45.0}, 960 / 1.1, 550 / 1.8),
        ("surface_hardened", {"HRC": 52.0}, 1084 / 1.2, 650 / 1.8),
        ("carburised", {"HRC": 58.0}, 1334 / 1.2, 800 / 1.8),
        ("nitrided", {"HRC": 58.0, "HRC_core": 40.0}, 1050 / 1.2, 780 / 1.8),
    ],
)
def test_each_treatment_over_a_long_life(treatment, hardness, contact, bending):
    data = PAIR | hardness | {"treatment": treatment, "t_h": 50_000.0}
    assert values("sigma_HP_12", "sigma_FP_12", **data) == [contact, bending]


@pytest.mark.parametrize(
    ("treatment", "caps"),
    [
        ("normalised", [2.6, 2.08]),
        ("improved", [2.6, 2.08]),
        ("through_hardened", [2.6, 1.63]),
        ("surface_hardened", [1.8, 1.63]),
        ("carburised", [1.8, 1.63]),
        ("nitrided", [1.8, 1.63]),
    ],
)
def test_a_very_short_life_meets_the_caps(treatment, caps):
    assert values("k_HL_2", "k_FL_2", **PAIR, treatment=treatment, t_h=0.5) == caps


@pytest.mark.parametrize(
    ("steel", "cycles"),
    [
        ({"treatment": "improved", "HB": 250.0}, 1.7068e7),
        ({"treatment": "surface_hardened", "HRC": 45.0}, 6.9957e7),
        ({"treatment": "carburised", "HRC": 55.0}, 11.324e7),
        ({"treatment": "carburised", "HRC": 56.0}, 12e7),
    ],
)
def test_the_base_cycle_count_follows_the_hardness(steel, cycles):
    assert values("N_H0", **steel) == [cycles]


def test_hardened_and_unhardened_gears_take_their_own_exponents():
    load = {"load": "2", "k_T1": 1.0, "k_t1": 0.5, "k_T2": 0.5, "k_n2": 2.0, "k_t2": 0.5, "t_h": 20.0}
    steels = {"materials": "each", "treatment_1": "carburised", "treatment_2": "improved"}
    hard, soft = 0.5 + 1 / 512, 0.5 + 1 / 64
    factors = [(4e6 / (1.2e6 * hard)) ** (1 / 9), (4e6 / (3e5 * soft)) ** (1 / 6)]
    names = ("k_HE", "k_FE_1", "k_FE_2", "k_FL_1", "k_FL_2")
    assert values(*names, **PAIR, **load, **steels) == [0.625, hard, soft, *factors]


@pytest.mark.parametrize(
    ("data", "speeds"),
    [
        ({"fixed": "ring"}, [2400, 1600, 600]),
        ({"fixed": "neither", "n_b": 500.0}, [2400, 1600, 1100]),
        ({"fixed": "carrier"}, [3000, 2000, 600]),
    ],
)
def test_planetary_gears_count_cycles_relative_to_the_carrier(data, speeds):
    cycles = [6000 * meshes * speed for meshes, speed in zip((3, 1, 3), speeds, strict=True)]
    assert values("N_HE_a", "N_HE_g", "N_HE_b", stage1="planetary", **PLANETARY, **data) == cycles


def test_only_a_planet_with_one_rim_bends_both_ways():
    assert values("k_FC_a", "k_FC_g", "k_FC_b", stage1="planetary", **PLANETARY) == [1, 0.75, 1]
    assert values("k_FC_g", "k_FC_f", "N_HE_f", stage1="stepped", **PLANETARY) == [1, 1, 6000 * 1600]
    assert values("k_FC_a", "k_FC_b", stage1="planetary", rotation="reversing", **PLANETARY) == [0.75, 0.75]


def test_a_pair_after_a_planetary_stage_starts_at_its_carrier():
    data = PLANETARY | {"stage1": "planetary", "stage2": "pair", "n_3": 200.0, "c_1": 3.0}
    assert values("N_HE_1", "N_HE_2", **data) == [6000 * 3 * 600, 6000 * 200]


def test_only_the_data_that_the_scheme_needs_are_lacking():
    assert [step.id for step in solved(stage2="pair", n_1=900.0, n_3=100.0, t_h=10.0).lacking] == ["n_2"]


def test_stages_past_the_limit_are_left_out_with_a_remark():
    solution = solved(stage1="planetary", stage2="planetary", stage3="planetary", t_h=10.0)
    assert [step.id for step in solution.steps if step.id.startswith("k_FC")] == [
        f"k_FC_{gear}" for gear in ("a", "g", "b", "a2", "g2", "b2")
    ]
    assert len(solution.advice) == 1


def test_a_hardness_outside_both_tables_is_refused():
    with pytest.raises(InadmissibleError):
        solved(treatment="carburised", HRC=50.0)


def test_an_instructor_s_table_changes_the_formula():
    data = data_files("samara")
    limits = data["contact_limits"].replace("carburised,54,64,23", "carburised,54,64,24")
    course = samara.declare({**data, "contact_limits": limits})
    assert solve(course, Variant(0, 0, {})).values["sigma_Hlimb"] == 1440
