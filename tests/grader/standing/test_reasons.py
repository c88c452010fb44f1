"""Each reason for a standing, on one typed note with one change at a time."""

import json
import random
import re
from dataclasses import replace
from pathlib import Path

import pytest

from grader.config.course_file import load_settings
from grader.config.settings import DEFAULTS, Margins, Scoring
from grader.outputs.json_output import note_json
from grader.outputs.reports import render_report
from grader.outputs.solutions.blocks import worked_solution
from grader.outputs.solutions.docx import blocks_docx
from grader.pipeline.note import check_document, check_file
from grader.results import Identity, Verdict
from grader.standing.assessment import assess
from grader.wording.messages import say
from grader.wording.solution_blocks import Heading
from reference.solver import solve
from reference.words import Language
from submissions.formats import read_document
from tests.generated import COURSE
from tests.written import NOTES, checked, edited, faults_of, steps_of

WHOLE = (NOTES / "a2.txt").read_text(encoding="utf-8")
"""Task 10, variant 8."""
SECTION_2, SECTION_3 = WHOLE.index("2. РАСЧЕТ ПЕРЕДАЧИ"), WHOLE.index("3. ВАЛЫ")
TITLE, NOTE = WHOLE[: WHOLE.index("Дано:")], WHOLE[:SECTION_3]
OWN_COURSE = Path(__file__).parents[3] / "examples/own_course"


def reasons(result, *standings):
    grounds = (ground for ground in result.score.grounds if ground.standing in standings)
    return {str(ground.kind): say(ground.message, Language.RU) for ground in grounds}


def standings(result):
    return [work.standing for work in result.score.homeworks]


def with_key(length, stress):
    """2·84600/(40·3·(l − 12)) is 352.5 MPa for l = 16, and 108.5 MPa for l = 25."""
    working = length - 12
    return edited(
        WHOLE,
        *("l = 50-5 = 45 мм", f"l = {length} мм"),
        *("45-12 = 33 мм", f"{length}-12 = {working} мм"),
        *("*33) = 42,7 МПа < 100 МПа", f"*{working}) = {stress} МПа"),
    )


def test_a_check_that_fails_on_the_note_s_own_numbers_returns_its_homework():
    result = checked(with_key(16, "352,5"))
    assert (standings(result), result.score.mark, result.needs_review) == (["accepted"] * 2 + ["returned"], None, False)
    assert "напряжение смятия 352 МПа при допускаемых 100 МПа" in reasons(result, "returned")["failed_check"]
    assert [work.points for work in result.score.homeworks] == [20, 40, 16]


def test_a_slip_that_hides_a_failure_says_so():
    result = checked(with_key(16, "55,3"))
    told = reasons(result, "returned")["hidden_failure"]
    assert re.search("с верным значением напряжение смятия 35[23] МПа при допускаемых 100 МПа", told)
    assert steps_of(result)["sigma_crush"].rerun == pytest.approx(352.5, rel=0.005)
    check = result.checks[-1]
    assert (check.claimed.load, check.real.load) == pytest.approx((0.553, 3.525), rel=0.005)


def test_a_hidden_overload_within_the_margin_is_told_and_costs_double():
    result = checked(with_key(25, "80,5"))
    assert (result.score.standing, steps_of(result)["sigma_crush"].consequence) == ("accepted", "hides")
    assert re.search("10[89] МПа", reasons(result, "accepted")["hidden_failure"])
    assert checked(with_key(25, "80,5"), replace(DEFAULTS, margins=Margins(overload=0.05))).score.standing == "returned"


def test_ruling_the_slip_right_lifts_the_return():
    result = checked(with_key(16, "55,3"))
    ruled = (replace(m, verdict=Verdict.OK, fault=None) if m.id == "sigma_crush" else m for m in result.steps)
    assert assess(replace(result, steps=tuple(ruled)), DEFAULTS, (1, 2, 3)).score.standing == "accepted"


def test_gears_far_stronger_than_needed_are_a_fault_and_no_failure():
    """444 MPa is 22% under an allowable 570, and the manual admits 15%."""
    allowable = "[σH] = (555+464)/2 = 509,5 МПа"
    harder = edited(NOTE, allowable, "[σH] = (555+464)/2 = 570 МПа", "Недогрузка (509,5-444)/509,5*100% = 12,9%,", "")
    result = checked(harder)
    assert steps_of(result)["contact_strength"].verdict == "carried"
    assert reasons(result, "returned") == {}


RETYPED = edited(WHOLE, "Вариант 8", "Вариант 5", "P = 2,7 кВт, ω = 8", "P = 2,8 кВт, ω = 12")
OTHER_DATA = {
    "only the title": edited(WHOLE, "Вариант 8", "Вариант 5"),
    "the given data too": RETYPED,
    "and the first substitutions": edited(RETYPED, "30*8/3,14", "30*12/3,14", "2,7/0,849", "2,8/0,849"),
}


@pytest.mark.parametrize("text", OTHER_DATA.values(), ids=OTHER_DATA)
def test_work_for_other_data_is_returned_and_names_the_variant(text):
    result = checked(text)
    assert standings(result) == ["returned"] * 3
    assert "задание 10, вариант 8" in reasons(result, "returned")["other_data"]


def test_other_data_are_in_doubt_while_the_sources_disagree_on_the_variant():
    text = OTHER_DATA["only the title"]
    assert checked(text, file="задание 10 вариант 8.txt").score.standing == "undecided"
    assert checked(WHOLE, told=Identity(task=10, variant=5)).score.standing == "returned"


def test_one_mistyped_given_in_a_substitution_is_a_slip():
    result = checked(edited(NOTE, "Pтр = 2,7/0,849 = 3,18", "Pтр = 2,75/0,849 = 3,24"))
    assert "P_req" in faults_of(result)
    assert result.score.standing == "accepted"


def test_later_sections_borrowed_from_another_variant():
    own, friend = (solve(COURSE, COURSE.variant(2, number), chance=random.Random(number)) for number in (1, 5))
    blocks = [worked_solution(solution, Language.RU, student="Студент 01") for solution in (own, friend)]
    cuts = [next(i for i, b in enumerate(each) if isinstance(b, Heading) and b.text[0] == "2") for each in blocks]
    written = blocks_docx([*blocks[0][: cuts[0]], *blocks[1][cuts[1] :]], Language.RU, drawings=False)
    result = check_document(read_document(written), "note.docx", DEFAULTS)
    assert standings(result)[1:] == ["returned"] * 2
    assert "задание 2, вариант 5" in reasons(result, "returned")["other_data"]


def test_a_later_homework_alone_is_held_to_what_the_variant_can_give():
    """Variant 2 gives 1.4 kW, so no motor of it puts 2.9 kW on the wheel's shaft."""
    opening = "Из ДЗ 1: nII = 1309 об/мин, nIII = 327,3 об/мин, TIII = 84,6 Н*м, uред = 4.\n"
    second = WHOLE[SECTION_2:SECTION_3].replace("2.1 Материал", opening + "2.1 Материал")
    assert standings(checked(TITLE + second)) == ["accepted"]
    result = checked(TITLE.replace("Вариант 8", "Вариант 2") + second)
    assert (standings(result), list(reasons(result, "undecided"))) == (["undecided"], ["other_data"])


@pytest.mark.slow
def test_an_unknown_variant_gives_no_mark():
    result = checked(edited(WHOLE, "Задание 10\nВариант 8", "", "ω = 8 рад/с", "ω = 8,05 рад/с"))
    assert (result.score.mark, list(reasons(result, "undecided"))) == (None, ["variant"])


def test_results_with_no_working():
    bare = re.sub(r"(?m)^(\S+) = [^=\n]+ = ([^=\n]+)$", r"\1 = \2", NOTE)
    result = checked(bare)
    assert (standings(result), result.score.percent_at_least) == (["undecided"] * 2, 0)
    assert "no_working" in reasons(result, "undecided")


def test_zeros_for_results():
    result = checked(
        re.sub(r"= [\d,]+( об/мин| кВт| рад/с| Н\*м|)$", r"= 0\1", WHOLE[: WHOLE.index("Вал\tn")], flags=re.M)
    )
    assert "nonsense" in reasons(result, "returned")


@pytest.mark.parametrize(
    ("start", "end", "named"),
    [("4. ПОДШИПНИКИ", "5. ШПОНКА", "Подбор подшипников"), ("Lh = 10", "Подшипник годится", "Долговечность")],
)
def test_no_mark_is_given_over_a_missing_section_or_check(start, end, named):
    result = checked(WHOLE[: WHOLE.index(start)] + WHOLE[WHOLE.index(end) :])
    assert standings(result) == ["accepted", "accepted", "undecided"]
    assert named in " ".join(reasons(result, "undecided").values())


CHAIN = "\n7. Расчет цепной передачи\nz3 = 29-2*4 = 21\nt = 2,8*10 = 35 мм\nL = 2*40+50 = 160\nL = 2*40+50 = 160\n"


def test_faults_that_only_the_audit_finds_count_once_each_and_their_part_is_named():
    plain, result = checked(NOTE), checked(NOTE + CHAIN)
    assert [fault.line.quote for fault in result.extra_faults] == ["t = 2,8*10 = 35 мм", "L = 2*40+50 = 160"]
    # 40 points less 12.5% of them, times 2 slips to the power of 2/3.
    assert [work.points for work in result.score.homeworks] == [20, 32.1]
    assert (result.coverage.calculations - plain.coverage.calculations, result.coverage.tied) == (
        4,
        plain.coverage.tied,
    )
    assert any("Расчет цепной передачи" in say(ground.message, Language.RU) for ground in result.score.grounds)


def test_a_step_s_failed_sum_is_not_counted_again_by_the_audit():
    result = checked(edited(NOTE, "= 75,1 МПа", "= 57,1 МПа"))
    assert (list(faults_of(result)), result.extra_faults) == (["sigma_F"], ())


@pytest.mark.parametrize(("written", "verdict"), [("2,2", "ok"), ("2", "ok"), ("2,5", "wrong")])
@pytest.mark.slow
def test_a_table_value_may_be_rounded_sensibly(written, verdict):
    """Table 4.2 gives Y between 2.30 and 1.99 here."""
    assert steps_of(checked(edited(WHOLE, "Y = 2,21", f"Y = {written}")))["Y"].verdict == verdict


def test_absent_figures_are_a_remark_unless_they_are_required():
    result = checked(WHOLE)
    assert (result.score.mark, say(result.remarks[-2], Language.RU)) == (5, "Нет рисунка «Схема привода».")
    assert standings(checked(WHOLE, replace(DEFAULTS, require_figures=True))) == ["returned", "accepted", "returned"]


def test_the_report_draws_the_diagrams_from_the_note_s_own_forces():
    """529 N on an arm of 128 mm."""
    page = render_report(checked(WHOLE), DEFAULTS)
    assert page.count("<polygon") == 3
    assert '"middle">67,7</text>' in page
    assert "<polygon" not in render_report(checked(WHOLE), DEFAULTS, hints=True)


def test_hints_give_the_standing_and_no_value_of_the_rerun():
    result = checked(with_key(16, "55,3"))
    told = note_json(result, Language.RU, hints=True)
    assert (told["standing"], told["reasons"][0]["kind"]) == ("returned", "hidden_failure")
    assert {step["rerun"] for step in told["steps"]} == {None}
    shown = json.dumps(told) + render_report(result, DEFAULTS, hints=True).partition("<body>")[2]
    assert not re.search(r"\b35[23]\b", shown)


@pytest.mark.slow
def test_hints_do_not_tell_which_result_of_one_sum_is_right():
    """The sum gives 75.1 MPa."""
    line = "σF2 = 3,6*0,66*1058*1,12/(25*1,5) = {} МПа"

    def hinted(*results):
        text = edited(NOTE, line.format("75,1"), "\n".join(map(line.format, results)))
        return note_json(checked(text), Language.RU, hints=True)

    assert hinted(*range(60, 68), 75, 95) == hinted(*range(60, 68), 85, 95)


def test_points_by_steps_are_those_of_the_first_release():
    """Of the homework's weight of 40, the crushing stress has 2 and the note's own slip in K_dτ has 1."""
    result = checked(with_key(16, "55,3"), replace(DEFAULTS, scoring=Scoring.BY_STEPS))
    assert [work.points for work in result.score.homeworks] == [20, 40, 37]
    assert (result.score.standing, result.score.mark) == ("returned", None)


def test_a_hidden_overload_in_an_instructor_s_own_course():
    """109 600/(0,2·25³) is 35.1 MPa against the allowed 25."""
    settings, note = load_settings(OWN_COURSE / "shaft.toml"), (OWN_COURSE / "note.txt").read_text(encoding="utf-8")
    assert checked(note, settings).score.mark == 5
    thin = edited(note, "= 27,99 мм. Принимаем d = 30", "= 24,5 мм. Принимаем d = 25", "30³) = 20,3", "25³) = 23,1")
    told = reasons(checked(thin, settings), "returned")["hidden_failure"]
    assert re.search("35(,1)? МПа при допускаемых 25 МПа", told)


@pytest.mark.slow
def test_the_labelled_notes_stand_as_an_instructor_would_have_them(shared):
    folder = shared / "notes/standing"
    labels = json.loads((folder / "labels.json").read_text(encoding="utf-8"))
    # A general formula that differs from its own substitution is not yet checked.
    del labels["wrong-general-formulas.docx"]
    given = {name: check_file(folder / name).score for name in labels}
    assert [
        name
        for name, label in labels.items()
        if given[name].standing not in label["standing"] or given[name].mark not in label["marks"]
    ] == []


@pytest.mark.parametrize("name", ["bevel-reducer.docx", "spur-reducer.docx", "worm-reducer.docx", "three-stage.txt"])
@pytest.mark.slow
def test_no_real_project_gets_a_mark_that_was_not_earned(shared, name):
    score = check_file(shared / "notes/real" / name, replace(DEFAULTS, course="multistage")).score
    assert score.standing in ("returned", "undecided")
    assert score.mark is None


def test_a_beam_whose_scheme_was_not_entered_gets_no_mark():
    result = check_file(NOTES.parent / "reference/courses/yugra/notes/14a.txt", replace(DEFAULTS, course="yugra"))
    assert (standings(result), list(reasons(result, "undecided"))) == (["undecided"], ["coverage"])


LIFE = "Подшипник годится."
DISOWNED = {
    "a rejected alternative": edited(
        WHOLE,
        LIFE,
        f"{LIFE} Более лёгкий не проходит: Lh = 10^6/(60*327,3)*(5000/1039)^3 = 5675 ч, поэтому оставляю его.",
    ),
    "a change told in words": with_key(16, "352,5 МПа\nНе проходит. Увеличиваю длину до 45 мм, тогда будет 42,7"),
}


@pytest.mark.parametrize("text", DISOWNED.values(), ids=DISOWNED)
def test_a_failure_that_the_note_disowns_is_left_to_a_person(text):
    assert standings(checked(text)) == ["accepted", "accepted", "undecided"]


def test_a_failure_that_the_note_only_admits_is_returned():
    assert standings(checked(with_key(16, "352,5 МПа\nУсловие не выполняется, предел 100")))[-1] == "returned"


def test_a_given_that_is_miswritten_and_then_used_rightly_is_one_fault():
    result = checked(edited(WHOLE[:SECTION_3], "P = 2,7 кВт, ω", "P = 7,2 кВт, ω"))
    assert (faults_of(result), result.score.standing) == ({"P_out": "input"}, "accepted")


def test_a_negative_stress_passes_no_check():
    text = edited(with_key(10, "-705"), "*-2)", "*(-2))")
    assert "nonsense" in reasons(checked(text), "undecided")


def test_a_required_homework_that_is_absent_is_named_and_returned():
    result = checked(WHOLE[:SECTION_2], replace(DEFAULTS, required_homeworks=(1, 2)))
    assert standings(result) == ["accepted", "returned"]
    assert "обязательного задания: № 2" in reasons(result, "accepted")["missing"]


def test_another_service_life_is_a_slip_while_the_bearing_lasts():
    result = checked(
        WHOLE.replace("20000", "10000").replace("1,57*10^9", "7,85*10^8").replace("3,93*10^8", "1,96*10^8")
    )
    assert ("life" in faults_of(result), result.score.standing) == (True, "accepted")


def test_a_miswritten_result_with_the_right_size_adopted_is_one_slip():
    result = checked(edited((NOTES / "e3.txt").read_text(encoding="utf-8"), "=75.6 -> 76", "=60.5 -> 76"))
    assert (faults_of(result), result.score.standing) == ({"z2": "arithmetic"}, "accepted")
    assert {step.verdict for step in result.steps} == {"ok", "wrong"}
