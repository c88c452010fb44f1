"""Recomputing what a note writes, with no course: its sums, its inequalities and its stale numbers."""

from collections.abc import Iterator, Sequence

from grader.audit.calculations import Recomputed, recompute
from grader.audit.culprit import slip_of_the_pen, stale_culprit
from grader.audit.inequalities import false_inequality
from grader.audit.symbols import History, Stale
from grader.audit.unread import unread_lines
from grader.results import Audit, Equation, Fault, line_of
from grader.wording.messages import Joined, Message, message
from submissions.document import Document
from submissions.statements.linear import plain
from submissions.statements.model import Note, Statement


def audit(document: Document, note: Note, tolerance: float) -> Audit:
    history = History(note.statements)
    equations, stale_sums = [], []
    for statement in note.statements:
        recomputed = recompute(statement, tolerance)
        if recomputed and statement.result and (recomputed.holds or not recomputed.doubtful):
            strangers = history.strangers(statement)
            equations.append((statement.position, _equation(statement, recomputed, strangers, history)))
            stale = [stranger for stranger in strangers if history.is_stale(stranger, statement)]
            if stale and recomputed.holds:
                stale_sums.append(_stale_sum(statement, recomputed, stale))
    equations += _false_inequalities(note, tolerance)
    in_order = tuple(equation for _, equation in sorted(equations, key=lambda entry: entry[0]))
    return Audit(in_order, document.objects_decoded, tuple(unread_lines(note, tolerance)), tuple(stale_sums))


def _equation(statement: Statement, recomputed: Recomputed, stale: Sequence[Stale], history: History) -> Equation:
    assert statement.result
    line, stated = line_of(statement), statement.result.value
    if recomputed.holds:
        return Equation(line, stated, recomputed.value, holds=True)
    told = message("audit.fails", computed=recomputed.value, stated=stated)
    if culprit := stale_culprit(recomputed, statement.result, stale):
        why = Joined((told, _told(culprit), message("audit.result_from_earlier")), " ")
        return Equation(
            line, stated, recomputed.value, False, Fault.DRIFT, message("audit.all", all=why), line_of(culprit.source)
        )
    if slip := slip_of_the_pen(recomputed, statement.result, lambda value: history.has_stated(value, statement)):
        told = message("audit.all", all=Joined((told, slip), " "))
    return Equation(line, stated, recomputed.value, False, Fault.ARITHMETIC, told)


def _stale_sum(statement: Statement, recomputed: Recomputed, stale: Sequence[Stale]) -> Equation:
    assert statement.result
    told = message("audit.all", all=Joined(tuple(map(_told, stale)), " "))
    line, source = line_of(statement), line_of(stale[0].source)
    return Equation(line, statement.result.value, recomputed.value, True, Fault.DRIFT, told, source)


def _told(stale: Stale) -> Message:
    symbol, where = plain(stale.operand.name.text), line_of(stale.source).where
    return message("audit.stale", symbol=symbol, used=stale.operand.number.value, settled=stale.belongs, where=where)


def _false_inequalities(note: Note, tolerance: float) -> Iterator[tuple[tuple[int, int], Equation]]:
    for comparison in note.comparisons:
        statement = comparison.statement
        rest = note.passages[statement.passage.index + 1 : statement.passage.index + 2]
        following = " ".join([statement.passage.prose[statement.end :], *(passage.prose for passage in rest)])
        if found := false_inequality(comparison, following, tolerance):
            yield statement.position, found
