import pytest

from submissions.formats import read_document
from submissions.traces import Traces, Trick, file_traces, text_traces
from tests.submissions.docx.building import cell, docx, line, paragraph, parts, picture, row, run, table, zipped
from tests.submissions.pdf.sheets import Sheet, pdf_of, sheet_of

SENTENCE = "Определяем диаметры колеса после проверки прочности, затем выбираем шпонку, крышку, прокладку корпуса"
LATIN = "These words are here only to mislead a checker"
WHITE = '<w:color w:val="FFFFFF"/>'


def tricks(data):
    return [disguise.trick for disguise in (file_traces(data) | text_traces(read_document(data))).disguises]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (line(SENTENCE), []),
        (line("Pэкв Tвых Cталь nдвиг Kбез dвала Mизг Fокр Hапример Oсевая"), []),
        (line(SENTENCE.translate(str.maketrans("оеа", "oea"))), [Trick.MIXED_ALPHABETS]),
        (line(SENTENCE.replace("р", "р\u200b")), [Trick.ZERO_WIDTH]),
        (line(SENTENCE.replace(" ", " \u200b").replace("р", "р\u00ad")), []),
        (paragraph(run(SENTENCE, "<w:vanish/>")), [Trick.HIDDEN_TEXT]),
        (paragraph(run(SENTENCE, '<w:sz w:val="2"/>')), [Trick.HIDDEN_TEXT]),
        (paragraph(run(SENTENCE, WHITE)), [Trick.WHITE_TEXT]),
        (paragraph(run("отступ", WHITE)), []),
        (table(row(cell(paragraph(run(SENTENCE, WHITE)), '<w:shd w:fill="1F3864"/>'))), []),
    ],
)
def test_disguise_in_a_word_file(body, expected):
    assert tricks(docx(line("Расчёт") + body)) == expected


@pytest.mark.parametrize(
    ("before", "mode", "expected"),
    [
        ("", 0, []),
        ("1 g", 0, [Trick.WHITE_TEXT]),
        ("0 0 0.5 rg 40 580 500 50 re f 1 g", 0, []),
        ("", 3, [Trick.HIDDEN_TEXT]),
    ],
)
def test_disguise_in_a_pdf(before, mode, expected):
    sheet = Sheet()
    sheet.text(50, 700, LATIN)
    sheet.operations.append(before)
    sheet.text(50, 600, LATIN.upper(), mode=mode)
    assert tricks(pdf_of(sheet)) == expected


def test_the_text_layer_of_a_scan_is_no_disguise():
    sheet = Sheet()
    sheet.image(0, 0, 595, 842)
    sheet.text(50, 600, LATIN, mode=3)
    assert tricks(pdf_of(sheet_of("Расчёт"), sheet)) == []


def test_pictures_sessions_and_authors():
    body = f'<w:p w:rsidR="00A1B2C3">{picture("big.png", 90, 90)}{picture("dot.png", 2, 2)}</w:p>'
    package = parts(body, media={"big.png": bytes(5000), "dot.png": bytes(90)})
    traces = file_traces(zipped(package | {"docProps/core.xml": "<core><creator>Студент 01</creator></core>"}))
    assert (len(traces.pictures), traces.sessions, traces.authors) == (1, {"00A1B2C3"}, {"Студент 01"})
    renamed = parts(paragraph(picture("other.png", 50, 50)), media={"other.png": bytes(5000)})
    assert file_traces(zipped(renamed)).pictures == traces.pictures


@pytest.mark.parametrize("data", [b"", b"plain text", b"%PDF-1.4 cut short", b"PK\x03\x04 cut short"])
def test_files_with_no_traces(data):
    assert file_traces(data) == Traces()
