"""What the API returns: the commands' own JSON, with typed fields and pandas tables over it."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from grader.api import frames
from grader.outputs.json_output import Json

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class CheckedNote:
    file: str
    student: str | None
    group: str | None
    task: int | None
    variant: int | None
    standing: Literal["accepted", "undecided", "returned"]
    score: float
    """Of 100, with every doubt taken for the student. It means nothing without `standing`."""
    score_at_least: float
    mark: int | None
    """None unless the note is accepted and holds every homework."""
    needs_review: bool
    json: Json = field(repr=False)
    """What `grader check --json` prints."""

    def homeworks(self) -> "DataFrame":
        return frames.list_frame([self.json], "homeworks", frames.HOMEWORKS)

    def steps(self) -> "DataFrame":
        return frames.list_frame([self.json], "steps", frames.STEPS)

    def reasons(self) -> "DataFrame":
        return frames.list_frame([self.json], "reasons", frames.REASONS)


@dataclass(frozen=True)
class GradedGroup:
    json: Json = field(repr=False)
    """The content of results.json."""
    notices: tuple[str, ...] = ()
    """What the run had to say, such as a file that it could not compare. Empty when read back from a folder."""

    def notes(self) -> "DataFrame":
        """A row for each note. A file that could not be read has an `error` and no score."""
        return frames.notes_frame(self.json["notes"])

    def homeworks(self) -> "DataFrame":
        return frames.list_frame(self.json["notes"], "homeworks", frames.HOMEWORKS)

    def steps(self) -> "DataFrame":
        return frames.list_frame(self.json["notes"], "steps", frames.STEPS)

    def reasons(self) -> "DataFrame":
        return frames.list_frame(self.json["notes"], "reasons", frames.REASONS)

    def pairs(self) -> "DataFrame":
        """The pairs of notes that look copied."""
        return frames.frame(self.json.get("pairs", ()), frames.PAIRS)


@dataclass(frozen=True)
class SolvedVariant:
    task: int | None
    variant: int
    values: dict[str, float | str] = field(repr=False)
    """By step id, in the step's unit."""
    json: Json = field(repr=False)
    """What `grader solve --json` prints."""
    _labels: dict[str, Json] = field(repr=False)

    def steps(self) -> "DataFrame":
        rows = ({"id": name, "value": value, **self._labels[name]} for name, value in self.values.items())
        return frames.frame(rows, frames.VALUES)
