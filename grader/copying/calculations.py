"""What is compared of a note's calculations: their results, their wrong values and their unexplained numbers."""

import math
import re
from bisect import bisect
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

import numpy as np

from grader.copying.text_spans import SpanFinder, TextSpan, span_of
from grader.copying.tokens import Tokens, token, tokens
from grader.results import Audit, Fault, StepMark, Verdict
from submissions.statements.model import Note, Statement
from submissions.statements.terms import Number, walk

FEWEST_FIGURES = 3
"""Numbers with fewer significant figures are not compared: they often coincide by chance."""
_DECIMAL = re.compile(r"(?<![\d.,(])[0-9]{1,9}[.,][0-9]{1,9}(?![.,]?\d)")
_RUNNING_TEXT = re.compile(r"[^\W\d_]{4}")


@dataclass(frozen=True, slots=True)
class WrongValue:
    """A wrong value, at the place where the fault starts."""

    subject: str
    """The step, or with no course the symbol."""
    fault: Fault
    found: float | str
    due: float | str | None
    span: TextSpan | None
    is_step: bool

    @property
    def key(self) -> tuple[object, ...]:
        """Equal for the same wrong value in two notes. With no step, the right value identifies the calculation."""
        return ("slip", self.subject if self.is_step else f"{self.due:.3g}", self.found)

    @property
    def kind(self) -> tuple[object, ...]:
        """Equal for the same kind of fault in the same subject, whatever the value."""
        return ("fault", self.subject, self.fault)


@dataclass(frozen=True, slots=True)
class UnexplainedNumber:
    """A number in a faulty calculation that the note states nowhere else, or the whole substitution of a wrong one."""

    value: float | None
    """None for a whole substitution."""
    token: int
    span: TextSpan


@dataclass(frozen=True, eq=False)
class CalculationProfile:
    results: Tokens
    """Every stated value, in the note's order."""
    result_spans: Tokens
    """One row for each token, with the fields of a `TextSpan`. So is `correct_spans`."""
    correct: Tokens
    """Sorted. For each faultless calculation, its subject with its substitution and with each own result in it."""
    correct_spans: Tokens
    wrong_values: tuple[WrongValue, ...]
    unexplained: tuple[UnexplainedNumber, ...]


def figures(value: float) -> int:
    """The number of significant figures, without trailing zeros."""
    return len(f"{abs(value):.9e}".partition("e")[0].replace(".", "").rstrip("0")) if math.isfinite(value) else 0


def profile_calculations(
    note: Note, audit: Audit, marks: Sequence[StepMark], stock: frozenset[int], finder: SpanFinder
) -> CalculationProfile:
    """`stock` numbers the passages to leave out. `marks` is empty where no course is used."""
    worked = [s for s in note.statements if s.substitutions and s.result and s.passage.index not in stock]
    marked = {statement: mark for mark in marks if (statement := finder.statement(mark.line))}
    subjects = {s: marked[s].id if s in marked else next(iter(s.symbols), "") for s in worked}
    located = ((finder.statement(equation.line), equation) for equation in audit.equations if not equation.holds)
    failing = {statement: equation for statement, equation in located if statement in subjects and statement}
    faulty = {
        *failing,
        *(finder.statement(equation.line) for equation in audit.stale),
        *(statement for statement, mark in marked.items() if mark.fault is Fault.DRIFT),
    }
    own = {abs(s.result.value) for s in worked if s.result and s not in failing}
    own = {value for value in own if figures(value) >= FEWEST_FIGURES}
    results = list(_results(note, stock))
    correct = {token((subjects[s], n)): span_of(s) for s in worked if s not in faulty for n in _numbers(s) if n in own}
    correct |= {_substitution_token(subjects[s], s): span_of(s) for s in worked if s not in faulty}
    wrong_values = [
        WrongValue(mark.id, mark.fault, mark.found, mark.expected, finder.span(mark.line), is_step=True)
        for mark in marks
        if mark.verdict is Verdict.WRONG and mark.fault and mark.fault is not Fault.INPUT and mark.found is not None
    ] + [
        WrongValue(subjects[statement], Fault.ARITHMETIC, equation.stated, equation.computed, span_of(statement), False)
        for statement, equation in failing.items()
        if statement not in marked or marked[statement].verdict in (Verdict.OK, Verdict.UNREADABLE)
    ]
    return CalculationProfile(
        tokens(value for value, _ in results),
        np.array([span for _, span in results], np.int64),
        np.array(sorted(correct), np.int64),
        np.array([correct[key] for key in sorted(correct)], np.int64),
        tuple({wrong.key: wrong for wrong in wrong_values}.values()),
        tuple(_unexplained_numbers(note, {s: subjects[s] for s in worked if s in faulty}, set(failing))),
    )


def _results(note: Note, stock: frozenset[int]) -> Iterator[tuple[float, TextSpan]]:
    """Every value that the note states, worked out or not, and every number of its tables."""
    by_passage = {index: list(same) for index, same in groupby(note.statements, lambda s: s.passage.index)}
    for passage in note.passages:
        found = [(abs(s.result.value), span_of(s)) for s in by_passage.get(passage.index, ()) if s.result]
        if not found and (passage.tabular or not _RUNNING_TEXT.search(passage.text)):
            numbers = _DECIMAL.finditer(passage.text) if passage.index not in by_passage else ()
            found = [(float(n[0].replace(",", ".")), TextSpan(passage.index, *n.span())) for n in numbers]
        if passage.index not in stock:
            yield from ((value, span) for value, span in found if figures(value) >= FEWEST_FIGURES)


def _numbers(statement: Statement) -> list[float]:
    """The absolute values of the result, and then of the numbers put in."""
    operands = (part.value for term in statement.substitutions for part in walk(term) if isinstance(part, Number))
    return [abs(value) for value in (statement.result.value if statement.result else 0.0, *operands)]


def _substitution_token(subject: str, statement: Statement) -> int:
    return token((subject, _numbers(statement)[1:]))


def _is_rounding_of(value: float, other: float) -> bool:
    """True if the shorter of the two numbers could be the longer one, rounded or cut off."""
    digits = max(min(figures(value), figures(other)), FEWEST_FIGURES)
    return bool(abs(value - other) < 10.0 ** (math.floor(math.log10(value)) + 1 - digits))


def _unexplained_numbers(
    note: Note, faulty: Mapping[Statement, str], failing: set[Statement]
) -> Iterator[UnexplainedNumber]:
    stated = [(abs(q.value), s) for s in note.statements for q in (s.result, s.accepted) if q] if faulty else []
    stated.sort(key=itemgetter(0))
    for statement, subject in faulty.items():
        result, *operands = _numbers(statement)
        for value in dict.fromkeys([result, *operands] if statement in failing else operands):
            reach = value * 10.0 ** (1 - FEWEST_FIGURES)
            first, last = (bisect(stated, value + side * 2 * reach, key=itemgetter(0)) for side in (-1, 1))
            others = (other for other, source in stated[first:last] if source is not statement)
            if figures(value) >= FEWEST_FIGURES and not any(_is_rounding_of(value, other) for other in others):
                yield UnexplainedNumber(value, token((subject, value)), span_of(statement))
        if statement in failing and len(operands) > 1:
            yield UnexplainedNumber(None, _substitution_token(subject, statement), span_of(statement))
