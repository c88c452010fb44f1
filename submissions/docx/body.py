"""Walks the body of a Word file and assembles its paragraphs and tables."""

from itertools import groupby

from submissions import limits
from submissions.document import (
    Block,
    Document,
    Format,
    Nodes,
    Opaque,
    OpaqueKind,
    Paragraph,
    Place,
    Table,
    Text,
    Unseen,
)
from submissions.docx.colours import Palette
from submissions.docx.fields import Fields
from submissions.docx.numbering import Numbering
from submissions.docx.ooxml import Element, W, accepted, child, integer, is_removed, value
from submissions.docx.package import Package
from submissions.docx.pages import page_size, pages_numbered
from submissions.docx.runs import FileContext, ParagraphReader
from submissions.docx.shape_figures import ShapeGroup, figures_of
from submissions.docx.styles import Styles
from submissions.docx.title_block import fits_title_block, has_title_block
from submissions.docx.unseen_text import RunVisibility
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import Unit
from submissions.node_stream import looks_like_heading, paragraphs_in, plain_text, split_lines, tidy

_BLOCKS = frozenset({W + "p", W + "tbl", W + "altChunk"})


def body_paragraphs(root: Element) -> list[Element]:
    """Every `w:p` under a `w:document` or `w:body`: `Place.paragraph` is the position in this list plus one.

    Paragraphs that are not read (deleted, hidden, in `mc:Fallback`) are counted too.
    """
    return list(root.iter(root.tag[: root.tag.find("}") + 1] + "p"))


def read_docx(data: bytes) -> Document:
    package = Package(data)
    body = child(package.xml(package.main_part), W + "body")
    if body is None:
        raise UnreadableFileError(Reason.CORRUPT, "DOCX")
    styles = Styles(package.xml_of_kind("styles"))
    source = FileContext(package, styles, Fields(body), RunVisibility(body, styles, Palette(package)))
    reader = _BodyReader(source, Numbering(package.xml_of_kind("numbering")), body)
    blocks = reader.blocks(body)
    return Document(
        tuple(blocks),
        Format.DOCX,
        source.objects_decoded,
        page_size(body),
        pages_numbered(body, package),
        tuple(reader.unseen),
        tuple(figures_of(reader.shape_groups)),
    )


def _text(blocks: list[Block]) -> str:
    return " ".join(plain_text(paragraph.nodes) for paragraph in paragraphs_in(blocks))


class _BodyReader:
    def __init__(self, source: FileContext, numbering: Numbering, body: Element) -> None:
        self._source = source
        self._numbering = numbering
        paragraphs = body_paragraphs(body)
        limits.check_count(len(paragraphs), limits.MAX_PARAGRAPHS, Unit.PARAGRAPHS)
        self._positions = {paragraph: position for position, paragraph in enumerate(paragraphs, 1)}
        self._last_place = Place(paragraph=1)
        self.unseen: list[Unseen] = []
        self.shape_groups: list[tuple[int, ShapeGroup]] = []

    def blocks(self, parent: Element, *, in_cell: bool = False) -> list[Block]:
        blocks: list[Block] = []
        merging: list[Element] = []
        for element in accepted(parent, _BLOCKS):
            if element.tag == W + "p":
                merging.append(element)
                # Once a deleted paragraph mark is gone, the paragraph runs on into the next.
                if is_removed(child(child(element, W + "pPr"), W + "rPr")):
                    continue
            blocks += self._paragraph(merging, in_cell)
            merging = []
            if element.tag == W + "tbl":
                blocks += self._table(element)
            elif element.tag == W + "altChunk":
                blocks.append(Paragraph((Opaque(OpaqueKind.OBJECT),), self._last_place))
        return blocks + self._paragraph(merging, in_cell)

    def _paragraph(self, elements: list[Element], in_cell: bool) -> list[Block]:
        """The lines of one printed paragraph, followed by whatever floats beside it."""
        if not elements:
            return []
        form = self._source.styles.paragraph_format(child(elements[-1], W + "pPr"))
        number = self._numbering.advance(form)
        contents = [ParagraphReader(self._source, form.style).read(element) for element in elements]
        first = next((element for element, content in zip(elements, contents, strict=True) if content.nodes), None)
        place = self._last_place = Place(paragraph=self._positions[elements[-1] if first is None else first])
        for element, content in zip(elements, contents, strict=True):
            self.shape_groups += ((self._positions[element], shape_group) for shape_group in content.shape_groups)
            for trick, pieces in content.unseen.items():
                if text := " ".join(plain_text(tidy(map(Text, pieces))).split()):
                    self.unseen.append(Unseen(trick, text, Place(paragraph=self._positions[element])))
        bold = not in_cell and all(content.wholly_bold for content in contents)

        blocks: list[Block] = []
        for line in split_lines(node for content in contents for node in content.nodes):
            heading = (form.heading or bold) and looks_like_heading(line, styled=form.heading)
            blocks.append(Paragraph(_numbered(number, line) if heading and not blocks else line, place, heading))
        for content in contents:
            blocks += (Paragraph(line, place) for nodes in content.floating for line in split_lines(nodes))
            blocks += self._text_boxes(content.text_boxes)
        return blocks

    def _text_boxes(self, elements: list[Element]) -> list[Block]:
        boxes = [self.blocks(element, in_cell=True) for element in elements]
        if has_title_block(map(_text, boxes)):
            boxes = [box for box in boxes if not fits_title_block(_text(box))]
        return [block for box in boxes for block in box]

    def _table(self, table: Element) -> list[Block]:
        rows = [self._row(row) for row in accepted(table, {W + "tr"}) if not is_removed(child(row, W + "trPr"))]
        cells = [cell for row in rows for cell in row if cell]
        if has_title_block(_text(cell) for cell in cells):
            return [block for cell in cells if not fits_title_block(_text(cell)) for block in cell]
        first = next(table.iter(W + "p"), None)
        return _unnested(rows, self._last_place if first is None else Place(paragraph=self._positions[first]))

    def _row(self, row: Element) -> list[list[Block]]:
        cells: list[list[Block]] = [[] for _ in range(_columns(value(row, W + "trPr", W + "gridBefore")))]
        for cell in accepted(row, {W + "tc"}):
            properties = child(cell, W + "tcPr")
            if child(properties, W + "cellDel") is not None:
                continue
            content = self.blocks(cell, in_cell=True)
            # Word does not print what a cell holds when it continues the merged cell above.
            cells.append([] if value(properties, W + "vMerge") in ("", "continue") else content)
            cells += ([] for _ in range(_columns(value(properties, W + "gridSpan")) - 1))
            limits.check_count(len(cells), limits.MAX_TABLE_COLUMNS, Unit.COLUMNS)
        return cells


def _columns(count: str | None) -> int:
    return min(integer(count), limits.MAX_TABLE_COLUMNS)


def _grid(rows: list[list[list[Block]]], place: Place) -> Table:
    width = max(map(len, rows))
    return Table(
        tuple((*(tuple(paragraphs_in(cell)) for cell in row), *[()] * (width - len(row))) for row in rows), place
    )


def _unnested(rows: list[list[list[Block]]], place: Place) -> list[Block]:
    """The rows as tables. A row with a nested table becomes plain blocks between them, as a `Cell` cannot hold one."""
    blocks: list[Block] = []
    for nested, group in groupby(rows, lambda row: any(isinstance(block, Table) for cell in row for block in cell)):
        part = list(group)
        content = [block for row in part for cell in row for block in cell]
        if nested:
            blocks += content
        elif content:
            blocks.append(_grid(part, content[0].place if blocks else place))
    return blocks


def _numbered(number: str, line: Nodes) -> Nodes:
    return tidy([Text(number + " "), *line]) if number else line
