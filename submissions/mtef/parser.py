"""Parses the bytes of MTEF 2 to 5 into a tree of records."""

from collections.abc import Callable
from contextlib import suppress
from enum import IntEnum

from submissions import limits
from submissions.mtef.records import Character, Equation, Line, Matrix, MtefError, Pile, Record, Template


class _Tag(IntEnum):
    END = 0
    LINE = 1
    CHARACTER = 2
    TEMPLATE = 3
    PILE = 4
    MATRIX = 5
    EMBELLISHMENT = 6
    RULER = 7
    FONT = 8
    SIZE = 9
    COLOUR = 15
    COLOUR_DEFINITION = 16
    FONT_DEFINITION = 17
    PREFERENCES = 18
    ENCODING_DEFINITION = 19


_TYPE_SIZES = range(10, 15)
_EMBELLISHMENT_KINDS = range(2, 38)
_FIRST_FUTURE_TAG = 100
_TAGS_WITH_OPTIONS = range(_Tag.LINE, _Tag.EMBELLISHMENT + 1)

# Option bits. Version 5 swapped the meanings of a character's two lowest.
_NUDGED = 0x08
_NULL_LINE, _HAS_RULER, _HAS_SPACING = 0x01, 0x02, 0x04
_BYTE_POSITION, _WORD_POSITION, _NO_UNICODE = 0x04, 0x10, 0x20
_CMYK, _NAMED_COLOUR = 0x01, 0x04

_BIAS = 128
_WIDE_NUMBER = 255
_LARGE_SIZE, _EXPLICIT_SIZE = 100, 101
_END_OF_DIMENSION = 0xF
_PRODUCT_BYTES = 4


def parse_records(data: bytes) -> Equation:
    # Equation 3.0 puts a zero byte after each embellishment, which the format's description does not have.
    if data.startswith(b"\x03"):
        with suppress(MtefError):
            return _Parser(data, padded_embellishments=True).equation()
    return _Parser(data, padded_embellishments=False).equation()


class _Parser:
    def __init__(self, data: bytes, *, padded_embellishments: bool) -> None:
        self._padded_embellishments = padded_embellishments
        self._data = data
        self._position = 0
        self._version = self._byte()
        self._modern = self._version == 5
        self._font_names: list[str] = []
        self._explicit_fonts: dict[int, str] = {}

    def equation(self) -> Equation:
        if self._version not in (2, 3, 4, 5):
            raise MtefError(f"version {self._version}")
        self._take(_PRODUCT_BYTES)
        if self._modern:
            self._string()
            self._byte()
        return Equation(self._version, self._items(0))

    def _take(self, count: int) -> bytes:
        start, self._position = self._position, self._position + count
        if self._position > len(self._data):
            raise MtefError("cut short")
        return self._data[start : self._position]

    def _byte(self) -> int:
        return self._take(1)[0]

    def _word(self) -> int:
        return int.from_bytes(self._take(2), "little")

    def _unsigned(self) -> int:
        first = self._byte()
        return self._word() if first == _WIDE_NUMBER else first

    def _string(self) -> str:
        return bytes(iter(self._byte, 0)).decode("latin-1")

    def _header(self) -> tuple[int, int]:
        """A record's tag and options. Its nudge, a small manual shift, is passed over."""
        tag, options = self._byte(), 0
        if not self._modern:
            options, tag = divmod(tag, 16)
        elif tag in _TAGS_WITH_OPTIONS:
            options = self._byte()
        if tag in _TAGS_WITH_OPTIONS and options & _NUDGED and self._take(2) == bytes((_BIAS, _BIAS)):
            self._take(4)
        return tag, options

    def _items(self, depth: int) -> tuple[Record, ...]:
        # A level of a formula is a template and the line in its slot.
        if depth > 2 * limits.MAX_NESTING:
            raise MtefError("nested too deeply")
        items: list[Record] = []
        while depth or not items or self._position < len(self._data):
            tag, options = self._header()
            if tag == _Tag.END:
                break
            if tag == _Tag.CHARACTER:
                items.append(self._character(options))
            elif read := _CONTAINERS.get(tag):
                items.append(read(self, options, depth + 1))
            else:
                self._pass_setting(tag)
        return tuple(items)

    def _line(self, options: int, depth: int) -> Record:
        if options & _HAS_SPACING:
            self._word()
        self._pass_own_ruler(options)
        return Line(() if options & _NULL_LINE else self._items(depth))

    def _template(self, options: int, depth: int) -> Record:
        selector, variation = self._take(2)
        if self._modern and variation & 0x80:
            variation = variation & 0x7F | self._byte() << 8
        self._byte()
        return Template(selector, variation, self._items(depth))

    def _pile(self, options: int, depth: int) -> Record:
        self._take(2)
        self._pass_own_ruler(options)
        return Pile(self._items(depth))

    def _matrix(self, options: int, depth: int) -> Record:
        *_, rows, columns = self._take(5)
        # Two bits describe each of the rules around and between the rows, and the columns.
        self._take(rows // 4 + 1 + columns // 4 + 1)
        cells = self._items(depth)
        if not columns or len(cells) != rows * columns:
            raise MtefError("ragged matrix")
        return Matrix(columns, cells)

    def _character(self, options: int) -> Character:
        typeface = self._byte() - _BIAS
        if self._modern:
            if typeface + _BIAS == _WIDE_NUMBER:
                typeface = self._word() - 0x8000
            is_unicode = not options & _NO_UNICODE
            code = self._word() if is_unicode else 0
            position = self._byte() if options & _BYTE_POSITION else self._word() if options & _WORD_POSITION else 0
            code = code or position
            embellished, starts_function = options & 0x01, options & 0x02
        else:
            is_unicode = self._version == 3
            code = self._word() if is_unicode else self._byte()
            embellished, starts_function = options & 0x02, options & 0x01
        embellishments = self._embellishments() if embellished else ()
        font = self._explicit_fonts.get(typeface, "")
        return Character(code, typeface, font, is_unicode, bool(starts_function), embellishments)

    def _embellishments(self) -> tuple[int, ...]:
        kinds = []
        while (tag := self._header()[0]) != _Tag.END:
            if tag == _Tag.EMBELLISHMENT:
                kinds.append(self._byte())
                if self._padded_embellishments:
                    kinds += iter(self._byte, 0)
            else:
                self._pass_setting(tag)
        if not all(kind in _EMBELLISHMENT_KINDS for kind in kinds):
            raise MtefError("embellishment")
        return tuple(kinds)

    def _pass_setting(self, tag: int) -> None:
        """Passes over a record that only sets how things look."""
        if tag in _SETTINGS:
            _SETTINGS[tag](self)
        elif tag >= _FIRST_FUTURE_TAG:
            self._take(self._unsigned())
        elif tag not in _TYPE_SIZES:
            raise MtefError(f"record {tag}")

    def _pass_own_ruler(self, options: int) -> None:
        if options & _HAS_RULER:
            # The format gives this ruler a tag, but MathType 5 and later leave it out.
            if self._data[self._position : self._position + 1] == bytes((_Tag.RULER,)):
                self._byte()
            self._ruler()

    def _ruler(self) -> None:
        self._take(3 * self._byte())

    def _font(self) -> None:
        if self._modern:
            index = self._unsigned()
            self._byte()
            name = self._font_names[index - 1] if 0 < index <= len(self._font_names) else ""
            self._explicit_fonts[-len(self._explicit_fonts) - 1] = name
        else:
            number, _ = self._take(2)
            self._explicit_fonts[-number] = self._string()

    def _font_definition(self) -> None:
        self._unsigned()
        self._font_names.append(self._string())

    def _size(self) -> None:
        self._take({_EXPLICIT_SIZE: 2, _LARGE_SIZE: 3}.get(self._byte(), 1))

    def _colour_definition(self) -> None:
        options = self._byte()
        self._take(8 if options & _CMYK else 6)
        if options & _NAMED_COLOUR:
            self._string()

    def _preferences(self) -> None:
        self._byte()
        for _ in ("sizes", "spacings"):
            remaining = self._byte()
            while remaining > 0:
                remaining -= divmod(self._byte(), 16).count(_END_OF_DIMENSION)
        for _style in range(self._byte()):
            if self._unsigned():
                self._byte()


_CONTAINERS: dict[int, Callable[[_Parser, int, int], Record]] = {
    _Tag.LINE: _Parser._line,
    _Tag.TEMPLATE: _Parser._template,
    _Tag.PILE: _Parser._pile,
    _Tag.MATRIX: _Parser._matrix,
}
_SETTINGS: dict[int, Callable[[_Parser], object]] = {
    _Tag.RULER: _Parser._ruler,
    _Tag.FONT: _Parser._font,
    _Tag.SIZE: _Parser._size,
    _Tag.COLOUR: _Parser._unsigned,
    _Tag.COLOUR_DEFINITION: _Parser._colour_definition,
    _Tag.FONT_DEFINITION: _Parser._font_definition,
    _Tag.PREFERENCES: _Parser._preferences,
    _Tag.ENCODING_DEFINITION: _Parser._string,
}
