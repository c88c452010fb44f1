"""Takes a page's paths and images from PDFium and sorts them into rules, slants, curves, images and drawn signs."""

import ctypes
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import pypdfium2.raw as pdfium

from submissions.pdf import pdfium_calls
from submissions.pdf.geometry import DEFAULT_SIZE, Box, Kind, Piece, Rule, area, enclosing, is_finite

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
class Graphics:
    horizontals: list[Rule] = field(default_factory=list)
    verticals: list[Rule] = field(default_factory=list)
    slants: list[tuple[Point, Point]] = field(default_factory=list)
    """Slanted straight strokes, each from its lower end to its upper."""
    curves: list[Box] = field(default_factory=list)
    images: list[Box] = field(default_factory=list)
    unnamed_glyphs: list[Box] = field(default_factory=list)
    """Text objects for which PDFium gives no character."""
    covered: float = 0.0
    """The area of the largest image that is painted after all of the text, and so hides what lies under it."""


def read_graphics(page: Any, quarter_turns: int, text_objects: Container[int]) -> Graphics:
    """The page's graphics, turned upright. `text_objects` are the addresses of those whose characters were read."""
    graphics = Graphics()
    _walk(pdfium_calls.page_objects(page), _QUARTER_TURNS[quarter_turns], graphics, text_objects, depth=0)
    graphics.horizontals = joined(graphics.horizontals)
    graphics.verticals = joined(graphics.verticals)
    return graphics


def joined(rules: Iterable[Rule]) -> list[Rule]:
    """Joins rules that continue each other: table borders are drawn cell by cell."""
    levels: list[list[Rule]] = []
    for rule in sorted(filter(is_finite, rules)):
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


def drawn_signs(graphics: Graphics) -> list[Piece]:
    """The radical signs, and slashes of skewed fractions, that equation editors draw with strokes."""
    if len(graphics.slants) > _MOST_SLANTS:
        return []
    signs: list[Piece] = []
    for (left, bottom), (right, top) in graphics.slants:
        height = top - bottom
        if not (0 < right - left < min(height, _WIDEST_RADICAL_SIGN) and _SMALLEST_SIGN < height < _TALLEST_SIGN):
            continue
        if any(abs(sign.right - right) < _STROKE_SEAM and abs(sign.top - top) < _STROKE_SEAM for sign in signs):
            continue
        hooks = [
            upper[0]
            for lower, upper in graphics.slants
            if upper[0] < lower[0]
            and upper[1] < top
            and max(abs(lower[0] - left), abs(lower[1] - bottom)) < _STROKE_SEAM
        ]
        start, text = (min(hooks) - _STROKE_SEAM, "√") if hooks else (left, "/")
        signs.append(Piece(start, bottom, right, top, bottom, DEFAULT_SIZE, text, Kind.FENCE))
    return signs


def _walk(objects: Iterator[Any], outer: Matrix, graphics: Graphics, text_objects: Container[int], depth: int) -> None:
    for item in objects:
        kind = pdfium_calls.object_kind(item)
        if kind == pdfium.FPDF_PAGEOBJ_TEXT:
            graphics.covered = 0.0
            if item.value not in text_objects:
                graphics.unnamed_glyphs.append(_bounds(item, outer))
        elif kind == pdfium.FPDF_PAGEOBJ_PATH:
            _add_path(item, outer, graphics)
        elif kind == pdfium.FPDF_PAGEOBJ_IMAGE:
            box = _transformed((0, 0, 1, 1), _matrix(item, outer))
            if not _add_if_thin(box, graphics):
                graphics.images.append(box)
                graphics.covered = max(graphics.covered, area(box))
        elif kind == pdfium.FPDF_PAGEOBJ_FORM:
            _walk(pdfium_calls.form_objects(item, depth), _matrix(item, outer), graphics, text_objects, depth + 1)


def _add_path(path: Any, outer: Matrix, graphics: Graphics) -> None:
    filled, stroked = pdfium_calls.draw_mode(path) or (False, False)
    outlined = bool(stroked) and _is_inked(pdfium_calls.stroke_colour(path))
    if not outlined and not (filled and _is_inked(pdfium_calls.fill_colour(path))):
        return
    figures = _straight_figures(path, _matrix(path, outer))
    if figures is None:
        graphics.curves.append(_bounds(path, outer))
        return
    for points in figures:
        edges = list(pairwise(points))
        slanted = any(abs(a[0] - b[0]) > _STRAIGHT and abs(a[1] - b[1]) > _STRAIGHT for a, b in edges)
        if not slanted and _add_if_thin(enclosing(point + point for point in points), graphics):
            continue
        # A filled rectangle is the shading of a cell; a filled figure with slanted edges may be a radical sign.
        if outlined or slanted:
            for first, second in edges:
                _add_edge(first, second, graphics)


def _add_edge(first: Point, second: Point, graphics: Graphics) -> None:
    left, bottom, right, top = box = enclosing((first + first, second + second))
    if min(right - left, top - bottom) <= _STRAIGHT:
        _add_if_thin(box, graphics)
    else:
        graphics.slants.append((first, second) if first[1] < second[1] else (second, first))


def _add_if_thin(box: Box, graphics: Graphics) -> bool:
    left, bottom, right, top = box
    width, height = right - left, top - bottom
    if min(width, height) > _THICKEST_RULE:
        return False
    if width >= height:
        graphics.horizontals.append(Rule((bottom + top) / 2, left, right))
    else:
        graphics.verticals.append(Rule((left + right) / 2, bottom, top))
    return True


def _is_inked(colour: list[int] | None) -> bool:
    """False for a white or transparent colour, given as red, green, blue and opacity."""
    return colour is None or (colour[3] > 0 and min(colour[:3]) < _WHITE)


def _straight_figures(path: Any, matrix: Matrix) -> list[list[Point]] | None:
    """The corners of each figure of a path; None where it has a curve."""
    count = pdfium_calls.segment_count(path)
    if count > _MOST_SEGMENTS:
        return None
    a, b, c, d, e, f = matrix
    x, y = ctypes.c_float(), ctypes.c_float()
    pointers = ctypes.byref(x), ctypes.byref(y)
    figures: list[list[Point]] = []
    for index in range(count):
        segment = ctypes.c_void_p(pdfium_calls.segment(path, index))
        kind = pdfium_calls.segment_kind(segment)
        if kind == pdfium.FPDF_SEGMENT_BEZIERTO:
            return None
        if kind == pdfium.FPDF_SEGMENT_MOVETO or not figures:
            figures.append([])
        pdfium_calls.segment_point(segment, *pointers)
        figures[-1].append((a * x.value + c * y.value + e, b * x.value + d * y.value + f))
    return figures


def _bounds(item: Any, outer: Matrix) -> Box:
    return _transformed(pdfium_calls.bounds(item) or (0, 0, 0, 0), outer)


def _matrix(item: Any, outer: Matrix) -> Matrix:
    a, b, c, d, e, f = outer
    own = pdfium_calls.object_matrix(item)
    return (
        own[0] * a + own[1] * c,
        own[0] * b + own[1] * d,
        own[2] * a + own[3] * c,
        own[2] * b + own[3] * d,
        own[4] * a + own[5] * c + e,
        own[4] * b + own[5] * d + f,
    )


def _transformed(box: Sequence[float], matrix: Matrix) -> Box:
    a, b, c, d, e, f = matrix
    corners = [(a * x + c * y + e, b * x + d * y + f) for x in box[::2] for y in box[1::2]]
    return enclosing(corner + corner for corner in corners)
