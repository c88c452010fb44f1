"""The reasons that only inform: what the points were lost for, and which homeworks are not in the note."""

from collections.abc import Iterator, Sequence

from grader.config.settings import Settings
from grader.results import Ground, GroundKind, NoteResult, Score, Standing, Verdict
from grader.standing.points import is_standalone
from grader.wording.messages import Joined, Sayable, message
from reference.model.course import Course, Homework

MOST_NAMED = 5


def titles_of(steps: Sequence[str], course: Course) -> Joined:
    titles: list[Sayable] = [course.steps[name].title for name in steps[:MOST_NAMED]]
    return Joined((*titles, *("…",) * (len(steps) > MOST_NAMED)), "; ")


def _titles(homeworks: Sequence[Homework]) -> Joined:
    return Joined(tuple(message("standing.homework", number=work.number, title=work.title) for work in homeworks))


def summary_grounds(result: NoteResult, score: Score, course: Course, settings: Settings) -> Iterator[Ground]:
    numbers = {homework.number for homework in score.homeworks}
    if not numbers:
        return
    others = [work for work in course.homeworks if work.number not in numbers and settings.points_for(work)]
    if absent := [work for work in others if not is_standalone(work, course)]:
        yield Ground(GroundKind.UNMARKED, Standing.ACCEPTED, message("standing.absent", homeworks=_titles(absent)))
    marks = [
        m for m in result.steps if course.homework_of[m.id].number in numbers and settings.weight(course.steps[m.id])
    ]
    stated = {course.homework_of[mark.id].number for mark in marks if mark.verdict is not Verdict.MISSING}
    if empty := [work for work in course.homeworks if work.number in numbers - stated and settings.points_for(work)]:
        told = message("standing.required", homeworks=_titles(empty))
        yield Ground(GroundKind.MISSING, Standing.ACCEPTED, told, tuple(work.number for work in empty))
    gaps = [mark.id for mark in marks if mark.verdict is Verdict.MISSING]
    named = {name for ground in result.observations if ground.kind is GroundKind.MISSING for name in ground.steps}
    if missing := tuple(name for name in gaps if name not in named and course.homework_of[name].number in stated):
        told = message("standing.missing", count=len(missing), steps=titles_of(missing, course))
        yield Ground(GroundKind.MISSING, Standing.ACCEPTED, told, steps=missing)
    wrong = tuple(mark.id for mark in marks if mark.verdict is Verdict.WRONG)
    extra = sum(fault.homework in numbers for fault in result.extra_faults)
    if wrong or extra:
        elsewhere = [message("standing.elsewhere", count=extra)] * bool(extra)
        titles = Joined((*titles_of(wrong, course).parts, *elsewhere), "; ")
        is_capped = score.mark is not None and score.mark < settings.mark(score.percent)
        capped = message("standing.capped", mark=score.mark or 0) if is_capped else ""
        told = message("standing.faults", count=len(wrong) + extra, steps=titles, capped=capped)
        yield Ground(GroundKind.FAULTS, Standing.ACCEPTED, told, steps=wrong)
    elif score.standing is Standing.ACCEPTED and not gaps:
        yield Ground(GroundKind.NO_FAULTS, Standing.ACCEPTED, message("standing.no_faults"))
