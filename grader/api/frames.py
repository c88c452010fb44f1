"""The JSON of results as pandas tables. Each has the same columns and types whatever it holds, even with no rows."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from grader.outputs.json_output import Json

if TYPE_CHECKING:
    from pandas import DataFrame

TEXT, WHOLE, NUMBER, FLAG = "string", "Int64", "float64", "boolean"
Columns = Mapping[str, str]

OWNER = {"file": TEXT, "student": TEXT, "group": TEXT}
NOTES = OWNER | {
    "task": WHOLE,
    "variant": WHOLE,
    "standing": TEXT,
    "score": NUMBER,
    "score_at_least": NUMBER,
    "mark": WHOLE,
    "needs_review": FLAG,
    "override_points": NUMBER,
    "override_mark": WHOLE,
    "error": TEXT,
}
HOMEWORKS = {
    "number": WHOLE,
    "standing": TEXT,
    "points": NUMBER,
    "points_at_least": NUMBER,
    "out_of": NUMBER,
    "mark": WHOLE,
}
STEPS = {
    "id": TEXT,
    "title": TEXT,
    "verdict": TEXT,
    "fault": TEXT,
    "found": NUMBER,
    "expected": NUMBER,
    "rerun": NUMBER,
    "found_text": TEXT,
    "expected_text": TEXT,
    "rerun_text": TEXT,
    "unit": TEXT,
    "cost": NUMBER,
    "cause": TEXT,
    "message": TEXT,
    "quote": TEXT,
    "where": TEXT,
}
REASONS = {"kind": TEXT, "standing": TEXT, "text": TEXT}
PAIRS = {"a": TEXT, "b": TEXT, "level": TEXT, "weight": NUMBER, "needed": NUMBER, "source": TEXT, "archived": FLAG}
VALUES = {"id": TEXT, "title": TEXT, "value": NUMBER, "value_text": TEXT, "unit": TEXT}


def frame(rows: Iterable[Json], columns: Columns) -> "DataFrame":
    """A text value, such as a motor's name, goes to the `_text` twin of its column, so numbers stay numbers."""
    import pandas as pd

    def spread(row: Json) -> Json:
        texts = {name: row[name] for name in row if f"{name}_text" in columns and isinstance(row[name], str)}
        return row | dict.fromkeys(texts) | {f"{name}_text": text for name, text in texts.items()}

    records = list(map(spread, rows))
    return pd.DataFrame(
        {name: pd.Series([record.get(name) for record in records], dtype=kind) for name, kind in columns.items()}
    )


def notes_frame(notes: Sequence[Json]) -> "DataFrame":
    def overrides(note: Json) -> Json:
        return {f"override_{name}": value for name, value in (note.get("override") or {}).items()}

    return frame((note | overrides(note) for note in notes), NOTES)


def list_frame(notes: Sequence[Json], key: str, columns: Columns) -> "DataFrame":
    """A row for each item of each note's list under `key`, after the columns that say whose it is."""
    rows = ({name: note.get(name) for name in OWNER} | item for note in notes for item in note.get(key, ()))
    return frame(rows, {**OWNER, **columns})
