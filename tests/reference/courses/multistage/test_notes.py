"""Model-written notes in three textbooks' styles, with model-labelled faults."""

from pathlib import Path

import pytest

from tests.reference.courses.multistage.designs import marked_text, with_verdict
from tests.written import NOTES as GUBKIN_NOTES
from tests.written import edited, faults_of, steps_of

NOTES = Path(__file__).parent / "notes"
ONE_STAGE = (NOTES / "chain_one_stage.txt").read_text(encoding="utf-8")
ITS_FAULT = {"key_b": "lookup"}


@pytest.mark.parametrize(
    ("name", "values", "faults", "held", "missing"),
    [
        (
            "belt_two_stage.txt",
            {"u_belt": 2.36, "T_mid1": 328, "sigma_HP1_s1": 482, "a_s1": 180, "z2_s2": 98, "d_out": 63, "C": 61.8},
            {"da2_s2": "arithmetic", "key_strength": "condition"},
            # The stale module is a standard one, so it may be a change of mind.
            {"sigma_F2_s2"},
            set(),
        ),
        (
            "slow_stage_first.md",
            {"u_s1": 5.03, "T_in": 69.6, "T_mid1": 339.5, "T_out": 1281, "a_calc_s2": 208.7, "a_s1": 160},
            {"F_t_s1": "drift"},
            # A bare 2.1 may be the computed module.
            {"m_s1"},
            {"S_sigma", "S_tau", "S"},
        ),
        (
            "chain_one_stage.txt",
            {"life": 20000, "u_s1": 4.5, "T_out": 144.8, "z1_s1": 26, "d_seat": 48, "L_h": 19855},
            ITS_FAULT,
            set(),
            {"S_sigma", "S_tau", "S"},
        ),
    ],
)
@pytest.mark.slow
def test_note(name, values, faults, held, missing):
    result = marked_text((NOTES / name).read_text(encoding="utf-8"))
    steps = steps_of(result)
    assert {step: steps[step].found for step in values} == values
    assert faults_of(result) == faults
    assert (with_verdict(result, "unreadable"), with_verdict(result, "missing")) == (held, missing)


@pytest.mark.parametrize(
    ("changes", "faults", "held"),
    [
        # A sum whose power pasting has dropped cannot be redone.
        (("(32000/5070)^3=19855", "6,313=21000"), {}, {"L_h"}),
        # Another textbook's dedendum goes to a person.
        (("180,28−2,4·1,5=176,68", "180,28−2,8·1,5=176,08"), {}, {"df2_s1"}),
        (("Pном=4 кВт", "Pном=3 кВт"), {"motor_strong_enough": "condition"}, set()),
    ],
)
@pytest.mark.slow
def test_one_change(changes, faults, held):
    result = marked_text(edited(ONE_STAGE, *changes))
    assert faults_of(result) == ITS_FAULT | faults
    assert with_verdict(result, "unreadable") == held


def test_a_life_factor_of_one_needs_enough_cycles():
    short = edited(ONE_STAGE, "20·10^3 ч", "1000 ч", "22,1·20000=253·10^6", "22,1·1000=12,7·10^6")
    assert faults_of(marked_text(short))["life_factor2_s1"] == "condition"


def test_a_key_s_height_less_its_depth_is_no_power_of_ten():
    sums = [line for line in marked_text(ONE_STAGE).audit.equations if line.stated == 16.3]
    assert [line.holds for line in sums] == [True]


@pytest.mark.parametrize(
    ("name", "faults"),
    [
        ("b1.md", {}),
        ("b4.txt", {"F_t_s1": "arithmetic"}),
        ("d4.txt", {}),
        ("d7.txt", {"F_r_s1": "drift"}),
        ("e7.md", {}),
    ],
)
@pytest.mark.slow
def test_a_note_by_yet_another_method_is_blamed_for_its_own_slips_only(name, faults):
    result = marked_text((GUBKIN_NOTES / name).read_text(encoding="utf-8"))
    assert (faults_of(result), with_verdict(result, "missing")) == (faults, set())
