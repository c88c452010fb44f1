"""Raised letters that are no powers, and degrees of roots that are written on the baseline."""

import pytest

from grader.audit.calculations import recompute
from submissions.statements.letters import symbol_key
from tests.written import note_of


@pytest.mark.parametrize(
    "written", ["$n_a^h = 760$", "$n^h_a = 760$", "$n_{a}^{(H)} = 760$", "n_a^h = 760", "n^h_a = 760", "na(h) = 760"]
)
def test_a_speed_relative_to_the_carrier_is_a_symbol(written):
    (statement,) = note_of(f"Частота вращения {written} об/мин").statements
    assert statement.symbols == (symbol_key("n_a^h"),)


@pytest.mark.parametrize(
    ("written", "holds"),
    [("k = 6√(64/1) = 2", True), ("k = 9√(512) = 2", True), ("k = 6√(64) = 48", True), ("k = 6√(64) = 4", False)],
)
def test_a_six_or_nine_before_a_root_may_be_its_degree(written, holds):
    (statement,) = note_of(written).statements
    assert recompute(statement, 0.01).holds is holds


@pytest.mark.parametrize("written", ["σH lim b1", "σ_Hlim b1", "σН limb1", "σ_H lim b1"])
def test_a_limit_typed_with_spaces_is_one_symbol(written):
    (statement,) = note_of(f"{written} = 23·60 = 1380 МПа").statements
    assert statement.symbols == (symbol_key("σ_Hlimb1"),)


@pytest.mark.parametrize(
    ("written", "symbol"),
    [("σ°Flim", "σ_Flim"), ("σ°_Hlim", "σ_Hlim"), ("τ°lim", "τ_lim"), ("Ln", "L_n"), ("Lg", "L_g"), ("Tg", "T_g")],
)
def test_a_symbol_may_hold_a_raised_zero_or_be_spelled_like_a_function(written, symbol):
    (statement,) = note_of(f"{written} = 2·250 = 500").statements
    assert statement.symbols == (symbol_key(symbol),)
