"""Takes a page's paths and images from PDFium and sorts them into rules, drawn signs, images and artwork."""

import ctypes
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import pypdfium2.raw as pdfium

from submissions.pdf.geometry import DEFAULT_SIZE, Box, Kind, Piece, Rule, area, enclosing

Point = tuple[float, float]
Matrix = tuple[float, float, float, float, float, float]

# In points.
_THICKEST_RULE = 3.2
_SHORTEST_RULE = 2.0
_STRAIGHT = 0.3
_SAME_LEVEL = 0.45
_RULE_SEAM = 0.8
_STROKE_SEAM = 1.2
_WIDEST_RADICAL_SIGN = 30.0
_TALLEST_SIGN = 150.0
_SMALLEST_SIGN = 5.0

_DEEPEST_FORM = 12
_MOST_SEGMENTS = 2000
_MOST_SLANTS = 400
"""A page with more slanted strokes than this holds a drawing; signs are not looked for among them."""
_WHITE = 250
_QUARTER_TURNS: tuple[Matrix, ...] = (
    (1, 0, 0, 1, 0, 0),
    (0, -1, 1, 0, 0, 0),
    (-1, 0, 0, -1, 0, 0),
    (0, 1, -1, 0, 0, 0),
)


@dataclass(slots=True)
class Drawing:
    horizontals: list[Rule] = field(default_factory=list)
    verticals: list[Rule] = field(default_factory=list)
    slants: list[tuple[Point, Point]] = field(default_factory=list)
    """Slanted straight strokes, each from its lower end to its upper."""
    curves: list[Box] = field(default_factory=list)
    images: list[Box] = field(default_factory=list)
    silent_glyphs: list[Box] = field(default_factory=list)
    """Text objects for which PDFium gives no character."""
    covered: float = 0.0
    """The area of the largest image that is painted after all of the text, and so hides what lies under it."""


def read_drawing(page: Any, quarter_turns: int, text_objects: Container[int]) -> Drawing:
    """`text_objects` holds the addresses of those whose characters have been read."""
    drawing = Drawing()
    objects = (pdfium.FPDFPage_GetObject(page, index) for index in range(pdfium.FPDFPage_CountObjects(page)))
    _walk(objects, _QUARTER_TURNS[quarter_turns], drawing, text_objects, depth=0)
    drawing.horizontals = joined(drawing.horizontals)
    drawing.verticals = joined(drawing.verticals)
    return drawing


def joined(rules: Iterable[Rule]) -> list[Rule]:
    """Joins rules that continue each other: table borders are drawn cell by cell."""
    levels: list[list[Rule]] = []
    for rule in sorted(rules):
        if levels and rule.level - levels[-1][0].level <= _SAME_LEVEL:
            levels[-1].append(rule)
        else:
            levels.append([rule])
    result: list[Rule] = []
    for level in levels:
        current, *others = sorted(level, key=lambda rule: rule.start)
        for rule in others:
            if rule.start <= current.end + _RULE_SEAM:
                current = Rule(current.level, current.start, max(current.end, rule.end))
            else:
                result.append(current)
                current = rule
        result.append(current)
    return [rule for rule in result if rule.length >= _SHORTEST_RULE]


def drawn_signs(drawing: Drawing) -> list[Piece]:
    """The radical signs, and slashes of skewed fractions, that equation editors draw with strokes."""
    if len(drawing.slants) > _MOST_SLANTS:
        return []
    signs: list[Piece] = []
    for (left, bottom), (right, top) in drawing.slants:
        height = top - bottom
        if not (0 < right - left < min(height, _WIDEST_RADICAL_SIGN) and _SMALLEST_SIGN < height < _TALLEST_SIGN):
            continue
        if any(abs(sign.right - right) < _STROKE_SEAM and abs(sign.top - top) < _STROKE_SEAM for sign in signs):
            continue
        hooks = [
            upper[0]
            for lower, upper in drawing.slants
            if upper[0] < lower[0]
            and upper[1] < top
            and max(abs(lower[0] - left), abs(lower[1] - bottom)) < _STROKE_SEAM
        ]
        start, text = (min(hooks) - _STROKE_SEAM, "√") if hooks else (left, "/")
        signs.append(Piece(start, bottom, right, top, bottom, DEFAULT_SIZE, text, Kind.FENCE))
    return signs


def _walk(objects: Iterator[Any], outer: Matrix, drawing: Drawing, text_objects: Container[int], depth: int) -> None:
    for item in objects:
        kind = pdfium.FPDFPageObj_GetType(item)
        if kind == pdfium.FPDF_PAGEOBJ_TEXT:
            drawing.covered = 0.0
            if ctypes.addressof(item.contents) not in text_objects:
                drawing.silent_glyphs.append(_bounds(item, outer))
        elif kind == pdfium.FPDF_PAGEOBJ_PATH:
            _add_path(item, outer, drawing)
        elif kind == pdfium.FPDF_PAGEOBJ_IMAGE:
            box = _transformed((0, 0, 1, 1), _matrix(item, outer))
            if not _add_if_thin(box, drawing):
                drawing.images.append(box)
                drawing.covered = max(drawing.covered, area(box))
        elif kind == pdfium.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
            count = pdfium.FPDFFormObj_CountObjects(item)
            children = [pdfium.FPDFFormObj_GetObject(item, index) for index in range(count)]
            _walk(iter(children), _matrix(item, outer), drawing, text_objects, depth + 1)


def _add_path(path: Any, outer: Matrix, drawing: Drawing) -> None:
    filled, stroked = ctypes.c_int(), ctypes.c_int()
    pdfium.FPDFPath_GetDrawMode(path, filled, stroked)
    outlined = bool(stroked.value) and _is_inked(path, pdfium.FPDFPageObj_GetStrokeColor)
    if not outlined and not (filled.value and _is_inked(path, pdfium.FPDFPageObj_GetFillColor)):
        return
    figures = _straight_figures(path, _matrix(path, outer))
    if figures is None:
        drawing.curves.append(_bounds(path, outer))
        return
    for points in figures:
        edges = list(pairwise(points))
        slanted = any(abs(a[0] - b[0]) > _STRAIGHT and abs(a[1] - b[1]) > _STRAIGHT for a, b in edges)
        if not slanted and _add_if_thin(enclosing(point + point for point in points), drawing):
            continue
        # A filled rectangle is the shading of a cell; a filled figure with slanted edges may be a radical sign.
        if outlined or slanted:
            for first, second in edges:
                _add_edge(first, second, drawing)


def _add_edge(first: Point, second: Point, drawing: Drawing) -> None:
    left, bottom, right, top = box = enclosing((first + first, second + second))
    if min(right - left, top - bottom) <= _STRAIGHT:
        _add_if_thin(box, drawing)
    else:
        drawing.slants.append((first, second) if first[1] < second[1] else (second, first))


def _add_if_thin(box: Box, drawing: Drawing) -> bool:
    left, bottom, right, top = box
    width, height = right - left, top - bottom
    if min(width, height) > _THICKEST_RULE:
        return False
    if width >= height:
        drawing.horizontals.append(Rule((bottom + top) / 2, left, right))
    else:
        drawing.verticals.append(Rule((left + right) / 2, bottom, top))
    return True


def _is_inked(path: Any, get_colour: Any) -> bool:
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    if not get_colour(path, red, green, blue, alpha):
        return True
    return alpha.value > 0 and min(red.value, green.value, blue.value) < _WHITE


def _straight_figures(path: Any, matrix: Matrix) -> list[list[Point]] | None:
    """The corners of each figure of a path; None where it has a curve."""
    count = pdfium.FPDFPath_CountSegments(path)
    if count > _MOST_SEGMENTS:
        return None
    a, b, c, d, e, f = matrix
    x, y = ctypes.c_float(), ctypes.c_float()
    figures: list[list[Point]] = []
    for index in range(count):
        segment = pdfium.FPDFPath_GetPathSegment(path, index)
        kind = pdfium.FPDFPathSegment_GetType(segment)
        if kind == pdfium.FPDF_SEGMENT_BEZIERTO:
            return None
        if kind == pdfium.FPDF_SEGMENT_MOVETO or not figures:
            figures.append([])
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        figures[-1].append((a * x.value + c * y.value + e, b * x.value + d * y.value + f))
    return figures


def _bounds(item: Any, outer: Matrix) -> Box:
    left, bottom, right, top = (ctypes.c_float() for _ in range(4))
    pdfium.FPDFPageObj_GetBounds(item, left, bottom, right, top)
    return _transformed((left.value, bottom.value, right.value, top.value), outer)


def _matrix(item: Any, outer: Matrix) -> Matrix:
    own = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(item, own)
    a, b, c, d, e, f = outer
    return (
        own.a * a + own.b * c,
        own.a * b + own.b * d,
        own.c * a + own.d * c,
        own.c * b + own.d * d,
        own.e * a + own.f * c + e,
        own.e * b + own.f * d + f,
    )


def _transformed(box: Box, matrix: Matrix) -> Box:
    a, b, c, d, e, f = matrix
    corners = [(a * x + c * y + e, b * x + d * y + f) for x in box[::2] for y in box[1::2]]
    return enclosing(corner + corner for corner in corners)
