"""Diagrams laid out for the report's SVG, which needs no plotting library."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.wording.messages import Amount, number_text, say
from reference.model.drawings import Diagram
from reference.words import Language

WIDTH, MARGIN = 380, 30
TALLEST = 56
CAPTION_ROOM, LABEL_ROOM = 20, 18
NOISE = 1e-6


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    text: str
    anchor: str


@dataclass(frozen=True)
class Plot:
    symbol: str
    unit: str
    height: float
    axis: float
    outline: str
    """The points of an SVG polygon."""
    labels: tuple[Label, ...]


def plots_of(diagrams: Sequence[Diagram], language: Language) -> Iterator[Plot]:
    """A plot for each diagram with points. All share the scale of length, and those in one unit that of height."""
    positions = [position for diagram in diagrams for position, _ in diagram.points]
    start, length = min(positions, default=0), (max(positions, default=0) - min(positions, default=0)) or 1
    for diagram in (diagram for diagram in diagrams if diagram.points):
        largest = max(abs(value) for other in diagrams if other.unit == diagram.unit for _, value in other.points)
        scale, values = TALLEST / (largest or 1), [value for _, value in diagram.points]
        axis = CAPTION_ROOM + max(*values, 0) * scale
        drawn = [(MARGIN + (x - start) / length * (WIDTH - 2 * MARGIN), axis - y * scale) for x, y in diagram.points]
        outline = [(drawn[0][0], axis), *drawn, (drawn[-1][0], axis)]
        yield Plot(
            diagram.symbol,
            say(Amount(1, diagram.unit), language).removeprefix("1").strip(),
            round(axis - min(*values, 0) * scale + LABEL_ROOM, 1),
            round(axis, 1),
            " ".join(f"{x:.1f},{y:.1f}" for x, y in outline),
            tuple(_labels(diagram, drawn, NOISE * largest, language)),
        )


def _labels(diagram: Diagram, drawn: Sequence[tuple[float, float]], noise: float, language: Language) -> list[Label]:
    """Labels at the stations and peaks. At a jump, the value before it stands to the left and the next to the right."""
    points, labels = diagram.points, list[Label]()
    for index, ((position, value), (x, y)) in enumerate(zip(points, drawn, strict=True)):
        before, after = points[max(index - 1, 0)], points[min(index + 1, len(points) - 1)]
        is_peak = (value - before[1]) * (value - after[1]) > 0
        is_repeat = bool(index) and abs(value - before[1]) <= noise
        if abs(value) > noise and not is_repeat and (is_peak or not diagram.stations or position in diagram.stations):
            is_jump = [other[0] == position and abs(other[1] - value) > noise for other in (after, before)]
            anchor = "end" if is_jump[0] else "start" if is_jump[1] else "middle"
            shift = {"end": -3, "start": 3, "middle": 0}[anchor]
            text = number_text(float(f"{value:.3g}"), language)
            labels.append(Label(round(x + shift, 1), round(y + (-4 if value > 0 else 13), 1), text, anchor))
    return labels
