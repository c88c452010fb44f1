"""What the instructor typed, as far as it may be shown to the student as a decision."""

from collections import defaultdict
from collections.abc import Sequence

from grader.config.settings import Settings
from grader.outputs.gradebook.rows import Row
from grader.results import Override

Overrides = tuple[tuple[str, Override], ...]
"""For each student who is credited with one file. It is blank where nothing was decided."""

_BLANK = Override()


def overrides_by_file(rows: Sequence[Row], settings: Settings) -> dict[str, Overrides]:
    """The overrides by file name, for only those files about which something was decided."""
    found = defaultdict(list)
    for row in rows:
        if row.note:
            found[row.note.file].append((row.entry.student, _override(row, settings)))
    return {file: tuple(own) for file, own in found.items() if any(override != _BLANK for _, override in own)}


def _override(row: Row, settings: Settings) -> Override:
    entry = row.entry
    # A comment beside stale points is as likely to be about the earlier note.
    has_comment = entry.comment is not None and not row.is_comment_withheld and not entry.is_stale
    mark = None if entry.decided_points is None else row.final_mark(settings)
    return Override(entry.decided_points, mark, str(entry.comment) if has_comment else "")


def common_to(overrides: Overrides) -> Override | None:
    """The points and comment that all members of a team were given alike, for their shared report; or None."""
    points = {(override.points, override.mark) for _, override in overrides}
    comments = {override.comment for _, override in overrides}
    common = Override(
        *(points.pop() if len(points) == 1 else (None, None)), comments.pop() if len(comments) == 1 else ""
    )
    return None if common == _BLANK else common
