"""Why a marked note goes to a person, and when it is taken for another course's."""

from collections.abc import Iterator, Sequence

from grader.marking.impossible import impossibilities_in
from grader.marking.interpretation import Interpretation
from grader.messages import Joined, Message, message
from grader.results import Fault, StepMark, Verdict
from reference.course import Course
from submissions.document import OpaqueKind
from submissions.statements.model import Note

FEWEST_ALIEN = 6
SUSPECT_SHARE = 0.07
FOREIGN_SHARE = 0.15
MOSTLY_MISSING = 0.3
"""With this share of the main steps missing, a misreading is as likely as an unfinished note."""


def is_of_another_course(marks: Sequence[StepMark]) -> bool:
    return _is_mostly_wrong(marks, FOREIGN_SHARE)


def _is_mostly_wrong(marks: Sequence[StepMark], share: float) -> bool:
    """Slips of arithmetic say nothing of the method; many other faults suggest a different one."""
    judged = [mark for mark in marks if mark.found is not None]
    alien = sum(mark.verdict is Verdict.UNREADABLE or mark.fault not in (None, Fault.ARITHMETIC) for mark in judged)
    return alien >= max(FEWEST_ALIEN, share * len(judged))


def reasons_for_review(
    marks: Sequence[StepMark], reading: Interpretation, note: Note, course: Course
) -> Iterator[Message]:
    yield from impossibilities_in(marks).values()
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
    if _is_mostly_wrong([mark for mark in marks if mark.verdict is not Verdict.UNREADABLE], SUSPECT_SHARE):
        yield message("review.many_faults")
    if any(opaque.kind is OpaqueKind.SCANNED_PAGE for passage in note.passages for opaque in passage.opaque):
        yield message("review.scanned_pages")
