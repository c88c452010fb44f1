"""What cannot be read on a page, as opaque nodes with a small image for the reviewer."""

import io
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from submissions.document import Opaque, OpaqueKind
from submissions.limits import PixelBudget
from submissions.pdf.geometry import DEFAULT_SIZE, Box, Kind, Piece, area, clusters, is_finite, touching
from submissions.pdf.graphics import Graphics
from submissions.pdf.pdfium_calls import pixels_on

# In points.
_TILE_SEAM = 0.6
_OUTLINE_GAP = 8.0
_SMALLEST_PICTURE = 5.0
_TALLEST_FORMULA = 90.0

_FEWEST_OUTLINES = 3
_MOST_IMAGES_A_PAGE = 40
_FORMULA_PIXELS_A_POINT = 1.5
_FIGURE_WIDTH_PIXELS = 600
_LONGEST_SIDE_PIXELS = 1000
_LONGEST_PAGE_PIXELS = 1800
_JPEG_QUALITY = 55


@dataclass
class PageRenderer:
    """Renders parts of one page. Its methods return None if the page's images exceed the pixel budget."""

    page: Any
    page_box: Box
    pixels: PixelBudget

    @cached_property
    def _is_affordable(self) -> bool:
        return self.pixels.spend(pixels_on(self.page.raw))

    @cached_property
    def _whole(self) -> tuple[Any, float] | None:
        """The page in colour, and its pixels to a point."""
        if not self._is_affordable:
            return None
        scale = min(_FORMULA_PIXELS_A_POINT, _LONGEST_PAGE_PIXELS / max(*_size(self.page_box), 1))
        with closing(self.page.render(scale=scale)) as bitmap:
            return bitmap.to_pil().convert("RGB"), scale

    def view(self, box: Box) -> Any | None:
        """An RGB image of the part of the box that lies on the page, cut from one drawing of the whole."""
        if self._whole is None:
            return None
        (image, scale), (left, _, _, top) = self._whole, self.page_box
        x0, x1 = (min(max(round((x - left) * scale), 0), image.width - 1) for x in box[::2])
        y1, y0 = (min(max(round((top - y) * scale), 0), image.height - 1) for y in box[1::2])
        return image.crop((x0, y0, max(x0, x1) + 1, max(y0, y1) + 1))

    def encoded(self, box: Box, image_format: str, scale: float = _FORMULA_PIXELS_A_POINT) -> bytes | None:
        if not self._is_affordable:
            return None
        left, bottom, right, top = self.page_box
        crop = [max(margin, 0) for margin in (box[0] - left, box[1] - bottom, right - box[2], top - box[3])]
        scale = min(scale, _LONGEST_SIDE_PIXELS / max(*_size(box), 1))
        try:
            bitmap = self.page.render(scale=scale, crop=crop, grayscale=True)
        except ValueError:  # Less than a pixel of it lies on the page.
            return None
        with closing(bitmap):
            output = io.BytesIO()
            bitmap.to_pil().save(output, image_format, quality=_JPEG_QUALITY)
            return output.getvalue()


def picture_pieces(renderer: PageRenderer, graphics: Graphics, text: Sequence[Piece]) -> list[Piece]:
    """Images, and letters or drawings made of curves, except those that are only a background to text."""
    page_box = renderer.page_box
    boxes = [box for box, _ in clusters(graphics.images, _TILE_SEAM, _TILE_SEAM) if area(box) < 0.8 * area(page_box)]
    for box, count in clusters(graphics.curves, _OUTLINE_GAP, _OUTLINE_GAP / 2):
        if count >= _FEWEST_OUTLINES and not any(touching(box, piece.box, -1, -1) for piece in text):
            boxes.append(box)
    pieces: list[Piece] = []
    for box in filter(is_finite, boxes):
        left, bottom, right, top = box
        if min(right - left, top - bottom) < _SMALLEST_PICTURE or not touching(box, page_box, -1, -1):
            continue
        node = (
            picture_of(renderer, box) if len(pieces) < _MOST_IMAGES_A_PAGE else Opaque(OpaqueKind.PICTURE, _size(box))
        )
        pieces.append(Piece(*box, baseline=bottom, size=DEFAULT_SIZE, kind=Kind.PICTURE, nodes=(node,)))
    return pieces


def picture_of(renderer: PageRenderer, box: Box) -> Opaque:
    width, height = _size(box)
    if height <= _TALLEST_FORMULA:
        return Opaque(OpaqueKind.PICTURE, (width, height), renderer.encoded(box, "PNG"))
    scale = max(_FORMULA_PIXELS_A_POINT, _FIGURE_WIDTH_PIXELS / max(width, 1))
    return Opaque(OpaqueKind.PICTURE, (width, height), renderer.encoded(box, "JPEG", scale))


def scanned_piece(renderer: PageRenderer) -> Piece:
    page_box = renderer.page_box
    image = renderer.encoded(page_box, "JPEG")
    node = Opaque(OpaqueKind.SCANNED_PAGE, _size(page_box), image)
    return Piece(*page_box, baseline=page_box[1], size=DEFAULT_SIZE, kind=Kind.PICTURE, nodes=(node,))


def _size(box: Box) -> tuple[float, float]:
    return round(box[2] - box[0], 1), round(box[3] - box[1], 1)
