"""Measurements that nothing real could give: the note is told why, and goes to a person."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from grader.marking.holding import hold_beyond_the_course
from grader.results import Basis, StepMark, Verdict
from grader.values.student_values import StudentValues
from grader.wording.messages import Message, message
from reference.model.course import Course
from reference.model.rules import reads


def question_measurements(
    marks: Mapping[str, StepMark], student_values: StudentValues, course: Course
) -> dict[str, StepMark]:
    """The marks of those that fail a test however the note is read. One bad number is questioned once."""
    questioned: dict[str, StepMark] = {}
    for test in course.impossibilities:
        answers = student_values.outcomes(test.find) if questioned.keys().isdisjoint(reads(test.find)) else None
        if test.on in marks and answers and answers[0] is not None and None not in answers:
            told = message("marking.impossible", what=course.steps[test.on].title, why=Message(test.text, answers[0]))
            questioned[test.on] = replace(
                marks[test.on], verdict=Verdict.UNREADABLE, fault=None, message=told, basis=Basis.IMPOSSIBLE
            )
    return questioned


def impossibilities_in(marks: Sequence[StepMark]) -> dict[str, Message]:
    return {mark.id: mark.message for mark in marks if mark.message and mark.basis is Basis.IMPOSSIBLE}


def hold_consequences(marks: Sequence[StepMark], course: Course) -> Iterator[StepMark]:
    """No method works on impossible data, so what depends on them is blamed for nothing but its own sums."""
    reasons = [told.values["why"] for told in impossibilities_in(marks).values()]
    texts = [why.text for why in reasons if isinstance(why, Message)]
    failed = [test for test in course.impossibilities if any(test.text is text for text in texts)]
    unsound = {name for test in failed for name in reads(test.find) if name in course.steps}
    for step in course.steps.values():
        if not unsound.isdisjoint(step.inputs):
            unsound.add(step.id)
    return (hold_beyond_the_course(mark) if mark.id in unsound else mark for mark in marks)
