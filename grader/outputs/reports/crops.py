"""Pictures of single lines, cut from the pages of a student's PDF."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import closing, suppress
from io import BytesIO
from typing import Any

from grader.results import Line
from submissions.document import Opaque, OpaqueKind, Place
from submissions.limits import MAX_PAGE_PIXELS, PixelBudget

_MARGIN_POINTS = 3.0
_PIXELS_A_POINT = 2.2
_LONGEST_SIDE_PIXELS = 1400
_MOST_LINES = 80
_MOST_PAGES_A_LINE = 2

Box = tuple[float, float, float, float]
Crops = dict[tuple[Place, ...], list[Opaque]]


def crops_of(lines: Iterable[Line], originals: Mapping[str, bytes]) -> Crops:
    """By a line's places, one picture for each page that it stands on. A line that cannot be drawn has none."""
    wanted: dict[str, list[tuple[Place, ...]]] = defaultdict(list)
    on_pages = dict.fromkeys(line.places for line in lines if any(place.box for place in line.places))
    for places in list(on_pages)[:_MOST_LINES]:
        if places[0].part in originals:
            wanted[places[0].part].append(places)
    return {key: crop for part, keys in wanted.items() for key, crop in _cut_from(originals[part], keys).items()}


def _cut_from(data: bytes, lines: list[tuple[Place, ...]]) -> Crops:
    import pypdfium2

    from submissions.pdf.reader import PDFIUM_LOCK

    crops: Crops = {}
    pixels = PixelBudget(MAX_PAGE_PIXELS)
    with PDFIUM_LOCK, suppress(pypdfium2.PdfiumError), closing(pypdfium2.PdfDocument(data)) as pdf:
        for places in lines:
            # ValueError: less than a pixel of the box lies on the page.
            with suppress(pypdfium2.PdfiumError, ValueError):
                pictures = [_picture(pdf, page, box, pixels) for page, box in _boxes(places)[:_MOST_PAGES_A_LINE]]
                if None not in pictures:
                    crops[places] = list(filter(None, pictures))
    return crops


def _boxes(places: tuple[Place, ...]) -> list[tuple[int, Box]]:
    boxes: dict[int, Box] = {}
    for place in places:
        if place.page and place.box:
            lefts, bottoms, rights, tops = zip(place.box, boxes.get(place.page, place.box), strict=True)
            boxes[place.page] = min(lefts), min(bottoms), max(rights), max(tops)
    return list(boxes.items())


def _picture(pdf: Any, number: int, box: Box, pixels: PixelBudget) -> Opaque | None:
    from submissions.pdf.pdfium_calls import pixels_on

    with closing(pdf[number - 1]) as page:
        if not pixels.spend(pixels_on(page.raw)):
            return None
        left, bottom, right, top = page.get_bbox()
        margins = (box[0] - left, box[1] - bottom, right - box[2], top - box[3])
        scale = min(_PIXELS_A_POINT, _LONGEST_SIDE_PIXELS / max(box[2] - box[0], box[3] - box[1], 1))
        # Boxes are in the coordinates of the unturned page.
        rotation = page.get_rotation()
        page.set_rotation(0)
        try:
            crop = [max(margin - _MARGIN_POINTS, 0) for margin in margins]
            with closing(page.render(scale=scale, crop=crop, grayscale=True, draw_annots=False)) as bitmap:
                image = bitmap.to_pil().copy().rotate(-rotation, expand=True)
        finally:
            page.set_rotation(rotation)
    output = BytesIO()
    image.save(output, "PNG")
    return Opaque(OpaqueKind.PICTURE, (image.width / scale, image.height / scale), output.getvalue())
