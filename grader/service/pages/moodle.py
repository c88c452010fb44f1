"""Handing a group's figures back to Moodle: its worksheet filled in, a feedback ZIP and a gradebook CSV."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from django.http import HttpResponse

from grader.identity.moodle_paths import parse_submission_path
from grader.outputs.moodle import (
    Feedback,
    FeedbackFile,
    Worksheet,
    feedback_zip,
    fill_worksheet,
    gradebook_csv,
    read_worksheet,
)
from grader.outputs.moodle.grade_decisions import owners_of
from grader.service import forms
from grader.service.marks.group_records import GroupRecords, student_named
from grader.service.marks.rating import Cell, reasons_of, score_of
from grader.service.marks.visibility import view_of
from grader.service.marks.withholding import released_cell
from grader.service.pages.notes import zipped
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext, download
from grader.service.store.models import Group, Student
from grader.wording.input_error import InputError
from grader.wording.messages import Joined, Message, Sayable, message, say
from reference.words import Language


def page(context: RequestContext, group: Group) -> HttpResponse:
    return context.page("moodle", group=group)


def hand_back(context: RequestContext, group: Group) -> HttpResponse:
    number, uploads, records = context.cleaned(forms.Choice)["homework"], context.uploads(), GroupRecords(group)
    if not uploads:
        raise RefusalError("no_file")
    if number is not None and number not in records.rules.deadlines:
        raise RefusalError("no_homework")
    worksheet = read_worksheet(uploads[0][1], uploads[0][0])
    students, feedback, notices = _students(worksheet, records), [], list[Message]()
    for participant in worksheet.participants:
        student = students.get(participant.number)
        cells = [c for c in records.rows[student].cells if number in (None, c.number)] if student else []
        problem = _problem(cells, records)
        if problem:
            notices.append(message(f"service.moodle.{problem}", name=participant.name))
        if problem in (None, "returned", "undecided"):
            figures = score_of(cells, records.rules.settings)
            share = None if problem else figures.points / figures.out_of
            comment = "\n".join(say(line, context.language) for line in _comment(cells, records))
            files = () if problem == "undecided" else tuple(_files(student, cells, records, context.language))
            feedback.append(Feedback(participant.number, participant.name, share, comment, files))
    filled = fill_worksheet(worksheet, feedback)
    made = {"worksheet.csv": filled.data, "feedback.zip": feedback_zip(feedback)}
    notices += filled.notices
    try:
        imported = gradebook_csv(worksheet, feedback)
        made["gradebook.csv"] = imported.data
        notices += imported.notices
    except InputError as error:
        notices.append(error.message)
    told = [message("service.moodle.graded", count=len(filled.graded), total=len(worksheet.participants)), *notices]
    made["notices.txt"] = "".join(f"{say(notice, context.language)}\r\n" for notice in told).encode("utf-8-sig")
    return download(f"moodle {group.name}.zip", zipped(made), "application/zip")


def _problem(cells: Sequence[Cell], records: GroupRecords) -> str | None:
    """Doubt never becomes a grade, and nothing goes to students by way of Moodle that is not released here."""
    if not cells:
        return "unmatched"
    if any(cell.number not in records.rules.released for cell in cells if cell.out_of):
        raise RefusalError("release_first")
    if any(cell.provisional and not cell.span for cell in cells):
        return "provisional"
    if any(cell.is_withheld for cell in cells if cell.out_of):
        return "returned" if any(cell.is_returned for cell in cells if cell.out_of) else "undecided"
    return "nothing" if all(cell.points is None or not cell.out_of for cell in cells) else None


def _comment(cells: Sequence[Cell], records: GroupRecords) -> Iterator[Sayable]:
    withheld = [released_cell(cell, records.rules.released) for cell in cells if cell.is_withheld and cell.out_of]
    for cell in withheld:
        key = "is_returned" if cell.is_returned else "is_undecided"
        yield message(f"service.moodle.{key}", number=cell.number, span=cell.in_place_of_points, out_of=cell.out_of)
    for reason in reasons_of(withheld):
        yield message("service.rating.reason", numbers=Joined(reason.homeworks), text=reason.message)
    yield from (cell.total.comment for cell in cells if cell.total and not cell.is_withheld)


def _students(worksheet: Worksheet, records: GroupRecords) -> dict[int, Student]:
    """By name or, for namesakes and hidden names, by the folder that a note came in. Whoever fits twice is left out."""
    by_folder: dict[int, set[Student]] = defaultdict(set)
    for note in records.counted:
        # A student can name a file anything, so only the instructor's uploads tell of Moodle's folders.
        submission = parse_submission_path(note.files.all()[0].name) if note.batch_id else None
        for participant in owners_of(submission, worksheet) if submission else ():
            by_folder[participant.number].update(filter(None, [note.student]))
    named = {person.number: student_named(records.students, person.name) for person in worksheet.participants}
    claims, found = Counter(named.values()), {}
    for number, student in named.items():
        fitting = {student} if student and claims[student] == 1 else by_folder[number]
        if len(fitting) == 1:
            found[number] = next(iter(fitting))
    uses = Counter(found.values())
    return {number: student for number, student in found.items() if uses[student] == 1}


def _files(
    student: Student | None, cells: Sequence[Cell], records: GroupRecords, language: Language
) -> Iterator[FeedbackFile]:
    receipts = {cell.receipt for cell in cells}
    for note in (note for note in records.notes if note.receipt in receipts):
        if shown := view_of(student, note, language):
            yield FeedbackFile(say(message("moodle.report_file"), language) + ".html", shown.report().encode())
            for name, data in shown.copies():
                own = parse_submission_path(name)
                yield FeedbackFile(say(message("moodle.marked_file", name=own.file if own else name), language), data)
