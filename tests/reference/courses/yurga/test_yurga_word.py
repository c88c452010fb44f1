"""The manual's form as a Word file with merged cells and typed subscripts, and as the PDF made from it."""

import re
import subprocess

import pytest
from docx import Document
from docx.shared import Pt

from grader.pipeline.note import check_file
from submissions.document import Paragraph, Subscript, Superscript
from submissions.formats import read_document
from submissions.office import find_libreoffice
from submissions.statements.linear import encode, plain
from tests.reference.courses.yurga.test_yurga_reports import SETTINGS, report, text_of


def type_into(paragraph, nodes):
    for node in nodes:
        is_script = isinstance(node, Subscript | Superscript)
        text = plain(encode(node.body if is_script else (node,)))
        run = paragraph.add_run(getattr(node, "text", None) or re.sub(r"^(\S+/\S+)$", r"(\1)", text))
        run.font.subscript, run.font.size = isinstance(node, Subscript), Pt(9)
        if isinstance(node, Superscript):
            run.font.superscript = True


def as_word(text):
    document = Document()
    for block in read_document(text.encode()).blocks:
        if isinstance(block, Paragraph):
            type_into(document.add_paragraph(style="Heading 2" if block.heading else None), block.nodes)
            continue
        table = document.add_table(len(block.rows), len(block.rows[0]), "Table Grid")
        for row, cells in zip(table.rows, block.rows, strict=True):
            last = None
            for cell, content in zip(row.cells, cells, strict=True):
                if content and content[0].nodes:
                    type_into(cell.paragraphs[0], content[0].nodes)
                    last = cell
                elif last:
                    last = last.merge(cell)
    return document


@pytest.mark.parametrize("suffix", ["docx", "pdf"])
@pytest.mark.slow
def test_the_form_reads_alike(tmp_path, suffix):
    as_word(text_of("form.md")).save(tmp_path / "form.docx")
    if suffix == "pdf":
        office = find_libreoffice() or pytest.skip("LibreOffice is not installed")
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = [office, profile, "--headless", "--convert-to", "pdf", "form.docx"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    result, typed = check_file(tmp_path / f"form.{suffix}", SETTINGS), report("form.md")
    assert [(s.id, s.verdict, s.found) for s in result.steps] == [(s.id, s.verdict, s.found) for s in typed.steps]
    assert result.identity == typed.identity
