"""What binding knows part of the way through a course's steps."""

from grader.binding.passes import Passes, sort_passes
from grader.binding.ties import Matches
from grader.values.occurrence import Occurrence
from grader.values.student_values import Estimate, StudentValues
from reference.model.course import Course
from reference.model.rules import Values
from reference.model.steps import Formula, Step
from submissions.statements.model import Note


class BindingState:
    """`student_values` holds the earlier steps' values as the note states them, right or wrong."""

    def __init__(self, course: Course, note: Note, matches: Matches, data: Values) -> None:
        self.course, self.matches, self.data = course, matches, data
        self.steps = course.steps_under(data)
        self.student_values = StudentValues.starting_from(data, self.steps)
        self.passes: dict[str, Passes] = {}
        for step in self.steps:
            found = [o for o in matches.occurrences.get(step.id, ()) if self._is_of_use(o, step)]
            if passes := sort_passes(step, found, note, course.second_pass):
                self.passes[step.id] = passes

    def _is_of_use(self, occurrence: Occurrence, step: Step) -> bool:
        """False for a line likelier something else: a minor step's second choice, or an uncertain bare number."""
        is_guess = self.course.open_ended and not occurrence.certain
        result = occurrence.statement.result
        if is_guess and result and step.unit and not (result.unit or occurrence.own_symbol or occurrence.computed):
            return False
        is_stray = is_guess and (occurrence.aside or not occurrence.at_home)
        return not ((occurrence.runner_up or is_stray) and self.is_minor(step))

    def is_minor(self, step: Step) -> bool:
        return step.is_minor(self.data)

    def estimates(self, step: Step) -> list[Estimate]:
        """What the step's open routes give. Empty unless it is a formula."""
        values = self.student_values
        return values.estimates(values.open_routes(step.routes)) if isinstance(step, Formula) else []
