"""A list of guesses for a step learns nothing from a self-check but whether the last one is right."""

import random
from dataclasses import dataclass
from pathlib import Path

import pytest

from grader.config.settings import Settings
from grader.outputs.json_output import note_json
from grader.outputs.reports.findings import findings_of
from reference.words import Language
from tests.written import NOTES, checked, edited, faults_of, steps_of

REFERENCE = Path(__file__).parents[2] / "reference/courses"
WHOLE = (NOTES / "a2.txt").read_text(encoding="utf-8")
TEXTS = {
    "gubkin": WHOLE[: WHOLE.index("3. ВАЛЫ")],
    "multistage": (REFERENCE / "multistage/notes/chain_one_stage.txt").read_text(encoding="utf-8"),
    "samara": (REFERENCE / "samara/notes/terse.txt").read_text(encoding="utf-8"),
    "yugra": (REFERENCE / "yugra/notes/16a.txt").read_text(encoding="utf-8"),
    "yurga": (REFERENCE / "yurga/reports/compact.md").read_text(encoding="utf-8"),
}
SIGMA_F = "σF2 = 3,6*0,66*1058*1,12/(25*1,5) = 75,1 МПа < 226 МПа"


@dataclass(frozen=True)
class Target:
    """A line of a right note, which the guesses replace."""

    course: str
    step: str
    line: str
    right: float
    unit: str
    symbol: str
    loose: str
    words: str
    known: str
    """A number of the note's own that a dummy sum may hold."""


TARGETS = (
    Target("gubkin", "sigma_F", SIGMA_F, 75.1, "МПа", "σF", "σ", "Напряжение изгиба", "1058"),
    Target("gubkin", "F_t", "окружная Ft = 2*84600/160 = 1058 Н", 1058, "Н", "Ft", "F", "Окружная сила", "160"),
    Target(
        "gubkin", "K_Hbeta", "KHβ = 1,01 (табл. 2.4)", 1.01, "", "KHβ", "K", "Коэффициент концентрации нагрузки", "4"
    ),
    Target("gubkin", "a", "По стандартному ряду aw = 100 мм.", 100, "мм", "aw", "a", "Межосевое расстояние", "4"),
    Target("gubkin", "P_out", "P = 2,7 кВт, ", 2.7, "кВт", "Pвых", "P", "Мощность на рабочем валу", "8"),
    Target(
        "multistage", "da2_s1", "da2=180,28+2·1,5=183,28 мм", 183.3, "мм", "da2", "da", "Диаметр вершин колеса", "1,5"
    ),
    Target(
        "samara",
        "sigma_FP_2",
        "[sigmaF]2=446*1,18*1/1,75=301 МПа",
        301,
        "МПа",
        "[σF]2",
        "[σF]",
        "Допускаемое напряжение изгиба колеса",
        "446",
    ),
    Target("yugra", "belt_Ft", "Ft = 2·1000·19,1/100 = 382 Н", 382, "Н", "Ft", "F", "Окружная сила", "19,1"),
    Target("yurga", "u", "uобщ = 5,19·3 = 15,57.", 15.57, "", "uобщ", "u", "Общее передаточное число", "5,19"),
)
FORMS = {
    "bare": "{symbol} = {value} {unit}",
    "dummy sum": "{symbol} = {value}·1 = {value} {unit}",
    "dummy sum with an input": "x = {value} + 0·{known} = {value} {unit}",
    "loose symbol": "{words} {loose} = {value} {unit}",
    "no symbol": "{words} {value} {unit}.",
    "stray": "q = {value} {unit}",
    "table row": "{words}\t{symbol}\t{value}\t{unit}",
    "second pass": "Пересчитаем заново: {symbol} = {value} {unit}",
    "loose second pass": "Пересчитаем заново. {words} {value} {unit}.",
}


def written(value):
    return f"{value:.4g}".replace(".", ",")


def with_guesses(target, form, values):
    lines = [FORMS[form].format(value=written(value), **vars(target)) for value in values]
    text = edited(TEXTS[target.course], target.line, "\n" + "\n".join(lines) + "\n")
    return checked(text, Settings(course=target.course))


def hints(result):
    """All that a self-check shows, but for the audit's list of the note's own right sums."""
    shown = note_json(result, Language.EN, hints=True)
    findings = findings_of(result, Language.EN, hints=True)
    return {**shown, "equations": [e for e in shown["equations"] if e["verdict"] != "ok"]}, findings


def wrong_values(target, count, chance):
    return [target.right * (1.31 + 0.023 * step) for step in chance.sample(range(45), count)]


@pytest.mark.parametrize("count", [2, 3, 12])
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.sweep
def test_hints_do_not_show_that_an_earlier_guess_is_right(form, count):
    chance = random.Random(f"{form} {count}")
    target = TARGETS[(list(FORMS).index(form) + count) % len(TARGETS)]
    values = wrong_values(target, count, chance)
    baited = list(values)
    baited[chance.randrange(count - 1)] = target.right
    assert hints(with_guesses(target, form, values)) == hints(with_guesses(target, form, baited))


@pytest.mark.parametrize("target", TARGETS, ids=lambda target: target.step)
def test_the_last_statement_counts(target):
    values = [target.right * factor for factor in (1.71, 1.33, 1.47)]
    right = steps_of(with_guesses(target, "bare", [*values, target.right]))[target.step]
    wrong = steps_of(with_guesses(target, "bare", [target.right, *values]))[target.step]
    assert right.verdict in ("ok", "carried") and right.found == target.right
    assert wrong.verdict in ("wrong", "unreadable") and written(values[-1]) in wrong.line.quote


def test_forty_guesses_are_one_wrong_answer():
    result = with_guesses(TARGETS[0], "bare", [35.1 + 4 * step for step in range(40)])
    assert faults_of(result) == {"sigma_F": "arithmetic"}
    assert steps_of(result)["sigma_F"].line.quote == "σF = 191,1 МПа"


@pytest.mark.parametrize("first", [75.1, 90])
def test_two_values_that_may_be_two_gears_go_to_a_person(first):
    result = with_guesses(TARGETS[0], "bare", [first, 110])
    assert (faults_of(result), steps_of(result)["sigma_F"].verdict) == ({}, "unreadable")


def test_a_sum_of_the_note_s_own_inputs_outranks_later_guesses():
    result = checked(edited(TEXTS["gubkin"], SIGMA_F, f"{SIGMA_F}\nσF = 90 МПа\nПересчитаем: σF = 110 МПа"))
    assert (steps_of(result)["sigma_F"].verdict, steps_of(result)["sigma_F"].found) == ("ok", 75.1)


@pytest.mark.parametrize("symbol", ["σF2", "Q"])
def test_guesses_at_a_loosely_stated_factor_learn_nothing(symbol):
    def with_factors(*factors):
        lines = (
            f"{symbol} = 3,6*0,66*1058*{written(k)}/(25*1,5) = {written(3.6 * 0.66 * 1058 * k / 37.5)} МПа"
            for k in factors
        )
        loose = ("KF = 1,02*1,1 = 1,12", "Коэффициент нагрузки 0,7.")
        return steps_of(checked(edited(TEXTS["gubkin"], *loose, SIGMA_F, "\n".join(lines))))["sigma_F"]

    for first in (1.12, 1.3):
        step = with_factors(first, 1.5, 1.7)
        assert step.verdict == "unreadable" and "*1,7/" in step.line.quote
