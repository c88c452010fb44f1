"""Error propagation, against finite differences."""

import math
import pickle

import pytest

from reference.elements.uncertainty import propagated
from reference.model.expression import Expression
from reference.model.measurements import Measured, measurement

POINT = {"a": 0.6, "b": 25.0}
ERRORS = {"sa": 0.01, "sb": 0.3}


@pytest.mark.parametrize(
    "formula",
    [
        "a**3 / (b - a)",
        "-a * sin(b) + cos(a * b) - tan(b)",
        "asin(a) * acos(a) + atan(a / b)",
        "sqrt(a + b) * root(a * b, 3) / pi",
        "ln(b) * lg(a) + exp(a)",
        "0.5 * 10**-3 * b**a",
    ],
)
@pytest.mark.parametrize("result", ["", "y"])
def test_the_error_is_that_of_finite_differences(formula, result):
    value = Expression(formula).evaluate
    slopes = [(value(POINT | {n: x + 1e-6}) - value(POINT | {n: x - 1e-6})) / 2e-6 for n, x in POINT.items()]
    error = Expression(propagated(formula, {"a": "sa", "b": "sb"}, result=result))
    due = math.hypot(*(slope * sigma for slope, sigma in zip(slopes, ERRORS.values(), strict=True)))
    assert error.evaluate(POINT | ERRORS | {"y": value(POINT)}) == pytest.approx(due, rel=1e-6)


def test_an_argument_is_followed_through_intermediate_steps():
    assert propagated("k * a**3 * ratio", {"a": "sa"}, result="y", through={"ratio": "b / a"}) == "abs(2*sa*y/a)"


@pytest.mark.parametrize("formula", ["2 * b", "min(a, b)"])
def test_a_formula_with_no_derivative_is_refused(formula):
    with pytest.raises(ValueError, match=r"does not depend|no derivative"):
        propagated(formula, {"a": "sa"})


@pytest.mark.parametrize("text", ["1,5; 2,5; 2", "1.5 2.5 2", "1,5, 2,5, 2;"])
def test_readings_as_they_are_typed(text):
    kept = pickle.loads(pickle.dumps(measurement(text)))
    assert isinstance(kept, Measured) and (kept, kept.measurements) == (2, (1.5, 2.5, 2))


@pytest.mark.parametrize("text", ["", "1 x", "nan", "1 inf", "1,2,3"])
def test_what_is_no_measurement(text):
    assert measurement(text) is None
