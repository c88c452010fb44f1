import pytest

from submissions.document import Anchor
from submissions.pdf import read_pdf
from tests.submissions.pdf.sheets import Sheet, pdf_of, read, sheet_of

FULL = "Выбираем электродвигатель закрытого исполнения, у которого по"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([FULL, "каталогу P = 4 кВт."], [f"{FULL} каталогу P = 4 кВт."]),
        ([f"{FULL}-", "садка свободна."], [f"{FULL}садка свободна."]),
        (["Первый короткий абзац.", "Второй абзац."], ["Первый короткий абзац.", "Второй абзац."]),
        (["a = 2·40 =", "= 80 мм"], ["a = 2·40 = 80 мм"]),
        (["a = 2·40 +", "3·5 = 95 мм"], ["a = 2·40 + 3·5 = 95 мм"]),
        (["a = 2·40 =", "b = 3·5 = 15 мм"], ["a = 2·40 =", "b = 3·5 = 15 мм"]),
        ([FULL, "1) пункт списка"], [FULL, "1) пункт списка"]),
    ],
)
def test_lines_into_paragraphs(lines, expected):
    assert read(sheet_of(*lines)) == expected


def test_paragraph_runs_over_a_page_break_and_anchors_each_line():
    (paragraph,) = read_pdf(pdf_of(sheet_of(FULL, top=80), sheet_of("каталогу всё есть."))).blocks
    first, second = (node.place for node in paragraph.nodes if isinstance(node, Anchor))
    assert (first.page, second.page) == (1, 2)
    assert paragraph.place == first
    assert first.box == pytest.approx((72, 78, 72 + 7.2 * len(FULL), 88), abs=1)


def test_displayed_formula_stands_alone():
    sheet = sheet_of(FULL)
    sheet.text(250, 746, "P = 3/0,8 = 3,75")
    sheet.text(72, 732, "где всё известно")
    assert read(sheet) == [FULL, "P = 3/0,8 = 3,75", "где всё известно"]


def test_overwide_formula_does_not_run_into_the_next_page():
    formula = "a = " + "1,05·" * 13 + "2 = 3,77 мм"
    assert read(sheet_of(formula, left=20, top=80), sheet_of("По стандарту берём 4.")) == [
        formula,
        "По стандарту берём 4.",
    ]


def test_headings_are_bold_or_larger():
    sheet = Sheet()
    sheet.text(72, 760, "1 Расчёт валов", size=16)
    sheet.text(72, 740, FULL)
    sheet.text(72, 726, "вал ведомый", font="Bold")
    sheet.text(72, 712, "d = 40 мм", font="Bold")
    assert read(sheet) == ["# 1 Расчёт валов", FULL, "# вал ведомый", "d = 40 мм"]
