"""Writing each note's report and marked-up copies into the output folder, unless they are there already."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path

from grader.config.settings import Settings
from grader.outputs.atomic_files import write_atomically
from grader.outputs.folder import MARKED, REPORTS
from grader.outputs.gradebook.overrides import Overrides, common_to
from grader.outputs.json_output import note_json
from grader.outputs.results_file import one_line
from grader.pipeline.feedback import make_marked_copies, make_report
from grader.pipeline.group.cache import Cache
from grader.pipeline.group.summaries import Summary, whole
from grader.pipeline.installation import digest
from grader.pipeline.records import pack
from grader.results import Checked, FileFailure
from submissions.sources import Source


@dataclass(frozen=True)
class Publication:
    """The job of writing one note's outputs."""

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

    def result(self) -> Checked:
        """Whole, and with what the instructor has decided."""
        result = whole(self.summary, self.cache)
        return result if isinstance(result, FileFailure) else replace(result, override=common_to(self.overrides))

    @cached_property
    def cache_entry(self) -> str:
        """The name of the entry that records what was written.

        It depends on the summary and the stem too, since another note can change this one's doubts or its name.
        """
        result = self.summary.result
        told = result if isinstance(result, FileFailure) else replace(result, steps=())
        return (
            digest(pack((self.cache.context_digest, self.summary.key, self.stem, told, self.overrides))) + ".published"
        )


def publish(job: Publication) -> tuple[str, ...]:
    """The paths written, relative to the output folder. Those that an earlier run left as they should be are kept."""
    paths, stamps, _ = job.cache.load(job.cache_entry) or ((), None, "")
    if stamps != _stamps(job.out, paths):
        result = job.result()
        paths = tuple(_write(result, job))
        job.cache.save(job.cache_entry, (paths, _stamps(job.out, paths), _listing(result, paths, job)))
    return paths


def listing(job: Publication) -> str:
    """The note's line of results.json. It is whole even if the report could not be made."""
    kept = job.cache.load(job.cache_entry)
    return str(kept[-1]) if kept else _listing(job.result(), (), job)


def _listing(result: Checked, paths: Sequence[str], job: Publication) -> str:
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


def _write(result: Checked, job: Publication) -> Iterator[str]:
    report = f"{REPORTS}/{job.stem}.html"
    write_atomically(job.out / report, make_report(result, job.settings, job.sources).encode())
    yield report
    for copy in filter(None, make_marked_copies(result, job.settings, job.sources)):
        path = f"{MARKED}/{job.stem}/{copy.stem}{copy.suffix}" if copy.is_part else f"{MARKED}/{job.stem}{copy.suffix}"
        write_atomically(job.out / path, copy.data)
        yield path
