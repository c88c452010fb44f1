"""Solving the variants that a user asks for, with the facts and data that the user gives."""

from collections.abc import Iterable, Sequence

from grader.config.choosing import require_variant
from grader.config.settings import Settings
from grader.wording.input_error import InputError
from grader.wording.messages import Amount, Joined, Message, message
from grader.wording.variant_names import variant_name
from reference.catalogue import load_course
from reference.model.course import Course, Variant
from reference.model.measurements import Measured, measurement
from reference.model.rules import Values
from reference.model.sets import OneOf
from reference.model.steps import Choice, Given, Step
from reference.model.tables import Value
from reference.solver import ImpossibleDataError, InadmissibleError, NoDesignError, Solution, solve


def solve_variants(
    settings: Settings,
    task: int | None,
    number: int | None,
    options: Iterable[str],
    given: Iterable[str],
    *,
    every: bool = False,
) -> list[Solution]:
    """One solution, or with `every` all that match. Raises InputError, which says why there is none."""
    require_variant(settings.course, task, number)
    course = load_course(settings.course)
    facts, data = _option_facts(course, options), _given_data(course, given)
    solutions = [_solved(course, variant, facts) for variant in _variants(course, task, number, every, data)]
    if not every:
        _require_used(solutions[0], data)
    return solutions


def _solved(course: Course, variant: Variant, facts: Values) -> Solution:
    try:
        return solve(course, variant, facts)
    except InadmissibleError as error:
        raise InputError(_refusal(error)) from error
    except ImpossibleDataError as error:
        what, why = course.steps[error.test.on].title, Message(error.test.text, error.numbers)
        raise InputError(message("marking.impossible", what=what, why=why)) from error
    except NoDesignError as error:
        name = variant_name(variant.task if course.has_tasks else None, variant.number or None)
        raise InputError(message("cli.no_design", variant=name)) from error


def _variants(course: Course, task: int | None, number: int | None, every: bool, data: Values) -> list[Variant]:
    """Those asked for, with the user's data in place of theirs. Data alone make a variant of their own."""
    if data and not every and (task, number) == (None, None):
        return [Variant(0, 0, data)]
    if not every and (number is None or (task is None and course.has_tasks)):
        raise InputError(message("cli.which_variant" if course.has_tasks else "cli.which_number"))
    asked = (v for v in course.variants if task in (None, v.task) and number in (None, v.number))
    return [Variant(v.task, v.number, {**v.data, **data}) for v in asked]


def _option_facts(course: Course, options: Iterable[str]) -> dict[str, str]:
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


def _given_data(course: Course, assignments: Iterable[str]) -> dict[str, Value]:
    """Each is `NAME=VALUE`, for a given or a chosen number in its own unit, or for a fact."""
    facts = {fact.id: fact for fact in course.facts}
    givens = {name: step for name, step in course.steps.items() if _can_be_given(step)}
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


def _can_be_given(step: Step) -> bool:
    return isinstance(step, Given) or (isinstance(step, Choice) and bool(step.symbol))


def _require_used(solution: Solution, data: Iterable[str]) -> None:
    """A datum for a step that does not exist under the facts would otherwise be dropped in silence."""
    existing = {step.id for step in solution.course.steps_under(solution.values)}
    if unused := [name for name in data if name in solution.course.steps and name not in existing]:
        raise InputError(message("cli.unused_data", names=Joined(tuple(unused))))


def _refusal(error: InadmissibleError) -> Message:
    name, allowed = error.step.id, error.admissible
    if isinstance(allowed, OneOf):
        return message("cli.bad_word", name=name, text=error.value, words=Joined(allowed.options, "; "))
    low, high = (Amount(bound, error.step.unit) for bound in (allowed.low, allowed.high))
    return message("cli.inadmissible", name=name, value=error.value, low=low, high=high)


def _word(name: str, text: str, known: Sequence[str]) -> str:
    if text not in known:
        raise InputError(message("cli.bad_word", name=name, text=text, words=Joined(tuple(known))))
    return text


def _datum(course: Course, step: Step, text: str) -> Value:
    usual = step.usual if isinstance(step, Given) else None
    examples = (usual, *(variant.data.get(step.id) for variant in course.variants))
    if text and any(isinstance(example, str) for example in examples):
        return text
    number = measurement(text)
    if number is None or (isinstance(number, Measured) and not course.own_data):
        raise InputError(message("cli.bad_number", name=step.id, text=text))
    if step.plausible and not step.plausible[0] <= number <= step.plausible[1]:
        low, high = (Amount(bound, step.unit) for bound in step.plausible)
        raise InputError(message("cli.implausible_number", name=step.id, low=low, high=high))
    return number
