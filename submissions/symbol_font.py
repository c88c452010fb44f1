"""What the codes of Symbol and other symbol fonts stand for in Unicode."""

import re

# Word and PDF writers shift a symbol font's codes into this part of the private use area.
PRIVATE_USE_OFFSET = 0xF000

_UNASSIGNED = "\0"

# Sixteen codes a row. Δ, Ω and μ are the Greek letters, not their mathematical twins.
_ROWS = {
    0x20: " !∀#∃%&∋()∗+,−./",
    0x30: "0123456789:;<=>?",
    0x40: "≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟ",
    0x50: "ΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_",
    0x60: "‾αβχδεφγηιϕκλμνο",
    0x70: "πθρστυϖωξψζ{|}∼\0",
    0xA0: "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓",
    0xB0: "°±″≥×∝∂•÷≠≡≈…⏐⎯↵",
    0xC0: "ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉",
    0xD0: "∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓",
    0xE0: "◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪",
    0xF0: "\0⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭\0",
}

_CHARACTERS = {
    first + column: character
    for first, row in _ROWS.items()
    for column, character in enumerate(row)
    if character != _UNASSIGNED
}

_PRIVATE_CODES = re.compile("[\uf020-\uf0ff]")
_ALL_CODES = re.compile("[\x20-\x7e\xa1-\xff\uf020-\uf0ff]")
_SYMBOL_FONTS = frozenset({"symbol", "symbol mt", "symbolmt", "symbolps", "euclid symbol"})

# The glyphs of picture fonts that mean something in a calculation. AutoCorrect makes these arrows from --> and ==>.
_PICTURE_FONTS = {
    "wingdings": {0x20: " ", 0x9E: "·", 0x9F: "•", 0xDF: "←", 0xE0: "→", 0xE7: "⇐", 0xE8: "⇒", 0xF0: "⇒", 0xF3: "⇔"},
    "wingdings 2": {0x20: " ", 0x95: "·", 0x96: "•", 0xCD: "×"},
    "wingdings 3": {0x20: " ", 0x22: "→"},
    "webdings": {0x20: " "},
    "mt extra": {0x20: " ", 0x4B: "…", 0x4C: "⋯", 0x67: "·", 0x6C: "ℓ", 0x6D: "∓", 0x6F: "∘"},
}


def from_symbol_font(code: int) -> str:
    """The character for a code in 0x20–0xFF or 0xF020–0xF0FF; an empty string where the font has no glyph."""
    return _CHARACTERS.get(code - PRIVATE_USE_OFFSET if code >= PRIVATE_USE_OFFSET else code, "")


def in_font(text: str, font: str) -> str:
    """What these characters look like in this font."""
    font = font.lower()
    if glyphs := _PICTURE_FONTS.get(font):
        return _ALL_CODES.sub(lambda match: glyphs.get(ord(match[0]) % PRIVATE_USE_OFFSET, ""), text)
    codes = _ALL_CODES if font in _SYMBOL_FONTS else _PRIVATE_CODES
    return codes.sub(lambda match: from_symbol_font(ord(match[0])), text)


def from_code(code: int, font: str) -> str:
    """The character of a symbol that a file gives by its number; empty if the number is no character."""
    is_character = 0x20 <= code < 0xD800 or 0xE000 <= code < 0xFFFE
    return in_font(chr(code), font) if is_character else ""
