import io

import pytest
from PIL import Image

from grader.binding.facts import first_guess, words_for
from grader.binding.survey import survey
from grader.config.settings import DEFAULTS
from grader.standing.figures import StudentFigure, figures_in, lacking_figures
from reference.catalogue import load_course
from submissions.document import Opaque, OpaqueKind
from submissions.formats import read_document
from submissions.statements import read_statements
from tests.submissions.docx.building import cell, docx, embedded, line, paragraph, picture, row, run, table
from tests.submissions.pdf.sheets import pdf_of, sheet_of

COURSE = load_course("gubkin")
KINEMATICS = line("1 Кинематический расчёт привода") + line("Pтр = 3,8/0,875 = 4,34 кВт")
SHAFTS = line("3 Расчёт валов") + line("Mx = 900·0,05 = 45 Н·м")
LARGE = paragraph(picture("a.png", 400, 300))
SHAPE = "<wps:wsp><wps:spPr/></wps:wsp>"


def drawn(content):
    return paragraph(f"<w:r><w:drawing><wp:anchor>{content}</wp:anchor></w:drawing></w:r>")


def figures(data):
    note = read_statements(read_document(data))
    return figures_in(survey(note, COURSE, words_for(COURSE, DEFAULTS, first_guess(COURSE, {}, {}))), COURSE)


def lacking(found, course=COURSE, sections=("kinematics", "gears", "shafts"), values=None):
    return {item.section: item.certain for item in lacking_figures(found, course, sections, values or {})}


@pytest.mark.parametrize(
    ("before", "after", "kinds", "lacks"),
    [
        ("", "", [], {"kinematics": True, "shafts": True}),
        ("", line("Рисунок 2 – Эпюры моментов"), [], {"kinematics": True, "shafts": True}),
        (
            LARGE + line("1 – двигатель; 2 – муфта") + line("Рисунок 1 – Кинематическая схема привода"),
            line("Приложение А") + LARGE + line("Рис. А.1. Эпюры моментов"),
            ["scheme", "diagram"],
            {},
        ),
        (
            LARGE + line("1. Электродвигатель") + line("2. Редуктор"),
            line("Строим эпюры:") + LARGE,
            ["scheme", "diagram"],
            {},
        ),
        (LARGE, "", [""], {"kinematics": False, "shafts": True}),
        ("", LARGE, [""], {"kinematics": False, "shafts": False}),
        ("", LARGE + line("Рисунок 3 – Шпоночное соединение"), [""], {"kinematics": True, "shafts": True}),
        (
            paragraph(picture("a.png", 120, 120)) + line("Кафедра механики"),
            line("Строим эпюры.")
            + paragraph(picture("a.png", 200, 30))
            + paragraph(run("M = "), picture("a.png", 300, 120)),
            [],
            {"kinematics": True, "shafts": True},
        ),
        (drawn(SHAPE * 9) + line("Схема привода"), drawn(SHAPE) * 5 + line("Рис. 2 Эпюры"), ["scheme", "diagram"], {}),
        ("", drawn(SHAPE), [], {"kinematics": True, "shafts": True}),
        (
            paragraph(embedded("a.bin", program="Visio.Drawing.11").replace("18pt", "200pt")) + line("Рис. 1. Привод"),
            "",
            ["scheme"],
            {"shafts": True},
        ),
        (
            line("Схема привода") + table(row(cell(LARGE), "P", "3,8"), row("", "ω", "20")),
            "",
            ["scheme"],
            {"shafts": True},
        ),
    ],
)
def test_figures_of_a_word_note(before, after, kinds, lacks):
    found = figures(docx(before + KINEMATICS + SHAFTS + after))
    assert [figure.kind for figure in found] == kinds
    assert lacking(found) == lacks


def test_a_figure_keeps_its_caption_place_and_a_legible_image():
    png = io.BytesIO()
    Image.new("RGBA", (2000, 1500)).save(png, "PNG")
    (figure,) = figures(docx(KINEMATICS + SHAFTS + LARGE + line("Рисунок 2 – Эпюры"), media={"a.png": png.getvalue()}))
    assert (figure.section, figure.caption, figure.places[0].paragraph) == ("shafts", "Рисунок 2 – Эпюры", 5)
    image = Image.open(io.BytesIO(figure.picture.image))
    assert image.width >= 500
    assert image.getpixel((0, 0)) == (255, 255, 255)


def test_markdown_links():
    text = "![Схема привода](a.png)\n\nМощность находим по формуле:\n\n![](b.png)\n\nP = ![](c.png)\n"
    assert [(figure.kind, figure.caption) for figure in figures(text.encode())] == [("scheme", "Схема привода")]


def test_diagrams_drawn_with_paths_are_one_figure_and_a_table_is_none():
    sheet = sheet_of("3 Расчёт валов", "Mx = 900·0,05 = 45 Н·м")
    sheet.grid([72, 250, 450], [720, 690, 660, 630])
    sheet.text(80, 700, "d")
    sheet.text(260, 700, "40")
    for y in (520, 450):
        sheet.stroke((100, y), (250, y + 45), (400, y), (100, y))
        sheet.stroke((250, y), (250, y + 45))
        sheet.text(260, y + 45, "45")
    sheet.text(150, 420, "Рисунок 2 - Эпюры моментов")
    (figure,) = figures(pdf_of(sheet))
    assert (figure.kind, figure.caption) == ("diagram", "Рисунок 2 - Эпюры моментов")
    assert figure.places[0].box[:3] == (100, 450, 400)
    assert Image.open(io.BytesIO(figure.picture.image)).width >= 500


def test_a_scheme_of_straight_lines_is_a_figure():
    sheet = sheet_of("Задание")
    sheet.grid([100, 160], [700, 660])
    sheet.text(125, 676, "М")
    for points in [
        ((160, 680), (300, 680)),
        ((240, 720), (240, 600)),
        ((200, 620), (340, 620)),
        ((230, 700), (250, 700)),
    ]:
        sheet.stroke(*points)
    assert [figure.kind for figure in figures(pdf_of(sheet))] == [""]


def test_only_worked_sections_lack_figures():
    assert lacking([], sections=["gears", "shafts"]) == {"shafts": True}


def test_nothing_is_asked_where_the_course_draws_nothing():
    assert lacking([], load_course("multistage"), ["shafts"], {"d_seat": 50.0}) == {}


def test_each_assignment_needs_its_own_diagrams():
    course = load_course("yugra")
    first, second, _ = (s.id for s in course.sections if s.figure and s.figure.kind == "diagram")
    own = StudentFigure(first, "diagram", "", Opaque(OpaqueKind.PICTURE), ())
    assert lacking([own], course, [first, second]) == {second: True}
    assert lacking([own, own], course, [first, second]) == {second: False}


@pytest.mark.parametrize("name", ["gubkin", "multistage", "yugra", "yurga", "samara"])
def test_every_drawing_is_declared(name):
    assert all((section.drawings is None) == (section.figure is None) for section in load_course(name).sections)
