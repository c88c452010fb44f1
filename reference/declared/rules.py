"""The rules of a declared lookup and of a declared choice."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from reference.declared.outline import LOWER, UPPER, StepOutline
from reference.model.expression import Expression
from reference.model.rules import Rule, Values, with_inputs
from reference.model.sets import Admissible, OneOf, Range, nearest, one_of, round_up
from reference.model.tables import Table, TableValue, Value

MOST_MULTIPLES = 200
"""How many multiples the solver tries in a range."""
POINTS_IN_A_RANGE = 8
OPEN_RANGE_SPAN = 3
"""In a range with no upper end, the solver looks as far as this many times its lower end."""

Result = TypeVar("Result")


def _rule(function: Callable[[Values], Result], names: Iterable[str]) -> Rule[Result]:
    read = tuple(dict.fromkeys(names))
    return with_inputs(lambda *values: function(dict(zip(read, values, strict=True))), *read)


def lookup_rule(step: StepOutline, table: Table) -> Rule[Sequence[TableValue]]:
    keys, scale, column = step["keys"], step.get("scale"), step["column"]

    def read(values: Values) -> list[TableValue]:
        wanted = {key: values[name] for key, name in keys.items()}
        if not table.select(**wanted):
            raise LookupError(table.name)
        if not scale:
            return table.read(column, **wanted)
        key, position = scale["column"], float(values[scale["step"]])
        if scale["kind"] == "band":
            return table.read_band(column, LOWER.format(key), UPPER.format(key), position, **wanted)
        if scale["kind"] == "across":
            return table.read_across(position, **wanted)
        return table.read_down(column, key, position, **wanted)

    return _rule(read, [*keys.values(), *([scale["step"]] if scale else [])])


def choice_rules(step: StepOutline) -> tuple[Rule[Admissible], Rule[Iterable[Value]]]:
    """The admissible set, and what the solver tries: the nearest to `prefer` first, or else the smallest."""
    bounds = {name: Expression(text) for name, text in step["bounds"].items()}

    def bound(name: str, values: Values, otherwise: float) -> float:
        value = bounds[name].evaluate(values) if name in bounds else otherwise
        if value is None:
            raise LookupError(name)
        return value

    def among(values: Values) -> Admissible:
        if "texts" in step:
            return one_of(step["texts"])
        span = Range(bound("from", values, -math.inf), bound("to", values, math.inf), step.get("multiple"))
        return one_of(option for option in step["among"] if option in span) if "among" in step else span

    def prefer(values: Values) -> Sequence[Value]:
        admissible = among(values)
        options = admissible.options if isinstance(admissible, OneOf) else _members(admissible)
        if "prefer" not in bounds:
            return options
        wish = bound("prefer", values, 0)
        return nearest(map(float, (wish, *options) if wish in admissible else options), wish)

    limits = [name for key in ("from", "to") if key in bounds for name in bounds[key].names]
    return _rule(among, limits), _rule(prefer, (name for bound in bounds.values() for name in bound.names))


def _members(span: Range) -> list[float]:
    """Values of the range in rising order, as round as a person would write them."""
    if span.step:
        first = round_up(span.low, span.step)
        tried = [float(f"{first + count * span.step:.12g}") for count in range(MOST_MULTIPLES)]
    else:
        width = span.high - span.low if math.isfinite(span.high) else (OPEN_RANGE_SPAN - 1) * (abs(span.low) or 1)
        points = (span.low + width * count / POINTS_IN_A_RANGE for count in range(POINTS_IN_A_RANGE + 1))
        tried = [float(f"{point:.3g}") for point in points]
    return [value for value in dict.fromkeys(tried) if value in span] or [span.low]
