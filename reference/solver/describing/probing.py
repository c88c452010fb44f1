"""Describing a course's rules by calling them on sample designs, since a function has no text to print."""

import itertools
import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from reference.model.course import Course
from reference.model.rules import Rule, apply, reads
from reference.model.sets import Admissible
from reference.model.steps import Choice, Lookup, Step
from reference.model.tables import Table
from reference.solver import Solution
from reference.solver.verifying.designs import designs

VARIANTS_TRIED = 24
MOST_COMBINATIONS = 8000


@dataclass(frozen=True)
class Case:
    """When a rule holds."""

    options: dict[str, list[str]]
    """Each of these facts must have one of its options here."""
    depends_on: tuple[str, ...]
    """What it reads, if the options are not enough to tell."""


class Probe:
    def __init__(self, course: Course) -> None:
        self.course = course

    @cached_property
    def solutions(self) -> list[Solution]:
        variants = self.course.variants[:: math.ceil(len(self.course.variants) / VARIANTS_TRIED) or 1]
        return [found for found in designs(replace(self.course, variants=variants)) if isinstance(found, Solution)]

    def _working(self, step: Step) -> Iterator[Solution]:
        return (solution for solution in self.solutions if step.id in solution.values)

    def tables(self, step: Lookup) -> list[Table]:
        table_values = (
            table_value for solution in self._working(step) for table_value in apply(step.read, solution.values)
        )
        return list(dict.fromkeys(cell.table for table_value in table_values for cell in table_value.cells))

    def example(self, step: Choice) -> tuple[Admissible, Solution | None] | None:
        """The admissible set, with the design that it belongs to if it depends on one."""
        if not step.inputs:
            return apply(step.among, {}), None
        return next(((apply(step.among, solution.values), solution) for solution in self._working(step)), None)

    def case(self, rule: Rule[bool] | bool) -> Case:
        facts = {fact.id: list(fact.options) for fact in self.course.facts}
        names = list(dict.fromkeys(reads(rule)))
        is_listable = (
            all(name in facts for name in names) and math.prod(len(facts[n]) for n in names) <= MOST_COMBINATIONS
        )
        if isinstance(rule, bool) or not is_listable:
            return Case({}, tuple(names))
        holding = []
        for picked in itertools.product(*(facts[name] for name in names)):
            with suppress(LookupError, ValueError):
                holding += [picked] * bool(apply(rule, dict(zip(names, picked, strict=True))))
        seen = [set(options) for options in zip(*holding, strict=True)] or [set(facts[name]) for name in names]
        allowed = {name: [o for o in facts[name] if o in found] for name, found in zip(names, seen, strict=True)}
        narrowed = {name: options for name, options in allowed.items() if options != facts[name]}
        is_whole_story = math.prod(map(len, seen)) == len(holding)
        return Case(narrowed, () if is_whole_story else tuple(names))
