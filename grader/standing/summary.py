"""The reasons that only inform: what the points were lost for, and which homeworks are not in the note."""

from collections.abc import Iterator, Sequence

from grader.messages import Joined, Sayable, message
from grader.results import Ground, GroundKind, NoteResult, Score, Standing, Verdict
from grader.settings import Settings
from grader.standing.points import is_standalone
from reference.course import Course

MOST_NAMED = 5


def titles_of(steps: Sequence[str], course: Course) -> Joined:
    titles: list[Sayable] = [course.steps[name].title for name in steps[:MOST_NAMED]]
    return Joined((*titles, *("…",) * (len(steps) > MOST_NAMED)), "; ")


def summary_grounds(result: NoteResult, score: Score, course: Course, settings: Settings) -> Iterator[Ground]:
    numbers = {homework.number for homework in score.homeworks}
    if not numbers:
        return
    others = [work for work in course.homeworks if work.number not in numbers and settings.points_for(work)]
    if absent := [work for work in others if not is_standalone(work, course)]:
        titles = (message("standing.homework", number=work.number, title=work.title) for work in absent)
        yield Ground(
            GroundKind.UNMARKED, Standing.ACCEPTED, message("standing.absent", homeworks=Joined(tuple(titles)))
        )
    marks = [
        m for m in result.steps if course.homework_of[m.id].number in numbers and settings.weight(course.steps[m.id])
    ]
    if missing := tuple(mark.id for mark in marks if mark.verdict is Verdict.MISSING):
        told = message("standing.missing", count=len(missing), steps=titles_of(missing, course))
        yield Ground(GroundKind.MISSING, Standing.ACCEPTED, told, steps=missing)
    wrong = tuple(mark.id for mark in marks if mark.verdict is Verdict.WRONG)
    extra = sum(fault.homework in numbers for fault in result.extra_faults)
    if wrong or extra:
        elsewhere = [message("standing.elsewhere", count=extra)] * bool(extra)
        named = Joined((*titles_of(wrong, course).parts, *elsewhere), "; ")
        is_capped = score.mark is not None and score.mark < settings.mark(score.percent)
        capped = message("standing.capped", mark=score.mark or 0) if is_capped else ""
        told = message("standing.faults", count=len(wrong) + extra, steps=named, capped=capped)
        yield Ground(GroundKind.FAULTS, Standing.ACCEPTED, told, steps=wrong)
    elif score.standing is Standing.ACCEPTED and not missing:
        yield Ground(GroundKind.NO_FAULTS, Standing.ACCEPTED, message("standing.no_faults"))
