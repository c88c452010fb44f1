"""Gathers the lines and shapes that are drawn in Word itself into figures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from submissions.document import Artwork, Opaque, OpaqueKind, Place

_FEWEST_SHAPES = 4
"""Fewer are an arrow, an underlining or a box around a result."""
_NEAR_PARAGRAPHS = 8
_TALLEST_FIGURE = 740.0
"""In points. A frame around an A4 page is taller."""


@dataclass(frozen=True, slots=True)
class ShapeGroup:
    """One canvas, group or loose shape."""

    shapes: int
    size: tuple[float, float] | None


def figures_of(shape_groups: Sequence[tuple[int, ShapeGroup]]) -> Iterator[Artwork]:
    """The figures among shape groups, each given with its paragraph's position. Nearby loose shapes make one figure."""
    groups: list[list[tuple[int, ShapeGroup]]] = []
    for position, shape_group in shape_groups:
        if shape_group.size and shape_group.size[1] > _TALLEST_FIGURE:
            continue
        last = groups[-1][-1] if groups else None
        is_loose = last and max(shape_group.shapes, last[1].shapes) < _FEWEST_SHAPES
        if not last or position - last[0] > (_NEAR_PARAGRAPHS if is_loose else 0):
            groups.append([])
        groups[-1].append((position, shape_group))
    for group in groups:
        if sum(shape_group.shapes for _, shape_group in group) >= _FEWEST_SHAPES:
            size = group[0][1].size if len(group) == 1 else None
            yield Artwork(Opaque(OpaqueKind.PICTURE, size), Place(paragraph=group[0][0]))
