"""Sorting a step's lines by their words and order: the last pass, earlier passes, restatements and rivals."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.values.occurrence import Occurrence, value_of
from grader.values.written import fits_unit, values_in
from reference.model.steps import Formula, Given, Step
from submissions.statements.model import Note, Quantity
from submissions.statements.prose import ACCEPTING

SECOND_PASS_REACH = 40
"""Passages before a repeated step in which words can announce a second pass."""
_WORD = re.compile(r"[^\W\d_]{4,}")


@dataclass(frozen=True)
class Passes:
    counted: Occurrence
    others: tuple[Occurrence, ...]
    """Statements with other values that the note may equally mean, the likeliest first."""
    superseded: tuple[Occurrence, ...]
    """Earlier passes that the note itself gave up."""
    repeats: tuple[Occurrence, ...] = ()
    """Later, less clearly worded lines after a second pass was announced."""
    restated: tuple[Occurrence, ...] = ()
    """Later lines that quote a computed value wrongly."""

    @property
    def all(self) -> tuple[Occurrence, ...]:
        return (self.counted, *self.repeats, *self.others, *self.superseded)


def sort_passes(step: Step, occurrences: Sequence[Occurrence], note: Note, second_pass: str) -> Passes | None:
    """None if the step has no line. With no certain line, the lines are ranked by their scores alone."""
    readable = [o for o in occurrences if o.value is not None] or list(occurrences)
    if not readable:
        return None

    if not any(occurrence.certain for occurrence in readable):
        ranked = sorted(readable, key=lambda o: (o.aside, o.runner_up, -round(2 * o.score), -o.statement.passage.index))
        return Passes(ranked[0], tuple(ranked[1:]), ())

    def standing(occurrence: Occurrence) -> tuple[bool, ...]:
        worked = occurrence.computed and isinstance(step, Formula)
        fitting = not isinstance(occurrence.value, Quantity) or fits_unit(occurrence.value, step.unit)
        return occurrence.certain, occurrence.at_home or isinstance(step, Given), worked, fitting

    def redone(first: Occurrence, second: Occurrence) -> bool:
        return _announced(note, first, second, second_pass)

    top = max(map(standing, readable))
    passes = _distinct(step, [o for o in readable if standing(o) == top])
    # A datum is stated at the start, and its symbol is free for other things afterwards.
    is_datum = isinstance(step, Given) and not step.revised and not redone(passes[0], passes[-1])
    counted = last_alike(passes[0], passes) if is_datum else passes[-1]
    superseded = [o for o in passes if o.statement.position < counted.statement.position and redone(o, counted)]
    others = [o for o in reversed(passes) if o is not counted and o not in superseded]

    if not counted.own_symbol:
        # A symbol that two steps share may have been given to the wrong one of them.
        others += [o for o in readable if o.runner_up and o.statement.symbols == counted.statement.symbols]
    lesser = [o for o in readable if standing(o) != top and not _same(step, o, counted)]
    later = [o for o in lesser if o.statement.position > counted.statement.position and not o.aside]
    if isinstance(step, Formula) and step.rounding and counted.computed:
        sizes = [o.value for o in later if o.certain and o.own_symbol and o.at_home and isinstance(o.value, Quantity)]
        counted = replace(counted, adopted=sizes[-1]) if sizes else counted
    # A second pass may give only its result, or be worded less clearly than the first.
    repeats = [
        o for o in reversed(later) if o.at_home and not o.runner_up and _is_deliberate(step, o) and redone(counted, o)
    ]
    return Passes(counted, tuple(others), tuple(superseded), tuple(repeats), tuple(o for o in later if o.certain))


def are_alike(first: Occurrence, second: Occurrence) -> bool:
    """Whether nothing but their values and their order tells two lines of a step apart."""
    one, other = first.statement, second.statement
    if (one.symbols, first.at_home, first.aside) != (other.symbols, second.at_home, second.aside):
        return False
    if bool(ACCEPTING.search(one.before)) != bool(ACCEPTING.search(other.before)):
        return False
    words = [_WORD.findall(line.before) for line in (one, other)]
    # Lines that stand apart and share a symbol repeat it; within one paragraph, other words name another thing.
    if all(words) and words[0] != words[1] and (one.passage is other.passage or not one.symbols):
        return False
    is_named_alike = bool(one.symbols) and (first.own_symbol or words[0] == words[1])
    return is_named_alike or math.isclose(first.evidence, second.evidence)


def last_alike(line: Occurrence, lines: Sequence[Occurrence]) -> Occurrence:
    return max((o for o in lines if are_alike(o, line)), key=lambda o: o.statement.position, default=line)


def differ(step: Step, first: Occurrence, second: Occurrence) -> bool:
    """Whether two lines give the step two values, and not one value and its rounding."""
    one, other = (replace(line, computed=False) for line in (first, second))
    return not (value_of(step, one) == value_of(step, other) or _same(step, one, other) or _same(step, other, one))


def _is_deliberate(step: Step, occurrence: Occurrence) -> bool:
    if isinstance(step, Formula):
        return occurrence.certain or occurrence.computed
    is_named = isinstance(occurrence.value, str)
    return occurrence.certain or is_named or bool(ACCEPTING.search(occurrence.statement.before))


def _same(step: Step, first: Occurrence, second: Occurrence) -> bool:
    if not (isinstance(first.value, Quantity) and isinstance(second.value, Quantity)):
        return first.value == second.value
    if step.is_exact:
        return value_of(step, first) == value_of(step, second)
    one, other = next(values_in(first.value, step.unit)), next(values_in(second.value, step.unit))
    # A later mention may be rounded; a later value with more figures is a new one.
    return (
        abs(one.value - other.value) <= one.last_place / 2
        and other.last_place <= one.last_place <= abs(one.value) / 10
        and not first.computed
    )


def _distinct(step: Step, occurrences: Sequence[Occurrence]) -> list[Occurrence]:
    kept = [occurrences[0]]
    for occurrence in occurrences[1:]:
        if not _same(step, occurrence, kept[-1]) or (occurrence.computed and isinstance(step, Formula)):
            kept.append(occurrence)
    return kept


def _announced(note: Note, first: Occurrence, second: Occurrence, pattern: str) -> bool:
    start, end = first.statement.passage.index, second.statement.passage.index
    between = note.passages[max(start, end - SECOND_PASS_REACH) : end + 1]
    return first is not second and any(re.search(pattern, passage.prose) for passage in between)
