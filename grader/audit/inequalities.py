"""Finding inequalities that are false on the note's own numbers."""

import re

from grader.audit.calculations import scaled_towards
from grader.results import Equation, Fault, line_of
from grader.wording.messages import message
from submissions.statements.model import Comparison

WORDS_READ = 160
_ADMITTED = re.compile(
    r"\bне ?(?:вып|собл|удовл|прох|обесп|подх|верн|допуст|достат)|наруш|перегруз|превыш|но |однако|\?"
)
"""A student may write the required inequality and then say that it fails, or fails by an allowed margin."""
_SUPPOSED = re.compile(r"(?:\bесли|\bпри|\bдля|должн\w+(?: быть)?)\s*$")


def false_inequality(comparison: Comparison, following: str, tolerance: float) -> Equation | None:
    """The failed equation; None if it holds, is only supposed, or is admitted to fail in the `following` prose."""
    left, right, statement = comparison.left, comparison.right, comparison.statement
    if left.unit and right.unit:
        if left.unit.dimension != right.unit.dimension:
            return None
        bounds = [right.value * right.unit.factor / left.unit.factor]
    else:
        bounds = [right.value, scaled_towards(right.value, left.value)]
    direction = 1 if comparison.relation in "<≤" else -1
    holds = any(
        direction * (value - bound) <= tolerance * abs(bound)
        for bound in bounds
        for value in (left.value, abs(left.value))
    )
    if (
        holds
        or _ADMITTED.search(following[:WORDS_READ])
        or _SUPPOSED.search(statement.passage.prose[: statement.start])
    ):
        return None
    explanation = message("audit.false_inequality", left=left.value, relation=comparison.relation, right=bounds[0])
    return Equation(line_of(statement), left.value, bounds[0], False, Fault.CONDITION, explanation)
