"""How far a note's design is from the one that the solver gives for the same data."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from grader.wording.typeset import MOST_FIGURES
from reference.model.course import Course, Variant
from reference.model.rules import Values
from reference.model.sets import EXACT, equal
from reference.model.steps import Choice, Formula, Given, Step
from reference.model.tables import Value
from reference.solver import NoDesignError, Slip, Solution, solve

MOST_CHOICES = 4
"""Choices that a few `--given` values, and the search after them, can move."""
CHOICES_SHARE = 0.2
MOST_SLIPS = 3
STRAY_SHARE = 0.1
"""Of the values, those that may differ with nothing following from them: retyped, or tied to the wrong step."""
CLOSE = 0.006
"""Half a unit in the third figure, at worst."""


@dataclass(frozen=True)
class _Trial:
    solution: Solution
    imposed: Mapping[str, Value]
    differing: tuple[str, ...]


def solver_design(course: Course, data: Values, stated: Values, judged: Collection[str]) -> Solution | None:
    """The solver's solution that has the `stated` values at the `judged` steps, but for a few choices and slips.

    None if there is no such solution. Stated givens outrank `data`. Choices at other steps are tried both as the solver
    makes them and as they are stated.
    """
    givens = {name: value for name, value in stated.items() if isinstance(course.steps[name], Given)}
    compared = {name: stated[name] for name in course.steps if name in stated and name in judged}
    if not compared:
        return None
    starts = [{**data, **givens}]
    if example := _likeliest_example(course, givens):
        starts.insert(0, {**data, **example.data, **givens})
    order = list(course.steps)
    earlier = (name for name in order[: order.index(next(reversed(compared)))] if name not in judged)
    chosen = {name: stated[name] for name in earlier if name in stated and isinstance(course.steps[name], Choice)}
    starts += [{**data, **givens, **chosen}] if chosen else []
    return next(filter(None, (_reached(course, start, compared) for start in starts)), None)


def _likeliest_example(course: Course, givens: Values) -> Variant | None:
    """Where notes bring their own data, the solver's example that has most of these. It may also fix choices."""

    def agreeing(variant: Variant) -> int:
        shared = givens.keys() & variant.data
        return sum(1 if _agrees(course.steps[name], givens[name], variant.data[name]) else -1 for name in shared)

    best = max(course.variants if course.own_data else (), key=agreeing, default=None)
    return best if best and agreeing(best) > 0 else None


def _reached(course: Course, data: Values, compared: Values) -> Solution | None:
    """Imposes the first value that differs and solves again, until all agree or too many have been imposed."""
    choices = {name for name in compared if isinstance(course.steps[name], Choice)}
    spare_choices = min(MOST_CHOICES, round(CHOICES_SHARE * len(choices)))
    spare_strays = max(1, int(STRAY_SHARE * len(compared)))
    trial = _trial(course, data, compared, {})
    passed: set[str] = set()
    while trial:
        if len(passed & choices) > spare_choices or len(trial.imposed.keys() - choices) > MOST_SLIPS:
            break
        left = [name for name in trial.differing if name not in passed]
        strays = len(passed - trial.imposed.keys())
        if strays + len(left) <= spare_strays and len(choices & {*passed, *left}) <= spare_choices:
            return trial.solution
        if not left or strays > spare_strays:
            break
        passed.add(left[0])
        following = _trial(course, data, compared, {**trial.imposed, left[0]: compared[left[0]]})
        if following and (left[0] in choices or len(following.differing) < len(trial.differing) - 1):
            trial = following
    return None


def _trial(course: Course, data: Values, compared: Values, imposed: Values) -> _Trial | None:
    chosen = {name: value for name, value in imposed.items() if isinstance(course.steps[name], Choice)}
    slips = {name: _always(value) for name, value in imposed.items() if name not in chosen}
    try:
        solution = solve(course, Variant(0, 0, {**data, **chosen}), slips=slips)
    except (NoDesignError, ArithmeticError, LookupError, ValueError):
        # A course's rules are written for real data, and a note may state any.
        return None
    values = solution.values
    differing = (name for name, value in compared.items() if not _agrees(course.steps[name], value, values.get(name)))
    return _Trial(solution, imposed, tuple(differing))


def _always(value: Value) -> Slip:
    return lambda _: value


def _agrees(step: Step, stated: Value, solved: Value | None) -> bool:
    """True also where the solved value was rounded. Only a computed one may be merely close, or of the other sign."""
    if isinstance(stated, str) or isinstance(solved, str | None):
        return stated == solved
    if isinstance(step, Formula) and abs(abs(stated) - abs(solved)) <= CLOSE * abs(solved) + EXACT:
        return True
    fewest = 3 if isinstance(step, Choice) else 2
    roundings = (solved, *(float(f"{solved:.{figures}g}") for figures in range(fewest, MOST_FIGURES + 1)))
    return any(equal(stated, rounding) for rounding in roundings)
