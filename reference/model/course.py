"""A whole course: its facts, sections, homeworks and variants."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from reference.model.drawings import Drawing, ExpectedFigure, PartDrawing
from reference.model.edition import CourseId
from reference.model.rules import Rule, Values, apply, holds
from reference.model.steps import Advice, Condition, Impossibility, Step
from reference.model.tables import Table, Value
from reference.words import Words

_BLANK = re.compile(r"\{([A-Za-z_]+)\}")


def filled(text: str, fills: Mapping[str, str]) -> str:
    """The text with each `{name}` replaced by its fill. A pattern's `{2,3}` is left as it is."""
    return _BLANK.sub(lambda blank: fills[blank[1]], text)


@dataclass(frozen=True)
class Option:
    words: str = ""
    """The pattern by which a note announces this option."""
    fills: Mapping[str, str] = field(default_factory=dict)
    """What the option puts for each `{name}` in the steps' symbols. It may hold another fact's `{name}`."""
    beyond: Words | None = None
    """Why the course cannot judge such a note. It goes to a person, and only its own calculations can be wrong."""


@dataclass(frozen=True)
class Fact:
    """Something that shapes the calculation or its notation and is not itself marked."""

    id: str
    options: Mapping[str, Option]
    default: str | Rule[str]
    spoken: bool = False
    """Only the note's words can change it. Numbers that fit another option are a fault, not an interpretation."""
    read: Callable[[str], str | list[str] | None] | None = None
    """The option that a note's folded prose shows, where no pattern for each option can tell: a count of stages.

    A list holds all that the note may mean, the likeliest first.
    """
    shown: bool | Rule[bool] = True
    """Whether a worked solution names it: not the tooth form of a stage that the reducer lacks."""


@dataclass(frozen=True)
class Section:
    id: str
    title: Words
    heading: str
    """The pattern that a heading of this section fits."""
    steps: tuple[Step, ...]
    aside: tuple[str, ...] = ()
    """Subjects that the course does not ask about here, such as the other shaft's bearings."""
    drawings: Callable[[Values], tuple[Drawing, ...]] | None = None
    standalone: bool = False
    """An assignment of its own, which shares no value with the other sections and carries its number in its title."""
    notices: tuple[Advice, ...] = ()
    """What the result of a note that holds the section says was not checked."""
    figure: ExpectedFigure | None = None
    """Declared with `drawings`."""


@dataclass(frozen=True)
class Homework:
    number: int
    title: Words
    sections: tuple[str, ...]
    points: float


@dataclass(frozen=True)
class Variant:
    task: int
    number: int
    data: Values
    """The givens, and the facts that the task fixes."""


@dataclass(frozen=True)
class Example:
    """A worked example of the manual, known by its numbers."""

    number: str
    """As the manual cites it."""
    section: str
    numbers: tuple[float, ...]
    """As printed, slips included. Not those that a student gets by making the example's choices for other data."""


@dataclass(frozen=True, eq=False)
class Course:
    id: CourseId
    """What `load_course` builds it from."""
    title: Words
    facts: tuple[Fact, ...]
    sections: tuple[Section, ...]
    homeworks: tuple[Homework, ...]
    variants: tuple[Variant, ...]
    tables: tuple[Table, ...]
    glossary: Mapping[str, Words]
    """Wording for the text values of facts, steps and tables, and for table columns."""
    subjects: tuple[Mapping[str, str], ...]
    """Sets of like things (pinion or wheel), each with the pattern that names it."""
    foreign_heading: str
    """The pattern of headings under which the course's symbols mean something else."""
    second_pass: str
    """The pattern of words with which a student goes back after a failed check."""
    own_data: bool = False
    """Each note brings its own data. The variants are then only examples to solve, and no note is held to them."""
    open_ended: bool = False
    """Notes hold much that the course does not declare, so a line in doubt is more likely none of its steps."""
    copied_example: tuple[str, str] | None = None
    """The patterns that open the manual's example and what follows it. A note that has both has only copied it."""
    examples: tuple[Example, ...] = ()
    has_report_form: bool = False
    """The manual's report is a form, whose tables hold results with no working."""
    team_size: int = 1
    """How many students may hand in one note together."""
    rerun_checks: tuple[Condition, ...] = ()
    """Design checks that are no step of a note, because a choice's admissible set already holds them."""
    impossibilities: tuple[Impossibility, ...] = ()
    """In the order of asking: a test is not made on a measurement that has failed an earlier one."""
    part_drawing: PartDrawing | None = None

    @property
    def name(self) -> str:
        """As users see it. The editions of a course share it."""
        return str(self.id)

    @property
    def dealt(self) -> tuple[Variant, ...]:
        """The variants that students are given."""
        return () if self.own_data else self.variants

    @cached_property
    def has_tasks(self) -> bool:
        """True if variants are grouped in tasks. Otherwise a variant is known by its number alone."""
        return any(variant.task != 1 for variant in self.dealt)

    @cached_property
    def steps(self) -> dict[str, Step]:
        return {step.id: step for section in self.sections for step in section.steps}

    @cached_property
    def section_of(self) -> dict[str, Section]:
        return {step.id: section for section in self.sections for step in section.steps}

    @cached_property
    def homework_of(self) -> dict[str, Homework]:
        owner = {section: homework for homework in self.homeworks for section in homework.sections}
        return {step: owner[section.id] for step, section in self.section_of.items()}

    def variant(self, task: int | None, number: int | None) -> Variant | None:
        return next((v for v in self.dealt if v.number == number and (v.task == task or not self.has_tasks)), None)

    def settle_facts(self, known: Values) -> dict[str, Value]:
        """Every fact: the known ones, and the defaults for the rest."""
        facts: dict[str, Value] = {}
        for fact in self.facts:
            default = fact.default if isinstance(fact.default, str) else apply(fact.default, facts)
            facts[fact.id] = known.get(fact.id, default)
        return facts

    def steps_under(self, facts: Values) -> list[Step]:
        return [step for step in self.steps.values() if holds(step.when, facts)]

    def beyond(self, facts: Values) -> list[Words]:
        return [why for fact in self.facts if (why := fact.options[str(facts[fact.id])].beyond)]

    def fills(self, facts: Values) -> dict[str, str]:
        own = {name: text for fact in self.facts for name, text in fact.options[str(facts[fact.id])].fills.items()}
        return {name: filled(text, own) for name, text in own.items()}
