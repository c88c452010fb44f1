"""results.json, written and read a note at a time: for a large group it is bigger than the run's whole memory."""

import json
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from grader.outputs.copying.explanations import Explainer
from grader.outputs.folder import RESULTS
from grader.outputs.json_output import RESULTS_VERSION, Json, copying_json
from grader.results import GroupResult, NoteResult
from grader.wording.input_error import InputError
from grader.wording.messages import message
from reference.model.tables import Value

_VERSION = re.compile(rb'\W*version"\s*:\s*(\d{1,9})')
_OPENING_BYTES = 256
_OUTPUTS = re.compile(rb'"outputs": (\[.*\])\},?\s*$')


def one_line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def results_json(group: GroupResult, notes: Iterable[str], copying: Explainer) -> Iterator[bytes]:
    """The file in chunks. Each of `notes` is a note's object on one line, with `outputs` last."""
    yield f'{{"version": {RESULTS_VERSION}, "course": {one_line(str(group.course))}, "notes": ['.encode()
    for index, note in enumerate(notes):
        yield f"{',' * bool(index)}\n{note}".encode()
    yield b"\n]"
    rest = {"absent": list(map(asdict, group.absent)), **copying_json(copying, has_pages=True, real_files=True)}
    for name, value in rest.items():
        yield f',\n"{name}": {one_line(value)}'.encode()
    yield b"}\n"


def load_results(out: Path) -> Json:
    """The whole file. Raises InputError if it is absent, damaged or from a later release."""
    if not (out / RESULTS).is_file():
        raise InputError(message("moodle.folder.no_results", path=str(out)))
    try:
        results: Json = json.loads((out / RESULTS).read_bytes())
        if results["version"] > RESULTS_VERSION:
            raise InputError(message("cli.later_results", path=str(out / RESULTS)))
        if not all("file" in note for note in results["notes"]):
            raise ValueError("a note names no file")
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(message("moodle.folder.damaged_results", path=str(out / RESULTS))) from error
    return results


def earlier_outputs(out: Path) -> set[str]:
    """The reports and copies that the last run says it wrote."""
    try:
        with (out / RESULTS).open("rb") as file:
            version = _VERSION.match(file.read(_OPENING_BYTES))
            if version and int(version[1]) > RESULTS_VERSION:
                raise InputError(message("cli.later_results", path=str(out / RESULTS)))
            lists = (listed[1] for line in file if (listed := _OUTPUTS.search(line)))
            return {str(path) for listed in lists for path in json.loads(listed)}
    except (OSError, ValueError):
        return set()


def unchanged_since_first_release(out: Path, group: GroupResult) -> set[str]:
    """The files whose values in the first release's results.json equal those found now, whatever lines it quoted."""
    notes = {note.file: note for note in group.notes if isinstance(note, NoteResult)}
    unchanged = set()
    with suppress(OSError, ValueError, LookupError, TypeError), (out / RESULTS).open("rb") as file:
        for line in filter(_OUTPUTS.search, file):
            earlier = json.loads(line.rstrip().removesuffix(b","))
            if "standing" in earlier:
                break
            if note := notes.get(earlier["file"]):
                old = {step["id"]: step["found"] for step in earlier.get("steps", ()) if step["found"] is not None}
                new = {mark.id: mark.found for mark in note.steps if mark.found is not None}
                if old.keys() == new.keys() and all(_is_same(old[name], new[name]) for name in old):
                    unchanged.add(note.file)
    return unchanged


def _is_same(old: Value, new: Value) -> bool:
    return old == new if isinstance(old, str) or isinstance(new, str) else math.isclose(old, new, rel_tol=1e-8)
