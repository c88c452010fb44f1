"""Remarks on a note's form: what the manual asks for and a program can see. They cost nothing."""

import re
from collections.abc import Iterator, Sequence

from grader.binding.ties import Binding
from grader.results import Identity, StepMark
from grader.wording.messages import Joined, Message, message
from reference.model.course import Course
from submissions.document import Document
from submissions.statements.model import Note, Quantity

A4 = (210, 297)
PAPER_TOLERANCE = 3
MOST_NAMED = 6


def form_remarks(
    document: Document, note: Note, title: Identity, marks: Sequence[StepMark], binding: Binding, course: Course
) -> Iterator[Message]:
    """`title` is what the title page says."""
    fields: dict[str, object] = {"student": title.student, "group": title.group}
    if course.dealt:
        fields["variant"] = title.variant
    if absent := [message(f"form.field.{name}") for name, value in fields.items() if value is None]:
        yield message("form.title_page", fields=Joined(tuple(absent)))
    size = document.page_size
    if size and any(abs(side - due) > PAPER_TOLERANCE for side, due in zip(sorted(size), A4, strict=True)):
        yield message("form.paper", width=round(size[0]), height=round(size[1]))
    if document.pages_numbered is False:
        yield message("form.page_numbers")
    if not all(section.standalone for section in course.sections) and not _has_numbered_sections(note, course):
        yield message("form.section_numbers")
    if bare := [course.steps[mark.id].title for mark in marks if _lacks_unit(mark, binding, course)]:
        yield message("form.units", count=len(bare), steps=Joined(tuple(bare[:MOST_NAMED]), "; "))


def _has_numbered_sections(note: Note, course: Course) -> bool:
    numbered = (
        passage.prose for passage in note.passages if re.match(r"\s*\d+(?:\.\d+)*\.?\s+[^=]{5,110}$", passage.prose)
    )
    return any(re.search(section.heading, prose) for prose in numbered for section in course.sections)


def _lacks_unit(mark: StepMark, binding: Binding, course: Course) -> bool:
    if course.steps[mark.id].unit in ("", "HB", "HRC", "HV") or mark.line is None:
        return False
    counted = (o for o in binding.occurrences.get(mark.id, ()) if o.computed and o.statement.quote == mark.line.quote)
    return any(
        isinstance(o.value, Quantity) and o.value.unit is None and not o.statement.passage.tabular for o in counted
    )
