"""The solver against a calculation made without it."""

from math import acos, cbrt, cos, degrees, hypot, pi, radians, sqrt, tan

import pytest

from reference.courses.multistage import scheme
from reference.model.course import Variant
from reference.solver import NoDesignError, solve
from submissions.statements.letters import fold_prose
from tests.command import answer
from tests.reference.courses.multistage.designs import COURSE


def two_stages_by_hand():
    """5.5 kW at 70 rpm for 10 000 h. The choices are the solver's; every computed value is worked here."""
    eta = 0.97**2 * 0.99**3 * 0.98**2
    T_in = 7500 * 0.98 * 0.99 / (pi * 1455 / 30)
    T_mid = T_in * 5 * 0.97 * 0.99
    T_out = T_mid * 4 * 0.97 * 0.99
    allowed = 1.8 * 248 + 67
    beta = acos((27 + 137) * 1.5 / 250)
    d2_fast = 1.5 * 137 / cos(beta)
    F_fast, F_slow = 2e3 * T_mid / d2_fast, 2e3 * T_out / (3.5 * 102)
    reaction = hypot(F_slow, F_slow * tan(radians(20))) * 180 / 270
    S_sigma = 335 / (1.8 * reaction * 90 / (0.1 * 75**3) / 0.75)
    tau = T_out * 1e3 / (2 * 0.2 * 75**3)
    S_tau = 194 / (1.5 * tau / 0.66 + 0.1 * tau)
    return {
        "P_req": 5.5 / eta,
        "u_calc_s1": 1.1 * sqrt(1455 / 70),
        "T_mid1": T_mid,
        "T_out": T_out,
        "N2_s2": 60 * 1455 / 20 * 10_000,
        "a_calc_s1": 43 * 6 * cbrt(T_mid * 1e3 / (0.315 * 25 * allowed**2)),
        "a_calc_s2": 49.5 * 5 * cbrt(T_out * 1e3 / (0.315 * 16 * allowed**2)),
        "beta_s1": degrees(beta),
        "d2_s1": d2_fast,
        "F_a_s1": F_fast * tan(beta),
        "sigma_H_s1": 376 * sqrt(F_fast * (137 / 27 + 1) / (d2_fast * 39) * 1.1 * 1.05),
        "df1_s2": 3.5 * 26 - 2.4 * 3.5,
        "sigma_H_s2": 436 * sqrt(F_slow * (102 / 26 + 1) / (357 * 71) * 1.07),
        "sigma_F2_s2": 3.604 * F_slow / (71 * 3.5) * 1.14,
        "d_out_calc": cbrt(T_out * 1e3 / (0.2 * 25)),
        "S": S_sigma * S_tau / hypot(S_sigma, S_tau),
        "sigma_crush": 2e3 * T_out / (75 * (0.94 * 12 - 7.5) * (90 - 20)),
        "T_design_out": 1.25 * T_out,
        "L_h": 1e6 / (60 * 72.75) * (56_000 / (1.3 * reaction)) ** 3,
    }


def test_a_two_stage_example_agrees_with_a_calculation_by_hand():
    values, expected = solve(COURSE, COURSE.variants[2]).values, two_stages_by_hand()
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("variant", COURSE.variants, ids=lambda variant: str(variant.number))
def test_every_example_is_a_sound_design(variant):
    values = solve(COURSE, variant).values
    assert values["n_end"] == pytest.approx(values["n_work"], rel=0.045)
    assert values["P_end"] >= values["P_work"]
    for stage in range(1, scheme.COUNTS.index(values["stages"]) + 2):
        d1, d2, a, stress, allowed = (values[f"{name}_s{stage}"] for name in ("d1", "d2", "a", "sigma_H", "sigma_HP"))
        assert d1 + d2 == pytest.approx(2 * a)
        assert stress <= 1.05 * allowed
    assert values["L_h"] >= values["life"]


def test_few_cycles_raise_the_slow_stage_s_allowable():
    values = solve(COURSE, COURSE.variants[5]).values
    factor = (36.4e6 / (60 * values["n_out"] * 5000)) ** (1 / 6)
    assert factor > 1.3
    assert values["sigma_HP2_s3"] == pytest.approx((14 * 38 + 170) * factor, rel=5e-3)


def test_a_ratio_beyond_the_reducer_has_no_design():
    with pytest.raises(NoDesignError):
        solve(COURSE, Variant(1, 0, {**COURSE.variants[2].data, "n_given": 2.0}))


def test_the_command_takes_a_user_s_own_data():
    data = {"stages": "two", "P_given": 4, "n_given": 60, "life": 12000, "HB1_s1": 285, "HB2_s1": 248, "HB2_s2": 200}
    given = [word for name, value in data.items() for word in ("--given", f"{name}={value}")]
    values = answer("solve", "--course", "multistage", *given)["values"]
    assert (values["sigma_H02_s1"], values["sigma_H02_s2"]) == pytest.approx((513.4, 427))


@pytest.mark.parametrize(
    ("read", "text", "expected"),
    [
        (scheme.stage_count, "Редуктор 2-х ступенчатый", "two"),
        (scheme.stage_count, "Трёхступенчатый редуктор. Для одноступенчатых ψ иное. Трехступенчатый привод", "three"),
        (scheme.stage_count, "Быстроходная ступень. Тихоходная ступень. Промежуточный вал", "two"),
        (scheme.stage_count, "Быстроходный вал. Тихоходный вал", None),
        (scheme.reducer_kind, "Коническо-цилиндрический редуктор", "bevel"),
        (scheme.reducer_kind, "Цилиндрический редуктор\nРасчёт открытой конической передачи", "cylindrical"),
        (scheme.first_drive, "Современный привод при переменной нагрузке", "coupling"),
        (scheme.numberings, "n3 = n2/u_ред = 600/4", ["from_motor", "from_input"]),
        (scheme.numberings, "n2 = n1/u_рем = 1450/2", None),
        (scheme.last_drive, "Привод цепного конвейера", "coupling"),
        (scheme.last_drive, "Двигатель, муфта, редуктор и клиноремённая передача", "belt"),
    ],
)
def test_the_scheme_is_read_from_words(read, text, expected):
    assert read(fold_prose(text)) == expected
