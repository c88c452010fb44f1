"""Writing what each student gets: the report, and the marked-up copy of their own file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from grader.results import FileFailure, NoteResult
from grader.settings import Settings
from grader.storage import write_atomically
from submissions.errors import UnreadableFileError
from submissions.sources import Source

REPORTS = "reports"
MARKED = "marked"
LONGEST_STEM = 90
_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


@dataclass(frozen=True)
class Publication:
    result: NoteResult | FileFailure
    sources: tuple[Source, ...]
    stem: str
    out: Path
    settings: Settings

    @property
    def report(self) -> str:
        return f"{REPORTS}/{self.stem}.html"


def file_stems(files: Iterable[str]) -> dict[str, str]:
    """A name for each note's outputs that is safe and distinct on any file system."""
    stems: dict[str, str] = {}
    taken = set()
    for file in files:
        base = re.sub(r"\.(?:docx?|pdf|txt|md|rtf|odt|zip)$", "", file, flags=re.IGNORECASE)
        base = re.sub(r"[^\w ()+,.-]+", "_", base)[-LONGEST_STEM:].strip(" ._") or "note"
        base += "_" * bool(_RESERVED.fullmatch(base.partition(".")[0]))
        stem, copy = base, 1
        while stem.casefold() in taken:
            copy += 1
            stem = f"{base} ({copy})"
        taken.add(stem.casefold())
        stems[file] = stem
    return stems


def originals_of(result: NoteResult | FileFailure, sources: Sequence[Source]) -> dict[str, bytes]:
    """The files' bytes by `Place.part`."""
    if isinstance(result, FileFailure):
        return {}
    try:
        return {s.name if result.parts else "": s.read() for s in sources if not result.parts or s.name in result.parts}
    except UnreadableFileError:
        return {}


def publish(job: Publication) -> list[str]:
    """The paths written, relative to the output folder."""
    from grader.markup import mark_up
    from grader.reports import render_report

    originals = originals_of(job.result, job.sources)
    write_atomically(job.out / job.report, render_report(job.result, job.settings, originals=originals).encode())
    written = [job.report]
    part_stems = file_stems(PurePosixPath(part).name for part in originals if part)
    for part, original in originals.items():
        assert isinstance(job.result, NoteResult)
        try:
            marked = mark_up(original, job.result, job.settings, part=part)
        except UnreadableFileError:
            continue
        if marked:
            stem = f"{job.stem}/{part_stems[PurePosixPath(part).name]}" if part else job.stem
            written.append(f"{MARKED}/{stem}{marked[1]}")
            write_atomically(job.out / written[-1], marked[0])
    return written
