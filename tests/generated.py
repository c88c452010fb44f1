"""Notes written by the solver, with random admissible choices and planted slips."""

import random
from dataclasses import dataclass

from grader.config.settings import Settings
from grader.outputs.solutions.docx import solution_docx
from grader.outputs.solutions.student_note import student_docx
from grader.pipeline.note import check_document
from grader.results import Fault
from reference.catalogue import load_course
from reference.model.rules import apply, holds
from reference.model.steps import Formula, Lookup
from reference.solver import NoDesignError, solve
from reference.words import Language
from submissions.formats import read_document

COURSE = load_course("gubkin")
SLIP_FACTORS = (0.72, 0.8, 1.25, 1.35)


def marked(solution, settings=None):
    written = solution_docx(solution, Language.RU, student="Студент 01", group="ХТ-24-01", drawings=False)
    return check_document(read_document(written), "note.docx", settings or Settings(course=solution.course.id))


def handed_in(solution, settings=None, style=0):
    """The same in a student's wording, so that it is never taken for our own solution."""
    written = student_docx(solution, student="Студент 01", group="ХТ-24-01", style=style, drawings=False)
    return check_document(read_document(written), "note.docx", settings or Settings(course=solution.course.id))


def objections(result):
    """The kinds of reason against a note in our own wording, but for that wording."""
    ours = ("solver_output", "manual_example")
    against = [ground for ground in result.score.grounds if ground.standing != "accepted"]
    assert set(map(repr, result.review)) <= {repr(ground.message) for ground in against}
    return [ground.kind for ground in against if ground.kind not in ours]


def remarks(result):
    """But for those on the figures, which are left out to save time."""
    figures = [ground.message for ground in result.score.grounds if ground.kind == "no_figures"]
    return tuple(remark for remark in result.remarks if remark not in figures)


def doubts(result):
    """Of those, what is left to a person."""
    undecided = {ground.kind for ground in result.score.grounds if ground.standing == "undecided"}
    return [kind for kind in objections(result) if kind in undecided]


def random_design(seed, slips=None):
    chance = random.Random(seed)
    variant = chance.choice(COURSE.variants)
    facts = {
        "teeth": chance.choice(["helical", "helical", "spur"]),
        "rotation": chance.choice(["one_way", "reversing"]),
        "bearing_kind": chance.choice(["radial", "angular"]),
    }
    for _ in range(5):
        try:
            return solve(COURSE, variant, facts, chance=chance, slips=slips)
        except NoDesignError:
            continue
    return None


@dataclass(frozen=True)
class Planted:
    solution: object
    step: str
    fault: Fault


def planted(seed):
    return plant(random_design, seed)


def plant(design, seed, spared=()):
    """A design in which one computed or looked-up value is off by 20% or more and the rest follows from it.

    `design(seed, slips)` gives a course's random solution, or None. `spared` are ids of steps that take no slip.
    """
    chance = random.Random(f"slip {seed}")
    honest = design(seed, None)
    shown = [step for step in honest.steps if holds(step.shown, honest.values) and honest.values.get(step.id)]
    candidates = [step for step in shown if isinstance(step, Formula | Lookup) and step.id not in spared]
    candidates = [step for step in candidates if not isinstance(honest.values[step.id], str)]
    chance.shuffle(candidates)
    for step in candidates:
        factor = chance.choice(SLIP_FACTORS)
        solution = design(seed, {step.id: lambda value, factor=factor: float(f"{value * factor:.4g}")})
        if solution and _is_a_fault(step, solution.values, factor):
            return Planted(solution, step.id, Fault.LOOKUP if isinstance(step, Lookup) else Fault.ARITHMETIC)
    raise AssertionError("no step can take a slip")


def _is_a_fault(step, values, factor):
    """A slip may land on another right value: the other table's, another route's, or a permitted rounding."""
    value = values.get(step.id, 0)
    if not holds(step.shown, values) or abs(value) < 1e-6:
        return False
    if isinstance(step, Lookup):
        entries = [float(entry) for reading in apply(step.read, values) for entry in reading.entries]
        return step.id != "grade" and not 0.99 * min(entries) <= value <= 1.01 * max(entries)
    routes = [route for route in step.routes if all(name in values for name in route.inputs)]
    others = [route.expression.evaluate(values) for route in routes]
    margin = 5 if step.rounding else 1 if float(value).is_integer() else 0
    return all(other is None or abs(abs(other) - abs(value)) > max(0.05 * abs(other), margin) for other in others)
