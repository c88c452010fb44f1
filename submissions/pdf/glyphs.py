"""Takes a page's characters from PDFium and gathers them into words and signs."""

import ctypes
import math
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium

from submissions.pdf.characters import decode
from submissions.pdf.fences import FENCE_PARTS, STRETCHABLE
from submissions.pdf.fonts import Font, FontCatalogue
from submissions.pdf.geometry import ASCENT, AXIS, DESCENT, Box, Kind, Piece, enclosing, turned

# Shares of the font size.
_WORD_GAP = 0.09
_WORD_OVERLAP = 0.45
_SPACE_REACH = 0.5

_DISTORTION = 0.1
"""A bracket whose width and height are scaled further apart than this has been stretched."""
_TALL_INK = 1.2
_SLANT_TOLERANCE = 0.06
_SMALLEST_SIZE = 1.0
_DIRECTION_SAMPLES = 40
_SIGNS = STRETCHABLE | FENCE_PARTS.keys()
_HIGH_SURROGATES = range(0xD800, 0xDC00)
_INVISIBLE_MODES = (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)


def _unchecked(function: Any, result: Any = ctypes.c_int) -> Callable[..., Any]:
    """The same C function without argument conversion, which costs more than the calls made for each character."""
    return ctypes.cast(function, ctypes.CFUNCTYPE(result))


_get_unicode = _unchecked(pdfium.FPDFText_GetUnicode, ctypes.c_uint)
_get_object = _unchecked(pdfium.FPDFText_GetTextObject, ctypes.c_void_p)
_get_advance_box = _unchecked(pdfium.FPDFText_GetLooseCharBox)
_is_generated = _unchecked(pdfium.FPDFText_IsGenerated)
_is_unmapped = _unchecked(pdfium.FPDFText_HasUnicodeMapError)
_get_font = _unchecked(pdfium.FPDFTextObj_GetFont, ctypes.c_void_p)
_get_render_mode = _unchecked(pdfium.FPDFTextObj_GetTextRenderMode)


class _Run(NamedTuple):
    """The characters of one text object: they share a font, a size and a baseline."""

    address: int
    indices: list[int]


class _Style(NamedTuple):
    font: Font
    bold: bool
    size: float
    width_size: float
    baseline: float
    turns: float
    """Anticlockwise quarter turns from the page's reading direction."""


def reading_direction(text_page: Any) -> int | None:
    """By how many quarter turns most of the text is turned anticlockwise; None on a page without text."""
    count = pdfium.FPDFText_CountChars(text_page)
    matrix = pdfium.FS_MATRIX()
    votes: Counter[int] = Counter()
    for index in range(0, count, max(1, count // _DIRECTION_SAMPLES)):
        if not _is_generated(text_page, index) and pdfium.FPDFText_GetMatrix(text_page, index, matrix):
            votes[round(math.atan2(matrix.b, matrix.a) / (math.pi / 2)) % 4] += 1
    return max(votes, key=votes.__getitem__, default=None)


class GlyphReader:
    """Reads one page. Text that is not painted, such as the layer that OCR puts over a scan, is left out."""

    def __init__(self, text_page: Any, quarter_turns: int, catalogue: FontCatalogue) -> None:
        self.objects_read: set[int] = set()
        self._page = text_page
        self._turns = quarter_turns
        self._catalogue = catalogue
        self._fonts: dict[int, Font] = {}
        self._pieces: list[Piece] = []
        self._space: Box | None = None
        self._rectangle = (ctypes.c_float * 4)()
        self._doubles = [ctypes.c_double() for _ in range(4)]
        self._matrix = pdfium.FS_MATRIX()

    def read(self) -> list[Piece]:
        for run in self._runs():
            self.objects_read.add(run.address)
            mode = _get_render_mode(ctypes.c_void_p(run.address))
            if mode in _INVISIBLE_MODES:
                continue
            style = self._style(run, mode)
            if style.size < _SMALLEST_SIZE:
                continue
            if abs(style.turns) < _SLANT_TOLERANCE:
                self._read_upright(run, style)
            elif abs(abs(style.turns) - 1) < _SLANT_TOLERANCE:
                self._read_sideways(run, style)
        return self._pieces

    def _runs(self) -> Iterator[_Run]:
        page, run = self._page, _Run(0, [])
        for index in range(pdfium.FPDFText_CountChars(page)):
            address = _get_object(page, index)
            if address == run.address:
                run.indices.append(index)
            elif address:
                if run.indices:
                    yield run
                run = _Run(address, [index])
        if run.indices:
            yield run

    def _style(self, run: _Run, mode: int) -> _Style:
        handle = _get_font(ctypes.c_void_p(run.address))
        if handle not in self._fonts:
            self._fonts[handle] = self._catalogue.describe(ctypes.cast(handle, pdfium.FPDF_FONT))
        font, matrix = self._fonts[handle], self._matrix
        first = next((index for index in run.indices if not _is_generated(self._page, index)), run.indices[0])
        pdfium.FPDFText_GetMatrix(self._page, first, matrix)
        a, b, c, d = matrix.a, matrix.b, matrix.c, matrix.d
        nominal = abs(pdfium.FPDFText_GetFontSize(self._page, first))
        across = math.hypot(a, b)
        return _Style(
            font,
            font.bold or mode == pdfium.FPDF_TEXTRENDERMODE_FILL_STROKE,
            round(nominal * abs(a * d - b * c) / across, 1) if across else 0,
            nominal * across,
            self._origin(first)[1],
            (math.atan2(b, a) / (math.pi / 2) - self._turns + 2) % 4 - 2,
        )

    def _characters(self, run: _Run, font: Font) -> Iterator[tuple[int, str, Box]]:
        page, rectangle, family, turns = self._page, self._rectangle, font.family, self._turns
        high = 0
        for index in run.indices:
            code = _get_unicode(page, index)
            if code <= 0x20 and _is_generated(page, index):
                continue
            if code in _HIGH_SURROGATES:
                high = code
                continue
            if high:
                code, high = 0x10000 + ((high & 0x3FF) << 10) + (code & 0x3FF), 0
            if text := decode(code, family, not _is_unmapped(page, index)):
                _get_advance_box(page, index, rectangle)
                left, top, right, bottom = rectangle[:]
                yield index, text, turned((left, bottom, right, top), turns) if turns else (left, bottom, right, top)

    def _read_upright(self, run: _Run, style: _Style) -> None:
        widest, narrowest = _WORD_GAP * style.size, -_WORD_OVERLAP * style.size
        word, start, end = "", 0.0, 0.0
        for index, text, box in self._characters(run, style.font):
            apart = text == " " or text in _SIGNS
            if word and (apart or not narrowest <= box[0] - end <= widest):
                self._add_word(word, start, end, style, spaced=text == " ")
                word = ""
            if text == " ":
                self._add_space(box)
            elif apart:
                self._add_sign(index, text, box, style)
            elif word:
                word, end = word + text, box[2]
            else:
                word, start, end = text, box[0], box[2]
        if word:
            self._add_word(word, start, end, style, spaced=False)

    def _read_sideways(self, run: _Run, style: _Style) -> None:
        """Text set up the side of a table cell is kept as one narrow word in the middle of its place."""
        characters = list(self._characters(run, style.font))
        if text := "".join(text for _, text, _ in characters).strip():
            left, bottom, right, top = enclosing(box for _, _, box in characters)
            self._add_word(text, left, right, style._replace(baseline=(bottom + top) / 2), spaced=True)

    def _add_word(self, text: str, left: float, right: float, style: _Style, spaced: bool) -> None:
        size, baseline = style.size, style.baseline
        bottom, top = baseline - DESCENT * size, baseline + ASCENT * size
        before = self._follows_space(left, baseline, size)
        self._pieces.append(
            Piece(left, bottom, right, top, baseline, size, text, Kind.TEXT, style.bold, before, spaced)
        )

    def _add_sign(self, index: int, text: str, box: Box, style: _Style) -> None:
        left, right, bottom, top = self._doubles
        pdfium.FPDFText_GetCharBox(self._page, index, left, right, bottom, top)
        _, low, _, high = turned((left.value, bottom.value, right.value, top.value), self._turns)
        size, baseline, kind = style.size, style.baseline, Kind.TEXT
        distorted = abs(style.width_size / size - 1) > _DISTORTION
        displaced = abs((low + high) / 2 - baseline - AXIS * size) > AXIS * size
        if text in FENCE_PARTS:
            kind = Kind.FENCE_PART
        elif distorted or displaced or high - low > _TALL_INK * size:
            kind = Kind.FENCE
        before = self._follows_space(box[0], baseline, size)
        self._pieces.append(Piece(box[0], low, box[2], high, baseline, size, text, kind, style.bold, before))

    def _add_space(self, box: Box) -> None:
        self._space = box
        if self._pieces and not (last := self._pieces[-1]).space_after:
            reach = _SPACE_REACH * last.size
            if abs(box[0] - last.right) < reach and box[1] - reach < last.baseline < box[3] + reach:
                self._pieces[-1] = last._replace(space_after=True)

    def _follows_space(self, left: float, baseline: float, size: float) -> bool:
        space, self._space = self._space, None
        return space is not None and space[0] < left < space[2] + size and space[1] - size < baseline < space[3]

    def _origin(self, index: int) -> tuple[float, float]:
        x, y = self._doubles[:2]
        pdfium.FPDFText_GetCharOrigin(self._page, index, x, y)
        return turned((x.value, y.value, x.value, y.value), self._turns)[:2]
