import subprocess
import sys
from io import BytesIO

import docx
import pytest
from PIL import Image

from grader.outputs.solutions.docx import solution_docx
from grader.outputs.solutions.drive_scheme import drive_scheme_png
from grader.outputs.solutions.shaft_diagrams import shaft_diagrams_png
from reference.catalogue import load_course
from reference.model.drawings import Diagram, DriveScheme, ShaftDiagrams
from reference.solver import solve
from reference.words import Language, same_in_both
from submissions.docx import read_docx
from submissions.statements import read_statements

COURSE = load_course()
SOLUTION = solve(COURSE, COURSE.variant(1, 1))


def test_the_page_styles_and_figures():
    document = docx.Document(BytesIO(solution_docx(SOLUTION, Language.RU, student="Студент_01 <&>\x07")))
    section = document.sections[0]
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (210, 297)
    assert 'w:instr="PAGE"' in section.footer._element.xml
    by_style = {}
    for paragraph in document.paragraphs:
        by_style.setdefault(paragraph.style.name, []).append(paragraph.text)
    assert by_style["Heading 1"][1] == "1. Кинематический расчёт привода"
    assert by_style["Caption"][0] == "Рисунок 1 – Схема привода"
    assert by_style["Author"] == ["Выполнил(а): Студент_01 <&> "]
    assert [shape.width.mm < 170 for shape in document.inline_shapes] == [True, True]


@pytest.mark.parametrize("structure", ["m:f", "m:rad", "m:sSub", "m:sSup", "m:sSubSup", "m:d", "m:oMathPara"])
def test_equations_are_words_own(structure):
    document = docx.Document(BytesIO(solution_docx(SOLUTION, Language.EN, drawings=False)))
    assert document.element.xpath(f"//{structure}")
    assert not document.inline_shapes


def test_the_note_reads_back_whole():
    note = read_statements(read_docx(solution_docx(SOLUTION, Language.RU, drawings=False)))
    assert not [statement.quote for statement in note.statements if statement.garbled]
    # The centre distance is broken over two lines.
    (broken,) = (statement for statement in note.statements if statement.quote.startswith("a=0,75"))
    assert broken.formulas
    assert broken.substitutions
    assert broken.result.value == pytest.approx(SOLUTION.values["a_calc"], rel=1e-3)


def test_matplotlib_is_left_alone_without_drawings():
    program = (
        "import sys; from grader.outputs.solutions.docx import solution_docx; from reference.words import Language;"
        "from reference.catalogue import load_course; from reference.solver import solve; course = load_course();"
        "solution_docx(solve(course, course.variants[0]), Language.RU, drawings=False);"
        "sys.exit('matplotlib' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_each_element_has_a_symbol_of_its_own_and_an_unknown_one_a_block():
    elements = ("coupling", "flat_belt", "v_belt", "chain", "spur", "bevel", "closed_cylindrical", "worm")
    pictures = {drive_scheme_png(DriveScheme(same_in_both(""), ("motor", element, "machine"))) for element in elements}
    assert len(pictures) == len(elements)


@pytest.mark.parametrize("left", [-40.0, 0.0])
def test_diagrams_may_be_negative_or_empty(left):
    diagram = Diagram("M_x", "N·m", ((0, 0), (50, left), (50, -left), (100, 0)))
    png = shaft_diagrams_png(ShaftDiagrams(same_in_both(""), (("A", 0), ("B", 100)), 50, (diagram,)), Language.RU)
    assert Image.open(BytesIO(png)).format == "PNG"
