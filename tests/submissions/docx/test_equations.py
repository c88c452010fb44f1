import pytest

from tests.submissions.docx.building import equation, math, paragraph, read, run, structure

FRACTION = structure("f", num="a+b", den="c")
ROWS = ["a&amp;=1", "b&amp;=2#(3)"]
MATRIX = "<m:m>" + 2 * f"<m:mr><m:e>{math('1')}</m:e><m:e>{math('2')}</m:e></m:mr>" + "</m:m>"

CASES = [
    (FRACTION, ["‹a+b∕c›"]),
    (structure("f", {"type": "lin"}, num="a", den="b+c"), ["‹a∕b+c›"]),
    (structure("f", {"type": "skw"}, num="об", den="мин"), ["‹об∕мин›"]),
    (structure("f", {"type": "noBar"}, num="1", den="2"), ["1\t2"]),
    (structure("sSubSup", e="d", sub="1", sup="3"), ["d_‹1›^‹3›"]),
    (structure("sSub", e=structure("sSup", e="d", sup="3"), sub="1"), ["d_‹1›^‹3›"]),
    (structure("sSub", e=structure("sSub", e="K", sub="H"), sub="β"), ["K_‹Hβ›"]),
    (structure("sSup", e=structure("sSup", e="10", sup="3"), sup="2"), ["10^‹3›^‹2›"]),
    (structure("sSub", e="T", sub=""), ["T"]),
    (structure("sPre", sub="", sup="3", e="x"), ["^‹3›x"]),
    (structure("rad", deg="3", e=FRACTION), ["√‹3;‹a+b∕c››"]),
    (structure("rad", {"degHide": "1"}, deg="3", e="x"), ["√‹x›"]),
    (structure("sSup", e=structure("d", e=FRACTION), sup="2"), ["(‹a+b∕c›)^‹2›"]),
    (structure("d", {"begChr": "[", "endChr": "]", "sepChr": ";"}, e=["a", "b"]), ["[a;b]"]),
    (structure("d", {"begChr": "{", "endChr": ""}, e=structure("eqArr", e=ROWS)), ["{a=1", "b=2\t(3)"]),
    (structure("d", e=structure("eqArr", e=["a+", "b"])), ["(a+\tb)"]),
    (structure("func", fName="cos", e="β"), ["cos β"]),
    (structure("func", fName="cos", e=structure("d", e="β")), ["cos(β)"]),
    (structure("nary", {"chr": "∑", "supHide": "1"}, sub="i", sup="n", e="M"), ["∑_‹i›M"]),
    (structure("nary", sub="0", sup="l", e="x"), ["∫_‹0›^‹l›x"]),
    (structure("acc", {"chr": "\u20d7"}, e="F"), ["F\u20d7"]),
    (structure("bar", {"pos": "top"}, e=structure("sSub", e="F", sub="t")), ["F\u0304_‹t›"]),
    (structure("borderBox", e=structure("box", e="a=1")), ["a=1"]),
    (structure("limLow", e="max", lim="i"), ["max_‹i›"]),
    (structure("groupChr", {"chr": "⇒"}, e=""), ["⇒"]),
    (structure("phant", {"show": "0"}, e="9"), []),
    (MATRIX, ["1\t2", "1\t2"]),
    ("tg\u2061α", ["tgα"]),
]


@pytest.mark.parametrize(("content", "expected"), CASES)
def test_structures(content, expected):
    assert read(paragraph(equation(content))) == expected


def test_only_touching_equations_are_parted():
    content = paragraph(equation("a=1"), run(""), equation(""), equation("b=12"), run("5 мм, "), equation("c"))
    assert read(content) == ["a=1\tb=125 мм, c"]


def test_each_equation_of_a_display_is_a_line():
    first = equation("a=1", "<m:r><w:br/></m:r>")
    assert read(paragraph(f"<m:oMathPara>{first}{equation('b=2')}{equation('c=3')}</m:oMathPara>")) == [
        "a=1",
        "b=2",
        "c=3",
    ]


def test_tracked_changes_inside_an_equation():
    deleted_fraction = (
        "<m:f><m:fPr><m:ctrlPr><w:del><w:rPr/></w:del></m:ctrlPr></m:fPr>"
        f"<m:num>{math('5')}</m:num><m:den><w:del>{math('2')}</w:del></m:den></m:f>"
    )
    changes = ("<m:r><w:del><m:t>3</m:t></w:del></m:r>", "<m:r><w:ins><m:t>4</m:t></w:ins></m:r>")
    assert read(paragraph(equation("a=", *changes, f"<w:ins>{math('+')}</w:ins>", deleted_fraction))) == ["a=4+5"]
