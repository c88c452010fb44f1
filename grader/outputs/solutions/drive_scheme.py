"""The kinematic scheme of a drive, seen from above, in conventional symbols.

Each element is drawn where the shaft before it ends. Lengths are millimetres on the page.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from grader.outputs.solutions.canvas import OUTLINE, THICK, THIN, Canvas, Point
from reference.model.drawings import DriveScheme

FACE = 6
"""The width of a gear or a pulley."""
PINION, WHEEL = 12, 28
SMALL_PULLEY, LARGE_PULLEY, PULLEY_SPACING = 11, 21, 32


@dataclass(frozen=True)
class _Shaft:
    """The free end of the last shaft drawn. It points to the right until a bevel pair turns it down the page."""

    canvas: Canvas
    end: Point = (0, 0)
    turned: bool = False

    def at(self, along: float, across: float = 0) -> Point:
        x, y = self.end
        return (x + across, y - along) if self.turned else (x + along, y + across)

    def moved(self, along: float, across: float = 0) -> "_Shaft":
        return replace(self, end=self.at(along, across))

    def line(self, *points: Point, width: float = THICK, style: str = "-") -> None:
        self.canvas.line(*(self.at(*point) for point in points), width=width, style=style)

    def box(self, along: float, length: float, height: float, across: float = 0, fill: str = "none") -> None:
        self.canvas.box(self.at(along, across), *((height, length) if self.turned else (length, height)), fill)

    def extended(self, length: float) -> "_Shaft":
        self.line((0, 0), (length, 0))
        return self.moved(length)

    def fixed(self, along: float) -> None:
        """The cross that says a part is keyed to its shaft."""
        for side in (-1.4, 1.4):
            self.line((along - 1.4, side), (along + 1.4, -side), width=THIN * 1.5)

    def wheel(self, along: float, diameter: float) -> None:
        self.box(along, FACE, diameter)
        self.fixed(along)

    def bearing(self, along: float) -> None:
        self.canvas.box(self.at(along), 4, 4, "white", width=0)
        self.line((along - 2.5, 0), (along + 2.5, 0))
        for side in (-1, 1):
            self.line(
                (along - 2, side * 2.8),
                (along - 2, side * 1.5),
                (along + 2, side * 1.5),
                (along + 2, side * 2.8),
                width=OUTLINE,
            )

    def number(self, number: int, target: Point, shelf: Point) -> None:
        """A leader from the part to a shelf with its number."""
        x, y = self.at(*shelf)
        side = 1 if x >= self.at(*target)[0] else -1
        self.canvas.line(self.at(*target), (x, y), (x + side * 6, y), width=THIN)
        self.canvas.text((x + side * 3, y + 2.4), str(number))


def _motor(shaft: _Shaft, number: int) -> _Shaft:
    shaft.box(11, 22, 16)
    shaft.box(-1.5, 3, 11)
    shaft.canvas.text(shaft.at(11), "M")
    shaft.number(number, (14, 8), (18, 15))
    return shaft.moved(22).extended(3)


def _coupling(shaft: _Shaft, number: int) -> _Shaft:
    shaft.extended(5)
    for along in (5, 8):
        shaft.line((along, -5), (along, 5))
    for across in (-3.2, 3.2):
        shaft.line((4, across), (9, across), width=THIN * 1.5)
    shaft.number(number, (8, 5), (11, 15))
    return shaft.moved(8).extended(5)


def _pair(shaft: _Shaft, along: float) -> _Shaft:
    """A pinion on this shaft and its wheel on the next, which is returned."""
    driven = shaft.moved(0, -(PINION + WHEEL) / 2)
    shaft.wheel(along, PINION)
    driven.wheel(along, WHEEL)
    return driven


def _reducer(shaft: _Shaft, number: int) -> _Shaft:
    near_wall, middle, far_wall, gap = 6, 18, 30, 4
    top, bottom = PINION / 2 + gap, -(PINION / 2 + WHEEL + gap)
    shaft.box(middle, far_wall - near_wall, top - bottom, (top + bottom) / 2)
    driven = _pair(shaft, middle)
    shaft.extended(far_wall + 3)
    driven.line((near_wall - 3, 0), (far_wall + 5, 0))
    for wall in (near_wall, far_wall):
        shaft.bearing(wall)
        driven.bearing(wall)
    shaft.number(number, (middle + 4, top), (middle + 7, 15))
    return driven.moved(far_wall + 5)


def _open_pair(shaft: _Shaft, number: int) -> _Shaft:
    middle = 9
    driven = _pair(shaft, middle)
    shaft.extended(middle + FACE / 2 + 2)
    driven.line((middle - FACE / 2 - 2, 0), (middle + 8, 0))
    shaft.number(number, (middle + 1, PINION / 2), (middle + 5, 14))
    return driven.moved(middle + 8)


def _flat_belt(shaft: _Shaft, middle: float, top: float, bottom: float) -> None:
    for side in (-1.7, 1.7):
        shaft.line((middle + side, top), (middle + side, bottom), width=OUTLINE)
    shaft.box(middle, 3.4, 1.2, (top + bottom) / 2, "black")


def _v_belt(shaft: _Shaft, middle: float, top: float, bottom: float) -> None:
    shaft.line((middle, top), (middle, bottom), width=OUTLINE)
    centre = (top + bottom) / 2
    section = ((-2.2, 1.5), (2.2, 1.5), (1.1, -1.5), (-1.1, -1.5))
    shaft.canvas.shape([shaft.at(middle + along, centre + across) for along, across in section], "black")


def _chain(shaft: _Shaft, middle: float, top: float, bottom: float) -> None:
    shaft.line((middle, top), (middle, bottom), width=OUTLINE, style="-.")
    for end, outwards in ((top, -1), (bottom, 1), (-top, 1), (bottom - LARGE_PULLEY, -1)):
        tooth = ((middle - FACE / 2, end), (middle + FACE / 2, end), (middle, end + outwards * 2.5))
        shaft.canvas.shape([shaft.at(*corner) for corner in tooth], "white")


def _flexible(link: Callable[[_Shaft, float, float, float], None], shaft: _Shaft, number: int) -> _Shaft:
    """Two pulleys or sprockets, with the belt or chain between them."""
    middle = 9
    driven = shaft.moved(0, -PULLEY_SPACING)
    shaft.extended(middle + FACE / 2 + 2)
    shaft.wheel(middle, SMALL_PULLEY)
    driven.line((middle - FACE / 2 - 2, 0), (middle + 8, 0))
    driven.wheel(middle, LARGE_PULLEY)
    link(shaft, middle, -SMALL_PULLEY / 2, LARGE_PULLEY / 2 - PULLEY_SPACING)
    shaft.number(number, (middle + 2, SMALL_PULLEY / 2), (middle + 6, 15))
    return driven.moved(middle + 8)


def _bevel_pair(shaft: _Shaft, number: int) -> _Shaft:
    """Two cones with one apex, where the shafts' axes cross."""
    pinion, wheel, inner = 9.5, 16.0, 0.55
    apex = shaft.moved(6 + wheel)
    shaft.extended(6 + wheel * (1 - inner))
    cones = (
        ((-wheel, pinion), (-wheel * inner, pinion * inner), (-wheel * inner, -pinion * inner), (-wheel, -pinion)),
        ((-wheel, -pinion), (-wheel * inner, -pinion * inner), (wheel * inner, -pinion * inner), (wheel, -pinion)),
    )
    for cone in cones:
        shaft.canvas.shape([apex.at(*corner) for corner in cone])
    apex.fixed(-wheel * (1 + inner) / 2)
    apex.moved(0, -pinion * (1 + inner) / 2).fixed(0)
    apex.number(number, (-wheel * 0.8, pinion * 0.8), (-wheel * 0.8 + 5, 15))
    return replace(apex.moved(0, -pinion * inner), turned=not shaft.turned).extended(8)


def _closed_bevel(shaft: _Shaft, number: int) -> _Shaft:
    inside = shaft.extended(6)
    inside.box(20, 42, 30, -2)
    inside.bearing(-1)
    driven = _bevel_pair(inside, number).extended(8)
    driven.bearing(-4.2)
    return driven


def _closed_worm(shaft: _Shaft, number: int) -> _Shaft:
    """The worm lies over its wheel, whose shaft crosses the worm's."""
    near_wall, middle, far_wall, half = 5, 24, 43, 11
    shaft.box(middle, far_wall - near_wall, 2 * half)
    crossing = replace(shaft.moved(middle), turned=not shaft.turned)
    crossing.line((-half - 3, 0), (half + 5, 0))
    shaft.box(middle, WHEEL, 9, fill="white")
    shaft.extended(far_wall + 3)
    shaft.box(middle, 14, 5, fill="white")
    for along in range(middle - 6, middle + 5, 3):
        shaft.line((along, -2.5), (along + 2, 2.5), width=THIN * 1.5)
    for wall, side in ((near_wall, -half), (far_wall, half)):
        shaft.bearing(wall)
        crossing.bearing(side)
    shaft.number(number, (middle + 10, half), (middle + 13, 17))
    return crossing.moved(half + 5)


def _friction_pair(shaft: _Shaft, number: int) -> _Shaft:
    """Two rollers, and the force that presses them together."""
    shaft.canvas.arrow(shaft.at(7.5, PINION / 2 + 8), shaft.at(7.5, PINION / 2))
    return _open_pair(shaft, number)


def _machine(shaft: _Shaft, number: int) -> _Shaft:
    """A drum between two bearings."""
    shaft.extended(38)
    shaft.box(20, 20, 15, fill="white")
    shaft.line((10, 0), (30, 0), width=THIN, style="-.")
    shaft.bearing(5)
    shaft.bearing(35)
    shaft.number(number, (24, 7.5), (20, 14) if shaft.turned else (28, 14))
    return shaft.moved(38)


def _unknown(shaft: _Shaft, number: int) -> _Shaft:
    """Draws an element that has no symbol of its own as a numbered block, which the key names."""
    shaft.extended(4)
    shaft.box(12, 16, 14)
    shaft.number(number, (14, 7), (18, 15))
    return shaft.moved(20).extended(4)


_SYMBOLS: dict[str, Callable[[_Shaft, int], _Shaft]] = {
    "motor": _motor,
    "coupling": _coupling,
    "flat_belt": partial(_flexible, _flat_belt),
    "v_belt": partial(_flexible, _v_belt),
    "belt": partial(_flexible, _v_belt),
    "friction": _friction_pair,
    "closed_bevel": _closed_bevel,
    "closed_worm": _closed_worm,
    "chain": partial(_flexible, _chain),
    "closed_cylindrical": _reducer,
    "spur": _open_pair,
    "bevel": _bevel_pair,
    "machine": _machine,
}


def drive_scheme_png(scheme: DriveScheme) -> bytes:
    shaft = _Shaft(Canvas())
    for number, element in enumerate(scheme.elements, 1):
        shaft = _SYMBOLS.get(element, _unknown)(shaft, number)
    return shaft.canvas.png()
