"""One computed line laid beside what its step's routes give from the student's own inputs."""

import itertools
from collections.abc import Sequence
from dataclasses import replace

from grader.audit.calculations import recompute, scaled_towards
from grader.marking.finding import Case, Finding
from grader.marking.student_values import Estimate, StudentValues
from grader.marking.substitution import Substitution, Swap
from grader.marking.written_values import Written, nearest_reading
from grader.results import Fault, Working
from grader.wording.messages import Amount, Joined, Message, message
from reference.model.course import Course
from reference.model.rules import apply
from reference.model.sets import EXACT
from reference.model.steps import UNROUNDED, Formula, Precision
from submissions.statements.model import Quantity, Statement
from submissions.statements.parses import parse_values

SAME_SUM = 1e-3
"""Two ways of writing one sum differ by no more than π = 3,14 makes."""
HALF_A_TENTH = 0.05
READINGS_TRIED = 4
WIDEST_MATCH = 0.03
"""However little is known of the inputs, a sum further than this share from the estimate is not the step's."""


def _gap(value: float, estimate: Estimate) -> float:
    """How far a sum is from the estimate, apart from its sign and the prefix of its unit."""
    return abs(abs(scaled_towards(value, estimate.value)) - abs(estimate.value))


def routes_giving(value: float, estimates: Sequence[Estimate]) -> list[Estimate]:
    """First those that give it outright, then those that do only because their inputs are known roughly."""
    giving = [e for e in estimates if _gap(value, e) <= SAME_SUM * abs(e.value) + e.slack]
    return sorted(giving, key=lambda estimate: _gap(value, estimate) > SAME_SUM * abs(estimate.value))


def is_worked_by(
    statement: Statement, estimates: Sequence[Estimate], student_values: StudentValues, course: Course
) -> bool:
    """Whether the statement's sum is the step's formula with the student's own inputs, whatever result it states."""
    for term in statement.substitutions[:1]:
        for value, estimate in itertools.product(parse_values(term)[:READINGS_TRIED], estimates):
            size = abs(estimate.value)
            if size and _gap(value, estimate) <= min(2 * SAME_SUM * size + estimate.slack, WIDEST_MATCH * size):
                substitution = Substitution(term, estimate, student_values, course)
                if any(student_values.known[name].source for name in substitution.present):
                    return True
    return False


class WorkedLine:
    def __init__(self, case: Case) -> None:
        assert isinstance(case.step, Formula) and isinstance(case.occurrence.value, Quantity)
        self.step, self.quantity, self.occurrence = case.step, case.occurrence.value, case.occurrence
        self.course, self.student_values = case.course, case.student_values
        tolerances = case.settings.tolerances
        self.share = tolerances.geometry if self.step.precision is Precision.GEOMETRY else tolerances.result
        self.routes = self.student_values.open_routes(self.step.routes)
        self.estimates = self.student_values.estimates(self.routes)
        # The sum of a value that is held within limits belongs to the step that computes it.
        is_another_s = self.occurrence.borrowed or self.step.rounds
        self.sum = None if is_another_s else recompute(self.occurrence.statement, tolerances.result)
        self.written = nearest_reading(
            self.quantity, self.step.unit, self.estimates[0].value if self.estimates else None
        )

    def fitting(self, written: Written) -> list[Estimate]:
        """The routes by which this value is right."""
        return [estimate for estimate in self.estimates if self._agrees(written, estimate)]

    def _agrees(self, written: Written, estimate: Estimate) -> bool:
        """Within the tolerance or one unit of the last digit, widened by the rounding of the inputs."""
        step = self.step
        if step.rounding and written.value in apply(step.rounding.within, {UNROUNDED: estimate.value}):
            return True
        is_count = step.precision is Precision.COUNT and written.value.is_integer()
        is_whole_factor = step.precision is Precision.FACTOR and written.value.is_integer()
        last_place = min(written.last_place, HALF_A_TENTH) if is_whole_factor else written.last_place
        allowed = 0 if is_count else max(self.share * abs(estimate.value), last_place)
        gap = abs(abs(written.value) - abs(estimate.value)) if step.signless else abs(written.value - estimate.value)
        return gap <= (allowed + estimate.slack) * (1 + EXACT) + EXACT

    @property
    def followed(self) -> list[Estimate]:
        """The routes whose value the student's own sum has."""
        return routes_giving(self.in_step_unit(self.sum.value), self.estimates) if self.sum else []

    def in_step_unit(self, value: float) -> float:
        """A number that is in the unit of the written result."""
        return value * self.written.value / self.quantity.value if self.quantity.value else value

    def amount(self, value: float) -> Amount:
        return Amount(value, self.step.unit)

    def beside(self, estimate: Estimate) -> dict[str, Amount]:
        """The blanks that most messages share."""
        return {"found": self.amount(self.written.value), "expected": self.amount(estimate.value)}

    def finding(self, estimate: Estimate, fault: Fault | None = None, told: Message | None = None) -> Finding:
        inputs = {name: float(value) for name, value in estimate.inputs.items()}
        working = Working(estimate.route.text, inputs)
        return Finding(self.written.value, estimate.value, fault, told, working=working, inputs=estimate.route.inputs)

    def arithmetic_fault(self, estimate: Estimate | None, sum_value: float) -> Finding:
        assert self.sum
        computed = self.in_step_unit(sum_value)
        finding = self.finding(estimate) if estimate else Finding(self.written.value, computed)
        told = message("marking.arithmetic", computed=self.amount(computed), found=self.amount(self.written.value))
        # A sum that could not be this step's, in a line that may be another step's, is left to the audit.
        is_this_step = (
            self.occurrence.certain
            or bool(routes_giving(computed, self.estimates))
            or not (self.estimates or self.occurrence.runner_up)
        )
        return replace(
            finding, fault=Fault.ARITHMETIC, message=told, self_evident=is_this_step and not self.sum.doubtful
        )

    def unit_fault(self, estimate: Estimate, meant: float) -> Finding:
        finding = self.finding(estimate, Fault.UNIT, message("marking.unit_label", expected=self.amount(meant)))
        return replace(finding, goes_on_with=meant, confirmed=finding.inputs)

    def substitution(self, estimate: Estimate) -> Substitution:
        return Substitution(self.occurrence.statement.substitutions[0], estimate, self.student_values, self.course)

    def stale(self, swaps: Sequence[Swap]) -> list[Swap]:
        """Those that contradict a value stated in the note, and are not merely a rounding of it."""
        stated = (swap for swap in swaps if self.student_values.known[swap.name].source)
        return [swap for swap in stated if self.course.steps[swap.name].is_exact or not swap.is_rounding]

    def told(self, swaps: Sequence[Swap]) -> Joined:
        def tell(swap: Swap) -> Message:
            step = self.course.steps[swap.name]
            settled = Amount(float(self.student_values.known[swap.name].value), step.unit)
            return message("marking.swap", input=step.title, settled=settled, used=Amount(swap.used, step.unit))

        return Joined(tuple(map(tell, swaps)), " ")
