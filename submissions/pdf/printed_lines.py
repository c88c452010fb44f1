"""A line as it reads: its nodes, its place, and whether it is a heading."""

import re
from dataclasses import dataclass

from submissions.document import Nodes, Place, Subscript, Superscript, Text
from submissions.pdf.geometry import Page
from submissions.pdf.lines import Line, PageLine
from submissions.pdf.scripts import nodes_of

CONTENTS_ENTRY = re.compile(r"(\. ?){5}\s*\d+$")

_LARGER = 1.12
_SCRIPT_SIZE = 0.8
_SHORTEST_HEADING = 4
_LONGEST_HEADING = 160


@dataclass(frozen=True, slots=True)
class PrintedLine:
    line: Line
    page: Page
    nodes: Nodes
    text: str
    """The baseline's characters, with ^ for each script and § for each fraction, root or picture."""
    place: Place
    heading: bool


def printed(item: PageLine, body_size: float | None = None) -> PrintedLine:
    """The line's nodes, text and place. Without `body_size` it is in a table, where nothing is a heading."""
    line, page = item
    nodes = nodes_of(line)
    text = "".join(
        node.text if isinstance(node, Text) else "^" if isinstance(node, Subscript | Superscript) else "§"
        for node in nodes
    )
    heading = body_size is not None and _is_heading(line, text, body_size)
    return PrintedLine(line, page, nodes, text, page.place(line.box), heading)


def _is_heading(line: Line, text: str, body_size: float) -> bool:
    words = [piece for piece in line.pieces if piece.size > _SCRIPT_SIZE * line.size and piece.text[:1].isalpha()]
    marked = sum(len(word.text) for word in words if word.bold or word.size > _LARGER * body_size)
    # A symbol in a heading is often left plain.
    if marked < _SHORTEST_HEADING or sum(len(word.text) for word in words) - marked > marked // 10:
        return False
    return "=" not in text and len(text) <= _LONGEST_HEADING and not CONTENTS_ENTRY.search(text)
