"""Worked solutions of the lab, written as Word files and read back."""

import random

import pytest

from reference.catalogue import load_course
from reference.model.course import Variant
from reference.solver import NoDesignError, solve
from tests.generated import doubts, marked, objections, plant, remarks
from tests.reference.courses.yurga.gears import random_reducer
from tests.written import faults_of

COURSE = load_course("yurga")
SPARED = ("sigma_T", "psi_ba1", "psi_ba2")
"""σ_T shows no sum, so a slip in it goes to a person; 0.5 for 0.4 is within one unit of the last digit."""


def design(seed, slips=None):
    try:
        return solve(COURSE, Variant(0, 0, random_reducer(seed)[1]), chance=random.Random(seed), slips=slips)
    except NoDesignError:
        return None


def troubles(result):
    return {step.id: step.verdict for step in result.steps if step.verdict != "ok"}


@pytest.mark.parametrize("variant", COURSE.variants, ids=lambda variant: variant.number)
@pytest.mark.sweep
def test_every_example_scores_100(variant):
    result = marked(solve(COURSE, variant))
    assert troubles(result) == {}
    assert (result.score.percent, objections(result), remarks(result)) == (100, [], ())
    assert all(equation.holds for equation in result.audit.equations) and not result.audit.stale


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.sweep
def test_random_reducers_and_choices_are_never_wrong(seed):
    result = marked(design(seed))
    assert troubles(result) == {}
    assert (result.score.percent, objections(result)) == (100, [])


@pytest.mark.parametrize("seed", [*range(7), 48])
@pytest.mark.sweep
def test_one_planted_fault_gives_exactly_one_wrong(seed):
    case = plant(design, seed, SPARED)
    result = marked(case.solution)
    assert faults_of(result) == {case.step: case.fault}
    assert {step.cause for step in result.steps if step.verdict == "carried"} <= {case.step}
    assert not doubts(result)
