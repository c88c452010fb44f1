"""A shaft on its supports, with its moment diagrams drawn under it to the same scale of length."""

from collections.abc import Callable
from itertools import pairwise

from grader.messages import number_text
from grader.worked.canvas import THICK, THIN, Canvas
from grader.worked.naming import unit_suffix
from grader.worked.precision import rounded
from reference.drawings import Diagram, ShaftDiagrams
from reference.words import Language

SHAFT_MM = 120
TALLEST_MM = 17
"""The height of a diagram's largest value. Diagrams in one unit share a scale."""
LOWEST_MM = 2
GAP_MM = 10
GEAR_MM = (7, 24)
DIMENSION_AT = -18
LENGTH_UNIT = "mm"


def shaft_diagrams_png(drawing: ShaftDiagrams, language: Language) -> bytes:
    stations = sorted({drawing.gear_at, *(position for _, position in drawing.supports)})
    positions = [*stations, *(position for diagram in drawing.diagrams for position, _ in diagram.points)]
    start, length = min(positions), max(positions) - min(positions) or 1

    def across(position: float) -> float:
        return (position - start) / length * SHAFT_MM

    canvas = Canvas()
    _shaft(canvas, drawing, across)
    for left, right in pairwise(stations):
        _dimension(
            canvas, across(left), across(right), _number(right - left, language) + unit_suffix(LENGTH_UNIT, language)
        )
    level: float = DIMENSION_AT
    for diagram in drawing.diagrams:
        alike = [abs(value) for other in drawing.diagrams if other.unit == diagram.unit for _, value in other.points]
        level = _diagram(canvas, diagram, across, level - GAP_MM, TALLEST_MM / (max(alike) or 1), language)
    for station in stations:
        canvas.line((across(station), -GEAR_MM[1] / 2), (across(station), level), width=THIN / 2, style=":")
    return canvas.png()


def _number(value: float, language: Language) -> str:
    return number_text(rounded(value), language)


def _shaft(canvas: Canvas, drawing: ShaftDiagrams, across: Callable[[float], float]) -> None:
    canvas.box((across(drawing.gear_at), 0), *GEAR_MM)
    canvas.line((0, 0), (SHAFT_MM, 0), width=THICK)
    for side in (-1.6, 1.6):
        canvas.line((across(drawing.gear_at) - 1.6, side), (across(drawing.gear_at) + 1.6, -side))
    for name, position in drawing.supports:
        x = across(position)
        canvas.shape([(x, 0), (x - 3, -6), (x + 3, -6)])
        canvas.line((x - 5, -6), (x + 5, -6))
        canvas.shape([(x - 5, -6), (x + 5, -6), (x + 5, -8), (x - 5, -8)], hatch="/////", width=0)
        canvas.dot((x, 0), 0.9, "white")
        canvas.text((x, 4.5), f"${name}$")


def _dimension(canvas: Canvas, left: float, right: float, text: str) -> None:
    canvas.line((left, DIMENSION_AT), (right, DIMENSION_AT), width=THIN)
    for tip, back in ((left, left + 2.5), (right, right - 2.5)):
        canvas.shape([(tip, DIMENSION_AT), (back, DIMENSION_AT + 0.5), (back, DIMENSION_AT - 0.5)], "black", width=THIN)
    canvas.text(((left + right) / 2, DIMENSION_AT + 2.5), text)


def _diagram(
    canvas: Canvas, diagram: Diagram, across: Callable[[float], float], top: float, scale: float, language: Language
) -> float:
    """Draws it below `top`, and returns the level at which it ends."""
    heights = [value * scale for _, value in diagram.points]
    axis = top - max(*heights, LOWEST_MM)
    canvas.shape([(across(position), axis + value * scale) for position, value in diagram.points], hatch="|||")
    canvas.line((0, axis), (SHAFT_MM, axis))
    letter, _, subscript = diagram.symbol.partition("_")
    symbol = f"${letter}_{{{subscript}}}$" if subscript else f"${letter}$"
    unit = unit_suffix(diagram.unit, language)
    canvas.text((-4, axis), f"{symbol},{unit}" if unit else symbol, "right")
    peaks = {_number(value, language): (position, value) for position, value in reversed(diagram.points) if value}
    for label, (position, value) in peaks.items():
        # At a jump the value before it stands to the left, and the value after it to the right.
        at_jump = sum(other == position for other, _ in peaks.values()) > 1
        before = at_jump and diagram.points.index((position, value)) < max(
            i for i, point in enumerate(diagram.points) if point[0] == position
        )
        at = (across(position) + (-1 if before else 1), axis + value * scale + (2.6 if value > 0 else -3))
        canvas.text(at, label, "right" if before else "left")
    return axis + min(*heights, 0) - (3 if min(heights) < 0 else 0)
