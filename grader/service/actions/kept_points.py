"""Keeping released points unchanged while a note is re-marked by a later release or under another scoring.

A kept homework stays scored by steps. Its points stay as released until the instructor decides something about
its steps, and it joins the group's scoring only if it is hidden again and regraded.
"""

from collections.abc import Collection, Iterable
from dataclasses import asdict

from grader.service.marks.group_records import GroupRecords, in_force
from grader.service.marks.versions import KeptPoints
from grader.service.store.models import Account, Act, Decision, Submission


def keep_released(
    author: Account, records: GroupRecords, notes: Iterable[Submission], *, is_switch: bool = False
) -> None:
    """Records the points of these notes' released homeworks. Call it before they are re-marked.

    Unless the group's scoring is being switched, only results from before standings are affected.
    """
    made = []
    for note in notes:
        version = records.version(note)
        numbers = version.numbers & records.rules.released if is_switch or version.predates_standings else ()
        for score in filter(None, (version.score_for(number) for number in numbers)):
            earlier = version.kept.get(score.number)
            if earlier is None or earlier.share is None:
                kept = KeptPoints(score.points / (score.out_of or 1), not version.doubts_about(score.number))
                made.append(_decision(author, note.group_id, note.pk, score.number, asdict(kept)))
    Decision.objects.bulk_create(made)


def unfreeze_points(author: Account, notes: Iterable[Submission], numbers: Collection[int] | None = None) -> None:
    """The kept points of these homeworks, or of all, are computed from their steps again, under the old scoring."""
    Decision.objects.bulk_create(
        _decision(author, kept.group_id, kept.submission_id, kept.subject, kept.value | {"share": None})
        for kept in _in_force(notes)
        if kept.value["share"] is not None and (numbers is None or int(kept.subject) in numbers)
    )


def stop_keeping_hidden(author: Account, records: GroupRecords) -> None:
    """Puts kept homeworks that are no longer released under the group's scoring."""
    Decision.objects.bulk_create(
        _decision(author, kept.group_id, kept.submission_id, kept.subject, None)
        for kept in _in_force(records.notes)
        if int(kept.subject) not in records.rules.released
    )


def _in_force(notes: Iterable[Submission]) -> list[Decision]:
    return in_force(Decision.objects.filter(act=Act.KEEP, submission__in=notes))


def _decision(author: Account, group: int, note: int | None, number: int | str, value: object) -> Decision:
    return Decision(group_id=group, submission_id=note, act=Act.KEEP, subject=str(number), value=value, author=author)
