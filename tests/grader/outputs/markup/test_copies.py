import zipfile
from io import BytesIO

import docx
import pypdfium2
import pytest
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Text as PdfNote

from grader.config.settings import Settings
from grader.outputs.markup import mark_up, mark_up_audit
from grader.outputs.markup.comments import note_comments
from grader.results import Audit, Equation
from reference.words import Language
from submissions.docx import body_paragraphs, read_docx
from submissions.docx.ooxml import W
from submissions.errors import UnreadableFileError
from submissions.office import find_libreoffice
from tests.grader.sample_results import SECRET, eventful_note, line, with_fault
from tests.submissions.docx import building

ENGLISH = Settings(language=Language.EN)
EQUATION = building.paragraph("<m:oMathPara><m:oMath><m:r><m:t>F=1500</m:t></m:r></m:oMath></m:oMathPara>")
BOX = f"<w:r><w:pict><v:shape><v:textbox><w:txbxContent>{EQUATION}</w:txbxContent></v:textbox></v:shape></w:pict></w:r>"
BODY = (
    building.line("Записка")
    + EQUATION
    + f"<w:tbl><w:tr><w:tc>{EQUATION}</w:tc></w:tr></w:tbl>"
    + building.paragraph(BOX)
)


def comments_in(data):
    """Each comment's text with the number of its paragraph, as python-docx reads them."""
    document = docx.Document(BytesIO(data))
    found = []
    for number, paragraph in enumerate(body_paragraphs(document.element), 1):
        for reference in paragraph.findall(f"{W}r/{W}commentReference"):
            identifier = reference.get(W + "id")
            for tag in ("commentRangeStart", "commentRangeEnd"):
                assert paragraph.find(f"{W}{tag}[@{W}id='{identifier}']") is not None
            found.append((number, document.comments.get(int(identifier)).text))
    return found


def blank_pdf(rotation=0):
    writer, output = PdfWriter(), BytesIO()
    for _ in range(2):
        writer.add_blank_page(595, 842).rotate(rotation)
    writer.add_annotation(1, PdfNote(rect=(500, 10, 520, 30), text="the student's own"))
    writer.write(output)
    return output.getvalue()


@pytest.mark.parametrize(("paragraph", "host"), [(2, 2), (3, 3), (5, 4), (99, 1)])
def test_comments_on_an_equation_a_cell_and_a_text_box(paragraph, host):
    original = building.docx(BODY)
    copy, suffix = mark_up(original, with_fault(line("F=1500", paragraph=paragraph)), ENGLISH)
    (top, summary), (number, text) = comments_in(copy)
    assert (suffix, top, number) == (".docx", 1, host)
    assert summary.startswith("Points: 80 of 100, mark 4")
    assert text.startswith("Fault (arithmetic)") and "Ft is 1777" in text
    assert ("The line: F=1500" in text) == (paragraph != host)
    assert read_docx(copy) == read_docx(original)


def test_existing_comments_stay():
    document, output = docx.Document(), BytesIO()
    document.add_comment(document.add_paragraph("F = 1500").runs, "проверить")
    document.save(output)
    copy, _ = mark_up(output.getvalue(), with_fault(line("F = 1500", paragraph=1)), Settings())
    assert [text.split()[0] for _, text in comments_in(copy)] == ["проверить", "Баллы:", "Ошибка"]


def test_a_macro_enabled_file_keeps_its_suffix_and_parts():
    parts = building.parts(BODY, media={"macros.bin": b"\x00\x01"})
    usual = "openxmlformats-officedocument.wordprocessingml.document"
    parts["[Content_Types].xml"] = building.CONTENT_TYPES.replace(usual, "ms-word.document.macroEnabled")
    copy, suffix = mark_up(building.zipped(parts), eventful_note(), ENGLISH)
    assert (suffix, zipfile.ZipFile(BytesIO(copy)).read("word/macros.bin")) == (".docm", b"\x00\x01")


def test_only_the_lines_of_this_file_get_comments():
    result = with_fault(line("F=1500", paragraph=2, part="gears.docx"))
    copies = [mark_up(building.docx(BODY), result, ENGLISH, part=part)[0] for part in ("title.docx", "gears.docx")]
    assert [len(comments_in(copy)) for copy in copies] == [1, 2]


def test_every_finding_is_told_and_hints_give_no_value_away():
    summary, *others = note_comments(eventful_note(), Language.EN, "", hints=False)
    assert [comment.places[0].line for comment in others] == [14, 20, 9, 30]
    assert all(piece in " ".join(summary.sentences) for piece in ("a doubt", "may be 777", "Not found", "no page"))
    assert SECRET not in str(note_comments(eventful_note(), Language.EN, "", hints=True))


def test_audit():
    audit = Audit((Equation(line("2+2=5", paragraph=2), 5, 4, False),), 0, (line("[…]", paragraph=3),))
    found = comments_in(mark_up_audit(building.docx(BODY), audit, Language.EN)[0])
    assert [number for number, _ in found] == [1, 2, 3]
    assert "the sum gives 4" in found[1][1]


def test_plain_text_has_no_copy_and_a_broken_pdf_is_refused():
    assert mark_up(b"F = 1500 N", eventful_note(), ENGLISH) is None
    with pytest.raises(UnreadableFileError):
        mark_up(b"%PDF-1.4 cut short", eventful_note(), ENGLISH)


@pytest.mark.skipif(find_libreoffice() is None, reason="LibreOffice is not installed")
def test_rtf_becomes_docx():
    copy, suffix = mark_up(rb"{\rtf1 Note\par F = 1500\par}", with_fault(line("F = 1500", paragraph=2)), ENGLISH)
    assert (suffix, [number for number, _ in comments_in(copy)]) == (".docx", [1, 2])


@pytest.mark.parametrize(("rotation", "corner"), [(0, (21, 821)), (90, (21, 21)), (180, (574, 21)), (270, (574, 821))])
def test_pdf_highlights_and_notes(rotation, corner):
    result = with_fault(line("F = 1500", page=2, box=(100, 700, 300, 720)))
    copy, suffix = mark_up(blank_pdf(rotation), result, Settings())
    (summary,), (own, highlight, note) = (
        [item.get_object() for item in page["/Annots"]] for page in PdfReader(BytesIO(copy)).pages
    )
    assert (suffix, own["/Contents"], highlight["/Subtype"]) == (".pdf", "the student's own", "/Highlight")
    assert summary["/Contents"].startswith("Баллы: 80 из 100")
    assert (summary["/Rect"][0] + 9, summary["/Rect"][1] + 9) == corner
    assert note["/Contents"].startswith("Ошибка (вычисление)")
    assert all(item["/AP"]["/N"].get_data() for item in (summary, highlight, note))
    with pypdfium2.PdfDocument(copy) as pdf:
        image = pdf[1].render(rotation=-rotation % 360).to_pil().convert("RGB")
    red, green, _ = image.getpixel((200, 842 - 710))
    assert red == 255 and green < 220
    assert image.getpixel((200, 842 - 600)) == (255, 255, 255)
