"""The job that sorts an instructor's upload into one hand-in for each note."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from grader.check import check_sources
from grader.group.bundles import Checked, find_bundles, with_duplicates_flagged
from grader.group.comparing import is_note
from grader.identity import identity_from_name
from grader.moodle.participants import by_owner, one_note, parts_to_join
from grader.results import FileFailure, Identity, NoteResult
from grader.service.actions.accounts import new_code
from grader.service.marks.ledger import rules_of
from grader.service.store.files import Kept, attach, keep, uploads_of
from grader.service.store.models import Purpose, Submission, Work
from grader.service.store.records import encode
from grader.service.work import jobs
from grader.service.work.isolation import isolation
from grader.service.work.marking import fail_note, roster_of
from grader.service.work.reading import opened
from grader.settings import Settings
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import MAX_UNPACKED_BYTES, check_count, check_size
from submissions.sources import DEEPEST_ARCHIVE, Source

MOST_FILES = 1000
_SEEN_ONLY_HERE = ("identity.other_student", "identity.duplicate", "moodle.versions", "moodle.may_be_part")
"""Doubts that marking the note by itself would not raise again."""


def sort_batch(subject: int) -> Callable[[], None]:
    batch = Submission.objects.get(pk=subject)
    check = partial(_check, settings=rules_of(batch.group).settings, roster=roster_of(batch.group))
    with opened(uploads_of(batch)) as found:
        sources = {source.name: source for source in found if is_note(source)}
        if not sources:
            raise UnreadableFileError(Reason.EMPTY)
        check_count(len(sources), MOST_FILES, "files")
        files: dict[str, Kept] = {}
        for name, source in sources.items():
            files[name] = _keep(source)
            check_size(sum(file.size for file in files.values()), MAX_UNPACKED_BYTES)
        notes = _notes(sources, check)
    parts = [note.parts if isinstance(note, NoteResult) and note.parts else (note.file,) for note in notes]
    return partial(
        _store, batch, [(note, [files[name] for name in names]) for note, names in zip(notes, parts, strict=True)]
    )


def _notes(sources: Mapping[str, Source], check: Callable[[Sequence[Source]], Checked]) -> list[Checked]:
    """Moodle's paths say whose each file is. Other files are told apart as `grader grade` does it."""

    def joined(files: list[Checked], parts: Sequence[Checked]) -> list[Checked]:
        if len(parts) < 2:
            return files
        names = [part.file for part in parts]
        return [check([sources[name] for name in names]), *(file for file in files if file.file not in names)]

    participants, others = by_owner([check([source]) for source in sources.values()])
    for bundle in find_bundles(others):
        others = joined(others, bundle)
    return with_duplicates_flagged([*(one_note(joined(own, parts_to_join(own))) for own in participants), *others])


def fail_batch(subject: int, error: UnreadableFileError) -> None:
    """It becomes one unreadable note of nobody's, which the review queue shows with its reason."""
    Submission.objects.filter(pk=subject).update(purpose=Purpose.HAND_IN)
    fail_note(subject, error)


def _keep(source: Source) -> Kept:
    """What cannot be taken out of a student's own archive is kept in it. A group's that fails fails as a whole."""
    try:
        return keep(source.name, source.read())
    except UnreadableFileError:
        if len(source.members) < DEEPEST_ARCHIVE:
            raise
        return keep(f"{source.name}.zip", replace(source, members=source.members[:-1]).read())


def _check(sources: Sequence[Source], settings: Settings, roster: Sequence[Identity]) -> Checked:
    try:
        return isolation().call(partial(check_sources, sources, settings, roster))
    except UnreadableFileError as error:
        return FileFailure(sources[0].name, error.reason, error.detail, identity_from_name(sources[0].name, roster))


def _store(batch: Submission, notes: Sequence[tuple[Checked, list[Kept]]]) -> None:
    students = list(batch.group.students.select_related("account"))
    for result, files in notes:
        review = result.review if isinstance(result, NoteResult) else ()
        doubts = [reason for reason in review if reason.text in _SEEN_ONLY_HERE]
        named = [student for student in students if student.account.name == result.identity.student]
        # A note with two names on it is shown to neither student until the instructor says whose it is.
        is_certain = len(named) == 1 and all(doubt.text != "identity.other_student" for doubt in doubts)
        note = Submission.objects.create(
            receipt=new_code(),
            purpose=Purpose.HAND_IN,
            group=batch.group,
            student=named[0] if is_certain else None,
            uploader=batch.uploader,
            batch=batch,
            homeworks=batch.homeworks,
            doubts=encode(doubts),
            handed_at=batch.handed_at,
        )
        attach(note, files)
        jobs.request(Work.MARK, note.pk, jobs.Priority.BULK)
