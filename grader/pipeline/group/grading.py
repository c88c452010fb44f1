"""The run over a group: check every file, join the notes that came in parts, compare, and write the outputs."""

import contextlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from grader.config.settings import Scoring, Settings
from grader.copying.profile import Profile
from grader.outputs.atomic_files import write_atomically
from grader.outputs.copying import FOLDER, KEY, write_pages
from grader.outputs.copying.explanations import Explainer
from grader.outputs.folder import GRADEBOOK, MARKED, REPORTS, RESULTS
from grader.outputs.gradebook import read_overrides, write_gradebook
from grader.outputs.gradebook.overrides import common_to
from grader.outputs.results_file import earlier_outputs, results_json, unchanged_since_first_release
from grader.pipeline.bundling.file_kinds import is_note
from grader.pipeline.bundling.sorting import sort_into_notes
from grader.pipeline.checking import Parts, failure_of
from grader.pipeline.feedback import file_stems
from grader.pipeline.group.cache import CACHE, Cache
from grader.pipeline.group.comparing import (
    NO_SEARCH,
    Progress,
    Search,
    outside_sources,
    read_outside,
    search_for_copying,
)
from grader.pipeline.group.publishing import Publication, listing, publish
from grader.pipeline.group.rosters import find_roster
from grader.pipeline.group.summaries import Summary, load_summary, profile_once, save_result, summarise
from grader.pipeline.isolation.pool import Pool
from grader.results import Checked, FileFailure, GroupResult, Identity, NoteResult
from grader.wording.input_error import InputError
from grader.wording.messages import Message, message
from submissions.errors import UnreadableFileError
from submissions.sources import Source, find_sources

OUTPUTS = (REPORTS, MARKED, GRADEBOOK, RESULTS, FOLDER, KEY, CACHE)

Queue = Callable[
    [Sequence[Parts], Settings, Sequence[Identity]],
    Iterable[tuple[Parts, tuple[Checked, Profile | None] | UnreadableFileError]],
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
    """Grades a folder or an archive, and writes all the outputs into `out`. Raises InputError if it holds no note."""
    from grader.config.course_file import course_files_in

    own_outputs = [out] if out.resolve() != root.resolve() else [out / name for name in OUTPUTS]
    found = find_sources(root, [*own_outputs, *search.paths, *filter(None, [roster_file]), *course_files_in(root)])
    with Pool(jobs) as pool:
        roster, notices = find_roster(found, roster_file, pool)
        sources = list(filter(is_note, found))
        if not sources:
            raise InputError(message("cli.no_notes", path=str(root)))
        further = outside_sources(search, [root, *own_outputs])
        earlier = earlier_outputs(out)
        cache = Cache.opened(out, settings, roster)

        outside = read_outside(further, partial(profile_once, settings=settings, cache=cache), pool, progress)
        summaries = _Run(settings, roster, cache, pool, queue, progress).check_all(sources)
        notes = tuple(summary.result for summary in summaries.values())
        group = GroupResult(settings.course, notes, _absent(roster, notes))
        stems = file_stems(note.file for note in notes)
        unchanged = unchanged_since_first_release(out, group)
        # The gradebook is read again when it is replaced, so that what is saved into it meanwhile is not lost.
        typed = read_overrides(out / GRADEBOOK, group, settings, unchanged)
        publications = [
            Publication(replace(summary, profile=None), parts, stem, out, settings, cache, typed.get(note.file, ()))
            for (parts, summary), note, stem in zip(summaries.items(), notes, stems, strict=True)
        ]
        written: dict[str, tuple[str, ...]] = {}
        for publication, paths in pool.run(publish, publications):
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
    pool: Pool
    queue: Queue | None
    progress: Progress

    def check_all(self, sources: Sequence[Source]) -> dict[Parts, Summary]:
        """A summary for each note, in the order of their files."""
        summaries: dict[Parts, Summary] = {}

        def check(notes: Sequence[Parts], stage: str) -> dict[Parts, Checked]:
            for done, (parts, outcome) in enumerate(self._summaries(notes), 1):
                if isinstance(outcome, UnreadableFileError):
                    outcome = Summary(failure_of(parts, outcome, self.roster))
                summaries[parts] = outcome
                self.progress(stage, done, len(notes))
            return {parts: summaries[parts].result for parts in notes}

        return {n.parts: replace(summaries[n.parts], result=n.result) for n in sort_into_notes(sources, check)}

    def _summaries(self, notes: Sequence[Parts]) -> Iterator[tuple[Parts, Summary | UnreadableFileError]]:
        """As they finish: in child processes, or on the queue's machines."""
        if self.queue is None:
            work = partial(summarise, settings=self.settings, roster=self.roster, cache=self.cache)
            yield from self.pool.run(work, notes)
            return
        keys = {parts: self.cache.key(parts) for parts in notes}
        known = {parts: summary for parts, key in keys.items() if (summary := load_summary(key, self.cache))}
        yield from known.items()
        for parts, outcome in self.queue([parts for parts in notes if parts not in known], self.settings, self.roster):
            if isinstance(outcome, UnreadableFileError):
                yield parts, outcome
            else:
                yield parts, save_result(keys[parts], *outcome, self.cache)


def _absent(roster: Sequence[Identity], notes: Sequence[Checked]) -> tuple[Identity, ...]:
    authors = [(name, note.identity.group) for note in notes for name in (note.identity.student, *note.identity.team)]
    present = {*authors, *((name, None) for name, _ in authors)}
    # A team may have a member from another group.
    listed = Counter(student.student for student in roster)
    members = {name for note in notes for name in note.identity.team if listed[name] == 1}
    return tuple(s for s in roster if (s.student, s.group) not in present and s.student not in members)


def _remove(out: Path, paths: Iterable[str]) -> None:
    """Deletes these reports and marked copies, which would be taken for current ones."""
    for path in ((out / name).resolve() for name in paths):
        if any(path.is_relative_to((out / folder).resolve()) for folder in (REPORTS, MARKED)):
            with contextlib.suppress(OSError):
                path.unlink()
