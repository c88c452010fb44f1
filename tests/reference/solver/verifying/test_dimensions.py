import pytest

from reference.model.units import UNIT_NAMES
from reference.solver.verifying.dimensions import Clash, UnitError, check_units
from reference.solver.verifying.measures import measure_of

UNITS = {
    **{"d": "mm", "l": "m", "A": "mm²", "W": "cm³", "J": "mm⁴", "F": "N", "C": "kN", "q": "kN/m", "T": "N·m"},
    **{"M": "N·mm", "s": "MPa", "E": "GPa", "P": "kW", "n": "rpm", "w": "rad/s", "V": "m/s", "t": "h", "k": ""},
    **{"beta": "deg", "phi": "rad", "HB": "HB", "m": "kg"},
}


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("2000 * T / d", "N"),
        ("2 * M / d", "N"),
        ("9550 * P / n", "N·m"),
        ("9.55 * 10**6 * P / n", "N·mm"),
        ("30000 * P / (pi * n)", "N·m"),
        ("0.105 * n", "rad/s"),
        ("pi * d * n / 60000", "m/s"),
        ("F * V / 1000", "kW"),
        ("60 * n * t", ""),
        ("573 * w * t", ""),
        ("10**6 / (60 * n) * (1000 * C / F)**3", "h"),
        ("root(16000 * T / (pi * s), 3)", "mm"),
        ("17.2 * root(T / s, 3)", "mm"),
        ("(M / (0.1 * s))**0.333", "mm"),
        ("1.13 * sqrt(F / s)", "mm"),
        ("T / W", "MPa"),
        ("5 * q * d**4 / (384 * E * 1000 * J)", "mm"),
        ("d / 1000", "mm"),
        ("d + 5", "mm"),
        ("d + 1000 * l", "mm"),
        ("min(d, 20) / cos(beta)", "mm"),
        ("1 - beta / 140", ""),
        ("(d - d) / d * 100", "%"),
        ("acos(k)", "deg"),
        ("phi * 180 / pi", "deg"),
        ("sin(phi * 180 / pi)", ""),
        ("2 * HB + 70", "MPa"),
        ("s * (10**7 / k)**(1 / k)", "MPa"),
        ("m * V**2 / l", "N"),
        ("2.1 * 10**5", "MPa"),
        ("0.85 * s <= F / A <= 100", ""),
    ],
)
def test_a_right_formula_raises_no_alarm(text, unit):
    assert check_units(text, UNITS, unit) is None


@pytest.mark.parametrize(
    ("text", "unit", "clash", "factor"),
    [
        ("d + F", "mm", Clash.TERMS, 1),
        ("max(d, F)", "mm", Clash.TERMS, 1),
        ("s <= F", "", Clash.TERMS, 1),
        ("F / d", "MPa", Clash.RESULT, 1),
        ("F * d", "N", Clash.RESULT, 1),
        ("d", "", Clash.RESULT, 1),
        ("sqrt(M / s)", "mm", Clash.RESULT, 1),
        ("sin(d)", "", Clash.ARGUMENT, 1),
        ("k**d", "", Clash.ARGUMENT, 1),
        ("2 * T / d", "N", Clash.RESULT_FACTOR, 1000),
        ("P / w", "N·m", Clash.RESULT_FACTOR, 1000),
        ("4 * C / (pi * d**2)", "MPa", Clash.RESULT_FACTOR, 1000),
        ("32 * T / (pi * d**3)", "MPa", Clash.RESULT_FACTOR, 1000),
        ("root(T / (0.2 * s), 3)", "mm", Clash.RESULT_FACTOR, 10),
        ("w * d / 2", "m/s", Clash.RESULT_FACTOR, 0.001),
        ("2 * T / d / 1000", "N", Clash.RESULT_FACTOR, 1000),
        ("(C / F)**3", "", Clash.RESULT_FACTOR, 1e9),
        ("d / d", "%", Clash.RESULT_FACTOR, 100),
        ("l + d", "mm", Clash.TERMS_FACTOR, 1000),
        ("C <= F", "", Clash.TERMS_FACTOR, 1000),
        ("cos(phi)", "", Clash.ANGLE_FACTOR, 57.3),
    ],
)
def test_a_mistake_is_caught_and_its_factor_named(text, unit, clash, factor):
    with pytest.raises(UnitError) as raised:
        check_units(text, UNITS, unit)
    assert (raised.value.clash, raised.value.factor) == (clash, pytest.approx(factor, rel=1e-3))


def test_only_hardness_and_the_calendar_go_unchecked():
    assert {unit for unit in UNIT_NAMES if measure_of(unit) is None} == {"HB", "HRC", "HV", "year"}
