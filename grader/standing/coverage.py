"""How much of a note was checked, which parts went unmarked, and the faults that only the audit finds."""

import hashlib
import math
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from grader.audit.unread import unread_passages
from grader.binding.survey import Survey
from grader.binding.ties import Binding
from grader.config.settings import Settings
from grader.results import (
    Audit,
    Coverage,
    DoubtKind,
    ExtraFault,
    Fault,
    Ground,
    GroundKind,
    Line,
    Standing,
    StepMark,
    Verdict,
    line_of,
)
from grader.wording.messages import Joined, message
from reference.model.course import Course
from submissions.document import Place
from submissions.statements.linear import plain
from submissions.statements.model import Passage

SIGNS_OF_WORK = 3
"""Calculations, or pictures in place of them, that show a part to be there."""
MOST_HEADINGS_NAMED = 8
LONGEST_HEADING = 110


@dataclass(frozen=True)
class Calculation:
    passage: Passage
    is_checked: bool = False
    is_tied: bool = False


def calculations_in(survey: Survey, binding: Binding, marks: Sequence[StepMark], audit: Audit) -> list[Calculation]:
    """Every line that works something out, and every picture or object that stands where one could."""
    judged = [mark for mark in marks if mark.verdict in (Verdict.OK, Verdict.CARRIED, Verdict.WRONG)]
    by_formula = {mark.line for mark in judged if mark.working}
    passes = {id(o.statement) for mark in judged for o in binding.occurrences.get(mark.id, ()) if o.certain}
    recomputed, lines = {equation.line for equation in audit.equations}, {mark.line for mark in judged}
    found = []
    for statement in survey.note.statements:
        if statement.result and (statement.substitutions or statement.formulas or statement.garbled):
            line = line_of(statement)
            is_checked = line in recomputed or line in by_formula
            is_tied = is_checked and (line in lines or id(statement) in passes)
            found.append(Calculation(statement.passage, is_checked, is_tied))
    counted = {calculation.passage.index for calculation in found}
    return found + [Calculation(passage) for passage in unread_passages(survey.note) if passage.index not in counted]


def coverage_of(calculations: Sequence[Calculation]) -> Coverage:
    return Coverage(len(calculations), sum(c.is_checked for c in calculations), sum(c.is_tied for c in calculations))


def unmarked_parts(
    calculations: Sequence[Calculation], survey: Survey, course: Course, numbers: Collection[int], settings: Settings
) -> Iterator[Ground]:
    """`numbers` are the homeworks that are marked."""
    loose = [calculation.passage for calculation in calculations if not calculation.is_tied]
    within = Counter(survey.topics[p.index].section for p in loose if not survey.topics[p.index].foreign)
    for homework in course.homeworks:
        count = sum(within[section] for section in homework.sections)
        if homework.number not in numbers and count >= SIGNS_OF_WORK and settings.points_for(homework):
            told = message("standing.homework_unread", title=homework.title, count=count)
            yield Ground(GroundKind.UNMARKED, Standing.UNDECIDED, told, doubt=DoubtKind.HOMEWORK_UNREAD)
    aside = Counter(_heading_over(p, survey, course) for p in loose if survey.topics[p.index].foreign)
    if headings := [message("standing.quoted", title=heading) for heading, count in aside.items() if count > 1]:
        more = ("…",) * (len(headings) > MOST_HEADINGS_NAMED)
        told = message("standing.parts_outside", parts=Joined((*headings[:MOST_HEADINGS_NAMED], *more)))
        yield Ground(GroundKind.UNMARKED, Standing.ACCEPTED, told)
    total, tied = len(calculations), len(calculations) - len(loose)
    # Elsewhere the steps are the whole assignment, and what a note adds to them is not asked for.
    if course.open_ended and tied < settings.margins.coverage * total:
        told = message("standing.low_coverage", tied=tied, calculations=total)
        yield Ground(
            GroundKind.COVERAGE, Standing.UNDECIDED, told, at_stake=1 - tied / total, doubt=DoubtKind.LOW_COVERAGE
        )


def _heading_over(passage: Passage, survey: Survey, course: Course) -> str:
    """The nearest heading above that names something outside the course, or else the first of the foreign passages."""
    passages, index = survey.note.passages, passage.index
    while index and survey.topics[index - 1].foreign:
        if len(passages[index].text) <= LONGEST_HEADING and re.search(course.foreign_heading, passages[index].prose):
            break
        index -= 1
    return plain(passages[index].text).strip(" .:")[:LONGEST_HEADING]


def audit_faults(
    audit: Audit, marks: Sequence[StepMark], survey: Survey, course: Course, numbers: Collection[int]
) -> Iterator[ExtraFault]:
    """Failed calculations and false inequalities on lines that are no step's. One that is written twice counts once."""
    sections = {
        place: topic.section
        for p, topic in zip(survey.note.passages, survey.topics, strict=True)
        for _, place in p.places
    }
    lines = [mark.line for mark in marks if mark.line]
    blamed = [mark.found for mark in marks if mark.verdict is not Verdict.OK and isinstance(mark.found, float)]
    seen: set[float] = set()
    for equation in audit.last_equations if numbers else ():
        is_a_step_s = equation.line.is_among(lines) or any(math.isclose(equation.stated, value) for value in blamed)
        if not (equation.holds or is_a_step_s or equation.stated in seen):
            seen.add(equation.stated)
            homework = _homework_at(equation.line.places, sections, course, numbers)
            yield ExtraFault(fault_id(equation.line), homework, equation.fault or Fault.ARITHMETIC, equation.line)


def fault_id(line: Line) -> str:
    """The same for the same line in a regraded note, so that a ruling on it is kept."""
    return "sum:" + hashlib.sha256(ascii(line.quote).encode()).hexdigest()[:10]


def _homework_at(places: Sequence[Place], sections: dict[Place, str], course: Course, numbers: Collection[int]) -> int:
    """That of the place's section, or the nearest one that is marked."""
    section = next((sections[place] for place in places if place in sections), None)
    own = next((homework.number for homework in course.homeworks if section in homework.sections), 0)
    return min(numbers, key=lambda number: (abs(number - own), number))
