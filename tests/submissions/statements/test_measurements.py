"""Repeated measurements, bounds, and tables with a symbol and a value for each stage."""

import pytest

from submissions.statements.letters import symbol_key
from tests.written import note_of


def stated(text):
    return [(s.symbols[0], round(s.result.value, 4)) for s in note_of(text).statements if s.symbols and s.result]


def keyed(*pairs):
    return [(symbol_key(symbol), value) for symbol, value in pairs]


@pytest.mark.parametrize(
    "text",
    [
        "Диаметр d = 40,0; 40,1; 39,9; 40,2 мм.",
        "Диаметр d = 40,0 мм, 40,1 мм, 39,9 мм и 40,2 мм.",
        "Замеры d: 40.0, 40.1, 39.9, 40.2 мм.",
        "d = (40,0 + 40,1 + 39,9 + 40,2)/4 = 40,05 мм",
        r"$\bar{d} = \frac{40,0 + 40,1 + 39,9 + 40,2}{4} = 40,05$ мм",
        "| № замера | d, мм | δ, мм |\n|-|-|-|\n|1|40,0|0,05|\n|2|40,1|0,05|\n|3|39,9|0,15|\n|4|40,2|0,15|",
        "| Замер | 1 | 2 | | 3 | 4 |\n|-|-|-|-|-|-|\n| d, мм | 40,0 | 40,1 | | 39,9 | 40,2 |",
        "| Замер | 1 | 2 | 3 | 4 |\n|-|-|-|-|-|\n| d, мм | 40,0 | 40,1 | 39,9 | 40,2 |",
    ],
)
def test_measurements_are_one_statement_of_their_mean(text):
    (statement,) = note_of(text).statements
    assert (statement.symbols, statement.result.unit.code) == (("d",), "mm")
    assert (statement.result.value, statement.result.measurements) == (pytest.approx(40.05), (40.0, 40.1, 39.9, 40.2))


@pytest.mark.parametrize("text", ["m = 2; 2,25; 2,5 мм", "d = 40,0; 40,1 мм", "S = (40,0 + 40,1 + 39,9)/2 = 60"])
def test_other_lists_are_no_measurements(text):
    assert not any(statement.result.measurements for statement in note_of(text).statements)


@pytest.mark.parametrize("text", ["m = (2,01 ± 0,02) мм", "m = 2,01 ± 0,02 мм", "m = m_ср ± 2σ = 2,01 ± 2·0,01 мм"])
def test_bounds_state_the_value_and_its_half_width(text):
    assert stated(text) == keyed(("m", 2.01), ("Δm", 0.02))


@pytest.mark.parametrize(
    ("text", "symbol"),
    [
        ("Wn+1 = 15,3", "W_n+1"),
        ("W_n+1 = 15,3", "W_n+1"),
        ("$W_{n+1} = 15,3$", "W_n+1"),
        (r"$\sigma^0_{F\lim b} = 15,3$", "σ_Flimb"),
        ("σ°Flimb = 15,3", "σ_Flimb"),
        (r"$\bar{a}_w = 15,3$", "a_w"),
    ],
)
def test_marks_that_belong_to_a_symbol(text, symbol):
    assert stated(text) == keyed((symbol, 15.3))


def test_a_symbol_and_a_value_for_each_stage_also_where_the_table_goes_on():
    head = "|№|Параметры|Быстроходная ступень||Тихоходная ступень||\n|-|-|-|-|-|-|\n|||Обозн.|Знач.|Обозн.|Знач.|\n"
    numbers, rule = "|1|2|3|4|5|6|\n", "|-|-|-|-|-|-|\n"
    text = f"{head}{numbers}|1.|Число зубьев|z1|18|z3|21|\n\nПродолжение\n\n{numbers}{rule}|2.|Длина, мм|Wn|9,4|Wn|23|"
    assert stated(text) == keyed(("z1", 18), ("z3", 21), ("Wn", 9.4), ("Wn", 23))
    assert [s.before.split()[0] for s in note_of(text).statements if s.symbols] == ["быстроходная", "тихоходная"] * 2


def test_symbols_listed_in_one_cell_go_to_the_columns_in_turn():
    text = "|Параметр|Обозначение|I ступень|II ступень|\n|-|-|-|-|\n|Число зубьев|z1; z3|18|21|\n|Модуль|m|2|3|"
    assert stated(text) == keyed(("z1", 18), ("z3", 21), ("m", 2), ("m", 3))


def test_a_size_measured_once_among_repeated_ones():
    text = "| Замер | 1 | 2 | 3 |\n|-|-|-|-|\n| d, мм | 40,0 | 40,1 | 39,9 |\n| l, мм | 63 | | |"
    assert stated(text) == [("d", 40), ("l", 63)]
