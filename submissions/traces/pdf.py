"""The traces in a PDF."""

import ctypes
from contextlib import closing
from ctypes import c_void_p

import pypdfium2
import pypdfium2.raw as pdfium

from submissions.limits import MAX_PAGES, MAX_PICTURE_BYTES
from submissions.pdf import pdfium_calls
from submissions.pdf.reader import PDFIUM_LOCK
from submissions.traces.letters import zero_width
from submissions.traces.model import Traces, picture_digests


def pdf_traces(data: bytes) -> Traces:
    pictures: set[str] = set()
    texts = []
    try:
        with PDFIUM_LOCK, closing(pypdfium2.PdfDocument(data)) as pdf:
            author = pdf.get_metadata_value("Author").strip()
            for number in range(min(len(pdf), MAX_PAGES)):
                with closing(pdf[number]) as page, closing(page.get_textpage()) as text_page:
                    texts.append(text_page.get_text_range())
                    images = pdfium_calls.images_among(pdfium_calls.page_objects(page.raw))
                    pictures |= picture_digests(map(_stored, images))
    except (pypdfium2.PdfiumError, UnicodeDecodeError):
        return Traces()
    disguises = tuple(zero_width(" ".join(texts)))
    return Traces(frozenset(pictures), authors=frozenset(filter(None, [author])), disguises=disguises)


def _stored(item: c_void_p) -> bytes:
    """The image's raw bytes, which for a JPEG match the same picture in a Word file; empty if it is too large."""
    image = ctypes.cast(item, pdfium.FPDF_PAGEOBJECT)
    size = pdfium.FPDFImageObj_GetImageDataRaw(image, None, 0)
    if size > MAX_PICTURE_BYTES:
        return b""
    buffer = ctypes.create_string_buffer(size)
    pdfium.FPDFImageObj_GetImageDataRaw(image, buffer, size)
    return buffer.raw
