"""What a student calls a file, or writes in it, stays text wherever it is shown."""

import io
import re
from html import escape

import openpyxl
import pytest
from docx import Document
from lxml import html
from pypdf import PdfReader

from grader.outputs.markup.comments import Comment
from grader.outputs.markup.word import commented_docx
from tests.hostile import pdfs
from tests.hostile.archives import archive
from tests.hostile.capped import capped
from tests.submissions.docx.building import docx, line
from tests.written import NOTES

SCRIPT = '"><img src=x onerror=1><script>x'
TERMINAL = "[bold red]\x1b[2J\x1b]0;title\x07\x9b31m\u202e"
NAMES = ["=1+1", "@SUM(1)", SCRIPT, TERMINAL]
NOTE = (NOTES / "a2.txt").read_text(encoding="utf-8")
CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]")


def note(name):
    """With the name as its author's, in its prose, and in a line that is quoted for its wrong sum."""
    return f"{NOTE.replace('Студент 02', name)}\n{name}\nx = 2*3 = 9 {name}\ny = 2*{name}*3 \ufffd = 7 [/bold]"


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("names")
    word = docx("".join(line(escape(text)) for text in note(SCRIPT).splitlines()))
    files = [(f"{name}.txt", note(name)) for name in NAMES] + [(f"{name}.pdf", b"%PDF-1 cut short") for name in NAMES]
    (folder / "group.zip").write_bytes(archive([*files, ("word.docx", word)]))
    done = capped("grade", folder / "group.zip", "--out", folder / "out", "--jobs", 1)
    assert done.returncode == 1, done.stderr
    return folder / "out", done.stdout + done.stderr


@pytest.mark.slow
def test_in_every_sheet(graded):
    cells = [cell for sheet in openpyxl.load_workbook(graded[0] / "gradebook.xlsx") for row in sheet for cell in row]
    named = [cell for cell in cells if re.search(r"=1\+1|@SUM|<script>", str(cell.value))]
    assert len(named) >= 2 * len(NAMES) and {cell.data_type for cell in named} == {"s"}


@pytest.mark.slow
def test_on_every_page(graded):
    pages = {path: html.parse(path).getroot() for path in graded[0].rglob("*.html")}
    assert {path.parent.name for path, page in pages.items() if "<script>" in page.text_content()} >= {
        "reports",
        "copying",
    }
    assert not [path for path, page in pages.items() if page.xpath("//script | //*[@onerror]")]


def test_in_a_marked_word_file():
    said = "</w:t><script>&amp;"
    copy, _ = commented_docx(docx(line("a")), [Comment(said, (said,))], "author")
    assert [comment.text for comment in Document(io.BytesIO(copy)).comments] == [f"{said}\n{said}"]


def test_in_what_marking_up_a_damaged_pdf_prints(tmp_path):
    (tmp_path / "a.pdf").write_bytes(pdfs.pdf().replace(b"/Courier", b"/Courier /\x1b /A /\x1b /B"))
    done = capped("audit", tmp_path / "a.pdf", "--marked", tmp_path / "marked.pdf")
    annotations = PdfReader(io.BytesIO((tmp_path / "marked.pdf").read_bytes())).pages[0].annotations
    assert {item.get_object()["/Subtype"] for item in annotations} == {"/Text", "/Highlight"}
    assert done.stderr.count("\n") == 1 and not CONTROL.search(done.stderr)


@pytest.mark.slow
def test_in_what_a_group_s_run_prints(graded):
    assert "[bold red]" in graded[1] and not CONTROL.search(graded[1])


@pytest.mark.parametrize("options", [["--explain"], ["--json"]])
@pytest.mark.slow
def test_in_what_a_check_prints(tmp_path, options):
    (tmp_path / "a.zip").write_bytes(archive([(f"{TERMINAL}.txt", note(TERMINAL))]))
    done = capped("check", tmp_path / "a.zip", *options)
    assert "[bold red]" in done.stdout and not CONTROL.search(done.stdout + done.stderr)
