"""Schemes and catalogues as instructors enter them, and the figures drawn from them."""

import re
from io import BytesIO
from pathlib import Path

import docx
import pytest

from grader.config.course_file import load_settings
from grader.outputs.solutions.docx import solution_docx
from reference.catalogue import data_files, load_course
from reference.courses import yugra
from reference.model.tables import DataError
from reference.solver import solve
from reference.words import Language
from tests.reference.courses.yugra.invented import entered

HEADERS = {
    "bar_schemes": "scheme,element,load,direction,length",
    "beam_schemes": "scheme,element,load,direction,length",
    "shaft_schemes": "scheme,element,load,direction",
    "drive_schemes": "scheme,element,driver,driven",
    "bearings": "bearing,C,C0",
    "belt_chart": "section,P_from,P_to,n_from,n_to",
}


def built(table, rows):
    return yugra.declare({**data_files("yugra"), table: "\n".join([HEADERS[table], *rows.split(" | ")])})


def figure(course, section, variant):
    (drawing,) = next(s for s in course.sections if s.id == section).drawings(
        solve(course, course.variant(1, variant)).values
    )
    return {diagram.symbol: [value for _, value in diagram.points] for diagram in drawing.diagrams}


@pytest.mark.parametrize(
    ("table", "rows", "row", "reason"),
    [
        ("bar_schemes", "1,fixed,,,a | 1,spring,F1,left,", 2, "may have: fixed, force, point"),
        ("bar_schemes", "1,fixed,,,a | 1,force,F3,left,", 2, "symbol (F1, F2)"),
        ("bar_schemes", "1,fixed,,,a | 1,force,-F1,left,", 2, "no sign"),
        ("bar_schemes", "1,fixed,,,a | 1,force,F1,,", 2, "column “direction”"),
        ("bar_schemes", "1,fixed,,,d | 1,force,F1,left,", 1, "symbol (a, b, c)"),
        ("bar_schemes", "1,fixed,,,a | 1,force,F1,left,b", 2, "what stands at the end"),
        ("bar_schemes", "1,fixed,,,a | 1,force,F1,left,b | 1,fixed,,,", 3, "exactly one fixed support"),
        ("bar_schemes", "1,fixed,F1,,a | 1,force,F1,left,", 1, "takes nothing"),
        ("bar_schemes", "1,force,F1,left, | 1,fixed,,,a | 1,point,,,", 1, "stands at the support"),
        ("bar_schemes", "first,fixed,,,a", 1, "scheme's number"),
        ("shaft_schemes", "1,moment,M1,cw | 1,moment,M2,ccw", 2, "exactly one fixed support"),
        ("shaft_schemes", "1,fixed,, | 1,point,,", 1, "no load"),
        ("beam_schemes", "1,pin,,,2 | 1,force,F1,down,", 1, "exactly two supports"),
        ("beam_schemes", "1,pin,,, | 1,roller,,,2 | 1,force,F1,down,", 2, "exactly two supports"),
        ("beam_schemes", "1,pin,,,2 m | 1,force,F1,down,1 | 1,roller,,,", 1, "no unit"),
        ("beam_schemes", "1,pin,,,2 | 1,roller,,, | 1,distributed,4,down,", 3, "has no length"),
        ("beam_schemes", "1,pin,,,2 | 1,moment,F1,cw,1 | 1,roller,,,", 2, "symbol (M)"),
        ("drive_schemes", "1,belt,D1,D2", 1, "2 to 4 stages"),
        ("drive_schemes", "1,belt,D1,Z2 | 1,reducer,,", 1, "come in a pair"),
        ("drive_schemes", "2,belt,, | 2,reducer,Z1,Z2", 2, "variant 7 gives no sizes"),
        ("bearings", "208,32,17.8 | 308,many,22", 2, "column “C” needs a number"),
        ("belt_chart", "Д,1,2,100,200", 1, "one of Z, A, B and C"),
    ],
)
def test_a_bad_row_is_refused_with_its_reason(table, rows, row, reason):
    with pytest.raises(DataError) as refusal:
        built(table, rows)
    assert (refusal.value.table, refusal.value.row) == (table, row)
    assert reason in refusal.value.words.en
    assert re.search("[а-я]{4}", refusal.value.words.ru)


def test_russian_words_merged_cells_and_look_alike_letters():
    course = built(
        "beam_schemes", '1.0,Опора,-,-,2 | ,Сила,f₁,Вниз,"3,0" | ,,,, | ,момент,М,по часовой стрелке,1 | ,каток,,,0'
    )
    values = solve(course, course.variant(1, 1)).values
    # F1 = 3 kN at 2 m and M = 11 kN·m, on a span of 6 m.
    assert (values["beam_RA"], values["beam_RB"]) == pytest.approx((1 / 6, 17 / 6))
    assert "beam_RA" not in solve(course, course.variant(1, 2)).values


def test_the_example_in_the_clarifications_loads(tmp_path):
    clarifications = Path(yugra.__file__).with_name("clarifications.md").read_text(encoding="utf-8")
    (tmp_path / "grader.toml").write_text(clarifications.split("```toml")[1].split("```")[0], encoding="utf-8")
    course = load_course(load_settings(tmp_path / "grader.toml").course)
    values = solve(course, course.variant(1, 1)).values
    assert [values[name] for name in ("bar_N2", "beam_RB", "drive_u1")] == pytest.approx([-50, 5.5, 315 / 102])


def test_a_bar_s_diagrams():
    # F1 = 230 N pushes the left end towards the support, and F2 = 280 N pulls 0.3 m beyond it.
    diagrams = figure(entered(), "tension", 3)
    assert diagrams["N"] == [-230, -230, 280, 280, 0, 0]
    assert diagrams["σ"] == pytest.approx([-120, -120, 160, 160, 0, 0], rel=0.005)
    assert diagrams["u"] == pytest.approx([0.12, 0, 0.24, 0.24], rel=0.005)


def test_a_shaft_s_and_a_beam_s_diagrams():
    assert figure(entered(), "torsion", 1)["M_z"][::2] == [3, 1, 12, 2]
    diagrams = figure(entered(), "bending", 1)
    assert diagrams["Q"][::2] == pytest.approx([-0.5, -3.5, -3.5, 2])
    assert diagrams["M"] == pytest.approx([0, -1, -1, -11.5, -0.5, -4, -4, 0])


@pytest.mark.parametrize(("is_entered", "figures"), [(True, 4), (False, 0)])
def test_only_entered_schemes_are_drawn(is_entered, figures):
    course = entered() if is_entered else load_course("yugra")
    document = docx.Document(BytesIO(solution_docx(solve(course, course.variant(1, 3)), Language.RU)))
    assert len(document.inline_shapes) == figures
    assert any("не введены" in paragraph.text for paragraph in document.paragraphs) != is_entered
