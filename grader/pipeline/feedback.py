"""What a student gets back: the report, and a marked-up copy of each of their files."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import PurePosixPath
from typing import Any

from grader.config.settings import Settings
from grader.pipeline.originals import originals_of
from grader.results import Checked, FileFailure
from submissions.errors import UnreadableFileError
from submissions.sources import Source

LONGEST_STEM = 90
_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)

Runner = Callable[[Sequence[bytes], Callable[[], Any]], Any]
"""Does a job that opens the given files, perhaps in a child process. It may raise UnreadableFileError."""


@dataclass(frozen=True)
class MarkedCopy:
    stem: str
    """The original's name, made safe and distinct among the note's copies."""
    suffix: str
    data: bytes
    is_part: bool
    """The note came in several files."""


def _in_this_process(files: Sequence[bytes], job: Callable[[], Any]) -> Any:
    return job()


def make_report(
    result: Checked,
    settings: Settings,
    sources: Sequence[Source] = (),
    *,
    hints: bool = False,
    run: Runner = _in_this_process,
) -> str:
    """The HTML page. A PDF's lines are cut from its pages, or typeset if it is not among `sources` or fails to open."""
    from grader.outputs.reports import render_report

    originals, render = originals_of(result, sources), partial(render_report, result, settings, hints=hints)
    try:
        return str(run(list(originals.values()), partial(render, originals=originals)))
    except UnreadableFileError:
        return render()


def make_marked_copies(
    result: Checked,
    settings: Settings,
    sources: Sequence[Source],
    *,
    hints: bool = False,
    run: Runner = _in_this_process,
) -> list[MarkedCopy | None]:
    """One for each file that the note was read from: None where it is plain text or cannot be marked up."""
    from grader.outputs.markup import mark_up

    if isinstance(result, FileFailure):
        return []
    originals = originals_of(result, sources)
    stems = file_stems(PurePosixPath(part or result.file).name for part in originals)
    copies: list[MarkedCopy | None] = []
    for (part, original), stem in zip(originals.items(), stems, strict=True):
        made = None
        with suppress(UnreadableFileError):
            made = run([original], partial(mark_up, original, result, settings, part=part, hints=hints))
        copies.append(MarkedCopy(stem, made[1], made[0], bool(part)) if made else None)
    return copies


def file_stems(files: Iterable[str]) -> list[str]:
    """For each file, a name for its outputs that is safe and distinct on any file system."""
    stems: dict[str, str] = {}
    for file in files:
        base = re.sub(r"\.(?:docx?|pdf|txt|md|rtf|odt|zip)$", "", file, flags=re.IGNORECASE)
        base = re.sub(r"[^\w ()+,.-]+", "_", base)[-LONGEST_STEM:]
        # File systems count a name in bytes, and a letter takes up to four.
        base = base.encode()[-2 * LONGEST_STEM :].decode(errors="ignore").strip(" ._") or "note"
        base += "_" * bool(_RESERVED.fullmatch(base.partition(".")[0]))
        stem, copy = base, 1
        while stem.casefold() in stems:
            copy += 1
            stem = f"{base} ({copy})"
        stems[stem.casefold()] = stem
    return list(stems.values())
