from submissions.pdf import read_pdf
from tests.submissions.pdf.flat_text import flat_lines
from tests.submissions.pdf.sheets import Sheet, pdf_of, sheet_of

BODIES = ["Первая страница.", "Вторая страница.", "Третья страница."]


def check(sheets, numbered, expected=BODIES):
    document = read_pdf(pdf_of(*sheets))
    assert flat_lines(document) == expected
    assert document.pages_numbered is numbered


def test_header_and_page_numbers_are_dropped():
    sheets = [sheet_of(body) for body in BODIES]
    for number, sheet in enumerate(sheets, start=2):
        sheet.text(72, 810, "Студент 01, вариант 4")
        sheet.text(280, 40, f"- {number} -")
    check(sheets, numbered=True)


def test_pages_without_numbers():
    check([sheet_of(body) for body in BODIES], numbered=False)


def test_frame_and_title_block_are_dropped():
    sheets = [sheet_of(body) for body in BODIES]
    for number, sheet in enumerate(sheets, start=1):
        sheet.grid((57, 581), (828, 14))
        sheet.grid((57, 240, 553, 581), (56, 14))
        sheet.text(62, 20, "Изм. Лист")
        sheet.text(300, 30, "ДМ 01.00.00 ПЗ", 16)
        sheet.text(563, 20, str(number))
    check(sheets, numbered=True)


def test_denominator_at_the_foot_of_a_page_is_no_page_number():
    sheets = [Sheet(), Sheet()]
    for sheet, denominator in zip(sheets, "12", strict=True):
        sheet.fraction(sheet.text(280, 60, "R="), 60, "968", denominator)
    check(sheets, numbered=False, expected=["R={968}/{1}", "R={968}/{2}"])
