"""What the parser finds in a note: passages of text, and the statements in them."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from submissions.document import Artwork, Opaque, Place
from submissions.statements.letters import fold_prose
from submissions.statements.linear import plain
from submissions.statements.terms import Term
from submissions.statements.units import Unit


@dataclass(frozen=True, eq=False)
class Passage:
    """A paragraph, a formula with its continuation lines, or one table entry, as linear text."""

    index: int
    text: str
    places: tuple[tuple[int, Place], ...]
    """The offset at which each place begins."""
    heading: bool = False
    tabular: bool = False
    opaque: tuple[Opaque, ...] = ()

    @cached_property
    def prose(self) -> str:
        return fold_prose(self.text)

    def places_of(self, start: int, end: int) -> tuple[Place, ...]:
        first = max(index for index, (offset, _) in enumerate(self.places) if offset <= start)
        return tuple(
            place for index, (offset, place) in enumerate(self.places) if index == first or start < offset < end
        )


@dataclass(frozen=True, slots=True)
class Quantity:
    value: float
    last_digit: float
    """One unit of the last written digit."""
    unit: Unit | None = None
    measurements: tuple[float, ...] = ()
    """The repeated measurements whose mean it is."""


class Form(StrEnum):
    EQUATION = "equation"
    PROSE = "prose"
    """A number in a sentence, with no equals sign."""


@dataclass(frozen=True, eq=False)
class Statement:
    """`symbol = formula = substitution = result unit → accepted`, of which any part may be absent."""

    passage: Passage = field(repr=False)
    start: int
    end: int
    symbols: tuple[str, ...] = ()
    """Keys of the lone symbols in the chain: two in `R_1 = R_A = …`."""
    formulas: tuple[Term, ...] = ()
    substitutions: tuple[Term, ...] = ()
    result: Quantity | None = None
    accepted: Quantity | None = None
    rounded: bool = False
    """The result follows `≈` or `→`, so it may be rounded on purpose."""
    garbled: bool = False
    """A part of the chain could not be parsed."""
    garbled_last: bool = False
    """The unparsed part stands between the last calculation and the result."""
    open_unit: Unit | None = None
    """The unit after its last member, which need not be a result."""
    form: Form = Form.EQUATION
    before: str = ""
    """Prose of its sentence, back to the previous statement. This and the next three have been through `fold_prose`."""
    after: str = ""
    """Prose that explains it: `– диаметр под колесом`."""
    sentence: str = ""
    """Prose of its whole sentence up to it."""
    lead: str = ""
    """Prose of the nearest earlier sentence that is more than filler."""

    @property
    def position(self) -> tuple[int, int]:
        return self.passage.index, self.start

    @property
    def linear(self) -> str:
        return self.passage.text[self.start : self.end]

    @cached_property
    def quote(self) -> str:
        return plain(self.linear)

    @cached_property
    def places(self) -> tuple[Place, ...]:
        return self.passage.places_of(self.start, self.end)

    @property
    def final(self) -> Quantity | None:
        """The value that the note goes on with: the accepted one, or else the result."""
        return self.accepted or self.result


@dataclass(frozen=True, eq=False)
class Comparison:
    """An inequality with a number on each side."""

    statement: Statement
    left: Quantity
    relation: str
    right: Quantity


@dataclass(frozen=True)
class Note:
    """Everything parsed from one document, in reading order."""

    passages: tuple[Passage, ...]
    statements: tuple[Statement, ...]
    comparisons: tuple[Comparison, ...]
    artwork: tuple[Artwork, ...] = ()
    table_pictures: tuple[Artwork, ...] = ()
    """Pictures in the cells of tables. One that is no entry of its table is in no passage."""
