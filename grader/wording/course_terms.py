"""A solution's text values, drive elements, units and advice in a reader's language."""

from collections.abc import Sequence
from string import Formatter

from grader.wording.messages import Joined, Message, catalogue, message, say
from reference.model.course import Course
from reference.model.steps import Advice, Given, Step
from reference.model.tables import Value
from reference.model.units import UNIT_NAMES
from reference.solver import Solution
from reference.words import Language

DEGREE = "°"


def value_text(course: Course, value: Value, language: Language) -> str:
    return say(course.glossary.get(value, value) if isinstance(value, str) else value, language)


def element_name(course: Course, element: str, language: Language) -> str:
    """A drive element's name. The catalogue overrides a glossary word that could also mean a reducer's gears."""
    return str(catalogue(language, "worked")["element"].get(element) or value_text(course, element, language))


def unit_suffix(unit: str, language: Language) -> str:
    name = UNIT_NAMES[unit][language]
    return name if name in ("", DEGREE) else f" {name}"


def advice_text(advice: Advice, solution: Solution, language: Language) -> str:
    names = [name for _, name, _, _ in Formatter().parse(advice.text[language]) if name]
    values = {name: value_text(solution.course, solution.values[name], language) for name in names}
    return say(Message(advice.text, values), language)


def lacking_text(steps: Sequence[Step], language: Language) -> str:
    titles = {
        "worked.blind": tuple(step.title for step in steps if not isinstance(step, Given)),
        "worked.lacking": tuple(step.title for step in steps if isinstance(step, Given)),
    }
    return " ".join(say(message(key, data=Joined(own, "; ")), language) for key, own in titles.items() if own)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
