"""Reasons from what a note shows and hides: invisible working, its figures, and the drawing that comes with it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from grader.config.settings import Settings
from grader.results import DoubtKind, ExtraFault, Fault, Ground, GroundKind, Illustration, Standing, StepMark, Verdict
from grader.standing.coverage import SIGNS_OF_WORK
from grader.standing.figures import StudentFigure, lacking_figures
from grader.standing.wheel_drawing import DrawingEntry, DrawingRow, compare_drawing
from grader.values.student_values import StudentValues
from grader.wording.messages import Amount, Joined, Message, message
from reference.model.course import Course, Section
from reference.model.drawings import Diagram, DriveScheme
from reference.model.rules import Values
from submissions.document import Unseen

LONGEST_SAMPLE = 60
MOST_FIGURES_SHOWN = 3
ANOTHER_PART = 3
"""A drawing that differs from the note in so many parameters is more likely of another part than miscopied."""
_CALCULATION = re.compile(r"=[^=]{0,40}\d|\d\s*[·*×/+]\s*\(?\d")


def invisible_working(unseen: Sequence[Unseen], marks: Sequence[StepMark]) -> Iterator[Ground]:
    """A ground if the note has hidden text, which was not marked. A scrap in a complete note only informs."""
    if lines := [item.text for item in unseen if _CALCULATION.search(item.text)]:
        has_gaps = not marks or any(mark.verdict is Verdict.MISSING for mark in marks)
        standing = Standing.UNDECIDED if has_gaps or len(lines) >= SIGNS_OF_WORK else Standing.ACCEPTED
        told = message("standing.invisible", count=len(lines), sample=lines[0][:LONGEST_SAMPLE])
        yield Ground(GroundKind.INVISIBLE, standing, told, doubt=DoubtKind.INVISIBLE)


def absent_figures(
    figures: Sequence[StudentFigure], course: Course, sections: Collection[str], own: StudentValues, settings: Settings
) -> Iterator[Ground]:
    """`sections` are those that the note works."""
    for lacking in lacking_figures(figures, course, sections, _values(own)):
        standing = Standing.RETURNED if lacking.certain else Standing.UNDECIDED
        key = ("no_figure" if lacking.certain else "figure_unknown") + "_required" * settings.require_figures
        told = message(f"standing.{key}", caption=lacking.caption)
        numbers = tuple(homework.number for homework in course.homeworks if lacking.section in homework.sections)
        standing = standing if settings.require_figures else Standing.ACCEPTED
        yield Ground(GroundKind.NO_FIGURES, standing, told, numbers, doubt=DoubtKind.FIGURE_UNKNOWN)


def illustrations(
    figures: Sequence[StudentFigure], course: Course, sections: Collection[str], own: StudentValues
) -> Iterator[Illustration]:
    """For each worked section that calls for a figure: the student's, and the diagrams of the student's own values."""
    drawn = [section for section in course.sections if section.figure and section.id in sections]
    for section in drawn:
        assert section.figure
        is_only = sum(bool(other.figure and other.figure.kind == section.figure.kind) for other in drawn) == 1
        alike = [f for f in figures if f.kind == section.figure.kind and (is_only or f.section == section.id)]
        shown = alike or [figure for figure in figures if not figure.kind and figure.section == section.id]
        pictures = tuple((figure.caption, figure.picture) for figure in shown[:MOST_FIGURES_SHOWN])
        diagrams = _diagrams(section, own)
        if pictures or diagrams:
            yield Illustration(section.id, section.figure.caption, pictures, diagrams)


def _values(own: StudentValues) -> Values:
    """The values that the note states or leaves no doubt about."""
    sure = {name: known for name, known in own.known.items() if known.source or not known.doubtful}
    return {name: known.value for name, known in sure.items()}


def _diagrams(section: Section, own: StudentValues) -> tuple[Diagram, ...]:
    try:
        drawings = section.drawings(_values(own)) if section.drawings else ()
    # A course draws from a whole design, and a note may state any part of one.
    except (LookupError, ValueError, TypeError, ArithmeticError):
        return ()
    return tuple(each for drawing in drawings if not isinstance(drawing, DriveScheme) for each in drawing.diagrams)


def judge_drawing(
    entries: Sequence[DrawingEntry], marks: Mapping[str, StepMark], course: Course, numbers: Collection[int]
) -> tuple[list[Ground], list[ExtraFault]]:
    """The grounds and faults from comparing the drawing's table with the note.

    A parameter that differs is a slip of the last homework, unless the note's is the wrong one.
    """
    rows = compare_drawing(entries, {name: m.found for name, m in marks.items() if m.found is not None}, course)
    if not rows or not numbers:
        return [], []
    number, grounds = max(numbers), []
    differing = [row for row in rows if row.agrees is False]
    certain = [row for row in differing if marks[row.step].verdict in (Verdict.OK, Verdict.CARRIED)]
    is_another_part = len(differing) >= ANOTHER_PART

    def ground(key: str, parts: Sequence[Message], doubt: DoubtKind | None = None) -> Ground:
        told = message(f"drawing.{key}", rows=Joined(tuple(parts), "; "))
        standing = Standing.UNDECIDED if doubt else Standing.ACCEPTED
        return Ground(GroundKind.DRAWING, standing, told, (number,), doubt=doubt)

    if differing:
        told = [_difference(row, course) for row in differing]
        grounds.append(
            ground("another_part", told, DoubtKind.DRAWING_OF_OTHER_PART)
            if is_another_part
            else ground("differs", told)
        )
    if unread := [_named(row, course) for row in rows if row.agrees is None]:
        grounds.append(ground("not_compared", unread))
    if not grounds:
        grounds.append(ground("agrees", [_named(row, course) for row in rows]))
    faults = [ExtraFault(f"drawing:{row.step}", number, Fault.DRIFT, row.line) for row in certain]
    return grounds, [] if is_another_part else faults


def _named(row: DrawingRow, course: Course) -> Message:
    return Message(course.steps[row.step].title.in_a_sentence())


def _difference(row: DrawingRow, course: Course) -> Message:
    unit = course.steps[row.step].unit
    drawn, stated = Amount(row.drawn or 0, unit), Amount(row.stated or 0, unit)
    return message("drawing.row", what=_named(row, course), drawn=drawn, stated=stated)
