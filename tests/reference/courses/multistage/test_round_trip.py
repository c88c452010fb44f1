"""Solutions written as Word files and read back."""

import pytest

from reference.solver import solve
from tests.generated import doubts, marked, objections, plant, remarks
from tests.reference.courses.multistage.designs import COURSE, random_design, with_verdict
from tests.written import faults_of

SPARED = ("d_bearing", "n_in", "n_end", "P_end", "R_axial", "u_red", "u_calc_s1", "sigma_F01_s1", "sigma_F02_s1")
"""A bearing seat may be rounded up by a quarter. The others may be written with no sum, and a slip there is held."""


@pytest.mark.parametrize("variant", COURSE.variants, ids=lambda variant: str(variant.number))
@pytest.mark.slow
def test_every_example_scores_100(variant):
    solution = solve(COURSE, variant)
    result = marked(solution)
    assert (result.score.percent, objections(result), remarks(result), solution.lacking) == (100, [], (), [])
    assert len(result.score.homeworks) == len(COURSE.homeworks)
    assert {step.verdict for step in result.steps} == {"ok"}
    assert {name: result.facts[name] for name in variant.data if name in result.facts}.items() <= variant.data.items()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_random_admissible_choices_are_never_wrong(seed):
    result = marked(random_design(seed))
    assert {step.verdict for step in result.steps} == {"ok"}
    assert result.score.percent == 100


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.slow
def test_one_planted_fault_gives_exactly_one_wrong(seed):
    case = plant(random_design, seed, SPARED)
    result = marked(case.solution)
    assert faults_of(result) == {case.step: case.fault}
    assert {step.cause for step in result.steps if step.verdict == "carried"} <= {case.step}
    assert not doubts(result)


@pytest.mark.slow
def test_a_slip_with_no_sum_is_held():
    result = marked(solve(COURSE, COURSE.variants[1], slips={"n_end": lambda speed: 0.8 * speed}))
    assert (faults_of(result), with_verdict(result, "unreadable")) == ({}, {"n_end"})
