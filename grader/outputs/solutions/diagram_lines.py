"""Dimension lines, supports and hatched diagrams, drawn under a shaft, a bar or a beam."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from grader.outputs.solutions.canvas import THIN, Canvas, Point
from grader.wording.course_terms import unit_suffix
from grader.wording.messages import number_text
from grader.wording.precision import rounded
from reference.model.drawings import Diagram
from reference.words import Language

MEMBER_MM = 120
TALLEST_MM = 17
"""The height of a diagram's largest value."""
LOWEST_MM = 2
GAP_MM = 10
LETTER_MM = 2.0
NOISE = 1e-9
"""A value this share of a diagram's largest is zero."""

Scale = Callable[[float], float]


def figure_number(value: float, language: Language) -> str:
    return number_text(rounded(value), language)


def math_symbol(symbol: str) -> str:
    letter, _, subscript = symbol.partition("_")
    return f"${letter}_{{{subscript}}}$" if subscript else f"${letter}$"


def hinge(canvas: Canvas, x: float, *, rolling: bool = False) -> None:
    ground = -8 if rolling else -6
    canvas.shape([(x, 0), (x - 3, -6), (x + 3, -6)])
    canvas.line((x - 5, ground), (x + 5, ground))
    canvas.shape([(x - 5, ground), (x + 5, ground), (x + 5, ground - 2), (x - 5, ground - 2)], hatch="/////", width=0)
    canvas.dot((x, 0), 0.9, "white")
    for side in (-1.8, 1.8) if rolling else ():
        canvas.dot((x + side, -7), 0.9, "white")


def dimension(canvas: Canvas, left: float, right: float, level: float, text: str) -> None:
    canvas.line((left, level), (right, level), width=THIN)
    for tip, back in ((left, left + 2.5), (right, right - 2.5)):
        canvas.shape([(tip, level), (back, level + 0.5), (back, level - 0.5)], "black", width=THIN)
    canvas.text(((left + right) / 2, level + 2.5), text)


def draw_diagram(
    canvas: Canvas, diagram: Diagram, across: Scale, top: float, scale: float, language: Language
) -> float:
    """Draws it below `top`, and returns the level at which it ends."""
    heights = [value * scale for _, value in diagram.points]
    axis = top - max(*heights, LOWEST_MM)
    outline = [(across(position), axis + value * scale) for position, value in diagram.points]
    canvas.shape([(outline[0][0], axis), *outline, (outline[-1][0], axis)], hatch="|||")
    canvas.line((0, axis), (MEMBER_MM, axis))
    unit = unit_suffix(diagram.unit, language)
    canvas.text((-4, axis), math_symbol(diagram.symbol) + (f",{unit}" if unit else ""), "right")
    for (position, value), side in _labelled(diagram):
        text, way = figure_number(value, language), 1 if value > 0 else -1
        width = LETTER_MM * len(text)
        middle = across(position) + side * (1 + width / 2)
        clear = max(
            way * height for height in (value * scale, *_heights(outline, middle - width / 2, middle + width / 2, axis))
        )
        canvas.text((middle, axis + way * clear + (2.6 if value > 0 else -3)), text)
    return axis + min(*heights, 0) - (3 if min(heights) < 0 else 0)


def _heights(outline: Sequence[Point], left: float, right: float, axis: float) -> Iterator[float]:
    """The outline's heights above the axis between `left` and `right`, which a label must clear."""
    for (start, first), (end, last) in pairwise(outline):
        if start < end and start < right and end > left:
            yield from (
                first - axis + (last - first) * (x - start) / (end - start) for x in (max(start, left), min(end, right))
            )


def _labelled(diagram: Diagram) -> Iterator[tuple[Point, int]]:
    """The points that carry a number, each with the side that it stands on: -1 left, 0 over it, 1 right."""
    noise = NOISE * max(abs(value) for _, value in diagram.points)
    points: list[Point] = []
    for position, value in diagram.points:
        if not points or position != points[-1][0] or abs(value - points[-1][1]) > noise:
            points.append((position, value))
    stations = diagram.stations or [position for position, _ in points]
    for index, (position, value) in enumerate(points):
        before, after = points[max(index - 1, 0)], points[min(index + 1, len(points) - 1)]
        is_peak = (value - before[1]) * (value - after[1]) > 0
        if abs(value) <= noise or not (is_peak or position in stations) or (index and abs(value - before[1]) <= noise):
            continue
        if after[0] > position and abs(after[1] - value) <= noise:
            yield ((position + after[0]) / 2, value), 0
        else:
            # At a jump the value before it stands to the left, and the value after it to the right.
            yield (position, value), -1 if after[0] == position else 1 if before[0] == position else 0
