"""The job that marks one note."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import asdict, replace
from functools import cache, partial
from importlib.metadata import PackageNotFoundError, version

from django.conf import settings

from grader.config.settings import Settings
from grader.identity.claims import identity_from_name
from grader.pipeline.group.bundles import Checked
from grader.pipeline.group.participants import one_note, parts_to_join
from grader.pipeline.note import check_sources
from grader.pipeline.records import decode, unpack
from grader.results import FileFailure, Identity, NoteResult
from grader.service.jobs import table as job_table
from grader.service.jobs.isolation import isolation
from grader.service.jobs.reading import Order, Packed, mark, opened, packed
from grader.service.marks.group_records import in_force, rules_of
from grader.service.store.files import uploads_of
from grader.service.store.models import Act, Group, Purpose, Result, Submission
from grader.wording.messages import message
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import Unit, check_count
from submissions.sources import Source, find_sources

MOST_FILES = 50
"""Of one person, with all that their archives hold."""
TIME_LIMITS_A_PERSON = 2


@cache
def release() -> str:
    try:
        return version("detmash-grader")
    except PackageNotFoundError:
        return "source"


def roster_of(group: Group) -> tuple[Identity, ...]:
    return tuple(student.identity for student in group.students.select_related("account"))


def _order_for(note: Submission) -> Order:
    decisions = in_force(note.decisions.filter(act=Act.CORRECT))
    return Order(
        replace(rules_of(note.group).settings, required_homeworks=tuple(note.homeworks)),
        note.student.identity if note.student else Identity(),
        roster_of(note.group),
        {decision.subject: decision.value for decision in decisions},
        decode(note.doubts),
        is_hand_in=note.purpose == Purpose.HAND_IN,
    )


def files_of(note: Submission) -> AbstractContextManager[list[Source]]:
    return opened(uploads_of(note), lambda archive: isolation().call(partial(find_sources, archive)))


def check_apart(sources: Sequence[Source], rules: Settings, roster: Sequence[Identity] = ()) -> Checked:
    """A first reading, to learn what the files are. One that crashes or hangs its reader fails alone."""
    try:
        return isolation().call(partial(check_sources, sources, replace(rules, required_homeworks=()), roster))
    except UnreadableFileError as error:
        return FileFailure(sources[0].name, error.reason, error.detail, identity_from_name(sources[0].name, roster))


def _each_file(sources: Sequence[Source], rules: Settings) -> Iterator[Checked]:
    """One person's archive of files that hang must not hold a worker for hours."""
    ends = time.monotonic() + TIME_LIMITS_A_PERSON * settings.ENVIRONMENT.job_seconds
    for source in sources:
        yield check_apart([source], rules) if time.monotonic() < ends else FileFailure(source.name, Reason.TIMED_OUT)


def marked(note: Submission) -> Packed:
    """Of several files, the parts are joined and the rest left aside, as for a Moodle participant."""
    order = _order_for(note)
    with files_of(note) as sources:
        check_count(len(sources), MOST_FILES, Unit.FILES)
        beside: list[Checked] = []
        if len(sources) > 1:
            files = list(_each_file(sources, order.settings))
            parts = {part.file for part in parts_to_join(files) or [one_note(files)]}
            sources = [source for source in sources if source.name in parts]
            beside = [file for file in files if file.file not in parts]
        return isolation().call(partial(mark, order, sources, beside))


def mark_note(subject: int) -> Callable[[], None]:
    note = Submission.objects.get(pk=subject)
    return partial(_store, note, marked(note))


def fail_note(subject: int, error: UnreadableFileError) -> None:
    note = Submission.objects.get(pk=subject)
    author = note.student.identity if note.student else Identity()
    _store(note, packed(FileFailure(note.files.all()[0].name, error.reason, error.detail, author)))


def _store(note: Submission, new: Packed) -> None:
    earlier = Result.objects.filter(submission=note).first()
    before, after = earlier and unpack(earlier.outline), unpack(new.outline)
    changed = {}
    if isinstance(before, NoteResult) and isinstance(after, NoteResult):
        verdicts = {step.id: step.verdict for step in before.steps}
        changed = {s.id: verdicts[s.id] for s in after.steps if verdicts.get(s.id, s.verdict) is not s.verdict}
    elif earlier and isinstance(before, NoteResult):
        # A note that was read once keeps its marks when a later reading fails.
        kept, doubt = unpack(earlier.full), message("service.doubt.not_remarked", why=after.message)
        review = (*(reason for reason in kept.review if reason.text != doubt.text), doubt)
        new = packed(replace(kept, review=review), bytes(earlier.profile) if earlier.profile else None)
    Result(submission=note, **asdict(new), changed=changed, release=release()).save()
    if note.purpose == Purpose.HAND_IN:
        job_table.request_comparison(note.group.instructor_id)
