"""What the codes of the Symbol font stand for in Unicode."""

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


def from_symbol_font(code: int) -> str:
    """The character for a code in 0x20–0xFF or 0xF020–0xF0FF; an empty string where the font has no glyph."""
    return _CHARACTERS.get(code - PRIVATE_USE_OFFSET if code >= PRIVATE_USE_OFFSET else code, "")
