"""The run over a group: check every file, join the notes that came in parts, compare, and write the outputs."""

import contextlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from grader.config.settings import Scoring, Settings
from grader.copying.profile import Profile
from grader.identity.claims import identity_from_name
from grader.outputs.atomic_files import write_atomically
from grader.outputs.copying import FOLDER, KEY, write_pages
from grader.outputs.copying.explanations import Explainer
from grader.outputs.folder import GRADEBOOK, MARKED, REPORTS, RESULTS
from grader.outputs.gradebook import read_overrides, write_gradebook
from grader.outputs.gradebook.overrides import common_to
from grader.outputs.results_file import earlier_outputs, results_json, unchanged_since_first_release
from grader.pipeline.group.bundles import Checked, find_bundles, with_duplicates_flagged
from grader.pipeline.group.cache import CACHE, Cache
from grader.pipeline.group.comparing import (
    NO_SEARCH,
    Search,
    is_note,
    outside_sources,
    read_outside,
    search_for_copying,
)
from grader.pipeline.group.publishing import Publication, file_stems, listing, publish
from grader.pipeline.group.rosters import find_roster
from grader.pipeline.group.summaries import Summary, keep, profile_once, recall, summarise
from grader.pipeline.group.workers import Progress, Workers, usable_cores
from grader.results import FileFailure, GroupResult, Identity, NoteResult
from grader.wording.input_error import InputError
from grader.wording.messages import Message, message
from submissions.errors import UnreadableFileError
from submissions.sources import Source, find_sources

OUTPUTS = (REPORTS, MARKED, GRADEBOOK, RESULTS, FOLDER, KEY, CACHE)

Batch = tuple[Source, ...]
"""The files of one note."""
Queue = Callable[
    [Sequence[Batch], Settings, Sequence[Identity]],
    Iterable[tuple[Batch, tuple[Checked, Profile | None] | UnreadableFileError]],
]
"""Checks notes on other machines, and gives each with its outcome."""


@dataclass(frozen=True)
class Graded:
    group: GroupResult
    """Its notes are summaries."""
    notices: tuple[Message, ...]
    copying: Explainer


def grade(
    root: Path,
    out: Path,
    settings: Settings,
    *,
    roster_file: Path | None = None,
    jobs: int | None = None,
    search: Search = NO_SEARCH,
    progress: Progress = lambda stage, done, total: None,
    queue: Queue | None = None,
) -> Graded:
    from grader.config.course_file import course_files_in

    own_outputs = [out] if out.resolve() != root.resolve() else [out / name for name in OUTPUTS]
    found = find_sources(root, [*own_outputs, *search.paths, *filter(None, [roster_file]), *course_files_in(root)])
    roster, notices = find_roster(found, roster_file)
    sources = {source.name: source for source in found if is_note(source)}
    if not sources:
        raise InputError(message("cli.no_notes", path=str(root)))
    further = outside_sources(search, [root, *own_outputs])
    earlier = earlier_outputs(out)
    cache = Cache.opened(out, settings, roster)

    with Workers(min(jobs or usable_cores(), len(sources) + len(further))) as workers:
        outside = read_outside(further, partial(profile_once, settings=settings, cache=cache), workers, progress)
        run = _Run(settings, roster, cache, workers, queue, progress)
        summaries = run.check_all(sources)
        notes = tuple(summary.result for summary in summaries.values())
        group = GroupResult(settings.course, notes, _absent(roster, notes))
        stems = file_stems(note.file for note in notes)
        unchanged = unchanged_since_first_release(out, group)
        # The gradebook is read again when it is replaced, so that what is saved into it meanwhile is not lost.
        typed = read_overrides(out / GRADEBOOK, group, settings, unchanged)
        publications = [
            Publication(
                replace(summary, profile=None), batch, stems[note.file], out, settings, cache, typed.get(note.file, ())
            )
            for (batch, summary), note in zip(summaries.items(), notes, strict=True)
        ]
        written: dict[str, tuple[str, ...]] = {}
        for publication, paths in workers.run(publish, publications):
            if isinstance(paths, UnreadableFileError):
                notices.append(message("cli.not_published", file=publication.file, detail=paths.detail))
            written[publication.file] = () if isinstance(paths, UnreadableFileError) else paths
            progress("reporting", len(written), len(publications))

    marked = [summary for summary in summaries.values() if not isinstance(summary.result, FileFailure)]
    notices += [message("cli.not_compared", file=summary.result.file) for summary in marked if not summary.profile]
    findings, told = search_for_copying([summary.profile for summary in marked if summary.profile], outside, search)
    copying = Explainer(findings, settings.language, search.hide_names, roster)
    write_pages(out, copying)

    write_atomically(out / RESULTS, results_json(group, map(listing, publications), copying))
    reports = {file: paths[0] for file, paths in written.items() if paths}
    notices += write_gradebook(out / GRADEBOOK, group, settings, reports, copying, unchanged)
    if shown := sum(isinstance(note, NoteResult) and bool(common_to(typed.get(note.file, ()))) for note in notes):
        notices.append(message("gradebook.run.shown", count=shown))
    if settings.scoring is Scoring.BY_STEPS:
        notices.append(message("gradebook.run.first_version"))
    _remove(out, earlier - {path for paths in written.values() for path in paths})
    cache.drop_unused()
    return Graded(group, (*notices, *told), copying)


@dataclass(frozen=True)
class _Run:
    settings: Settings
    roster: Sequence[Identity]
    cache: Cache
    workers: Workers
    queue: Queue | None
    progress: Progress

    def check_all(self, sources: Mapping[str, Source]) -> dict[Batch, Summary]:
        """A summary for each note, in the order of their files."""
        summaries = self._check([(source,) for source in sources.values()], "checking")
        alone = [summaries[(source,)].result for source in sources.values()]
        bundles = [tuple(sources[result.file] for result in bundle) for bundle in find_bundles(alone)]
        for source in (source for bundle in bundles for source in bundle):
            del summaries[(source,)]
        summaries |= self._check(bundles, "joining")
        batches = {summary.result.file: batch for batch, summary in summaries.items()}
        notes = with_duplicates_flagged([summary.result for summary in summaries.values()])
        return {batches[note.file]: replace(summaries[batches[note.file]], result=note) for note in notes}

    def _check(self, batches: Sequence[Batch], stage: str) -> dict[Batch, Summary]:
        checked = {}
        work = partial(summarise, settings=self.settings, roster=self.roster, cache=self.cache)
        for batch, outcome in self._on_queue(batches, self.queue) if self.queue else self.workers.run(work, batches):
            if isinstance(outcome, UnreadableFileError):
                whose = identity_from_name(batch[0].name, self.roster)
                outcome = Summary(FileFailure(batch[0].name, outcome.reason, outcome.detail, whose))
            checked[batch] = outcome
            self.progress(stage, len(checked), len(batches))
        return checked

    def _on_queue(
        self, batches: Sequence[Batch], queue: Queue
    ) -> Iterator[tuple[Batch, Summary | UnreadableFileError]]:
        keys = {batch: self.cache.key(batch) for batch in batches}
        known = {batch: summary for batch, key in keys.items() if (summary := recall(key, self.cache))}
        yield from known.items()
        for batch, outcome in queue([batch for batch in batches if batch not in known], self.settings, self.roster):
            yield (
                batch,
                outcome if isinstance(outcome, UnreadableFileError) else keep(keys[batch], *outcome, self.cache),
            )


def _absent(roster: Sequence[Identity], notes: Sequence[Checked]) -> tuple[Identity, ...]:
    authors = [(name, note.identity.group) for note in notes for name in (note.identity.student, *note.identity.team)]
    present = {*authors, *((name, None) for name, _ in authors)}
    # A team may have a member from another group.
    listed = Counter(student.student for student in roster)
    members = {name for note in notes for name in note.identity.team if listed[name] == 1}
    return tuple(s for s in roster if (s.student, s.group) not in present and s.student not in members)


def _remove(out: Path, paths: Iterable[str]) -> None:
    """A report on a note that has gone would be taken for a current one."""
    for path in ((out / name).resolve() for name in paths):
        if any(path.is_relative_to((out / folder).resolve()) for folder in (REPORTS, MARKED)):
            with contextlib.suppress(OSError):
                path.unlink()
