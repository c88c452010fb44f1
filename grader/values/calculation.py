"""A written calculation compared with a step's routes, worked from the student's own inputs."""

import itertools
from collections.abc import Callable, Sequence

from grader.audit.calculations import recompute, scaled_towards
from grader.config.settings import Tolerances
from grader.values.occurrence import Occurrence
from grader.values.student_values import Estimate, StudentValues
from grader.values.substitution import Substitution, Swap
from grader.values.written import Written, fits_unit, nearest_value
from reference.model.course import Course
from reference.model.steps import Formula, Precision
from submissions.statements.model import Quantity, Statement
from submissions.statements.parses import parse_values

SAME_CALCULATION = 1e-3
"""Two ways of writing one calculation differ by no more than π = 3,14 makes."""
PARSES_TRIED = 4
WIDEST_MATCH = 0.03
"""However little is known of the inputs, a calculation further than this share from the estimate is not the step's."""
FURTHER_ROUNDING = 0.05


def _gap(value: float, estimate: Estimate) -> float:
    """How far a calculation is from the estimate, apart from its sign and the prefix of its unit."""
    return abs(abs(scaled_towards(value, estimate.value)) - abs(estimate.value))


def routes_giving(value: float, estimates: Sequence[Estimate]) -> list[Estimate]:
    """First those that give it outright, then those that do only because their inputs are known roughly."""
    giving = [e for e in estimates if _gap(value, e) <= SAME_CALCULATION * abs(e.value) + e.slack]
    return sorted(giving, key=lambda estimate: _gap(value, estimate) > SAME_CALCULATION * abs(estimate.value))


def is_worked_by(
    statement: Statement, estimates: Sequence[Estimate], student_values: StudentValues, course: Course
) -> bool:
    """Whether the statement's calculation is the step's formula with the student's inputs, whatever its result."""
    for term in statement.substitutions[:1]:
        for value, estimate in itertools.product(parse_values(term)[:PARSES_TRIED], estimates):
            size = abs(estimate.value)
            if size and _gap(value, estimate) <= min(2 * SAME_CALCULATION * size + estimate.slack, WIDEST_MATCH * size):
                substitution = Substitution(term, estimate, student_values, course)
                if any(student_values.known[name].source for name in substitution.present):
                    return True
    return False


class WorkedLine:
    """An occurrence of a formula step, with what each open route gives from the student's inputs."""

    def __init__(
        self,
        step: Formula,
        occurrence: Occurrence,
        student_values: StudentValues,
        course: Course,
        tolerances: Tolerances,
    ) -> None:
        assert isinstance(occurrence.value, Quantity)
        self.step, self.quantity, self.occurrence = step, occurrence.value, occurrence
        self.course, self.student_values = course, student_values
        self.share = tolerances.geometry if step.precision is Precision.GEOMETRY else tolerances.result
        self.routes = student_values.open_routes(step.routes)
        self.estimates = student_values.estimates(self.routes)
        # The calculation of a value that is held within limits belongs to the step that computes it.
        is_another_s = occurrence.borrowed or step.rounds
        self.calculation = None if is_another_s else recompute(occurrence.statement, tolerances.result)
        self.written = nearest_value(self.quantity, step.unit, self.estimates[0].value if self.estimates else None)

    @property
    def followed(self) -> list[Estimate]:
        """The estimates whose value the student's own calculation has."""
        return routes_giving(self.in_step_unit(self.calculation.value), self.estimates) if self.calculation else []

    def followed_roughly(self) -> list[Estimate]:
        """The same, allowing for inputs that were rounded further. The nearest comes first."""
        if self.calculation is None:
            return []
        value = self.in_step_unit(self.calculation.value)
        near = (e for e in self.estimates if _gap(value, e) <= self.share * abs(e.value) + e.slack)
        return sorted(near, key=lambda estimate: _gap(value, estimate))

    @property
    def is_another_calculation(self) -> bool:
        """Whether the line is a sound calculation, and not that of any route with the student's inputs."""
        return bool(self.calculation and self.calculation.holds and self.estimates and not self.followed_roughly())

    def in_step_unit(self, value: float) -> float:
        """Converts a number from the unit of the written result."""
        return value * self.written.value / self.quantity.value if self.quantity.value else value

    def substitution(self, estimate: Estimate) -> Substitution:
        return Substitution(self.occurrence.statement.substitutions[0], estimate, self.student_values, self.course)

    def substitutions(self) -> list[Substitution]:
        """One for each route, starting with the route that has most of its inputs in the calculation."""
        by_route = {estimate.route: estimate for estimate in reversed(self.estimates)}
        options = [self.substitution(by_route[route]) for route in self.routes if route in by_route]
        return sorted(options, key=lambda option: len(option.stated_absent) + len(option.absent) - len(option.names))

    def close_to(self, estimate: Estimate) -> Callable[[float], bool]:
        """A test of whether a mended calculation gives the estimate."""
        share = SAME_CALCULATION if self.step.precision is Precision.COUNT else self.share / 2
        return lambda value: abs(abs(value) - abs(estimate.value)) <= share * abs(estimate.value) + estimate.slack

    def swaps(self) -> tuple[Substitution, tuple[Swap, ...]] | None:
        """The likeliest route that the calculation follows but for a number or two, with those numbers."""
        found = ((option, option.swaps(self.close_to(option.estimate))) for option in self.substitutions())
        return next(((option, swaps) for option, swaps in found if swaps), None)

    def adopted(self) -> Written | None:
        """The size that the line goes on with, or the further rounding of its result. None if it has neither."""
        quantity = self.occurrence.adopted
        if quantity is None or not fits_unit(quantity, self.step.unit):
            return None
        adopted = nearest_value(quantity, self.step.unit, self.written.value)
        gap = abs(adopted.value - self.written.value)
        is_rounding = gap <= max(adopted.last_place, FURTHER_ROUNDING * abs(adopted.value))
        return adopted if self.step.rounding or is_rounding else None
