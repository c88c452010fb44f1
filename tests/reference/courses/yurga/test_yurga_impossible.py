"""Measurements that no real gear could give, in the solver and in a report."""

import pytest

from grader.wording.messages import Message, say
from reference.catalogue import load_course
from reference.model.course import Variant
from reference.model.measurements import Measured
from reference.solver import ImpossibleDataError, solve
from reference.words import Language
from tests.command import answer, grader
from tests.reference.courses.yurga.test_yurga_reports import report
from tests.written import faults_of, steps_of

COURSE = load_course("yurga")


@pytest.mark.parametrize(
    ("example", "changes", "on", "told"),
    [
        (1, {"b3": 0.0}, "b3", "cannot be 0 mm"),
        (1, {"W3": Measured([23.1, 23.05, 32.1, 23.1])}, "W3", "32.1 mm is too far"),
        (1, {"z1": 18.5}, "z1", "whole number"),
        (1, {"z3": 84.0, "z4": 21.0}, "z3", "more teeth (84)"),
        (1, {"W1": 15.3, "W1_next": 9.4}, "W1_next", "one more tooth"),
        (1, {"W3": 23.1, "W3_next": 29.35}, "W3_next", "no such standard module"),
        (1, {"hand2": "right_hand"}, "hand2", "opposite"),
        (1, {"b_w2": 69.0}, "b_w2", "narrower face, 64 mm"),
        (1, {"z4": 94.0}, "a_w2", "centres 172.5 to"),
        (2, {"z4": 69.0}, "a_w2", "124.95 mm was measured"),
        (1, {"W3": 27.1, "W3_next": 35.95}, "W3", "needs a shift of 2"),
        (2, {"W2_next": 49.5}, "W2_next", "1.5 mm and the wheel 2 mm"),
        (2, {"W4": 67.2, "W4_next": 74.55}, "W4", "would jam"),
        (1, {"a_w": 300.0}, "a_w", "more than the two centre distances"),
        (1, {"key_t": 55.0}, "key_t", "pass the axis"),
        (1, {"key_b": 40.0}, "key_b", "does not fit"),
        (1, {"key_l": 14.0}, "key_l", "no bearing length"),
    ],
)
def test_the_solver_says_what_is_impossible(example, changes, on, told):
    with pytest.raises(ImpossibleDataError) as refusal:
        solve(COURSE, Variant(0, 0, {**COURSE.variants[example - 1].data, **changes}))
    why = Message(refusal.value.test.text, refusal.value.numbers)
    assert refusal.value.test.on == on and told in say(why, Language.EN) and "{" not in say(why, Language.RU)


@pytest.mark.parametrize(
    ("old", "new", "on", "told"),
    [
        ("$z_4$ | 80", "$z_4$ | 90", "a_w2", "150.1 mm was measured"),
        ("$W_{n+1}$ | 21,2", "$W_{n+1}$ | 21,55", "W1_next", "no such standard module"),
        ("колеса | правое | | левое", "колеса | правое | | правое", "hand4", "opposite"),
    ],
)
def test_a_report_goes_to_a_person_and_later_steps_are_not_blamed(old, new, on, told):
    result = report("form.md", old, new, "238,982", "237,482", "21,20 |", "21,55 |" if "21,55" in new else "21,20 |")
    assert steps_of(result)[on].verdict == "unreadable"
    assert told in say(result.review[0], Language.EN)
    assert (faults_of(result), result.score.percent) == ({}, 100)


def test_a_sum_that_fails_is_still_a_fault():
    result = report("prose.txt", "глубиной 5 мм", "глубиной 25 мм")
    assert "pass the axis" in say(result.review[0], Language.EN)
    assert faults_of(result) == {"K_a": "lookup", "T_key": "arithmetic"}


def test_a_team_s_own_numbers_on_the_command_line():
    data = ["stages=one_stage", "teeth2=spur", "a_w2=125", "z3=25", "z4=75", "W3=19,3; 19,35; 19,3", "W3_next=26.7"]
    options = ["solve", "--course", "yurga", *(word for datum in data for word in ("--given", datum))]
    values = answer(*options)["values"]
    assert (values["m2"], values["d4"], values["W3"]) == (2.5, 187.5, pytest.approx(19.3167, abs=1e-4))
    refused = grader(*options, "--given", "z4=85")
    assert refused.returncode == 2 and "а измерено 125 мм" in " ".join(refused.stderr.split())
