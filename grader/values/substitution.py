"""Comparing the numbers put into a calculation with the values that the note gave their symbols."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from grader.audit.calculations import scaled_towards
from grader.values.student_values import Estimate, Known, StudentValues
from reference.model.course import Course
from reference.model.steps import Formula
from submissions.statements.parses import parse_values
from submissions.statements.terms import Number, Product, Term, operands, power_of_ten, walk

SAME = 5e-4
COARSEST_ROUNDING = 0.03
"""A number rounded further than this share is another number."""
FARTHEST_SWAP = 40
"""A number more times off than this is not a stale value of the input but something else."""
PREFIX = 1e3
MOST_SWAPS = 2
MOST_SWAPS_TRIED = 400


@dataclass(frozen=True)
class Swap:
    """A number that stands where a step's value belongs."""

    name: str
    number: Number
    belongs: float
    """The step's value, in the unit of the number."""
    used: float
    """The number, in the unit of the step."""

    @property
    def is_rounding(self) -> bool:
        gap = abs(self.number.value - self.belongs)
        return gap <= self.number.last_digit * (1 + 1e-9) and gap <= COARSEST_ROUNDING * abs(self.belongs)


class Substitution:
    def __init__(self, term: Term, estimate: Estimate, student_values: StudentValues, course: Course) -> None:
        self.term, self.estimate, self.student_values = term, estimate, student_values
        self.numbers = operands(term)
        self.tens = dict(_odd_powers(term))
        self.names = list(dict.fromkeys(reached(estimate.route.expression.names, student_values, course)))
        self.computed = {name for name in self.names if isinstance(course.steps[name], Formula)}
        # 800 that is a stress as it stands is not also a factor of 0,8 in another unit, nor is 0,8 the stress.
        as_written = {name: self._standing_for(student_values.known[name], rescaled=False) for name in self.names}
        self.standing = {
            name: set(as_written[name] or self._standing_for(student_values.known[name])) for name in self.names
        }
        for name in (name for name in self.names if not course.steps[name].unit):
            self.standing[name] -= set().union(*as_written.values()) - as_written[name]
        self.absent = [name for name in self.names if not self.standing[name]]
        used = set().union(*self.standing.values())
        self.spare = [number for number in self.numbers if number not in used]

    def _standing_for(self, known: Known, *, rescaled: bool = True) -> set[Number]:
        sizes = [abs(value) for value in known.values if not isinstance(value, str)]
        return {
            number
            for size, number in itertools.product(sizes, self.numbers)
            for written in (abs(number.value) * self.tens.get(number, 1),)
            if abs((scaled_towards(written, size) if rescaled else written) - size) <= known.slack + SAME * size
        }

    def stands_for(self, name: str, number: Number) -> bool:
        return number in self.standing[name]

    @property
    def present(self) -> tuple[str, ...]:
        """Inputs that stand in the calculation, themselves or written out."""
        unstated = (name for name in self.absent if self.student_values.known[name].source is None)
        written_out = unstated if not any(self.student_values.known[name].source for name in self.absent) else ()
        return (*(name for name in self.names if name not in self.absent), *written_out)

    @property
    def stated_absent(self) -> list[str]:
        """Inputs of the route that the note states and this calculation does not use."""
        direct = self.estimate.route.expression.names
        return [name for name in self.absent if name in direct and self.student_values.known[name].source]

    def swaps(self, agrees: Callable[[float], bool]) -> tuple[Swap, ...] | None:
        """The fewest numbers that, put right, make the calculation give the estimate."""
        single = sorted(self._candidates(), key=self._unlikeliness)
        sets = itertools.chain.from_iterable(itertools.combinations(single, n + 1) for n in range(MOST_SWAPS))
        for swaps in itertools.islice(sets, MOST_SWAPS_TRIED):
            if len({swap.name for swap in swaps}) == len({swap.number.value for swap in swaps}) == len(swaps):
                for replaced in self._replacements(swaps):
                    if self._gives_estimate(replaced, agrees):
                        return swaps
        return None

    def unit_slip(self, agrees: Callable[[float], bool], has_unit: Callable[[str], bool]) -> str | None:
        """The input that was put in a thousand times too large or too small."""
        for name, number in itertools.product(filter(has_unit, self.names), self.numbers):
            if self.stands_for(name, number):
                for scale in (1e3, 1e-3):
                    if self._gives_estimate({number: number.value * scale}, agrees):
                        return name
        return None

    def _gives_estimate(self, replaced: dict[Number, float], agrees: Callable[[float], bool]) -> bool:
        return any(agrees(scaled_towards(value, self.estimate.value)) for value in parse_values(self.term, replaced))

    def _candidates(self) -> Iterator[Swap]:
        distinct = {number.value: number for number in self.numbers if number.value}.values()
        for name, number in itertools.product(self.names, distinct):
            value = self.estimate.inputs.get(name, self.student_values.known[name].value)
            if isinstance(value, str) or not value or self.stands_for(name, number):
                continue
            if name not in self.absent and number not in self.spare:
                continue
            belongs = scaled_towards(abs(value) / self.tens.get(number, 1), number.value)
            if 1 / FARTHEST_SWAP <= belongs / number.value <= FARTHEST_SWAP:
                yield Swap(name, number, belongs, float(f"{number.value * value / belongs:.12g}"))

    def _unlikeliness(self, swap: Swap) -> tuple[int, float, bool, bool]:
        """Of two inputs with one value, a number more likely replaces the one that is unstated, or else free."""
        is_constant = swap.number.value in self.estimate.route.expression.constants
        oddities = (swap.name not in self.absent) + (swap.number not in self.spare) + is_constant
        is_stated, is_computed = self.student_values.known[swap.name].source is not None, swap.name in self.computed
        return oddities, abs(swap.belongs / swap.number.value - 1), is_stated, is_computed

    def _replacements(self, swaps: Sequence[Swap]) -> Iterator[dict[Number, float]]:
        """Every number equal to a stale one put right, and then each of them alone."""
        alike = [[number for number in self.numbers if number.value == swap.number.value] for swap in swaps]
        yield {number: swap.belongs for swap, numbers in zip(swaps, alike, strict=True) for number in numbers}
        if len(swaps) == 1 and len(alike[0]) > 1:
            yield from ({number: swaps[0].belongs} for number in alike[0])


def _odd_powers(term: Term) -> Iterator[tuple[Number, float]]:
    """The 12 of `12·10⁷` with its power, which no prefix of a unit could account for."""
    for product in (part for part in walk(term) if isinstance(part, Product)):
        for (_, number), (divides, power) in itertools.pairwise(product.factors):
            tens = None if divides else power_of_ten(power)
            if isinstance(number, Number) and tens and tens > PREFIX and round(math.log10(tens)) % 3:
                yield number, tens


def reached(
    names: Sequence[str], student_values: StudentValues, course: Course, *, every_input: bool = False
) -> Iterator[str]:
    """The inputs, and those of the steps that the note leaves out and so may have written in place."""
    for name in dict.fromkeys(names):
        if name not in student_values.known or name not in course.steps:
            continue
        yield name
        step = course.steps[name]
        if student_values.known[name].source is not None:
            continue
        if every_input:
            yield from (inner for inner in step.inputs if inner in student_values.known and inner in course.steps)
        elif isinstance(step, Formula):
            for route in student_values.open_routes(step.routes)[:1]:
                yield from reached(route.expression.names, student_values, course)
