"""Names in a course's declaration that lead nowhere, and formulas whose units disagree."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from string import Formatter

from reference.model.course import Course
from reference.model.rules import reads
from reference.model.steps import UNROUNDED, Choice, Condition, Formula, Routed, Step
from reference.model.units import UNIT_NAMES
from reference.solver.verifying.dimensions import UnitError, check_units


class Break(StrEnum):
    UNKNOWN = "unknown"
    LATER = "later"
    TWICE = "twice"
    UNIT = "unit"
    SECTION = "section"


@dataclass(frozen=True)
class BrokenReference:
    step: str
    kind: Break
    name: str


def broken_references(course: Course) -> Iterator[BrokenReference]:
    steps = [step for section in course.sections for step in section.steps]
    facts = {fact.id for fact in course.facts}
    earlier, everything = set(facts), facts | course.steps.keys()
    for step in steps:
        for name in dict.fromkeys(_needed_first(step)):
            if name not in earlier:
                yield BrokenReference(step.id, Break.LATER if name in everything else Break.UNKNOWN, name)
        yield from (BrokenReference(step.id, Break.UNKNOWN, name) for name in sorted(set(_named(step)) - everything))
        if step.unit not in UNIT_NAMES:
            yield BrokenReference(step.id, Break.UNIT, step.unit)
        earlier.add(step.id)
    counts = Counter(step.id for step in steps)
    yield from (BrokenReference(name, Break.TWICE, name) for name, count in counts.items() if count > 1)
    marked = {section for homework in course.homeworks for section in homework.sections}
    for section in (section for section in course.sections if section.steps and section.id not in marked):
        yield BrokenReference(section.steps[0].id, Break.SECTION, section.id)


def _needed_first(step: Step) -> Iterator[str]:
    yield from step.inputs
    match step:
        case Choice():
            yield from (*reads(step.prefer), *filter(None, [step.rounds]))
        case Condition():
            yield step.on
        case Formula(rounding=rounding) if rounding:
            yield from (name for name in (*reads(rounding.to), *reads(rounding.within)) if name != UNROUNDED)


def _named(step: Step) -> Iterator[str]:
    """What is read once the whole design is known."""
    for rule in (step.when, step.minor, step.shown, *(advice.when for advice in step.advice)):
        yield from reads(rule)
    for text in (text for advice in step.advice for text in (advice.text.ru, advice.text.en)):
        yield from (name for _, name, _, _ in Formatter().parse(text) if name)


def unit_clashes(course: Course) -> Iterator[tuple[Step, UnitError]]:
    units = {name: step.unit for name, step in course.steps.items()}
    for step in course.steps.values():
        for route in step.routes if isinstance(step, Routed) and not step.empirical else ():
            try:
                check_units(route.text, units, step.unit)
            except UnitError as error:
                yield step, error
