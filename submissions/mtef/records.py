"""The tree that an MTEF equation is stored as."""

from __future__ import annotations

from dataclasses import dataclass


class MtefError(Exception):
    """The bytes are not an equation that can be read with confidence."""


@dataclass(frozen=True, slots=True)
class Character:
    code: int
    typeface: int
    font: str
    """The font's name, where the character is set in an explicit font and not in a style."""
    is_unicode: bool
    """Otherwise `code` is a position in the font."""
    starts_function: bool
    embellishments: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Line:
    items: tuple[Record, ...]


@dataclass(frozen=True, slots=True)
class Template:
    selector: int
    variation: int
    items: tuple[Record, ...]


@dataclass(frozen=True, slots=True)
class Pile:
    lines: tuple[Record, ...]


@dataclass(frozen=True, slots=True)
class Matrix:
    columns: int
    cells: tuple[Record, ...]


Record = Character | Line | Template | Pile | Matrix


@dataclass(frozen=True, slots=True)
class Equation:
    version: int
    items: tuple[Record, ...]
