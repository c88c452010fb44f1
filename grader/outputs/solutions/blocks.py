"""A solution as a student's note: the title page, then each section's steps, remarks and figures."""

from collections import Counter
from collections.abc import Iterable

from grader.wording.course_terms import advice_text, capitalised, element_name, lacking_text, value_text
from grader.wording.messages import Joined, Sayable, message, say
from grader.wording.solution_blocks import Block, Figure, Heading, Remark, TitlePage
from grader.wording.step_lines import StepWriter
from reference.model.course import Course
from reference.model.drawings import Drawing, DriveScheme
from reference.model.rules import holds
from reference.model.steps import Given
from reference.solver import Solution
from reference.words import Language


def worked_solution(
    solution: Solution,
    language: Language,
    *,
    student: str | None = None,
    group: str | None = None,
    writer: StepWriter | None = None,
) -> list[Block]:
    course, values = solution.course, solution.values
    writer = writer or StepWriter(solution, language)
    blocks: list[Block] = []
    drawings: list[Drawing] = []
    sections_numbered = 0
    worked, wanting = set(solution.steps), set(solution.lacking)
    for section in course.sections:
        steps = [step for step in section.steps if step in worked]
        lacking = [step for step in section.steps if step in wanting]
        if not steps and not lacking:
            continue
        # The given data take no number, so that the sections are numbered as in the manual.
        if section.standalone or all(isinstance(step, Given) for step in section.steps):
            blocks.append(Heading(section.title[language]))
        else:
            sections_numbered += 1
            blocks.append(Heading(f"{sections_numbered}. {section.title[language]}"))
        heading_end = len(blocks)
        for step in steps:
            if holds(step.shown, values):
                blocks.append(writer.line(step))
            advised = [advice_text(advice, solution, language) for advice in step.advice if holds(advice.when, values)]
            blocks += [Remark(_say("remark", language, text=text)) for text in advised]
        if lacking:
            blocks.append(Remark(lacking_text(lacking, language)))
        drawn = section.drawings(values) if section.drawings else ()
        # A scheme states the problem and opens its section; diagrams show results and close it.
        for drawing in sorted(drawn, key=lambda drawing: not isinstance(drawing, DriveScheme)):
            drawings.append(drawing)
            figure = _figure(course, drawing, len(drawings), language)
            blocks.insert(heading_end if isinstance(drawing, DriveScheme) else len(blocks), figure)
            heading_end += 1
    author = [_say(key, language, name=name) for key, name in (("student", student), ("group", group)) if name]
    assignment = _say(
        _kind_of_assignment(solution), language, task=solution.variant.task, variant=solution.variant.number
    )
    return [TitlePage(course.title[language], assignment, _facts(solution, drawings, language), tuple(author)), *blocks]


def _kind_of_assignment(solution: Solution) -> str:
    course = solution.course
    if solution.variant not in course.variants:
        return "own_data"
    return "example" if course.own_data else "assignment" if course.has_tasks else "variant"


def _say(key: str, language: Language, **values: Sayable) -> str:
    return say(message(f"worked.{key}", **values), language)


def _facts(solution: Solution, drawings: Iterable[Drawing], language: Language) -> tuple[str, ...]:
    """What the drive is made of, and then the facts which that list has not already told."""
    course = solution.course
    schemes = () if all(section.standalone for section in course.sections) else drawings
    elements = [element for drawing in schemes if isinstance(drawing, DriveScheme) for element in drawing.elements]
    # Facts that share their options, as the stages' tooth forms do, are worded under `fact.option`.
    shown = (fact for fact in course.facts if holds(fact.shown, solution.values))
    options = ((f"{fact.id}.{solution.values[fact.id]}", str(solution.values[fact.id])) for fact in shown)
    untold = Counter(own if own in course.glossary else shared for own, shared in options) - Counter(elements)
    facts = [value_text(course, value, language) for value in untold if value in course.glossary]
    names = Joined(tuple(element_name(course, element, language) for element in elements))
    make_up = [_say("make_up", language, elements=names)] if elements else []
    return (*make_up, *([capitalised(", ".join(facts)) + "."] if facts else []))


def _figure(course: Course, drawing: Drawing, number: int, language: Language) -> Figure:
    elements = drawing.elements if isinstance(drawing, DriveScheme) else ()
    key = "; ".join(
        f"{i}\u00a0–\u00a0{element_name(course, element, language)}" for i, element in enumerate(elements, 1)
    )
    return Figure(drawing, _say("figure", language, number=number, caption=drawing.caption), key)
