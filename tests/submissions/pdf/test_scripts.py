import pytest

from tests.submissions.pdf.sheets import Sheet, read, sheet_of


def line_of(*parts):
    """Each part is its text, how far it is raised, and its size."""
    sheet, x = Sheet(), 72
    for text, rise, size in parts:
        x = sheet.text(x, 700 + rise, text, size)
    return sheet


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([("0.045", 0, 12), ("2", 4, 8), ("=x", 0, 12)], "0.045^{2}=x"),
        ([("10", 0, 12), ("−3", 6, 7)], "10^{−3}"),
        ([("P", 0, 12), ("тр", -1, 8), (" = 4", 0, 12)], "P_{тр} = 4"),
        ([("e", 0, 12), ("x", 5, 8), ("2", 8, 6), ("+1", 0, 12)], "e^{x^{2}}+1"),
        ([("Z", 0, 12), ("l", -2.5, 8), ("OA", -4, 6)], "Z_{l_{OA}}"),
        ([("σ", 0, 12), ("H", -2.5, 7), ("2", 6, 7)], "σ_{H}^{2}"),
        ([("10", 0, 12), ("3", 4, 12), (" Н", 0, 12)], "10^{3} Н"),
        ([("14", 0, 12), ("∘", 5, 8)], "14°"),
        ([("при ", 0, 14), ("a=100", 1.2, 12), (" мм", 0, 14)], "при a=100 мм"),
    ],
)
def test_scripts(parts, expected):
    assert read(line_of(*parts)) == [expected]


def test_both_scripts_on_one_base_come_subscript_first():
    sheet = Sheet()
    x = sheet.text(72, 700, "R")
    sheet.text(x, 705, "2", 8)
    sheet.text(sheet.text(x, 697, "Ax", 8), 700, "+1")
    assert read(sheet) == ["R_{Ax}^{2}+1"]


def test_scripts_stay_with_their_own_line_in_tight_text():
    sheet = sheet_of("a = d", "b = 10", pitch=13)
    sheet.text(108, 757, "1", 8)
    sheet.text(115.2, 752.5, "3", 8)
    assert read(sheet) == ["a = d_{1}", "b = 10^{3}"]


@pytest.mark.parametrize(
    ("first", "gap", "second", "expected"),
    [
        ("0,", 2, "99", "0,99"),
        ("0,", 4, "99", "0, 99"),
        ("94,76", 1.6, "мм", "94,76 мм"),
        ("H", 1.6, "B", "HB"),
        ("вал", 3, "колеса", "вал колеса"),
        ("a=1", 30, "b=2", "a=1\tb=2"),
    ],
)
def test_gaps(first, gap, second, expected):
    sheet = Sheet()
    sheet.text(sheet.text(72, 700, first) + gap, 700, second)
    assert read(sheet) == [expected]
