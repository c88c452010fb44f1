from io import BytesIO

import pytest
from PIL import Image

from submissions.document import Text
from submissions.docx import read_docx
from tests.submissions.docx.building import docx, embedded, equation, line, paragraph, picture, read, run
from tests.submissions.mtef.encoding import encode, equation_object
from tests.submissions.notation import lines

LOWERED = '<w:vertAlign w:val="subscript"/>'
RAISED = '<w:vertAlign w:val="superscript"/>'


def shifted(half_points):
    return f'<w:position w:val="{half_points}"/>'


def mark(kind):
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def opened(instruction):
    return mark("begin") + f"<w:r><w:instrText>{instruction}</w:instrText></w:r>"


def field(instruction, result=None):
    return opened(instruction) + ("" if result is None else mark("separate") + result) + mark("end")


CASES = [
    ([run("F"), run("t", LOWERED), run("1 ", LOWERED), run("= 5")], "F_‹t1› = 5"),
    ([run("10"), run("-", RAISED), run("3", RAISED)], "10^‹-3›"),
    ([run("d"), run("3", RAISED), run("2", LOWERED)], "d_‹2›^‹3›"),
    ([run("5"), run(" ", RAISED), run("мм")], "5 мм"),
    ([equation("10"), run("3", RAISED)], "10^‹3›"),
    ([run("d"), run("2", shifted(-6)), run("=10"), run("3", shifted(8))], "d_‹2›=10^‹3›"),
    ([run("a = 1", shifted(27)), run("25", shifted(27)), run(" мм")], "a = 125 мм"),
    ([run("где "), run("125", shifted(-10))], "где 125"),
    (['<w:r><w:sym w:font="Symbol" w:char="F073"/></w:r>', run("H", LOWERED)], "σ_‹H›"),
    (['<w:r><w:sym w:font="Wingdings" w:char="F0E0"/></w:r>', run("\uf0b4")], "→×"),
    ([run("w=2p", '<w:rFonts w:ascii="Symbol"/>')], "ω=2π"),
    (["<w:r><w:t>a</w:t><w:noBreakHyphen/><w:t>b</w:t><w:softHyphen/><w:tab/><w:t>c</w:t></w:r>"], "a-b\tc"),
    ([run("1"), run("9", "<w:vanish/>"), run("2", '<w:vanish w:val="0"/>')], "12"),
    ([f"<w:{tag}>{run(tag)}</w:{tag}>" for tag in ("ins", "del", "moveFrom", "moveTo")], "insmoveTo"),
    (
        [f"<w:hyperlink><w:smartTag><w:sdt><w:sdtContent>{run('a')}</w:sdtContent></w:sdt></w:smartTag></w:hyperlink>"],
        "a",
    ),
    ([run("см. "), field("REF x", run("2.1")), f'<w:fldSimple w:instr="SEQ y">{run("5")}</w:fldSimple>'], "см. 2.15"),
    ([opened("IF"), field("REF x", run("9")), mark("separate"), run("1"), mark("end")], "1"),
    ([opened("QUOTE"), equation("x"), mark("separate"), equation("y"), mark("end")], "y"),
    ([field('SYMBOL 104 \\f "Symbol" \\s 12'), run("=0,9")], "η=0,9"),
    ([field("EQ d = \\r(3;\\f(2,5·(a;b);c)) x\\s\\do4(1)")], "d = √‹3;‹2,5·(a;b)∕c›› x_‹1›"),
    ([field("EQ \\o(a,b)")], "‹object›"),
    ([opened("TOC"), run("остаётся")], "остаётся"),
]


@pytest.mark.parametrize(("content", "expected"), CASES)
def test_runs(content, expected):
    assert read(paragraph(*content)) == [expected]


def test_formatting_comes_through_styles():
    styles = (
        f'<w:style w:styleId="low"><w:rPr>{LOWERED}</w:rPr></w:style>'
        '<w:style w:styleId="index"><w:basedOn w:val="low"/></w:style>'
        '<w:style w:styleId="loop"><w:basedOn w:val="loop"/><w:rPr><w:vanish/></w:rPr></w:style>'
    )
    index = '<w:rStyle w:val="index"/>'
    content = paragraph(run("T"), run("2", index), run("=1", index + '<w:vertAlign w:val="baseline"/>'))
    assert read(content + line("скрыто", '<w:pStyle w:val="loop"/>'), styles=styles) == ["T_‹2›=1"]


def test_the_table_of_contents_is_skipped():
    first = paragraph(opened("TOC \\o"), mark("separate"), run("Введение"), field("PAGEREF a", run("3")))
    assert read(first + line("Расчёт 4") + paragraph(mark("end"), run("Текст"))) == ["Текст"]


def test_a_picture_keeps_its_image():
    source = BytesIO()
    Image.new("RGBA", (1800, 200)).save(source, "PNG")
    content = paragraph(picture("a.png", 180, 20), picture("a.png", 400, 300), picture("b.png", 90, 20))
    formula, figure, damaged = (
        read_docx(docx(content, media={"a.png": source.getvalue(), "b.png": b"?"})).blocks[0].nodes
    )
    image = Image.open(BytesIO(formula.image))
    assert (formula.size, image.size, image.getpixel((0, 0))) == ((180, 20), (900, 100), (255, 255, 255))
    assert (figure.size, Image.open(BytesIO(figure.image)).width, damaged.image) == ((400, 300), 800, None)


def test_a_floating_picture_does_not_cut_a_number():
    assert read(paragraph(run("12"), picture("a.png", 9, 9, "anchor"), run("5"))) == ["125", "‹picture›"]


def test_objects_are_decoded_or_opaque():
    mtef = encode([Text("b=2")], 5)
    media = {
        "a.bin": equation_object(encode([Text("a=1")], 3)),
        "bad.bin": equation_object(b"\x03\x01"),
        "b.wmf": b"head MathTypeUU" + len(mtef).to_bytes(2, "little") + mtef,
    }
    content = paragraph(embedded("a.bin"), embedded("bad.bin", "b.wmf")) + paragraph(
        embedded("bad.bin"), embedded("bad.bin", "b.wmf", "KOMPAS.FRW"), picture("b.wmf", 30, 12)
    )
    document = read_docx(docx(content, media=media))
    assert (lines(document), document.objects_decoded) == (["a=1\tb=2", "‹object›‹object›b=2"], 3)
    assert document.blocks[1].nodes[0].size == (72, 18)
