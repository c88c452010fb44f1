"""Measurements that nothing real could give: the note is told why, and goes to a person."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from grader.marking.holding import hold_beyond_the_course
from grader.results import Basis, StepMark, Verdict
from grader.values.student_values import StudentValues
from grader.wording.messages import Message, message
from reference.model.course import Course
from reference.model.rules import reads
from reference.model.steps import Impossibility


def _failed_tests(
    marked: Collection[str], student_values: StudentValues, course: Course
) -> dict[str, tuple[Impossibility, Mapping[str, float]]]:
    """By measurement, the test that it fails for every value that the inputs could have, with the test's numbers.

    No test is made on a measurement that has failed an earlier one.
    """
    failed: dict[str, tuple[Impossibility, Mapping[str, float]]] = {}
    for test in course.impossibilities:
        answers = student_values.outcomes(test.find) if failed.keys().isdisjoint(reads(test.find)) else None
        if test.on in marked and answers and answers[0] is not None and None not in answers:
            failed[test.on] = test, answers[0]
    return failed


def question_measurements(
    marks: Mapping[str, StepMark], student_values: StudentValues, course: Course
) -> dict[str, StepMark]:
    """New marks for the impossible measurements: held, with the reason."""
    questioned = {}
    for name, (test, numbers) in _failed_tests(marks, student_values, course).items():
        told = message("marking.impossible", what=course.steps[name].title, why=Message(test.text, numbers))
        questioned[name] = replace(
            marks[name], verdict=Verdict.UNREADABLE, fault=None, message=told, basis=Basis.IMPOSSIBLE
        )
    return questioned


def impossibilities_in(marks: Sequence[StepMark]) -> dict[str, Message]:
    return {mark.id: mark.message for mark in marks if mark.message and mark.basis is Basis.IMPOSSIBLE}


def hold_consequences(marks: Sequence[StepMark], student_values: StudentValues, course: Course) -> Iterator[StepMark]:
    """The marks, with those that depend on an impossible measurement held unless their own arithmetic fails."""
    failed = _failed_tests(impossibilities_in(marks), student_values, course).values()
    unsound = {name for test, _ in failed for name in reads(test.find) if name in course.steps}
    for step in course.steps.values():
        if not unsound.isdisjoint(step.inputs):
            unsound.add(step.id)
    return (hold_beyond_the_course(mark) if mark.id in unsound else mark for mark in marks)
