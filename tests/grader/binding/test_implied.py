"""Values that a note shows only inside its calculations, and lines that compete for one step."""

import pytest

from tests.written import NOTES, checked, edited, faults_of, steps_of

WHOLE = (NOTES / "a2.txt").read_text(encoding="utf-8")
NOTE = WHOLE[: WHOLE.index("3. ВАЛЫ")]
FORCE = "окружная Ft = 2*84600/160 = 1058 Н"


def test_two_free_ratios_in_one_product_are_told_apart_by_later_lines():
    result = checked(edited(NOTE, "Назначаю для редуктора uред = 4, для ремня uрем = 2,2. На коническую остается", ""))
    assert (steps_of(result)["u_red"].found, steps_of(result)["u_first"].found) == (4, 2.2)
    assert [homework.standing for homework in result.score.homeworks] == ["accepted", "accepted"]


def test_two_unexpected_factors_in_one_product_accuse_neither():
    unstated = ("Из таблиц: ZH = 1,72; KHα = 1,07; KHv = 1,04.", "")
    changed = ("1,07*1,01*1,04/(40*25*4)) = 444", "1,27*1,01*1,24/(40*25*4)) = 528")
    result = checked(edited(NOTE, *unstated, *changed))
    assert (faults_of(result), steps_of(result)["sigma_H"].verdict) == ({}, "unreadable")


@pytest.mark.parametrize(
    "lines",
    [
        "окружная Ft = 2*84600/160 = 1158 Н\nИсправляем: Ft = 2T2/d2 = 1058 Н",
        "окружная Ft = 2*22300/40 = 1115 Н\nFt = 2T2/d2 = 1058 Н",
    ],
)
def test_a_last_line_with_a_formula_and_no_numbers_still_counts(lines):
    force = steps_of(checked(edited(NOTE, FORCE, lines)))["F_t"]
    assert (force.verdict, force.found) == ("ok", 1058)
