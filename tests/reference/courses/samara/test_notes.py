"""Model-written notes in several student styles, and what their words and indices are taken to tell."""

import re
from pathlib import Path

import pytest

from grader.wording.messages import say
from reference.words import Language
from tests.generated import objections
from tests.reference.courses.samara.designs import marked_text
from tests.written import edited, faults_of, steps_of

NOTES = Path(__file__).parent / "notes"
LABELS = {
    "terse.txt": ({"k_FL_calc_2": "formula"}, {"HB_2": 248, "k_T2": 0.7, "k_t2": 0.5, "sigma_HP_12": 716}),
    "tabular.md": ({"c_a": "lookup"}, {"k_n3": 1.25, "N_FE_g": 40.11e6, "k_FC_g": 0.8, "sigma_FP_g": 312}),
    "wordy.txt": ({"k_HL_1": "condition"}, {"t_h": 3000, "HRC": 50, "n_4": 120, "sigma_HP_4": 1092}),
    "short_life.txt": ({"k_FC_g": "choice"}, {"a_c": 3, "n_h_a": 4800, "sigma_Hlimb": 1050, "k_HL_g": 1.8}),
    "two_steels.md": (
        {"sigma_HP_12": "formula"},
        {"n_2": 146, "HRC_1": 45, "HB_2": 300, "k_FC_2": 0.7, "sigma_FP_1": 251},
    ),
    "whole_project.txt": ({}, {"t_h": 2500, "n_3": 250, "c_3": 3, "sigma_HP_34": 1131, "sigma_FP_4": 432}),
    "differential.md": ({"sigma_HP_b": "arithmetic"}, {"n_h_b": 500, "N_HE_f": 3.151e7, "sigma_HP_fb": 1237}),
    "idler.txt": ({"S_F": "choice"}, {"N_HE_3": 2.7e6, "k_FL_calc_3": 1.07, "k_FC_2": 0.7, "sigma_HP_23": 660}),
    "pasted.txt": ({"N_HE_g": "arithmetic"}, {"k_n3": 1.25, "k_HE": 0.8332, "N_HE_b": 3.5994e7, "sigma_FP_ag": 356.57}),
    "latex.md": ({}, {"HRC": 50, "k_T2": 0.75, "N_H0": 8.17e7, "sigma_HP_34": 1013, "sigma_FP_4": 382.4}),
    "capped.txt": ({"k_FL_2": "condition"}, {"HB_2": 250, "k_HL_2": 2.6, "sigma_HP_12": 1329, "sigma_FP_12": 501}),
    "two_flows.md": ({}, {"c_4": 2, "HRC_core": 35, "N_HE_1": 100.34e6, "sigma_HP_34": 1215}),
    "gear_by_gear.txt": ({"sigma_Hlimb": "formula"}, {"a_c": 4, "N_HE_g": 8.64e6, "sigma_HP_gb": 1302}),
}
RESULTS_ONLY = {"two_flows.md"}


def note(name, *changes):
    return marked_text(edited((NOTES / name).read_text(encoding="utf-8"), *changes))


def unsettled(result):
    return {step.id for step in result.steps if step.verdict in ("missing", "unreadable")}


@pytest.mark.parametrize("name", LABELS)
@pytest.mark.sweep
def test_note(name):
    faults, values = LABELS[name]
    result = note(name)
    assert faults_of(result) == faults
    assert not unsettled(result)
    assert objections(result) == (["no_working"] if name in RESULTS_ONLY else [])
    assert {step: steps_of(result)[step].found for step in values} == pytest.approx(values)


@pytest.mark.parametrize(
    "aside",
    [
        "Масса колеса 7 кг, запас для колеса 1,8.",
        "Зубья колеса в зацеплении смазываются струёй. Класс=2.",
        "Цементация дороже, чем улучшение. Принимаем запас, как для поверхностной закалки.",
        "В реверсивных передачах и для сателлитов берут k_FC = 0,7…0,8.",
        "Твёрдость сердцевины зуба 35 HRC, что ниже 56 HRC.",
    ],
)
def test_passing_words_change_nothing(aside):
    result = note("whole_project.txt", "2.1. Материал\n", f"2.1. Материал\n{aside}\n")
    assert (result.score.percent, result.review) == (100, ())
    assert (result.facts["treatment"], result.facts["stage3"]) == ("carburised", "none")


def test_a_shortened_treatment_is_read():
    assert note("capped.txt").facts["treatment_1"] == "improved"


@pytest.mark.parametrize("bound", ["Нарезать зубья можно при твёрдости до 35 HRC.", "ТВЧ даёт от 45 до 55 HRC."])
def test_a_bound_is_not_the_hardness_reached(bound):
    result = note("latex.md", "Цементация для", f"{bound} Цементация для")
    assert (result.facts["materials"], steps_of(result)["HRC"].found, result.score.percent) == ("common", 50, 100)


def test_planets_are_known_by_a_subheading_alone():
    text = (NOTES / "gear_by_gear.txt").read_text(encoding="utf-8").replace(", четыре сателлита", "")
    result = marked_text(re.sub(r"n_a\^h.*\n", "", text))
    assert (result.facts["stage1"], faults_of(result)) == ("planetary", {"sigma_Hlimb": "formula"})


@pytest.mark.parametrize("has_sums", [True, False])
def test_shares_of_speed_in_an_unknown_form_are_not_taken_for_one(has_sums):
    text = edited((NOTES / "gear_by_gear.txt").read_text(encoding="utf-8"), "T_i/T_н", "k_T", "t_i/t_h", "k_t")
    text = edited(text, "I\tII\tIII\tIV", "1\t2\t3\t4", "n_i/n_н", "n/n_ном")
    result = marked_text(text if has_sums else re.sub(r"= 1[³⁹].* =", "=", text))
    assert steps_of(result)["k_T2"].found == 0.9
    assert (faults_of(result), unsettled(result)) == ({"sigma_Hlimb": "formula"}, set())


def test_a_forgotten_cube_is_a_fault():
    changes = ("1^3 \\cdot 0{,}3 + 0{,}75^3", "1 \\cdot 0{,}3 + 0{,}75", "0{,}4^3 \\cdot 0{,}2 = 0{,}5237")
    assert faults_of(note("latex.md", *changes, "0{,}4 \\cdot 0{,}2 = 0{,}755"))["k_HE"] == "formula"


def test_a_treatment_that_is_not_named_is_known_by_its_numbers():
    result = note("short_life.txt", ", азотирование", "")
    assert (result.facts["treatment"], faults_of(result)) == ("nitrided", {"k_FC_g": "choice"})


def test_another_treatment_s_formula_is_a_fault():
    result = note("wordy.txt", "17·HRC + 200 = 17·50 + 200 = 1050", "23·HRC = 23·50 = 1150")
    assert faults_of(result)["sigma_Hlimb"] == "formula"
    assert result.facts["treatment"] == "surface_hardened"


def test_a_life_factor_above_its_cap_is_a_fault():
    changes = ("1,94, принимаем 1,8", "1,94", "[σН]а = [σН]g", "[σН]а = 1050/1,2·1,94 = 1698 МПа\n[σН]g")
    assert faults_of(note("short_life.txt", *changes)) == {"k_HL_a": "condition", "k_FC_g": "choice"}


def test_a_silent_note_may_load_a_gear_on_both_sides():
    silent = ("Зубья работают одной стороной, k_FC = 1.", "[σ_F]_3 = 820/1,9·1·0,75 = 324 МПа.")
    result = note("whole_project.txt", "[σ_F]_3 = ", "", *silent)
    assert (faults_of(result), steps_of(result)["k_FC_3"].found) == ({}, 0.75)


def test_flows_that_no_gear_counts_get_a_remark():
    changes = ("c_3 = 3", "c_3 = 1", "60·3·600·2500·0,903 = 24,4·10^7 > N_H0", "60·1·600·2500·0,903 = 8,13·10^7")
    (remark,) = steps_of(note("whole_project.txt", *changes))["sigma_HP_1"].remarks
    assert "3 power paths" in say(remark, Language.EN)


def test_shares_of_time_that_do_not_add_up_get_a_remark():
    (remark,) = steps_of(note("terse.txt", "kt3=0,3", "kt3=0,2"))["k_t3"].remarks
    assert "do not add up" in say(remark, Language.EN)


@pytest.mark.parametrize(
    ("addition", "reason"),
    [
        ("NHE10=60*1*5*2000*0,391=2,35*10^5", "more gears"),
        ("kT7=0,2, kt7=0,1", "load steps"),
        ("Сателлит 2 обкатывается по колесу 1.", "scheme"),
        ("[sigmaH]13=716 МПа", "scheme"),
        ("Вторая ступень считается так же.", "scheme"),
        ("n3=10 об/мин", "scheme"),
    ],
)
def test_past_the_limits_only_a_failing_sum_is_a_fault(addition, reason):
    result = note("terse.txt", "1 Материалы", f"{addition}\n1 Материалы", "1,75=293", "1,75=239")
    assert faults_of(result) == {"sigma_FP_1": "arithmetic"}
    assert steps_of(result)["k_FL_calc_2"].verdict == "unreadable"
    assert result.needs_review and any(reason in say(doubt, Language.EN) for doubt in result.review)
