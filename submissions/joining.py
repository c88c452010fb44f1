"""Making one document of a note that came in several files."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from submissions.document import Anchor, Artwork, Block, Document, DrawingSheet, Paragraph, Table, Unseen

_Placed = TypeVar("_Placed", Unseen, Artwork, DrawingSheet)


def join_documents(parts: Mapping[str, Document]) -> Document:
    """One document of the parts in the order given. Each `Place.part` is set to its file's name."""
    documents = list(parts.values())
    main = max(documents, key=_length)
    return replace(
        main,
        blocks=tuple(_placed(block, name) for name, document in parts.items() for block in document.blocks),
        objects_decoded=sum(document.objects_decoded for document in documents),
        unseen=tuple(_in_part(item, name) for name, document in parts.items() for item in document.unseen),
        artwork=tuple(_in_part(item, name) for name, document in parts.items() for item in document.artwork),
        sheets=tuple(_in_part(item, name) for name, document in parts.items() for item in document.sheets),
    )


def _length(document: Document) -> int:
    """The number of blocks outside drawing sheets, whose page size is not the note's."""
    drawn = {sheet.place.page for sheet in document.sheets}
    return sum(block.place.page not in drawn for block in document.blocks)


def _in_part(item: _Placed, part: str) -> _Placed:
    return replace(item, place=replace(item.place, part=part))


def _placed(block: Block, part: str) -> Block:
    if isinstance(block, Paragraph):
        return _placed_paragraph(block, part)
    rows = tuple(tuple(tuple(_placed_paragraph(p, part) for p in cell) for cell in row) for row in block.rows)
    return Table(rows, replace(block.place, part=part))


def _placed_paragraph(paragraph: Paragraph, part: str) -> Paragraph:
    nodes = tuple(Anchor(replace(n.place, part=part)) if isinstance(n, Anchor) else n for n in paragraph.nodes)
    return replace(paragraph, nodes=nodes, place=replace(paragraph.place, part=part))
