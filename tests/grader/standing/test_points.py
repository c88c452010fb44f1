"""What faults cost, and when doubt withholds a mark. The results are built by hand: a flawless note, then faults."""

import itertools
from dataclasses import replace

import pytest

from grader.config.settings import DEFAULTS, Costs, Margins, Scoring, Settings
from grader.pipeline.records import decode, encode, pack, unpack
from grader.results import Audit, Consequence, ExtraFault, Fault, Identity, NoteResult, Score, StepMark, Verdict
from grader.standing.assessment import assess
from reference.catalogue import load_course
from reference.model.steps import Formula

COURSE = load_course("gubkin")
FACTS = COURSE.settle_facts({})
MAIN = [step for step in COURSE.steps_under(FACTS) if not step.is_minor(FACTS)]
SUMS = {
    number: [s.id for s in MAIN if isinstance(s, Formula) and COURSE.homework_of[s.id].number == number]
    for number in (1, 2, 3)
}
BY_STEPS = replace(DEFAULTS, scoring=Scoring.BY_STEPS)


def wrong(name, fault=Fault.ARITHMETIC, consequence=None):
    return StepMark(name, Verdict.WRONG, fault, 1.0, consequence=consequence)


def held(name, found=1.0):
    return StepMark(name, Verdict.UNREADABLE, found=found)


def assessed(*marks, settings=DEFAULTS, numbers=(1, 2, 3), extra=()):
    steps = {step.id: StepMark(step.id, Verdict.OK, found=1.0) for step in MAIN} | {mark.id: mark for mark in marks}
    own = tuple(mark for name, mark in steps.items() if COURSE.homework_of[name].number in numbers)
    blank = NoteResult("a", "gubkin", Identity(), Score((), 0, None, 0), own, Audit((), 0, ()), facts=FACTS)
    return assess(replace(blank, extra_faults=tuple(extra)), settings, numbers)


def outcomes(count, consequence):
    """The standing and mark for every way to spread so many slips over the three homeworks."""
    spreads = (s for s in itertools.product(range(count + 1), repeat=3) if sum(s) == count and max(s) <= len(SUMS[1]))
    marks = ([wrong(n, consequence=consequence) for k, c in enumerate(s, 1) for n in SUMS[k][:c]] for s in spreads)
    return {(score.standing, score.mark) for score in (assessed(*each).score for each in marks)}


@pytest.mark.parametrize("consequence", [None, Consequence.SPREADS])
@pytest.mark.parametrize(
    ("count", "allowed"),
    [
        (0, {("accepted", 5)}),
        (1, {("accepted", 5)}),
        (3, {("accepted", 4)}),
        (4, {("accepted", 4)}),
        (6, {("accepted", 4)}),
        (10, {("accepted", 3), ("returned", None)}),
        (20, {("returned", None)}),
    ],
)
def test_the_mark_follows_the_count_of_slips_wherever_they_fall(count, allowed, consequence):
    assert outcomes(count, consequence) == allowed


def test_costs_by_kind_and_consequence():
    # 40 points less 12.5% of them, times the slips to the power of 2/3: 1, 1.3, 1.5 and 2 slips.
    faults = [
        wrong("V"),
        wrong("V", consequence=Consequence.SPREADS),
        wrong("V", Fault.FORMULA),
        wrong("V", consequence=Consequence.HIDES),
    ]
    assert [assessed(fault).score.homeworks[1].points for fault in faults] == [35, 34, 33.4, 32.1]


def test_what_follows_from_a_fault_costs_nothing_more():
    carried = [StepMark(name, Verdict.CARRIED, found=1.0, cause="F_t") for name in ("F_r", "sigma_H", "L_h")]
    assert assessed(wrong("F_t"), *carried).score.percent == assessed(wrong("F_t")).score.percent == 95


def test_a_fault_that_only_the_audit_finds_costs_a_slip():
    result = assessed(extra=[ExtraFault("sum:1", 2, Fault.ARITHMETIC)])
    assert (result.score.percent, result.score.costs) == (95, {"sum:1": 5})
    assert assessed(extra=[ExtraFault("sum:1", 2, Fault.ARITHMETIC)], settings=BY_STEPS).score.percent == 100


def test_a_homework_has_the_same_points_alone_and_in_the_whole():
    faults = [wrong("eta"), wrong("V"), wrong("F_r"), wrong("M")]
    alone = [assessed(*faults, numbers=(number,)).score for number in (1, 2, 3)]
    assert [score.homeworks[0] for score in alone] == list(assessed(*faults).score.homeworks)
    assert [(score.standing, score.mark, score.homeworks[0].mark) for score in alone] == [
        ("accepted", None, mark) for mark in (5, 4, 5)
    ]


def test_absent_homeworks_are_named_and_required_ones_make_the_whole():
    (ground,) = (ground for ground in assessed(numbers=(1,)).score.grounds if ground.kind == "unmarked")
    assert [part.values["number"] for part in ground.message.values["homeworks"].parts] == [2, 3]
    assert assessed(numbers=(1, 2), settings=replace(DEFAULTS, required_homeworks=(1, 2))).score.mark == 5


def test_costs_weights_and_margins_are_settings():
    dearer = replace(DEFAULTS, costs=Costs(slip_in_homework=0.25))
    assert assessed(wrong("V"), settings=dearer).score.percent == 90
    assert assessed(wrong("V"), settings=replace(DEFAULTS, weights={"V": 0})).score.percent == 100
    assert assessed(held("V"), settings=replace(DEFAULTS, margins=Margins(doubt=0.05))).score.mark == 5


DOUBTS = {
    "a result that may be a slip": ([held("V")], "undecided", 95),
    "a picture in place of a sum that later steps bear out": ([held("V", None)], "accepted", 99),
    "a minor table value": ([held("N_HG1")], "accepted", 98.5),
    "a picture in place of a check": ([held("sigma_F", None)], "undecided", 98),
    "small doubts that add up": ([held("V", None), held("N_HG1"), held("web", None)], "undecided", 96.5),
}


@pytest.mark.parametrize(("marks", "standing", "least"), DOUBTS.values(), ids=DOUBTS)
def test_a_doubt_withholds_the_mark_only_if_it_matters(marks, standing, least):
    result = assessed(*marks)
    assert (result.score.standing, result.needs_review) == (standing, standing == "undecided")
    assert (result.score.percent, result.score.mark) == (100, 5 if standing == "accepted" else None)
    assert result.score.percent_at_least == pytest.approx(least, abs=0.3)


def test_a_small_doubt_matters_on_the_edge_of_a_mark():
    edge = replace(DEFAULTS, scale={5: 99.5, 4: 70, 3: 50})
    assert assessed(held("V", None), settings=edge).score.standing == "undecided"


def test_a_doubt_in_returned_work_calls_for_no_review():
    result = assessed(*map(wrong, SUMS[2][:12]), held("Y_F1"))
    assert ([work.standing for work in result.score.homeworks], result.needs_review) == (
        ["accepted", "returned", "accepted"],
        False,
    )


def test_a_settled_doubt_goes_for_the_student():
    result = assess(assessed(held("V")), DEFAULTS, (1, 2, 3), lambda doubt: True)
    assert (result.score.mark, result.score.percent_at_least, result.review) == (5, 100, ())


def test_settings_stored_without_a_scoring_keep_points_by_steps():
    stored = {name: value for name, value in encode(Settings()).items() if name not in ("scoring", "costs", "margins")}
    assert (decode(stored).scoring, decode(encode(Settings())).scoring) == ("steps", "faults")


def test_a_stored_result_is_assessed_as_before():
    result = assessed(wrong("V", consequence=Consequence.SPREADS), held("M"))
    assert assess(unpack(pack(result)), DEFAULTS, (1, 2, 3)) == result
