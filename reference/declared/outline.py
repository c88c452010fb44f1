"""The data that a declared course is built from. Editions store them, so a key may be added and never changed.

They have been checked already: every name is an earlier step's id, and every formula is in the engine's own syntax.
"""

import json
from typing import Literal, NotRequired, TypedDict

from reference.model.edition import CourseId, Edition

VARIANTS = "variants"
"""The stem of the data file that holds a course's variants."""
TASK, VARIANT = "task", "variant"
LOWER, UPPER = "{} ≥", "{} ≤"
"""The two columns that a key's bands stand in."""

Kind = Literal["given", "formula", "lookup", "choice", "condition"]


class Scale(TypedDict):
    """The key whose value may fall between the table's entries."""

    kind: Literal["down", "band", "across"]
    column: str
    step: str


class StepOutline(TypedDict):
    kind: Kind
    id: str
    symbol: str
    unit: str
    title: list[str]
    """In Russian and in English."""
    source: str
    cues: list[str]
    empirical: bool
    minor: NotRequired[bool]
    spellings: NotRequired[list[str]]
    texts: NotRequired[list[str]]
    """The values of a step that is text, such as the grade of a steel."""
    patterns: NotRequired[list[str]]
    """For each of them, the pattern of prose that names it."""
    formulas: NotRequired[list[str]]
    on: NotRequired[str]
    table: NotRequired[str]
    column: NotRequired[str]
    keys: NotRequired[dict[str, str]]
    """The step that each key column must equal."""
    scale: NotRequired[Scale]
    among: NotRequired[list[float] | list[str]]
    bounds: NotRequired[dict[str, str]]
    """The formulas `from`, `to` and `prefer`."""
    multiple: NotRequired[float]
    rounds: NotRequired[str]


class TableOutline(TypedDict):
    name: str
    keys: list[str]
    across: str
    text_columns: list[str]


class Outline(TypedDict):
    title: list[str]
    steps: list[StepOutline]
    tables: list[TableOutline]


def assignment_of(course: CourseId) -> Outline | None:
    """None for a shipped course, with or without replaced tables."""
    return json.loads(course.assignment) if isinstance(course, Edition) and course.assignment else None
