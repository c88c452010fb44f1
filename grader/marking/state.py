"""Everything in front of the marker during one walk through a note."""

from dataclasses import dataclass

from grader.binding.binder import Binding, Occurrence
from grader.config.settings import Settings
from grader.marking.choices import judge_choice, judge_given
from grader.marking.finding import Case, Finding
from grader.marking.formulas import judge_formula
from grader.marking.lookups import judge_lookup
from grader.marking.passes import Passes, sort_passes
from grader.marking.student_values import Known, StudentValues
from reference.model.course import Course
from reference.model.rules import Values
from reference.model.steps import Choice, Formula, Given, Lookup, Step
from submissions.statements.model import Note

JUDGES = {Given: judge_given, Formula: judge_formula, Lookup: judge_lookup, Choice: judge_choice}


@dataclass(frozen=True)
class MarkingInput:
    """What one walk is given."""

    course: Course
    settings: Settings
    note: Note
    binding: Binding
    data: Values
    """The facts, and the variant's givens if the variant is known."""
    homeworks: frozenset[int]
    """Those that the note holds. What it states of the others is taken as its data."""


class MarkingState:
    def __init__(self, marking_input: MarkingInput) -> None:
        self.marking_input, self.course = marking_input, marking_input.course
        self.steps = marking_input.course.steps_under(marking_input.data)
        known = {name: Known((value,)) for name, value in marking_input.data.items()}
        self.student_values = StudentValues(frozenset(marking_input.data) | {step.id for step in self.steps}, known)
        self.passes: dict[str, Passes] = {}
        for step in self.steps:
            found = [o for o in marking_input.binding.occurrences.get(step.id, ()) if self._is_of_use(o, step)]
            if passes := sort_passes(step, found, marking_input.note, marking_input.course.second_pass):
                self.passes[step.id] = passes

    def _is_of_use(self, occurrence: Occurrence, step: Step) -> bool:
        """A minor step earns nothing, so a line that is likelier something else is no use to it."""
        is_guess = self.course.open_ended and not occurrence.certain
        result = occurrence.statement.result
        if is_guess and result and step.unit and not (result.unit or occurrence.own_symbol or occurrence.computed):
            return False
        is_stray = is_guess and (occurrence.aside or not occurrence.at_home)
        return not ((occurrence.runner_up or is_stray) and self.is_minor(step))

    def is_minor(self, step: Step) -> bool:
        return step.is_minor(self.marking_input.data)

    def is_asked(self, step: Step) -> bool:
        return self.course.homework_of[step.id].number in self.marking_input.homeworks

    def judge(self, step: Step, occurrence: Occurrence, student_values: StudentValues | None = None) -> Finding:
        case = Case(self.course, self.marking_input.settings, step, occurrence, student_values or self.student_values)
        return JUDGES[type(step)](case)

    def keys_changed_since(self, step: Step, occurrence: Occurrence) -> list[str]:
        """The keys of a lookup that a second pass changed after it was read."""
        if not isinstance(step, Lookup):
            return []
        redone = {name: self.passes[name] for name in step.inputs if name in self.passes}
        position = occurrence.statement.position
        return [
            name
            for name, passes in redone.items()
            if passes.superseded and passes.counted.statement.position > position
        ]
