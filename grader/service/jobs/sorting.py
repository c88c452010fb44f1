"""The job that sorts an instructor's upload into one hand-in for each note."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from grader.identity.moodle_paths import parse_submission_path
from grader.pipeline.bundling.file_kinds import is_note
from grader.pipeline.bundling.sorting import sort_into_notes
from grader.pipeline.records import encode
from grader.results import Checked, Doubt, DoubtKind, NoteResult
from grader.service.jobs.marking import check_in_child, fail_note, files_of, roster_of
from grader.service.marks.group_records import rules_of
from grader.service.store import job_table
from grader.service.store.codes import new_code
from grader.service.store.files import StoredFile, attach, store_file
from grader.service.store.models import Purpose, Submission, Work
from grader.wording.messages import message
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import MAX_UNPACKED_BYTES, Unit, check_count, check_size
from submissions.sources import DEEPEST_ARCHIVE, Source

MOST_FILES = 1000
_SEEN_ONLY_HERE = (DoubtKind.OTHER_STUDENT, DoubtKind.DUPLICATE)
"""Doubts that marking the note by itself would not raise again."""


def sort_batch(subject: int) -> Callable[[], None]:
    """Sorts the upload, and returns the function that stores its hand-ins."""
    batch = Submission.objects.get(pk=subject)
    rules, roster = rules_of(batch.group).settings, roster_of(batch.group)
    with files_of(batch) as found:
        sources = list(filter(is_note, found))
        if not sources:
            raise UnreadableFileError(Reason.EMPTY)
        check_count(len(sources), MOST_FILES, Unit.FILES)
        files: dict[str, StoredFile] = {}
        for source in sources:
            files[source.name] = _store_source(source)
            check_size(sum(file.size for file in files.values()), MAX_UNPACKED_BYTES)
        notes = sort_into_notes(
            sources, lambda each, _: {parts: check_in_child(parts, rules, roster) for parts in each}
        )
    return partial(_store, batch, [(note.result, [files[name] for name in note.files]) for note in notes])


def fail_batch(subject: int, error: UnreadableFileError) -> None:
    """Makes the upload one unreadable note of nobody's, which the review queue shows with its reason."""
    Submission.objects.filter(pk=subject).update(purpose=Purpose.HAND_IN)
    fail_note(subject, error)


def _store_source(source: Source) -> StoredFile:
    """Stores the file, or the student's own archive that it cannot be taken out of. Otherwise raises its error."""
    try:
        return store_file(source.name, source.read())
    except UnreadableFileError:
        if len(source.members) < DEEPEST_ARCHIVE:
            raise
        return store_file(f"{source.name}.zip", replace(source, members=source.members[:-1]).read())


def _namesakes(notes: Sequence[Checked]) -> set[str | None]:
    """The names that Moodle gives to more than one participant. They are different people, and not two versions."""
    paths = ((note, parse_submission_path(note.file)) for note in notes)
    uses = Counter((path.folder, note.identity.student) for note, path in paths if path and not path.is_blind)
    return {name for (_, name), count in uses.items() if count > 1}


def _store(batch: Submission, notes: Sequence[tuple[Checked, list[StoredFile]]]) -> None:
    students, namesakes = list(batch.group.students.select_related("account")), _namesakes([note for note, _ in notes])
    for result, files in notes:
        raised = result.doubts if isinstance(result, NoteResult) else ()
        doubts = [doubt for doubt in raised if doubt.kind in _SEEN_ONLY_HERE]
        named = [student for student in students if student.account.name == result.identity.student]
        is_shared = len(named) > 1 or result.identity.student in namesakes
        if named and is_shared:
            doubts.append(Doubt(DoubtKind.NAMESAKES, message("service.doubt.namesakes", name=named[0].account.name)))
        # A note with two names on it is shown to neither student until the instructor says whose it is.
        is_certain = named and not is_shared and all(doubt.kind is not DoubtKind.OTHER_STUDENT for doubt in doubts)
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
        job_table.request(Work.MARK, note.pk, job_table.Priority.BULK)
