"""Notes in students' styles, against their model-labelled faults, with the schemes entered and without."""

import pytest

from grader.config.settings import Settings
from grader.wording.messages import say
from reference.words import Language
from tests.reference.courses.yugra.invented import entered
from tests.reference.courses.yugra.written import LABELS, NOTES
from tests.written import checked, edited, faults_of, steps_of

HELD = {
    # The note never states the allowable stress that it mistakes.
    "11b": {"bar_A2"},
    # It goes on to a joint with one more rivet.
    "12b": {"rivet_tau"},
}
NEEDS_THE_DATA = {"14b": {"beam_M_max"}}


def check(name, *changes, blind=False):
    text = edited((NOTES / f"{name}.txt").read_text(encoding="utf-8"), *changes)
    return checked(text, Settings(course="yugra" if blind else entered().id))


def remarks(messages):
    return " ".join(say(remark, Language.EN) for remark in messages)


@pytest.mark.parametrize("blind", [False, True], ids=["entered", "blind"])
@pytest.mark.parametrize("name", LABELS)
@pytest.mark.sweep
def test_note(name, blind):
    variant, practicals, faults = LABELS[name]
    result, held = check(name, blind=blind), HELD.get(name, set())
    assert (result.identity.variant, [homework.number for homework in result.score.homeworks]) == (variant, practicals)
    assert set(faults_of(result)) == set(faults) - held - (NEEDS_THE_DATA.get(name, set()) if blind else set())
    assert {step.id for step in result.steps if step.verdict in ("missing", "unreadable")} == held


@pytest.mark.parametrize("name", ["11a", "13a", "14a", "15a", "16a", "17a", "19a", "20a"])
def test_the_result_says_what_was_not_checked(name):
    assert "been entered" in remarks(check(name, blind=True).remarks)
    assert "been entered" not in remarks(check(name).remarks)


def test_a_load_taken_the_wrong_way_needs_the_scheme():
    changes = ("Мкр4 = 12 - 10 = 2", "Мкр4 = 12 + 10 = 22", "2*10^6/35 = 57143", "22*10^6/35 = 628571")
    assert "shaft_T4" in faults_of(check("13a", *changes))
    assert steps_of(check("13a", *changes, blind=True))["shaft_T4"].verdict == "ok"


def test_with_no_scheme_a_force_that_no_scheme_gives_goes_to_a_person():
    result = check("11c", "N1 = F1 = 220 Н", "N1 = 330 Н", blind=True)
    assert (steps_of(result)["bar_N1"].verdict, result.needs_review) == ("unreadable", True)


def test_with_no_scheme_a_failed_sum_is_still_a_fault():
    assert faults_of(check("14a", "12·8)/6 = 21,67", "12·8)/6 = 23,67", blind=True)) == {"beam_RB": "arithmetic"}


def test_with_no_scheme_an_overlooked_moment_is_remarked_on():
    assert "28.66" in remarks(steps_of(check("14b", blind=True))["beam_M_max"].remarks)


@pytest.mark.parametrize(
    ("name", "changes", "faults"),
    [
        (
            "12a",
            ("условие прочности выполняется, заклёпки выдержат", "прочность не обеспечена"),
            {"rivet_verdict": "choice"},
        ),
        (
            "13c",
            ("Кольцо получается легче круга, брать его выгоднее", "Круглый вал экономичнее"),
            {"shaft_economy": "choice"},
        ),
        ("14a", ("b = 180 мм, h = 2·180 = 360", "b = 160 мм, h = 2·160 = 320"), {"beam_strength": "condition"}),
        ("16a", ("СL = 0,92", "СL = 0,98", "1,2·0,92 = 2,48", "1,2·0,98 = 2,64"), {"belt_C_L": "lookup"}),
        ("18a", ("№ 406", "№ 407"), {"bearing": "choice", "bearing_C": "lookup"}),
    ],
)
def test_faults_of_judgement(name, changes, faults):
    assert faults_of(check(name, *changes)) == faults


@pytest.mark.parametrize(("left", "right"), [("RB", "RD"), ("RB", "RA")])
def test_the_supports_may_have_any_letters(left, right):
    result = check("14a", "RA", "left", "RB", right, "left", left)
    assert (result.score.percent, result.review) == (100, ())
    assert steps_of(result)["beam_RA"].found == -4.67


def test_a_variant_is_known_by_its_data():
    result = check("16a", ", вариант 2", "")
    assert (result.identity.variant, result.score.percent) == (None, 100)
    assert check("16b", ". Вариант 10", "").identity.variant == 10


def test_each_practical_of_a_note_has_its_own_mark():
    result = check("18a", "= 42,57", "= 44,57", "= 119,71", "= 129,71", "= 33,57", "= 35,57")
    # Three slips leave 1 − 0.074 · 3^⅔ = 84.6%, which must not be rounded up to a 5.
    assert [(work.number, work.points, work.mark) for work in result.score.homeworks] == [(18, 8.4, 4), (20, 10, 5)]
