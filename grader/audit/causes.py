"""The likely cause of a failed calculation: one stale operand, or one typing error."""

import math
from collections.abc import Callable, Iterator, Sequence

from grader.audit.calculations import Recomputed, last_place, scaled_towards, unit_steps
from grader.audit.stale_numbers import StaleOperand
from grader.wording.messages import Message, message
from submissions.statements.model import Quantity
from submissions.statements.parses import parse_values
from submissions.statements.terms import Number, Term, operands

CLOSE = 0.002
"""An explanation must give the stated result to its last digit, or to this share."""
FEWEST_FIGURES = 3
"""With fewer figures in the result, too many changes would explain it."""
MOST_OPERANDS = 24


def stale_cause(recomputed: Recomputed, stated: Quantity, stale: Sequence[StaleOperand]) -> StaleOperand | None:
    """The first stale operand whose symbol's latest value would give the stated result, or None."""
    for suspect in stale:
        if isinstance(suspect.operand.term, Number) and _gives(
            recomputed.term, {suspect.operand.term: suspect.belongs}, stated
        ):
            return suspect
    return None


def typing_error(recomputed: Recomputed, stated: Quantity, is_known: Callable[[float], bool]) -> Message | None:
    """A message naming the one wrong digit, sign or decimal point that explains the result, or None.

    `is_known` says whether the note has stated a value earlier.
    """
    tens = math.log10(abs(recomputed.value / stated.value)) if stated.value and recomputed.value else 0.5
    if round(tens) and abs(10 ** (tens - round(tens)) - 1) <= max(5 * CLOSE, last_place(stated) / abs(stated.value)):
        return message("audit.decimal_point")
    if stated.value and math.isclose(recomputed.value, -stated.value, rel_tol=5 * CLOSE):
        return message("audit.sign")
    if not stated.last_digit or abs(stated.value) < 10 ** (FEWEST_FIGURES - 1) * stated.last_digit:
        return None
    # Among many operands some mistyping always fits by chance, so the meant number must stand in the note.
    fixes = {
        (number.value, value)
        for number in operands(recomputed.term)[:MOST_OPERANDS]
        for value in _meant_values(number)
        if is_known(value) and _gives(recomputed.term, {number: value}, stated)
    }
    if len(fixes) == 1:
        written, meant = fixes.pop()
        return message("audit.operand_mistyped", written=written, meant=meant)
    digits, due = (str(round(abs(value) / stated.last_digit)) for value in (stated.value, recomputed.value))
    return message("audit.result_mistyped") if not fixes and due in set(_mistypings(digits)) else None


def _gives(term: Term, replaced: dict[Number, float], stated: Quantity) -> bool:
    allowed = max(stated.last_digit * 0.6, CLOSE * abs(stated.value) / 4)
    values = (scaled_towards(value, stated.value, unit_steps(stated)) for value in parse_values(term, replaced)[:2])
    return any(abs(value - stated.value) <= allowed for value in values)


def _meant_values(number: Number) -> Iterator[float]:
    if number.last_digit and not number.degrees:
        for digits in _mistypings(str(round(number.value / number.last_digit))):
            yield float(f"{int(digits) * number.last_digit:.10g}")


def _mistypings(digits: str) -> Iterator[str]:
    """Every string that differs by one changed digit, or by two neighbours swapped."""
    for index, digit in enumerate(digits):
        yield from (digits[:index] + other + digits[index + 1 :] for other in "0123456789" if other != digit)
        if index and digits[index - 1] != digit:
            yield digits[: index - 1] + digit + digits[index - 1] + digits[index + 1 :]
