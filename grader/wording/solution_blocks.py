"""The format-neutral blocks of a worked solution. In their plain strings `_` starts a subscript."""

from dataclasses import dataclass

from reference.model.drawings import Drawing
from submissions.document import Nodes


@dataclass(frozen=True)
class TitlePage:
    course: str
    assignment: str
    facts: tuple[str, ...]
    author: tuple[str, ...]
    """The student and the group, as typed: `_` means nothing here."""


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Member:
    sign: str
    """The relation before it; empty for the first."""
    nodes: Nodes


@dataclass(frozen=True)
class Chain:
    """`symbol = formula = substitution = result unit`, or an inequality."""

    members: tuple[Member, ...]
    unit: str = ""
    """With the space that precedes it."""


@dataclass(frozen=True)
class StepLine:
    step: str
    lead: str
    chains: tuple[Chain, ...] = ()
    tail: str = "."
    displayed: bool = False
    """The chains stand on a line of their own."""


@dataclass(frozen=True)
class Remark:
    text: str


@dataclass(frozen=True)
class Figure:
    drawing: Drawing
    caption: str
    key: str = ""
    """What the numbers in the picture stand for."""


Block = TitlePage | Heading | StepLine | Remark | Figure
