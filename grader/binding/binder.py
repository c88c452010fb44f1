"""Binding a note under one interpretation of its facts: going through the steps in order and giving each its line."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from grader.binding.candidates import (
    have_inputs_changed,
    is_another_step_s,
    likelier_than_counted,
    rival_of,
    settle_passes,
)
from grader.binding.corrections import Corrections, corrected
from grader.binding.facts import words_for
from grader.binding.implied import shown_inputs, solved_choices
from grader.binding.matching import match_statements
from grader.binding.passes import Passes, differ
from grader.binding.scope import homeworks_held
from grader.binding.state import BindingState
from grader.binding.stated import stated_result, stated_value
from grader.binding.survey import Survey
from grader.binding.ties import Binding, Matches, Strength, Tie
from grader.config.settings import Settings, Tolerances
from grader.values.calculation import WorkedLine
from grader.values.derivation import left_out
from grader.values.occurrence import Occurrence, value_of
from grader.values.student_values import Known, StudentValues
from grader.values.substitution import reached
from grader.values.written import exactly
from grader.wording.messages import message
from reference.model.course import Course
from reference.model.rules import Values
from reference.model.sets import equal
from reference.model.steps import Condition, Formula, Step
from submissions.statements.model import Statement


def bind(survey: Survey, course: Course, settings: Settings, data: Values, corrections: Corrections) -> Binding:
    """`data` holds every fact, and the variant's givens if the variant is known.

    The steps are gone through again whenever the substitutions show an unstated value or a line of another step.
    """
    words = words_for(course, settings, data)
    matches = corrected(match_statements(survey, words), corrections, words)
    homeworks = homeworks_held(survey, matches, course, course.settle_facts(data))

    def tied(found: Matches) -> _Binder:
        return _Binder(BindingState(course, survey.note, found, data), settings.tolerances, homeworks).run()

    binder = tied(matches)
    if binder.solved:
        binder = tied(_with(binder.state.matches, binder.solved))
    if misbound := binder.misbound():
        binder = tied(_without(binder.state.matches, misbound))
    if binder.shown:
        binder = tied(_with(binder.state.matches, binder.shown))
    return Binding(matches.occurrences, matches.calculations, matches.unsettled, data, homeworks, binder.ties)


def _with(matches: Matches, implied: Mapping[str, Occurrence]) -> Matches:
    return replace(matches, occurrences={**matches.occurrences, **{name: [o] for name, o in implied.items()}})


def _without(matches: Matches, lines: Mapping[str, Statement]) -> Matches:
    kept = {
        name: [o for o in found if o.statement is not lines.get(name)] for name, found in matches.occurrences.items()
    }
    return replace(matches, occurrences=kept)


@dataclass
class _Binder:
    state: BindingState
    tolerances: Tolerances
    homeworks: frozenset[int]
    ties: dict[str, Tie] = field(default_factory=dict)
    shown: dict[str, Occurrence] = field(default_factory=dict)
    """Unstated steps whose values stand in later substitutions."""
    solved: dict[str, Occurrence] = field(default_factory=dict)
    """Unstated choices of which nothing else is known, solved from a later calculation."""
    weak: dict[str, tuple[Known, Known | None]] = field(default_factory=dict)
    """For each weakly tied step: what its line states, and what the step could be without that line."""
    suspects: dict[Step, Statement] = field(default_factory=dict)
    """Lines whose symbol points to a step and whose calculation is not that step's."""

    def run(self) -> "_Binder":
        state, known = self.state, self.state.student_values.known
        for step in (step for step in state.steps if not isinstance(step, Condition)):
            if passes := settle_passes(step, state):
                self.ties[step.id] = self._tie(step, passes)
                state.passes[step.id] = replace(passes, counted=self.ties[step.id].counted)
            if passes and passes.counted.value is not None:
                self._enter(step, self.ties[step.id])
            else:
                state.passes.pop(step.id, None)
                if possible := left_out(step, state.student_values, state.course):
                    known[step.id] = possible
        return self

    def misbound(self) -> dict[str, Statement]:
        return {step.id: line for step, line in self.suspects.items() if is_another_step_s(step, line, self.state)}

    def _tie(self, step: Step, passes: Passes) -> Tie:
        state = self.state
        likelier = likelier_than_counted(step, passes, state) if passes.counted.value else None
        # A step that earns nothing is not worth a person's time, so it has no dispute.
        if likelier and (state.is_minor(step) or self._works_something_else(step, passes.counted)):
            counted, rival = likelier, None if state.is_minor(step) else passes.counted
        else:
            counted, rival = passes.counted, likelier or rival_of(step, passes, state)
        disowned = (*passes.superseded, *passes.restated)
        others = (o for o in state.matches.occurrences.get(step.id, ()) if o not in disowned and not o.runner_up)
        return Tie(
            counted,
            self._strength(step, counted),
            rival,
            rival is passes.counted,
            passes.all,
            passes.superseded,
            passes.restated,
            tuple(value_of(step, o) for o in others if o.value is not None and differ(step, o, counted)),
        )

    def _works_something_else(self, step: Step, occurrence: Occurrence) -> bool:
        """Whether the line shows a calculation that is not the step's, or a formula alone under another symbol."""
        if not (isinstance(step, Formula) and occurrence.computed):
            return False
        line = self._worked(step, occurrence, self.state.student_values)
        return line.is_another_calculation or (line.calculation is None and not occurrence.own_symbol)

    def _worked(self, step: Formula, occurrence: Occurrence, values: StudentValues) -> WorkedLine:
        return WorkedLine(step, occurrence, values, self.state.course, self.tolerances)

    def _strength(self, step: Step, line: Occurrence) -> Strength:
        course = self.state.course
        is_mere_number = isinstance(step, Formula) and not (line.certain or line.own_symbol or line.computed)
        if (course.open_ended and (line.aside or is_mere_number)) or (line.runner_up and not line.statement.symbols):
            return Strength.FAINT
        is_asked = course.homework_of[step.id].number in self.homeworks
        is_guess = self.state.is_minor(step) or line.borrowed or line.runner_up or not is_asked
        return Strength.TENTATIVE if is_guess and not line.certain else Strength.FIRM

    def _enter(self, step: Step, tie: Tie) -> None:
        """Records the value that the line states. After a weak tie the step may also be anything that it could be."""
        state, values = self.state, self.state.student_values
        is_weak = tie.strength is not Strength.FIRM and not tie.counted.borrowed
        if isinstance(step, Formula):
            line = self._worked(step, tie.counted, values)
            self._read_substitution(line)
            is_weak = is_weak and not line.followed_roughly()
            known = stated_result(line, is_outdated=have_inputs_changed(step, tie.counted, state))
        else:
            known = stated_value(step, tie.counted, values)
        if is_weak:
            possible = left_out(step, values, state.course)
            self.weak[step.id] = known, possible
            if possible:
                options = tuple(dict.fromkeys((known.value, *possible.values)))
                known = replace(known, values=options, slack=max(known.slack, possible.slack), is_weak=True)
        values.known[step.id] = known
        if tie.rival and tie.is_disputed:
            self.suspects[step] = tie.rival.statement

    def _read_substitution(self, line: WorkedLine) -> None:
        """Notes what the line's numbers show of earlier steps, and whether the line may be another step's."""
        course, counted = self.state.course, line.occurrence
        for name, (value, proved) in self._shown_by(line).items():
            # Where the calculation may be another textbook's, a number that would mend it proves nothing.
            self.shown.setdefault(name, _borrowed(counted, value, proved=proved and not course.open_ended))
        for name, value in solved_choices(line).items() if course.open_ended else ():
            # One coefficient in a product cannot be told from another.
            self.solved.setdefault(name, _borrowed(counted, value, proved=not self.state.is_minor(course.steps[name])))
        if line.is_another_calculation:
            self.suspects[line.step] = counted.statement

    def _shown_by(self, line: WorkedLine) -> dict[str, tuple[float, bool]]:
        """The values that the calculation shows, as `shown_inputs` gives them.

        They include a weakly tied input if the calculation uses another value for it, or proves the stated one.
        """
        values, course = self.state.student_values, self.state.course
        weak = {name: self.weak[name] for name in reached(line.step.inputs, values, course) if name in self.weak}
        if not (weak and line.calculation):
            return shown_inputs(line)

        def with_inputs(inputs: Mapping[str, Known]) -> WorkedLine:
            changed = StudentValues(values.existing, {**values.known, **inputs})
            return self._worked(line.step, line.occurrence, changed)

        as_stated = with_inputs({name: stated for name, (stated, _) in weak.items()})
        unstated = with_inputs({name: possible or stated for name, (stated, possible) in weak.items()})
        shown = shown_inputs(unstated)
        repeated = {name for name in shown if name in weak and equal(shown[name][0], weak[name][0].value)}
        if unstated.followed_roughly() and not as_stated.followed_roughly():
            return {name: found for name, found in shown.items() if name not in repeated}
        # A formula keeps its own line, which shows how the value was reached.
        proved = (name for name in repeated if shown[name][1] and not isinstance(course.steps[name], Formula))
        return shown_inputs(as_stated) | {name: shown[name] for name in proved}


def _borrowed(source: Occurrence, value: float, *, proved: bool) -> Occurrence:
    reasons = (message("binding.borrowed"),)
    return Occurrence(source.statement, exactly(value, ""), proved and source.certain, reasons, borrowed=True)
