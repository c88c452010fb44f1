"""Model-written lab reports in different styles, against their model-labelled values and faults."""

from pathlib import Path

import pytest

from grader.config.settings import Settings
from tests.written import NOTES, checked, edited, faults_of, steps_of

SETTINGS = Settings(course="yurga")
REPORTS = Path(__file__).parent / "reports"
LABELS = {
    "form.md": (
        {"df4": "arithmetic"},
        {"a_w1": 99.85, "W1": 15.3, "W3_next": 22.9, "a_std2": 150, "beta2": 11.4783, "x3": -0.014, "a_w": 250}
        | {"key_l": 80, "T_bending_wheel": 1203, "T_shaft": 3296, "d_shaft": 55, "delta_T": 0.33},
    ),
    "prose.txt": (
        {"K_a": "lookup", "T_key": "arithmetic"},
        {"z1": 19, "z3": 22, "W2": 43.9, "W4_next": 72.9, "m1": 1.5, "m2": 2.5, "x4": 0, "u": 15.63, "HB": 230}
        | {"key_t": 5, "T_shaft": 1360, "T_capacity": 142.2, "confidence": 0.95, "delta_m2": 0.014},
    ),
    "compact.md": (
        {"T_bending_wheel": "drift"},
        {"z3": 20, "W1": 9.7, "W2_next": 63.95, "W4": 80.1, "S_bn2": 4.95, "S_bn3": 7, "da3": 88, "df2": 161.477}
        | {"HB": 200, "sigma_FP_pinion": 105, "T_contact": 199.5, "T_key": 1155, "delta_m1": 0.021},
    ),
    "single.md": (
        {"T_key": "formula"},
        {"z4": 65, "W3": 14.9, "m2": 3, "y2": 0.667, "x3": 0.442, "x4": 0.263, "da4": 202.35, "HRC": 45}
        | {"T_contact": 316.5, "T_shaft": 1678, "confidence": 0.9973, "delta_m2": 0.019},
    ),
}


def text_of(name):
    return (REPORTS / name).read_text(encoding="utf-8")


def report(name, *changes):
    return checked(edited(text_of(name), *changes), SETTINGS, name)


@pytest.mark.parametrize("name", LABELS)
@pytest.mark.sweep
def test_report(name):
    result, (faults, values) = report(name), LABELS[name]
    assert faults_of(result) == faults
    assert {step: steps_of(result)[step].found for step in values} == pytest.approx(values, rel=1e-4)
    assert [step.id for step in result.steps if step.verdict in ("missing", "unreadable")] == []
    assert not result.needs_review


def test_a_mean_that_is_not_the_readings_is_a_fault():
    mean = "Средняя длина $W_n = (14.90 + 14.85 + 14.95)/3 = 14.98$ мм.\n\n## 2 Геометрия"
    result = report(
        "single.md", "| W_n, мм | 14.90 | 14.85 | 14.95 | 14.90 | 14.90 | 14.90 | 14.90 |\n", "", "## 2 Геометрия", mean
    )
    assert (steps_of(result)["W3"].fault, steps_of(result)["W3"].expected) == ("arithmetic", pytest.approx(14.9))


@pytest.mark.parametrize(
    ("changes", "step"),
    [
        # The manual gives no formula for the angle, and the team may have measured it.
        (("8°06'35\"", "8°30'"), "beta1"),
        # The team may count other sources of error, such as the hardness.
        ((r"\right)^2} = 0,165$", r"\right)^2 + 0,05^2} = 17,5$", r"\pm 0,33", r"\pm 35"), "delta_T"),
    ],
)
def test_what_the_manual_leaves_open_goes_to_a_person(changes, step):
    result = report("form.md", *changes, "238,982", "237,482")
    assert steps_of(result)[step].verdict == "unreadable" and faults_of(result) == {}


def test_one_tooth_thickness_for_both_gears_is_remarked_on():
    # The pinion's 6.05 mm with the wheel's 65 teeth: 0.442 − 48·inv 20°/(2·tg 20°).
    result = report("single.md", "0.705 - 0.442 = 0.263", "-0.541")
    assert steps_of(result)["x4"].verdict == "ok" and steps_of(result)["x4"].remarks


def test_three_stages_are_beyond_the_manual_s_form():
    result = report("prose.txt", "Общее передаточное", "Третья пара: z5 = 20, z6 = 60.\nОбщее передаточное")
    assert result.needs_review and faults_of(result) == {"T_key": "arithmetic"}


def test_the_manual_s_own_text_in_a_report_is_no_fault(shared):
    manual = (shared / "manuals" / "yurga-lab.txt").read_text(encoding="utf-8")
    method = manual[manual.index("5.1 Ориентировочно") : manual.index("5.5 Используя")]
    result = report("prose.txt", "Материал - сталь", f"{method}\nМатериал - сталь")
    assert faults_of(result) == LABELS["prose.txt"][0] and not result.needs_review


def test_the_right_value_is_shown_for_the_stress_that_the_team_took():
    assert steps_of(report("single.md"))["T_key"].expected == pytest.approx(0.5 * 5 * (56 - 12) * 42 * 60e-3)


def test_a_note_of_another_course_is_not_told_that_its_gears_are_impossible():
    result = checked((NOTES / "a2.txt").read_text(encoding="utf-8"), SETTINGS)
    assert (result.steps, result.review[0].text) == ((), "review.other_course")
