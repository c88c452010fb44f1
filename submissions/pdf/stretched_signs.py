"""Stretched brackets and radical signs (fences): joins those printed in parts, and sets each on its own axis."""

from collections.abc import Sequence

from submissions.pdf.geometry import AXIS, Box, Kind, Piece, enclosing, touching, usual_size

RADICAL_DEGREES = {"√": "", "∛": "3", "∜": "4"}
SLASHES = frozenset("/⁄∕")
_LARGE_OPERATORS = frozenset("∑∏∫")
STRETCHABLE = frozenset("()[]{}|‖⟨⟩⌊⌋⌈⌉") | _LARGE_OPERATORS | SLASHES | RADICAL_DEGREES.keys()

_WHOLE_SIGNS = {"(": "⎛⎜⎝", ")": "⎞⎟⎠", "[": "⎡⎢⎣", "]": "⎤⎥⎦", "{": "⎧⎨⎩", "}": "⎫⎬⎭", "∫": "⌠⌡", "√": "⎷", "": "⎪⎮⏐"}
FENCE_PARTS = {part: whole for whole, parts in _WHOLE_SIGNS.items() for part in parts}
"""A straight extender could belong to any sign, and stands for none."""

_TOP_PARTS = frozenset("⎛⎞⎡⎤⎧⎫⌠")

# Shares of the font size.
_SEAM = 0.25
_SURROUNDINGS = 3.0
_OVERSIZE = 1.3


def with_unnamed_parts(pieces: Sequence[Piece], unnamed_glyphs: Sequence[Box]) -> list[Piece]:
    """The pieces, with each stretchable sign grown over adjoining glyphs for which the PDF gives no character."""
    inked = [box for box in unnamed_glyphs if box[3] > box[1]]
    return [_grown(piece, inked) if inked and piece.text in STRETCHABLE else piece for piece in pieces]


def _grown(sign: Piece, glyphs: list[Box]) -> Piece:
    reach = _SEAM * sign.size
    in_line = [box for box in glyphs if sign.left - reach < box[0] < sign.right and box[2] - box[0] < sign.size]
    for box in sorted(in_line, key=lambda box: abs((box[1] + box[3]) / 2 - sign.middle)):
        if touching(sign.box, box, down=reach / 2) and not sign.bottom - 1 < box[1] < box[3] < sign.top + 1:
            left, bottom, right, top = enclosing((sign.box, box))
            sign = sign._replace(left=left, bottom=bottom, right=right, top=top, kind=Kind.FENCE)
    return sign


def with_whole_fences(pieces: Sequence[Piece]) -> list[Piece]:
    size = usual_size(pieces)
    parts, fences, result = [], [], []
    for piece in pieces:
        if piece.kind is Kind.FENCE_PART:
            parts.append(piece)
        elif (
            piece.kind is Kind.FENCE
            or piece.text in _LARGE_OPERATORS
            or (piece.text in STRETCHABLE and piece.size > _OVERSIZE * size)
        ):
            fences.append(piece)
        else:
            result.append(piece)
    return result + [_centred(fence, result, size) for fence in fences + _assembled(parts)]


def _assembled(parts: list[Piece]) -> list[Piece]:
    fences: list[Piece] = []
    for part in sorted(parts, key=lambda part: -part.top):
        whole = FENCE_PARTS[part.text]
        for index, fence in enumerate(fences):
            if part.text not in _TOP_PARTS and _continues(fence, part):
                left, bottom, right, top = enclosing((fence.box, part.box))
                fences[index] = fence._replace(left=left, bottom=bottom, right=right, top=top, text=fence.text or whole)
                break
        else:
            fences.append(part._replace(text=whole))
    return [fence._replace(text=fence.text or "|") for fence in fences]


def _continues(fence: Piece, part: Piece) -> bool:
    reach = _SEAM * part.size
    return abs(fence.centre - part.centre) < reach and touching(fence.box, part.box, down=reach)


def _centred(fence: Piece, text: list[Piece], page_size: float) -> Piece:
    """The fence with the size of the text around it and a baseline by its middle. Its own font size is inflated."""
    reach = _SURROUNDINGS * page_size
    left, bottom, right, top = fence.left - reach, fence.bottom, fence.right + reach, fence.top
    sizes = [
        piece.size for piece in text if bottom < piece.baseline < top and piece.right > left and piece.left < right
    ]
    size = min(fence.size, max(sizes, default=page_size))
    return fence._replace(kind=Kind.FENCE, size=size, baseline=fence.middle - AXIS * size)
