"""Which sections a note works through, and so which homeworks it holds."""

from grader.audit.unread import unread_passages
from grader.binding.survey import Survey
from grader.binding.ties import Matches
from reference.model.course import Course, Section
from reference.model.rules import Values, holds
from reference.model.steps import Formula

FEWEST_CALCULATIONS = 2
STATED_SHARE = 0.7
LEAST_PICTURES = 3


def _has_calculations(section: Section, matches: Matches) -> bool:
    """True if several of the section's steps are worked, minor ones included, as most are in an open-ended course."""
    lines = (matches.occurrences.get(step.id, ()) for step in section.steps)
    return sum(any(o.certain and o.at_home and o.computed for o in found) for found in lines) > FEWEST_CALCULATIONS


def _is_worked(section: Section, matches: Matches, facts: Values) -> bool:
    """True if the main steps have calculations, or nearly all have values. A few quoted results are no work."""
    main = [s for s in section.steps if not s.is_minor(facts) and holds(s.when, facts) and not s.anywhere]
    lines = [
        [o for o in matches.occurrences.get(step.id, ()) if o.at_home and not o.aside and not o.runner_up]
        for step in main
    ]
    computed = sum(any(o.computed for o in found) for found in lines)
    stated = sum(map(bool, lines))
    formulas = sum(isinstance(step, Formula) for step in main)
    fewest = 1 if section.standalone and formulas == 1 else FEWEST_CALCULATIONS
    return bool(main) and (computed >= fewest or stated >= max(FEWEST_CALCULATIONS, STATED_SHARE * len(main)))


def sections_worked(matches: Matches, course: Course, facts: Values) -> tuple[str, ...]:
    return tuple(
        section.id
        for section in course.sections
        if _is_worked(section, matches, facts) or (course.open_ended and _has_calculations(section, matches))
    )


def homeworks_held(survey: Survey, matches: Matches, course: Course, facts: Values) -> frozenset[int]:
    worked = sections_worked(matches, course, facts)
    unread = [survey.topics[passage.index].section for passage in unread_passages(survey.note)]
    return frozenset(
        homework.number
        for homework in course.homeworks
        if any(section in worked for section in homework.sections)
        or sum(section in homework.sections for section in unread) >= LEAST_PICTURES
    )
