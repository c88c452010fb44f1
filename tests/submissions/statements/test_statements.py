import pytest
from hypothesis import given
from hypothesis import strategies as st

from submissions.document import Document, Format, Paragraph, Place, Text
from submissions.statements import read_statements
from submissions.statements.letters import symbol_key
from submissions.statements.parses import parse_values
from tests.written import note_of


def summary(text):
    return [
        (s.symbols[0] if s.symbols else "", pytest.approx(s.final.value), s.final.unit.code if s.final.unit else "")
        for s in note_of(text).statements
        if s.final
    ]


def key(*entries):
    return [(symbol_key(symbol) if symbol else "", value, unit) for symbol, value, unit in entries]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Т2=1720/25=68,8Нм", key(("T_2", 68.8, "N·m"))),
        ("Ртр = 1,7/0.94 = 1,81 КВт", key(("P_тр", 1.81, "kW"))),
        ("n1=950 об/мин ω1=99,4 с⁻¹", key(("n_1", 950, "rpm"), ("ω_1", 99.4, "rad/s"))),
        ("z1=32z2=128", key(("z_1", 32, ""), ("z_2", 128, ""))),
        ("u = 4 i = 5", key(("u", 4, ""), ("i", 5, ""))),
        ("d = 1,6 d2 = 1,6·40 = 64 мм", key(("d", 64, "mm"))),
        ("σ = 79.7 < [σ] = 160 Мпа", key(("σ", 79.7, "MPa"), ("[σ]", 160, "MPa"))),
        ("b = 0,25·125 = 31,25 → 30 мм", key(("b", 30, "mm"))),
        ("z = 2·49,2/3 = 32,8. Принимаем 33.", key(("z", 33, ""))),
        ("β = 10°16'", key(("β", 10 + 16 / 60, "deg"))),
        ("L = 573 873 ч", key(("L", 573873, "h"))),
        ("t = 3·104 ч", key(("t", 30000, "h"))),
        ("t = 3·10⁴ часов", key(("t", 30000, "h"))),
        ("σ-1 = 0,43·600 = 258 Н/мм²", key(("σ_-1", 258, "MPa"))),
        ("F = 2·198/0,2 =\n= 1980 H", key(("F", 1980, "N"))),
        ("η1 = 0,99 – КПД муфты", key(("η_1", 0.99, ""))),
        ("По табл. 2.4 K = 1,01 (при V = 2,4).", key(("K", 1.01, ""), ("V", 2.4, ""))),
        ("Модуль m равен 2 мм.", key(("m", 2, "mm"))),
        ("под подшипник ⌀35", key(("", 35, "mm"))),
        ("sigma_H = 480 MPa", key(("σ_H", 480, "MPa"))),
        (r"$v = 3{,}1\ \frac{м}{с}$", key(("v", 3.1, "m/s"))),
        ("σ = 2HB + 70 = 2·270 + 70 = 610 МПа", key(("σ", 610, "MPa"))),
        ("m = (0,01…0,02)·125 = 1,25…2,5 мм", []),
        ("x = 2·(3 + 4", []),
    ],
)
def test_statement(text, expected):
    assert summary(text) == expected


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("2 х 3x4 × 5 * 6 ∙ 7 ⋅ 8", 40320),
        ("2(3 + 4)(5 − 3)", 28),
        ("∛(27·10³)", 30),
        ("³√27", 3),
        ("27^(1/3)", 3),
        ("sqrt(3**2 + 4^2)", 5),
        ("2.1e5/7", 30000),
        ("1000·tg45°", 1000),
        ("cos²60°", 0.25),
        ("10·sin 30°30'", 5.07538),
        ("arccos 0,5", 60),
        ("2π·5", 31.41593),
        ("[1,88 − 3,2·(1/32 + 1/128)]·2", 3.51),
        ("|3 − 5|·100%", 200),
        ("3,6 кВт/0,9", 4),
        ("min(3; 4)·2", 6),
    ],
)
def test_calculation(written, value):
    (statement,) = note_of(f"y = {written} = 1").statements
    assert parse_values(statement.substitutions[0])[0] == pytest.approx(value, rel=1e-5)


def test_a_slash_and_a_flattened_power_have_two_parses():
    slash, flat = (note_of(f"y = {text} = 1").statements[0].substitutions[0] for text in ("12/2·3", "4·103"))
    assert (parse_values(slash), parse_values(flat)) == ([18, 2], [412, 4000])


@pytest.mark.parametrize("written", ["9^9^9^9", "1/0", "√(−4)", "(" * 500 + "1" + ")" * 500, "arccos 2"])
def test_a_calculation_with_no_value_has_no_parse(written):
    assert [v for s in note_of(f"y = {written} = 1").statements for t in s.substitutions for v in parse_values(t)] == []


@pytest.mark.parametrize(
    "spellings", [("[σ_H]_1", "[σН1]", "[sigma]H1"), ("P_тр", "Ртр", "P_TP"), ("n_2", "nII"), ("K_HV", "Кнν", "k_Hv")]
)
def test_spellings_of_one_symbol(spellings):
    assert len({symbol_key(spelling) for spelling in spellings}) == 1


def test_symbols_that_differ():
    assert len({symbol_key(s) for s in ("T", "t", "σ_H", "[σ_H]", "e", "e'", "K_Hα", "K_Hβ")}) == 8


@pytest.mark.parametrize(
    "table",
    [
        "|Вал|P, кВт|n, об/мин|\n|-|-|-|\n|I|4|950|\n|II|3,8|237,5|",
        "|Вал|1|2|\n|-|-|-|\n|P, кВт|4|3,8|\n|n, об/мин|950|237,5|",
    ],
)
def test_a_table_reads_the_same_either_way_round(table):
    expected = key(("P_1", 4, "kW"), ("P_2", 3.8, "kW"), ("n_1", 950, "rpm"), ("n_2", 237.5, "rpm"))
    assert sorted((entry for entry in summary(table) if entry[0]), key=lambda entry: entry[0]) == expected


def test_a_row_of_formula_substitution_and_result_is_one_statement():
    table = "|Величина|Формула|Подстановка|Результат|Ед. изм.|\n|-|-|-|-|-|\n|Сила|F = 2T/d|2·198/0,2|1980|Н|"
    (statement,) = note_of(table).statements
    assert (statement.symbols, parse_values(statement.substitutions[0]), statement.result.unit.code) == (
        ("F",),
        [1980],
        "N",
    )


def test_the_sheet_of_all_variants_states_nothing():
    assert summary("|Параметр|Варианты||||\n|-|-|-|-|-|\n||1|2|3|4|\n|P, кВт|3,8|1,4|2,0|1,8|") == []


PIECES = [
    *"=≈<→+-·/^()[]|√∛,.;:°'%_{} \t²₁xσ",
    "0",
    "12",
    "3,5",
    "10",
    "cos",
    "мм",
    "Принимаем",
    "d",
    "…",
    "e9",
    "\ufffd",
]


@given(st.lists(st.sampled_from(PIECES), max_size=40))
def test_any_line_is_read_without_failing(pieces):
    text = "".join(pieces)
    note = read_statements(Document((Paragraph((Text(text),), Place(line=1)),), Format.TEXT))
    for statement in note.statements:
        assert 0 <= statement.start < statement.end <= len(statement.passage.text)
        assert all(value == value for term in statement.substitutions for value in parse_values(term))
