import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.config.course_file.assignment.names import Names, id_of
from grader.config.course_file.assignment.notation import NotationError, condition_text, formula_text
from reference.model.expression import Expression

VALUES = {"a": 3.0, "b": 4.0, "α": 60.0, "d_1": 2.0, "[σ]": 100.0, "l_р": 5.0, "F'": 7.0, "lambda": 9.0, "math": 11.0}
NAMES = Names({name: id_of(name) for name in VALUES})


def value(written):
    return Expression(formula_text(written, NAMES.find)).evaluate({id_of(n): v for n, v in VALUES.items()})


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("√(a² + b²)", 5),
        ("sqrt(a^2 + b**2)", 5),
        ("∛27 + ∜16 + root(32; 5)", 7),
        ("0,5·a × b ÷ 2", 3),
        ("12 : a − 1", 3),
        ("2πa", 6 * math.pi),
        ("pi*d₁^2/4", math.pi),
        ("0,2d1³", 1.6),
        ("2(a + b)", 14),
        ("a/b·2", 1.5),
        ("-a^2", -9),
        ("2^3^2", 512),
        ("b^-0,5", 0.5),
        ("2,1·10⁵ + 1e3", 211000),
        ("10⁻³", 0.001),
        ("cos α + sin 30°", 1),
        ("cos²α", 0.25),
        ("tg(α)^2", 3),
        ("ctg α·tg α", 1),
        ("arctg(1) + arccos(0,5)", 105),
        ("|a − b| + lg 1000 + ln(exp(2))", 6),
        ("min(a; b; 3,5) + max(a, b)", 7),
        ("[σ]/l_{р}", 20),
        ("[sigma]/l_p", 20),
        ("F′ + lambda + math", 27),
    ],
)
def test_a_formula_is_read_as_a_manual_prints_it(written, expected):
    assert value(written) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("written", "problem"),
    [
        ("a/2b", "ambiguous"),
        ("√2a", "ambiguous"),
        ("cos α^2", "ambiguous"),
        ("tg^-1(a)", "ambiguous"),
        ("a +", "unfinished"),
        ("", "unfinished"),
        ("(a + b", "unclosed"),
        ("10 000", "unexpected"),
        ("min(1,5)", "arguments"),
        ("A", "unknown_name"),
        ("a/(2 − 2) + 1/0", "no_value"),
        ("9^9^9^9", "no_value"),
        ("1e999", "no_value"),
        ("9" * 400, "no_value"),
        ("(" * 70 + "a" + ")" * 70, "too_long"),
        ("-" * 100 + "a", "too_long"),
        ("+".join("a" * 500), "too_long"),
        ("math.pi", "unexpected"),
        ("a if b else a", "unknown_name"),
        ("__import__('os')", "unexpected"),
        ("[a for a in b]", "unexpected"),
    ],
)
def test_what_is_not_plain_arithmetic_is_refused(written, problem):
    with pytest.raises(NotationError) as raised:
        value(written)
    assert raised.value.problem == problem


def test_a_tower_of_powers_has_no_value_and_takes_no_time():
    assert value("lambda^lambda^lambda^lambda") is None


@pytest.mark.parametrize(
    ("written", "chain"), [("a ≤ b", "a <= b"), ("a > b", "b <= a"), ("5 ⩾ a >= 1,5", "1.5 <= a <= 5")]
)
def test_a_condition_is_a_rising_chain(written, chain):
    assert condition_text(written, NAMES.find) == chain


@pytest.mark.parametrize("written", ["a", "a = b", "a < b > 1"])
def test_a_condition_needs_signs_that_point_one_way(written):
    with pytest.raises(NotationError, match="not_inequality"):
        condition_text(written, NAMES.find)


@given(st.lists(st.sampled_from([*VALUES, *"()+-*/^√|;,.²°9 ", "tg", "min", "π", "1e3"]), max_size=12).map("".join))
def test_any_text_is_a_formula_or_is_refused(written):
    try:
        found = value(written)
    except NotationError:
        return
    assert found is None or math.isfinite(found)
