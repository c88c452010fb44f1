"""A sheet measured in millimetres, on which the figures of a worked solution are drawn in black and white."""

from collections.abc import Sequence
from io import BytesIO
from typing import Literal

from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

MM_PER_INCH = 25.4
DOTS_PER_INCH = 200
MARGIN_MM = 3
WIDEST_MM = 165
THIN, OUTLINE, THICK = 0.6, 1.1, 2.0
FONT = "STIXGeneral"
"""It comes with Matplotlib, looks like Times and has Cyrillic."""
FONT_POINTS = 12

Point = tuple[float, float]


def _point(number: complex) -> Point:
    return number.real, number.imag


class Canvas:
    def __init__(self) -> None:
        self._figure = Figure()
        self._axes = self._figure.add_axes((0, 0, 1, 1))
        self._axes.set_axis_off()
        self._points: list[Point] = []

    def line(self, *points: Point, width: float = OUTLINE, style: str = "-") -> None:
        self._points += points
        across, up = zip(*points, strict=True)
        self._axes.plot(across, up, color="black", linewidth=width, linestyle=style, solid_capstyle="butt", zorder=2)

    def shape(self, points: Sequence[Point], fill: str = "none", hatch: str = "", width: float = OUTLINE) -> None:
        self._points += points
        self._axes.add_patch(Polygon(points, facecolor=fill, edgecolor="black", linewidth=width, hatch=hatch, zorder=2))

    def box(self, centre: Point, length: float, height: float, fill: str = "none", width: float = OUTLINE) -> None:
        x, y = centre
        corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
        self.shape([(x + i * length / 2, y + j * height / 2) for i, j in corners], fill, width=width)

    def dot(self, centre: Point, radius: float, fill: str = "black") -> None:
        self._axes.add_patch(Circle(centre, radius, facecolor=fill, edgecolor="black", linewidth=OUTLINE, zorder=3))

    def arrow(self, *points: Point, width: float = OUTLINE, head: float = 3) -> None:
        """Draws an arrow along the points, with its head at the last."""
        tip = complex(*points[-1])
        behind = next((complex(*p) for p in reversed(points) if abs(complex(*p) - tip) >= head), complex(*points[0]))
        back = (behind - tip) / abs(behind - tip) * head
        self.line(*(p for p in points if abs(complex(*p) - tip) >= head), _point(tip + back), width=width)
        self.shape([_point(tip + back * turn) for turn in (0, 1 + 0.25j, 1 - 0.25j)], "black", width=THIN)

    def text(self, at: Point, text: str, align: Literal["left", "center", "right"] = "center") -> None:
        """Draws the text with its middle line at `at`."""
        self._points += [(at[0], at[1] - 2), (at[0], at[1] + 2)]
        self._axes.text(
            *at, text, ha=align, va="center", family=FONT, math_fontfamily="stix", size=FONT_POINTS, zorder=4
        )

    def png(self) -> bytes:
        """The picture at full size, or reduced to fit the page's width."""
        across, up = zip(*self._points, strict=True)
        left, right = min(across) - MARGIN_MM, max(across) + MARGIN_MM
        bottom, top = min(up) - MARGIN_MM, max(up) + MARGIN_MM
        inches_per_mm = min(1, WIDEST_MM / (right - left)) / MM_PER_INCH
        self._axes.set(xlim=(left, right), ylim=(bottom, top))
        self._figure.set_size_inches((right - left) * inches_per_mm, (top - bottom) * inches_per_mm)
        saved = BytesIO()
        self._figure.savefig(saved, format="png", dpi=DOTS_PER_INCH, bbox_inches="tight", pad_inches=0.02)
        return saved.getvalue()
