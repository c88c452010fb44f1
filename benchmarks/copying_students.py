"""Simulated students: their habits, and the design that each works out for a variant."""

import random
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from reference.catalogue import load_course
from reference.model.course import Variant
from reference.model.rules import apply, reads, with_inputs
from reference.model.sets import OneOf
from reference.model.steps import Choice, Formula, Lookup, Precision
from reference.solver import Solution, solve

COURSE = load_course("gubkin")
CHOICES = [step.id for step in COURSE.steps.values() if isinstance(step, Choice)]

BOLDNESS = {0.0: 40, 0.08: 35, 0.35: 25}
"""The chance that a student leaves any one default, and the percentage of students who are like that."""
OTHER_TEXTBOOK = {"steel1": "45", "steel2": "45", "HB1": 240.0, "HB2": 200.0, "psi_ba": 0.4, "eta_gear": 0.97}
OTHER_TEXTBOOK |= {"tau_in": 20.0, "tau_out": 20.0, "K_safe": 1.2, "beta_first": 12.0}
OTHER_TEXTBOOK_SHARE = 0.12
"""These students all take the choices and the wording of one other book's example."""
UNEVEN_ROUNDING = {0.0: 10, 0.08: 50, 0.16: 40}
"""The chance that a result is rounded against the student's habit, and the percentage of students."""
MISCONCEPTIONS = {"K_HV": (1.14, 0.12), "eta": (1 / 0.99**2, 0.08), "F_a": (1.35, 0.04), "tau_a": (2.0, 0.03)}
"""Step, the factor by which everyone who makes the mistake is off, and the share who do."""
SLIPPING_SHARE = 0.25
SLIPPERY = ["n_out", "T_pinion", "V", "F_t", "F_r", "eps_beta", "sigma_H", "sigma_F", "M", "sigma_a", "P_eq", "L_h"]
SLIP_FACTORS = (0.1, 0.8, 0.85, 0.9, 0.93, 1.08, 1.1, 1.2)


@dataclass(frozen=True)
class Habits:
    seed: str
    figures: int
    unevenness: float
    bold_at: Mapping[str, str]
    """The steps at which the student leaves the default, each with the seed of the decision."""
    fixed: Mapping[str, float | str]
    factors: Mapping[str, float]
    """Faults: how many times each step's value is off."""
    facts: Mapping[str, str] = field(default_factory=dict)


def weighted(chance: random.Random, shares: Mapping[float, int]) -> float:
    return chance.choices(list(shares), list(shares.values()))[0]


def draw_habits(seed: str) -> Habits:
    chance = random.Random(f"habits {seed}")
    boldness = weighted(chance, BOLDNESS)
    factors = {step: factor for step, (factor, share) in MISCONCEPTIONS.items() if chance.random() < share}
    if chance.random() < SLIPPING_SHARE:
        factors[chance.choice(SLIPPERY)] = chance.choice(SLIP_FACTORS)
    return Habits(
        seed,
        chance.choice([3, 4, 4]),
        weighted(chance, UNEVEN_ROUNDING),
        {step: seed for step in CHOICES if chance.random() < boldness},
        OTHER_TEXTBOOK if chance.random() < OTHER_TEXTBOOK_SHARE else {},
        factors,
        {"teeth": "spur"} if chance.random() < boldness / 4 else {},
    )


def design(variant: Variant, habits: Habits) -> Solution:
    """The student goes on with each value as written, and backs out of a choice that fails a check."""
    sections = [replace(s, steps=tuple(_as_chosen(step, habits) for step in s.steps)) for s in COURSE.sections]
    computed = (step for step in COURSE.steps.values() if isinstance(step, Formula | Lookup))
    slips = {step.id: partial(_as_written, step, habits) for step in computed}
    solution = solve(replace(COURSE, sections=tuple(sections)), variant, habits.facts, slips=slips)
    return replace(solution, course=COURSE)


def _as_chosen(step, habits: Habits):
    if step.id not in habits.bold_at and step.id not in habits.fixed:
        return step
    names = tuple(dict.fromkeys((*reads(step.prefer), *reads(step.among))))

    def prefer(*arguments):
        values = dict(zip(names, arguments, strict=True))
        usual, admissible = list(apply(step.prefer, values)), apply(step.among, values)
        if step.id not in habits.bold_at:
            return [habits.fixed[step.id], *usual]
        others = usual[1:4]
        if not others and not isinstance(admissible, OneOf) and admissible.high < 2 * admissible.low:
            others = [
                float(f"{admissible.low + (admissible.high - admissible.low) * part / 2:.3g}") for part in range(3)
            ]
        random.Random(f"{habits.bold_at[step.id]} {step.id}").shuffle(others)
        return [*others[:1], *usual]

    return replace(step, prefer=with_inputs(prefer, *names))


def _as_written(step, habits: Habits, value):
    if isinstance(value, str) or (isinstance(step, Formula) and step.rounding):
        return value
    value *= habits.factors.get(step.id, 1)
    if isinstance(step, Lookup):
        return float(f"{value:.{3 if value < 10 else 5}g}")
    if step.precision is not Precision.RESULT:
        return float(f"{value:.5g}")
    # Seeded by the value too: a copier who has to work a number out again does not inherit its rounding.
    chance = random.Random(f"{habits.seed} {step.id} {value:.6g}")
    figures = habits.figures
    if chance.random() < habits.unevenness:
        figures = chance.choice([other for other in (3, 4, 5) if other != figures])
    return float(f"{value:.{figures}g}")
