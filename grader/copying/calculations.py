"""What a note's written sums offer for comparison: their results, their slips and their stray numbers."""

import math
import re
from bisect import bisect
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

import numpy as np

from grader.copying.text_spans import Locator, Spot, spot_of
from grader.copying.tokens import Tokens, token, tokens
from grader.results import Audit, Fault, StepMark, Verdict
from submissions.statements.model import Note, Statement
from submissions.statements.terms import Number, walk

TELLING_FIGURES = 3
"""Shorter numbers coincide all the time."""
_DECIMAL = re.compile(r"(?<![\d.,(])[0-9]{1,9}[.,][0-9]{1,9}(?![.,]?\d)")
_RUNNING_TEXT = re.compile(r"[^\W\d_]{4}")


@dataclass(frozen=True, slots=True)
class Slip:
    """A wrong value, at the place where the fault starts."""

    subject: str
    """The step, or with no course the symbol."""
    fault: Fault
    found: float | str
    due: float | str | None
    spot: Spot | None
    is_step: bool

    @property
    def key(self) -> tuple[object, ...]:
        """With no step to go by, the sum's right value tells which sum it is in any notation."""
        return ("slip", self.subject if self.is_step else f"{self.due:.3g}", self.found)

    @property
    def kind(self) -> tuple[object, ...]:
        return ("fault", self.subject, self.fault)


@dataclass(frozen=True, slots=True)
class Stray:
    """A number in a faulty sum that comes from nowhere in the note, or all that a failing sum puts in."""

    value: float | None
    """None for a whole substitution."""
    token: int
    spot: Spot


@dataclass(frozen=True, eq=False)
class Sums:
    results: Tokens
    """In the note's order."""
    result_spots: Tokens
    sound: Tokens
    """Each of the note's own results, with the subject of each sound sum that has it, and each whole sum. Sorted."""
    sound_spots: Tokens
    slips: tuple[Slip, ...]
    strays: tuple[Stray, ...]


def figures(value: float) -> int:
    return len(f"{abs(value):.9e}".partition("e")[0].replace(".", "").rstrip("0")) if math.isfinite(value) else 0


def read_sums(note: Note, audit: Audit, marks: Sequence[StepMark], stock: frozenset[int], locator: Locator) -> Sums:
    worked = [s for s in note.statements if s.substitutions and s.result and s.passage.index not in stock]
    marked = {statement: mark for mark in marks if (statement := locator.statement(mark.line))}
    subjects = {s: marked[s].id if s in marked else next(iter(s.symbols), "") for s in worked}
    located = ((locator.statement(equation.line), equation) for equation in audit.equations if not equation.holds)
    failing = {statement: equation for statement, equation in located if statement in subjects and statement}
    faulty = {
        *failing,
        *(locator.statement(equation.line) for equation in audit.stale),
        *(statement for statement, mark in marked.items() if mark.fault is Fault.DRIFT),
    }
    own = {abs(s.result.value) for s in worked if s.result and s not in failing}
    own = {value for value in own if figures(value) >= TELLING_FIGURES}
    results = list(_results(note, stock))
    sound = {token((subjects[s], n)): spot_of(s) for s in worked if s not in faulty for n in _numbers(s) if n in own}
    sound |= {_whole_sum(subjects[s], s): spot_of(s) for s in worked if s not in faulty}
    slips = [
        Slip(mark.id, mark.fault, mark.found, mark.expected, locator.spot(mark.line), is_step=True)
        for mark in marks
        if mark.verdict is Verdict.WRONG and mark.fault and mark.fault is not Fault.INPUT and mark.found is not None
    ] + [
        Slip(subjects[statement], Fault.ARITHMETIC, equation.stated, equation.computed, spot_of(statement), False)
        for statement, equation in failing.items()
        if statement not in marked or marked[statement].verdict in (Verdict.OK, Verdict.UNREADABLE)
    ]
    return Sums(
        tokens(value for value, _ in results),
        np.array([spot for _, spot in results], np.int64),
        np.array(sorted(sound), np.int64),
        np.array([sound[key] for key in sorted(sound)], np.int64),
        tuple({slip.key: slip for slip in slips}.values()),
        tuple(_strays(note, {s: subjects[s] for s in worked if s in faulty}, set(failing))),
    )


def _results(note: Note, stock: frozenset[int]) -> Iterator[tuple[float, Spot]]:
    """Every value that the note states, worked out or not, and every number of its tables."""
    by_passage = {index: list(same) for index, same in groupby(note.statements, lambda s: s.passage.index)}
    for passage in note.passages:
        found = [(abs(s.result.value), spot_of(s)) for s in by_passage.get(passage.index, ()) if s.result]
        if not found and (passage.tabular or not _RUNNING_TEXT.search(passage.text)):
            numbers = _DECIMAL.finditer(passage.text) if passage.index not in by_passage else ()
            found = [(float(n[0].replace(",", ".")), Spot(passage.index, *n.span())) for n in numbers]
        if passage.index not in stock:
            yield from ((value, spot) for value, spot in found if figures(value) >= TELLING_FIGURES)


def _numbers(statement: Statement) -> list[float]:
    """The result first."""
    operands = (part.value for term in statement.substitutions for part in walk(term) if isinstance(part, Number))
    return [abs(value) for value in (statement.result.value if statement.result else 0.0, *operands)]


def _whole_sum(subject: str, statement: Statement) -> int:
    return token((subject, _numbers(statement)[1:]))


def _is_rounding_of(value: float, other: float) -> bool:
    """Either may be the shorter, and be cut off instead of rounded."""
    digits = max(min(figures(value), figures(other)), TELLING_FIGURES)
    return bool(abs(value - other) < 10.0 ** (math.floor(math.log10(value)) + 1 - digits))


def _strays(note: Note, faulty: Mapping[Statement, str], failing: set[Statement]) -> Iterator[Stray]:
    stated = [(abs(q.value), s) for s in note.statements for q in (s.result, s.accepted) if q] if faulty else []
    stated.sort(key=itemgetter(0))
    for statement, subject in faulty.items():
        result, *operands = _numbers(statement)
        for value in dict.fromkeys([result, *operands] if statement in failing else operands):
            reach = value * 10.0 ** (1 - TELLING_FIGURES)
            first, last = (bisect(stated, value + side * 2 * reach, key=itemgetter(0)) for side in (-1, 1))
            others = (other for other, source in stated[first:last] if source is not statement)
            if figures(value) >= TELLING_FIGURES and not any(_is_rounding_of(value, other) for other in others):
                yield Stray(value, token((subject, value)), spot_of(statement))
        if statement in failing and len(operands) > 1:
            yield Stray(None, _whole_sum(subject, statement), spot_of(statement))
