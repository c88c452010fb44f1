from submissions.document import Table
from submissions.pdf import read_pdf
from tests.submissions.pdf.sheets import Sheet, pdf_of, read, sheet_of

COLUMNS = (72, 172, 272, 372)
HEAD, FIRST, SECOND = ("Вал", "P, кВт", "n"), ("1", "3,88", "1800"), ("2", "3,65", "450")
ROWS = ["Вал | P, кВт | n", "1 | 3,88 | 1800", "2 | 3,65 | 450"]


def table(rows, top=760, ruled=True, sheet=None):
    sheet = sheet or Sheet()
    for index, row in enumerate(rows):
        for x, text in zip(COLUMNS, row, strict=False):
            sheet.text(x + 5, top - 14 - 20 * index, text)
    if ruled:
        sheet.grid(COLUMNS, [top - 20 * index for index in range(len(rows) + 1)])
    return sheet


def test_table_stands_between_its_neighbours_with_or_without_rules():
    for ruled in (True, False):
        sheet = table([HEAD, FIRST, SECOND], top=750, ruled=ruled, sheet=sheet_of("Итоги по валам привода:"))
        sheet.text(72, 676, "Далее")
        assert read(sheet) == ["Итоги по валам привода:", *ROWS, "Далее"]


def test_table_over_a_page_break_is_one_and_keeps_one_head():
    for ruled in (True, False):
        sheets = table([HEAD, FIRST], top=120, ruled=ruled), table([HEAD, SECOND], ruled=ruled)
        assert [type(block) for block in read_pdf(pdf_of(*sheets)).blocks] == [Table]
        assert read(*sheets) == ROWS


def test_merged_cell_stands_in_its_first_position():
    sheet = table([FIRST], top=740)
    sheet.grid((72, 172, 372), (760, 740))
    sheet.text(77, 746, "Вал")
    sheet.text(240, 746, "Параметры")
    assert read(sheet) == ["Вал | Параметры | ", "1 | 3,88 | 1800"]


def test_cells_hold_fractions_and_lists_of_numbers():
    sheet = Sheet()
    sheet.grid((72, 172, 222), (760, 720))
    sheet.fraction(100, 737, "рад", "с")
    sheet.text(177, 746, "0,322")
    sheet.text(177, 732, "0,207")
    assert read(sheet) == ["{рад}/{с} | 0,322 ¶ 0,207"]


def test_wrapped_cell_of_a_table_with_one_rule():
    sheet = table([HEAD, ("1", "3,88", "быстроходный")], ruled=False)
    sheet.rule(72, 372, 740)
    sheet.text(277, 712, "вал ")
    table([SECOND], top=708, ruled=False, sheet=sheet)
    assert read(sheet)[1].startswith("1 | 3,88 | быстроходный")
    assert read(sheet)[2] == "2 | 3,65 | 450"


def test_formulas_in_columns_are_not_a_table():
    sheet = table([("a=1", "b=2", "c=3"), ("d=4", "e=5", "f=6")], ruled=False)
    assert read(sheet) == ["a=1\tb=2\tc=3", "d=4\te=5\tf=6"]
