"""What stands in a note and could not be read: pictures in place of formulas, and unparsed calculations."""

import re
from collections.abc import Iterator

from grader.audit.calculations import recompute
from grader.results import Line, line_of
from submissions.document import OpaqueKind
from submissions.statements.linear import OPAQUE, UNDECODED, decode, plain
from submissions.statements.model import Note, Passage

CAPTION_REACH = 2
"""A key to the parts may stand between a figure and its caption."""
_CAPTION = re.compile(r"\s*(?:рис|эпюр|схема|график|fig)")
_ARITHMETIC = re.compile(r"\d\s*[·*×/+]\s*\(?\d")


def unread_passages(note: Note) -> Iterator[Passage]:
    """Passages with a picture that is not a captioned figure, or with glyphs that could not be decoded."""
    for passage in note.passages:
        following = note.passages[passage.index + 1 : passage.index + 1 + CAPTION_REACH]
        captioned = any(_CAPTION.match(p.prose.replace(OPAQUE, "")) for p in (passage, *following))
        in_a_formula = re.search(f"=\\s*{OPAQUE}|{OPAQUE}\\s*=", passage.text)
        is_figure = captioned and not in_a_formula and all(o.kind is OpaqueKind.PICTURE for o in passage.opaque)
        if UNDECODED in passage.text or (OPAQUE in passage.text and not is_figure):
            yield passage


def passage_line(passage: Passage) -> Line:
    nodes = decode(passage.text.replace(OPAQUE, " ").strip())
    return Line(plain(passage.text), (*nodes, *passage.opaque), passage.places_of(0, len(passage.text)))


def unread_lines(note: Note, tolerance: float) -> Iterator[Line]:
    passages = {passage.index: passage for passage in unread_passages(note)}
    yield from map(passage_line, passages.values())
    for statement in note.statements:
        recomputed = recompute(statement, tolerance) if statement.garbled or statement.substitutions else None
        unparsed = statement.garbled and not recomputed and _ARITHMETIC.search(statement.linear)
        in_doubt = recomputed and recomputed.doubtful and not recomputed.holds
        if (unparsed or in_doubt) and statement.passage.index not in passages:
            yield line_of(statement)
