"""A student's figures under the scoring by steps, from results that were stored before standings."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from grader.config.settings import Scoring, Settings
from grader.results import (
    Audit,
    Doubt,
    DoubtKind,
    FileFailure,
    HomeworkScore,
    Identity,
    NoteResult,
    Score,
    StepMark,
    Verdict,
)
from grader.service.marks.rating import Rules, Total, row_of
from grader.service.marks.versions import Ruling, Version
from grader.wording.messages import message
from reference.catalogue import load_course
from submissions.errors import Reason

DUE = datetime(2030, 3, 1, 23, 59, tzinfo=UTC)
SECOND, DAY = timedelta(seconds=1), timedelta(days=1)
STEPS = ("P_req", "u_total", "T_pinion", "T_wheel")
"""Of homework 1, and worth 5 points each here."""
SETTINGS = Settings(points={1: 20, 2: 40, 3: 40}, weights=dict.fromkeys(STEPS, 1.0), scoring=Scoring.BY_STEPS)
RULES = Rules(SETTINGS, {1: DUE, 2: DUE + 30 * DAY, 3: None}, late_percent=10, late_cap=25)


def version(receipt="A", at=DUE, review=(), settings=SETTINGS, marks=(), **more):
    given = {mark.id: mark for mark in marks}
    steps = tuple(given.get(name, StepMark(name, Verdict.OK)) for name in STEPS)
    stale = Score((HomeworkScore(1, 0, 0),), 0, None, 0)
    facts = load_course().settle_facts({})
    result = NoteResult("n", "gubkin", Identity(), stale, steps, Audit((), 0, ()), review, facts=facts)
    return replace(Version(receipt, at, result, settings, at, (1,)), **more)


def first(*versions, totals=None, extensions=None):
    return row_of(RULES, versions, totals or {}, extensions or {}, DUE).cells[0]


@pytest.mark.parametrize(
    ("late", "days", "points"),
    [(0 * SECOND, 0, 20), (SECOND, 1, 18), (DAY, 1, 18), (DAY + SECOND, 2, 16), (9 * DAY, 9, 15)],
)
def test_each_day_begun_costs_its_share_up_to_the_cap(late, days, points):
    cell = first(version(at=DUE + late))
    assert (cell.earned, cell.days_late, cell.points) == (20, days, points)


def test_a_personal_deadline_or_no_date_of_handing_in_lifts_the_penalty():
    assert first(version(at=DUE + DAY), extensions={1: DUE + DAY}).points == 20
    assert first(version(at=DUE + DAY, handed_at=None)).points == 20


def test_the_latest_readable_version_counts_and_a_later_unreadable_one_is_a_doubt():
    worse = version("B", marks=[StepMark("T_wheel", Verdict.WRONG)])
    broken = version("C", DUE + DAY, result=FileFailure("n", Reason.CORRUPT))
    cell = first(version(), worse, broken)
    assert (cell.receipt, cell.points, cell.provisional) == ("B", 15, True)
    assert not first(broken, worse).provisional


def test_ruling_a_step_right_also_earns_what_was_carried_from_it():
    marks = [StepMark("T_pinion", Verdict.WRONG), StepMark("T_wheel", Verdict.CARRIED, cause="T_pinion", unearned=True)]
    assert first(version(marks=marks)).points == 10
    assert first(version(marks=marks, rulings={"T_pinion": Ruling(True)})).points == 20


def test_a_held_step_keeps_its_credit_and_the_score_provisional_until_it_is_decided():
    held = {
        "marks": [StepMark("P_req", Verdict.UNREADABLE)],
        "review": (Doubt(DoubtKind.HELD_STEPS, message("review.held")),),
    }
    cells = first(version(**held)), first(version(**held, rulings={"P_req": Ruling(False)}))
    assert [(cell.points, cell.provisional) for cell in cells] == [(20, True), (15, False)]


def test_accepting_settles_only_the_doubts_that_were_there():
    old, accepted = Doubt(DoubtKind.OTHER, message("review.many_faults")), {"review.many_faults"}
    new = Doubt(DoubtKind.SCANNED_PAGES, message("review.scanned_pages"))
    assert not first(version(review=(old,), accepted=accepted)).provisional
    assert first(version(review=(old, new), accepted=accepted)).provisional


def test_a_dropped_step_leaves_its_points_to_the_others():
    dropped = replace(SETTINGS, weights={**SETTINGS.weights, "P_req": 0})
    wrong = [StepMark("P_req", Verdict.WRONG), StepMark("T_wheel", Verdict.WRONG)]
    assert first(version(settings=dropped, marks=wrong)).points == 13.3


def test_points_set_by_hand_are_final_until_a_new_version_comes():
    late, totals = version(at=DUE + DAY), {1: Total(12, "defended", DUE + 2 * DAY)}
    cells = first(late, totals=totals), first(late, version("B", DUE + 3 * DAY), totals=totals)
    assert [(cell.points, cell.provisional) for cell in cells] == [(12, False), (12, True)]


@pytest.mark.parametrize(("second", "mark", "passed"), [(29.9, 2, False), (30, 3, True)])
def test_there_is_no_mark_while_a_homework_is_still_to_come(second, mark, passed):
    totals = {2: Total(second, "", DUE)}
    assert row_of(RULES, [version()], totals, {}, DUE).mark is None
    closed = row_of(replace(RULES, released=frozenset({3})), [version()], totals, {}, DUE)
    assert (closed.total, closed.mark, closed.passed) == (20 + second, mark, passed)
