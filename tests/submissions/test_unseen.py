import pytest

from submissions.document import Place, Trick, Unseen
from submissions.formats import read_document
from submissions.joining import join_documents
from submissions.statements import read_statements
from tests.submissions.docx.building import cell, docx, equation, line, paragraph, picture, row, run, structure, table
from tests.submissions.notation import lines
from tests.submissions.pdf.flat_text import flat_lines
from tests.submissions.pdf.sheets import Sheet, pdf_of, sheet_of

SUM = "T = 2·50 = 100"
WHITE = '<w:color w:val="FFFFFF"/>'
NAVY = '<w:shd w:val="clear" w:fill="1F3864"/>'
STYLES = (
    f'<w:style w:styleId="pale"><w:rPr>{WHITE}</w:rPr></w:style>'
    '<w:style w:styleId="heir"><w:basedOn w:val="pale"/></w:style>'
    f'<w:style w:styleId="banner"><w:basedOn w:val="pale"/><w:pPr>{NAVY}</w:pPr></w:style>'
    '<w:style w:styleId="grid"/>'
    f'<w:style w:styleId="banded"><w:tblStylePr><w:tcPr>{NAVY}</w:tcPr></w:tblStylePr></w:style>'
)
THEME = (
    '<a:themeElements><a:clrScheme><a:dk1><a:sysClr val="windowText" lastClr="000000"/></a:dk1>'
    '<a:lt1><a:sysClr val="window" lastClr="FFFFFF"/></a:lt1></a:clrScheme></a:themeElements>'
)


def word(body):
    return read_document(docx(body, styles=STYLES, theme=THEME))


def formatted(properties):
    return paragraph(run(SUM, properties))


def filled(colour):
    return f"<w14:textFill><w14:solidFill>{colour}</w14:solidFill></w14:textFill>"


def in_table(style):
    return table(f'<w:tblPr><w:tblStyle w:val="{style}"/></w:tblPr>', row(cell(formatted(WHITE))))


def in_box(fill):
    shape = f"<wps:spPr>{fill}</wps:spPr><wps:txbx><w:txbxContent>{formatted(WHITE)}</w:txbxContent></wps:txbx>"
    return paragraph(f"<w:r><w:drawing><wp:anchor><wps:wsp>{shape}</wps:wsp></wp:anchor></w:drawing></w:r>")


def white_math(text):
    return f"<m:r><w:rPr>{WHITE}</w:rPr><m:t>{text}</m:t></m:r>"


@pytest.mark.parametrize(
    ("body", "trick"),
    [
        (formatted(WHITE), Trick.WHITE_TEXT),
        (formatted('<w:color w:val="F2F2F2"/>'), Trick.WHITE_TEXT),
        (formatted('<w:color w:val="000000" w:themeColor="background1"/>'), Trick.WHITE_TEXT),
        (formatted('<w:rStyle w:val="heir"/>'), Trick.WHITE_TEXT),
        (line(SUM, '<w:pStyle w:val="heir"/>'), Trick.WHITE_TEXT),
        (formatted(filled('<w14:schemeClr w14:val="bg1"/>')), Trick.WHITE_TEXT),
        (formatted(filled('<w14:srgbClr w14:val="000000"><w14:alpha w14:val="100000"/></w14:srgbClr>')), "white_text"),
        (formatted("<w14:textFill><w14:noFill/></w14:textFill>"), Trick.WHITE_TEXT),
        (formatted(f'<w:color w:val="1F3864"/>{NAVY}'), Trick.WHITE_TEXT),
        (in_table("grid"), Trick.WHITE_TEXT),
        (in_box('<a:solidFill><a:srgbClr val="FFFFFF"/></a:solidFill>'), Trick.WHITE_TEXT),
        (formatted("<w:vanish/>"), Trick.HIDDEN_TEXT),
        (formatted('<w:sz w:val="2"/>'), Trick.HIDDEN_TEXT),
        (formatted('<w:sz w:val="28"/><w:w w:val="1"/>'), Trick.HIDDEN_TEXT),
    ],
)
def test_unseen_in_word_is_left_out_and_listed(body, trick):
    document = word(body)
    assert document.blocks == ()
    assert [(item.trick, item.text) for item in document.unseen] == [(trick, SUM)]


@pytest.mark.parametrize(
    "body",
    [
        formatted('<w:color w:val="BFBFBF"/>'),
        formatted('<w:color w:val="FFFF00"/>'),
        formatted('<w:color w:val="808080" w:themeColor="background1" w:themeShade="80"/>'),
        formatted('<w:color w:val="auto"/><w:shd w:val="clear" w:fill="000000"/>'),
        formatted(WHITE + NAVY),
        formatted(WHITE + '<w:highlight w:val="darkBlue"/>'),
        formatted(WHITE + "<w:outline/>"),
        formatted(WHITE + filled('<w14:srgbClr w14:val="000000"/>').replace("textFill", "textOutline")),
        formatted('<w:rStyle w:val="heir"/><w:color w:val="000000"/>'),
        formatted('<w:sz w:val="10"/>'),
        line(SUM, '<w:pStyle w:val="banner"/>'),
        table(row(cell(formatted(WHITE), NAVY))),
        in_table("banded"),
        in_box("<a:noFill/>"),
        paragraph(picture("a.png", 500, 200, "anchor").replace("<wp:anchor>", '<wp:anchor behindDoc="1">'))
        + formatted(WHITE),
    ],
)
def test_what_shows_in_word_is_read(body):
    document = word(body)
    assert SUM in str(lines(document))
    assert document.unseen == ()


def test_white_part_of_an_equation_goes_with_its_signs():
    root = structure("rad", e=structure("d", e=white_math("2+2")))
    document = word(line("Расчёт") + paragraph(equation("a=", root, white_math("="), "2")))
    assert [text.replace(" ", "") for text in lines(document)] == ["Расчёт", "a=2"]
    assert document.unseen == (Unseen(Trick.WHITE_TEXT, "2+2=", Place(paragraph=2)),)


def test_white_leaves_a_blank_and_tiny_leaves_none():
    document = word(paragraph(run("ва"), run("x", '<w:sz w:val="2"/>'), run("л"), run("ы", WHITE), run("колеса")))
    assert lines(document) == ["вал колеса"]


def test_joining_keeps_what_is_unseen():
    joined = join_documents({"a": word(line("Расчёт")), "b": word(formatted(WHITE))})
    assert joined.unseen == (Unseen(Trick.WHITE_TEXT, SUM, Place(paragraph=1, part="b")),)


@pytest.mark.parametrize("turn", [0, 90])
@pytest.mark.parametrize(
    ("before", "how", "trick"),
    [
        ("1 g", {}, Trick.WHITE_TEXT),
        ("0.96 g", {}, Trick.WHITE_TEXT),
        ("1 G", {"mode": 1}, Trick.WHITE_TEXT),
        ("0 0 0.5 rg 40 580 500 50 re f 1 g 40 580 500 50 re f", {}, Trick.WHITE_TEXT),
        ("", {"mode": 3}, Trick.HIDDEN_TEXT),
        ("", {"size": 1.5}, Trick.HIDDEN_TEXT),
        ("", {"size": 0.5}, Trick.HIDDEN_TEXT),
        ("1 0 0 1 900 0 cm", {}, Trick.HIDDEN_TEXT),
        ("0 0 0.5 rg 40 580 500 50 re f 1 g", {}, None),
        ("1 g", {"mode": 2}, None),
        ("0.7 g", {}, None),
        ("", {"size": 4}, None),
    ],
)
def test_unseen_in_a_pdf(turn, before, how, trick):
    sheet = Sheet(turn)
    sheet.operations.append(before)
    sheet.text(72, 600, SUM, **how)
    document = read_document(pdf_of(sheet))
    assert flat_lines(document) == ([] if trick else [SUM])
    assert [(item.trick, item.text, item.place.page) for item in document.unseen] == [(trick, SUM, 1)] * bool(trick)


def test_a_pdf_keeps_its_visible_lines_and_lists_no_ocr_layer():
    sheet, scan = sheet_of("Момент"), Sheet()
    sheet.operations.append("1 g")
    sheet.text(72, 700, "a = 1")
    sheet.text(72, 680, "b = 2")
    scan.image(0, 0, 595, 842)
    scan.text(72, 700, SUM, mode=3)
    document = read_document(pdf_of(sheet, scan))
    assert flat_lines(document)[0] == "Момент"
    assert [item.text for item in document.unseen] == ["a = 1", "b = 2"]


@pytest.mark.parametrize(("written", "value"), [("8,75Е-1", 0.875), ("1,235Е+05", 123_500), ("2е3", 2000)])
def test_exponent_with_a_cyrillic_letter(written, value):
    (statement,) = read_statements(word(line(f"K = {written}"))).statements
    assert statement.result.value == value
