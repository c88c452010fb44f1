"""Checking a note against itself, with no course: its calculations, its inequalities and its stale numbers."""

from collections.abc import Iterator, Sequence

from grader.audit.calculations import Recomputed, recompute
from grader.audit.causes import stale_cause, typing_error
from grader.audit.inequalities import false_inequality
from grader.audit.stale_numbers import StaleOperand, SymbolValues
from grader.audit.unread import unread_lines
from grader.results import Audit, Equation, Fault, line_of
from grader.wording.messages import Joined, Message, message
from submissions.document import Document
from submissions.statements.linear import plain
from submissions.statements.model import Note, Statement


def audit(document: Document, note: Note, tolerance: float) -> Audit:
    """Every calculation recomputed, every false inequality, and the unread lines. `tolerance` is relative."""
    values = SymbolValues(note.statements)
    equations, stale_calculations = [], []
    for statement in note.statements:
        recomputed = recompute(statement, tolerance)
        if recomputed and statement.result and (recomputed.holds or not recomputed.doubtful):
            mismatches = values.mismatches(statement)
            equations.append((statement.position, _equation(statement, recomputed, mismatches, values)))
            stale = [mismatch for mismatch in mismatches if values.is_stale(mismatch, statement)]
            if stale and recomputed.holds:
                stale_calculations.append(_stale_calculation(statement, recomputed, stale))
    equations += _false_inequalities(note, tolerance)
    in_order = tuple(equation for _, equation in sorted(equations, key=lambda entry: entry[0]))
    return Audit(in_order, document.objects_decoded, tuple(unread_lines(note, tolerance)), tuple(stale_calculations))


def _equation(
    statement: Statement, recomputed: Recomputed, stale: Sequence[StaleOperand], values: SymbolValues
) -> Equation:
    assert statement.result
    line, stated = line_of(statement), statement.result.value
    if recomputed.holds:
        return Equation(line, stated, recomputed.value, holds=True)
    explanation = message("audit.fails", computed=recomputed.value, stated=stated)
    if cause := stale_cause(recomputed, statement.result, stale):
        why = Joined((explanation, _stale_message(cause), message("audit.result_from_earlier")), " ")
        return Equation(
            line, stated, recomputed.value, False, Fault.DRIFT, message("audit.all", all=why), line_of(cause.source)
        )
    if typo := typing_error(recomputed, statement.result, lambda value: values.has_stated(value, statement)):
        explanation = message("audit.all", all=Joined((explanation, typo), " "))
    return Equation(line, stated, recomputed.value, False, Fault.ARITHMETIC, explanation)


def _stale_calculation(statement: Statement, recomputed: Recomputed, stale: Sequence[StaleOperand]) -> Equation:
    assert statement.result
    explanation = message("audit.all", all=Joined(tuple(map(_stale_message, stale)), " "))
    line, source = line_of(statement), line_of(stale[0].source)
    return Equation(line, statement.result.value, recomputed.value, True, Fault.DRIFT, explanation, source)


def _stale_message(stale: StaleOperand) -> Message:
    symbol, where = plain(stale.operand.name.text), line_of(stale.source).where
    return message("audit.stale", symbol=symbol, used=stale.operand.number.value, settled=stale.belongs, where=where)


def _false_inequalities(note: Note, tolerance: float) -> Iterator[tuple[tuple[int, int], Equation]]:
    for comparison in note.comparisons:
        statement = comparison.statement
        rest = note.passages[statement.passage.index + 1 : statement.passage.index + 2]
        following = " ".join([statement.passage.prose[statement.end :], *(passage.prose for passage in rest)])
        if found := false_inequality(comparison, following, tolerance):
            yield statement.position, found
