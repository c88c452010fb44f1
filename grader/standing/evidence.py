"""Gathering all that a standing rests on, once the steps have their verdicts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.binding.survey import Survey
from grader.identity.variants import Settled
from grader.marking.impossible import hold_consequences
from grader.marking.interpretation import Interpretation
from grader.marking.scope import hold_beyond_the_course
from grader.messages import Message, message
from grader.results import Audit, Coverage, DesignCheck, ExtraFault, Ground, GroundKind, Standing, StepMark
from grader.settings import Settings
from grader.standing.checks import with_rerun
from grader.standing.coverage import audit_faults, calculations_in, coverage_of, unmarked_parts
from grader.standing.observations import is_of_another_course, observe
from grader.standing.other_data import other_data
from grader.standing.rerun import Rerun
from reference.course import Course
from reference.rules import Values


@dataclass(frozen=True)
class Evidence:
    """What reading and marking one note have given."""

    course: Course
    settings: Settings
    survey: Survey
    reading: Interpretation
    settled: Settled
    data: Values
    """The facts, and the variant's givens if the variant is known."""
    audit: Audit


@dataclass(frozen=True)
class Judged:
    marks: tuple[StepMark, ...]
    homeworks: frozenset[int]
    observations: tuple[Ground, ...]
    coverage: Coverage
    checks: tuple[DesignCheck, ...] = ()
    extra_faults: tuple[ExtraFault, ...] = ()


def judge_design(evidence: Evidence, marks: Sequence[StepMark], homeworks: frozenset[int]) -> Judged:
    """A note of another course keeps no marks. One that the course does not cover is blamed only for its sums."""
    course, reading, survey = evidence.course, evidence.reading, evidence.survey
    beyond = course.beyond(reading.facts)
    if not beyond and evidence.settled.variant is None and is_of_another_course(marks):
        foreign = Ground(GroundKind.METHOD, Standing.UNDECIDED, message("review.other_course"))
        return Judged(
            (), frozenset(), (foreign,), coverage_of(calculations_in(survey, reading.binding, (), evidence.audit))
        )
    marks = list(map(hold_beyond_the_course, marks) if beyond else hold_consequences(marks, course))
    rerun = Rerun(course, {mark.id: mark for mark in marks}, reading.ledger, evidence.data)
    marks, checks = with_rerun(rerun, homeworks, evidence.settings)
    calculations = calculations_in(survey, reading.binding, marks, evidence.audit)
    uncovered = [Ground(GroundKind.COVERAGE, Standing.UNDECIDED, Message(why)) for why in beyond]
    observations = (
        *(uncovered or observe(marks, reading, survey.note, course)),
        *_about_the_data(evidence, marks),
        *unmarked_parts(calculations, survey, course, homeworks, evidence.settings),
    )
    extra = tuple(audit_faults(evidence.audit, marks, survey, course, homeworks))
    return Judged(marks, homeworks, observations, coverage_of(calculations), checks, extra)


def _about_the_data(evidence: Evidence, marks: Sequence[StepMark]) -> Iterator[Ground]:
    course, settled, numbers = evidence.course, evidence.settled, evidence.reading.homeworks
    if course.dealt and settled.variant is None and not settled.owners and numbers:
        yield Ground(GroundKind.VARIANT, Standing.UNDECIDED, message("standing.no_variant"))
    yield from other_data({mark.id: mark for mark in marks}, course, settled, evidence.data, numbers, evidence.settings)
