"""From a known gear, through simulated measurements, back to the same gear; and the errors on the way."""

import math
import random
import statistics

import pytest

from reference.catalogue import load_course
from reference.model.course import Variant
from reference.model.measurements import Measured
from reference.solver import solve
from tests.reference.courses.yurga.gears import Pair, random_reducer

COURSE = load_course("yurga")
EXAMPLE = COURSE.variants[0].data


def solved(data):
    return solve(COURSE, Variant(0, 0, data)).values


def shifts(values, stage):
    pinion = 2 * stage - 1
    return values.get(f"x{pinion}", values.get(f"x{pinion}_paired")), values[f"x{2 * stage}"]


@pytest.mark.parametrize("seed", range(60))
def test_exact_measurements_give_the_gear_back(seed):
    pairs, data = random_reducer(seed, read=float)
    values = solved(data)
    for stage, pair in pairs.items():
        assert values[f"m_calc{stage}"] == pytest.approx(pair.module)
        assert values[f"beta{stage}"] == pytest.approx(math.degrees(pair.helix), abs=0.01)
        assert shifts(values, stage) == pytest.approx(pair.shifts, abs=0.011)
        for gear, number in enumerate((2 * stage - 1, 2 * stage)):
            found = [values[f"{name}{number}"] for name in ("d", "da", "df")]
            assert found == pytest.approx([pair.diameter(gear), pair.tip(gear), pair.root(gear)], abs=0.1)


def test_calipers_give_the_module_and_their_intervals_hold_the_shift():
    covered = []
    for seed in range(150):
        pairs, data = random_reducer(seed)
        values = solved(data)
        for stage, pair in pairs.items():
            assert values[f"m{stage}"] == pair.module
            assert values[f"beta{stage}"] == pytest.approx(math.degrees(pair.helix), abs=0.05)
            for gear, number in enumerate((2 * stage - 1, 2 * stage)):
                if bound := values.get(f"delta_x{number}"):
                    covered.append(abs(values[f"x{number}"] - pair.shifts[gear]) <= bound + 0.005)
    # Nominally 95%; five readings that often agree understate their own scatter.
    assert len(covered) > 200 and 0.85 <= statistics.mean(covered) < 1


def test_the_examples_are_the_gears_that_they_were_simulated_from():
    gears = {
        (1, 1): Pair(2, (18, 81), 100, 0, 40),
        (1, 2): Pair(3, (21, 84), 160, 0, 64),
        (2, 1): Pair(1.5, (22, 82), 80, 0.3, 32),
        (2, 2): Pair(2.5, (20, 79), 125, 0.4, 50, 0),
        (3, 2): Pair(2.5, (25, 75), 125, 0, 40, 0),
        (4, 1): Pair(2, (24, 96), 125, 0.3, 40, 15),
        (4, 2): Pair(4, (19, 77), 200, 0.25, 63),
    }
    for (number, stage), pair in gears.items():
        values = solve(COURSE, COURSE.variants[number - 1]).values
        assert values[f"m{stage}"] == pair.module
        assert values[f"beta{stage}"] == pytest.approx(math.degrees(pair.helix), abs=0.05)
        assert shifts(values, stage) == pytest.approx(pair.shifts, abs=0.25)


def test_each_limit_brings_its_stress_to_the_allowable():
    """The restored formulas, against the mechanics that they abbreviate."""
    values = solved(Pair(3, (20, 80), 150, 0, 60, 0).measurements(2, float) | {
        "stages": "one_stage", "HB": 230.0, "d_shaft": 50.0, "key_b": 14.0, "key_t": 5.5, "key_l": 80.0,
    })  # fmt: skip
    wheel, width, alpha = 240, 60, math.radians(20)
    force = 2000 * values["T_contact"] / wheel * values["K_Hbeta"] / math.cos(alpha)
    curvature = 1 / (30 * math.sin(alpha)) + 1 / (120 * math.sin(alpha))
    hertz = math.sqrt(force / width * curvature * 2.1e5 / (2 * math.pi * (1 - 0.3**2)))
    # K_a = 495 also holds a contact ratio factor and a dynamic factor, which nearly cancel.
    assert hertz == pytest.approx(0.9 * 530 / 1.1, rel=0.05)
    # K_ma = 1400 is 1000 for the units and 1.4 for the load factors.
    lewis = 1.4 * 2000 * values["T_bending_pinion"] / wheel * (3.47 + 13.2 / 20) / (width * 3)
    assert lewis == pytest.approx(0.4 * 1.75 * 230, rel=1e-3)
    amplitude = 1000 * values["T_shaft"] / (25000 - 14 * 5.5 * 44.5**2 / 100) / 2
    assert 230 / (amplitude * 1.88 / (0.7 * 0.9)) == pytest.approx(1.5)
    assert 2000 * values["T_key"] / 50 / (5.5 * (80 - 14)) == pytest.approx(150)
    limits = ("T_contact", "T_bending_pinion", "T_bending_wheel", "T_shaft", "T_key")
    assert values["T_capacity"] == min(values[name] for name in limits)


def test_propagated_errors_are_the_scatter_of_simulated_measurements():
    values, chance = solved(EXAMPLE), random.Random(1)
    names = ("W3", "W3_next", "a_w2", "b_w2", "d_shaft", "key_b", "key_t", "key_l")
    outcomes = []
    for _ in range(6000):
        span, next_span, a, b, d, key_b, t, length = (chance.gauss(values[n], values[f"sigma_{n}"]) for n in names)
        outcomes.append({
            "m2": (next_span - span) / (math.pi * math.cos(math.radians(20))),
            "beta2": math.degrees(math.acos(3 * 105 / (2 * a))),
            "x3": (3 * span - 2 * next_span) / (2 * 3 * math.sin(math.radians(20))),
            "T_contact": values["T_contact"] * (a / 160) ** 2 * b / 64,
            "T_bending_wheel": values["T_bending_wheel"] * a / 160 * b / 64,
            "T_shaft": values["T_shaft"] * (0.2 * d**3 - key_b * t * (d - t) ** 2 / (2 * d)) / values["W_shaft"],
            "T_key": 0.5 * t * (length - key_b) * d * 0.15,
        })  # fmt: skip
    for name in outcomes[0]:
        assert values[f"sigma_{name}"] == pytest.approx(statistics.stdev(o[name] for o in outcomes), rel=0.03), name
    assert values["delta_T"] == 2 * values["sigma_T_contact"]


def test_the_error_of_a_measurement_is_its_scatter_or_else_the_instrument_s():
    readings = (23.1, 23.05, 23.15, 23.05)
    assert solved({**EXAMPLE, "W3": Measured(readings)})["sigma_W3"] == pytest.approx(statistics.stdev(readings) / 2)
    for alike in (23.1, Measured([23.1] * 5)):
        assert solved({**EXAMPLE, "W3": alike})["sigma_W3"] == pytest.approx(math.hypot(0.05 / 3, 0.05 / 12**0.5))
