"""Opens a PDF and reads it into a document, or says why it cannot be read."""

from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from threading import Lock

import pypdfium2

from submissions import limits
from submissions.document import Document, Format
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import PixelBudget, Unit
from submissions.pdf.drawing_sheets import drawing_sheet
from submissions.pdf.fonts import FontCatalogue
from submissions.pdf.geometry import POINTS_PER_MILLIMETRE, Page
from submissions.pdf.layout import blocks_of
from submissions.pdf.margins import page_bodies
from submissions.pdf.pages import read_page, with_scan_shown

_LOCKED_CODES = (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
PDFIUM_LOCK = Lock()
"""PDFium must not be entered from two threads at once, even for different files."""


def read_pdf(data: bytes) -> Document:
    """Raises `UnreadableFileError` for a file that is empty, broken, locked, scanned throughout or too long."""
    if not data:
        raise UnreadableFileError(Reason.EMPTY)
    try:
        with PDFIUM_LOCK, closing(_opened(data)) as pdf:
            pages = _read_pages(pdf)
    except pypdfium2.PdfiumError as error:
        raise UnreadableFileError(Reason.CORRUPT) from error
    bare, numbered = page_bodies(pages)
    _require_text(bare)
    sheets = tuple(filter(None, map(drawing_sheet, pages)))
    return Document(
        tuple(blocks_of(bare, {sheet.place.page for sheet in sheets})),
        Format.PDF,
        page_size=_usual_page_size(pages),
        pages_numbered=numbered,
        unseen=tuple(line for page in pages for line in page.unseen),
        artwork=tuple(figure for page in pages for figure in page.artwork),
        sheets=sheets,
    )


def _opened(data: bytes) -> pypdfium2.PdfDocument:
    # The wrapper's own loading refuses a file without pages with the error code of some earlier file.
    handle = pypdfium2.raw.FPDF_LoadMemDocument64(data, len(data), None)
    if not handle:
        locked = pypdfium2.raw.FPDF_GetLastError() in _LOCKED_CODES
        raise UnreadableFileError(Reason.ENCRYPTED if locked else Reason.CORRUPT)
    return pypdfium2.PdfDocument(handle)


def _read_pages(pdf: pypdfium2.PdfDocument) -> list[Page]:
    limits.check_count(len(pdf), limits.MAX_PAGES, Unit.PAGES)
    catalogue = FontCatalogue(pdf.get_metadata_value("Producer") + pdf.get_metadata_value("Creator"))
    pixels = PixelBudget(limits.MAX_PAGE_PIXELS)
    pages, characters = [], 0
    for index in range(len(pdf)):
        with closing(pdf[index]) as page:
            pages.append(read_page(page, index + 1, catalogue, pixels))
        characters += sum(len(piece.text) for piece in pages[-1].pieces)
        characters += sum(len(line.text) for line in pages[-1].unseen)
        limits.check_count(characters, limits.MAX_CHARACTERS, Unit.CHARACTERS)
    # Rendering is slow, so a file that is scanned throughout is refused before it.
    _require_text(pages)
    for index, scan in enumerate(pages):
        if scan.scanned:
            with closing(pdf[index]) as page:
                pages[index] = with_scan_shown(page, scan, pixels)
    return pages


def _require_text(pages: Sequence[Page]) -> None:
    if not any(page.unseen or any(piece.text for piece in page.pieces) for page in pages):
        pictured = any(page.scanned or page.pieces for page in pages)
        raise UnreadableFileError(Reason.SCANNED if pictured else Reason.EMPTY)


def _usual_page_size(pages: Sequence[Page]) -> tuple[float, float]:
    sizes = Counter(
        (round(page.width / POINTS_PER_MILLIMETRE, 1), round(page.height / POINTS_PER_MILLIMETRE, 1)) for page in pages
    )
    return sizes.most_common(1)[0][0]
