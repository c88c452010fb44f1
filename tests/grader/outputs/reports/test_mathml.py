import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from grader.outputs.reports.mathml import mathml
from grader.wording.text import split_subscripts
from submissions.document import Fraction, Root, Subscript, Superscript, Text

ARITY = {"msub": 2, "msup": 2, "msubsup": 3, "mfrac": 2, "mroot": 2}


def parsed(*nodes):
    return etree.fromstring(f"<p>{mathml(nodes).replace('<wbr>', '')}</p>")


def parts(root, tag):
    return ["".join(child.itertext()) for child in root.find(f".//{tag}")]


def test_scripts_belong_to_the_token_before_them():
    assert parts(parsed(Text("0,1d"), Subscript((Text("к"),)), Superscript((Text("3"),))), "msubsup") == ["d", "к", "3"]
    assert parts(parsed(Text("2·33,6^3")), "msup") == ["33,6", "3"]


def test_a_power_takes_the_whole_tall_bracket():
    root = parsed(Text("2·("), Fraction((Text("C"),), (Text("P"),)), Text(")"), Superscript((Text("3"),)))
    assert parts(root, "msup") == ["(CP)", "3"]


def test_a_line_can_break_after_each_sign():
    assert ["".join(piece.itertext()) for piece in parsed(Text("a = −2 + 3 мм"))] == ["a=", "−2+", "3мм"]


def trees(children):
    body = st.lists(children, max_size=3).map(tuple)
    scripts = st.builds(Subscript, body) | st.builds(Superscript, body)
    return scripts | st.builds(Fraction, body, body) | st.builds(Root, body, body)


@given(st.lists(st.recursive(st.text("a1 ()[]<>&=+^_\x00", max_size=8).map(Text), trees, max_leaves=10), max_size=5))
def test_any_tree_gives_well_formed_markup(nodes):
    assert all(len(element) == ARITY[element.tag] for element in parsed(*nodes).iter(*ARITY))


@pytest.mark.parametrize(
    ("text", "lowered"),
    [
        ("K_HV и [σ_H]_1.", ["HV", "H", "1"]),
        ("σ_−1, u*_ред, 2T_2", ["−1", "ред", "2"]),
        ("note_01.docx, ПЗ_2.pdf, Студент_01", []),
    ],
)
def test_subscripts_are_found_in_symbols_only(text, lowered):
    assert [piece for piece, is_lowered in split_subscripts(text) if is_lowered] == lowered
