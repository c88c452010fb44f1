"""The facts and data that `grader solve` is given on the command line."""

import math
from collections.abc import Iterable, Sequence

from grader.input_error import InputError
from grader.messages import Amount, Joined, message
from reference.course import Course
from reference.steps import Given
from reference.tables import Value


def option_facts(course: Course, options: Iterable[str]) -> dict[str, str]:
    """Each option names one value of a fact that the tasks leave open, such as `spur`."""
    fixed = {name for variant in course.variants for name in variant.data}
    offered = {
        option: fact.id
        for fact in course.facts
        if fact.id not in fixed
        for option in fact.options
        if option in course.glossary
    }
    for option in options:
        if option not in offered:
            raise InputError(message("cli.no_such_option", option=option, options=Joined(tuple(offered))))
    return {offered[option]: option for option in options}


def given_data(course: Course, assignments: Iterable[str]) -> dict[str, Value]:
    """Each is `NAME=VALUE`, for a given in its own unit or for a fact."""
    facts = {fact.id: fact for fact in course.facts}
    givens = {name: step for name, step in course.steps.items() if isinstance(step, Given)}
    data: dict[str, Value] = {}
    for assignment in assignments:
        name, _, text = map(str.strip, assignment.partition("="))
        if name in facts:
            data[name] = _word(name, text, list(facts[name].options))
        elif name in givens:
            data[name] = _datum(course, givens[name], text)
        else:
            raise InputError(message("cli.no_such_datum", name=name, names=Joined((*givens, *facts))))
    return data


def _word(name: str, text: str, known: Sequence[str]) -> str:
    if text not in known:
        raise InputError(message("cli.bad_word", name=name, text=text, words=Joined(tuple(known))))
    return text


def _datum(course: Course, step: Given, text: str) -> Value:
    examples = (step.usual, *(variant.data.get(step.id) for variant in course.variants))
    if text and any(isinstance(example, str) for example in examples):
        return text
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(message("cli.bad_number", name=step.id, text=text))
    if step.plausible and not step.plausible[0] <= number <= step.plausible[1]:
        low, high = (Amount(bound, step.unit) for bound in step.plausible)
        raise InputError(message("cli.implausible_number", name=step.id, low=low, high=high))
    return number
