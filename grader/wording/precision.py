"""How many figures each value is written with, so that every written calculation holds when it is recomputed."""

import math

from grader.wording.messages import FIGURES
from grader.wording.typeset import MOST_FIGURES
from reference.model.steps import Formula, Precision, Step
from reference.solver import Solution

GEOMETRY_FIGURES = 5
LARGEST_DRIFT = 0.001
"""The share by which the rounding of a formula's inputs may move its result."""


def rounded(value: float, figures: int = FIGURES) -> float:
    """`value` to this many significant figures. Its whole part keeps all its digits."""
    if not value or not math.isfinite(value):
        return value
    return round(value, max(figures - 1 - math.floor(math.log10(abs(value))), 0))


def usual_figures(step: Step) -> int:
    return GEOMETRY_FIGURES if isinstance(step, Formula) and step.precision is Precision.GEOMETRY else FIGURES


def written_values(solution: Solution, least: int = FIGURES) -> dict[str, float]:
    """Every numeric value as the note shows it. The inputs of a difference or a cube get more figures."""
    exact = {name: value for name, value in solution.values.items() if not isinstance(value, str)}
    formulas = [step for step in solution.steps if isinstance(step, Formula)]
    figures = dict.fromkeys(exact, least)
    figures |= {step.id: max(least, usual_figures(step)) for step in formulas if usual_figures(step) > FIGURES}

    def written(name: str) -> float:
        is_short = math.isclose(exact[name], rounded(exact[name], GEOMETRY_FIGURES), rel_tol=1e-12)
        return rounded(exact[name], max(figures[name], GEOMETRY_FIGURES if is_short else 0))

    for step in formulas:
        expression = step.first_route(solution.values).expression
        due = expression.evaluate(exact)
        for more in range(least + 1, MOST_FIGURES + 1):
            redone = expression.evaluate({name: written(name) for name in expression.names})
            if due is None or (redone is not None and abs(redone - due) <= LARGEST_DRIFT * abs(due)):
                break
            figures |= {name: max(figures[name], more) for name in expression.names}
    return {name: written(name) for name in exact}
