"""Which homeworks of a note are the output of `grader solve`.

Right numbers and default choices prove nothing: honest work has them too. A homework is ours only if it has the
solver's design, is in our words or our notation, and shows habits that the course gives a student no cause for.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from grader.results import StepMark
from grader.standing.default_design import solver_design
from grader.standing.skeleton import Skeleton, shape_of
from grader.wording.messages import FIGURES
from grader.wording.precision import rounded, usual_figures
from grader.wording.solution_blocks import Chain, StepLine
from grader.wording.step_lines import StepWriter
from grader.wording.typeset import formula_nodes
from reference.declared.outline import assignment_of
from reference.model.course import Course
from reference.model.rules import Values, holds, reads
from reference.model.steps import Choice, Condition, Formula, Step
from reference.model.tables import Value
from reference.solver import Solution
from reference.words import Language
from submissions.statements.linear import encode, plain
from submissions.statements.model import Note

MOST = 0.6
NEARLY_ALL = 0.8
HABITS = 3
HABITS_IF_VERBATIM = 2
ENOUGH_LINES = 15
CHOICES_ALONE = 10
"""A homework with so many choices is judged even beside others that borrow our layout for another design."""
SHAPES_KEPT = 4096
_CYRILLIC_WORD, _LATIN_WORD = re.compile("[а-я]{5,}"), re.compile("[a-z]{5,}")


@dataclass(frozen=True)
class _Likeness:
    """One step of a note beside the line that we write for it."""

    is_calculation: bool
    worded: bool
    offset: int | None
    """Where the note has the line's equation in our notation, with any numbers."""
    verbatim: bool
    """The whole line, letter for letter and digit for digit."""
    doubled: bool
    """A condition stands in symbols and again in numbers."""
    glued: bool
    """Verbatim, with the words that we add to a title."""
    peculiar: bool
    """A table is cited by its title in brackets, or a value has a figure more than is usual, just as we write them."""


def homeworks_from_solver(note: Note, marks: Sequence[StepMark], course: Course, data: Values) -> frozenset[int]:
    """`data` is the facts and the variant's data. Givens that the note states outrank it."""
    text = Skeleton(" ".join(plain(passage.text) for passage in note.passages))
    is_english = len(_LATIN_WORD.findall(text.text)) > len(_CYRILLIC_WORD.findall(text.text))
    language = Language.EN if is_english else Language.RU
    valued = (mark for mark in marks if mark.line and not isinstance(course.steps[mark.id], Condition))
    stated = {mark.id: mark.found for mark in valued if mark.found is not None}
    written: dict[int, list[Step]] = {}
    for name in stated:
        written.setdefault(course.homework_of[name].number, []).append(course.steps[name])

    found: set[int] = set()
    for numbers in _suspects(written, text, course, course.settle_facts(data), language):
        judged = {step.id for number in numbers for step in written[number]}
        if found.issuperset(numbers) or not (solution := solver_design(course, data, stated, judged)):
            continue
        writer = StepWriter(solution, language)
        lines = {n: [_likeness(step, writer, text) for step in _shown(solution, n, stated)] for n in numbers}
        lines = {number: own for number, own in lines.items() if _is_in_our_layout(own)}
        if _rules_out_chance(list(lines.values()), assignment_of(course.id) is not None):
            found.update(lines)
    return frozenset(found)


def _suspects(
    written: Mapping[int, Sequence[Step]], text: Skeleton, course: Course, facts: Values, language: Language
) -> list[tuple[int, ...]]:
    """Sets of homeworks to judge as one, among those that have most of our titles or most of our formulas.

    This spares most honest notes the solver. Homeworks that have both are judged together, so that a design of the
    student's own in our layout is not taken for ours where a short part of it happens to agree.
    """
    settled = tuple(facts.items())
    titled, typeset, long = [], [], []
    for number, steps in written.items():
        if _share(text.has(step.title[language]) for step in steps) >= MOST:
            titled.append(number)
        formulas = (_formula_shape(course, step, settled, language) for step in steps if isinstance(step, Formula))
        if _share(shape in text.shape for shape in formulas if shape) >= MOST:
            typeset.append(number)
        if sum(isinstance(step, Choice) for step in steps) >= CHOICES_ALONE:
            long.append(number)
    both = [number for number in titled if number in typeset]
    alone = [(number,) for number in (*titled, *typeset) if number in long or number not in both]
    return [numbers for numbers in dict.fromkeys((tuple(typeset), tuple(both), *alone)) if numbers]


@lru_cache(maxsize=SHAPES_KEPT)
def _formula_shape(course: Course, step: Formula, facts: tuple[tuple[str, Value], ...], language: Language) -> str:
    """`=formula=` by the first route that the facts leave open; empty for a constant."""
    known = dict(facts)
    route = next((r for r in step.routes if not known.keys() >= {*reads(r.when)} or holds(r.when, known)), None)
    if route is None or not route.expression.names:
        return ""
    return shape_of(f"={plain(encode(formula_nodes(route.text, course, known, language)))}=")


def _shown(solution: Solution, homework: int, stated: Values) -> list[Step]:
    """Our steps that the note has too, so that deleted lines count neither way."""
    steps = (step for step in solution.steps if solution.course.homework_of[step.id].number == homework)
    return [s for s in steps if holds(s.shown, solution.values) and (s.id in stated or isinstance(s, Condition))]


def _likeness(step: Step, writer: StepWriter, text: Skeleton) -> _Likeness:
    line = writer.line(step)
    equation = Skeleton("; ".join(map(_typed, line.chains)))
    places = list(text.places_of(equation)) if line.chains else []
    exact = [offset for offset, numbers in places if numbers == equation.numbers]
    whole = Skeleton(f"{line.lead} {'; '.join(_typed(chain) + chain.unit for chain in line.chains)}{line.tail}")
    verbatim = any(numbers == whole.numbers for _, numbers in text.places_of(whole))
    return _Likeness(
        is_calculation=line.displayed and isinstance(step, Formula),
        worded=text.has(line.lead),
        offset=next(iter(exact or [offset for offset, _ in places]), None),
        verbatim=verbatim,
        doubled=isinstance(step, Condition) and bool(places),
        glued=verbatim and bool(line.chains) and not line.lead.endswith(f"{step.title[writer.language]}:"),
        peculiar=_cites_title(line, text) or (bool(exact) and _has_extra_figure(step, writer)),
    )


def _typed(chain: Chain) -> str:
    """Without the unit, which is spelt in many ways."""
    return " ".join(f"{member.sign} {plain(encode(member.nodes))}" for member in chain.members)


def _cites_title(line: StepLine, text: Skeleton) -> bool:
    return line.tail.endswith(("»).", "”).")) and text.has(line.tail)


def _has_extra_figure(step: Step, writer: StepWriter) -> bool:
    """True if the value has the extra figure that the solver writes for a later difference, and is not exact in it."""
    value, exact = writer.written.get(step.id), writer.values.get(step.id, "")
    if value is None or isinstance(exact, str) or usual_figures(step) > FIGURES:
        return False
    return value != rounded(value) and abs(value - exact) > 1e-9 * abs(exact)


def _is_in_our_layout(lines: Sequence[_Likeness]) -> bool:
    """Titles alone are not enough: they are the natural names of things."""
    is_marked = any(line.peculiar for line in lines) or _is_pasted(lines)
    return _is_in_our_notation(lines) or (_is_worded(lines) and is_marked)


def _is_pasted(lines: Sequence[_Likeness]) -> bool:
    return _share(line.verbatim for line in lines) >= NEARLY_ALL


def _is_worded(lines: Sequence[_Likeness]) -> bool:
    return _share(line.worded for line in lines) >= MOST


def _is_in_our_notation(lines: Sequence[_Likeness]) -> bool:
    """True if the calculations have the solver's symbols and order. Those of one shape may be found at one place."""
    offsets = [line.offset for line in lines if line.is_calculation]
    found = [offset for offset in offsets if offset is not None]
    in_order = len(found) == 1 or _share(one <= other for one, other in pairwise(found)) >= NEARLY_ALL
    return in_order and len(found) >= NEARLY_ALL * len(offsets)


def _rules_out_chance(homeworks: Sequence[Sequence[_Likeness]], is_declared: bool) -> bool:
    """In a declared course the titles and formulas are the instructor's own, so any student may have them."""

    def habits(lines: Sequence[_Likeness]) -> int:
        doubled = sum(line.doubled for line in lines)
        return sum(line.peculiar for line in lines) + (min(doubled, 1) if is_declared else doubled)

    pasted = [line for lines in homeworks if _is_pasted(lines) for line in lines]
    worded = [line for lines in homeworks if _is_worded(lines) for line in lines]
    typeset = [line for lines in homeworks if _is_in_our_notation(lines) for line in lines]
    return (
        sum(line.peculiar or line.doubled or line.glued for line in pasted) >= HABITS_IF_VERBATIM
        or (len(pasted) >= ENOUGH_LINES and not is_declared)
        or (habits(worded) >= HABITS and any(line.peculiar for line in worded))
        or (habits(typeset) >= HABITS and sum(line.is_calculation for line in typeset) >= ENOUGH_LINES)
    )


def _share(tests: Iterable[bool]) -> float:
    results = list(tests)
    return sum(results) / len(results) if results else 0.0
