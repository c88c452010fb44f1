"""Files that arrive as names and bytes, put where a reader can open them."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from submissions.errors import UnreadableFileError
from submissions.sources import Source, find_sources, with_distinct_names

Upload = tuple[str, bytes]
Outcome = TypeVar("Outcome")


@contextmanager
def as_sources(
    uploads: Sequence[Upload], members_of: Callable[[Path], list[Source]] = find_sources
) -> Iterator[list[Source]]:
    """The files in a temporary folder, each ZIP replaced by `members_of` it. An uploaded name never becomes a path."""
    with tempfile.TemporaryDirectory(prefix="grader-", ignore_cleanup_errors=True) as folder:
        sources: list[Source] = []
        for number, (name, data) in enumerate(uploads):
            path = Path(folder, f"{number}.zip" if name.lower().endswith(".zip") else str(number))
            path.write_bytes(data)
            members: list[Source] = []
            with suppress(UnreadableFileError):  # It stays one file, and gets its reason when it is read.
                members = members_of(path) if path.suffix else []
            within = f"{name}/" if len(uploads) > 1 else ""
            sources += [replace(member, name=within + member.name) for member in members] or [Source(name, path)]
        yield with_distinct_names(sources)


def call_with_sources(job: Callable[[Sequence[Source]], Outcome], uploads: Sequence[Upload]) -> Outcome:
    """The job's outcome on these files. Sent to a child process, it keeps their archives out of the parent."""
    with as_sources(uploads) as sources:
        return job(sources)
