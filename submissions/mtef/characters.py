"""What an MTEF character prints."""

from submissions.mtef.records import Character
from submissions.symbol_font import from_symbol_font, in_font

FUNCTION_STYLE = 2
_VARIABLE_STYLE = 3
_SYMBOL_STYLES = frozenset({4, 5, 6})
_MT_EXTRA_STYLE = 11
_MARKER_STYLE = 23
_SPACE_STYLE = 24

_TAB = 0x09
_FIRST_PRINTABLE = 0x20
_SPACE_PAGES = (0x00, 0xEB, 0xEF)
# By the low byte: the alignment mark, the zero-width and one-point spaces, and the em spaces. The rest are ordinary.
_SPACES = {0x00: "", 0x01: "", 0x08: "", 0x05: "\t", 0x06: "\t", _TAB: "\t"}
_NOT_CHARACTERS = range(0xD800, 0xF900)
_UNKNOWN = "\ufffd"

_CP1251_LETTERS = range(0xC0, 0x100)
_LATIN1_OPERATORS = "×÷"

_EMBELLISHMENTS = {
    2: "\u0307",
    3: "\u0308",
    4: "\u20db",
    5: "′",
    6: "″",
    7: "‵",
    8: "\u0303",
    9: "\u0302",
    10: "\u0338",
    11: "\u20d7",
    12: "\u20d6",
    13: "\u20e1",
    14: "\u20d1",
    15: "\u20d0",
    17: "\u0304",
    18: "‴",
}


def printed(character: Character) -> str:
    return _glyph(character) + "".join(_EMBELLISHMENTS.get(kind, "") for kind in character.embellishments)


def _glyph(character: Character) -> str:
    code, style = character.code, character.typeface
    page, low = divmod(code, 256)
    if style == _MARKER_STYLE:
        return "\t" if code == _TAB else ""
    if style == _SPACE_STYLE or (page in _SPACE_PAGES and low < _FIRST_PRINTABLE):
        return _SPACES.get(low, " ")
    if not character.is_unicode and style in _SYMBOL_STYLES:
        return from_symbol_font(code) or _UNKNOWN
    font = "MT Extra" if style == _MT_EXTRA_STYLE else character.font
    # A Unicode value already says what a symbol font shows, unless it is one of that font's private codes.
    glyph = in_font(chr(code), "" if character.is_unicode and not page else font)
    if glyph != chr(code):
        return glyph or _UNKNOWN
    if code in _NOT_CHARACTERS:
        return _UNKNOWN
    # On a Russian Windows the old editors stored Cyrillic letters by their code-page numbers.
    is_operator = glyph in _LATIN1_OPERATORS and style != _VARIABLE_STYLE
    if code in _CP1251_LETTERS and style not in _SYMBOL_STYLES and not is_operator:
        return bytes([code]).decode("cp1251")
    return glyph
