"""Turning a document's blocks into passages, with formulas that run over several lines joined."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from submissions.document import Anchor, Block, Cell, Document, Node, Opaque, Paragraph, Table
from submissions.statements.linear import END, UNDECODED, encode
from submissions.statements.model import Passage
from submissions.statements.table_layouts import lines_of_table, numbers_columns
from submissions.statements.units import match_unit

LONGEST_PASSAGE = 20_000
"""Characters. No paragraph of a note is longer, and the rest of a longer line is left to a person."""
LONGEST_ENTRY = 400
"""A cell longer than this, or of many paragraphs, is page layout and not a table entry."""
MOST_ENTRY_PARAGRAPHS = 3

_BREAK_SIGNS = "=≈·*∗×+"
_OPEN_END = re.compile(rf"[\w){END}\]]\s*([{_BREAK_SIGNS}])\s*$")


def read_passages(document: Document) -> tuple[Passage, ...]:
    joined: list[Passage] = []
    for passage in _passages(document.blocks):
        if not passage.text.strip():
            continue
        if joined and _continues(joined[-1], passage):
            joined[-1] = _join(joined[-1], passage)
        else:
            joined.append(replace(passage, index=len(joined)))
    return tuple(joined)


def _passages(blocks: Iterable[Block]) -> Iterator[Passage]:
    header: tuple[tuple[Cell, ...], ...] = ()
    for block in blocks:
        if isinstance(block, Paragraph):
            yield _passage(block)
        elif _is_layout(block):
            yield from _passages(paragraph for row in block.rows for cell in row for paragraph in cell)
        else:
            numbered = next((n for n, row in enumerate(block.rows) if numbers_columns(_texts(row))), None)
            goes_on = numbered == 0 and bool(header) and len(header[0]) == len(block.rows[0])
            rows = header * goes_on + block.rows
            header = header if goes_on else block.rows[: numbered or 0]
            for row, column, line in lines_of_table(list(map(_texts, rows))):
                cell = rows[row][column]
                opaque = tuple(node for paragraph in cell for node in paragraph.nodes if isinstance(node, Opaque))
                yield Passage(0, line, ((0, cell[0].place if cell else block.place),), tabular=True, opaque=opaque)


def _texts(row: Iterable[Cell]) -> list[str]:
    return [" ".join(encode(paragraph.nodes) for paragraph in cell) for cell in row]


def _is_layout(table: Table) -> bool:
    """True for a table that only places text: one column, long cells, or formulas with their numbers."""

    def is_long(cell: Cell) -> bool:
        return len(cell) > MOST_ENTRY_PARAGRAPHS or sum(len(encode(p.nodes)) for p in cell) > LONGEST_ENTRY

    def is_filled(cell: Cell) -> bool:
        return not re.fullmatch(r"\s*(?:\([\d.]+\))?\s*", "".join(encode(paragraph.nodes) for paragraph in cell))

    one_column = all(sum(map(is_filled, row)) <= 1 for row in table.rows)
    return one_column or any(is_long(cell) for row in table.rows for cell in row)


def _passage(paragraph: Paragraph) -> Passage:
    text, places = "", [(0, paragraph.place)]
    run: list[Node] = []
    for node in (*paragraph.nodes, None):
        if node is None or isinstance(node, Anchor):
            text += encode(tuple(run))
            run = []
            if node:
                places.append((len(text), node.place))
        else:
            run.append(node)
    opaque = tuple(node for node in paragraph.nodes if isinstance(node, Opaque))
    text = text if len(text) <= LONGEST_PASSAGE else text[:LONGEST_PASSAGE] + UNDECODED
    return Passage(0, text, tuple(places), paragraph.heading, opaque=opaque)


def _continues(first: Passage, second: Passage) -> bool:
    if first.tabular or second.tabular or second.heading or len(first.text) + len(second.text) > LONGEST_PASSAGE:
        return False
    text = second.text.lstrip()
    unit = match_unit(text) if first.text.rstrip()[-1] in "0123456789" + END and "=" in first.text else None
    if text[0] in "=≈" or (unit and text[unit[1] : unit[1] + 1] in ("", ",", ".", ";")):
        return True
    open_end = _OPEN_END.search(first.text[-40:])
    starts_anew = re.match(r"[а-яА-Я]{3}|[^\W\d][^=\s·*/+()]{0,12}\s*=", text)
    return bool(open_end) and not starts_anew


def _join(first: Passage, second: Passage) -> Passage:
    text = first.text.rstrip()
    if text[-1] in _BREAK_SIGNS and second.text.lstrip().startswith(text[-1]):
        text = text[:-1]
    text += " "
    places = first.places + tuple((len(text) + offset, place) for offset, place in second.places)
    return replace(first, text=text + second.text.lstrip(), places=places, opaque=first.opaque + second.opaque)
