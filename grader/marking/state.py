"""What marking knows part of the way through a course's steps."""

from grader.binding.ties import Binding
from grader.config.settings import Settings
from grader.marking.choices import judge_choice, judge_given
from grader.marking.finding import Case, Finding
from grader.marking.formulas import judge_formula
from grader.marking.lookups import judge_lookup
from grader.values.occurrence import Occurrence
from grader.values.student_values import StudentValues
from reference.model.course import Course
from reference.model.steps import Choice, Formula, Given, Lookup, Step

JUDGES = {Given: judge_given, Formula: judge_formula, Lookup: judge_lookup, Choice: judge_choice}


class MarkingState:
    """`student_values` holds the earlier steps' values, each with the fault or the doubt that it carries."""

    def __init__(self, binding: Binding, course: Course, settings: Settings) -> None:
        self.course, self.settings, self.data, self.homeworks = course, settings, binding.data, binding.homeworks
        self.steps = course.steps_under(self.data)
        self.student_values = StudentValues.starting_from(self.data, self.steps)
        self.ties = dict(binding.ties)
        """A step that is marked as left out is removed."""

    def is_minor(self, step: Step) -> bool:
        return step.is_minor(self.data)

    def is_asked(self, step: Step) -> bool:
        return self.course.homework_of[step.id].number in self.homeworks

    def judge(self, step: Step, occurrence: Occurrence, student_values: StudentValues | None = None) -> Finding:
        case = Case(self.course, self.settings, step, occurrence, student_values or self.student_values)
        return JUDGES[type(step)](case)

    def keys_changed_since(self, step: Step, occurrence: Occurrence) -> list[str]:
        """The keys of a lookup that a second pass changed after it was read."""
        if not isinstance(step, Lookup):
            return []
        redone = {name: self.ties[name] for name in step.inputs if name in self.ties}
        position = occurrence.statement.position
        return [name for name, tie in redone.items() if tie.superseded and tie.counted.statement.position > position]
