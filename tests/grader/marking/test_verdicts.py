"""Every verdict and kind of fault on the tiny course. All expected values are calculated apart from the code."""

from dataclasses import replace

import pytest

from grader.config.settings import DEFAULTS, Tolerances
from grader.marking.holding import hold_beyond_the_course
from grader.marking.walk import mark_steps
from grader.results import Basis
from tests.grader.tiny_course import COURSE, bound, marked

F_2000 = {"sigma": "σ = 1,3·2000/(20·2) = 65 МПа", "R": "R = 2000/4 = 500 Н"}
"""The later lines of a note that goes on with a force of 2000 N."""
MODULE_1 = {
    "m": "m = 1 мм",
    "d1": "d1 = 1·25 = 25 мм",
    "d2": "d2 = 1·100 = 100 мм",
    "F": "F = 2·250000/100 = 5000 Н",
    "sigma": "σ = 1,3·5000/(20·1) = 325 МПа",
    "R": "R = 5000/4 = 1250 Н",
}


def objections(marks):
    """By step that is not right: its kind of fault, the step that it is carried from, or else its verdict."""
    return {
        name: f"from {mark.cause}" if mark.verdict == "carried" else mark.fault or mark.verdict
        for name, mark in marks.items()
        if mark.verdict != "ok"
    }


def test_the_right_note():
    marks = marked({})
    assert (list(marks), objections(marks)) == (list(COURSE.steps), {})


# The changed lines; the step at fault, with its kind, the value found and the value expected.
# fmt: off
FAULTS = {
    "input": (
        {"P": "P = 3,2 кВт", "P_motor": "Pдв = 3,2/0,8 = 4 кВт", "T": "T = 3200/16 = 200 Н·м",
         "F": "F = 2·200000/200 = 2000 Н", **F_2000},
        ("P", "input", 3.2, 4),
    ),
    "lookup": ({"K": "K = 1,5", "sigma": "σ = 1,5·2500/(20·2) = 93,75 МПа"}, ("K", "lookup", 1.5, 1.3)),
    "lookup seen only in a substitution": (
        {"K": "", "sigma": "σ = 1,5·2500/(20·2) = 93,75 МПа"}, ("K", "lookup", 1.5, 1.3),
    ),
    "choice": ({"eta": "η = 0,5", "P_motor": "Pдв = 4/0,5 = 8 кВт"}, ("eta", "choice", 0.5, 0.8)),
    "formula": ({"R": "R = 2500/5 = 500 Н"}, ("R", "formula", 500, 625)),
    "arithmetic": ({"R": "R = 2500/4 = 652 Н"}, ("R", "arithmetic", 652, 625)),
    "a bare result that does not follow": ({"R": "R = 700 Н"}, ("R", "arithmetic", 700, 625)),
    "drift": ({"R": "R = 2800/4 = 700 Н"}, ("R", "drift", 700, 625)),
    "a result in the wrong unit": ({"R": "R = 2500/4 = 625 кН"}, ("R", "unit", 625000, 625)),
    "condition": (MODULE_1, ("strength", "condition", 325, 100)),
}
# fmt: on


@pytest.mark.parametrize(("changes", "expected"), FAULTS.values(), ids=FAULTS)
def test_fault(changes, expected):
    wrong = [mark for mark in marked(changes).values() if mark.verdict == "wrong"]
    assert [(mark.id, mark.fault, mark.found, mark.expected) for mark in wrong] == [pytest.approx(expected)]


# fmt: off
VERDICTS = {
    "a slip is carried": (
        {"F": "F = 2·250000/200 = 2000 Н", **F_2000}, {"F": "arithmetic", "sigma": "from F", "R": "from F"},
    ),
    "a second slip after the first is a fault of its own": (
        {"F": "F = 2·250000/200 = 2000 Н", **F_2000, "R": "R = 2000/4 = 550 Н"},
        {"F": "arithmetic", "sigma": "from F", "R": "arithmetic"},
    ),
    "a stale number is a fault once": (F_2000, {"sigma": "drift", "R": "from sigma"}),
    "a wrong unit spoils nothing later": ({"F": "F = 2·250000/200 = 2500 кН"}, {"F": "unit"}),
    "a check that fails only through a slip": (
        {"sigma": "σ = 1,3·2500/(20·2) = 181,25 МПа"}, {"sigma": "arithmetic", "strength": "from sigma"},
    ),
    "other admissible choices": (
        {
            "m": "m = 2,5 мм", "d1": "d1 = 2,5·25 = 62,5 мм", "d2": "d2 = 2,5·100 = 250 мм",
            "F": "F = 2·250000/250 = 2000 Н", "sigma": "σ = 1,3·2000/(20·2,5) = 52 МПа", "R": F_2000["R"],
        },
        {},
    ),
    "a missing step blocks nothing": ({"F": ""}, {"F": "missing"}),
    "a minor step may be left out": ({"eta": "", "P_motor": "Pдв = 5 кВт"}, {}),
    "a first pass is no fault": (
        {"m": "m = 1 мм", "d1": "d1 = 1·25 = 25 мм\nПересчитаем: m = 2 мм"}, {},
    ),
    "within 1%": ({"R": "R = 631 Н"}, {}),
    "past 1%": ({"R": "R = 632 Н"}, {"R": "arithmetic"}),
    "within a unit of the last digit": ({"eta": "η = 0,9", "P_motor": "Pдв = 4,5 кВт"}, {}),
    "past a unit of the last digit": ({"eta": "η = 0,9", "P_motor": "Pдв = 4,50 кВт"}, {"P_motor": "arithmetic"}),
    "geometry within 0.2%": ({"d1": "d1 = 50,09 мм"}, {}),
    "geometry past 0.2%": ({"d1": "d1 = 50,15 мм"}, {"d1": "arithmetic"}),
    "another prefix": ({"R": "R = 0,625 кН"}, {}),
    "no unit, in another prefix": ({"R": "R = 0,625"}, {}),
    "doubt: a wrong line tied only by words": ({"F": "Окружная сила равна 2000 Н.", **F_2000}, {"F": "unreadable"}),
    "no doubt: a right line tied only by words": ({"F": "Окружная сила равна 2500 Н."}, {}),
    "doubt: a wrong last value with a rival": ({"R": "R = 625 Н\nR = 700 Н"}, {"R": "unreadable"}),
    "no doubt: a right last value with a rival": ({"R": "R = 700 Н\nR = 625 Н"}, {}),
    "no doubt: failing arithmetic with a rival": ({"R": "R = 2500/4 = 625 Н\nR = 2500/4 = 700 Н"}, {"R": "arithmetic"}),
    "doubt: the last line works out something else": (
        {"R": "R = 2500/4 = 625 Н\nR = 900/3 = 300 Н"}, {"R": "unreadable"},
    ),
    "doubt: a bare number over three times off": ({"R": "R = 62 Н"}, {"R": "unreadable"}),
    "a weakly tied line cannot fault its step": ({"d1": "d = 70 мм", "d2": ""}, {"d1": "unreadable", "d2": "missing"}),
}
# fmt: on


@pytest.mark.parametrize(("changes", "expected"), VERDICTS.values(), ids=VERDICTS)
def test_verdicts(changes, expected):
    assert objections(marked(changes)) == expected


def test_a_count_is_exact():
    assert marked({"z2": "z2 = 101"})["z2"].fault == "arithmetic"


@pytest.mark.parametrize(("factor", "verdict"), [("1,2", "ok"), ("1,27", "ok"), ("1,3", "ok"), ("1,5", "wrong")])
def test_anything_between_two_rows_of_a_table_is_right(factor, verdict):
    assert marked({"z1": "z1 = 22", "K": f"K = {factor}"})["K"].verdict == verdict


@pytest.mark.parametrize(("stress", "verdict"), [("100,4", "ok"), ("100,8", "wrong")])
def test_a_condition_may_be_missed_by_half_a_percent(stress, verdict):
    lenient = replace(DEFAULTS, tolerances=Tolerances(result=0.3))
    assert marked({"sigma": f"σ = {stress} МПа"}, lenient)["strength"].verdict == verdict


@pytest.mark.parametrize(("force", "reaction", "unearned"), [(400, 100, False), (200, 50, True)])
def test_a_value_over_twelve_times_off_earns_nothing_further_on(force, reaction, unearned):
    mark = marked({"F": f"F = 2·250000/200 = {force} Н", "R": f"R = {force}/4 = {reaction} Н"})["R"]
    assert (mark.verdict, mark.unearned) == ("carried", unearned)


def test_a_drift_names_the_number_and_where_its_step_was_settled():
    mark = marked({"R": "R = 2800/4 = 700 Н"})["R"]
    assert (mark.stale, mark.earlier_line.quote) == ((("F", 2800),), "F = 2·250000/200 = 2500 Н")


def test_marking_judges_the_line_that_it_is_given_and_seeks_no_other():
    binding = bound({"R": "R = 700 Н\nR = 625 Н"})
    tie = replace(binding.ties["R"], counted=binding.ties["R"].rival, rival=None)
    mark = mark_steps(replace(binding, ties={**binding.ties, "R": tie}), COURSE, DEFAULTS)[0]["R"]
    assert (mark.verdict, mark.found) == ("wrong", 700)


def test_a_held_fault_says_that_it_is_contested():
    assert marked({"R": "R = 625 Н\nR = 700 Н"})["R"].basis is Basis.CONTESTED_FAULT


@pytest.mark.parametrize(
    ("line", "verdict"),
    [("R = 2500/4 = 652 Н", "wrong"), ("R = 700 Н", "unreadable"), ("R = 2800/4 = 700 Н", "unreadable")],
)
def test_beyond_the_course_only_a_line_s_own_arithmetic_is_a_fault(line, verdict):
    assert hold_beyond_the_course(marked({"R": line})["R"]).verdict == verdict
