"""The one place where a score is computed."""

from collections.abc import Collection, Sequence

from grader.results import HomeworkScore, Score, StepMark, Verdict
from grader.settings import Settings
from reference.course import Course
from reference.rules import Values


def credit(mark: StepMark, settings: Settings) -> float:
    """Doubt is never a penalty: a held step keeps its credit until a person decides."""
    if mark.verdict is Verdict.CARRIED:
        return 0.0 if mark.unearned else settings.carried_credit
    return 1.0 if mark.verdict in (Verdict.OK, Verdict.UNREADABLE) else 0.0


def score(
    marks: Sequence[StepMark], homeworks: Collection[int], course: Course, settings: Settings, facts: Values
) -> Score:
    """A homework's points are shared among its main steps by weight. A minor step can only lose its weight."""
    scores, held = [], 0.0
    for homework in course.homeworks:
        own = [(mark, course.steps[mark.id]) for mark in marks if course.homework_of[mark.id] is homework]
        if homework.number not in homeworks:
            continue
        total = sum(settings.weight(step) for _, step in own if not step.is_minor(facts))
        out_of = settings.points_for(homework)
        per_weight = out_of / total if total else 0.0
        lost = sum(settings.weight(step) * (1 - credit(mark, settings)) for mark, step in own)
        held += per_weight * sum(settings.weight(step) for mark, step in own if mark.verdict is Verdict.UNREADABLE)
        points = round(max(out_of - per_weight * lost, 0), 1)
        is_standalone = all(section.standalone for section in course.sections if section.id in homework.sections)
        own_mark = settings.mark(round(100 * points / out_of, 1)) if is_standalone and out_of else None
        scores.append(HomeworkScore(homework.number, points, out_of, own_mark))
    available = sum(homework.out_of for homework in scores)
    percent = round(100 * sum(homework.points for homework in scores) / available, 1) if available else 0.0
    return Score(tuple(scores), percent, settings.mark(percent) if available else None, round(held, 1))
