"""The jobs of a run that go through its cache. A whole result stays on disk, and the run holds only its summary."""

import errno
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.config.settings import Settings
from grader.copying.profile import Profile
from grader.pipeline.checking import check_and_profile, profile_source
from grader.pipeline.group.cache import Cache
from grader.pipeline.outline import outline_of
from grader.results import Checked, FileFailure, Identity, NoteResult
from submissions.errors import Reason
from submissions.sources import Source

_TEMPORARY_FAILURES = (Reason.TIMED_OUT, Reason.CRASHED, Reason.NO_ACCESS)


@dataclass(frozen=True)
class Summary:
    result: Checked
    """The outline with quotes, which is enough for the gradebook. A run may change only its doubts and remarks."""
    profile: Profile | None = None
    key: str = ""
    """Under which the cache holds the whole result."""


def load_summary(key: str, cache: Cache) -> Summary | None:
    """None unless the cache holds both the summary and the whole result."""
    kept = cache.load(f"{key}.summary") if cache.has(f"{key}.result") else None
    return Summary(kept[0], kept[1], key) if kept else None


def save_result(key: str, result: Checked, profile: Profile | None, cache: Cache) -> Summary:
    """Caches the result and returns its summary. A failure that the next run may not meet is not cached."""
    if isinstance(result, FileFailure) and result.reason in _TEMPORARY_FAILURES:
        return Summary(result)
    outline = outline_of(result, quoting=True)
    cache.save(f"{key}.result", result)
    cache.save(f"{key}.summary", (outline, profile))
    return Summary(outline, profile, key)


def summarise(sources: Sequence[Source], settings: Settings, roster: Sequence[Identity], cache: Cache) -> Summary:
    """The note's summary. The note is checked only if the cache lacks it."""
    key = cache.key(sources)
    return load_summary(key, cache) or save_result(key, *check_and_profile(sources, settings, roster), cache)


def whole(summary: Summary, cache: Cache) -> Checked:
    """The whole result, with the doubts and remarks that the run has added to its summary."""
    if isinstance(summary.result, FileFailure):
        return summary.result
    kept: NoteResult | None = cache.load(f"{summary.key}.result")
    if kept is None:
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), str(cache.folder))
    return replace(kept, doubts=summary.result.doubts, remarks=summary.result.remarks)


def profile_once(source: Source, settings: Settings, cache: Cache) -> Profile | FileFailure:
    """The profile of a handout or of an earlier year's note, from the cache if it is there."""
    name = f"{cache.key([source])}.profile"
    if isinstance(kept := cache.load(name), Profile):
        return kept
    if isinstance(profile := profile_source(source, settings), Profile):
        cache.save(name, profile)
    return profile
