"""Writing what each student gets: the report, and the marked-up copy of their own file."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path, PurePosixPath

from grader.config.settings import Settings
from grader.outputs.atomic_files import write_atomically
from grader.outputs.folder import MARKED, REPORTS
from grader.outputs.gradebook.overrides import Overrides, common_to
from grader.outputs.json_output import note_json
from grader.outputs.results_file import one_line
from grader.pipeline.group.cache import Cache, digest
from grader.pipeline.group.originals import originals_of
from grader.pipeline.group.summaries import Summary, whole
from grader.pipeline.records import pack
from grader.results import FileFailure, NoteResult
from submissions.errors import UnreadableFileError
from submissions.sources import Source

LONGEST_STEM = 90
_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


@dataclass(frozen=True)
class Publication:
    summary: Summary
    sources: tuple[Source, ...]
    stem: str
    out: Path
    settings: Settings
    cache: Cache
    overrides: Overrides = ()

    @property
    def file(self) -> str:
        return self.summary.result.file

    def result(self) -> NoteResult | FileFailure:
        """Whole, and with what the instructor has decided."""
        result = whole(self.summary, self.cache)
        return result if isinstance(result, FileFailure) else replace(result, override=common_to(self.overrides))

    @cached_property
    def receipt(self) -> str:
        """The cache's entry for what was written. Another note can change this one's remarks or its report's name."""
        result = self.summary.result
        told = result if isinstance(result, FileFailure) else replace(result, steps=())
        return (
            digest(pack((self.cache.circumstances, self.summary.key, self.stem, told, self.overrides))) + ".published"
        )


def file_stems(files: Iterable[str]) -> dict[str, str]:
    """A name for each note's outputs that is safe and distinct on any file system."""
    stems: dict[str, str] = {}
    taken = set()
    for file in files:
        base = re.sub(r"\.(?:docx?|pdf|txt|md|rtf|odt|zip)$", "", file, flags=re.IGNORECASE)
        base = re.sub(r"[^\w ()+,.-]+", "_", base)[-LONGEST_STEM:]
        # File systems count a name in bytes, and a letter takes up to four.
        base = base.encode()[-2 * LONGEST_STEM :].decode(errors="ignore").strip(" ._") or "note"
        base += "_" * bool(_RESERVED.fullmatch(base.partition(".")[0]))
        stem, copy = base, 1
        while stem.casefold() in taken:
            copy += 1
            stem = f"{base} ({copy})"
        taken.add(stem.casefold())
        stems[file] = stem
    return stems


def publish(job: Publication) -> tuple[str, ...]:
    """The paths written, relative to the output folder. Those that an earlier run left as they should be are kept."""
    paths, stamps, _ = job.cache.load(job.receipt) or ((), None, "")
    if stamps != _stamps(job.out, paths):
        result = job.result()
        paths = tuple(_write(result, job))
        job.cache.save(job.receipt, (paths, _stamps(job.out, paths), _listing(result, paths, job)))
    return paths


def listing(job: Publication) -> str:
    """The note's line of results.json. It is whole even if the report could not be made."""
    kept = job.cache.load(job.receipt)
    return str(kept[-1]) if kept else _listing(job.result(), (), job)


def _listing(result: NoteResult | FileFailure, paths: Sequence[str], job: Publication) -> str:
    listed = note_json(result, job.settings.language)
    if override := common_to(job.overrides):
        # A file that could not be read may be given points too.
        listed["override"] = asdict(override)
    if result.identity.team and job.overrides:
        listed["member_overrides"] = [{"student": name, **asdict(own)} for name, own in job.overrides]
    return one_line(listed | {"outputs": paths})


def _stamps(out: Path, paths: Iterable[str]) -> tuple[tuple[int, int], ...]:
    files = (out / path for path in paths)
    return tuple((file.stat().st_size, file.stat().st_mtime_ns) for file in files if file.is_file())


def _write(result: NoteResult | FileFailure, job: Publication) -> Iterator[str]:
    from grader.outputs.markup import mark_up
    from grader.outputs.reports import render_report

    originals, report = originals_of(result, job.sources), f"{REPORTS}/{job.stem}.html"
    write_atomically(job.out / report, render_report(result, job.settings, originals=originals).encode())
    yield report
    part_stems = file_stems(PurePosixPath(part).name for part in originals if part)
    for part, original in originals.items():
        assert isinstance(result, NoteResult)
        try:
            marked = mark_up(original, result, job.settings, part=part)
        except UnreadableFileError:
            continue
        if marked:
            stem = f"{job.stem}/{part_stems[PurePosixPath(part).name]}" if part else job.stem
            write_atomically(job.out / f"{MARKED}/{stem}{marked[1]}", marked[0])
            yield f"{MARKED}/{stem}{marked[1]}"
