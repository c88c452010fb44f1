"""Each verdict, fault kind and tolerance, on one typed note with one change at a time."""

from dataclasses import replace

import pytest

from grader.config.settings import DEFAULTS, Scoring, Tolerances
from grader.pipeline.note import check_document
from grader.results import Identity
from grader.wording.messages import say
from reference.words import Language
from submissions.document import Opaque, OpaqueKind, Paragraph
from submissions.formats import read_document
from submissions.node_stream import plain_text
from tests.written import NOTES, checked, edited, faults_of, steps_of

# Task 10, variant 8. Its one planted fault, the size factor in torsion, is the last thing that it gets wrong.
WHOLE = (NOTES / "a2.txt").read_text(encoding="utf-8")
TITLE = WHOLE[: WHOLE.index("Дано:")]
SECTION_2, SECTION_3 = WHOLE.index("2. РАСЧЕТ ПЕРЕДАЧИ"), WHOLE.index("3. ВАЛЫ")
NOTE = WHOLE[:SECTION_3]
SIGMA_F = "σF2 = 3,6*0,66*1058*1,12/(25*1,5) = 75,1 МПа"
SIGMA_H = "σH = 275*1,72*0,77*sqrt(1058*(4+1)*1,07*1,01*1,04/(40*25*4)) = 444 МПа"
DEVIATION = "Недогрузка (509,5-444)/509,5*100% = 12,9%, можно до 15%."
SPEED = "v = 3,14*0,04*1309/60 = 2,74 м/с"


def told(step):
    return say(step.message, Language.EN)


def test_the_unchanged_note_is_right():
    result = checked(NOTE)
    assert {step.verdict for step in result.steps} == {"ok"}
    assert (result.score.percent, result.score.standing, result.needs_review) == (100, "accepted", False)
    assert [homework.mark for homework in result.score.homeworks] == [5, 5]


# fmt: off
FAULTS = {
    "arithmetic": ("sigma_F", "arithmetic", "gives 75.08 MPa, and 57.1 MPa", ("= 75,1 МПа", "= 57,1 МПа")),
    "a slash worked with the wrong reach": (
        "sigma_F", "arithmetic", "gives 75.08", (SIGMA_F, "σF2 = 3,6*0,66*1058/37,5*1,12 = 59,9 МПа"),
    ),
    "a result with no working": ("sigma_F", "arithmetic", "own numbers give", (SIGMA_F, "σF2 = 95 МПа")),
    "formula": ("da1", "formula", "gives 43 mm", ("da1 = 40+2*1,5 = 43", "da1 = 40+2,5*1,5 = 43,75")),
    "drift": (
        "sigma_F", "drift", "was 1058 N, and 1508 N", (SIGMA_F, "σF2 = 3,6*0,66*1508*1,12/(25*1,5) = 107 МПа"),
    ),
    "a wrong unit written": ("F_r", "unit", "should be 395 N", ("= 395 Н", "= 395 кН")),
    "a unit of another quantity": ("F_r", "unit", "should be 395 N", ("= 395 Н", "= 395 Н·м")),
    "a wrong unit substituted": (
        "a_calc", "unit", "Torque of the wheel shaft",
        ("*84600*1,01/(509,5^2*4^2*0,25))^(1/3) = 97", "*84,6*1,01/(509,5^2*4^2*0,25))^(1/3) = 9,7"),
    ),
    "choice": ("psi_ba", "choice", "0.25; 0.315", (
        "ψba = 0,25", "ψba = 0,26", "0,5*0,25*(4+1) = 0,625", "0,5*0,26*(4+1) = 0,65", "4^2*0,25))^(1/3) = 97",
        "4^2*0,26))^(1/3) = 95,8", "b2 = 0,25*100 = 25", "b2 = 0,26*100 = 26 ≈ 25",
    )),
    "an efficiency seen only in the sum": ("eta_last", "choice", "from 0.92 to 0.94", (
        "для конической 0,93, ", "", "0,96*0,97*0,93*0,99^2 = 0,849", "0,96*0,97*0,99*0,99^2 = 0,904",
        "2,7/0,849 = 3,18", "2,7/0,904 = 2,99",
    )),
    "condition": ("hardness_gap", "condition", "the design goes on", (
        "Шестерня - сталь 40Х улучшенная, 270", "Шестерня - сталь 40Х улучшенная, 250", "(2*270+70)/1,1 = 555",
        "(2*250+70)/1,1 = 518", "(555+464)/2 = 509,5", "(518+464)/2 = 491", "1,8*270/1,75 = 278", "1,8*250/1,75 = 257",
        "/(509,5^2*4^2*0,25))^(1/3) = 97", "/(491^2*4^2*0,25))^(1/3) = 99,5", DEVIATION, "",
    )),
}
# fmt: on


@pytest.mark.parametrize("name", FAULTS)
def test_fault(name):
    step, fault, words, changes = FAULTS[name]
    text = edited(NOTE, *changes)
    result = checked(text[: text.index("Двигатель на 3")] if step == "eta_last" else text)
    assert faults_of(result) == {step: fault}
    assert words in told(steps_of(result)[step])
    assert result.score.percent < 100


def test_a_misread_table_names_the_table_and_both_cells():
    result = checked(
        edited(
            NOTE, "KHv = 1,04", "KHv = 1,16", "1,01*1,04/(40*25*4)) = 444", "1,01*1,16/(40*25*4)) = 469", DEVIATION, ""
        )
    )
    steps = steps_of(result)
    assert faults_of(result) == {"K_HV": "lookup"}
    assert "Table 2.9, “Dynamic factor K_HV”" in told(steps["K_HV"])
    assert "[grade 8, HB < 350, spur pair, V = 3 m/s → 1.16]" in told(steps["K_HV"])
    assert "helical pair, V = 2 m/s → 1.02" in told(steps["K_HV"])
    assert (steps["sigma_H"].verdict, steps["sigma_H"].cause) == ("carried", "K_HV")


def test_another_variant_s_data_are_named():
    result = checked(edited(NOTE, "Вариант 8", "Вариант 5"))
    assert faults_of(result) == {"P_out": "input", "omega_out": "input"}
    assert "task 10, variant 8" in told(steps_of(result)["P_out"])
    assert result.needs_review and steps_of(result)["P_req"].verdict == "carried"


@pytest.mark.parametrize(
    "changes",
    [
        ("= 75,1 МПа", "= 75,7 МПа"),
        ("= 2,74 м/с", "= 2,8 м/с"),
        ("= 395 Н", "= 0,395 кН"),
        ("= 395 Н", "= 395"),
        ("KHv = 1,04", "KHv = 1,035"),
        ("TIII = 2900/34,26 = 84,6", "TIII = 9550*2,9/327,3 = 84,6"),
        ("TIII = 2900/34,26 = 84,6 Н*м", "TIII = 22,3*4*0,97*0,99^2 = 84,8 Н*м"),
        ("Ft = 2*84600/160", "Ft = 2*85000/160"),
        ("Степень точности 8.", "Степень точности 8 (при скорости 2,74 м/с хватило бы и 9)."),
    ],
    ids=lambda changes: changes[1],
)
@pytest.mark.sweep
def test_within_tolerance(changes):
    assert checked(edited(NOTE, *changes)).score.percent == 100


def test_geometry_is_held_tighter_and_counts_are_exact():
    assert faults_of(checked(edited(NOTE, "160+2*1,5 = 163", "160+2*1,5 = 163,9"))) == {"da2": "arithmetic"}
    assert faults_of(checked(edited(NOTE, "26*4 = 104", "26*4 = 105")))["z2"] == "arithmetic"


def test_a_stale_number_with_a_right_result_is_only_a_remark():
    result = checked(edited(NOTE, "zv2 = 104/0,975^3", "zv2 = 108/0,975^3"))
    assert result.score.percent == 100
    assert "was 104, and 108" in say(steps_of(result)["zv2"].remarks[0], Language.EN)


def test_a_missing_step_costs_itself_and_blocks_nothing():
    result = checked(edited(NOTE, "окружная Ft = 2*84600/160 = 1058 Н", ""))
    assert {step.id: step.verdict for step in result.steps if step.verdict != "ok"} == {"F_t": "missing"}
    assert 97 < result.score.percent < 100


def test_a_table_value_written_only_in_the_sum_counts():
    result = checked(
        edited(NOTE, "Из таблиц: ZH = 1,72; KHα = 1,07; KHv = 1,04.", "Из таблиц: KHα = 1,07; KHv = 1,04.")
    )
    assert (result.score.percent, steps_of(result)["Z_H"].found) == (100, 1.72)


def test_an_implausible_value_earns_nothing_further_on():
    def speed_and_grade(speed):
        return checked(
            edited(
                NOTE,
                SPEED,
                f"v = 3,14*0,04*1309/60 = {speed} м/с",
                "KHv = 1,04",
                "KHv = 1,01",
                "KFv = 1,1",
                "KFv = 1,03",
            )
        )

    plausible, implausible = speed_and_grade("0,9"), speed_and_grade("0,02")
    assert not steps_of(plausible)["K_HV"].unearned and steps_of(implausible)["K_HV"].unearned
    assert implausible.score.percent < plausible.score.percent and implausible.needs_review


def test_the_last_pass_counts_and_the_first_is_no_fault():
    first = "σH = 275*1,72*0,77*sqrt(1058*(4+1)*1,07*1,01*1,04/(40*15*4)) = 573 МПа"
    again = f"{first}\nУсловие не выполняется, увеличим ширину: b2 = 25 мм, b1 = 25+5 = 30 мм.\n{SIGMA_H}"
    narrow = ("b2 = 0,25*100 = 25 мм", "b2 = 0,25*100 = 25 мм, принимаю b2 = 15 мм", "b1 = 25+5 = 30", "b1 = 15+5 = 20")
    result = checked(edited(NOTE, *narrow, SIGMA_H, again))
    assert (faults_of(result), steps_of(result)["sigma_H"].found, result.score.percent) == ({}, 444, 100)


def test_a_picture_in_place_of_a_formula_is_held_and_costs_nothing():
    document = read_document(NOTE.encode())
    picture = Opaque(OpaqueKind.PICTURE, (200, 30))
    blocks = [
        replace(block, nodes=(picture,)) if isinstance(block, Paragraph) and plain_text(block.nodes) == SPEED else block
        for block in document.blocks
    ]
    result = check_document(replace(document, blocks=tuple(blocks)), "note.docx", DEFAULTS)
    step = steps_of(result)["V"]
    assert (step.verdict, step.pictures) == ("unreadable", (picture,))
    assert result.score.percent == 100 and result.score.held > 0
    assert ("V",) in [ground.steps for ground in result.score.grounds if ground.kind == "held"]


def test_a_bearing_from_another_catalogue_goes_to_a_person():
    result = checked(WHOLE.replace("207", "7207"))
    assert steps_of(result)["bearing"].verdict == "unreadable"
    assert faults_of(result) == {"K_d_tau": "lookup"} and result.needs_review


@pytest.mark.parametrize(
    ("text", "homework"),
    [(WHOLE[:SECTION_2], 1), (TITLE + WHOLE[SECTION_2:SECTION_3], 2), (TITLE + WHOLE[SECTION_3:], 3)],
    ids=["1", "2", "3"],
)
def test_one_homework_is_marked_alone(text, homework):
    result = checked(text)
    assert [h.number for h in result.score.homeworks] == [homework]
    assert faults_of(result) == ({"K_d_tau": "lookup"} if homework == 3 else {})
    assert not [step for step in result.steps if step.verdict == "missing"]


def test_a_required_homework_that_is_absent_scores_nothing():
    result = checked(WHOLE[:SECTION_2], replace(DEFAULTS, required_homeworks=(1, 2, 3)))
    assert ([h.points for h in result.score.homeworks], result.score.mark) == ([20, 0, 0], None)


@pytest.mark.slow
def test_settings_change_the_score():
    slip = edited(NOTE, "= 75,1 МПа", "= 77,4 МПа")
    assert faults_of(checked(slip)) == {"sigma_F": "arithmetic"}
    assert checked(slip, replace(DEFAULTS, tolerances=Tolerances(result=0.05))).score.percent == 100
    assert checked(slip, replace(DEFAULTS, weights={"sigma_F": 0})).score.percent == 100
    strict = checked(slip, replace(DEFAULTS, points={1: 10, 2: 10, 3: 0}, scale={5: 99, 4: 90, 3: 80})).score
    assert (strict.out_of, strict.mark) == (20, 4)


@pytest.mark.slow
def test_carried_credit_is_a_setting():
    slip = edited(
        NOTE,
        "= 1,18 > 0,9",
        "= 1,18",
        "Yβ = 1-12,84/140 = 0,91",
        "Yβ = 1-12,84/140 = 0,81",
        "1,22*0,91/1,68 = 0,66",
        "1,22*0,81/1,68 = 0,59",
        SIGMA_F,
        "σF2 = 3,6*0,59*1058*1,12/(25*1,5) = 67,1 МПа",
    )
    by_steps = replace(DEFAULTS, scoring=Scoring.BY_STEPS)
    full, none = (checked(slip, replace(by_steps, carried_credit=credit)).score.homeworks[1] for credit in (1, 0))
    # Y_β weighs 1; the two steps that follow from it weigh 1 and 2.
    assert none.out_of - none.points == pytest.approx(4 * (full.out_of - full.points), abs=0.25)
    kept, lost = (checked(slip, replace(DEFAULTS, carried_credit=credit)).score.points for credit in (1, 0))
    assert kept - lost == pytest.approx(full.points - none.points, abs=0.15)


def test_a_spelling_from_the_course_file_is_read():
    renamed = edited(NOTE, SPEED, "Wокр = 2,94 м/с", "2.6 Скорость", "2.6")
    assert "V" not in faults_of(checked(renamed))
    assert faults_of(checked(renamed, replace(DEFAULTS, spellings={"V": ("W_окр",)}))) == {"V": "arithmetic"}


@pytest.mark.slow
def test_a_note_of_another_course_is_accused_of_nothing(shared):
    document = read_document((shared / "notes/real/three-stage.txt").read_bytes())
    result = check_document(document, "note.txt", DEFAULTS)
    assert (result.steps, result.score.mark, result.needs_review) == ((), None, True)
    assert any(not equation.holds for equation in result.audit.equations)


def test_form_remarks_cost_nothing():
    bare = edited(NOTE, "Группа: ХВ-22-04", "", "= 395 Н", "= 395")
    result = checked(bare, told=Identity())
    remarks = " ".join(say(remark, Language.EN) for remark in result.remarks)
    assert "the group" in remarks and "Radial force" in remarks and "numbered" not in remarks
    assert result.score.percent == 100


def test_a_note_that_goes_on_with_another_admissible_size_is_not_accused_of_drift():
    result = checked(
        edited(
            NOTE,
            "По стандартному ряду aw = 100 мм.",
            "По стандартному ряду aw = 80 мм.",
            "*100 = 1...2",
            "*80 = 0,8...1,6",
        )
    )
    assert faults_of(result) == {} and result.needs_review


def test_a_bare_number_far_from_the_step_s_goes_to_a_person():
    result = checked(edited(NOTE, "Fr = 1058*0,364/0,975 = 395 Н", "Fr = 24 Н"))
    assert (faults_of(result), steps_of(result)["F_r"].verdict) == ({}, "unreadable")


def test_a_torque_of_one_earns_nothing_further_on():
    text = edited(
        NOTE,
        "TIII = 2900/34,26 = 84,6",
        "TIII = 1",
        "\t84,6",
        "\t1",
        "*84600*1,01/(509,5^2*4^2*0,25))^(1/3) = 97",
        "*1000*1,01/(509,5^2*4^2*0,25))^(1/3) = 22,1",
    )
    steps = steps_of(checked(text[: text.index("По стандартному ряду")]))
    assert (steps["T_wheel"].verdict, steps["a_calc"].verdict, steps["a_calc"].unearned) == ("wrong", "carried", True)


def test_a_value_corrected_by_a_person_is_judged_and_followed():
    misread = edited(NOTE, "Fr = 1058*0,364/0,975 = 395 Н", "Fr = 24 Н", "KHv = 1,04", "KHv = 1,16")
    assert checked(misread).needs_review
    result = checked(misread, corrections={"F_r": 395.0, "K_HV": 1.04})
    assert (result.score.percent, result.needs_review, steps_of(result)["F_r"].line.quote) == (100, False, "Fr = 24 Н")
    assert faults_of(checked(NOTE, corrections={"F_r": 24.0})) == {"F_r": "arithmetic"}
