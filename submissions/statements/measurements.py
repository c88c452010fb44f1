"""Statements of repeated measurements of one quantity, and of a value with its `±` bounds."""

import re
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import replace

from submissions.statements.letters import symbol_key
from submissions.statements.model import Form, Quantity, Statement
from submissions.statements.parses import parse_values
from submissions.statements.terms import Call, Number, Product, Sum, Term, literal

FEWEST_MEASUREMENTS = 3
ALIKE = 0.02
"""Most measurements of one size lie within this share of their median. Neighbours in a standard series do not."""
_BETWEEN = re.compile(r"[;,]?\s*(?:и )?")
_BOUNDS = re.compile(r"[=≈][^=≈]*±[^=≈]*$")


def are_measurements(values: Sequence[float]) -> bool:
    """True if their median is positive, and at least three of the values, and more than half, lie near it."""
    middle = statistics.median(values) if len(values) >= FEWEST_MEASUREMENTS else 0
    return middle > 0 and sum(abs(value - middle) <= ALIKE * middle for value in values) > max(len(values) / 2, 2)


def with_measurements(statements: Sequence[Statement]) -> Iterator[Statement]:
    """One passage's statements, in order. `d = 40,0; 40,1; 39,9 мм` becomes one, whose result is the mean."""
    start = 0
    while start < len(statements):
        end = start + 1
        while end < len(statements) and _is_listed_after(statements[end - 1], statements[end]):
            end += 1
        taken = [statement.result for statement in statements[start:end] if statement.result]
        values = tuple(quantity.value for quantity in taken)
        if are_measurements(values):
            unit = taken[-1].unit or taken[0].unit
            mean = Quantity(statistics.fmean(values), min(quantity.last_digit for quantity in taken), unit, values)
            yield replace(statements[start], result=mean, end=statements[end - 1].end)
        else:
            yield from (part for statement in statements[start:end] for part in _with_bounds(_averaged(statement)))
        start = end


def _is_listed_after(first: Statement, second: Statement) -> bool:
    is_number = first.result is not None and not first.substitutions and not first.formulas
    is_bare = second.form is Form.PROSE and not second.symbols
    return is_number and is_bare and bool(_BETWEEN.fullmatch(first.passage.text, first.end, second.start))


def _averaged(statement: Statement) -> Statement:
    """The statement with its measurements recorded, if it averages them as in `(40,0 + 40,1 + 39,9)/3 = 40`."""
    match [_bare(term) for term in statement.substitutions[:1]]:
        case [Call("quotient", (above, Number(count))) | Product(((False, above), (True, Number(count))))]:
            total = _bare(above)
            parts = total.parts if isinstance(total, Sum) else ()
            values = tuple(part.value for sign, part in parts if sign > 0 and isinstance(part, Number))
            if statement.result and len(values) == len(parts) == count and are_measurements(values):
                return replace(statement, result=replace(statement.result, measurements=values))
    return statement


def _bare(term: Term) -> Term:
    return _bare(term.arguments[0]) if isinstance(term, Call) and term.function == "group" else term


def _with_bounds(statement: Statement) -> Iterator[Statement]:
    """Two statements, of m and Δm, for `m = (2,00 ± 0,02) мм`. Any other statement is yielded unchanged."""
    is_open = statement.symbols and statement.substitutions and not statement.result
    total = _bare(statement.substitutions[-1]) if is_open and _BOUNDS.search(statement.linear) else None
    match total:
        case Sum(((sign, Number() as middle), (1, spread))) if widths := parse_values(spread):
            unit = statement.open_unit
            value = Quantity(sign * middle.value, middle.last_digit, unit)
            width = Quantity(widths[0], (literal(spread) or middle).last_digit, unit)
            bare = replace(statement, formulas=(), substitutions=())
            yield replace(bare, result=value)
            yield replace(bare, result=width, symbols=(symbol_key("Δ" + statement.symbols[0]),))
        case _:
            yield statement
