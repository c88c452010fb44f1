"""A PDF font's weight, and which private encoding it has if any."""

import ctypes
import re
import struct
from dataclasses import dataclass
from enum import IntEnum, auto

import pypdfium2.raw as pdfium


class Family(IntEnum):
    """A font's encoding. An IntEnum, because one is hashed for every character and a plain Enum hashes slowly."""

    ORDINARY = auto()
    SYMBOL = auto()
    DINGBATS = auto()
    EQUATION_EXTRAS = auto()
    CAMBRIA_MATH = auto()
    TEX_EXTENSION = auto()
    TEX_ITALIC = auto()
    TEX_SYMBOLS = auto()
    TEX_TEXT = auto()
    TEX_BITMAP = auto()


@dataclass(frozen=True, slots=True)
class Font:
    family: Family
    bold: bool


_FAMILY_NAMES = {
    Family.CAMBRIA_MATH: re.compile(r"cambria ?math"),
    Family.SYMBOL: re.compile(r"^(symbol|standardsym)"),
    Family.DINGBATS: re.compile(r"wingdings|webdings|dingbats"),
    Family.EQUATION_EXTRAS: re.compile(r"^mt[ -]?extra"),
    Family.TEX_EXTENSION: re.compile(r"^(cmex|lmmathextension)"),
    Family.TEX_ITALIC: re.compile(r"^(cmmi|lmmathitalic)"),
    Family.TEX_SYMBOLS: re.compile(r"^(cmb?sy|lmmathsymbols)"),
    Family.TEX_TEXT: re.compile(r"^(sf[a-z]{2}\d{4}|cmr\d|cmbx)"),
}
_BOLD_NAME = re.compile(r"bold|black|heavy|demi|-medi\b|^cmbx|^sf(bx|bi|sx|rb)")
_SUBSET_PREFIX = re.compile(r"^[A-Z]{6}\+")
_MEANINGLESS_NAME = re.compile(r"CIDFont\+F\d+|TT[0-9A-F]+[ot]00")
_TEX_PRODUCER = re.compile(r"TeX|dvips|dvipdf")
_NAME_LIMIT = 256
_FULL_NAME_RECORD = 4


class FontCatalogue:
    """The fonts of one document, each looked into once."""

    def __init__(self, producer: str) -> None:
        self._from_tex = bool(_TEX_PRODUCER.search(producer))
        self._known: dict[tuple[str, int], Font] = {}

    def describe(self, handle: object) -> Font:
        buffer = ctypes.create_string_buffer(_NAME_LIMIT)
        pdfium.FPDFFont_GetBaseFontName(handle, buffer, _NAME_LIMIT)
        name = _SUBSET_PREFIX.sub("", buffer.value.decode("latin-1"))
        length = ctypes.c_size_t()
        pdfium.FPDFFont_GetFontData(handle, None, 0, length)
        key = name, length.value
        if key not in self._known:
            # "Print to PDF" numbers its fonts; the embedded file still knows its name.
            if _MEANINGLESS_NAME.fullmatch(name):
                data = (ctypes.c_uint8 * length.value)()
                pdfium.FPDFFont_GetFontData(handle, data, length.value, length)
                name = truetype_name(bytes(data)) or name
            self._known[key] = Font(Family.TEX_BITMAP, bold=False) if self._from_tex and not name else font_named(name)
        return self._known[key]


def font_named(name: str) -> Font:
    name = name.lower()
    family = next((family for family, pattern in _FAMILY_NAMES.items() if pattern.search(name)), Family.ORDINARY)
    return Font(family, bold=bool(_BOLD_NAME.search(name)))


def truetype_name(data: bytes) -> str:
    """The full name in a TrueType file's `name` table; empty where there is none."""
    try:
        (table_count,) = struct.unpack_from(">H", data, 4)
        tables = dict(struct.unpack_from(">4s4xI", data, 12 + 16 * index) for index in range(table_count))
        start = tables[b"name"]
        record_count, strings = struct.unpack_from(">HH", data, start + 2)
        for index in range(record_count):
            record, length, offset = struct.unpack_from(">6xHHH", data, start + 6 + 12 * index)
            if record == _FULL_NAME_RECORD:
                # The names that matter are ASCII, so dropping zero bytes reads UTF-16 and Mac Roman alike.
                first = start + strings + offset
                return data[first : first + length].replace(b"\0", b"").decode("latin-1")
    except (struct.error, KeyError):
        pass
    return ""
