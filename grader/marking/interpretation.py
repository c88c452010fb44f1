"""Reading a note the way it makes most sense: its tooth form, its shaft numbering, its open drive.

A note need not say which path it follows, and one that copies the manual's wording names several. Each
fact that bears on a troubled step is tried the other way, and the reading that explains most is kept.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from grader.binding.binder import Binding, bind
from grader.binding.survey import Survey
from grader.binding.vocabulary import Vocabulary, vocabulary
from grader.config.settings import Settings
from grader.marking.corrections import Corrections, corrected
from grader.marking.follow_through import CONTESTED_FAULT
from grader.marking.scope import homeworks_held
from grader.marking.state import MarkingInput
from grader.marking.student_values import StudentValues
from grader.marking.walk import mark_steps
from grader.results import StepMark, Verdict
from reference.model.course import Course, Fact
from reference.model.rules import Values, reads
from reference.model.steps import Step
from submissions.statements.model import Note

TROUBLE = {Verdict.WRONG: 1.0, Verdict.UNREADABLE: 0.5, Verdict.MISSING: 0.1}
BETTER_BY = 0.9
AGAINST_THE_WORDS = 6.0
"""How much better a reading must be to overrule what the note itself says."""


@dataclass(frozen=True)
class Interpretation:
    facts: Values
    binding: Binding
    homeworks: frozenset[int]
    marks: Mapping[str, StepMark]
    student_values: StudentValues
    asked: frozenset[str]
    """The steps of those homeworks."""
    overruled: tuple[str, ...] = ()
    """Facts for which the note says one thing and computes another."""

    @property
    def merit(self) -> float:
        """A line counts once for being right, however many steps it bears out."""
        explained = {mark.line for mark in self.marks.values() if mark.verdict not in TROUBLE}
        return len(explained) - self.trouble

    @property
    def troubled(self) -> list[StepMark]:
        marks = (mark for mark in self.marks.values() if mark.verdict in TROUBLE)
        return [mark for mark in marks if mark.verdict is not Verdict.MISSING or mark.id in self.asked]

    @property
    def trouble(self) -> float:
        # A fault speaks against a reading even where it is held because the step is stated twice.
        contested = [mark for mark in self.troubled if mark.message and mark.message.text == CONTESTED_FAULT]
        return sum(TROUBLE[Verdict.WRONG if mark in contested else mark.verdict] for mark in self.troubled)


def words_for(course: Course, settings: Settings, facts: Values) -> Vocabulary:
    settled = tuple(course.settle_facts(facts).items())
    return vocabulary(course, settled, tuple((name, tuple(s)) for name, s in settings.spellings.items()))


def spoken_options(note: Note, course: Course) -> dict[str, list[str]]:
    """For each fact, the options that the note names, the most often named first."""
    prose = "\n".join(passage.prose for passage in note.passages)
    spoken = {}
    for fact in course.facts:
        counts = {name: len(re.findall(option.words, prose)) for name, option in fact.options.items() if option.words}
        named = [name for name, count in counts.items() if count]
        named = named if fact.spoken else sorted(named, key=lambda name: -counts[name])
        shown = fact.read(prose) if fact.read else None
        spoken[fact.id] = list(dict.fromkeys([*([shown] if isinstance(shown, str) else shown or ()), *named]))
    return spoken


def first_guess(course: Course, spoken: Mapping[str, list[str]], data: Values) -> Values:
    return course.settle_facts({**{name: options[0] for name, options in spoken.items() if options}, **data})


def interpret(
    survey: Survey, course: Course, settings: Settings, data: Values, corrections: Corrections
) -> Interpretation:
    """`data` is the variant's, or empty where the note is checked on its own data."""
    spoken = spoken_options(survey.note, course)

    def read(facts: Values, overruled: tuple[str, ...] = ()) -> Interpretation:
        words = words_for(course, settings, facts)
        binding = corrected(bind(survey, words), corrections, words)
        held = homeworks_held(survey, binding, course, facts)
        marks, student_values = mark_steps(
            MarkingInput(course, settings, survey.note, binding, {**facts, **data}, held)
        )
        asked = frozenset(name for name in marks if course.homework_of[name].number in held)
        return Interpretation(facts, binding, held, marks, student_values, asked, overruled)

    best = read(first_guess(course, spoken, data))
    for fact in course.facts:
        named = spoken[fact.id]
        for option in () if fact.id in data else (named if fact.spoken else fact.options):
            if option == best.facts[fact.id] or not _bears_on_trouble(fact, best, course):
                continue
            against = bool(named) and option not in named
            other = read({**best.facts, fact.id: option}, (*best.overruled, fact.id) if against else best.overruled)
            margin = AGAINST_THE_WORDS if against else BETTER_BY
            if other.trouble < best.trouble and other.merit >= best.merit + margin:
                best = other
    return best


def _bears_on_trouble(fact: Fact, reading: Interpretation, course: Course) -> bool:
    troubled = [course.steps[mark.id] for mark in reading.troubled]
    placeholders = [f"{{{name}}}" for option in fact.options.values() for name in option.fills]
    return any(
        fact.id in (*near.inputs, *reads(near.when))
        or any(placeholder in near.symbol + near.spellings + near.part for placeholder in placeholders)
        for step in troubled
        for near in _with_inputs(step, course, depth=2)
    )


def _with_inputs(step: Step, course: Course, depth: int) -> Iterator[Step]:
    yield step
    for name in step.inputs if depth else ():
        if name in course.steps:
            yield from _with_inputs(course.steps[name], course, depth - 1)
