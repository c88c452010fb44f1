"""The traces in a PDF."""

import ctypes
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from submissions.limits import MAX_PICTURE_BYTES
from submissions.pdf.reader import MOST_PAGES, PDFIUM_LOCK
from submissions.traces.letters import unseen_text, zero_width
from submissions.traces.model import NEARLY_WHITE, SMALLEST_LEGIBLE_POINTS, Traces, Trick, picture_digests

MOST_SUSPECTS_A_PAGE = 300
_DRAWN = (pdfium.FPDF_PAGEOBJ_IMAGE, pdfium.FPDF_PAGEOBJ_SHADING, pdfium.FPDF_PAGEOBJ_FORM)


def pdf_traces(data: bytes) -> Traces:
    pictures: frozenset[str] = frozenset()
    unseen, texts = defaultdict(list), []
    try:
        with PDFIUM_LOCK, closing(pypdfium2.PdfDocument(data)) as pdf:
            author = pdf.get_metadata_value("Author").strip()
            for number in range(min(len(pdf), MOST_PAGES)):
                with closing(pdf[number]) as page, closing(page.get_textpage()) as text_page:
                    texts.append(text_page.get_text_range())
                    images = page.get_objects(filter=[pdfium.FPDF_PAGEOBJ_IMAGE])
                    pictures |= picture_digests([_stored(image) for image in images])
                    for trick, text in _unseen(page, text_page):
                        unseen[trick].append(text)
    except (pypdfium2.PdfiumError, UnicodeDecodeError):
        return Traces()
    disguises = (*unseen_text(unseen), *zero_width(" ".join(texts)))
    return Traces(pictures, authors=frozenset(filter(None, [author])), disguises=disguises)


def _stored(image: Any) -> bytes:
    """A JPEG is stored as it came, so it can match the same picture in a Word file."""
    is_small = pdfium.FPDFImageObj_GetImageDataRaw(image, None, 0) <= MAX_PICTURE_BYTES
    return bytes(image.get_data(decode_simple=False)) if is_small else b""


def _unseen(page: Any, text_page: Any) -> Iterator[tuple[Trick, str]]:
    """Text over a picture or a filled shape is left alone: it is a scan's OCR layer, or white on a colour."""
    objects = list(page.get_objects(max_depth=1))
    suspects = [(trick, item) for item in objects if item.type == pdfium.FPDF_PAGEOBJ_TEXT and (trick := _trick(item))]
    if not suspects:
        return
    backgrounds = [item.get_bounds() for item in objects if item.type in _DRAWN or _is_filled_shape(item)]
    for trick, item in suspects[:MOST_SUSPECTS_A_PAGE]:
        left, bottom, right, top = item.get_bounds()
        x, y = (left + right) / 2, (bottom + top) / 2
        if not any(box[0] <= x <= box[2] and box[1] <= y <= box[3] for box in backgrounds):
            yield trick, _text(item, text_page)


def _trick(text: Any) -> Trick | None:
    mode, size = pdfium.FPDFTextObj_GetTextRenderMode(text), ctypes.c_float()
    pdfium.FPDFTextObj_GetFontSize(text, size)
    a, b, c, d, _, _ = text.get_matrix().get()
    points = abs(size.value) * abs(a * d - b * c) ** 0.5
    if mode == pdfium.FPDF_TEXTRENDERMODE_INVISIBLE or points <= SMALLEST_LEGIBLE_POINTS:
        return Trick.HIDDEN_TEXT
    return Trick.WHITE_TEXT if mode == pdfium.FPDF_TEXTRENDERMODE_FILL and _leaves_no_ink(text) else None


def _leaves_no_ink(item: Any) -> bool:
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    if not pdfium.FPDFPageObj_GetFillColor(item, red, green, blue, alpha):
        return False
    return alpha.value == 0 or min(red.value, green.value, blue.value) >= NEARLY_WHITE


def _is_filled_shape(item: Any) -> bool:
    fill, stroke = ctypes.c_int(), ctypes.c_int()
    is_path = item.type == pdfium.FPDF_PAGEOBJ_PATH and pdfium.FPDFPath_GetDrawMode(item, fill, stroke)
    return bool(is_path and fill.value and not _leaves_no_ink(item))


def _text(item: Any, text_page: Any) -> str:
    size = pdfium.FPDFTextObj_GetText(item, text_page, None, 0)
    buffer = ctypes.create_string_buffer(size)
    pdfium.FPDFTextObj_GetText(item, text_page, ctypes.cast(buffer, ctypes.POINTER(pdfium.FPDF_WCHAR)), size)
    return buffer.raw.decode("utf-16-le", "replace").rstrip("\0")
