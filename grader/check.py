"""Checking one note, from its bytes to its result."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from grader.audit import audit
from grader.binding.binder import bind
from grader.binding.survey import survey
from grader.identity import Claim, Settled, data_owners, from_path, from_title, settle, title_lines, variant_names
from grader.marking.interpretation import Interpretation, first_guess, interpret, spoken_options, words_for
from grader.marking.scope import hold_unread_steps
from grader.marking.score import score
from grader.messages import Joined, Message, message
from grader.results import Fault, FileFailure, Identity, NoteResult, StepMark, Verdict, line_of
from grader.settings import Settings
from reference.catalogue import load_course
from reference.course import Course
from submissions.document import Document, OpaqueKind
from submissions.errors import UnreadableFileError
from submissions.formats import read_document
from submissions.statements import read_statements
from submissions.statements.model import Note

MOSTLY_MISSING = 0.3
"""With this share of the main steps missing, a misreading is as likely as an unfinished note."""


def check_file(path: Path, settings: Settings = Settings()) -> NoteResult | FileFailure:
    try:
        return check_document(read_document(Path(path).read_bytes()), Path(path).name, settings)
    except UnreadableFileError as error:
        return FileFailure(Path(path).name, error.reason, error.detail)


def check_document(document: Document, file: str, settings: Settings, claims: Sequence[Claim] = ()) -> NoteResult:
    course = load_course(settings.course)
    note = read_statements(document)
    spoken = spoken_options(note, course)
    claims = [*claims, Claim("title", from_title(title_lines(note))), Claim("file", from_path(file))]
    words = words_for(course, settings, first_guess(course, spoken, {}))
    surveyed = survey(note, course, words)
    settled = settle(course, claims, data_owners(course, bind(surveyed, words), spoken))
    reading = interpret(surveyed, course, settings, settled.variant.data if settled.variant else {})

    homeworks = reading.homeworks | set(settings.required_homeworks)
    held = hold_unread_steps(reading.marks, surveyed, reading.binding, words_for(course, settings, reading.facts))
    marks = [
        _naming_owner(held[name] if course.homework_of[name].number in reading.homeworks else mark, settled)
        for name, mark in reading.marks.items()
        if course.homework_of[name].number in homeworks or mark.verdict is not Verdict.MISSING
    ]
    return NoteResult(
        file,
        course.id,
        settled.identity,
        score(marks, homeworks, course, settings, reading.facts),
        tuple(marks),
        audit(document, note, settings.tolerances.result),
        review=(*settled.doubts, *_doubts(marks, reading, note, course)),
        facts=dict(reading.facts),
        unbound=tuple(line_of(item.statement) for item in reading.binding.unbound),
    )


def _naming_owner(mark: StepMark, settled: Settled) -> StepMark:
    if mark.fault is not Fault.INPUT or not settled.owners or not mark.message:
        return mark
    return replace(mark, message=message("identity.belongs_to", finding=mark.message, owners=variant_names(settled.owners)))


def _doubts(marks: Sequence[StepMark], reading: Interpretation, note: Note, course: Course) -> Iterator[Message]:
    if not reading.homeworks:
        yield message("review.nothing_found")
    if held := [course.steps[mark.id].title for mark in marks if mark.verdict is Verdict.UNREADABLE]:
        yield message("review.held", count=len(held), steps=Joined(tuple(held[:5]), "; "))
    for name in reading.overruled:
        value = str(reading.facts[name])
        yield message("review.overruled", reading=course.glossary.get(value, value))
    if unearned := next((mark.cause for mark in marks if mark.unearned), None):
        yield message("review.implausible", cause=course.steps[unearned].title)
    asked = [mark for mark in marks if course.homework_of[mark.id].number in reading.homeworks]
    main = [mark for mark in asked if not course.steps[mark.id].is_minor(reading.facts)]
    missing = sum(mark.verdict is Verdict.MISSING for mark in main)
    if main and missing >= MOSTLY_MISSING * len(main):
        yield message("review.mostly_missing", missing=missing, total=len(main))
    if any(opaque.kind is OpaqueKind.SCANNED_PAGE for passage in note.passages for opaque in passage.opaque):
        yield message("review.scanned_pages")
