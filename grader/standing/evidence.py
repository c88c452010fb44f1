"""Gathering all that a standing rests on, once the steps have their verdicts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.binding.survey import Survey
from grader.identity.variants import Settled
from grader.marking.impossible import hold_consequences
from grader.marking.interpretation import Interpretation
from grader.marking.scope import hold_beyond_the_course
from grader.messages import Joined, Message, message
from grader.results import Audit, Coverage, DesignCheck, ExtraFault, Ground, GroundKind, Standing, StepMark
from grader.settings import Settings
from grader.standing.checks import with_rerun
from grader.standing.coverage import audit_faults, calculations_in, coverage_of, unmarked_parts
from grader.standing.manual_examples import examples_handed_in
from grader.standing.observations import is_of_another_course, observe
from grader.standing.other_data import Provenance, requoted
from grader.standing.rerun import Rerun
from grader.standing.solver_output import homeworks_from_solver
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
        *_about_the_origin(evidence, marks),
        *unmarked_parts(calculations, survey, course, homeworks, evidence.settings),
    )
    extra = tuple(audit_faults(evidence.audit, marks, survey, course, homeworks))
    return Judged(marks, homeworks, observations, coverage_of(calculations), checks, extra)


def _about_the_data(evidence: Evidence, marks: Sequence[StepMark]) -> Iterator[Ground]:
    course, settled, numbers = evidence.course, evidence.settled, evidence.reading.homeworks
    if course.dealt and settled.variant is None and not settled.owners and numbers:
        yield Ground(GroundKind.VARIANT, Standing.UNDECIDED, message("standing.no_variant"))
    yield from Provenance(
        {mark.id: mark for mark in marks},
        course,
        settled,
        evidence.data,
        evidence.settings,
        requoted(evidence.survey, evidence.reading.binding, course),
    ).grounds(numbers)


def _about_the_origin(evidence: Evidence, marks: Sequence[StepMark]) -> Iterator[Ground]:
    note, course, held = evidence.survey.note, evidence.course, evidence.reading.homeworks
    if examples := [(number, name) for number, name in examples_handed_in(note, marks, course) if number in held]:
        told = message("standing.manual_example", examples=Joined(tuple(name for _, name in examples)))
        numbers = tuple(sorted({number for number, _ in examples}))
        yield Ground(GroundKind.MANUAL_EXAMPLE, Standing.UNDECIDED, told, numbers, at_stake=1.0)
    if numbers := tuple(sorted(homeworks_from_solver(note, marks, course, evidence.data) & held)):
        yield Ground(
            GroundKind.SOLVER_OUTPUT, Standing.UNDECIDED, message("standing.solver_output"), numbers, at_stake=1.0
        )
