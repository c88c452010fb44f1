"""Solutions written as Word files and read back."""

import pytest

from grader.results import Fault
from reference.model.rules import holds
from reference.model.steps import Formula
from reference.solver import solve
from tests.generated import doubts, marked, objections, plant, remarks
from tests.reference.courses.samara.designs import COURSE, random_design
from tests.written import faults_of


def assert_read_in_full(solution):
    result = marked(solution)
    assert (result.score.percent, objections(result), remarks(result)) == (100, [], ())
    assert {step.verdict for step in result.steps} == {"ok"}
    assert {step.id for step in solution.steps if holds(step.shown, solution.values)} <= {s.id for s in result.steps}
    assert not [step.id for step in result.steps if step.message or step.remarks]


@pytest.mark.parametrize("variant", COURSE.variants, ids=lambda variant: variant.number)
def test_every_example_scores_100(variant):
    assert_read_in_full(solve(COURSE, variant))


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.sweep
def test_random_admissible_designs_are_never_wrong(seed):
    assert_read_in_full(random_design(seed))


@pytest.mark.parametrize("seed", range(10, 30))
@pytest.mark.sweep
def test_one_planted_fault_gives_exactly_one_wrong(seed):
    case = plant(random_design, seed)
    step, result = COURSE.steps[case.step], marked(case.solution)
    breaks_a_limit = isinstance(step, Formula) and step.rounds
    assert faults_of(result) == {case.step: Fault.CONDITION if breaks_a_limit else case.fault}
    assert {step.cause for step in result.steps if step.verdict == "carried"} <= {case.step}
    assert not doubts(result)
