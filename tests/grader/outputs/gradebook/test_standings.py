"""Standings in the gradebook, and what the instructor's entries make of them."""

from dataclasses import replace

import pytest
from openpyxl import load_workbook

from grader.config.settings import Scoring
from grader.outputs.gradebook import read_overrides
from grader.outputs.gradebook.overrides import common_to
from grader.results import (
    Coverage,
    Doubt,
    DoubtKind,
    Ground,
    GroundKind,
    GroupResult,
    HomeworkScore,
    Identity,
    Override,
    Score,
    Standing,
)
from submissions.office import find_libreoffice
from tests.grader.outputs.gradebook.test_gradebook import ENGLISH, cell, column, recalculated, rows, type_in, write
from tests.grader.sample_results import line, note, said, with_fault

ACCEPTED, UNDECIDED, RETURNED = Standing
BY_STEPS = replace(ENGLISH, scoring=Scoring.BY_STEPS)
FINALS = ("Final points", "Final mark")


def judged(number, standing, homeworks, mark=None, grounds=(), **changes):
    """Each of `homeworks` is its points, mark, standing and least points."""
    scores = tuple(
        HomeworkScore(index, points, out_of, *rest)
        for index, (out_of, (points, *rest)) in enumerate(zip((20, 40, 40), homeworks, strict=False), 1)
    )
    percent = 100 * sum(own.points for own in scores) / sum(own.out_of for own in scores)
    score = Score(scores, percent, mark, sum(own.points - own.at_least for own in scores), standing, grounds)
    return with_fault(
        line(f"F = {number}"), student=f"Студент 0{number}", file=f"{number}.docx", score=score, **changes
    )


SLIPS = Ground(GroundKind.FAULTS, ACCEPTED, said("Faults: 1."))
FAILS = Ground(GroundKind.FAILED_CHECK, RETURNED, said("The teeth fail."), (2,))
NEEDLESS = Ground(GroundKind.HELD, UNDECIDED, said("The module was not read."), (2,))
PICTURES = Ground(GroundKind.HELD, UNDECIDED, said("The shafts are pictures."), (3,))
FULL = (20, 5, ACCEPTED, 20)
# 88 points would be a 5, but the count of faults holds the mark down.
CAPPED = judged(1, ACCEPTED, [FULL, (34, 5, ACCEPTED, 34), (34, 5, ACCEPTED, 34)], 4, coverage=Coverage(80, 78, 70))
SENT_BACK = judged(
    2, RETURNED, [FULL, (16, None, RETURNED, 16), (40, 5, ACCEPTED, 40)], grounds=(FAILS, NEEDLESS, SLIPS)
)
IN_DOUBT = judged(
    3,
    UNDECIDED,
    [FULL, (40, 5, ACCEPTED, 40), (38, None, UNDECIDED, 12.5)],
    grounds=(PICTURES, SLIPS),
    doubts=(Doubt(DoubtKind.OTHER, said("Whose is it?")), PICTURES.as_doubt),
)
PARTIAL = judged(4, ACCEPTED, [(15, 4, ACCEPTED, 15)])
GROUP = (CAPPED, SENT_BACK, IN_DOUBT, PARTIAL)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "gradebook.xlsx"


def table(path, *names):
    return [tuple(row.get(name) for name in names) for row in rows(path)]


def shown(path, *notes):
    found = read_overrides(path, GroupResult("gubkin", notes), ENGLISH)
    return [common_to(found.get(each.file, ())) for each in notes]


def test_only_an_accepted_note_has_final_points(path):
    write(path, *GROUP)
    assert table(path, "Standing", "HW 1", "HW 2", "HW 3", "Total", "Mark", *FINALS) == [
        ("accepted", 20, 34, 34, 88, 4, 88, 4),
        ("returned", 20, "returned", 40, None, None, None, None),
        ("left to the instructor", 20, 40, "12.5–38", "72.5–98", None, None, None),
        ("accepted", 15, "absent", "absent", 15, None, 15, None),
    ]
    sheet = load_workbook(path).worksheets[0]
    assert len({cell(sheet, row, "Standing").fill.fgColor.rgb for row in (2, 3, 4)}) == 3
    assert "«4»" in cell(sheet, 5, "HW 1").number_format and "4 for HW 1" in column(path, "Reason")[3]
    assert column(path, "Calculations checked")[0] == "78 of 80\n70 by method"
    assert [(row["Notes"], row["Share"]) for row in rows(path, 2)] == [(4, 1)]


def test_the_deciding_reasons_come_first(path):
    write(path, SENT_BACK, IN_DOUBT)
    assert column(path, "Reason") == [
        "• HW 2. The teeth fail.\n• Faults: 1.",
        "• HW 3. The shafts are pictures.\n• Whose is it?\n• Faults: 1.",
    ]


def test_long_reasons_are_whole_and_have_room(path):
    grounds = tuple(replace(FAILS, message=said(f"{'word ' * 150}end {number}.")) for number in range(4))
    write(path, replace(SENT_BACK, score=replace(SENT_BACK.score, grounds=grounds)))
    sheet = load_workbook(path).worksheets[0]
    reasons, height = cell(sheet, 2, "Reason"), sheet.row_dimensions[2].height
    assert all(f"end {number}." in reasons.value for number in range(4))
    assert height <= 409 and sheet.column_dimensions[reasons.column_letter].width * height / 15 > len(reasons.value)


def test_version_1_points_count_whatever_the_standing(path):
    write(path, *GROUP, settings=BY_STEPS)
    assert table(path, "Standing", "HW 2", "Total", "Mark", *FINALS)[1:] == [
        ("returned", 16, 76, 4, 76, 4),
        ("left to the instructor", 40, 98, 5, 98, 5),
        ("accepted", None, 15, 4, 15, 4),
    ]


def test_typing_the_machine_s_own_points_gives_their_mark_on_the_scale(path):
    write(path, *GROUP)
    for row, points in enumerate((88, 76, 98, 15), 2):
        type_in(path, row, Override=points)
    write(path, *GROUP)
    assert table(path, *FINALS) == [(88, 5), (76, 4), (98, 5), (15, 4)]
    assert shown(path, *GROUP) == [Override(88, 5), Override(76, 4), Override(98, 5), Override(15, 4)]


@pytest.mark.skipif(find_libreoffice() is None, reason="LibreOffice is not installed")
@pytest.mark.slow
def test_the_formulas_give_the_same_in_libreoffice(path):
    twins = [replace(each, file=f"t{each.file}", identity=Identity(f"Студент 1{n}")) for n, each in enumerate(GROUP)]
    write(path, *GROUP, *twins)
    for row, points in enumerate((88, "76,0", 98, 15), 6):
        type_in(path, row, Override=points)
    type_in(path, 3, Override="зачёт")
    type_in(path, 8, **{"Override out of": 140})
    saved = recalculated(path)
    untyped, typed = [(88, 4), (None, None), (None, None), (15, None)], [(88, 5), (76, 4), (98, 4), (15, 4)]
    assert table(saved, *FINALS) == untyped + typed
    assert write(saved, *GROUP, *twins) == []
    assert table(saved, *FINALS) == untyped + typed


@pytest.mark.parametrize("typed", ["зачёт", 101, -1, "85%"])
def test_what_is_no_number_in_range_is_not_shown_as_a_decision(path, typed):
    write(path, SENT_BACK)
    type_in(path, Override=typed, Comment="Зайдите")
    assert shown(path, SENT_BACK) == [Override(comment="Зайдите")]


@pytest.mark.parametrize(
    ("confirming", "points"), [({"Override of an earlier version": None}, 55), ({"Override": 60}, 60)]
)
def test_points_for_an_earlier_version_are_not_shown_until_they_are_confirmed(path, confirming, points):
    rewritten = replace(SENT_BACK, steps=CAPPED.steps)
    write(path, SENT_BACK)
    type_in(path, Override=55, Comment="Слабо")
    for _ in range(2):
        assert shown(path, rewritten) == [None]
        write(path, rewritten)
        assert table(path, *FINALS, "Needs review") == [(55, 3, "yes")]
    type_in(path, **confirming)
    assert shown(path, rewritten) == [Override(points, 3, "Слабо")]
    write(path, rewritten)
    assert table(path, "Final points", "Needs review") == [(points, None)]


def test_a_comment_that_names_another_student_stays_in_the_gradebook(path):
    write(path, CAPPED, SENT_BACK)
    type_in(path, Override=50, Comment="Как у Студент 02")
    assert shown(path, CAPPED, SENT_BACK) == [Override(50, 3), None]
    write(path, CAPPED, SENT_BACK)
    assert "another student (Студент 02)" in column(path, "Reason")[0]


def test_a_team_s_report_shows_only_what_all_its_members_have(path):
    joint = note(identity=Identity("Студент 01", team=("Студент 01", "Студент 02")))
    write(path, joint)
    type_in(path, 2, Override=90, Comment="Студент 02 чертил")
    assert shown(path, joint) == [None]
    type_in(path, 3, Override=90, Comment="Не был на защите")
    assert shown(path, joint) == [Override(90, 5)]
    type_in(path, 3, Override=60, Comment="Студент 02 чертил")
    assert shown(path, joint) == [Override(comment="Студент 02 чертил")]
