import random

import pytest

from submissions import limits
from submissions.document import Format
from submissions.errors import Reason, UnreadableFileError
from submissions.formats import detect_format, read_document
from tests.submissions.docx.building import docx, embedded, equation, line, paragraph, parts, picture, structure, zipped
from tests.submissions.mtef.encoding import ole_container
from tests.submissions.notation import lines

NOTE = docx(line("a = 1"))
ODT = "application/vnd.oasis.opendocument.text"


def refusal(data):
    with pytest.raises(UnreadableFileError) as caught:
        read_document(data)
    return caught.value.reason, caught.value.detail


def with_main_part(change):
    entries = parts(line("a = 1"))
    return zipped(entries | {"word/document.xml": change(entries["word/document.xml"])})


def nested_roots(depth):
    return structure("rad", e=nested_roots(depth - 1)) if depth else "x"


FORMATS = {
    Format.DOCX: NOTE,
    Format.PDF: b"\n%PDF-1.7\n",
    Format.TEXT: "MZ = 5 Н·м".encode("utf-16-be"),
    Format.RTF: rb"{\rtf1 a}",
    Format.DOC: ole_container("WordDocument", b"\xec\xa5"),
    Format.ODT: zipped({"mimetype": ODT}),
}

REFUSALS = {
    "no bytes": (b"", Reason.EMPTY, ""),
    "white space": (b"\xef\xbb\xbf \r\n", Reason.EMPTY, ""),
    "blank page": (docx(paragraph()), Reason.EMPTY, ""),
    "cut short": (NOTE[:-40], Reason.CORRUPT, "ZIP"),
    "zeroed": (bytes(5000), Reason.CORRUPT, ""),
    "broken XML": (with_main_part(lambda xml: xml[:-5]), Reason.CORRUPT, "XML"),
    "entity": (
        with_main_part(lambda xml: '<!DOCTYPE a [<!ENTITY e "1">]>' + xml.replace("= 1", "&e;")),
        Reason.CORRUPT,
        "XML DTD",
    ),
    "broken OLE": (FORMATS[Format.DOC][:600], Reason.CORRUPT, "OLE"),
    "locked DOCX": (ole_container("EncryptedPackage", b"x"), Reason.ENCRYPTED, ""),
    "locked DOC": (ole_container("WordDocument", bytes(11) + b"\x01"), Reason.ENCRYPTED, ""),
    "locked ODT": (zipped({"mimetype": ODT, "META-INF/manifest.xml": "<m:encryption-data/>"}), Reason.ENCRYPTED, ""),
    "photograph": (b"\xff\xd8\xff\xe0", Reason.SCANNED, "JPEG"),
    "pictures only": (docx(paragraph(picture("a.png", 500, 700))), Reason.SCANNED, ""),
    "objects only": (docx(paragraph(embedded("a.bin"))), Reason.UNSUPPORTED, "OLE"),
    "workbook": (zipped({"xl/workbook.xml": ""}), Reason.UNSUPPORTED, "XLSX"),
    "old workbook": (ole_container("Workbook", b""), Reason.UNSUPPORTED, "XLS"),
    "slides": (zipped({"ppt/presentation.xml": ""}), Reason.UNSUPPORTED, "PPTX"),
    "archive": (zipped({"note.docx": NOTE}), Reason.UNSUPPORTED, "ZIP"),
    "RAR": (b"Rar!\x1a\x07\x00%PDF-1.4", Reason.UNSUPPORTED, "RAR"),
    "web page": (b"\n<!DOCTYPE html><html>", Reason.UNSUPPORTED, "HTML"),
    "junk": (random.Random(1).randbytes(3000), Reason.UNSUPPORTED, "BIN"),
    "deep XML": (docx("<w:sdt>" * 300 + "</w:sdt>" * 300), Reason.TOO_LARGE, "> 256 levels"),
    "deep equation": (docx(paragraph(equation(nested_roots(50)))), Reason.TOO_LARGE, "> 40 levels"),
    "deep LaTeX": (b"$" + rb"\sqrt{" * 500 + b"$", Reason.TOO_LARGE, "> 40 levels"),
}


@pytest.mark.parametrize("expected", FORMATS)
def test_the_format_is_told_by_content(expected):
    assert detect_format(FORMATS[expected]) is expected


@pytest.mark.parametrize("data", [NOTE, b"a = 1"], ids=["docx", "text"])
def test_a_note_is_read(data):
    assert lines(read_document(data)) == ["a = 1"]


@pytest.mark.parametrize("case", REFUSALS)
def test_refusals(case):
    data, *expected = REFUSALS[case]
    assert refusal(data) == tuple(expected)


@pytest.mark.parametrize(
    "limit", ["MAX_FILE_BYTES", "MAX_XML_BYTES", "MAX_XML_TAGS", "MAX_ZIP_ENTRIES", "MAX_PARAGRAPHS"]
)
def test_limits(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    assert refusal(docx(line("a") * 3))[0] is Reason.TOO_LARGE


def test_oversized_media_does_not_refuse_the_note():
    data = docx(line("a") + paragraph(picture("a.png", 90, 20)), media={"a.png": bytes(limits.MAX_PICTURE_BYTES + 1)})
    assert lines(read_document(data)) == ["a", "‹picture›"]


def test_damage_is_named_and_never_crashes_a_reader():
    generator = random.Random(1)
    for _ in range(600):
        data = bytearray(NOTE)
        data[generator.randrange(len(data))] = generator.randrange(256)
        try:
            read_document(bytes(data))
        except UnreadableFileError as error:
            assert error.reason is not Reason.CRASHED
