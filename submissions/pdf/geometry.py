"""What stands on a page, in points, turned so that the text is upright and y grows upwards."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from submissions.document import Artwork, Nodes, Place, Unseen

Box = tuple[float, float, float, float]
"""Left, bottom, right, top."""

POINTS_PER_MILLIMETRE = 72 / 25.4
DEFAULT_SIZE = 12.0

# Shares of the font size, true enough of every text face.
AXIS = 0.27
"""The height of a fraction bar, and of the middle of a bracket, above the baseline."""
ASCENT = 0.7
DESCENT = 0.2


class Kind(Enum):
    TEXT = auto()
    FENCE = auto()
    """A stretched bracket, slash or large operator: its ink says where it belongs, its baseline says nothing."""
    FENCE_PART = auto()
    FRACTION = auto()
    ROOT = auto()
    PICTURE = auto()


# A tuple rather than a dataclass: a note has tens of thousands of these, and a tuple is built four times faster.
class Piece(NamedTuple):
    """A word, a sign, or a finished part of a formula."""

    left: float
    bottom: float
    right: float
    top: float
    baseline: float
    size: float
    text: str = ""
    kind: Kind = Kind.TEXT
    bold: bool = False
    space_before: bool = False
    """A space character is printed there, as opposed to a mere gap."""
    space_after: bool = False
    nodes: Nodes = ()
    """The content of a fraction, a root or a picture."""

    @property
    def box(self) -> Box:
        return self.left, self.bottom, self.right, self.top

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return (self.bottom + self.top) / 2


class Rule(NamedTuple):
    """A horizontal line at the height `level`, or a vertical one at that distance from the left."""

    level: float
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(frozen=True, slots=True)
class Page:
    number: int
    box: Box
    quarter_turns: int
    """How far anticlockwise the text is turned in the page's own coordinates."""
    pieces: tuple[Piece, ...] = ()
    horizontals: tuple[Rule, ...] = ()
    verticals: tuple[Rule, ...] = ()
    scanned: bool = False
    unseen: tuple[Unseen, ...] = ()
    artwork: tuple[Artwork, ...] = ()

    @property
    def width(self) -> float:
        return self.box[2] - self.box[0]

    @property
    def height(self) -> float:
        return self.box[3] - self.box[1]

    def place(self, box: Box) -> Place:
        left, bottom, right, top = turned(box, -self.quarter_turns)
        return Place(page=self.number, box=(round(left, 1), round(bottom, 1), round(right, 1), round(top, 1)))


def turned(box: Box, quarter_turns: int) -> Box:
    """The box after the page is turned clockwise about its origin."""
    for _ in range(quarter_turns % 4):
        box = box[1], -box[2], box[3], -box[0]
    return box


def enclosing(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return min(lefts), min(bottoms), max(rights), max(tops)


def is_finite(coordinates: Iterable[float]) -> bool:
    """False if a coordinate is infinite or NaN, as PDFium reports one that is too large."""
    return math.isfinite(sum(coordinates))


def area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def touching(first: Box, second: Box, across: float = 0, down: float = 0) -> bool:
    """Whether the boxes overlap, or stand no further apart than given."""
    return (
        first[0] - across <= second[2]
        and second[0] - across <= first[2]
        and first[1] - down <= second[3]
        and second[1] - down <= first[3]
    )


def clusters(boxes: Iterable[Box], across: float, down: float) -> list[tuple[Box, int]]:
    """Boxes that touch merged into one, each with its count. Printers cut one image into strips."""
    found: list[tuple[Box, int]] = []
    for box in boxes:
        near = [cluster for cluster in found if touching(cluster[0], box, across, down)]
        for cluster in near:
            found.remove(cluster)
        found.append((enclosing([box, *(other for other, _ in near)]), 1 + sum(count for _, count in near)))
    return found


def usual_size(pieces: Iterable[Piece]) -> float:
    """The font size of most characters."""
    counts: Counter[float] = Counter()
    for piece in pieces:
        if piece.kind is Kind.TEXT:
            counts[piece.size] += len(piece.text)
    return max(counts, key=counts.__getitem__, default=DEFAULT_SIZE)
