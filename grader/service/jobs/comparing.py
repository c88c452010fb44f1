"""The job that searches one instructor's groups for copying. It spans groups, since that is where variants repeat."""

import logging
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from grader.pipeline.installation import installation_id
from grader.service.isolated.comparing import SuspectPair, suspect_pairs
from grader.service.isolated.pool import shared_pool
from grader.service.jobs.marking import check_submission
from grader.service.marks.group_records import GroupRecords, flag_decisions
from grader.service.store.models import Flag, Group, Result, Submission
from submissions.errors import UnreadableFileError

_log = logging.getLogger(__name__)


def compare_groups(instructor: int) -> Callable[[], None]:
    """Compares the counted notes of each course, and returns the function that stores the flags."""
    by_course: dict[str, list[Submission]] = defaultdict(list)
    authors: dict[int, set[int]] = {}
    named: dict[int, set[int]] = {}
    for records in map(GroupRecords, Group.objects.filter(instructor=instructor)):
        by_course[records.group.course] += records.counted
        authors |= {note.pk: records.credited(note) for note in records.counted}
        named |= {note.pk: records.named_on(note) for note in records.counted}
    found: dict[tuple[int, int], SuspectPair] = {}
    for counted in by_course.values():
        notes = [(note, profile) for note in counted if (profile := _profile(note))]
        titled = [(f"{note.files.all()[0].name} · {note.receipt}", profile) for note, profile in notes]
        for pair in shared_pool().call(partial(suspect_pairs, titled)):
            first, second = sorted((notes[position][0] for position in pair.notes), key=lambda note: note.pk)
            # Each has to name the other: a copier can put the source on their own title page.
            is_joint = first.student_id in named[second.pk] and second.student_id in named[first.pk]
            if not is_joint and not authors[first.pk] & authors[second.pk]:
                found[first.pk, second.pk] = pair
    return partial(_store, instructor, found)


def fail_comparison(instructor: int, error: UnreadableFileError) -> None:
    _log.error("The search for copying failed for instructor %s: %s %s", instructor, error.reason, error.detail)
    Group.objects.filter(instructor=instructor).update(search_failed=True)


def _profile(note: Submission) -> bytes | None:
    """The packed profile. One that another installation made is made anew, or kept if that fails."""
    results = Result.objects.filter(submission=note)
    profile, made_by = results.values_list("profile", "release").first() or (None, "")
    if made_by != installation_id():
        with suppress(UnreadableFileError):
            profile = check_submission(note).profile or profile
        results.filter(release=made_by).update(profile=profile, release=installation_id())
    return bytes(profile) if profile else None


def _store(instructor: int, found: dict[tuple[int, int], SuspectPair]) -> None:
    """Replaces the instructor's flags, but for the decided ones, which keep their evidence."""
    Group.objects.filter(instructor=instructor, search_failed=True).update(search_failed=False)
    flags = list(Flag.objects.filter(first__group__instructor=instructor).select_related("second").defer("pages"))
    decided = flag_decisions(flags)
    for flag in flags:
        if flag.pk in decided:
            found.pop((flag.first_id, flag.second_id), None)
        elif (flag.first_id, flag.second_id) not in found:
            flag.delete()
    for (first, second), pair in found.items():
        evidence = {"level": pair.level, "reasons": pair.reasons, "pages": pair.pages}
        Flag.objects.update_or_create(first_id=first, second_id=second, defaults=evidence)
