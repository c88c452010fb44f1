"""Raised letters that are no powers, and degrees of roots that have fallen onto the line."""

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
