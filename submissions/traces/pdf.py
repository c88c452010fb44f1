"""The traces in a PDF."""

import ctypes
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from ctypes import c_void_p
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from submissions.limits import MAX_PAGES, MAX_PICTURE_BYTES
from submissions.pdf import calls
from submissions.pdf.reader import PDFIUM_LOCK
from submissions.traces.letters import unseen_text, zero_width
from submissions.traces.model import NEARLY_WHITE, SMALLEST_LEGIBLE_POINTS, Traces, Trick, picture_digests

MOST_SUSPECTS_A_PAGE = 300
_DRAWN = (pdfium.FPDF_PAGEOBJ_IMAGE, pdfium.FPDF_PAGEOBJ_SHADING, pdfium.FPDF_PAGEOBJ_FORM)


def pdf_traces(data: bytes) -> Traces:
    pictures: set[str] = set()
    unseen, texts = defaultdict(list), []
    try:
        with PDFIUM_LOCK, closing(pypdfium2.PdfDocument(data)) as pdf:
            author = pdf.get_metadata_value("Author").strip()
            for number in range(min(len(pdf), MAX_PAGES)):
                with closing(pdf[number]) as page, closing(page.get_textpage()) as text_page:
                    texts.append(text_page.get_text_range())
                    images = calls.images_among(calls.page_objects(page.raw))
                    pictures |= picture_digests(map(_stored, images))
                    for trick, text in _unseen(page, text_page):
                        unseen[trick].append(text)
    except (pypdfium2.PdfiumError, UnicodeDecodeError):
        return Traces()
    disguises = (*unseen_text(unseen), *zero_width(" ".join(texts)))
    return Traces(frozenset(pictures), authors=frozenset(filter(None, [author])), disguises=disguises)


def _stored(item: c_void_p) -> bytes:
    """A JPEG is stored as it came, so it can match the same picture in a Word file."""
    image = ctypes.cast(item, pdfium.FPDF_PAGEOBJECT)
    size = pdfium.FPDFImageObj_GetImageDataRaw(image, None, 0)
    if size > MAX_PICTURE_BYTES:
        return b""
    buffer = ctypes.create_string_buffer(size)
    pdfium.FPDFImageObj_GetImageDataRaw(image, buffer, size)
    return buffer.raw


def _unseen(page: Any, text_page: Any) -> Iterator[tuple[Trick, str]]:
    """Text over a picture or a filled shape is left alone: it is a scan's OCR layer, or white on a colour."""
    objects = [(calls.object_kind(item), item) for item in calls.page_objects(page.raw)]
    suspects = [(trick, item) for kind, item in objects if kind == pdfium.FPDF_PAGEOBJ_TEXT and (trick := _trick(item))]
    if not suspects:
        return
    backgrounds = [box for kind, item in objects if _is_background(kind, item) and (box := calls.bounds(item))]
    for trick, item in suspects[:MOST_SUSPECTS_A_PAGE]:
        left, bottom, right, top = calls.bounds(item) or (0, 0, 0, 0)
        x, y = (left + right) / 2, (bottom + top) / 2
        if not any(box[0] <= x <= box[2] and box[1] <= y <= box[3] for box in backgrounds):
            yield trick, _text(ctypes.cast(item, pdfium.FPDF_PAGEOBJECT), text_page)


def _trick(text: c_void_p) -> Trick | None:
    mode, (size,) = calls.text_render_mode(text), calls.text_size(text) or (0,)
    a, b, c, d, _, _ = calls.object_matrix(text)
    points = abs(size) * abs(a * d - b * c) ** 0.5
    if mode == pdfium.FPDF_TEXTRENDERMODE_INVISIBLE or points <= SMALLEST_LEGIBLE_POINTS:
        return Trick.HIDDEN_TEXT
    return Trick.WHITE_TEXT if mode == pdfium.FPDF_TEXTRENDERMODE_FILL and _leaves_no_ink(text) else None


def _leaves_no_ink(item: c_void_p) -> bool:
    colour = calls.fill_colour(item)
    return colour is not None and (colour[3] == 0 or min(colour[:3]) >= NEARLY_WHITE)


def _is_background(kind: int, item: c_void_p) -> bool:
    filled, _ = calls.draw_mode(item) or (False, False)
    return kind in _DRAWN or bool(filled and not _leaves_no_ink(item))


def _text(item: Any, text_page: Any) -> str:
    size = pdfium.FPDFTextObj_GetText(item, text_page, None, 0)
    buffer = ctypes.create_string_buffer(size)
    pdfium.FPDFTextObj_GetText(item, text_page, ctypes.cast(buffer, ctypes.POINTER(pdfium.FPDF_WCHAR)), size)
    return buffer.raw.decode("utf-16-le", "replace").rstrip("\0")
