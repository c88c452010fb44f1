"""The one model that every file format is read into.

Prose and mathematics share one stream of nodes, because students mix them freely: a number can start in
an equation and end in plain text. Readers record what stands on the page and interpret none of it.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum


class Format(StrEnum):
    DOCX = "docx"
    PDF = "pdf"
    TEXT = "text"
    DOC = "doc"
    RTF = "rtf"
    ODT = "odt"


@dataclass(frozen=True, slots=True)
class Place:
    """Where something stands in the source file."""

    paragraph: int | None = None
    """Word files: the 1-based position among all `w:p` elements of the body, in document order."""
    line: int | None = None
    """Text files: the 1-based line."""
    page: int | None = None
    """PDF: the 1-based page."""
    box: tuple[float, float, float, float] | None = None
    """PDF: left, bottom, right and top, in the page's own coordinates."""
    part: str = ""
    """The file, where a note comes in several."""


@dataclass(frozen=True, slots=True)
class Text:
    """Characters on the baseline, as real Unicode. A tab stands for a wide gap, or for the seam of two equations."""

    text: str


@dataclass(frozen=True, slots=True)
class Subscript:
    """Lowered matter. It belongs to whatever precedes it, and comes before a superscript of the same base."""

    body: Nodes


@dataclass(frozen=True, slots=True)
class Superscript:
    """Raised matter. It belongs to whatever precedes it."""

    body: Nodes


@dataclass(frozen=True, slots=True)
class Fraction:
    numerator: Nodes
    denominator: Nodes


@dataclass(frozen=True, slots=True)
class Root:
    radicand: Nodes
    degree: Nodes = ()


class OpaqueKind(StrEnum):
    PICTURE = "picture"
    OBJECT = "object"
    SCANNED_PAGE = "scanned_page"


@dataclass(frozen=True, slots=True)
class Opaque:
    """Something that stands in the text and could not be read."""

    kind: OpaqueKind
    size: tuple[float, float] | None = None
    """Width and height on the page, in points."""
    image: bytes | None = None
    """A small PNG or JPEG of it, for the reviewer."""
    label: str = field(default="", compare=False)
    """The alternative text of a Markdown picture."""


@dataclass(frozen=True, slots=True)
class Anchor:
    """Takes no room: the nodes after it stand at this place. Starts each printed line of a PDF paragraph."""

    place: Place


Node = Text | Subscript | Superscript | Fraction | Root | Opaque | Anchor
Nodes = tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A paragraph or a displayed formula. A forced line break starts a new one with the same place."""

    nodes: Nodes
    place: Place
    heading: bool = False


Cell = tuple[Paragraph, ...]


@dataclass(frozen=True, slots=True)
class Table:
    """Rows of cells on the table's grid. A merged cell stands in its first position; the others are empty."""

    rows: tuple[tuple[Cell, ...], ...]
    place: Place


Block = Paragraph | Table


@dataclass(frozen=True, slots=True)
class Artwork:
    """A picture that stands outside the stream of nodes."""

    picture: Opaque
    place: Place


@dataclass(frozen=True, slots=True)
class DrawingSheet:
    """A page of a PDF that is a technical drawing. What stands on it is among the blocks as well."""

    place: Place
    title_block: tuple[str, ...]
    """Its lines, from the top."""
    table: Table | None
    """The table in the upper right corner, where a gear's parameters stand."""


class Trick(StrEnum):
    MIXED_ALPHABETS = "mixed_alphabets"
    ZERO_WIDTH = "zero_width"
    HIDDEN_TEXT = "hidden_text"
    """Marked as hidden, not painted, too small to read, or off the page."""
    WHITE_TEXT = "white_text"
    """In the colour of what lies behind it."""


@dataclass(frozen=True, slots=True)
class Unseen:
    """What one trick conceals in a paragraph, or in a line of a PDF. It is in none of the document's blocks."""

    trick: Trick
    text: str
    """The characters alone: scripts and fractions are flattened."""
    place: Place


@dataclass(frozen=True, slots=True)
class Document:
    """A note's body in reading order, without running headers, footers, frames and title blocks."""

    blocks: tuple[Block, ...]
    format: Format
    objects_decoded: int = 0
    """Embedded equation objects that were read."""
    page_size: tuple[float, float] | None = None
    """Width and height of most pages in millimetres, where the format has pages."""
    pages_numbered: bool | None = None
    unseen: tuple[Unseen, ...] = ()
    """Text that a person would not see. A document may have this and no blocks."""
    artwork: tuple[Artwork, ...] = ()
    """Figures drawn with lines and shapes. They hide no formula, and their labels are among the blocks."""
    sheets: tuple[DrawingSheet, ...] = ()
