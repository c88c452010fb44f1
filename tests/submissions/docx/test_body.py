import re
from io import BytesIO

import docx as python_docx
import pytest

from submissions.docx import body_paragraphs, read_docx
from submissions.node_stream import paragraphs_in, plain_text
from tests.submissions.docx.building import cell, docx, equation, line, paragraph, parts, read, row, run, table, zipped
from tests.submissions.notation import lines

STAMP = ("Изм.", "Лист", "№ докум.", "Подп.", "Дата", "ДМ 01.00 ПЗ")


def text_boxes(*contents):
    boxes = "".join(f"<w:txbxContent>{content}</w:txbxContent>" for content in contents)
    branches = (
        f"<mc:Choice><w:drawing>{boxes}</w:drawing></mc:Choice><mc:Fallback><w:pict>{boxes}</w:pict></mc:Fallback>"
    )
    return f"<w:r><mc:AlternateContent>{branches}</mc:AlternateContent></w:r>"


def test_places_count_every_paragraph_element():
    broken = paragraph(run("a"), "<w:r><w:br/></w:r>", run("b"), text_boxes(line("c")))
    data = docx(broken + paragraph() + table(row("d")) + line("e"))
    places = [(plain_text(item.nodes), item.place.paragraph) for item in paragraphs_in(read_docx(data).blocks)]
    assert places == [("a", 1), ("b", 1), ("c", 2), ("d", 5), ("e", 6)]
    assert body_paragraphs(python_docx.Document(BytesIO(data)).element)[5].text == "e"


def test_merged_cells_keep_the_grid():
    content = table(
        row(cell("a", '<w:vMerge w:val="restart"/>'), cell("b", '<w:gridSpan w:val="2"/>')),
        row(cell("unseen", "<w:vMerge/>"), cell(line("c") + line("d")), "e"),
        row("gone", properties="<w:del/>"),
        row("f", properties='<w:gridBefore w:val="1"/>'),
    )
    assert read(content) == [[["a", "b", ""], ["", "c¶d", "e"], ["", "f", ""]]]


def test_a_nested_table_keeps_its_rows():
    content = table(row("a", "b"), row("c", table(row("1", "2"), row("3", "4"))))
    assert read(content) == [[["a", "b"]], "c", [["1", "2"], ["3", "4"]]]


def test_a_deleted_paragraph_mark_joins_paragraphs():
    deleted = "<w:rPr><w:del/></w:rPr>"
    document = read_docx(docx(paragraph(properties=deleted) + line("a = 12", deleted) + line("5 мм")))
    assert (lines(document), document.blocks[0].place.paragraph) == (["a = 125 мм"], 2)


def test_the_title_block_is_left_out_but_not_the_text_in_the_frame():
    boxes = paragraph(text_boxes(*map(line, STAMP), line("a = 1")))
    assert read(boxes + table(row("b = 2"), row(*STAMP))) == ["a = 1", "b = 2"]


def test_a_title_page_table_is_no_title_block():
    assert read(table(row("Проверил", "Подпись", "Дата"))) == [[["Проверил", "Подпись", "Дата"]]]


def test_headings_and_their_numbers():
    def listed(level):
        return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="7"/></w:numPr>'

    numbering = (
        '<w:abstractNum w:abstractNumId="0">'
        '<w:lvl w:ilvl="0"><w:start w:val="1"/><w:lvlText w:val="%1."/></w:lvl>'
        '<w:lvl w:ilvl="1"><w:start w:val="1"/><w:lvlText w:val="%1.%2"/></w:lvl></w:abstractNum>'
        '<w:num w:numId="7"><w:abstractNumId w:val="0"/></w:num>'
    )
    styles = f'<w:style w:styleId="1"><w:name w:val="heading 1"/><w:pPr>{listed(0)}</w:pPr></w:style>'
    title, outline = '<w:pStyle w:val="1"/>', '<w:outlineLvl w:val="1"/>'
    content = [
        line("Привод", title),
        line("пункт", listed(1)),
        line("Мощность", listed(1) + outline),
        line("Валы", title),
        paragraph(run("Опоры", "<w:b/>"), properties=listed(1)),
        paragraph(run("a = 5 мм", "<w:b/>")),
        paragraph(run("Вывод:", "<w:b/>"), run(" годен")),
    ]
    document = read_docx(docx("".join(content), styles=styles, numbering=numbering))
    headings = [plain_text(block.nodes) for block in document.blocks if block.heading]
    assert headings == ["1. Привод", "1.2 Мощность", "2. Валы", "2.1 Опоры"]
    assert lines(document)[1] == "пункт"


@pytest.mark.parametrize(("instruction", "numbered"), [(" PAGE ", True), ("NUMPAGES", False), ("PAGEREF a", False)])
def test_pages(instruction, numbered):
    landscape = '<w:sectPr><w:pgSz w:w="16838" w:h="11906"/></w:sectPr>'
    upright = '<w:sectPr><w:footerReference r:id="footer.xml"/><w:pgSz w:w="11906" w:h="16838"/></w:sectPr>'
    footer = paragraph(f'<w:fldSimple w:instr="{instruction}">{run("1")}</w:fldSimple>')
    document = read_docx(docx(line("a", landscape) + line("b") + line("c") + upright, footer=footer))
    assert (lines(document), document.page_size, document.pages_numbered) == (["a", "b", "c"], (210, 297), numbered)


def test_strict_files_with_an_unusual_main_part():
    body = paragraph(equation("a=1")) + '<w:sectPr><w:pgSz w:w="595.3pt" w:h="841.9pt"/></w:sectPr>'
    strict = {
        name: re.sub(
            r"schemas.openxmlformats.org/(wordprocessingml|officeDocument)/2006", r"purl.oclc.org/ooxml/\1", xml
        )
        for name, xml in parts(body, main="document2.xml").items()
    }
    document = read_docx(zipped(strict))
    assert (lines(document), document.page_size) == (["a=1"], (210, 297))
