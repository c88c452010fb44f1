"""The job that marks one note."""

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import cache, partial
from importlib.metadata import PackageNotFoundError, version

from grader.messages import message
from grader.results import FileFailure, Identity, NoteResult
from grader.service.marks.ledger import in_force, rules_of
from grader.service.store.files import uploads_of
from grader.service.store.models import Act, Group, Purpose, Result, Submission
from grader.service.store.records import decode, unpack
from grader.service.work import jobs
from grader.service.work.isolation import isolation
from grader.service.work.reading import Order, Packed, mark, packed
from submissions.errors import UnreadableFileError


@cache
def release() -> str:
    try:
        return version("detmash-grader")
    except PackageNotFoundError:
        return "source"


def roster_of(group: Group) -> tuple[Identity, ...]:
    return tuple(student.identity for student in group.students.select_related("account"))


def order_for(note: Submission) -> Order:
    decisions = in_force(note.decisions.filter(act=Act.CORRECT))
    return Order(
        uploads_of(note),
        replace(rules_of(note.group).settings, required_homeworks=tuple(note.homeworks)),
        note.student.identity if note.student else Identity(),
        roster_of(note.group),
        {decision.subject: decision.value for decision in decisions},
        decode(note.doubts),
        for_comparing=note.purpose == Purpose.HAND_IN,
    )


def mark_note(subject: int) -> Callable[[], None]:
    note = Submission.objects.get(pk=subject)
    return partial(_store, note, isolation().call(partial(mark, order_for(note))))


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
        jobs.request_comparison(note.group.instructor_id)
