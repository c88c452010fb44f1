import struct
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from PIL import Image

from submissions import office
from submissions.document import Format, Text
from submissions.errors import Reason, UnreadableFileError
from submissions.formats import read_document
from tests.submissions.docx.building import docx, equation, paragraph, run, structure
from tests.submissions.mtef.encoding import encode, equation_object
from tests.submissions.notation import lines

RTF = rb"{\rtf1\ansi\ansicpg1251 F{\sub t} = 5 \'cd\par}"

needs_libreoffice = pytest.mark.skipif(office.find_libreoffice() is None, reason="LibreOffice is not installed")


def refusal(**options):
    with pytest.raises(UnreadableFileError) as caught:
        office.convert_to_docx(RTF, Format.RTF, **options)
    return caught.value.reason


@needs_libreoffice
@pytest.mark.slow
def test_older_formats_keep_their_formulas_when_read_in_parallel(tmp_path):
    formula = equation(structure("rad", deg="3", e=structure("f", num="2", den=structure("sSub", e="d", sub="1"))))
    (tmp_path / "note.docx").write_bytes(docx(paragraph(run("Вал "), formula)))
    for extension in ("doc", "odt"):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = [office.find_libreoffice(), profile, "--headless", "--convert-to", extension, "note.docx"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=120)
    files = [(tmp_path / "note.doc").read_bytes(), (tmp_path / "note.odt").read_bytes(), RTF]
    with ThreadPoolExecutor() as pool:
        documents = list(pool.map(read_document, files))
    assert [(document.format, lines(document)) for document in documents] == [
        (Format.DOC, ["Вал √‹3;‹2∕d_‹1›››"]),
        (Format.ODT, ["Вал √‹3;‹2∕d_‹1›››"]),
        (Format.RTF, ["F_‹t› = 5 Н"]),
    ]


@needs_libreoffice
def test_an_equation_object_survives_in_rtf():
    native = equation_object(encode([Text("σ=5")], 3))
    embedding = struct.pack("<3I11s3I", 0x501, 2, 11, b"Equation.3", 0, 0, len(native)) + native + bytes(8)
    preview = BytesIO()
    Image.new("RGB", (40, 20)).save(preview, "PNG")
    source = (
        r"{\rtf1\ansi a: {\object\objemb\objw600\objh300{\*\objclass Equation.3}{\*\objdata "
        + embedding.hex()
        + r"}{\result{\pict\pngblip\picwgoal600\pichgoal300 "
        + preview.getvalue().hex()
        + r"}}}\par}"
    )
    document = read_document(source.encode())
    assert (lines(document), document.objects_decoded) == (["a: σ=5"], 1)


def test_without_libreoffice(monkeypatch):
    monkeypatch.setattr(office, "find_libreoffice", lambda: None)
    assert refusal() is Reason.NEEDS_LIBREOFFICE


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    if sys.platform == "win32":
        pytest.skip("the stand-in for LibreOffice is a shell script")

    def install(script):
        program = tmp_path / "soffice"
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        monkeypatch.setattr(office, "find_libreoffice", lambda: program)

    return install


@pytest.mark.parametrize(("status", "reason"), [(0, Reason.CORRUPT), (134, Reason.CRASHED)])
def test_a_conversion_without_a_result(stand_in, status, reason):
    stand_in(f"exit {status}")
    assert refusal() is reason


def test_a_hung_conversion_is_ended_with_its_children(stand_in, tmp_path):
    pulse = tmp_path / "pulse"
    stand_in(f"(for beat in $(seq 200); do touch '{pulse}'; sleep 0.05; done) & wait")
    assert refusal(timeout=0.5) is Reason.TIMED_OUT
    pulse.unlink(missing_ok=True)
    time.sleep(0.3)
    assert not pulse.exists()
