"""Gathering all that a standing rests on, once the steps have their verdicts."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from grader.binding.scope import sections_worked
from grader.binding.survey import Survey
from grader.config.settings import Scoring, Settings
from grader.identity.variants import Settled
from grader.marking.holding import hold_beyond_the_course
from grader.marking.impossible import hold_consequences
from grader.marking.interpretation import Interpretation
from grader.results import (
    Audit,
    Coverage,
    DesignCheck,
    DoubtKind,
    ExtraFault,
    Ground,
    GroundKind,
    Illustration,
    Standing,
    StepMark,
)
from grader.standing.appearance import absent_figures, illustrations, invisible_working, judge_drawing
from grader.standing.checks import with_rerun
from grader.standing.coverage import audit_faults, calculations_in, coverage_of, unmarked_parts
from grader.standing.figures import figures_in
from grader.standing.manual_examples import examples_handed_in
from grader.standing.observations import is_of_another_course, observe
from grader.standing.other_data import Provenance, requoted
from grader.standing.rerun import Rerun
from grader.standing.revisions import excuse_use_of_right_values, hold_disowned_failures, hold_unconfirmed_failures
from grader.standing.solver_output import homeworks_from_solver
from grader.standing.wheel_drawing import DrawingEntry
from grader.wording.messages import Joined, Message, message
from reference.model.course import Course
from reference.model.rules import Values
from submissions.document import Unseen


@dataclass(frozen=True)
class Evidence:
    """What reading and marking one note have given."""

    course: Course
    settings: Settings
    survey: Survey
    interpretation: Interpretation
    settled: Settled
    data: Values
    """The facts, and the variant's givens if the variant is known."""
    audit: Audit
    unseen: Sequence[Unseen]
    drawing: Sequence[DrawingEntry]


@dataclass(frozen=True)
class Judged:
    marks: tuple[StepMark, ...]
    homeworks: frozenset[int]
    observations: tuple[Ground, ...]
    coverage: Coverage
    checks: tuple[DesignCheck, ...] = ()
    extra_faults: tuple[ExtraFault, ...] = ()
    illustrations: tuple[Illustration, ...] = ()


def judge_design(evidence: Evidence, marks: Sequence[StepMark], homeworks: frozenset[int]) -> Judged:
    """The revised marks, with the rerun's checks and the observations.

    A note of another course keeps no marks. One that the course does not cover is blamed only for its own arithmetic.
    """
    course, interpretation, survey, settings = (
        evidence.course,
        evidence.interpretation,
        evidence.survey,
        evidence.settings,
    )
    beyond, invisible = course.beyond(interpretation.facts), tuple(invisible_working(evidence.unseen, marks))
    if not beyond and evidence.settled.variant is None and is_of_another_course(marks):
        foreign = Ground(
            GroundKind.METHOD, Standing.UNDECIDED, message("review.other_course"), doubt=DoubtKind.OTHER_COURSE
        )
        coverage = coverage_of(calculations_in(survey, interpretation.binding, (), evidence.audit))
        return Judged((), frozenset(), (foreign, *invisible, *_examples(evidence, marks, ())), coverage)
    marks = list(
        map(hold_beyond_the_course, marks)
        if beyond
        else hold_consequences(marks, interpretation.student_values, course)
    )
    marks = hold_disowned_failures(marks, interpretation.student_values, survey.note, course)
    if settings.scoring is Scoring.BY_FAULTS:
        marks = excuse_use_of_right_values(marks, course)
    rerun = Rerun(course, {mark.id: mark for mark in marks}, interpretation.student_values, evidence.data)
    marks, checks = with_rerun(rerun, homeworks, settings)
    marks = hold_unconfirmed_failures(marks, checks)
    calculations = calculations_in(survey, interpretation.binding, marks, evidence.audit)
    figures, sections = (
        figures_in(survey, course),
        sections_worked(interpretation.binding, course, interpretation.facts),
    )
    of_drawing, drawing_faults = judge_drawing(evidence.drawing, rerun.marks, course, interpretation.homeworks)
    uncovered = [Ground(GroundKind.COVERAGE, Standing.UNDECIDED, Message(why)) for why in beyond]
    observations = (
        *(uncovered or observe(marks, interpretation, survey.note, course, settings)),
        *_about_the_data(evidence, marks),
        *_examples(evidence, marks, interpretation.homeworks),
        *_solver_output(evidence, marks),
        *unmarked_parts(calculations, survey, course, homeworks, settings),
        *invisible,
        *absent_figures(figures, course, sections, interpretation.student_values, settings),
        *of_drawing,
    )
    extra = (*audit_faults(evidence.audit, marks, survey, course, homeworks), *drawing_faults)
    shown = tuple(illustrations(figures, course, sections, interpretation.student_values))
    return Judged(marks, homeworks, observations, coverage_of(calculations), checks, extra, shown)


def _about_the_data(evidence: Evidence, marks: Sequence[StepMark]) -> Iterator[Ground]:
    course, settled, numbers = evidence.course, evidence.settled, evidence.interpretation.homeworks
    if course.dealt and settled.variant is None and not settled.owners and numbers:
        yield Ground(GroundKind.VARIANT, Standing.UNDECIDED, message("standing.no_variant"), doubt=DoubtKind.NO_VARIANT)
    yield from Provenance(
        {mark.id: mark for mark in marks},
        course,
        settled,
        evidence.data,
        evidence.settings,
        requoted(evidence.survey, evidence.interpretation.binding, course),
    ).grounds(numbers)


def _examples(evidence: Evidence, marks: Sequence[StepMark], held: Collection[int]) -> Iterator[Ground]:
    """A ground if the manual's examples are handed in. Where no homework is marked, it is about the whole file."""
    found = examples_handed_in(evidence.survey.note, marks, evidence.course)
    if examples := [(number, name) for number, name in found if number in held or not held]:
        told = message("standing.manual_example", examples=Joined(tuple(name for _, name in examples)))
        numbers = tuple(sorted({number for number, _ in examples if held}))
        yield Ground(
            GroundKind.MANUAL_EXAMPLE, Standing.UNDECIDED, told, numbers, at_stake=1.0, doubt=DoubtKind.MANUAL_EXAMPLE
        )


def _solver_output(evidence: Evidence, marks: Sequence[StepMark]) -> Iterator[Ground]:
    found = homeworks_from_solver(evidence.survey.note, marks, evidence.course, evidence.data)
    if numbers := tuple(sorted(found & evidence.interpretation.homeworks)):
        told = message("standing.solver_output")
        yield Ground(
            GroundKind.SOLVER_OUTPUT, Standing.UNDECIDED, told, numbers, at_stake=1.0, doubt=DoubtKind.SOLVER_OUTPUT
        )
