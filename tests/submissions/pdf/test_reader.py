import contextlib
import io
import json
import random
import re

import pytest
from PIL import Image

from submissions.document import Format, Opaque, OpaqueKind
from submissions.errors import Reason, UnreadableFileError
from submissions.pdf import read_pdf
from tests.submissions.pdf.flat_text import flat_lines
from tests.submissions.pdf.sheets import Sheet, pdf_of, read, sheet_of


def scan(with_ocr=False):
    sheet = Sheet()
    sheet.image(0, 0, 595, 842)
    for line in range(5 * with_ocr):
        sheet.text(72, 700 - 14 * line, "распознанный текст: 103 = 1000", mode=3)
    return sheet


def scan_over_its_text():
    sheet = sheet_of(*["распознанный текст: 103 = 1000"] * 5)
    sheet.image(0, 0, 595, 842)
    return sheet


def outlined():
    sheet = Sheet()
    sheet.outlines(72, 700, 30)
    return sheet


def opaque_nodes(document):
    return [node for block in document.blocks for node in block.nodes if isinstance(node, Opaque)]


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: b"", Reason.EMPTY),
        (lambda: pdf_of(Sheet()), Reason.EMPTY),
        (lambda: b"%PDF-1.7\nnothing else", Reason.CORRUPT),
        (lambda: pdf_of(sheet_of("a = 1"))[:200], Reason.CORRUPT),
        (lambda: pdf_of(sheet_of("a = 1"), password="secret"), Reason.ENCRYPTED),
        (lambda: pdf_of(), Reason.EMPTY),
        (lambda: pdf_of(scan(), Sheet()), Reason.SCANNED),
        (lambda: pdf_of(scan(with_ocr=True)), Reason.SCANNED),
        (lambda: pdf_of(scan_over_its_text()), Reason.SCANNED),
        (lambda: pdf_of(outlined()), Reason.SCANNED),
        (lambda: pdf_of(*[Sheet()] * 501), Reason.TOO_LARGE),
    ],
)
def test_refusals(make, reason):
    with pytest.raises(UnreadableFileError) as caught:
        read_pdf(make())
    assert caught.value.reason is reason


def test_file_locked_only_against_editing_is_read():
    assert flat_lines(read_pdf(pdf_of(sheet_of("a = 1"), password=""))) == ["a = 1"]


def test_scanned_page_among_others_is_shown():
    (node,) = opaque_nodes(read_pdf(pdf_of(sheet_of("Титульный лист"), scan(with_ocr=True))))
    assert node.kind is OpaqueKind.SCANNED_PAGE
    assert Image.open(io.BytesIO(node.image)).format == "JPEG"


def test_pictures_keep_their_place_and_an_image():
    sheet = sheet_of("Момент")
    sheet.image(122, 752, 100, 24)
    sheet.image(100, 400, 300, 150)
    sheet.image(100, 550, 300, 150)
    sheet.outlines(100, 300, 6)
    document = read_pdf(pdf_of(sheet))
    formula, figure, _ = opaque_nodes(document)
    assert flat_lines(document) == ["Момент <picture>", "<picture>", "<picture>"]
    assert (formula.size, figure.size) == ((100, 24), (300, 300))
    assert Image.open(io.BytesIO(figure.image)).width >= 500
    darkest, lightest = Image.open(io.BytesIO(formula.image)).getextrema()
    assert darkest < 100 < lightest


@pytest.mark.parametrize(("turn", "corner"), [(0, (72, 700)), (90, (142, 72)), (180, (523, 142)), (270, (700, 523))])
def test_turned_pages(turn, corner):
    sheet = Sheet(turn)
    x = sheet.fraction(sheet.text(72, 700, "n="), 700, "30", "15")
    sheet.text(sheet.text(x, 700, "·10"), 705, "3", 8)
    document = read_pdf(pdf_of(sheet))
    assert read(sheet) == ["n={30}/{15}·10^{3}"]
    assert (document.format, document.page_size) == (Format.PDF, (209.9, 297.0))
    left, bottom, right, top = document.blocks[0].place.box
    assert left - 1 <= corner[0] <= right + 1
    assert bottom - 1 <= corner[1] <= top + 1


def test_any_jumble_of_glyphs_and_rules_is_read_or_refused():
    chance = random.Random(1)
    for _ in range(60):
        sheet = Sheet()
        for _ in range(60):
            x, y = chance.randint(100, 220), chance.randint(600, 700)
            text = chance.choice(["1", "ab", "=", "(", ")", "√", "/", "⎛", "⎪", "-", " ", "вал", "∑"])
            sheet.text(x, y, text, chance.choice([5, 8, 12, 12, 30]), height=chance.choice([1, 1, 1, 3]))
            if chance.random() < 0.3:
                sheet.stroke((x, y), (x + chance.choice([0, 5, 40]), y + chance.choice([0, 0, 20])))
        with contextlib.suppress(UnreadableFileError):
            read_pdf(pdf_of(sheet))


def test_made_notes_hold_every_labelled_value(shared):
    folder = shared / "notes" / "made"
    for name, label in json.loads((folder / "labels.json").read_text(encoding="utf-8"))["notes"].items():
        if name.endswith(".pdf"):
            text = "\n".join(flat_lines(read_pdf((folder / name).read_bytes())))
            numbers = {float(number.replace(",", ".")) for number in re.findall(r"\d+(?:[.,]\d+)?", text)}
            values = {abs(value) for value in label["values"].values() if not isinstance(value, str)}
            assert values <= numbers, name


@pytest.mark.parametrize(
    ("name", "formula"),
    [
        ("linkage", "a_{A}=√[]{(a_{A}^{n})^{2}+(a_{A}^{τ})^{2}}=√[]{72,521^{2}+269,386^{2}}=278,977{м}/{с^{2}}"),
        ("landing-gear", "V_{упр}=√[]{(V_{у}+V_{пос}tgv)^{2}+4,9(ψh_{ам}+δ_{пн})}."),
    ],
)
def test_formulas_in_pdfs_from_word(shared, name, formula):
    document = read_pdf((shared / "notes" / "real" / f"{name}.pdf").read_bytes())
    text = "\n".join(flat_lines(document)).replace(" ", "")
    assert formula in text
    assert "\ufffd" not in text
    assert "№докум" not in text
    assert document.pages_numbered
