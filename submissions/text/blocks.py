"""Assembles the lines of a text file into headings, paragraphs and tables."""

import re
from collections.abc import Iterator

from submissions import limits
from submissions.document import Anchor, Block, Document, Format, Node, Paragraph, Place, Table
from submissions.limits import Unit
from submissions.node_stream import LINE_BREAK, looks_like_heading, split_lines
from submissions.text.encodings import decode_text
from submissions.text.lines import Line, source_lines, without_picture_data
from submissions.text.markup import is_wholly_bold, read_markup
from submissions.text.tables import Row, table_at

_HEADING = re.compile(r" {0,3}#{1,6}[ \t]+")
_UNDERLINE = re.compile(r"\s*(?:={3,}|-{3,})\s*")
_DECORATION = re.compile(r"(?:```|~~~)\w*|[-=*_+ ]{3,}")
# A sign before a number or a bracket is more likely a wrapped formula than a list, except for the dash.
_BULLET = re.compile(r"\s*(?:>\s+(?![\d\[(]))*(?:[-•◦▪]\s+|[*+]\s+(?![\d(\s]))?")
_OPEN_ENDINGS = tuple("=-+−·*×/(")


def read_text(data: bytes) -> Document:
    data = without_picture_data(data)
    limits.check_size(len(data), limits.MAX_TEXT_BYTES)
    text = decode_text(data)
    limits.check_count(text.count("\n"), limits.MAX_PARAGRAPHS, Unit.LINES)
    limits.check_count(max(map(len, text.split("\n"))), limits.MAX_LINE_CHARACTERS, Unit.LINE_LENGTH)
    limits.check_count(len(text), limits.MAX_CHARACTERS, Unit.CHARACTERS)
    return Document(tuple(_blocks(list(source_lines(text)))), Format.TEXT)


def _blocks(lines: list[Line]) -> Iterator[Block]:
    index = 0
    while index < len(lines):
        rows, end = table_at(lines, index)
        if rows:
            yield _table(rows)
            index = end
            continue
        previous = lines[index - 1].text if index else ""
        following = lines[index + 1].text if index + 1 < len(lines) else ""
        yield from _line(lines[index], previous, following)
        index += 1


def _line(line: Line, previous: str, following: str) -> list[Paragraph]:
    text = line.text
    if _DECORATION.fullmatch(text.strip()):
        return []
    if hashes := _HEADING.match(text):
        text = text[hashes.end() :].rstrip("# ")
    elif not _is_left_open(previous):
        text = _BULLET.sub("", text, count=1)
    styled = bool(hashes or _UNDERLINE.fullmatch(following))
    titled = styled or is_wholly_bold(line.text)
    return [
        Paragraph(paragraph.nodes, paragraph.place, titled and looks_like_heading(paragraph.nodes, styled=styled))
        for paragraph in _paragraphs(read_markup(text, iter(line.spans)), line.number)
    ]


def _is_left_open(text: str) -> bool:
    """Whether a calculation breaks off at the end of this line, so that a sign on the next one is no bullet."""
    text = text.rstrip()
    return "=" in text.lstrip("=") and text.endswith(_OPEN_ENDINGS) and not text.startswith(("*", "- ", "+ "))


def _paragraphs(nodes: list[Node], number: int) -> Iterator[Paragraph]:
    """The nodes split at line breaks. A row of a formula is placed at the source line of its first content."""
    row: list[Node] = []
    started = False
    for node in [*nodes, LINE_BREAK]:
        if isinstance(node, Anchor):
            number = number if started else node.place.line or number
        elif node == LINE_BREAK:
            yield from (Paragraph(line, Place(line=number)) for line in split_lines(row))
            row, started = [], False
        else:
            row.append(node)
            started = started or bool(split_lines([node]))


def _table(rows: list[Row]) -> Table:
    width = max(len(cells) for _, cells in rows)
    limits.check_count(width * len(rows), limits.MAX_TABLE_CELLS, Unit.CELLS)
    grid = []
    for line, cells in rows:
        spans = iter(line.spans)
        padded = cells + [""] * (width - len(cells))
        grid.append(tuple(tuple(_paragraphs(read_markup(cell, spans), line.number)) if cell else () for cell in padded))
    return Table(tuple(grid), Place(line=rows[0][0].number))
