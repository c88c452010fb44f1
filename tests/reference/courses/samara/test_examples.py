"""The manual's two worked examples: solved, and checked as notes."""

from itertools import pairwise

import pytest

from grader.wording.messages import say
from reference.solver import solve
from reference.words import Language
from tests.generated import objections
from tests.reference.courses.samara.designs import COURSE, marked_text
from tests.written import edited, faults_of, steps_of

FOUR_FIGURES = 5e-4


def by_gear(gears, **rows):
    return {f"{name}_{gear}": value for name, row in rows.items() for gear, value in zip(gears, row, strict=True)}


COMMON = {"HRC": 60, "sigma_Hlimb": 1380, "S_H": 1.2, "N_H0": 12e7, "sigma_Flimb": 800, "S_F": 1.8, "N_F0": 4e6}
PRINTED = {
    1: COMMON
    | {"k_HE": 0.8541, "k_FE": 0.6468, "n_h_a": 760, "n_h_g": 542.86, "n_h_b": 200}
    | {"sigma_HP_12": 1150, "sigma_HP_ag": 1150, "sigma_HP_gb": 1285.6, "sigma_FP_12": 444.44, "sigma_FP_ag": 333.33}
    | by_gear(
        "12agb",
        c=(1, 1, 4, 1, 4),
        N_HE=(18.448e7, 7.3792e7, 23.367e7, 4.1728e7, 6.1493e7),
        k_HL_calc=(0.9308, 1.0844, 0.8949, 1.1925, 1.1179),
        k_HL=(1, 1.0844, 1, 1.1925, 1.1179),
        sigma_HP=(1150, 1247.1, 1150, 1371.4, 1285.6),
        N_FE=(139.71e6, 55.884e6, 176.97e6, 31.601e6, 46.57e6),
        k_FL_calc=(0.6738, 0.746, 0.6563, 0.7948, 0.7613),
        k_FL=(1, 1, 1, 1, 1),
        k_FC=(1, 1, 1, 0.75, 1),
        sigma_FP=(444.44, 444.44, 444.44, 333.33, 444.44),
    ),
    2: COMMON
    | {"k_HE": 1, "k_FE": 1, "sigma_HP_12": 1150, "sigma_HP_34": 1150, "sigma_FP_12": 444.44, "sigma_FP_34": 333.33}
    | by_gear(
        "1234",
        c=(1, 1, 2, 1),
        N_HE=(15e7, 7.5e7, 15e7, 6.3e7),
        k_HL_calc=(0.9635, 1.0815, 0.9635, 1.1134),
        k_HL=(1, 1.0815, 1, 1.1134),
        sigma_HP=(1150, 1243.71, 1150, 1280.38),
        N_FE=(150e6, 75e6, 150e6, 63e6),
        k_FL_calc=(0.6685, 0.722, 0.6685, 0.7362),
        k_FL=(1, 1, 1, 1),
        k_FC=(1, 1, 0.75, 1),
        sigma_FP=(444.44, 444.44, 333.33, 444.44),
    ),
}


@pytest.fixture(scope="module")
def parts(shared):
    """The manual's theory under 0, and its examples under their numbers."""
    text = (shared / "manuals" / "samara-stresses.txt").read_text(encoding="utf-8")
    starts = [text.index(mark) for mark in ("## Выбор", "### Пример расчёта 1", "## Пример расчёта 2", "## СПИСОК")]
    return [text[start:end] for start, end in pairwise(starts)]


@pytest.mark.parametrize("number", PRINTED)
def test_the_solver_gives_the_printed_values(number):
    values = solve(COURSE, COURSE.variants[number - 1]).values
    assert {name: values[name] for name in PRINTED[number]} == pytest.approx(PRINTED[number], rel=FOUR_FIGURES)


@pytest.mark.parametrize("with_theory", [False, True])
@pytest.mark.parametrize(("number", "stale"), [(1, set()), (2, {"N_FE_2", "N_FE_3"})])
def test_as_a_note_it_shows_only_the_listed_slips(parts, number, stale, with_theory):
    result = marked_text(parts[0] * with_theory + parts[number])
    assert (result.score.percent, objections(result)) == (100, [])
    assert "manual_example" in {ground.kind for ground in result.score.grounds}
    assert {step.verdict for step in result.steps} == {"ok"}
    assert {step.id for step in result.steps if step.remarks} == stale
    assert all("231" in say(steps_of(result)[name].remarks[0], Language.EN) for name in stale)
    failing = [equation.line.quote for equation in result.audit.equations if not equation.holds]
    assert len(failing) == len(stale) and all("231" in quote for quote in failing)
    computed = {name: value for name, value in PRINTED[number].items() if name.startswith(("N_", "sigma", "k_HL_calc"))}
    computed |= {"N_HE_1": 18.488e7} if number == 1 else {}
    assert {name: steps_of(result)[name].found for name in computed} == pytest.approx(computed)


FAULTS = {
    "the sun's own speed for its relative one": (
        1,
        {"N_HE_a": "drift"},
        (r"760 \cdot 1500 \cdot 0,8541 = 23,367", r"960 \cdot 1500 \cdot 0,8541 = 29,518"),
        (r"23,367 \cdot 10^7}} = 0,8949", r"29,518 \cdot 10^7}} = 0,8607"),
    ),
    "the larger allowable for a pair": (1, {"sigma_HP_gb": "arithmetic"}, ("_b = 1285,6", "_g = 1371,4")),
    "another shaft's speed": (
        2,
        {"N_HE_3": "drift"},
        (r"2 \cdot 250,0 \cdot 5000 \cdot 1,0 = 15,0", r"2 \cdot 210 \cdot 5000 \cdot 1,0 = 12,6"),
        (r"15,0 \cdot 10^7}} = 0,9635", r"12,6 \cdot 10^7}} = 0,9919"),
    ),
    "a life factor left below 1": (
        2,
        {"k_HL_3": "condition"},
        ("k_{HL3} = 1,0", ""),
        (r"k_{HL3} = \frac{1380}{1,2} 1,0 = 1150,0", r"k_{HL3} = \frac{1380}{1,2} 0,9635 = 1108"),
        ("_3 = 1150", "_3 = 1108"),
    ),
    "1 taken for a life factor above it": (
        2,
        {"k_HL_4": "condition"},
        ("= 1,1134.$$", "= 1,1134$$, принимаем 1."),
        ("1,1134 = 1280,38", "1,0 = 1150"),
    ),
    "a square root for the sixth": (
        2,
        {"k_HL_calc_4": "formula"},
        (
            r"6 \sqrt{\frac{12 \cdot 10^7}{6,3 \cdot 10^7}} = 1,1134",
            r"\sqrt{\frac{12 \cdot 10^7}{6,3 \cdot 10^7}} = 1,38",
        ),
        ("1,1134 = 1280,38", "1,38 = 1587"),
    ),
    "another gear's cycles under the root": (
        2,
        {"k_HL_calc_4": "drift"},
        (r"6,3 \cdot 10^7}} = 1,1134", r"7,5 \cdot 10^7}} = 1,0815"),
        ("1,1134 = 1280,38", "1,0815 = 1243,7"),
    ),
    "no reversal factor for a gear said to need it": (
        2,
        {"k_FC_3": "choice"},
        ("k_{FC3} = 0,75", "k_{FC3} = 1,0"),
        ("0,75 = 333,33", "1,0 = 444,44", "333,33", "444,44"),
    ),
    "a reversal factor for a gear said not to": (
        2,
        {"k_FC_4": "choice"},
        (r"k_{FC4} = \frac{800}{1,8} 1,0 \cdot 1,0 = 444,44", r"k_{FC4} = \frac{800}{1,8} 1,0 \cdot 0,8 = 355,56"),
    ),
    "the safety factor of an unhardened steel": (
        2,
        {"S_H": "lookup"},
        ("S_H = 1,2", "S_H = 1,1", "{1380}{1,2}", "{1380}{1,1}"),
        ("1150,0", "1150", "1150", "1254,5", "1243,71", "1356,8", "1280,38", "1396,8"),
    ),
    "a bending limit above the table's": (
        2,
        {"sigma_Flimb": "choice"},
        ("800", "900", "444,44", "500", "333,33", "375"),
    ),
}


@pytest.mark.parametrize("name", FAULTS)
@pytest.mark.sweep
def test_a_usual_mistake_is_one_fault(parts, name):
    number, faults, *changes = FAULTS[name]
    result = marked_text(edited(parts[number], *(text for change in changes for text in change)))
    assert (faults_of(result), objections(result)) == (faults, [])


def test_a_pair_that_is_left_out_is_missing(parts):
    result = marked_text(edited(parts[2], r"[\sigma_H]_{34} = [\sigma_H]_3 = 1150", ""))
    assert {step.id for step in result.steps if step.verdict != "ok"} == {"sigma_HP_34"}
    assert steps_of(result)["sigma_HP_34"].verdict == "missing"
