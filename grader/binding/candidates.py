"""Choosing among a step's lines by the numbers in their substitutions.

Nothing here asks whether a result is right. A line is told by its symbol, words and place, and by the note's own
numbers in its substitution, so a list of guesses learns no more than one guess does.
"""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from grader.binding.passes import Passes, are_alike, differ
from grader.binding.state import BindingState
from grader.values.calculation import is_worked_by
from grader.values.occurrence import MOST_LIKE_THINGS, Occurrence, value_of
from grader.values.student_values import Estimate
from grader.values.substitution import SAME, Substitution, reached
from grader.values.written import PREFIXED, fits_unit
from grader.wording.messages import message
from reference.model.steps import Choice, Formula, Lookup, Step
from submissions.statements.model import Quantity, Statement
from submissions.statements.prose import ACCEPTING
from submissions.statements.terms import operands

MOSTLY = 0.5
PLAIN_FACTORS = (3.14, math.pi, 10, 1000)
"""Numbers that any calculation may hold besides its formula's own."""


def settle_passes(step: Step, state: BindingState) -> Passes | None:
    """The step's passes, with the line to be judged as the counted one."""
    passes = state.passes.get(step.id)
    if shown := _shown_working(step, passes, state):
        return Passes(shown, (), ())
    if passes is None:
        return None
    if not passes.counted.certain:
        likeliest = _likeliest(step, passes.all, state)
        return Passes(likeliest, tuple(o for o in passes.all if o is not likeliest), ())
    if row := _row_in_use(step, passes, state):
        return Passes(row, (), ())
    return _with_last_statement(step, passes, state)


def rival_of(step: Step, passes: Passes, state: BindingState) -> Occurrence | None:
    """A line with another value that the note may as well mean for the step, where the counted line is certain.

    Notes work like things under one symbol: both gears, both supports. More of them than a design has are guesses.
    """
    counted = passes.counted
    rivals = [o for o in passes.others if counted.certain and differ(step, o, counted)]
    if sum(are_alike(o, counted) for o in rivals) >= MOST_LIKE_THINGS:
        return None
    estimates = state.estimates(step) if rivals else []
    own = _own_share(counted.statement, estimates, state)
    return next((o for o in rivals if own < 1 or _own_share(o.statement, estimates, state) >= own), None)


def likelier_than_counted(step: Step, passes: Passes, state: BindingState) -> Occurrence | None:
    """Another line that shows what a certain counted line does not: the step's calculation, or else its symbol."""
    counted = passes.counted
    if not (counted.certain and passes.others):
        return None
    worked = _last_worked(step, [o.statement for o in (counted, *passes.others)], state)
    likelier = [o for o in passes.others if o.statement is worked]
    if worked is None and not counted.own_symbol:
        likelier = [o for o in passes.others if o.certain and o.own_symbol]
    return next((o for o in likelier[:1] if differ(step, o, counted)), None)


def _substitutions(line: Statement, estimates: Sequence[Estimate], state: BindingState) -> Iterator[Substitution]:
    """The line's first calculation laid beside each route."""
    for term in line.substitutions[:1]:
        for estimate in {estimate.route: estimate for estimate in estimates}.values():
            yield Substitution(term, estimate, state.student_values, state.course)


def _stated(substitution: Substitution) -> list[str]:
    """The inputs that the note states. A weakly tied one also matches its right value, which would reward a guess."""
    known = substitution.student_values.known
    return [name for name in substitution.names if known[name].source and not known[name].is_weak]


def _own_share(line: Statement, estimates: Sequence[Estimate], state: BindingState) -> float:
    """The largest share of a route's inputs, of those that the note states, that stands in the line's calculation."""
    return max(map(_share, _substitutions(line, estimates, state)), default=0.0)


def _share(substitution: Substitution) -> float:
    stated = _stated(substitution)
    return sum(name not in substitution.absent for name in stated) / len(stated) if stated else 0.0


def _free_numbers(substitution: Substitution, results: Collection[float]) -> frozenset[float]:
    """The calculation's numbers that are not stated inputs, the formula's own, or among the earlier `results`."""
    stated, fixed = _stated(substitution), (*substitution.estimate.route.expression.constants, *PLAIN_FACTORS)
    spare = (n.value for n in substitution.numbers if not any(substitution.stands_for(name, n) for name in stated))
    return frozenset(value for value in spare if value not in fixed and value not in results)


def _shown_working(step: Step, passes: Passes | None, state: BindingState) -> Occurrence | None:
    """For a formula with no certain line: the last calculation made of its inputs, whatever that is called."""
    if not isinstance(step, Formula) or (passes and passes.counted.certain):
        return None
    if passes and passes.counted.statement.symbols and state.student_values.is_blind(step):
        # Guessed routes fit the calculations of its neighbours too.
        return None
    if state.course.open_ended and state.is_minor(step):
        return None
    sections = state.course.homework_of[step.id].sections
    claimed = {other.counted.statement for other in state.passes.values() if other.counted.certain}
    calculations = [
        i.statement for i in state.matches.calculations if i.section in sections and _has_unit_of(step, i.statement)
    ]
    # A list of guesses may end in a line that another step has claimed.
    listed = {line.symbols for line in calculations if line.symbols and line not in claimed}
    line = _last_worked(
        step, [line for line in calculations if line not in claimed or line.symbols in listed], state, claimed
    )
    reasons = (message("binding.substitution"),)
    return Occurrence(line, line.result, False, reasons, computed=True, adopted=line.accepted) if line else None


def _last_worked(
    step: Step, lines: Sequence[Statement], state: BindingState, claimed: Collection[Statement] = ()
) -> Statement | None:
    """The last line whose calculation is the step's formula with the note's own inputs."""
    lines = sorted(lines, key=lambda line: line.position, reverse=True)
    estimates = state.estimates(step) if lines else []
    worked = [line for line in lines if estimates and is_worked_by(line, estimates, state.student_values, state.course)]
    tried = _without_guesses(lines, estimates, state) if worked and len(lines) > 1 else lines
    return next((line for line in worked if line in tried and line not in claimed), None)


def _has_unit_of(step: Step, line: Statement) -> bool:
    assert line.result
    has_unit = line.result.unit or step.unit not in PREFIXED or line.symbols or line.passage.tabular
    return bool(has_unit) and fits_unit(line.result, step.unit)


def _without_guesses(lines: Sequence[Statement], estimates: Sequence[Estimate], state: BindingState) -> list[Statement]:
    """The lines less those that differ from a later one only in numbers from nowhere, which can give any result.

    `lines` come last first. Of those that remain, only the few that hold most of the step's inputs are kept.
    """
    calculations = [item.statement for item in state.matches.calculations]
    last_free: dict[tuple[frozenset[str], int], frozenset[float]] = {}
    kept = {}
    for line in lines:
        results = {
            other.result.value
            for other in calculations
            if other.result and other.position < line.position and other.symbols != (line.symbols or None)
        }
        options = [(found, _free_numbers(found, results)) for found in _substitutions(line, estimates, state)]
        if not options:
            continue
        found, free = max(options, key=lambda option: (_share(option[0]), -len(option[1])))
        inputs = frozenset(_stated(found)).difference(found.absent)
        if not free or last_free.setdefault((inputs, len(free)), free) == free:
            kept[line] = (-_share(found), len(free))
    return sorted(kept, key=kept.__getitem__)[: 2 * MOST_LIKE_THINGS]


def _likeliest(step: Step, lines: Sequence[Occurrence], state: BindingState) -> Occurrence:
    """The best of the loosely tied lines, which come in the order of their scores."""
    if len(lines) == 1:
        return lines[0]
    earlier = (state.student_values.known.get(other.id) for other in state.steps if not state.is_minor(other))
    taken = {known.source.statement for known in earlier if known and known.source}

    def is_redone(line: Occurrence, other: Occurrence) -> bool:
        again = other.statement
        return again.symbols == line.statement.symbols and bool(re.search(state.course.second_pass, again.sentence))

    def standing_for(line: Occurrence) -> Occurrence:
        alike = [o for o in lines if are_alike(o, line) or (is_redone(line, o) and o.evidence >= line.evidence)]
        # A symbol that two steps share goes to each in turn.
        own = [o for o in alike if o.runner_up == line.runner_up or len(alike) > MOST_LIKE_THINGS]
        return _entry_in_row(step, line, lines, state) or max(own, key=lambda o: o.statement.position)

    def unlikeliness(line: Occurrence) -> tuple[bool, ...]:
        is_another_s = line.statement in taken or (line.runner_up and line.computed)
        return line.aside, is_another_s, not _is_settled_on(step, line, state), line.runner_up

    return min(dict.fromkeys(map(standing_for, lines)), key=unlikeliness)


def _entry_in_row(step: Step, line: Occurrence, lines: Sequence[Occurrence], state: BindingState) -> Occurrence | None:
    """The step's entry in a table with one for each shaft: they go to the steps that share them, in their order."""
    table = [o for o in lines if o.statement.passage.tabular and o.statement.symbols == line.statement.symbols]
    headings = {"".join(filter(str.isalpha, o.statement.before)) for o in table}
    if line not in table or line.own_symbol or len(headings) == 1 or len(table) > MOST_LIKE_THINGS:
        return None
    row = sorted((o for o in table if math.isclose(o.evidence, line.evidence)), key=lambda o: o.statement.position)

    def shares_it(other: Step) -> bool:
        found = state.matches.occurrences.get(other.id, ())
        fitting = {o.statement for o in found if math.isclose(o.evidence, line.evidence)}
        return not any(o.certain for o in found) and all(o.statement in fitting for o in row)

    sharing = [other for other in state.steps if other is step or shares_it(other)]
    return row[sharing.index(step)] if len(sharing) > 1 and sharing.index(step) < len(row) else None


def _is_settled_on(step: Step, line: Occurrence, state: BindingState) -> bool:
    """Whether the note adopts this choice, or puts this value into a later calculation that depends on it."""
    if isinstance(step, Choice):
        # Neighbouring sizes all stand in later calculations.
        return line.own_symbol and bool(ACCEPTING.search(line.statement.before))
    return _is_used(step, line, state, after=line)


def _row_in_use(step: Step, passes: Passes, state: BindingState) -> Occurrence | None:
    """Of the rows of a table copied from the manual, the only one whose value the note puts into its calculations."""
    if not (isinstance(step, Lookup) and passes.others and all(o.statement.passage.tabular for o in passes.all)):
        return None
    rows = {row.statement for row in passes.all}
    others = (found for name, found in state.matches.occurrences.items() if name != step.id)
    if any(o.statement in rows and not o.runner_up for found in others for o in found):
        # The rows are the note's own, one for each gear or kind of stress.
        return None
    used = [row for row in passes.all if _is_used(step, row, state)]
    return used[0] if len(used) == 1 else None


def _is_used(step: Step, line: Occurrence, state: BindingState, after: Occurrence | None = None) -> bool:
    value = value_of(step, line)
    if not isinstance(value, float):
        return False
    users = (other for other in state.steps if isinstance(other, Formula) and step.id in other.inputs)
    return any(
        math.isclose(number.value, value, rel_tol=SAME)
        for user in users
        for later in state.matches.occurrences.get(user.id, ())
        if after is None or later.statement.position > after.statement.position
        for term in later.statement.substitutions[:1]
        for number in operands(term)
        if not any(number.value in route.expression.constants for route in user.routes)
    )


def _with_last_statement(step: Step, passes: Passes, state: BindingState) -> Passes:
    """The passes with a later, less clearly worded line as the counted one, if that is the step's last statement."""
    counted, others = passes.counted, passes.others
    # A passing mention of a value that the note gave up does not bring it back.
    later = [o for o in passes.repeats if o.certain or all(differ(step, o, old) for old in passes.superseded)]
    if isinstance(step, Formula) and (later or passes.restated):
        worked = _last_worked(step, [o.statement for o in later if o.computed], state)
        estimates = state.estimates(step)
        later = [o for o in later if o.statement is worked or _own_share(o.statement, estimates, state) > MOSTLY]
        quoted = [o for o in passes.restated if o.at_home and _is_named_as(step, o, counted)]
        if quoted and not _outranks_bare_values(step, counted, state):
            later, others = [*later, *quoted], (*reversed(quoted), counted, *others)
    last = max(later, key=lambda o: o.statement.position, default=None)
    if last is None:
        return passes
    others = tuple(o for o in others if o is not last)
    return replace(passes, counted=last, others=others, superseded=(counted, *passes.superseded))


def _is_named_as(step: Step, line: Occurrence, counted: Occurrence) -> bool:
    is_named = line.own_symbol or line.statement.symbols == counted.statement.symbols
    return is_named and isinstance(line.value, Quantity) and fits_unit(line.value, step.unit)


def _outranks_bare_values(step: Step, line: Occurrence, state: BindingState) -> bool:
    """True unless the worked line's inputs have changed since, or its calculation has none of them."""
    substitutions = _substitutions(line.statement, state.estimates(step), state)
    shares = [_share(found) for found in substitutions if _stated(found)]
    return (any(shares) or not shares) and not have_inputs_changed(step, line, state)


def have_inputs_changed(step: Step, line: Occurrence, state: BindingState) -> bool:
    """True if a second pass has given one of the step's inputs a new value below this line."""
    inputs = reached(step.inputs, state.student_values, state.course, every_input=True)
    redone = (state.passes[name] for name in inputs if name in state.passes)
    return any(p.superseded and p.counted.statement.position > line.statement.position for p in redone)


def is_another_step_s(step: Step, line: Statement, state: BindingState) -> bool:
    """Whether the line's calculation is that of another step of the homework, one with no certain line of its own."""
    homework = state.course.homework_of[step.id]
    lineless = (
        other
        for other in state.steps
        if isinstance(other, Formula) and other is not step and state.course.homework_of[other.id] is homework
        if not state.is_minor(other) and not (other.id in state.passes and state.passes[other.id].counted.certain)
    )
    return any(is_worked_by(line, state.estimates(other), state.student_values, state.course) for other in lineless)
