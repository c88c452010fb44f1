"""The search for copying in a group: against its handouts and earlier years, and as a run of its own."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from grader.copying.authorship import Team, is_member
from grader.copying.comparison import find_copying
from grader.copying.findings import Findings
from grader.copying.profile import Profile
from grader.outputs.copying import FOLDER, KEY, write_pages
from grader.outputs.copying.explanations import Explainer
from grader.pipeline.bundling.file_kinds import is_note
from grader.pipeline.checking import profile_source
from grader.pipeline.isolation.pool import Pool
from grader.results import FileFailure
from grader.wording.input_error import InputError
from grader.wording.messages import Message, message
from reference.words import Language
from submissions.errors import Reason, UnreadableFileError
from submissions.sources import Source, find_sources


@dataclass(frozen=True)
class Search:
    """What the instructor says about the search."""

    handouts: tuple[Path, ...] = ()
    archives: tuple[Path, ...] = ()
    teams: tuple[Team, ...] = ()
    hide_names: bool = False

    @property
    def paths(self) -> tuple[Path, ...]:
        return (*self.handouts, *self.archives)


NO_SEARCH = Search()
Progress = Callable[[str, int, int], None]
"""Called with the stage, how many are done, and of how many."""
Profiler = Callable[[Source], Profile | FileFailure]


@dataclass(frozen=True)
class Outside:
    """What the group is compared with besides itself."""

    archived: tuple[Profile, ...]
    handouts: tuple[Profile, ...]
    notices: tuple[Message, ...]


@dataclass(frozen=True)
class Compared:
    copying: Explainer
    failures: tuple[FileFailure, ...]
    notices: tuple[Message, ...]


def compare(
    root: Path,
    out: Path | None,
    language: Language,
    *,
    jobs: int | None = None,
    search: Search = NO_SEARCH,
    progress: Progress = lambda stage, done, total: None,
) -> Compared:
    """Searches a folder or an archive for copying, with no course. With `out`, the pages are written there."""
    from grader.config.course_file import course_files_in

    own_outputs = [] if out is None else [out] if out.resolve() != root.resolve() else [out / FOLDER, out / KEY]
    sources = list(filter(is_note, find_sources(root, [*own_outputs, *search.paths, *course_files_in(root)])))
    if not sources:
        raise InputError(message("cli.no_notes", path=str(root)))
    further = outside_sources(search, [root, *own_outputs])
    with Pool(jobs) as pool:
        work = partial(profile_source, settings=None)
        outside = read_outside(further, work, pool, progress)
        read = _read(sources, work, pool, partial(progress, "reading")).values()
    findings, notices = search_for_copying([note for note in read if isinstance(note, Profile)], outside, search)
    copying = Explainer(findings, language, search.hide_names)
    if out:
        write_pages(out, copying)
    return Compared(copying, tuple(failure for failure in read if isinstance(failure, FileFailure)), tuple(notices))


def outside_sources(search: Search, skipping: Sequence[Path]) -> dict[Source, bool]:
    """The files of the archives and the handouts, each with whether it is a handout."""
    sources = {}
    for path in (*search.archives, *search.handouts):
        is_handout = path in search.handouts
        try:
            if not path.exists():
                raise UnreadableFileError(Reason.NOT_FOUND)
            found = list(filter(is_note, find_sources(path, [*skipping, *(() if is_handout else search.handouts)])))
        except UnreadableFileError as error:
            why = FileFailure.of(path.name, error).message
            raise InputError(message("cli.outside_unreadable", path=str(path), why=why)) from error
        if not found:
            raise InputError(message("cli.no_notes", path=str(path)))
        for source in found:
            is_whole = source.path == path and not source.members
            sources[source if is_whole else replace(source, name=f"{path.resolve().name}/{source.name}")] = is_handout
    return sources


def read_outside(sources: Mapping[Source, bool], work: Profiler, pool: Pool, progress: Progress) -> Outside:
    """Their profiles. Raises InputError for an unreadable handout, whose text would count against the students."""
    archived, handouts, notices = [], [], []
    for source, profile in _read(list(sources), work, pool, partial(progress, "outside")).items():
        if isinstance(profile, FileFailure) and sources[source]:
            raise InputError(message("cli.outside_unreadable", path=profile.file, why=profile.message))
        if isinstance(profile, FileFailure):
            notices.append(message("cli.archive_skipped", file=profile.file, why=profile.message))
        elif sources[source]:
            handouts.append(profile)
        else:
            archived.append(replace(profile, archived=True))
    return Outside(tuple(archived), tuple(handouts), tuple(notices))


def search_for_copying(current: Sequence[Profile], outside: Outside, search: Search) -> tuple[Findings, list[Message]]:
    """The findings, and what the instructor has to be told."""
    notes, members = [*current, *outside.archived], (member for team in search.teams for member in team)
    unknown = (member for member in members if not any(is_member(note, member) for note in notes))
    notices = [*outside.notices, *(message("cli.unknown_member", member=member) for member in unknown)]
    return find_copying(notes, outside.handouts, search.teams), notices


def _read(
    sources: Sequence[Source], work: Profiler, pool: Pool, progress: Callable[[int, int], None]
) -> dict[Source, Profile | FileFailure]:
    read: dict[Source, Profile | FileFailure] = {}
    for source, outcome in pool.run(work, sources):
        read[source] = FileFailure.of(source.name, outcome) if isinstance(outcome, UnreadableFileError) else outcome
        progress(len(read), len(sources))
    return {source: read[source] for source in sources}
