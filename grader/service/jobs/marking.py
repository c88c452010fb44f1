"""The job that marks one note."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import asdict, replace
from functools import partial

from django.conf import settings

from grader.config.settings import Settings
from grader.pipeline.bundling.participants import split_own_files
from grader.pipeline.checking import failure_of
from grader.pipeline.installation import installation_id
from grader.pipeline.note import check_sources
from grader.pipeline.uploads import as_sources
from grader.results import Checked, Doubt, DoubtKind, FileFailure, Identity, NoteResult
from grader.service.isolated.marking import MarkingRequest, PackedResult, check_upload, pack_result
from grader.service.isolated.pool import shared_pool
from grader.service.marks.group_records import in_force, rules_of
from grader.service.store import job_table
from grader.service.store.files import uploads_of
from grader.service.store.models import Act, Group, Purpose, Result, Submission
from grader.service.store.results import decode_doubts, unpack_result
from grader.wording.messages import message
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import Unit, check_count
from submissions.sources import Source, find_sources

MOST_FILES = 50
"""Of one person, with all that their archives hold."""
TIME_LIMITS_A_PERSON = 2


def roster_of(group: Group) -> tuple[Identity, ...]:
    return tuple(student.identity for student in group.students.select_related("account"))


def _request_for(note: Submission) -> MarkingRequest:
    decisions = in_force(note.decisions.filter(act=Act.CORRECT))
    return MarkingRequest(
        replace(rules_of(note.group).settings, required_homeworks=tuple(note.homeworks)),
        note.student.identity if note.student else Identity(),
        roster_of(note.group),
        {decision.subject: decision.value for decision in decisions},
        decode_doubts(note.doubts),
        is_hand_in=note.purpose == Purpose.HAND_IN,
    )


def files_of(note: Submission) -> AbstractContextManager[list[Source]]:
    return as_sources(uploads_of(note), lambda archive: shared_pool().call(partial(find_sources, archive)))


def check_in_child(sources: Sequence[Source], rules: Settings, roster: Sequence[Identity] = ()) -> Checked:
    """The result that tells what these files are, with no homework required of them. It is not stored."""
    try:
        return shared_pool().call(partial(check_sources, sources, replace(rules, required_homeworks=()), roster))
    except UnreadableFileError as error:
        return failure_of(sources, error, roster)


def _each_file(sources: Sequence[Source], rules: Settings) -> Iterator[Checked]:
    """Each file's result. Those left after TIME_LIMITS_A_PERSON time out unread, which frees the worker."""
    ends = time.monotonic() + TIME_LIMITS_A_PERSON * settings.ENVIRONMENT.job_seconds
    for source in sources:
        yield check_in_child([source], rules) if time.monotonic() < ends else FileFailure(source.name, Reason.TIMED_OUT)


def check_submission(note: Submission) -> PackedResult:
    """Its result, not yet stored. Of several files the parts are joined, as for a Moodle participant."""
    request = _request_for(note)
    with files_of(note) as sources:
        check_count(len(sources), MOST_FILES, Unit.FILES)
        beside: list[Checked] = []
        if len(sources) > 1:
            parts, beside = split_own_files(list(_each_file(sources, request.settings)))
            sources = [source for source in sources if source.name in parts]
        return shared_pool().call(partial(check_upload, request, sources, beside))


def mark_note(subject: int) -> Callable[[], None]:
    """Checks the upload, and returns the function that stores its result."""
    note = Submission.objects.get(pk=subject)
    return partial(_store, note, check_submission(note))


def fail_note(subject: int, error: UnreadableFileError) -> None:
    note = Submission.objects.get(pk=subject)
    author = note.student.identity if note.student else Identity()
    _store(note, pack_result(FileFailure.of(note.files.all()[0].name, error, author)))


def _store(note: Submission, new: PackedResult) -> None:
    earlier = Result.objects.filter(submission=note).first()
    before, after = earlier and unpack_result(earlier.outline), unpack_result(new.outline)
    changed, made_by = {}, installation_id()
    if isinstance(before, NoteResult) and isinstance(after, NoteResult):
        verdicts = {step.id: step.verdict for step in before.steps}
        changed = {s.id: verdicts[s.id] for s in after.steps if verdicts.get(s.id, s.verdict) is not s.verdict}
    elif earlier and isinstance(after, FileFailure) and isinstance(kept := unpack_result(earlier.full), NoteResult):
        # A note that was read once keeps its marks when a later check fails.
        failed = Doubt(DoubtKind.NOT_REMARKED, message("service.doubt.not_remarked", why=after.message))
        doubts = (*(doubt for doubt in kept.doubts if doubt.kind is not failed.kind), failed)
        new = pack_result(replace(kept, doubts=doubts), bytes(earlier.profile) if earlier.profile else None)
        made_by = earlier.release
    Result(submission=note, **asdict(new), changed=changed, release=made_by).save()
    if note.purpose == Purpose.HAND_IN:
        job_table.request_comparison(note.group.instructor_id)
