"""A shaft on its supports, with its moment diagrams drawn under it to the same scale of length."""

from itertools import pairwise

from grader.outputs.solutions.canvas import THICK, THIN, Canvas
from grader.outputs.solutions.diagram_lines import (
    GAP_MM,
    MEMBER_MM,
    TALLEST_MM,
    Scale,
    dimension,
    draw_diagram,
    figure_number,
    hinge,
)
from grader.wording.course_terms import unit_suffix
from reference.model.drawings import ShaftDiagrams
from reference.words import Language

GEAR_MM = (7, 24)
DIMENSION_AT = -18
LENGTH_UNIT = "mm"


def shaft_diagrams_png(drawing: ShaftDiagrams, language: Language) -> bytes:
    stations = sorted({drawing.gear_at, *(position for _, position in drawing.supports)})
    positions = [*stations, *(position for diagram in drawing.diagrams for position, _ in diagram.points)]
    start, length = min(positions), max(positions) - min(positions) or 1

    def across(position: float) -> float:
        return (position - start) / length * MEMBER_MM

    canvas = Canvas()
    _shaft(canvas, drawing, across)
    for left, right in pairwise(stations):
        text = figure_number(right - left, language) + unit_suffix(LENGTH_UNIT, language)
        dimension(canvas, across(left), across(right), DIMENSION_AT, text)
    level: float = DIMENSION_AT
    for diagram in drawing.diagrams:
        # Diagrams in one unit share a scale.
        alike = [abs(value) for other in drawing.diagrams if other.unit == diagram.unit for _, value in other.points]
        level = draw_diagram(canvas, diagram, across, level - GAP_MM, TALLEST_MM / (max(alike) or 1), language)
    for station in stations:
        canvas.line((across(station), -GEAR_MM[1] / 2), (across(station), level), width=THIN / 2, style=":")
    return canvas.png()


def _shaft(canvas: Canvas, drawing: ShaftDiagrams, across: Scale) -> None:
    canvas.box((across(drawing.gear_at), 0), *GEAR_MM)
    canvas.line((0, 0), (MEMBER_MM, 0), width=THICK)
    for side in (-1.6, 1.6):
        canvas.line((across(drawing.gear_at) - 1.6, side), (across(drawing.gear_at) + 1.6, -side))
    for name, position in drawing.supports:
        hinge(canvas, across(position))
        canvas.text((across(position), 4.5), f"${name}$")
