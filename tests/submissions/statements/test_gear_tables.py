"""Tables whose rows or columns are gears, by number or by letter."""

import pytest

from submissions.statements.letters import symbol_key
from tests.written import note_of


def stated(table):
    return {
        statement.symbols[0]: statement.result.value for statement in note_of(table).statements if statement.symbols
    }


@pytest.mark.parametrize(
    "table",
    [
        "| Колесо | c | z |\n|---|---|---|\n| 1 | 1 | 20 |\n| a | 3 | 30 |\n| b | 4 | 90 |",
        "| Величина | 1 | a | b |\n|---|---|---|---|\n| c | 1 | 3 | 4 |\n| z | 20 | 30 | 90 |",
        "| | Шестерня 1 | Солнечное колесо a | Колесо b |\n|---|---|---|---|\n| c | 1 | 3 | 4 |\n| z | 20 | 30 | 90 |",
    ],
)
def test_a_gear_s_letter_is_an_index(table):
    values = {"c_1": 1, "c_a": 3, "c_b": 4, "z_1": 20, "z_a": 30, "z_b": 90}
    assert stated(table) == {symbol_key(symbol): value for symbol, value in values.items()}


def test_a_letter_that_names_a_size_stays_a_symbol():
    table = "| Величина | Значение |\n|---|---|\n| Ширина колеса b | 40 |\n| a | 125 |\n| d | 50 |"
    assert stated(table) == {"b": 40, "a": 125, "d": 50}
