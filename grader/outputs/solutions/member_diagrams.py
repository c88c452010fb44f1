"""A bar, a shaft or a beam with its supports and loads, and its diagrams under it."""

import math
from itertools import pairwise

from grader.outputs.solutions.canvas import THICK, THIN, Canvas
from grader.outputs.solutions.diagram_lines import (
    GAP_MM,
    LETTER_MM,
    MEMBER_MM,
    TALLEST_MM,
    dimension,
    draw_diagram,
    figure_number,
    hinge,
    math_symbol,
)
from grader.wording.course_terms import unit_suffix
from reference.model.drawings import Action, Applied, MemberDiagrams
from reference.words import Language

DIMENSION_AT = -19
ROD_MM = 7
ARROW_MM = 14
LABEL_AT, LABEL_STEP = 18, 5.5
SUPPORTS = (Action.PIN, Action.ROLLER)


def member_diagrams_png(drawing: MemberDiagrams, language: Language) -> bytes:
    def across(position: float) -> float:
        return position / drawing.stations[-1] * MEMBER_MM

    canvas, stations = Canvas(), [across(station) for station in drawing.stations]
    is_beam = any(applied.action in SUPPORTS for applied in drawing.applied)
    if is_beam:
        canvas.line((0, 0), (MEMBER_MM, 0), width=1.5 * THICK)
    else:
        canvas.box((MEMBER_MM / 2, 0), MEMBER_MM, ROD_MM)
    labels = []
    for applied in drawing.applied:
        x = across(applied.at)
        middle = _draw(canvas, applied, x, next((station for station in stations if station > x), x))
        if applied.value is not None:
            labels.append((middle, applied))
    _label(canvas, labels, LABEL_AT if is_beam else LABEL_AT - 5, language)
    level: float = DIMENSION_AT if is_beam else DIMENSION_AT + 4
    for left, right in pairwise(drawing.stations) if drawing.length_unit else ():
        text = figure_number(right - left, language) + unit_suffix(drawing.length_unit, language)
        dimension(canvas, across(left), across(right), level, text)
    for diagram in drawing.diagrams:
        scale = TALLEST_MM / (max(abs(value) for _, value in diagram.points) or 1)
        level = draw_diagram(canvas, diagram, across, level - GAP_MM, scale, language)
    for station in stations:
        canvas.line((station, -ROD_MM / 2), (station, level), width=THIN / 2, style=":")
    return canvas.png()


def _draw(canvas: Canvas, applied: Applied, x: float, following: float) -> float:
    """Draws a support or a load, and returns where along the member its label belongs."""
    way = -1 if applied.value is not None and applied.value < 0 else 1
    match applied.action:
        case Action.WALL:
            _wall(canvas, x)
        case Action.PIN | Action.ROLLER:
            hinge(canvas, x, rolling=applied.action is Action.ROLLER)
            canvas.arrow(*[(x, 1), (x, ARROW_MM)][::way], width=THIN)
        case Action.FORCE:
            canvas.arrow(*[(x, 0.5), (x, ARROW_MM)][::way], width=THICK)
        case Action.AXIAL_FORCE:
            canvas.line((x, -ROD_MM / 2), (x, ROD_MM / 2))
            canvas.dot((x, 0), 0.7)
            canvas.arrow((x, 0), (x + way * 0.8 * ARROW_MM, 0), width=THICK)
            return x + way * 0.4 * ARROW_MM
        case Action.COUPLE:
            canvas.dot((x, 0), 0.9)
            canvas.arrow(*_arc(x, 6, 6, 200, -20)[::way])
        case Action.TORQUE:
            # The nearer half of the ring that it turns along: anticlockwise from the right, it runs downwards.
            canvas.line((x, -ROD_MM / 2), (x, ROD_MM / 2), width=THIN)
            canvas.arrow(*_arc(x, -3, 9, 120, -120)[::way])
        case Action.SPREAD:
            count = max(round((following - x) / 5), 2)
            canvas.line((x, 7), (following, 7), width=THIN)
            for at in (x + (following - x) * index / count for index in range(count + 1)):
                canvas.arrow(*[(at, 0.5), (at, 7)][::way], width=THIN, head=2)
            return (x + following) / 2
    return x


def _wall(canvas: Canvas, x: float) -> None:
    if 0 < x < MEMBER_MM:
        for side in (-1, 1):
            corners = ((-2, ROD_MM / 2), (2, ROD_MM / 2), (2, 9), (-2, 9))
            canvas.shape([(x + along, side * up) for along, up in corners], hatch="/////")
        return
    outside = x + (3 if x else -3)
    canvas.line((x, -9), (x, 9), width=THICK)
    canvas.shape([(x, -9), (outside, -9), (outside, 9), (x, 9)], hatch="/////", width=0)


def _arc(x: float, half_width: float, half_height: float, start: int, end: int) -> list[tuple[float, float]]:
    angles = map(math.radians, range(start, end - 1, -5))
    return [(x + half_width * math.cos(angle), half_height * math.sin(angle)) for angle in angles]


def _label(canvas: Canvas, labels: list[tuple[float, Applied]], lowest: float, language: Language) -> None:
    """Draws each label on the lowest line where it has room, unsigned, since its arrow shows the direction."""
    taken_to: list[float] = []
    for x, applied in sorted(labels, key=lambda label: label[0]):
        amount = figure_number(abs(applied.value or 0), language) + unit_suffix(applied.unit, language)
        half = LETTER_MM * (len(amount) + (5 if applied.symbol else 0)) / 2
        row = next((row for row, end in enumerate(taken_to) if end < x - half), len(taken_to))
        taken_to[row : row + 1] = [x + half]
        canvas.text(
            (x, lowest + row * LABEL_STEP), f"{math_symbol(applied.symbol)} = {amount}" if applied.symbol else amount
        )
