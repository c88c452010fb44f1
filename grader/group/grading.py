"""The run over a group: check every file, join the notes that came in parts, compare, and write the outputs."""

import contextlib
import json
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from grader.copying.pages import FOLDER, KEY, write_pages
from grader.copying.profile import Profile
from grader.copying.telling import Teller
from grader.group.bundles import Checked, find_bundles, with_duplicates_flagged
from grader.group.comparing import NO_SEARCH, Search, is_note, outside_sources, read_outside, search_for_copying
from grader.group.profiling import check_and_profile
from grader.group.publishing import MARKED, REPORTS, Publication, file_stems, publish
from grader.group.workers import Progress, Workers, usable_cores
from grader.identity import identity_from_name
from grader.input_error import InputError
from grader.json_output import RESULTS_VERSION, dumps, group_json
from grader.messages import Message, message
from grader.results import FileFailure, GroupResult, Identity
from grader.roster import looks_like_roster, read_roster
from grader.settings import Settings
from grader.storage import write_atomically
from submissions.errors import UnreadableFileError
from submissions.sources import Source, find_sources

GRADEBOOK = "gradebook.xlsx"
RESULTS = "results.json"
OUTPUTS = (REPORTS, MARKED, GRADEBOOK, RESULTS, FOLDER, KEY)

Queue = Callable[
    [Sequence[tuple[Source, ...]], Settings, Sequence[Identity]],
    Iterable[tuple[tuple[Source, ...], tuple[Checked, Profile | None] | UnreadableFileError]],
]
"""Checks notes on other machines, and gives each with its outcome."""


@dataclass(frozen=True)
class Graded:
    group: GroupResult
    notices: tuple[Message, ...]
    copying: Teller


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
    from grader.gradebook import write_gradebook

    own_outputs = [out] if out.resolve() != root.resolve() else [out / name for name in OUTPUTS]
    found = find_sources(root, [*own_outputs, *search.paths, *filter(None, [roster_file])])
    roster, notices = _roster(found, roster_file)
    sources = {source.name: source for source in found if is_note(source)}
    if not sources:
        raise InputError(message("cli.no_notes", path=str(root)))
    further = outside_sources(search, [root, *own_outputs])
    earlier_outputs = _earlier_outputs(out)
    out.mkdir(parents=True, exist_ok=True)

    profiles: dict[tuple[Source, ...], Profile] = {}
    with Workers(min(jobs or usable_cores(), len(sources) + len(further))) as workers:
        outside = read_outside(further, settings, workers, progress)

        def check(batches: Sequence[tuple[Source, ...]], stage: str) -> dict[tuple[Source, ...], Checked]:
            checked = {}
            work = partial(check_and_profile, settings=settings, roster=roster)
            for batch, outcome in queue(batches, settings, roster) if queue else workers.run(work, batches):
                checked[batch], profile = (
                    (_failure(batch, outcome, roster), None) if isinstance(outcome, UnreadableFileError) else outcome
                )
                if profile:
                    profiles[batch] = profile
                progress(stage, len(checked), len(batches))
            return checked

        results = check([(source,) for source in sources.values()], "checking")
        bundles = [_in_order(bundle, sources) for bundle in find_bundles([results[(s,)] for s in sources.values()])]
        for source in (source for bundle in bundles for source in bundle):
            del results[(source,)]
        results |= check(bundles, "joining")

        batches = {result.file: batch for batch, result in results.items()}
        notes = with_duplicates_flagged(sorted(results.values(), key=lambda result: result.file))
        stems = file_stems(note.file for note in notes)
        publications = [Publication(note, batches[note.file], stems[note.file], out, settings) for note in notes]
        written: dict[str, list[str]] = {}
        for publication, paths in workers.run(publish, publications):
            if isinstance(paths, UnreadableFileError):
                notices.append(message("cli.not_published", file=publication.result.file, detail=paths.detail))
            written[publication.result.file] = [] if isinstance(paths, UnreadableFileError) else paths
            progress("reporting", len(written), len(publications))

    marked = [batches[note.file] for note in notes if not isinstance(note, FileFailure)]
    notices += [message("cli.not_compared", file=batch[0].name) for batch in marked if batch not in profiles]
    findings, told = search_for_copying([profiles[batch] for batch in marked if batch in profiles], outside, search)
    copying = Teller(findings, settings.language, search.hide_names, roster)
    write_pages(out, copying)

    present = {(note.identity.student, note.identity.group) for note in notes}
    absent = tuple(
        s for s in roster if not any(name == s.student and s.group in (None, group) for name, group in present)
    )
    group = GroupResult(settings.course, tuple(notes), absent)
    write_atomically(out / RESULTS, dumps(group_json(group, settings, written, copying)).encode())
    reports = {file: paths[0] for file, paths in written.items() if paths}
    notices += filter(None, [write_gradebook(out / GRADEBOOK, group, settings, reports, copying)])
    _remove(out, earlier_outputs - {path for paths in written.values() for path in paths})
    return Graded(group, (*notices, *told), copying)


def _is_roster(source: Source) -> bool:
    return looks_like_roster(PurePosixPath(source.name).name)


def _roster(found: Sequence[Source], named: Path | None) -> tuple[tuple[Identity, ...], list[Message]]:
    """The roster that was named, or those that lie among the notes."""
    if named:
        return read_roster(named), []
    students: list[Identity] = []
    notices = []
    for source in filter(_is_roster, found):
        try:
            students += _read_roster(source)
            notices.append(message("cli.roster_used", file=source.name))
        except (InputError, UnreadableFileError) as error:
            why = error.message if isinstance(error, InputError) else FileFailure(source.name, error.reason).message
            notices.append(message("cli.roster_skipped", file=source.name, why=why))
    return tuple(students), notices


def _read_roster(source: Source) -> tuple[Identity, ...]:
    if not source.members:
        return read_roster(source.path)
    with tempfile.TemporaryDirectory() as folder:
        unpacked = Path(folder, "roster" + PurePosixPath(source.name).suffix)
        unpacked.write_bytes(source.read())
        return read_roster(unpacked)


def _failure(batch: Sequence[Source], error: UnreadableFileError, roster: Sequence[Identity]) -> FileFailure:
    return FileFailure(batch[0].name, error.reason, error.detail, identity_from_name(batch[0].name, roster))


def _in_order(bundle: Sequence[Checked], sources: dict[str, Source]) -> tuple[Source, ...]:
    return tuple(sources[result.file] for result in bundle)


def _earlier_outputs(out: Path) -> set[str]:
    """The reports and copies that the last run says it wrote."""
    try:
        earlier = json.loads((out / RESULTS).read_bytes())
        if earlier["version"] > RESULTS_VERSION:
            raise InputError(message("cli.later_results", path=str(out / RESULTS)))
        return {str(path) for note in earlier["notes"] for path in note.get("outputs", ())}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return set()


def _remove(out: Path, paths: Iterable[str]) -> None:
    """A report on a note that has gone would be taken for a current one."""
    for path in ((out / name).resolve() for name in paths):
        if any(path.is_relative_to((out / folder).resolve()) for folder in (REPORTS, MARKED)):
            with contextlib.suppress(OSError):
                path.unlink()
