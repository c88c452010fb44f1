"""Turns characters set in symbol fonts into real Unicode."""

import re

from submissions.symbol_font import PRIVATE_USE_OFFSET, from_symbol_font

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


def in_font(text: str, font: str) -> str:
    """What these characters look like in this font."""
    font = font.lower()
    if glyphs := _PICTURE_FONTS.get(font):
        return _ALL_CODES.sub(lambda match: glyphs.get(ord(match[0]) % PRIVATE_USE_OFFSET, ""), text)
    codes = _ALL_CODES if font in _SYMBOL_FONTS else _PRIVATE_CODES
    return codes.sub(lambda match: from_symbol_font(ord(match[0])), text)


def from_code(code: int, font: str) -> str:
    """An inserted symbol, which a file gives by its number."""
    is_character = 0x20 <= code < 0xD800 or 0xE000 <= code < 0xFFFE
    return in_font(chr(code), font) if is_character else ""
