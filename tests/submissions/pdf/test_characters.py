import struct

import pytest

from submissions.pdf.characters import decode
from submissions.pdf.fonts import Family, font_named, truetype_name
from tests.submissions.pdf.sheets import Sheet, read, sheet_of


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("𝑇 = 𝜔ℎ", "T = ωh"),
        ("\uf073 \uf0a3 \uf070", "σ ≤ π"),
        ("×èñëî çóáüåâ 2×3", "Число зубьев 2×3"),
        ("café 2×3", "café 2×3"),
        ("a = \ue123", "a = \ufffd"),
        ("U =¿52,2", "U = 52,2"),
    ],
)
def test_characters_come_out_as_real_unicode(printed, expected):
    assert read(sheet_of(printed)) == [expected]


def test_symbol_font_by_its_own_codes():
    sheet = Sheet()
    sheet.text(72, 700, "s=h", font="Symbol")
    assert read(sheet) == ["σ=η"]


@pytest.mark.parametrize(
    ("codes", "family", "expected"),
    [
        ("ଵଶ଴ି", Family.CAMBRIA_MATH, "120−"),
        ("ுఉ௠௔௫", Family.CAMBRIA_MATH, "Hβmax"),
        ("ඥቀቁ൤൨", Family.CAMBRIA_MATH, "√()[]"),
        ("\x00\x01\x12\x70", Family.TEX_EXTENSION, "()(√"),
        ("\xc2\xe0\xeb\x9d", Family.TEX_BITMAP, "Вал№"),
        ("ଵA", Family.ORDINARY, "\ufffd\ufffd"),
    ],
)
def test_glyph_numbers_are_read_only_in_a_font_that_is_known(codes, family, expected):
    assert "".join(decode(ord(code), family, mapped=False) for code in codes) == expected


def test_font_is_recognised_by_the_name_in_its_file():
    name = "Cambria Math".encode("utf-16-be")
    directory = struct.pack(">IH6x4s4xII", 0x10000, 1, b"name", 28, 18 + len(name))
    table = struct.pack(">9H", 0, 1, 18, 3, 1, 0x409, 4, len(name), 0)
    assert font_named(truetype_name(directory + table + name)).family is Family.CAMBRIA_MATH
    assert truetype_name(directory) == ""
