"""results.json, written and read a note at a time: for a large group it is bigger than the run's whole memory."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from pathlib import Path

from grader.copying.telling import Teller
from grader.input_error import InputError
from grader.json_output import RESULTS_VERSION, copying_json
from grader.messages import message
from grader.results import GroupResult

RESULTS = "results.json"
_VERSION = re.compile(rb'\W*version"\s*:\s*(\d{1,9})')
_OPENING_BYTES = 256
_OUTPUTS = re.compile(rb'"outputs": (\[.*\])\},?\s*$')


def one_line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def results_json(group: GroupResult, notes: Iterable[str], copying: Teller) -> Iterator[bytes]:
    """Each of `notes` is a note's object on one line, with `outputs` last."""
    yield f'{{"version": {RESULTS_VERSION}, "course": {one_line(group.course)}, "notes": ['.encode()
    for index, note in enumerate(notes):
        yield f"{',' * bool(index)}\n{note}".encode()
    yield b"\n]"
    rest = {"absent": list(map(asdict, group.absent)), **copying_json(copying, has_pages=True, real_files=True)}
    for name, value in rest.items():
        yield f',\n"{name}": {one_line(value)}'.encode()
    yield b"}\n"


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
