"""Turns the code that a PDF gives for a glyph into real Unicode."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from submissions.pdf import tex_fonts
from submissions.pdf.cambria_math import CAMBRIA_MATH_GLYPHS
from submissions.pdf.fonts import Family
from submissions.pdf.geometry import Piece
from submissions.symbol_font import from_symbol_font

UNKNOWN = "\ufffd"

_OWN_CODES = {
    Family.CAMBRIA_MATH: CAMBRIA_MATH_GLYPHS,
    Family.TEX_EXTENSION: tex_fonts.MATH_EXTENSION,
    Family.TEX_ITALIC: tex_fonts.MATH_ITALIC,
    Family.TEX_SYMBOLS: tex_fonts.MATH_SYMBOLS,
    Family.TEX_TEXT: tex_fonts.CYRILLIC_TEXT,
    Family.TEX_BITMAP: tex_fonts.BITMAP_TEXT,
}
_SYMBOL_AREA = range(0xF020, 0xF100)
_GLYPH_NUMBER_AREA = range(0x0700, 0x1300)
"""Cambria Math has no letters of these scripts, so such a code is a glyph number even where the PDF vouches for it."""
_STYLED_AREAS = (range(0x1D400, 0x1D800), range(0xFB00, 0xFB07), range(0x210E, 0x210F))
_ADOBE_BRACKET_PARTS = dict(enumerate("⏐⎯®©™⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪⎮⎞⎟⎠⎤⎥⎦⎫⎬⎭", start=0xF8E6))
# PDFium gives a hyphen at the end of a line as code 2.
_HYPHENS = dict.fromkeys((0x02, 0xAD, 0xFFFE, 0x2010, 0x2011), "-")
# LibreOffice prints ¿ where an equation ends in an operator, as in `x =` followed by plain text.
_REPLACEMENTS = _ADOBE_BRACKET_PARTS | _HYPHENS | {ord("¿"): ""}
_UNDECODED_CATEGORIES = frozenset({"Cc", "Cn", "Co", "Cs"})
_VARIATION_SELECTORS = range(0xFE00, 0xFE10)
_LAST_CODE_POINT = 0x10FFFF

_MISREAD_WORD = re.compile("[À-ÖØ-öø-ÿ]{4}")
_MISREAD_LETTER = re.compile("[À-ÖØ-öø-ÿ¨¸¹]")
_WINDOWS_1251 = {code: bytes([code]).decode("cp1251") for code in (0xA8, 0xB8, 0xB9, *range(0xC0, 0x100))}
_MISREAD_SIGN = re.compile(r"(?<![À-ÖØ-öø-ÿ])([×÷])(?![À-ÖØ-öø-ÿ])|(.)")


@lru_cache(maxsize=4096)
def decode(code: int, family: Family, mapped: bool) -> str:
    """The glyph's text, or UNKNOWN. `mapped` is false where `code` is the font's own number and not Unicode."""
    if code in _SYMBOL_AREA or (family is Family.SYMBOL and not mapped):
        return _from_symbol_area(code, family)
    # PDFium does not report code 0 as unmapped.
    if not mapped or not code or (family is Family.CAMBRIA_MATH and code in _GLYPH_NUMBER_AREA):
        return _OWN_CODES.get(family, {}).get(code, UNKNOWN)
    if code in _REPLACEMENTS:
        return _REPLACEMENTS[code]
    if code > _LAST_CODE_POINT:
        return UNKNOWN
    character = chr(code)
    if character.isspace():
        return " "
    if any(code in styled for styled in _STYLED_AREAS):
        return unicodedata.normalize("NFKC", character)
    category = unicodedata.category(character)
    if category in _UNDECODED_CATEGORIES:
        return UNKNOWN
    return "" if category == "Cf" or code in _VARIATION_SELECTORS else character


def _from_symbol_area(code: int, family: Family) -> str:
    if code & 0xFF == ord(" "):
        return " "
    if family is Family.DINGBATS:
        return "•"
    if family is Family.EQUATION_EXTRAS:
        return {"o": "°", "K": "…", "L": "…", "g": "·"}.get(chr(code & 0xFF), UNKNOWN)
    return from_symbol_font(code) or UNKNOWN


def with_cyrillic_restored(pieces: Sequence[Piece]) -> Sequence[Piece]:
    """The pieces decoded as Windows-1251, if four accented letters in a row show that Latin-1 was declared wrongly."""
    if not _MISREAD_WORD.search(" ".join(piece.text for piece in pieces)):
        return pieces
    return [
        piece._replace(text=_MISREAD_SIGN.sub(lambda match: match[1] or match[2].translate(_WINDOWS_1251), piece.text))
        if _MISREAD_LETTER.search(piece.text)
        else piece
        for piece in pieces
    ]
