"""Finding the facts under which a note makes most sense: its tooth form, its shaft numbering, its open drive.

A note need not say which path it follows, and one that copies the manual's wording names several. Each fact that bears
on a troubled step is tried the other way: the note is bound, then marked, and the interpretation that explains most
is kept.
"""

from collections.abc import Iterator

from grader.binding.binder import bind
from grader.binding.corrections import Corrections
from grader.binding.facts import first_guess, spoken_options
from grader.binding.survey import Survey
from grader.config.settings import Settings
from grader.marking.interpretation import Interpretation
from grader.marking.walk import mark_steps
from grader.results import Basis, StepMark, Verdict
from reference.model.course import Course, Fact
from reference.model.rules import Values, reads
from reference.model.steps import Step

TROUBLE = {Verdict.WRONG: 1.0, Verdict.UNREADABLE: 0.5, Verdict.MISSING: 0.1}
BETTER_BY = 0.9
AGAINST_THE_WORDS = 6.0
"""How much better an interpretation must be to overrule what the note itself says."""


def interpret(
    survey: Survey, course: Course, settings: Settings, data: Values, corrections: Corrections
) -> Interpretation:
    """The best interpretation. `data` is the variant's, or empty where the note is checked on its own data."""
    spoken = spoken_options(survey.note, course)

    def under(facts: Values, overruled: tuple[str, ...] = ()) -> Interpretation:
        binding = bind(survey, course, settings, {**facts, **data}, corrections)
        return Interpretation(facts, binding, *mark_steps(binding, course, settings), overruled)

    best = under(first_guess(course, spoken, data))
    for fact in course.facts:
        named = spoken[fact.id]
        for option in () if fact.id in data else (named if fact.spoken else fact.options):
            if option == best.facts[fact.id] or not _bears_on_trouble(fact, best, course):
                continue
            against = bool(named) and option not in named
            other = under({**best.facts, fact.id: option}, (*best.overruled, fact.id) if against else best.overruled)
            if _is_better(other, best, course, margin=AGAINST_THE_WORDS if against else BETTER_BY):
                best = other
    return best


def _is_better(other: Interpretation, best: Interpretation, course: Course, margin: float) -> bool:
    """True if it has less trouble, and its right lines less its trouble are ahead by the margin."""
    new, old = _trouble(other, course), _trouble(best, course)
    return new < old and _right_lines(other) - new >= _right_lines(best) - old + margin


def _right_lines(interpretation: Interpretation) -> int:
    """A line counts once, however many steps it bears out."""
    return len({mark.line for mark in interpretation.marks.values() if mark.verdict not in TROUBLE})


def _troubled(interpretation: Interpretation, course: Course) -> Iterator[StepMark]:
    """The wrong and held steps, and those missing from a homework that the note holds."""
    for mark in interpretation.marks.values():
        is_asked = course.homework_of[mark.id].number in interpretation.homeworks
        if mark.verdict in TROUBLE and (is_asked or mark.verdict is not Verdict.MISSING):
            yield mark


def _trouble(interpretation: Interpretation, course: Course) -> float:
    """A fault counts in full even where it is held because the step is stated twice."""
    marks = _troubled(interpretation, course)
    return sum(TROUBLE[Verdict.WRONG if mark.basis is Basis.CONTESTED_FAULT else mark.verdict] for mark in marks)


def _bears_on_trouble(fact: Fact, interpretation: Interpretation, course: Course) -> bool:
    troubled = [course.steps[mark.id] for mark in _troubled(interpretation, course)]
    placeholders = [f"{{{name}}}" for option in fact.options.values() for name in option.fills]
    return any(
        fact.id in (*near.inputs, *reads(near.when))
        or any(placeholder in near.symbol + near.spellings + near.part for placeholder in placeholders)
        for step in troubled
        for near in _with_inputs(step, course, depth=2)
    )


def _with_inputs(step: Step, course: Course, depth: int) -> Iterator[Step]:
    yield step
    for name in step.inputs if depth else ():
        if name in course.steps:
            yield from _with_inputs(course.steps[name], course, depth - 1)
