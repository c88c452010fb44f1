"""What a worked solution draws, as data. Turning it into pictures is the reader's side of the product."""

from dataclasses import dataclass

from reference.words import Words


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


@dataclass(frozen=True)
class ShaftDiagrams:
    caption: Words
    supports: tuple[tuple[str, float], ...]
    gear_at: float
    diagrams: tuple[Diagram, ...]


Drawing = DriveScheme | ShaftDiagrams
