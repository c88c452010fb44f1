"""`a·10 − n`, which is either a difference or a power of ten pasted as plain text."""

import pytest

from grader.audit.calculations import recompute
from submissions.statements.parses import parse_values
from tests.written import note_of


@pytest.mark.parametrize(
    ("written", "values"),
    [
        # With no spaces the power comes first.
        ("48,8·10-3·5", [0.244, 473]),
        ("2*10−4*3", [0.0006, 8]),
        ("7/(2·10-4)", [35_000, 0.4375]),
        ("50 − 2·10-3", [49.998, 27]),
        # A factor in its own brackets, a spaced sign and a small n make the difference first.
        ("(0,94·10−6)·5", [17, 4.7e-6]),
        ("(0,9·10−5)·5", [20, 4.5e-5]),
        ("5·(1,2·10-7)", [25, 6e-7]),
        ("(0,94·10 − 6)·5", [17, 4.7e-6]),
        ("0,85·10 − 4", [4.5, 8.5e-5]),
        ("3·10 - 4·2 + 1", [23, 1.0006]),
        ("3·10-2", [28, 0.03]),
        # Both kinds in one calculation: as written, both as differences, both as powers.
        ("(2·10−6)·4·10-3", [0.056, 557, 8e-9]),
        # Not ambiguous.
        ("5·2·10⁻³", [0.01]),
        ("5·2·10^-3", [0.01]),
        ("(0,9·8−5)·5", [11]),
        ("2·10 − 12", [8]),
        ("2·10-3,5", [16.5]),
        ("2·110-3", [217]),
        ("40/10 − 3", [1]),
        ("10 − 3", [7]),
        ("2·10 + 3", [23]),
    ],
)
def test_the_values_of_each_parse_with_the_usual_one_first(written, values):
    (statement,) = note_of(f"y = {written} = 1").statements
    assert parse_values(statement.substitutions[0]) == pytest.approx(values)


@pytest.mark.parametrize(
    ("written", "holds"),
    [
        ("σ = 1606/((0,94·10−6)·29) = 16,3 МПа", True),
        ("σ = 1606/((0,9·10−5)·29) = 13,8 МПа", True),
        ("σ = 1606/29/(0,9·10-5) = 13,8 МПа", True),
        ("σ = 1606/((0,9·10 − 5)·29) = 13,8 МПа", True),
        ("σ = 1606/((0,9·10−5)·29) = 18,3 МПа", False),
        ("k = 0,94·10-6 = 3,4 мм", True),
        ("k = 0,94·10-6 = 4,4 мм", False),
        ("d = 48,8·10-3 = 0,0488 м", True),
        ("V = 3,14·48,8·10-3·950/60 = 2,43 м/с", True),
        ("V = 3,14·(48,8·10-3)·950/60 = 2,43 м/с", True),
        ("V = 3,14·48,8·10 - 3·950/60 = 2,43 м/с", True),
        ("V = 3,14·48,8·10-3·950/60 = 2,93 м/с", False),
        ("k = 2·0,94·10⁻⁶ = 12,8", False),
        ("F = 2·(48,8·10-3) = 97,6 мм", True),
        ("F = 2·(48,8·10-3) = 79,6 мм", False),
        ("T = 2000·(48,8·10-3)/2 = 48800 Н·мм", True),
        ("W = 0,1·(35·10-3)^3 = 4288 мм3", True),
        ("W = 0,1·(35·10-3)³ = 4288 мм3", True),
        ("d = 5·(4·10 − 3) = 20 мм", False),
        ("d = 4·10 − 3 = 4 мм", False),
        ("x = 3·10 − 3·2 = 6", False),
    ],
)
def test_a_calculation_holds_if_either_parse_gives_its_result(written, holds):
    (statement,) = note_of(written).statements
    assert recompute(statement, 0.01).holds is holds


@pytest.mark.parametrize("ending", ["", " м3", " = 4288 мм3"])
def test_a_result_with_a_flattened_exponent_is_one_number(ending):
    (statement,) = note_of(f"W = 0,1·0,035^3 = 4,288·10-6{ending}").statements
    assert (len(statement.substitutions), statement.result.value) == (1, pytest.approx(4.288e-6))


def test_a_value_with_a_flattened_exponent_may_be_rounded_on_purpose():
    (statement,) = note_of("δ = 4,4·10-3 → 5·10-3").statements
    assert (statement.substitutions, statement.result.value, statement.accepted.value) == ((), 0.0044, 0.005)


@pytest.mark.parametrize(("written", "quote"), [("7/(2·10-4)", "7/(2·10^-4)"), ("(0,9·10−5)·2", "(0,9·10−5)·2")])
def test_the_quote_shows_the_usual_parse(written, quote):
    (statement,) = note_of(f"y = {written} = 1").statements
    assert statement.quote == f"y = {quote} = 1"
