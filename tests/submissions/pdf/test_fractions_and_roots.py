from tests.submissions.pdf.sheets import Sheet, read, sheet_of


def radical(sheet, left, right, bottom, top):
    sheet.stroke((left, bottom + 6), (left + 2, bottom + 7), (left + 5, bottom), (left + 9, top), (right, top))


def test_fraction_between_lines_of_prose():
    sheet = Sheet()
    sheet.text(72, 722, "Частота вращения вала:")
    x = sheet.fraction(sheet.text(72, 700, "n="), 700, "30·15", "3,14")
    sheet.text(x, 700, "=143,3")
    sheet.text(72, 680, "Далее идёт текст.")
    assert read(sheet) == ["Частота вращения вала:", "n={30·15}/{3,14}=143,3", "Далее идёт текст."]


def test_small_inline_fraction_is_not_a_script():
    sheet = Sheet()
    sheet.text(sheet.fraction(sheet.text(72, 700, "2"), 700, "1", "19", size=8), 700, "+1")
    assert read(sheet) == ["2{1}/{19}+1"]


def test_of_two_equal_bars_the_one_on_the_axis_is_the_main():
    for shift, y, expected in ((-15, 707, "S={258}/{{14}/{0,8}}"), (15, 691, "S={{14}/{0,8}}/{258}")):
        sheet = Sheet()
        x = sheet.text(72, 700, "S=")
        sheet.text(x, y, "258")
        sheet.rule(x, sheet.fraction(x, 700 + shift, "14", "0,8"), 703.2)
        assert read(sheet) == [expected]


def test_drawn_root_with_a_degree_over_a_fraction():
    sheet = Sheet()
    x = sheet.text(72, 700, "d=")
    end = sheet.fraction(x + 11, 700, "20580", "3,6")
    radical(sheet, x, end + 1, 688, 719)
    sheet.text(x + 1, 705, "3", 7)
    sheet.text(end + 2, 700, "=17,9")
    assert read(sheet) == ["d=√[3]{{20580}/{3,6}}=17,9"]


def test_root_in_a_denominator():
    sheet = Sheet()
    x = sheet.text(72, 700, "S=")
    sheet.text(x + 10, 707, "12")
    end = sheet.text(x + 10, 689, "9+16")
    radical(sheet, x, end, 687, 700.5)
    sheet.rule(x, end, 703.2)
    assert read(sheet) == ["S={12}/{√[]{9+16}}"]


def test_typed_radical_sign_stays_a_character():
    assert read(sheet_of("u = √(7,1) = 2,66")) == ["u = √(7,1) = 2,66"]


def test_exponent_of_stretched_brackets():
    sheet = Sheet()
    x = sheet.text(sheet.text(72, 700, "L="), 695, "(", height=2.6)
    x = sheet.text(sheet.fraction(x, 700, "19500", "1190"), 695, ")", height=2.6)
    sheet.text(sheet.text(x, 711, "3", 8), 700, "=4400")
    assert read(sheet) == ["L=({19500}/{1190})^{3}=4400"]


def test_brackets_printed_in_parts():
    sheet = Sheet()
    for x, parts in ((86.4, "⎛⎜⎝"), (108, "⎞⎟⎠")):
        for y, part in zip((707, 700, 693), parts, strict=True):
            sheet.text(x, y, part)
    sheet.text(72, 700, "a=")
    sheet.fraction(93.6, 700, "10", "20")
    assert read(sheet) == ["a=({10}/{20})"]


def test_skewed_fraction():
    sheet = Sheet()
    x = sheet.text(sheet.text(72, 700, "V=4,2 "), 705, "м")
    sheet.stroke((x - 2, 693), (x + 6, 712))
    sheet.text(x + 4, 695, "с")
    assert read(sheet) == ["V=4,2 {м}/{с}"]


def test_underline_and_bar_over_a_letter_are_no_fractions():
    sheet = sheet_of("Итог 25", "Шаг  40", "F = m·a")
    sheet.rule(108, 122.4, 758.6)
    sheet.rule(72, 79.2, 742)
    assert read(sheet) == ["Итог 25", "Шаг 40", "F = m·a"]


def test_bracket_whose_parts_are_named_once():
    sheet = Sheet()
    sheet.text(72, 700, "a=")
    for x, sign in ((86.4, "("), (108, ")")):
        sheet.operations.append(f"/Span <</ActualText <{ord(sign):02x}>>> BDC")
        for y in (686, 693, 700, 707, 714):
            sheet.text(x, y, "|")
        sheet.operations.append("EMC")
    sheet.fraction(93.6, 700, "10", "20")
    assert [line.replace(" ", "") for line in read(sheet)] == ["a=({10}/{20})"]
