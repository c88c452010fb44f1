"""Solutions written as Word files and read back."""

import pytest

from reference.solver import solve
from tests.generated import COURSE, doubts, marked, objections, planted, random_design, remarks
from tests.written import faults_of


@pytest.mark.parametrize("task", range(1, 21))
@pytest.mark.sweep
def test_every_reference_solution_scores_100(task):
    for variant in (v for v in COURSE.variants if v.task == task):
        result = marked(solve(COURSE, variant))
        assert (result.identity.task, result.identity.variant) == (task, variant.number)
        assert (result.score.percent, objections(result), remarks(result)) == (100, [], ())
        assert {step.verdict for step in result.steps} == {"ok"}


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.sweep
def test_random_admissible_choices_are_never_wrong(seed):
    result = marked(random_design(seed))
    assert {step.verdict for step in result.steps} == {"ok"}
    assert result.score.percent == 100


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.sweep
def test_one_planted_fault_gives_exactly_one_wrong(seed):
    case = planted(seed)
    result = marked(case.solution)
    assert faults_of(result) == {case.step: case.fault}
    assert {step.cause for step in result.steps if step.verdict == "carried"} <= {case.step}
    assert not doubts(result)
