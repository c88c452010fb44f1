"""A course as one instructor has it: its name, carrying all that the course file adds to it.

Settings, results and copy profiles name their course with a string, and are sent to other processes and stored
for years. An edition is such a string, so each of them brings its course along and no process keeps a register.
"""

import json
from collections.abc import Mapping
from typing import Self

from reference.declared.outline import Outline

VERSION = 1


class Edition(str):
    """Shown, formatted and written to JSON as the plain name, which `str()` gives.

    It equals only an edition with the same definition, never the plain name, so no cache can mix two of them up.
    """

    definition: str
    """JSON: `tables`, the CSV text of data files by stem, and for a declared course its `assignment`."""

    def __new__(cls, name: str, definition: str) -> Self:
        edition = super().__new__(cls, name)
        edition.definition = definition
        return edition

    @classmethod
    def of(cls, name: str, tables: Mapping[str, str], assignment: Outline | None = None) -> Self:
        parts = {"version": VERSION, "tables": tables, "assignment": assignment}
        return cls(name, json.dumps(parts, ensure_ascii=False, sort_keys=True, separators=(",", ":")))

    @property
    def tables(self) -> dict[str, str]:
        return dict(json.loads(self.definition)["tables"])

    @property
    def assignment(self) -> Outline | None:
        assignment: Outline | None = json.loads(self.definition)["assignment"]
        return assignment

    def __reduce__(self) -> tuple[type[Self], tuple[str, str]]:
        return type(self), (str(self), self.definition)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Edition) and (str(self), self.definition) == (str(other), other.definition)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((str(self), self.definition))
