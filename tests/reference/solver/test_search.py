"""Every reference design, checked by plain arithmetic that shares nothing with the declaration."""

import math
import re

import pytest

from reference.catalogue import load_course
from reference.model.course import Variant
from reference.model.expression import Expression
from reference.model.rules import reads
from reference.model.steps import Condition
from reference.solver import NoDesignError, solve

COURSE = load_course("gubkin")
OPTIONS = [{}, {"teeth": "spur"}, {"rotation": "reversing"}, {"bearing_kind": "angular"}]


@pytest.mark.parametrize("facts", OPTIONS, ids=str)
@pytest.mark.sweep
def test_every_variant_has_a_design_that_meets_every_condition(facts):
    assert len(COURSE.variants) == 160
    for variant in COURSE.variants:
        v = solve(COURSE, variant, facts).values
        beta = math.radians(v["beta"])
        assert v["P_out"] / v["eta"] <= 1.05 * v["P_motor"]
        ratio = v["u_red"] * v.get("u_open", 1) * v.get("u_first", 1)
        assert v["n_motor"] / ratio == pytest.approx(30 * v["omega_out"] / math.pi)
        assert v["u_red"] <= 6.3 and 1 <= v.get("u_open", 1) <= 10
        assert v["z1"] >= 17 and v["z2"] / v["z1"] == pytest.approx(v["u_red"], rel=0.04)
        assert v["m"] * (v["z1"] + v["z2"]) / (2 * math.cos(beta)) == pytest.approx(v["a"])
        assert v["beta"] == 0 if facts.get("teeth") == "spur" else 8 <= v["beta"] <= 20
        force = 2000 * v["T_wheel"] / v["d2"]
        load = force / (v["d1"] * v["b2"]) * (v["u_red"] + 1) / v["u_red"] * v["K_Halpha"] * v["K_Hbeta"] * v["K_HV"]
        assert 0.85 <= 275 * v["Z_H"] * v["Z_eps"] * math.sqrt(load) / v["sigma_HP"] <= 1.05
        assert v["sigma_F"] <= min(v["sigma_FP1"], v["sigma_FP2"])
        assert v["R_Ay"] + v["R_By"] == pytest.approx(v["F_r"])
        assert v["S"] >= 1.5 and v["d_bearing"] >= v["d_out_calc"]
        assert 1e6 / (60 * v["n_wheel"]) * (1000 * v["C"] / v["P_eq"]) ** 3 >= v["life"]
        assert int(v["bearing"][-2:]) * 5 == v["d_bearing"] and v["bearing"] != "36209"
        assert 2000 * v["T_wheel"] / (v["d_seat"] * (v["key_h"] - v["key_t1"]) * (v["key_l"] - v["key_b"])) <= 100
        assert 3 <= v["l_hub"] - v["key_l"] <= 6 and 1.2 <= v["l_hub"] / v["d_seat"] <= 1.5


def test_the_45_variants_with_no_speed_in_the_interval_get_a_remark():
    remarked = [v for v in COURSE.variants if any("(1.5)" in advice.text.en for advice in solve(COURSE, v).advice)]
    assert len(remarked) == 45


def test_reversing_lowers_the_bending_allowable_and_prefers_the_slower_motor():
    plain, reversing = (solve(COURSE, COURSE.variant(1, 6), facts).values for facts in ({}, {"rotation": "reversing"}))
    assert (plain["n_sync"], reversing["n_sync"]) == (1500, 1000)
    assert reversing["sigma_FP2"] == pytest.approx(1.8 * reversing["HB2"] / 1.75 * 0.75)


def test_data_beyond_the_tables_have_no_design():
    with pytest.raises(NoDesignError):
        solve(COURSE, Variant(1, 1, {**COURSE.variant(1, 1).data, "P_out": 400.0}))


def test_steps_read_only_what_stands_before_them():
    known = {fact.id for fact in COURSE.facts}
    for step in COURSE.steps.values():
        advised = {name for advice in step.advice for name in reads(advice.when)} - {step.id}
        assert {*step.inputs, *advised} <= known, step.id
        assert not isinstance(step, Condition) or step.on in known
        known.add(step.id)


@pytest.mark.parametrize("text", ["__import__('os')", "a.b", "[1]", "open(x)", "a if b else c", "'a' * 3", "sin"])
def test_a_formula_admits_only_arithmetic(text):
    with pytest.raises(ValueError, match="not allowed"):
        _ = Expression(text).calculator


def test_variants_are_the_manual_s(shared):
    manual = (shared / "manuals/gubkin-drive.txt").read_text(encoding="utf-8")
    for row, name in (("Мощность\tP\tкВт", "P_out"), ("Скорость\t.*?</sup>", "omega_out")):
        printed = [
            float(cell.replace(",", ".")) for line in re.findall(f"^{row}\t(.*)", manual, re.M) for cell in line.split()
        ]
        assert [variant.data[name] for variant in COURSE.variants] == printed
