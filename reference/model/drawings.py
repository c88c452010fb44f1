"""What a solution draws, as data. The pictures themselves are made in `grader.outputs`."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from reference.words import Words

FigureKind = Literal["scheme", "diagram"]


@dataclass(frozen=True)
class ExpectedFigure:
    """What a section's drawings are, known without any values. A student's note should have the like."""

    kind: FigureKind
    caption: Words


DRIVE_SCHEME = ExpectedFigure("scheme", Words("Схема привода", "Drive scheme"))


@dataclass(frozen=True)
class DrawnParameter:
    step: str
    label: str
    """The pattern of its row's name, in lower case."""
    exact: bool = False
    """A count or a standard value, which no rounding may change."""


@dataclass(frozen=True)
class PartDrawing:
    """A drawing that students hand in with the note, whose table repeats some of the note's results."""

    title: Words
    parameters: tuple[DrawnParameter, ...]
    other_parts: str
    """The pattern of title blocks that name some other part with a like table."""


@dataclass(frozen=True)
class DriveScheme:
    caption: Words
    elements: tuple[str, ...]
    """From the motor to the driven machine; each is a key of the course's glossary."""


@dataclass(frozen=True)
class Diagram:
    symbol: str
    unit: str
    points: tuple[tuple[float, float], ...]
    """Position along the shaft and value. Two points at one position make a jump."""
    stations: tuple[float, ...] = ()
    """Where it has curves: the positions whose values are written, besides its peaks."""


@dataclass(frozen=True)
class ShaftDiagrams:
    caption: Words
    supports: tuple[tuple[str, float], ...]
    gear_at: float
    diagrams: tuple[Diagram, ...]


class Action(StrEnum):
    """What acts on a bar, shaft or beam. A positive load points right or up, or turns as it says here."""

    WALL = "wall"
    PIN = "pin"
    ROLLER = "roller"
    AXIAL_FORCE = "axial_force"
    TORQUE = "torque"
    """Anticlockwise as seen from the right."""
    FORCE = "force"
    COUPLE = "couple"
    """Clockwise."""
    SPREAD = "spread"
    """From its point to the next."""


@dataclass(frozen=True)
class Applied:
    action: Action
    at: float
    symbol: str = ""
    value: float | None = None
    unit: str = ""


@dataclass(frozen=True)
class MemberDiagrams:
    """A straight member with its supports and loads, and its diagrams under it."""

    caption: Words
    stations: tuple[float, ...]
    length_unit: str
    """Empty where the lengths mean nothing and are not dimensioned."""
    applied: tuple[Applied, ...]
    diagrams: tuple[Diagram, ...]


Drawing = DriveScheme | ShaftDiagrams | MemberDiagrams
