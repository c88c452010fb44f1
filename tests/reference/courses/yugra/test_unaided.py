"""Notes on schemes and inputs of their own, against their model-labelled faults, with nothing entered."""

import pytest

from grader.config.settings import Settings
from tests.reference.courses.yugra.written import NOTES
from tests.written import checked, edited, faults_of, steps_of

# name: the variant and the faults. The name starts with the practical's number.
LABELS = {
    "11d": (4, {}),
    "11e": (7, {"bar_F2": "input"}),
    "12e": (3, {"rivet_d": "input"}),
    "12f": (5, {}),
    "13d": (2, {}),
    "13e": (7, {}),
    "14d": (3, {"beam_W": "arithmetic"}),
    "14e": (2, {}),
    "15d": (2, {}),
    "15e": (6, {"drive_T2": "drift"}),
    "15f": (4, {}),
    "16c": (2, {"belt_C_L": "lookup"}),
    "16d": (5, {}),
    "16e": (4, {}),
    "17b": (4, {}),
    "17c": (10, {}),
    "18c": (5, {"helical_d2": "arithmetic"}),
    "19c": (2, {}),
    "19d": (8, {}),
    "20b": (2, {"bearing_Lh": "drift"}),
    "20c": (6, {}),
}


def check(name, *changes):
    text = edited((NOTES / "unaided" / f"{name}.txt").read_text(encoding="utf-8"), *changes)
    return checked(text, Settings(course="yugra"))


@pytest.mark.parametrize("name", LABELS)
def test_note(name):
    variant, faults = LABELS[name]
    result = check(name)
    assert (result.identity.variant, [homework.number for homework in result.score.homeworks]) == (
        variant,
        [int(name[:2])],
    )
    assert faults_of(result) == faults
    assert [step.id for step in result.steps if step.verdict in ("missing", "unreadable")] == []


def test_powers_lost_in_pasting_fail_no_sum():
    assert [equation.line.quote for equation in check("20b").audit.equations if not equation.holds] == []
    assert steps_of(check("16c"))["belt_L_calc"].remarks == ()


def test_a_wrong_diameter_is_carried_into_the_centre_distance():
    assert steps_of(check("18c"))["helical_a"].verdict == "carried"


def test_a_datum_typed_in_a_russian_letter_is_checked():
    assert faults_of(check("18c", "в=14", "в=16")).get("helical_beta") == "input"
    assert faults_of(check("20c", "п=800", "п=850")).get("bearing_n") == "input"


def test_a_rated_load_with_no_symbol_is_held_against_the_load():
    assert faults_of(check("19d", "1000 Н >", "500 Н >")) == {"reducer_holds_in": "condition"}
