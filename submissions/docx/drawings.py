"""Reads what a drawing or embedded object holds: a picture, an equation or text boxes."""

import re
import warnings
from dataclasses import dataclass
from io import BytesIO

from submissions import limits
from submissions.document import Nodes, Opaque, OpaqueKind
from submissions.docx.ooxml import OFFICE, VML, W14, WP, A, Element, R, W, accepted, points
from submissions.docx.package import Package
from submissions.docx.shape_figures import ShapeGroup
from submissions.mtef import decode_metafile, decode_object

Size = tuple[float, float]

_POINTS_PER_EMU = 1 / 12_700
_POINTS_PER_PIXEL = 0.75
_MAX_FORMULA_HEIGHT = 150.0
"""In points: a few lines of stacked fractions. Anything taller is a figure."""
_FORMULA_PIXELS = (900, 300)
_FIGURE_PIXELS = (800, 1000)
_JPEG_QUALITY = 75
_RASTER_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")

_METAFILES = (".wmf", ".emf")
_EQUATION_PROGRAM = re.compile("Equation|MathType|$")

_TEXT_BOX = W + "txbxContent"
_OBJECTS = frozenset({OFFICE + "OLEObject", W + "objectEmbed"})
_PICTURES = frozenset({A + "blip", VML + "imagedata"})
_CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}chart"
_INK = W14 + "contentPart"
_PARTS = _OBJECTS | _PICTURES | {_TEXT_BOX, _CHART, _INK}
_SHAPES = frozenset({WP + "inline", WP + "anchor", VML + "shape", VML + "rect", VML + "group", VML + "image"})
_STROKES = frozenset(
    {"{http://schemas.microsoft.com/office/word/2010/wordprocessingShape}wsp"}
    | {VML + name for name in ("shape", "line", "rect", "roundrect", "oval", "polyline", "arc", "curve")}
)
_STYLE_PROPERTY = re.compile(r"(?:^|;)\s*(width|height|position)\s*:\s*([^;]*)")


@dataclass(frozen=True, slots=True)
class Drawing:
    nodes: Nodes
    is_equation: bool
    floating: bool
    text_boxes: tuple[Element, ...]
    shape_group: ShapeGroup | None = None


def read_drawing(drawing: Element, package: Package) -> Drawing:
    """Reads a `w:drawing`, `w:pict` or `w:object`. Bare lines and shapes give a `ShapeGroup` and no nodes."""
    parts = list(accepted(drawing, _PARTS))
    size, floating = _placement(drawing)
    boxes = tuple(part for part in parts if part.tag == _TEXT_BOX)
    graphics = [part for part in parts if part.tag != _TEXT_BOX and (part.tag not in _PICTURES or _link(part))]
    if not graphics:
        shapes = sum(next(accepted(shape, {_TEXT_BOX}), None) is None for shape in accepted(drawing, _STROKES))
        return Drawing((), False, floating, boxes, ShapeGroup(shapes, size) if shapes else None)
    embedded = next((part for part in graphics if part.tag in _OBJECTS), None)
    picture = next((_link(part) for part in graphics if part.tag in _PICTURES), None)
    if (equation := _equation(embedded, graphics, package)) is not None:
        return Drawing(equation, True, floating, boxes)
    is_figure = size is None or size[1] > _MAX_FORMULA_HEIGHT
    is_raster = not package.linked_part(picture).lower().endswith(_METAFILES)
    preview = package.media(picture, limits.MAX_PICTURE_BYTES, is_figure=is_figure) if is_raster else None
    image = _thumbnail(preview, package.figure_pixels if is_figure else package.pixels, is_figure) if preview else None
    kind = OpaqueKind.PICTURE if embedded is None else OpaqueKind.OBJECT
    return Drawing((Opaque(kind, size, image),), False, floating, boxes)


def _equation(embedded: Element | None, graphics: list[Element], package: Package) -> Nodes | None:
    """Reads the object itself, or failing that the copy of the equation that its picture carries."""
    data = None if embedded is None else package.media(_link(embedded), limits.MAX_OBJECT_BYTES)
    if data and (equation := decode_object(data)) is not None:
        return equation
    pictures = [_link(part) for part in graphics if part.tag in _PICTURES]
    if len(pictures) != 1 or not package.linked_part(pictures[0]).lower().endswith(_METAFILES):
        return None
    # The picture of some other program's object, such as a drawing, may have a formula pasted into it.
    if embedded is not None and not _EQUATION_PROGRAM.match(embedded.get("ProgID", "")):
        return None
    return decode_metafile(package.media(pictures[0], limits.MAX_OBJECT_BYTES) or b"")


def _link(part: Element) -> str | None:
    return part.get(R + "embed") or part.get(R + "id") or part.get(R + "link")


def _placement(drawing: Element) -> tuple[Size | None, bool]:
    """The size in points, and whether the drawing floats free of the line."""
    shape = next(accepted(drawing, _SHAPES), None)
    if shape is None:
        return None, False
    extent = shape.find(WP + "extent")
    if extent is not None:
        size = points(extent.get("cx"), _POINTS_PER_EMU), points(extent.get("cy"), _POINTS_PER_EMU)
        floating = shape.tag == WP + "anchor"
    else:
        style = dict(_STYLE_PROPERTY.findall(shape.get("style", "")))
        size = points(style.get("width"), _POINTS_PER_PIXEL), points(style.get("height"), _POINTS_PER_PIXEL)
        floating = style.get("position") == "absolute"
    return ((round(size[0], 2), round(size[1], 2)) if min(size) > 0 else None), floating


def _thumbnail(data: bytes, pixels: limits.PixelBudget, is_figure: bool) -> bytes | None:
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(BytesIO(data), formats=_RASTER_FORMATS) as image:
            if not pixels.spend(image.width * image.height):
                return None
            image.thumbnail(_FIGURE_PIXELS if is_figure else _FORMULA_PIXELS, Image.Resampling.HAMMING, 1.0)
            # Formulas are often black on a transparent ground, which a dark page would swallow.
            sheet: Image.Image = image
            if image.has_transparency_data:
                sheet = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
            output = BytesIO()
            sheet.convert("RGB").save(
                output, "JPEG" if is_figure or image.format == "JPEG" else "PNG", quality=_JPEG_QUALITY
            )
    except Exception:  # Pillow's decoders raise errors of many kinds on damaged pictures.
        return None
    return output.getvalue()
