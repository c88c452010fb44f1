"""Finds the figures that a page draws with lines, as against its tables, fractions and frame."""

from collections.abc import Iterator, Sequence

from submissions.pdf.geometry import Box, Piece, Rule, area, clusters, enclosing, is_finite, touching
from submissions.pdf.graphics import Graphics

# In points.
_JOINT = 2.0
_BETWEEN_PARTS = 36.0
"""Diagrams that stand one under another make one figure."""
_SMALLEST_PART = (60.0, 18.0)
_LOWEST_FIGURE = 45.0
_LABEL_REACH = 14.0
_HATCHING_PITCH = 12.0

_FRAME_SHARE = 0.85
_MOST_STROKES = 1200
"""The rest of a page's strokes are not looked at."""
_FEWEST_STROKES = 4
_FEWEST_BENT = 2
_LOOSE_SHARE = 0.2
_MOST_TEXT = 0.14
"""The share of a figure that its labels may cover. A formula under a root covers more."""


def figure_boxes(graphics: Graphics, text: Sequence[Piece], page: Box) -> list[Box]:
    """The boxes of the figures drawn with lines, each grown to hold its labels."""
    if not (graphics.verticals or graphics.slants or graphics.curves):
        return []
    across = [rule for rule in graphics.horizontals if rule.length < _FRAME_SHARE * (page[2] - page[0])]
    down = [rule for rule in graphics.verticals if rule.length < _FRAME_SHARE * (page[3] - page[1])]
    slants = (enclosing((low + low, high + high)) for low, high in graphics.slants[:_MOST_STROKES])
    bent = [box for box in (*slants, *graphics.curves[:_MOST_STROKES]) if is_finite(box) and area(box) < area(page) / 2]
    across, down = across[:_MOST_STROKES], down[:_MOST_STROKES]
    strokes = [*map(_flat, across), *map(_upright, down), *bent]
    parts = [
        box
        for box, count in clusters(sorted(strokes, key=_reach, reverse=True), _JOINT, _JOINT)
        if count >= _FEWEST_STROKES and _is_drawn(box, across, down, bent, text)
    ]
    figures = (box for box, _ in clusters(parts, _BETWEEN_PARTS, _BETWEEN_PARTS) if box[3] - box[1] >= _LOWEST_FIGURE)
    return [enclosing([box, *_labels(box, text)]) for box in figures if touching(box, page)]


def _flat(rule: Rule) -> Box:
    return rule.start, rule.level, rule.end, rule.level


def _upright(rule: Rule) -> Box:
    return rule.level, rule.start, rule.level, rule.end


def _reach(box: Box) -> float:
    return box[2] - box[0] + box[3] - box[1]


def _is_drawn(box: Box, across: list[Rule], down: list[Rule], bent: list[Box], text: Sequence[Piece]) -> bool:
    width, height = box[2] - box[0], box[3] - box[1]
    if width < _SMALLEST_PART[0] or height < _SMALLEST_PART[1]:
        return False
    written = sum(area(piece.box) for piece in text if touching(piece.box, box, -1, -1))
    if written > _MOST_TEXT * area(box):
        return False
    across = [rule for rule in across if touching(_flat(rule), box)]
    down = [rule for rule in down if touching(_upright(rule), box)]
    if not written or len(down) * _HATCHING_PITCH > width or sum(touching(b, box) for b in bent) >= _FEWEST_BENT:
        return True
    loose = _loose_ends(across, down, box[::2]) + _loose_ends(down, across, box[1::2])
    return loose > _LOOSE_SHARE * (len(across) + len(down))


def _loose_ends(rules: list[Rule], crossing: list[Rule], edges: Sequence[float]) -> int:
    """How many ends of the rules meet neither a crossing rule nor an edge. A table has none."""
    stops = {round(level / _JOINT) for level in (*edges, *(rule.level for rule in crossing))}
    ends = (round(end / _JOINT) for rule in rules for end in (rule.start, rule.end))
    return sum(stops.isdisjoint((end - 1, end, end + 1)) for end in ends)


def _labels(box: Box, text: Sequence[Piece]) -> Iterator[Box]:
    return (piece.box for piece in text if touching(piece.box, box, 2 * _LABEL_REACH, _LABEL_REACH / 2))
