"""Values that a note never states, and that its substitutions show."""

import itertools
from collections.abc import Iterator

from grader.audit.calculations import scaled_towards
from grader.values.admissible import admits
from grader.values.calculation import SAME_CALCULATION, WorkedLine
from grader.values.student_values import Estimate, StudentValues
from reference.model.steps import Choice, Formula, Route
from submissions.statements.terms import Number, operands

MOST_UNKNOWNS = 2
MOST_OPERANDS = 12


def solved_choices(line: WorkedLine) -> dict[str, float]:
    """The unstated choices whose admissible values, taken from the calculation's numbers, make a route give it."""
    if line.calculation is None or not line.occurrence.certain:
        return {}
    numbers = [number.value for number in operands(line.calculation.term)][:MOST_OPERANDS]
    due = line.in_step_unit(line.calculation.value)
    for route in line.routes:
        for guess in _guesses(route, numbers, line):
            rest = [name for name in route.expression.names if name not in guess]
            for values in line.student_values.combinations(rest):
                value = route.expression.evaluate({**values, **guess})
                if value and abs(scaled_towards(due, value) / value - 1) <= SAME_CALCULATION:
                    return guess
    return {}


def _guesses(route: Route, numbers: list[float], line: WorkedLine) -> Iterator[dict[str, float]]:
    student_values, names = line.student_values, route.expression.names
    unknown = [
        step for name in names if isinstance(step := line.course.steps[name], Choice) and _is_open(step, student_values)
    ]
    others = [name for name in names if name not in [step.id for step in unknown]]
    if not 0 < len(unknown) <= MOST_UNKNOWNS or not student_values.has(others):
        return
    sets = [student_values.outcomes(step.among) or [] for step in unknown]
    for picked in dict.fromkeys(itertools.permutations(numbers, len(unknown))):
        if all(admits(admissible, number) for admissible, number in zip(sets, picked, strict=True)):
            yield {step.id: number for step, number in zip(unknown, picked, strict=True)}


def _is_open(step: Choice, student_values: StudentValues) -> bool:
    """True for an unknown or unstated choice with several values. One known to a few per cent cannot be solved for."""
    known = student_values.known.get(step.id)
    return known is None or (known.source is None and len(known.values) > 1)


def shown_inputs(line: WorkedLine) -> dict[str, tuple[float, bool]]:
    """The unstated inputs that stand in the line's calculation, each with whether the calculation proves its value.

    It does if the number is not one that the input was expected to be, and the rest of the calculation is the route's.
    """
    if not (line.calculation and line.calculation.holds and line.estimates):
        return {}
    if followed := line.followed_roughly():
        return {name: (value, False) for name, value in _expected_inputs(line, followed[0]).items()}
    if line.student_values.is_blind(line.step):
        return {}
    _, swaps = line.swaps() or (None, ())
    unstated = {swap.name: (swap.used, True) for swap in swaps if line.student_values.known[swap.name].source is None}
    # Of two unexpected numbers, nothing tells which is which.
    return unstated if len(unstated) == 1 else {}


def _expected_inputs(line: WorkedLine, estimate: Estimate) -> dict[str, float]:
    """Table values and choices that the note writes only inside this calculation."""
    substitution, known, shown = line.substitution(estimate), line.student_values.known, {}
    stated = [name for name in substitution.names if known[name].source]
    free = [n for n in substitution.numbers if not any(substitution.stands_for(name, n) for name in stated)]
    for constant in estimate.route.expression.constants:
        first = next((number for number in free if number.value == constant), None)
        free = [number for number in free if number is not first]
    unstated, spare = [name for name in substitution.names if name not in stated], tuple(free)

    def is_ambiguous(own: str, number: Number) -> bool:
        """True if two inputs could exchange their numbers, as two free ratios in one product can."""
        return any(
            all(substitution.stands_for(name, each) for name in (own, rival) for each in (number, other))
            for rival in unstated
            for other in spare
            if rival != own and other.value != number.value
        )

    for step in (line.course.steps[name] for name in unstated):
        number = next((n for n in free if substitution.stands_for(step.id, n)), None)
        if number and not isinstance(step, Formula):
            free.remove(number)
            if not (is_ambiguous(step.id, number) or (isinstance(step, Choice) and step.implied)):
                shown[step.id] = scaled_towards(number.value, float(known[step.id].value))
    return shown
