"""How settings, results and copy profiles say which course they belong to: by a shipped name, or by an edition."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

DEFINITION_VERSION = 1


@dataclass(frozen=True)
class Edition:
    """All that is needed to build one instructor's course, in any process and at any later time.

    It equals only an edition with the same content, never the plain name, so no cache can mix two of them up.
    """

    name: str
    tables: tuple[tuple[str, str], ...] = field(repr=False)
    """The name and the CSV text of each data file that the instructor supplies, sorted by name."""
    assignment: str | None = field(default=None, repr=False)
    """The JSON of a declared course's outline. None if only tables of the shipped course `name` are replaced."""

    @classmethod
    def of(cls, name: str, tables: Mapping[str, str], assignment: Mapping[str, object] | None = None) -> Self:
        """In canonical form, so that the order of the tables and of the outline's keys makes no difference."""
        return cls(name, tuple(sorted(tables.items())), _canonical(assignment) if assignment else None)

    @classmethod
    def from_definition(cls, name: str, definition: str) -> Self:
        parts = json.loads(definition)
        return cls.of(name, parts["tables"], parts["assignment"])

    @property
    def definition(self) -> str:
        """All but the name, as the JSON that stored records hold."""
        assignment = self.assignment and json.loads(self.assignment)
        return _canonical({"version": DEFINITION_VERSION, "tables": dict(self.tables), "assignment": assignment})

    def __str__(self) -> str:
        return self.name


CourseId = str | Edition
"""What `load_course` takes. `str()` of either is the name that users see."""


def _canonical(data: Mapping[str, object]) -> str:
    return json.dumps(data, ensure_ascii=False, sort_keys=True, separators=(",", ":"))
