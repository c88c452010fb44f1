"""One step of a solution, written out as its kind requires."""

import ast
import re
from collections.abc import Iterable
from functools import cached_property

from grader.wording.course_terms import DEGREE, unit_suffix, value_text
from grader.wording.messages import Sayable, message, say
from grader.wording.precision import rounded, written_values
from grader.wording.solution_blocks import Chain, Member, StepLine
from grader.wording.typeset import formula_nodes, number_nodes, substitution_nodes, symbol_nodes, symbol_of
from reference.model.expression import Expression
from reference.model.measurements import measurements_of
from reference.model.rules import apply, holds
from reference.model.sets import equal
from reference.model.steps import UNROUNDED, Choice, Condition, Formula, Lookup, Step
from reference.solver import Solution, meets
from reference.words import Language
from submissions.document import Nodes, Text

_ONE_FORMULA_NUMBER = re.compile(r"\([\d.]+\)")
_NAME = re.compile(r"[A-Za-z_]\w*")


class StepWriter:
    def __init__(self, solution: Solution, language: Language) -> None:
        self.solution, self.language = solution, language
        self.course, self.values = solution.course, solution.values

    @cached_property
    def written(self) -> dict[str, float]:
        return written_values(self.solution)

    def line(self, step: Step) -> StepLine:
        if isinstance(step, Condition):
            return self._condition(step)
        title = step.title[self.language]
        tail = self._table_reference(step) if isinstance(step, Lookup) else "."
        if not step.symbol or step.id not in self.written:
            value = value_text(self.course, self.values[step.id], self.language)
            return StepLine(step.id, f"{title}: {value}", tail=tail)
        if isinstance(step, Formula):
            return self._formula(step)
        if len(measured := measurements_of(self.values[step.id])) > 1:
            total = " + ".join(map(repr, measured))
            mean = substitution_nodes(f"({total}) / {len(measured)}", self.course, {}, self.language)
            chain = self._chain(step, [Member("=", mean), Member("=", self._number(self.written[step.id]))])
            return StepLine(step.id, self._say("mean", title=title), (chain,), displayed=True)
        lead = self._say("accepted", title=title) if isinstance(step, Choice) else f"{title}:"
        return StepLine(step.id, lead, (self._chain(step, [Member("=", self._number(self.written[step.id]))]),), tail)

    def _say(self, key: str, **values: Sayable) -> str:
        return say(message(f"worked.{key}", **values), self.language)

    def _number(self, value: float) -> Nodes:
        return number_nodes(value, self.language)

    def _chain(self, step: Step, members: Iterable[Member]) -> Chain:
        symbol = symbol_of(self.course, step.id, self.values)
        kept = [Member("", symbol_nodes(symbol))]
        for member in members:
            if member.nodes != kept[-1].nodes:
                kept.append(member)
        # `HB₁ = 270` already names its unit.
        names_unit = len(step.unit) > 1 and symbol.startswith(step.unit)
        return Chain(tuple(kept), "" if names_unit else unit_suffix(step.unit, self.language))

    def _formula(self, step: Formula) -> StepLine:
        expression = Expression(self._in_shown_steps(step.first_route(self.values).text))
        members = []
        if not isinstance(expression.tree, ast.Constant):
            members.append(Member("=", formula_nodes(expression.text, self.course, self.values, self.language)))
        unsigned = expression.tree.operand if isinstance(expression.tree, ast.UnaryOp) else expression.tree
        is_a_sum = not isinstance(unsigned, ast.Constant | ast.Name)
        if is_a_sum:
            members.append(Member("=", substitution_nodes(expression.text, self.course, self.written, self.language)))
        cited = is_a_sum and _ONE_FORMULA_NUMBER.fullmatch(step.source)
        lead = (
            self._say("by_formula", title=step.title, number=step.source) if cited else f"{step.title[self.language]}:"
        )
        chains = (self._chain(step, [*members, *self._result(step)]), *self._interval(step))
        return StepLine(step.id, lead, chains, displayed=is_a_sum)

    def _interval(self, step: Formula) -> list[Chain]:
        """`m = (2,00 ± 0,012) мм`, with the half-width cut to the two figures that mean something."""
        if step.bounds not in self.written:
            return []
        middle, width = self._number(self.written[step.bounds]), self._number(rounded(self.written[step.id], 2))
        interval = Member("=", (Text("("), *middle, Text(" ± "), *width, Text(")")))
        return [self._chain(self.course.steps[step.bounds], [interval])]

    def _in_shown_steps(self, text: str) -> str:
        """A formula that reads a step which the note leaves out takes that step's own formula instead."""

        def spelled_out(name: re.Match[str]) -> str:
            step = self.course.steps.get(name[0])
            if isinstance(step, Formula) and step.rounding is None and not holds(step.shown, self.values):
                return f"({self._in_shown_steps(step.first_route(self.values).text)})"
            return name[0]

        return _NAME.sub(spelled_out, text)

    def _result(self, step: Formula) -> list[Member]:
        result = self._number(self.written[step.id])
        computed = step.first_route(self.values).expression.evaluate(self.values) if step.rounding else None
        if step.rounding and computed is not None:
            value = self.values[step.id]
            # A slip is no rounding: it stands as the result of the calculation.
            is_rounding = equal(value, apply(step.rounding.to, {**self.values, UNROUNDED: computed}))
            if is_rounding and not equal(value, computed):
                return [Member("=", self._number(rounded(computed))), Member("≈", result)]
        return [Member("=", result)]

    def _table_reference(self, step: Lookup) -> str:
        table_values = apply(step.read, self.values)
        value = self.values[step.id]
        taken = next((r for r in table_values if any(equal(value, v) for v in (r.value, *r.entries))), table_values[0])
        if not taken.cells:
            return "."
        table = taken.cells[0].table
        key = "table_number" if table.title == step.title else "table"
        return f" ({self._say(key, number=table.number, title=table.title)})."

    def _condition(self, step: Condition) -> StepLine:
        route = step.first_route(self.values)
        in_symbols = [formula_nodes(side.text, self.course, self.values, self.language) for side in route.sides]
        in_numbers = [self._side(side) for side in route.sides]
        has_unit = any(side.text == step.on for side in route.sides)
        unit = unit_suffix(self.course.steps[step.on].unit, self.language) if has_unit else ""
        if unit == DEGREE:
            in_numbers, unit = [(*side, Text(DEGREE)) for side in in_numbers], ""
        verdict = self._say("condition_met" if meets(route, self.values) else "condition_failed")
        chains = (_inequality(in_symbols), _inequality(in_numbers, unit))
        return StepLine(step.id, f"{step.title[self.language]}:", chains, f" – {verdict}.", displayed=True)

    def _side(self, side: Expression) -> Nodes:
        value = self.written[side.text] if side.text in self.written else side.evaluate(self.values)
        if value is None:
            return substitution_nodes(side.text, self.course, self.written, self.language)
        return self._number(value if side.text in self.written else rounded(value))


def _inequality(sides: list[Nodes], unit: str = "") -> Chain:
    return Chain(tuple(Member("≤" if index else "", side) for index, side in enumerate(sides)), unit)
