"""The one definition of text that a person would not see. Where it cannot be told, the text counts as seen."""

from collections.abc import Sequence

Colour = Sequence[int]
"""Red, green and blue, each from 0 to 255."""

WHITE = (255, 255, 255)
LARGEST_ILLEGIBLE_POINTS = 2.0
FAINTEST_CONTRAST = 20
"""A colour no further than this from the ground, in any channel, is lost on it."""


def is_illegible(points: float) -> bool:
    """`points` is the size of the type. For squeezed type it is the geometric mean of its height and its width."""
    return points <= LARGEST_ILLEGIBLE_POINTS


def blends(ink: Colour | None, ground: Colour | None, opacity: float = 1.0) -> bool:
    """Whether this ink leaves no mark on this ground. None stands for a colour that is not known."""
    if ink is None or ground is None:
        return opacity * 255 <= FAINTEST_CONTRAST
    return opacity * max(abs(a - b) for a, b in zip(ink, ground, strict=True)) <= FAINTEST_CONTRAST
