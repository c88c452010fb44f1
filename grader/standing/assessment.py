"""The one place where a note's points, standing and mark are decided."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from grader.config.settings import FAILING_MARK, Scoring, Settings
from grader.results import (
    Doubt,
    DoubtKind,
    Ground,
    GroundKind,
    HomeworkScore,
    NoteResult,
    Score,
    Standing,
    StepMark,
    Verdict,
)
from grader.standing.checks import checked_results
from grader.standing.failures import Failures
from grader.standing.points import Loss, against_the_student, is_standalone, loss_of, lost_to
from grader.standing.summary import summary_grounds, titles_of
from grader.wording.messages import Joined, message
from reference.catalogue import load_course
from reference.model.course import Course, Homework

_QUESTIONING_GAPS = (
    GroundKind.NOT_READ,
    GroundKind.NONSENSE,
    GroundKind.INVISIBLE,
    GroundKind.COVERAGE,
    GroundKind.MISSING,
)
"""While one of these is open, a step that is missing or unearned may be so only because the note was misread."""
_NOT_THE_STUDENT_S = (GroundKind.SOLVER_OUTPUT, GroundKind.MANUAL_EXAMPLE)
"""A person sees these first, even in work whose faults would return it."""


@dataclass(frozen=True)
class _Range:
    """One homework, with its held steps taken for the student and against."""

    homework: Homework
    out_of: float
    best: Loss
    worst: Loss
    held: tuple[StepMark, ...]
    settings: Settings

    @property
    def number(self) -> int:
        return self.homework.number

    def scored(self, loss: Loss) -> HomeworkScore:
        return HomeworkScore(
            self.number, loss.points_left(self.out_of, self.settings.mark), self.out_of, slips=loss.slips
        )


def assess(
    result: NoteResult,
    settings: Settings,
    numbers: Collection[int],
    is_settled: Callable[[Doubt], bool] = lambda doubt: False,
) -> NoteResult:
    """The result scored afresh on these homeworks, from its steps as they now stand.

    `is_settled` tells the doubts that a person has looked into and resolved for the student.
    """
    course, marks = load_course(result.course), {mark.id: mark for mark in result.steps}
    ranges = [_range(work, result, course, settings) for work in course.homeworks if work.number in numbers]
    observed = [ground for ground in result.observations if _still_stands(ground, marks)]

    def gathered(returned: Collection[int]) -> list[Ground]:
        found = (*observed, *Failures(marks, course, settings).grounds(result.checks, returned))
        kept = [ground for ground in found if _is_open(ground, numbers, is_settled)]
        return kept + _below_pass(ranges, kept, course, settings)

    grounds = gathered(())
    if returned := [number for number in numbers if _standing(grounds, number) is Standing.RETURNED]:
        grounds = gathered(returned)
    if held := _held(ranges, grounds, course, settings):
        if held.standing is Standing.UNDECIDED and is_settled(held.as_doubt):
            ranges = [replace(each, worst=each.best) for each in ranges]
        else:
            grounds.append(held)
    homeworks = [_homework(each, grounds, settings) for each in ranges]
    score = total_of(homeworks, course, settings)
    costs = {name: round(each.out_of * share, 1) for each in ranges for name, share in each.best.by_fault.items()}
    grounds += summary_grounds(result, replace(score, costs=costs), course, settings)
    score = replace(score, standing=score.standing or Standing.UNDECIDED)
    grounds.sort(key=lambda g: (-list(Standing).index(g.standing), list(GroundKind).index(g.kind)))
    earlier = [ground.message for ground in result.score.grounds]
    review = [doubt for doubt in result.doubts if doubt.message not in earlier and not is_settled(doubt)]
    # A doubt about work that goes back in any case needs nobody's time.
    undecided = [homework.number for homework in homeworks if homework.standing is Standing.UNDECIDED]
    doubts = (ground for ground in grounds if ground.standing is Standing.UNDECIDED)
    review += [ground.as_doubt for ground in doubts if not homeworks or any(map(ground.bears_on, undecided))]
    return replace(result, score=replace(score, grounds=tuple(grounds), costs=costs), doubts=tuple(review))


def total_of(homeworks: Sequence[HomeworkScore], course: Course, settings: Settings) -> Score:
    """Homeworks added up, whether they came in one note or in several."""
    standing = worst([homework.standing for homework in homeworks if homework.standing])
    is_whole = settings.scoring is Scoring.BY_STEPS or not lacking(homeworks, course, settings)
    has_mark = is_whole and standing in (Standing.ACCEPTED, None) and any(homework.out_of for homework in homeworks)
    held = sum(homework.points - homework.at_least for homework in homeworks if homework.at_least is not None)
    mark = _mark(homeworks, course, settings) if has_mark else None
    return Score(tuple(homeworks), _percent(homeworks), mark, round(held, 1), standing, scoring=settings.scoring)


def worst(standings: Collection[Standing]) -> Standing | None:
    return max(standings, key=list(Standing).index, default=None)


def lacking(homeworks: Sequence[HomeworkScore], course: Course, settings: Settings) -> set[int]:
    """The homeworks without which there is no overall mark: the required ones, or else all that carry points."""
    due = settings.required_homeworks or [work.number for work in course.homeworks if settings.points_for(work)]
    return set(due) - {homework.number for homework in homeworks}


def _percent(homeworks: Sequence[HomeworkScore]) -> float:
    out_of = sum(homework.out_of for homework in homeworks)
    return round(100 * sum(homework.points for homework in homeworks) / out_of, 1) if out_of else 0.0


def _mark(homeworks: Sequence[HomeworkScore], course: Course, settings: Settings) -> int:
    """By the points, and no higher than the faults of all the linked homeworks would allow in one."""
    return settings.mark(min(_percent(homeworks), _by_slips(homeworks, course, settings)))


def _by_slips(homeworks: Sequence[HomeworkScore], course: Course, settings: Settings) -> float:
    linked = {work.number for work in course.homeworks if not is_standalone(work, course)}
    slips = sum(homework.slips for homework in homeworks if homework.number in linked and homework.out_of)
    return round(100 * (1 - lost_to(slips, settings.costs.slip)), 1)


def _range(homework: Homework, result: NoteResult, course: Course, settings: Settings) -> _Range:
    marks = [mark for mark in result.steps if course.homework_of[mark.id] is homework]
    extra = [fault for fault in result.extra_faults if fault.homework == homework.number]
    best, low = (
        loss_of(homework, each, extra, course, settings, result.facts)
        for each in (marks, list(map(against_the_student, marks)))
    )
    held = (mark for mark in marks if mark.verdict is Verdict.UNREADABLE and settings.weight(course.steps[mark.id]))
    return _Range(homework, settings.points_for(homework), best, low, tuple(held), settings)


def _still_stands(ground: Ground, marks: Mapping[str, StepMark]) -> bool:
    """False once a person has ruled right all the steps that the ground rests on."""
    known = [marks[name] for name in ground.steps if name in marks]
    return not known or any(mark.verdict is not Verdict.OK for mark in known)


def _is_open(ground: Ground, numbers: Collection[int], is_settled: Callable[[Doubt], bool]) -> bool:
    is_dismissed = ground.standing is Standing.UNDECIDED and is_settled(ground.as_doubt)
    return not is_dismissed and (not ground.homeworks or any(map(ground.bears_on, numbers)))


def _standing(grounds: Sequence[Ground], number: int) -> Standing:
    own = [ground for ground in grounds if ground.bears_on(number)]
    if any(ground.kind in _NOT_THE_STUDENT_S for ground in own):
        return Standing.UNDECIDED
    return worst([ground.standing for ground in own]) or Standing.ACCEPTED


def _below_pass(ranges: list[_Range], grounds: Sequence[Ground], course: Course, settings: Settings) -> list[Ground]:
    """The grounds of homeworks that certain faults and gaps alone put below a pass."""

    def certain(each: _Range) -> HomeworkScore:
        open_kinds = {g.kind for g in grounds if g.standing is Standing.UNDECIDED and g.bears_on(each.number)}
        loss = replace(each.best, by_gap={}, weights=None) if open_kinds.intersection(_QUESTIONING_GAPS) else each.best
        return each.scored(Loss() if GroundKind.METHOD in open_kinds else loss)

    scores = [certain(each) for each in ranges if each.out_of]
    failed = [score.number for score in scores if settings.mark(_percent([score])) == FAILING_MARK]
    if settings.mark(_by_slips(scores, course, settings)) == FAILING_MARK:
        failed = [score.number for score in scores if score.slips or score.number in failed]
    if not failed:
        return []
    losses = [each.best for each in ranges if each.number in failed]
    faults = tuple(name for loss in losses for name in loss.by_fault)
    gaps = sum(len(loss.by_gap) for loss in losses)
    key = "below_pass_both" if faults and gaps else "below_pass_faults" if faults else "below_pass_gaps"
    told = message(f"standing.{key}", faults=len(faults), gaps=gaps)
    steps = tuple(name for name in faults if name in course.steps)
    return [Ground(GroundKind.BELOW_PASS, Standing.RETURNED, told, tuple(failed), steps)]


def _held(ranges: list[_Range], grounds: Sequence[Ground], course: Course, settings: Settings) -> Ground | None:
    """The ground for held steps: undecided if one is a check of strength, or they could change the result."""
    doubtful = [each for each in ranges if each.held and _standing(grounds, each.number) is not Standing.RETURNED]
    if not doubtful:
        return None

    def matters(within: Sequence[_Range], mark: Callable[[Sequence[HomeworkScore]], int]) -> bool:
        best = [each.scored(each.best) for each in within]
        low = [each.scored(each.worst if each in doubtful else each.best) for each in within]
        alone = all(is_standalone(each.homework, course) for each in within)
        whole = sum(map(settings.points_for, [each.homework for each in within] if alone else course.homeworks))
        at_stake = sum(high.points - least.points for high, least in zip(best, low, strict=True))
        return round(at_stake, 1) > settings.margins.doubt * whole or mark(best) != mark(low)

    decisive = checked_results(course)
    undecided = [
        each
        for each in doubtful
        if any(mark.id in decisive for mark in each.held)
        or matters([each], lambda scores: settings.mark(_percent(scores)))
    ]
    if not undecided and matters(ranges, lambda scores: _mark(scores, course, settings)):
        undecided = doubtful
    held = [mark for each in undecided or doubtful for mark in each.held]
    steps, pictured = tuple(mark.id for mark in held), sum(bool(mark.pictures) for mark in held)
    why = [message("standing.pictured", count=pictured)] * bool(pictured)
    key, standing = ("review.held", Standing.UNDECIDED) if undecided else ("standing.small_doubt", Standing.ACCEPTED)
    told = message(key, count=len(steps), steps=Joined((*why, *titles_of(steps, course).parts), "; "))
    numbers = tuple(each.number for each in undecided or doubtful)
    return Ground(GroundKind.HELD, standing, told, numbers, steps, doubt=DoubtKind.HELD_STEPS)


def _homework(each: _Range, grounds: Sequence[Ground], settings: Settings) -> HomeworkScore:
    own = [ground for ground in grounds if ground.bears_on(each.number)]
    standing = _standing(grounds, each.number)
    best = each.scored(each.best)
    points, at_stake = best.points, max((g.at_stake for g in own if g.standing is Standing.UNDECIDED), default=0.0)
    if standing is Standing.RETURNED and settings.scoring is Scoring.BY_FAULTS:
        points = min(points, round(settings.costs.returned * each.out_of, 1))
    at_least = min(round(each.scored(each.worst).points * (1 - at_stake), 1), points)
    mark = settings.mark(_percent([best])) if standing is Standing.ACCEPTED and each.out_of else None
    return replace(best, points=points, mark=mark, standing=standing, at_least=at_least)
