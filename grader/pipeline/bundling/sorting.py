"""From a group's files to its notes: check each file, join the parts, and check those again."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from grader.pipeline.bundling.bundles import find_bundles, with_duplicates_flagged
from grader.pipeline.bundling.participants import by_owner
from grader.pipeline.checking import Parts
from grader.results import Checked
from submissions.sources import Source

Checker = Callable[[Sequence[Parts], str], Mapping[Parts, Checked]]
"""Gives the result of each note. It is also told the stage, `checking` or `joining`, to show progress by."""


@dataclass(frozen=True)
class SortedNote:
    result: Checked
    """With the doubts and remarks that the other files give rise to."""
    parts: Parts
    """The files that were checked."""
    files: tuple[str, ...]
    """The names of all that came with it, such as a Moodle participant's twins. `result.file` is the first."""


def sort_into_notes(sources: Iterable[Source], check: Checker) -> list[SortedNote]:
    """The notes in the order of their files' names, which have to be distinct."""
    by_name = {source.name: source for source in sources}
    singles: list[Parts] = [(source,) for source in by_name.values()]
    results = dict(check(singles, "checking"))
    alone = [results[single] for single in singles]
    bundles = [tuple(by_name[result.file] for result in bundle) for bundle in find_bundles(alone)]
    for source in (source for bundle in bundles for source in bundle):
        del results[(source,)]
    results |= check(bundles, "joining")

    parts_of = {result.file: parts for parts, result in results.items()}
    handed_in = {file.file: [each.file for each in files] for files in by_owner(alone)[0] for file in files}
    notes = []
    for result in with_duplicates_flagged(list(results.values())):
        parts = parts_of[result.file]
        names = handed_in.get(result.file) or [source.name for source in parts]
        notes.append(SortedNote(result, parts, tuple(sorted(names, key=result.file.__ne__))))
    return notes
