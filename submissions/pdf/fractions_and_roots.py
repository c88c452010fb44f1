"""Builds fractions and roots from the horizontal rules of a page, the innermost first."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from submissions.document import Fraction, Nodes, Root, Text
from submissions.pdf.characters import UNKNOWN
from submissions.pdf.geometry import AXIS, Kind, Piece, Rule, enclosing, usual_size
from submissions.pdf.lines import Line, line_of, lines_of
from submissions.pdf.scripts import nodes_of
from submissions.pdf.stretched_signs import RADICAL_DEGREES, SLASHES

# Shares of the font size.
_OVERHANG = 0.3
_SIGN_SEAM = 0.3
_FURTHEST_PART = 0.95
_UNDERLINE_DEPTH = 0.17
_BAR_MARGIN = 1.5
_WIDEST_GAP = 1.5
_ON_AXIS = 0.17
_NEIGHBOUR_GAP = 1.0
_WORD_GAP = 0.45
_PART_HEIGHT = 2.5
_DEGREE_SIZE = 0.9
_STRETCHED = 1.6
_SKEW = 0.12

_MAIN_BAR_DELAY = 1.5
"""In points. Of nested bars that are equally long, the one in line with its neighbours is the outer."""
_MOST_BARS = 600
"""A page with more rules or long slashes than this is a drawing."""
_DEEPEST_NESTING = 24


def with_fractions_and_roots(pieces: Iterable[Piece], bars: Sequence[Rule]) -> tuple[list[Piece], list[Rule]]:
    """The pieces with every fraction and root made into one, and the rules that are neither."""
    current = list(pieces)
    slashes = [piece for piece in current if piece.text in SLASHES and piece.kind is Kind.FENCE]
    for slash in slashes if len(slashes) <= _MOST_BARS else ():
        if skewed := _skewed_fraction(slash, current):
            current = _replaced(current, *skewed)
    if not bars or len(bars) > _MOST_BARS:
        return current, []
    signs = [piece for piece in current if piece.text in RADICAL_DEGREES]
    size = usual_size(current)
    jobs: list[tuple[float, Rule, Piece | None]] = []
    for bar in bars:
        sign = _radical_sign(bar, signs, size)
        if sign is None:
            jobs.append((bar.length + _MAIN_BAR_DELAY * bool(_axis_neighbours(bar, current)), bar, sign))
        else:
            jobs.append((bar.end - sign.centre, bar, sign))
    unused = []
    for _, bar, sign in sorted(jobs, key=lambda job: job[0]):
        built = _fraction(bar, current) if sign is None else _root(bar, sign, current)
        if built is None or _depth(built[0].nodes) > _DEEPEST_NESTING:
            unused.append(bar)
        else:
            current = _replaced(current, *built)
    # Nobody can say how far a stretched radical sign reaches once its bar is lost.
    return [piece._replace(text=UNKNOWN) if _is_stretched_radical(piece) else piece for piece in current], unused


def _is_stretched_radical(piece: Piece) -> bool:
    return piece.text in RADICAL_DEGREES and piece.top - piece.bottom > _STRETCHED * piece.size


def _replaced(pieces: list[Piece], whole: Piece, members: list[Piece]) -> list[Piece]:
    taken = set(map(id, members))
    return [piece for piece in pieces if id(piece) not in taken] + [whole]


def _skewed_fraction(slash: Piece, pieces: list[Piece]) -> tuple[Piece, list[Piece]] | None:
    """The fraction around a long slash, with the pieces it replaces; None unless its parts are raised and lowered."""
    shift, reach = _SKEW * slash.size, _WORD_GAP * slash.size
    beside = [piece for piece in pieces if slash.bottom < piece.middle < slash.top + shift and piece is not slash]
    parts = []
    for direction in (-1, 1):
        part: list[Piece] = []
        span = slash.box
        for piece in sorted(beside, key=lambda piece: direction * piece.centre):
            if direction * (piece.centre - slash.centre) < 0:
                continue
            shifted = direction * (slash.baseline - piece.baseline) > shift
            is_script = bool(part) and piece.size < _DEGREE_SIZE * part[0].size
            if not (shifted or is_script) or max(piece.left - span[2], span[0] - piece.right) > reach:
                break
            part.append(piece)
            span = enclosing((span, piece.box))
        if not part:
            return None
        parts.append(part)
    numerator, denominator = map(_as_one_line, parts)
    members = [slash, *parts[0], *parts[1]]
    fraction = Fraction(nodes_of(numerator), nodes_of(denominator))
    box = enclosing(piece.box for piece in members)
    baseline = (numerator.baseline + denominator.baseline) / 2
    return Piece(*box, baseline, numerator.size, kind=Kind.FRACTION, nodes=(fraction,)), members


def _depth(nodes: Nodes) -> int:
    parts = (getattr(node, name, ()) for node in nodes for name in ("numerator", "denominator", "radicand", "body"))
    return 1 + max((_depth(part) for part in parts if part), default=0)


def _radical_sign(bar: Rule, signs: list[Piece], size: float) -> Piece | None:
    reach = _SIGN_SEAM * size
    near = [sign for sign in signs if abs(sign.right - bar.start) < reach and abs(sign.top - bar.level) < reach]
    return min(near, key=lambda sign: abs(sign.top - bar.level), default=None)


def _root(bar: Rule, sign: Piece, pieces: list[Piece]) -> tuple[Piece, list[Piece]] | None:
    if not any(piece is sign for piece in pieces):
        return None
    radicand = [
        piece
        for piece in pieces
        if bar.start < piece.centre < bar.end and sign.bottom < piece.middle < bar.level and piece is not sign
    ]
    if not radicand:
        return None
    line = _as_one_line(radicand)
    degree = [
        piece
        for piece in pieces
        if sign.left + 0.1 * line.size < piece.right
        and piece.centre < bar.start
        and sign.bottom + 0.25 * (sign.top - sign.bottom) < piece.baseline < sign.top
        and piece.size < _DEGREE_SIZE * max(line.size, sign.size)
        and piece.kind is not Kind.FENCE
        and piece is not sign
    ]
    own_degree = RADICAL_DEGREES[sign.text]
    degree_nodes = nodes_of(_as_one_line(degree)) if degree else (Text(own_degree),) * bool(own_degree)
    members = [sign, *degree, *radicand]
    box = enclosing([(bar.start, bar.level, bar.end, bar.level), *(piece.box for piece in members)])
    # A root of a small inline fraction is still on the baseline, and is judged as that fraction would be.
    kind = Kind.FRACTION if all(piece.kind is not Kind.TEXT for piece in radicand) else Kind.ROOT
    root = Root(nodes_of(line), degree_nodes)
    return Piece(*box, line.baseline, line.size, kind=kind, space_before=sign.space_before, nodes=(root,)), members


def _as_one_line(pieces: list[Piece]) -> Line:
    main = max(lines_of(pieces), key=lambda line: (line.size, len(line.pieces)))
    return line_of(pieces, main.baseline, main.size)


def _fraction(bar: Rule, pieces: list[Piece]) -> tuple[Piece, list[Piece]] | None:
    level, start, end = bar
    near = [
        piece
        for piece in pieces
        if piece.bottom - _PART_HEIGHT * piece.size < level < piece.top + _PART_HEIGHT * piece.size
        and piece.right > start - _NEIGHBOUR_GAP * piece.size
        and piece.left < end + _NEIGHBOUR_GAP * piece.size
        and piece.kind is not Kind.PICTURE
    ]
    covered = [piece for piece in near if start < piece.centre < end]
    above = lines_of(piece for piece in covered if piece.middle > level)
    below = lines_of(piece for piece in covered if piece.middle <= level)
    if not above or not below or not _is_fraction(bar, above[-1], below[0], near):
        return None
    numerator, denominator = above[-1], below[0]
    size = max(numerator.size, denominator.size)
    fraction = Fraction(nodes_of(numerator), nodes_of(denominator))
    box = start, denominator.box[1], end, numerator.box[3]
    piece = Piece(*box, level - AXIS * size, size, kind=Kind.FRACTION, nodes=(fraction,))
    return piece, [*numerator.pieces, *denominator.pieces]


def _is_fraction(bar: Rule, numerator: Line, denominator: Line, near: list[Piece]) -> bool:
    """True if the rule is a fraction bar, and not an underline, a bar over a letter or a table's rule."""
    parts = numerator, denominator
    size = max(numerator.size, denominator.size)
    if max(numerator.box[1] - bar.level, bar.level - denominator.box[3]) > _FURTHEST_PART * size:
        return False
    if any(max(bar.start - part.box[0], part.box[2] - bar.end) > _OVERHANG * size for part in parts):
        return False
    in_line = any(piece.size > 0.9 * size for piece in _axis_neighbours(bar, near))
    if in_line:
        return True
    if bar.length - max(part.box[2] - part.box[0] for part in parts) > _BAR_MARGIN * size:
        return False
    if numerator.baseline - bar.level < _UNDERLINE_DEPTH * numerator.size:
        return False
    return not any(_has_wide_gap(part) or _runs_on(part, bar, near) for part in parts)


def _axis_neighbours(bar: Rule, pieces: list[Piece]) -> list[Piece]:
    level, start, end = bar
    return [
        piece
        for piece in pieces
        if abs(piece.baseline + AXIS * piece.size - level) < _ON_AXIS * piece.size
        and -_OVERHANG < max(start - piece.right, piece.left - end) / piece.size < _NEIGHBOUR_GAP
    ]


def _has_wide_gap(line: Line) -> bool:
    return any(second.left - first.right > _WIDEST_GAP * line.size for first, second in pairwise(line.pieces))


def _runs_on(part: Line, bar: Rule, near: list[Piece]) -> bool:
    reach = _WORD_GAP * part.size
    return any(
        piece.kind is Kind.TEXT
        and abs(piece.baseline - part.baseline) < 0.1 * part.size
        and not bar.start < piece.centre < bar.end
        and piece.right > part.box[0] - reach
        and piece.left < part.box[2] + reach
        for piece in near
    )
