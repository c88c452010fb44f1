"""The manual's worked examples, cut out as they stand and checked on their own data."""

import re

import pytest

from grader.wording.messages import say
from reference.words import Language
from tests.written import checked, edited, faults_of, steps_of


@pytest.fixture(scope="module")
def example(shared):
    manual = (shared / "manuals/gubkin-drive.txt").read_text(encoding="utf-8")

    def cut(start, end, *changes):
        first, last = (re.search(rf"^#+ {re.escape(number)} ", manual, re.M).start() for number in (start, end))
        return checked(edited(manual[first:last], *changes))

    return cut


def test_1_6(example):
    result = example("1.6.", "2")
    assert faults_of(result) == {"overload": "arithmetic"}
    assert [homework.number for homework in result.score.homeworks] == [1]
    assert {step.verdict for step in result.steps} == {"ok", "wrong"}


def test_2_12(example):
    result = example("2.12", "3")
    steps = steps_of(result)
    assert faults_of(result) == {
        "T_wheel": "arithmetic",
        "N_HE1": "arithmetic",
        "N_HE2": "arithmetic",
        "cos_beta": "arithmetic",
        "d2": "drift",
        "K_FV": "lookup",
    }
    assert [homework.number for homework in result.score.homeworks] == [2]
    assert steps["T_wheel"].expected == pytest.approx(193.3, rel=0.001)
    assert "128" in steps["d2"].earlier_line.quote
    assert (steps["zv2"].verdict, steps["zv2"].cause) == ("carried", "d2")
    # The example's result for z_v1 is that of 32 teeth, so the stale 33 is a remark.
    assert "was 32, and 33 is substituted" in say(steps["zv1"].remarks[0], Language.EN)


def test_4_2_keeps_the_factors_of_the_bearing_that_it_gave_up(example):
    # Its last line misprints the bearing's number, and the last statement is the one that counts.
    assert steps_of(example("4.2", "4.3"))["bearing"].verdict == "unreadable"
    result = example("4.2", "4.3", "36307", "46307")
    assert faults_of(result) == {"X": "lookup"}
    # 0,45·2,09 is 0,9405, but the printed 0,773 is 0,37·2,09, which the graph of e' allows: a misprint, and a remark.
    assert "940.5" in say(steps_of(result)["S1"].remarks[0], Language.EN)
    assert (steps_of(result)["X"].expected, steps_of(result)["bearing"].found) == (0.41, "46307")


def test_5_1(example):
    assert faults_of(example("5.1", "6")) == {"sigma_crush": "arithmetic"}
