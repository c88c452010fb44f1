"""Seeded random designs: what is admissible is accepted, and a hidden overload past the margin is returned."""

import json
import random
from contextlib import suppress
from unittest.mock import patch

import pytest

from grader.pipeline.note import check_file
from reference.catalogue import load_course
from reference.solver import NoDesignError, solve
from tests.generated import COURSE, handed_in, marked, random_design
from tests.reference.courses.multistage.designs import random_design as random_project
from tests.reference.courses.samara.designs import random_design as random_gearbox
from tests.written import NOTES, faults_of

MARGIN = 1.1
SHORT_SEARCH = 800
CLEAR_OF_THE_MARGIN = 0.03
"""The loads below are worked from the solver's exact values, and the note has rounded ones."""


def kinds(result, standing):
    return {ground.kind for ground in result.score.grounds if ground.standing == standing}


@pytest.mark.parametrize("seed", range(100, 115))
@pytest.mark.sweep
def test_a_random_admissible_design_is_accepted(seed):
    solution = random_design(seed)
    result = handed_in(solution, style=seed) if seed % 3 else marked(solution)
    assert (result.score.standing, result.score.mark, result.needs_review) == ("accepted", 5, False)
    assert all(check.real.load <= 1.01 for check in result.checks)
    reruns = {step.id: step.rerun for step in result.steps}
    for name in ("T_wheel", "sigma_H", "sigma_F", "S", "L_h", "sigma_crush"):
        assert reruns[name] == pytest.approx(solution.values[name], rel=0.04)


@pytest.mark.parametrize(
    ("design", "seed"), [(d, seed) for d in (random_project, random_gearbox) for seed in (3, 4, 5)]
)
@pytest.mark.slow
def test_so_is_one_of_another_course(design, seed):
    result = handed_in(design(seed), style=seed)
    assert (result.score.standing, result.score.mark) == ("accepted", 5)


def loads_by_hand(values, step, factor):
    """Each check's true load over the allowed one, where `step` was written `factor` times its true value."""

    def true(name):
        return values[name] / factor if name == step else values[name]

    torque = 1 / factor if step == "T_wheel" else 1
    return {
        "contact_strength": torque * (true("sigma_H") / (1.05 * values["sigma_HP"])) ** 2,
        "fatigue_strength": torque * 1.5 / true("S"),
        "key_strength": torque * true("sigma_crush") / 100,
        # A torque changes the factors X and Y too, so a life is worked by hand only for a slip of its own.
        "bearing_life": (values["life"] / true("L_h")) ** (1 / 3),
    }


SLIPS = (("T_wheel", 0.45), ("sigma_H", 0.7), ("L_h", 8.0), ("sigma_crush", 0.2))


def overloaded(seed):
    """A design that passes on its own numbers, one of which is wrong, and really fails past the margin.

    A bearing or a key that is chosen by the shaft's diameter fails only under a long life or a large torque.
    """
    chance = random.Random(f"overload {seed}")
    step, factor = SLIPS[seed % len(SLIPS)]
    heavy = {"L_h": lambda data: data["life"] >= 1e5, "sigma_crush": lambda data: data["P_out"] > 3}
    variants = [variant for variant in COURSE.variants if heavy.get(step, bool)(variant.data)]
    while True:
        facts = {"teeth": chance.choice(["helical", "spur"])}
        with suppress(NoDesignError), patch("reference.solver.search.SEARCH_LIMIT", SHORT_SEARCH):
            solution = solve(COURSE, chance.choice(variants), facts, chance=chance, slips={step: lambda v: v * factor})
            loads = loads_by_hand(solution.values, step, factor)
            failing = {name for name, load in loads.items() if load > MARGIN + CLEAR_OF_THE_MARGIN}
            if failing and solution.values["key_d"] == solution.values["d_seat"]:
                return solution, step, failing


@pytest.mark.parametrize("seed", range(16))
@pytest.mark.sweep
def test_a_hidden_overload_past_the_margin_is_returned(seed):
    solution, step, failing = overloaded(seed)
    result = handed_in(solution, style=seed)
    assert (result.score.standing, result.score.mark, list(faults_of(result))) == ("returned", None, [step])
    (ground,) = (ground for ground in result.score.grounds if ground.standing == "returned")
    assert ground.kind == "hidden_failure"
    assert {step, *failing} <= set(ground.steps)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_a_slip_on_the_safe_side_is_never_returned(seed):
    step, factor = [("T_wheel", 1.2), ("L_h", 0.6), ("sigma_F", 1.25)][seed % 3]
    result = handed_in(random_design(seed, {step: lambda value: value * factor}), style=seed)
    assert (result.score.standing, result.score.mark, list(faults_of(result))) == ("accepted", 5, [step])


@pytest.mark.slow
def test_a_hidden_overload_in_a_course_project_is_returned():
    course = load_course("multistage")
    solution = solve(course, course.variants[0], slips={"sigma_H_s1": lambda value: value * 0.6})
    true = solution.values["sigma_H_s1"] / 0.6
    assert true < 1.05 * solution.values["sigma_HP_s1"]
    assert handed_in(solution).score.standing == "accepted"
    solution = solve(course, course.variants[0], slips={"T_out": lambda value: value * 0.2})
    assert kinds(handed_in(solution), "returned") == {"hidden_failure"}


FLAWLESS = [
    path
    for path in sorted(NOTES.iterdir())
    if path.suffix != ".json" and not json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))["faults"]
]


@pytest.mark.parametrize("path", FLAWLESS, ids=lambda path: path.stem)
@pytest.mark.sweep
def test_a_flawless_note_is_accepted(path):
    result = check_file(path)
    assert (result.score.standing, result.score.mark, result.score.percent) == ("accepted", 5, 100)
