"""The tolerance of a formula step's line, and the findings that can be made of it."""

from collections.abc import Sequence
from dataclasses import replace

from grader.marking.finding import Case, Finding
from grader.results import Basis, Fault, Working
from grader.values.calculation import WorkedLine, routes_giving
from grader.values.student_values import Estimate
from grader.values.substitution import Swap
from grader.values.written import Written
from grader.wording.messages import Amount, Joined, Message, message
from reference.model.rules import apply
from reference.model.sets import EXACT
from reference.model.steps import UNROUNDED, Formula, Precision

HALF_A_TENTH = 0.05


class FormulaLine(WorkedLine):
    def __init__(self, case: Case) -> None:
        assert isinstance(case.step, Formula)
        super().__init__(case.step, case.occurrence, case.student_values, case.course, case.settings.tolerances)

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

    def amount(self, value: float) -> Amount:
        return Amount(value, self.step.unit)

    def beside(self, estimate: Estimate) -> dict[str, Amount]:
        """The blanks that most messages share."""
        return {"found": self.amount(self.written.value), "expected": self.amount(estimate.value)}

    def finding(self, estimate: Estimate, fault: Fault | None = None, told: Message | None = None) -> Finding:
        inputs = {name: float(value) for name, value in estimate.inputs.items()}
        working = Working(estimate.route.text, inputs)
        return Finding(self.written.value, estimate.value, fault, told, working=working, inputs=estimate.route.inputs)

    def arithmetic_fault(self, estimate: Estimate | None, value: float) -> Finding:
        assert self.calculation
        computed = self.in_step_unit(value)
        finding = self.finding(estimate) if estimate else Finding(self.written.value, computed)
        told = message("marking.arithmetic", computed=self.amount(computed), found=self.amount(self.written.value))
        # A calculation that could not be this step's, in a line that may be another step's, is left to the audit.
        is_this_step = (
            self.occurrence.certain
            or bool(routes_giving(computed, self.estimates))
            or not (self.estimates or self.occurrence.runner_up)
        )
        return replace(
            finding,
            fault=Fault.ARITHMETIC,
            message=told,
            basis=Basis.OWN_ARITHMETIC,
            self_evident=is_this_step and not self.calculation.doubtful,
        )

    def unit_fault(self, estimate: Estimate, meant: float) -> Finding:
        finding = self.finding(estimate, Fault.UNIT, message("marking.unit_label", expected=self.amount(meant)))
        return replace(finding, goes_on_with=meant, confirmed=finding.inputs)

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
