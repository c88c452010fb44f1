"""Solutions written as Word files and read back, whole and one practical at a time."""

import random
from dataclasses import replace

import pytest

from grader.config.settings import Settings
from reference.catalogue import load_course
from reference.solver import NoDesignError, solve
from tests.generated import doubts, marked, objections, plant
from tests.reference.courses.yugra.invented import entered
from tests.written import faults_of

PRACTICALS = range(11, 21)


def only(course, practical):
    """It keeps the course's name, so its notes are marked by the whole course."""
    return replace(course, sections=(course.sections[practical - PRACTICALS[0]],))


def designer(practical):
    course = only(entered(), practical)

    def design(seed, slips=None):
        chance = random.Random(f"{practical} {seed}")
        facts = {fact.id: chance.choice(list(fact.options)) for fact in course.facts if fact.id in WAYS_OF_WORKING}
        try:
            return solve(course, chance.choice(course.variants), facts, chance=chance, slips=slips)
        except NoDesignError:
            return None

    return design


WAYS_OF_WORKING = ("bar_division", "shaft_division", "rivet_counting", "drive_powers")


def assert_flawless(result, variant, practicals):
    assert {step.id: step.verdict for step in result.steps if step.verdict != "ok"} == {}
    assert (result.identity.variant, result.score.percent, objections(result)) == (variant, 100, [])
    assert [homework.number for homework in result.score.homeworks] == list(practicals)


@pytest.mark.parametrize("number", range(1, 13))
@pytest.mark.sweep
def test_every_variant_scores_100(number):
    assert_flawless(marked(solve(entered(), entered().variant(1, number))), number, PRACTICALS)


@pytest.mark.parametrize("number", range(1, 13))
@pytest.mark.sweep
def test_with_nothing_entered_the_practicals_that_can_be_solved_score_100(number):
    course = load_course("yugra")
    assert_flawless(marked(solve(course, course.variant(1, number))), number, (12, 16, 18, 19))


@pytest.mark.parametrize("practical", PRACTICALS)
@pytest.mark.parametrize("seed", range(2))
@pytest.mark.sweep
def test_random_admissible_choices_are_never_wrong_with_the_data_or_without(practical, seed):
    solution = designer(practical)(seed)
    assert_flawless(marked(solution), solution.variant.number, [practical])
    blind = marked(solution, Settings(course="yugra"))
    assert (faults_of(blind), blind.score.percent) == ({}, 100)
    assert [homework.number for homework in blind.score.homeworks] == [practical]


@pytest.mark.parametrize("practical", PRACTICALS)
@pytest.mark.parametrize("seed", range(2))
@pytest.mark.sweep
def test_one_planted_fault_gives_exactly_one_wrong(practical, seed):
    case = plant(designer(practical), seed)
    result = marked(case.solution)
    assert faults_of(result) == {case.step: case.fault}
    assert {step.cause for step in result.steps if step.verdict == "carried"} <= {case.step}
    assert not doubts(result)
