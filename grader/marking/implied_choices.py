"""Reading a choice that a note never states off the sum that it is put into."""

import itertools
from collections.abc import Iterator

from grader.audit.calculations import scaled_towards
from grader.marking.choices import admits
from grader.marking.formula_line import SAME_SUM, WorkedLine
from grader.marking.student_values import StudentValues
from reference.model.steps import Choice, Route
from submissions.statements.terms import operands

MOST_UNKNOWNS = 2
MOST_OPERANDS = 12


def read_off(line: WorkedLine) -> dict[str, float]:
    """The unstated choices whose admissible values, taken from the sum's numbers, turn a route into that very sum."""
    if line.sum is None or not line.occurrence.certain:
        return {}
    numbers = [number.value for number in operands(line.sum.term)][:MOST_OPERANDS]
    due = line.in_step_unit(line.sum.value)
    for route in line.routes:
        for guess in _guesses(route, numbers, line):
            rest = [name for name in route.expression.names if name not in guess]
            for values in line.student_values.combinations(rest):
                value = route.expression.evaluate({**values, **guess})
                if value and abs(scaled_towards(due, value) / value - 1) <= SAME_SUM:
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
    """One that is known to within a few per cent, as an efficiency is, could not be told from its neighbours."""
    known = student_values.known.get(step.id)
    return known is None or (known.source is None and len(known.values) > 1)
