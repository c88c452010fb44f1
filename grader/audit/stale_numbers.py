"""Following each symbol through a note, to find the stale numbers in its substitutions."""

import bisect
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.audit.calculations import ROUND_SIZE, scaled_towards
from submissions.statements.model import Quantity, Statement
from submissions.statements.terms import PI, Call, Name, Number, Power, Product, Sum, Term, literal, power_of_ten

SAME = 0.011
"""A number this close to a symbol's value is that value, rounded."""
COARSEST_ROUNDING = 0.06
NEAR_MISS = 0.15
REACH = 8
REACH_OF_INDEXED = 40
"""Passages over which a bare letter, and a symbol with a subscript, can be trusted to keep their meaning."""
FEWEST_AGREEING = 1
"""So many other operands must be in their places before one is called stale: the order may have been changed."""


@dataclass(frozen=True)
class Operand:
    """A number in a substitution, and the symbol in whose place it stands."""

    name: Name
    number: Number
    term: Term


@dataclass(frozen=True)
class StaleOperand:
    """An operand that differs from the value that `source` gave its symbol."""

    operand: Operand
    source: Statement
    belongs: float
    """The symbol's latest value, in the unit of the operand."""


class SymbolValues:
    """Every value that the note gives each symbol."""

    def __init__(self, statements: Sequence[Statement]) -> None:
        self.given: dict[str, list[Statement]] = defaultdict(list)
        self.first_stated: dict[float, tuple[int, int]] = {}
        self.chosen: dict[float, list[tuple[int, int]]] = defaultdict(list)
        for statement in statements:
            for key in statement.symbols if statement.final else ():
                self.given[key].append(statement)
            for quantity in filter(None, (statement.result, statement.accepted)):
                self.first_stated.setdefault(quantity.value, statement.position)
                if quantity is statement.accepted or not statement.substitutions:
                    self.chosen[quantity.value].append(statement.position)

    def has_stated(self, value: float, before: Statement) -> bool:
        return self.first_stated.get(value, before.position) < before.position

    def mismatches(self, statement: Statement) -> list[StaleOperand]:
        """The operands that match none of the values that this part of the note gives their symbols."""
        sources = {o: source for o in paired_operands(statement) if (source := self._latest(o.name, statement))}
        mismatches = [
            operand for operand in sources if not self._is_value_of(operand.name, operand.number, sources[operand])
        ]
        if len(sources) - len(mismatches) < min(FEWEST_AGREEING, len(sources) - 1):
            return []
        moved = [
            o
            for o in mismatches
            if any(self._is_value_of(other.name, o.number, sources[other]) for other in mismatches)
        ]
        return [_stale(operand, sources[operand]) for operand in mismatches if operand not in moved]

    def is_stale(self, mismatch: StaleOperand, statement: Statement) -> bool:
        """True if the mismatch is near its source and is not explained by a choice, a rounding or a related symbol.

        Further away, the symbol may have been reused for something else.
        """
        key, value, source = mismatch.operand.name.key, mismatch.operand.number.value, mismatch.source
        distance = statement.passage.index - source.passage.index
        is_near_miss = abs(value / mismatch.belongs - 1) <= NEAR_MISS and len(self.given[key]) == 1
        in_reach = (
            (distance <= REACH_OF_INDEXED or is_near_miss) if len(key) > 1 else distance <= REACH and is_near_miss
        )
        is_chosen = any(source.position < at < statement.position for at in self.chosen.get(value, ()))
        is_round_size = value % ROUND_SIZE == 0 and abs(value / mismatch.belongs - 1) <= COARSEST_ROUNDING
        related = (s for other, given in self.given.items() if other != key and other.startswith(key) for s in given)
        is_related = any(s.final and _is_rounding(mismatch.operand.number, s.final) for s in related)
        return in_reach and not (is_chosen or is_round_size or is_related)

    def _latest(self, name: Name, statement: Statement) -> Statement | None:
        given = self.given.get(name.key, [])
        index = bisect.bisect_left(given, statement.position, key=lambda earlier: earlier.position)
        return given[index - 1] if index and (final := given[index - 1].final) and final.value else None

    def _is_value_of(self, name: Name, number: Number, latest: Statement) -> bool:
        around = (s for s in self.given[name.key] if abs(s.passage.index - latest.passage.index) <= REACH_OF_INDEXED)
        stated = (quantity for s in around for quantity in (s.result, s.accepted) if quantity)
        return any(_is_rounding(number, quantity) for quantity in stated)


def _stale(operand: Operand, source: Statement) -> StaleOperand:
    assert source.final
    return StaleOperand(operand, source, scaled_towards(abs(source.final.value), operand.number.value))


def _is_rounding(number: Number, quantity: Quantity) -> bool:
    value = scaled_towards(abs(quantity.value), abs(number.value))
    gap = abs(value - abs(number.value))
    place = max(number.last_digit, quantity.last_digit * value / abs(quantity.value) if quantity.value else 0)
    counts = number.last_digit == quantity.last_digit == 1
    return gap <= SAME * value or (gap <= place / (2 if counts else 1) and gap <= COARSEST_ROUNDING * value)


def paired_operands(statement: Statement) -> list[Operand]:
    """Each number of the substitution with its symbol in the formula, as far as the two have the same shape."""
    if not statement.formulas or not statement.substitutions:
        return []
    return list(_pairs(statement.formulas[-1], statement.substitutions[0]))


def _pairs(formula: Term, substitution: Term) -> Iterator[Operand]:
    formula, substitution = _bare(formula), _bare(substitution)
    if isinstance(formula, Name):
        if (number := literal(substitution)) and number.value:
            yield Operand(formula, number, substitution)
        return
    shape, parts = _parts(formula)
    other_shape, others = _parts(substitution)
    constants_agree = all(
        isinstance(other, Number) and (part is PI or part.value == other.value)
        for part, other in zip(parts, others, strict=False)
        if isinstance(part, Number)
    )
    if shape == other_shape and constants_agree:
        for part, other in zip(parts, others, strict=True):
            yield from _pairs(part, other)


def _bare(term: Term) -> Term:
    """Without brackets, and without the powers of ten that only change units."""
    if isinstance(term, Call) and term.function == "group":
        return _bare(term.arguments[0])
    if isinstance(term, Product):
        kept = tuple((divides, factor) for divides, factor in term.factors if not _changes_unit(factor))
        if kept and len(kept) < len(term.factors):
            return _bare(kept[0][1] if len(kept) == 1 and not kept[0][0] else Product(kept))
    return term


def _changes_unit(factor: Term) -> bool:
    return (power_of_ten(factor) or (factor.value if isinstance(factor, Number) else 0)) in (1e3, 1e-3, 1e6, 1e-6)


def _parts(term: Term) -> tuple[object, list[Term]]:
    match term:
        case Sum(parts):
            return [sign for sign, _ in parts], [part for _, part in parts]
        case Product(factors):
            return tuple(divides for divides, _ in factors), [factor for _, factor in factors]
        case Call("quotient", arguments):
            return (False, True), list(arguments)
        case Call(function, arguments):
            return (function, len(arguments)), list(arguments)
        case Power(base, exponent):
            return "power", [base, exponent]
    return None, []
