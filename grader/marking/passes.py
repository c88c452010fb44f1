"""Which of a step's several statements counts: the last pass, not a restatement or an aside."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.binding.binder import Occurrence
from grader.marking.written import fits_unit, readings_in
from reference.steps import Formula, Given, Step
from reference.tables import Value
from submissions.statements.model import Note, Quantity
from submissions.statements.prose import ACCEPTING

MOST_CANDIDATES = 8
SECOND_PASS_REACH = 40
"""Passages before a repeated step in which words can announce a second pass."""


@dataclass(frozen=True)
class Passes:
    counted: Occurrence
    others: tuple[Occurrence, ...]
    """Statements with other values that the note may equally mean, the likeliest first."""
    superseded: tuple[Occurrence, ...]
    """Earlier passes that the note itself gave up."""
    repeats: tuple[Occurrence, ...] = ()
    """Later, less clearly worded lines after a second pass was announced. One that is right takes over."""
    restated: tuple[Occurrence, ...] = ()
    """Later lines that quote a computed value wrongly."""

    @property
    def all(self) -> tuple[Occurrence, ...]:
        return (self.counted, *self.repeats, *self.others, *self.superseded)


def value_of(step: Step, occurrence: Occurrence) -> Value | None:
    stated = occurrence.adopted if occurrence.adopted and step.is_exact else occurrence.value
    return next(readings_in(stated, step.unit)).value if isinstance(stated, Quantity) else stated


def sort_passes(step: Step, occurrences: Sequence[Occurrence], note: Note, second_pass: str) -> Passes | None:
    readable = [o for o in occurrences if o.value is not None] or list(occurrences)
    if not readable:
        return None

    if not any(occurrence.certain for occurrence in readable):
        ranked = sorted(readable, key=lambda o: (o.aside, o.runner_up, -round(2 * o.score), -o.statement.passage.index))
        return Passes(ranked[0], tuple(ranked[1:MOST_CANDIDATES]), ())

    def standing(occurrence: Occurrence) -> tuple[bool, ...]:
        worked = occurrence.computed and isinstance(step, Formula)
        fitting = not isinstance(occurrence.value, Quantity) or fits_unit(occurrence.value, step.unit)
        return occurrence.certain, occurrence.at_home or isinstance(step, Given), worked, fitting

    def redone(first: Occurrence, second: Occurrence) -> bool:
        return _announced(note, first, second, second_pass)

    top = max(map(standing, readable))
    passes = _distinct(step, [o for o in readable if standing(o) == top])
    states_first = (isinstance(step, Given) and not step.revised) or (
        isinstance(step, Formula) and not passes[0].computed
    )
    counted = passes[0] if states_first and not redone(passes[0], passes[-1]) else passes[-1]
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
    one, other = next(readings_in(first.value, step.unit)), next(readings_in(second.value, step.unit))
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
