"""Takes a page's characters from PDFium and gathers them into words and signs."""

import ctypes
import math
import struct
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import count, groupby, repeat
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium

from submissions.pdf import pdfium_calls
from submissions.pdf.characters import decode
from submissions.pdf.fonts import Font, FontCatalogue
from submissions.pdf.geometry import ASCENT, AXIS, DESCENT, Box, Kind, Piece, enclosing, is_finite, touching, turned
from submissions.pdf.pictures import PageRenderer
from submissions.pdf.stretched_signs import FENCE_PARTS, STRETCHABLE
from submissions.pdf.unseen_text import Concealment, concealment_of, is_confirmed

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
_FIRST_HIGH_SURROGATE, _LAST_HIGH_SURROGATE = 0xD800, 0xDBFF
_BOX = struct.Struct("4f")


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
    length = pdfium.FPDFText_CountChars(text_page)
    matrix = pdfium.FS_MATRIX()
    votes: Counter[int] = Counter()
    for index in range(0, length, max(1, length // _DIRECTION_SAMPLES)):
        if not pdfium_calls.is_generated(text_page, index) and pdfium.FPDFText_GetMatrix(text_page, index, matrix):
            votes[round(math.atan2(matrix.b, matrix.a) / (math.pi / 2)) % 4] += 1
    return max(votes, key=votes.__getitem__, default=None)


class GlyphReader:
    """Reads one page. Text that a person would not see is set aside in `concealed`."""

    def __init__(self, text_page: Any, quarter_turns: int, catalogue: FontCatalogue, renderer: PageRenderer) -> None:
        self.concealed: list[tuple[Concealment, Piece]] = []
        self._renderer = renderer
        self.objects_read: set[int] = set()
        self._page = text_page
        self._turns = quarter_turns
        self._catalogue = catalogue
        self._fonts: dict[int, Font] = {}
        self._pieces: list[Piece] = []
        self._space: Box | None = None
        self._doubles = [ctypes.c_double() for _ in range(4)]
        self._origin_pointers = [ctypes.byref(double) for double in self._doubles[:2]]
        self._matrix = (ctypes.c_float * 6)()
        self._indices = range(pdfium.FPDFText_CountChars(text_page))
        self._codes = self._of_each(pdfium_calls.character_code)
        self._unmapped = self._of_each(pdfium_calls.is_unmapped)
        self._advances = self._advance_boxes()

    def read(self) -> list[Piece]:
        for address, run in self._runs():
            self.objects_read.add(address)
            item = ctypes.c_void_p(address)
            mode = pdfium_calls.text_render_mode(item)
            style = self._style(item, run, mode)
            concealment = concealment_of(item, mode, math.sqrt(style.size * style.width_size))
            if (concealment and self._skips(run, style, concealment)) or style.size < _SMALLEST_SIZE:
                continue
            if abs(style.turns) < _SLANT_TOLERANCE:
                self._read_upright(run, style)
            elif abs(abs(style.turns) - 1) < _SLANT_TOLERANCE:
                self._read_sideways(run, style)
        pieces: list[Piece] = []
        for piece in self._pieces:
            if not is_finite(piece[:6]):
                continue
            if touching(piece[:4], self._renderer.page_box):
                pieces.append(piece)
            else:
                self.concealed.append((Concealment.OFF_PAGE, piece))
        return pieces

    def _skips(self, run: list[int], style: _Style, concealment: Concealment) -> bool:
        """True if the run is to be skipped; its text then goes to `concealed`. A painted space is never skipped."""
        characters = list(self._characters(run, style.font))
        text = "".join(text for _, text, _ in characters)
        if not text.strip():
            return concealment is Concealment.UNPAINTED
        box = enclosing(box for _, _, box in characters)
        if not is_finite((*box, style.baseline, style.size)):
            return True
        if not is_confirmed(concealment, box, self._renderer):
            return False
        self.concealed.append((concealment, Piece(*box, style.baseline, max(style.size, _SMALLEST_SIZE), text)))
        return True

    def _of_each(self, call: Callable[..., int], *more: Iterator[object]) -> list[int]:
        """The call's result for every character. Uses `map`, since a Python loop would cost more than the calls."""
        return list(map(call, repeat(self._page), self._indices, *more))

    def _advance_boxes(self) -> list[Box]:
        buffer = ctypes.create_string_buffer(_BOX.size * len(self._indices))
        self._of_each(pdfium_calls.character_advance, map(ctypes.byref, repeat(buffer), count(0, _BOX.size)))
        boxes = [(left, bottom, right, top) for left, top, right, bottom in _BOX.iter_unpack(buffer.raw)]
        return [turned(box, self._turns) for box in boxes] if self._turns else boxes

    def _runs(self) -> Iterator[tuple[int, list[int]]]:
        """Each text object's address and its characters, which share a font, a size and a baseline."""
        owner = self._of_each(pdfium_calls.character_object).__getitem__
        return ((address, list(run)) for address, run in groupby(filter(owner, self._indices), owner))

    def _style(self, item: ctypes.c_void_p, run: list[int], mode: int) -> _Style:
        page, handle = self._page, pdfium_calls.text_font(item)
        if handle not in self._fonts:
            self._fonts[handle] = self._catalogue.describe(ctypes.cast(handle, pdfium.FPDF_FONT))
        font, first = self._fonts[handle], run[0]
        if pdfium_calls.is_generated(page, first):
            first = next((index for index in run if not pdfium_calls.is_generated(page, index)), first)
        pdfium_calls.character_matrix(page, first, self._matrix)
        a, b, c, d = self._matrix[:4]
        nominal = abs(pdfium_calls.character_size(page, first))
        across = math.hypot(a, b)
        return _Style(
            font,
            font.bold or mode == pdfium.FPDF_TEXTRENDERMODE_FILL_STROKE,
            round(nominal * abs(a * d - b * c) / across, 1) if across else 0,
            nominal * across,
            self._baseline(first),
            (math.atan2(b, a) / (math.pi / 2) - self._turns + 2) % 4 - 2,
        )

    def _characters(self, run: list[int], font: Font) -> Iterator[tuple[int, str, Box]]:
        codes, unmapped, advances, family = self._codes, self._unmapped, self._advances, font.family
        high = 0
        for index in run:
            code = codes[index]
            if code <= 0x20 and pdfium_calls.is_generated(self._page, index):
                continue
            if _FIRST_HIGH_SURROGATE <= code <= _LAST_HIGH_SURROGATE:
                high = code
                continue
            if high:
                code, high = 0x10000 + ((high & 0x3FF) << 10) + (code & 0x3FF), 0
            if text := decode(code, family, not unmapped[index]):
                yield index, text, advances[index]

    def _read_upright(self, run: list[int], style: _Style) -> None:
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

    def _read_sideways(self, run: list[int], style: _Style) -> None:
        """Adds text that is turned sideways, as in a table's head, as one narrow word in the middle of its box."""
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

    def _baseline(self, index: int) -> float:
        pdfium_calls.character_origin(self._page, index, *self._origin_pointers)
        x, y = self._doubles[0].value, self._doubles[1].value
        return turned((x, y, x, y), self._turns)[1] if self._turns else y
