import pytest

from submissions.symbol_font import from_symbol_font

GLYPHS = {0x2D: "−", 0x44: "Δ", 0x68: "η", 0x73: "σ", 0x79: "ψ", 0xA3: "≤", 0xB0: "°", 0xBB: "≈", 0xD7: "⋅", 0xF2: "∫"}


@pytest.mark.parametrize(("code", "character"), GLYPHS.items())
def test_plain_and_private_use_codes_agree(code, character):
    assert from_symbol_font(code) == from_symbol_font(0xF000 + code) == character


@pytest.mark.parametrize("code", [0x00, 0x7F, 0x90, 0xFF, 0x416, 0xF100])
def test_a_code_without_a_glyph_gives_nothing(code):
    assert from_symbol_font(code) == ""
