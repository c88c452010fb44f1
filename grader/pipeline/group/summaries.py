"""The jobs of a run that go through its cache. A whole result stays on disk, and the run holds only its summary."""

import errno
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from grader.config.settings import Settings
from grader.copying.profile import Profile
from grader.pipeline.group.bundles import Checked
from grader.pipeline.group.cache import Cache
from grader.pipeline.group.profiling import check_and_profile, profile_source
from grader.results import Audit, FileFailure, Identity, Line, NoteResult, StepMark, Verdict
from submissions.errors import Reason
from submissions.sources import Source

_PASSING_TROUBLE = (Reason.TIMED_OUT, Reason.CRASHED, Reason.NO_ACCESS)
_NO_SUMS = Audit((), 0, ())
_SUMMARISED = ("file", "course", "identity", "score", "review", "remarks", "facts", "parts", "sections", "coverage")
"""The fields of a result that a summary holds whole, and so the only ones that a run may read or change."""


@dataclass(frozen=True)
class Summary:
    result: Checked
    """Enough for the gradebook: the `_SUMMARISED` fields, and the steps, with the working of only the wrong ones."""
    profile: Profile | None = None
    key: str = ""


def recall(key: str, cache: Cache) -> Summary | None:
    kept = cache.load(f"{key}.summary") if cache.has(f"{key}.result") else None
    return Summary(kept[0], kept[1], key) if kept else None


def keep(key: str, result: Checked, profile: Profile | None, cache: Cache) -> Summary:
    if isinstance(result, FileFailure) and result.reason in _PASSING_TROUBLE:
        return Summary(result)
    cache.save(f"{key}.result", result)
    if not isinstance(result, FileFailure):
        result = NoteResult(steps=tuple(map(_bare, result.steps)), audit=_NO_SUMS, **_summarised(result))
    cache.save(f"{key}.summary", (result, profile))
    return Summary(result, profile, key)


def _summarised(result: NoteResult) -> dict[str, Any]:
    return {name: getattr(result, name) for name in _SUMMARISED}


def _bare(mark: StepMark) -> StepMark:
    if mark.verdict is Verdict.WRONG:
        return mark
    line = mark.line and Line(mark.line.quote, (), ())
    return StepMark(mark.id, mark.verdict, found=mark.found, line=line, cause=mark.cause, unearned=mark.unearned)


def summarise(sources: Sequence[Source], settings: Settings, roster: Sequence[Identity], cache: Cache) -> Summary:
    key = cache.key(sources)
    return recall(key, cache) or keep(key, *check_and_profile(sources, settings, roster), cache)


def whole(summary: Summary, cache: Cache) -> Checked:
    """The whole result, with what the run has added to its summary."""
    if isinstance(summary.result, FileFailure):
        return summary.result
    kept: NoteResult | None = cache.load(f"{summary.key}.result")
    if kept is None:
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), str(cache.folder))
    return replace(kept, **_summarised(summary.result))


def profile_once(source: Source, settings: Settings, cache: Cache) -> Profile | FileFailure:
    """For a handout, or a note of an earlier year."""
    name = f"{cache.key([source])}.profile"
    if isinstance(kept := cache.load(name), Profile):
        return kept
    if isinstance(profile := profile_source(source, settings), Profile):
        cache.save(name, profile)
    return profile
