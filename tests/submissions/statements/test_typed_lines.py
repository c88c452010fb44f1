"""Lines typed on a Russian keyboard, or pasted with their raised digits fallen onto the line."""

import pytest

from grader.audit.calculations import recompute
from submissions.statements.letters import symbol_key
from tests.written import note_of


@pytest.mark.parametrize(
    ("written", "holds"),
    [
        ("L = (30/10)3 = 27", True),
        ("L = 0,25(30-10)2/4 = 25", True),
        ("L = (30+10)2 = 80", True),
        ("L = (30/10)3 = 37", False),
        ("L = (30/10)·3 = 27", False),
        ("d = 3√(16·32) = 8", True),
        ("d = 3√16 = 12", True),
        ("d = 3√(16·32) = 18", False),
    ],
)
def test_a_digit_beside_a_bracket_or_a_root_may_have_been_raised(written, holds):
    (statement,) = note_of(written).statements
    assert recompute(statement, 0.01).holds is holds


@pytest.mark.parametrize("symbol", ["тср", "в", "п", "и", "Ln", "кпд", "кпд рем", "КПД общ"])
def test_letters_before_an_equals_sign_are_a_symbol(symbol):
    (statement,) = note_of(f"{symbol}=3/4=0,75").statements
    assert statement.symbols == (symbol_key(symbol),)


@pytest.mark.parametrize("formula", ["Х V Fr Кб Кт", "(XVFr+YFa)kб kT=XVFr kб kT"])
def test_symbols_in_russian_letters_do_not_break_a_formula(formula):
    (statement,) = note_of(f"P={formula}=1·2700·1,3·1,0=3510 Н").statements
    assert (statement.symbols, statement.result.value) == (("P",), 3510)


def test_words_between_two_equations_stay_words():
    assert [s.symbols for s in note_of("a = b, а вал d = 30 мм и l = 50 мм").statements][-2:] == [("d",), ("l",)]
