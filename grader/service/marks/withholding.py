"""Keeping from a student all that would tell of a homework that is not released. Pure, and free of Django.

A released homework has the standing that it has in the rating. Its reasons are found afresh from the note without
the hidden homeworks, and where they do not explain that standing, a reason that names nothing hidden is added.
"""

from collections.abc import Collection
from dataclasses import replace

from grader.results import NO_AUDIT, Consequence, Coverage, Ground, GroundKind, NoteResult, Standing, StepMark, Verdict
from grader.service.marks.rating import Cell, deciding_reasons
from grader.service.marks.versions import Version, checks_of, course_homeworks
from grader.standing.assessment import worst
from grader.standing.points import is_standalone
from grader.standing.summary import titles_of
from grader.wording.messages import message
from reference.catalogue import load_course


def released_cell(cell: Cell, released: Collection[int]) -> Cell:
    """The cell of a released homework, with the reasons that its student may read."""
    if not (cell.version and cell.reasons) or cell.total:
        return cell
    grounds = released_part(cell.version, released).score.grounds
    return replace(cell, reasons=deciding_reasons(grounds, cell.number, cell.standing))


def released_part(version: Version, released: Collection[int]) -> NoteResult:
    """`version.decided` as its student may see it. Of its score only the grounds and costs are to be used."""
    whole, result = version.decided, version.result
    assert whole and isinstance(result, NoteResult)
    hidden = {*version.asked, *course_homeworks(result)}.difference(released)
    if not hidden:
        return whole
    part = replace(version, result=_without(result, hidden)).decided
    assert part
    standings = {h.number: h.standing for h in whole.score.homeworks if h.standing and h.number not in hidden}
    grounds = [
        ground
        for ground in part.score.grounds
        if any(
            ground.bears_on(n) and worst([ground.standing, standing]) is standing for n, standing in standings.items()
        )
    ]
    unexplained = [
        _reason_hiding_the_rest(number, standing, whole, part)
        for number, standing in standings.items()
        if standing is not Standing.ACCEPTED and not deciding_reasons(grounds, number, standing)
    ]
    costs = {name: cost for name, cost in whole.score.costs.items() if name in part.score.costs}
    return replace(part, score=replace(part.score, grounds=(*unexplained, *grounds), costs=costs), doubts=())


def _without(result: NoteResult, hidden: Collection[int]) -> NoteResult:
    course = load_course(result.course)
    visible = [work.number for work in course.homeworks if work.number not in hidden]
    # The rerun of a homework mends the slips of the earlier ones, and so shows that there are any.
    first = min((w.number for w in course.homeworks if w.number in hidden and not is_standalone(w, course)), default=0)
    rerun = [w.number for w in course.homeworks if not first or w.number < first or is_standalone(w, course)]

    def is_visible(step: str) -> bool:
        return step in course.steps and course.homework_of[step].number in visible

    def shown(mark: StepMark) -> StepMark:
        value = mark.rerun if course.homework_of[mark.id].number in rerun else None
        return replace(mark, rerun=value, consequence=mark.consequence and Consequence.SPREADS)

    def is_told(ground: Ground) -> bool:
        if ground.steps:
            return all(map(is_visible, ground.steps))
        return bool(ground.homeworks) and set(ground.homeworks).issubset(visible)

    return replace(
        result,
        score=replace(result.score, homeworks=tuple(h for h in result.score.homeworks if h.number in visible)),
        steps=tuple(shown(mark) for mark in result.steps if is_visible(mark.id)),
        observations=tuple(filter(is_told, result.observations)),
        checks=checks_of(result, set(visible).intersection(rerun)),
        # These belong to no one homework.
        audit=NO_AUDIT,
        coverage=Coverage(),
        remarks=(),
        unbound=(),
        doubts=(),
    )


def _reason_hiding_the_rest(number: int, standing: Standing, whole: NoteResult, part: NoteResult) -> Ground:
    if standing is Standing.UNDECIDED:
        return Ground(GroundKind.HELD, standing, message("service.notice.in_review"), (number,))
    course = load_course(whole.course)
    named = {step for ground in deciding_reasons(whole.score.grounds, number, standing) for step in ground.steps}
    wrong = (mark.id for mark in part.steps if mark.id in named and mark.verdict is Verdict.WRONG)
    steps = tuple(step for step in wrong if course.homework_of[step].number == number)
    told = (
        message("service.notice.to_mend", steps=titles_of(steps, course)) if steps else message("service.notice.later")
    )
    return Ground(GroundKind.FAULTS, standing, told, (number,), steps)
