"""One hand-in with the instructor's decisions applied, scored by `assess`. Pure, and free of Django."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

from grader.config.settings import Scoring, Settings
from grader.results import (
    DesignCheck,
    Doubt,
    DoubtKind,
    FileFailure,
    Ground,
    GroundKind,
    HomeworkScore,
    NoteResult,
    Standing,
    StepMark,
    Verdict,
)
from grader.standing.assessment import assess, total_of
from grader.standing.checks import conditions_of
from grader.standing.summary import titles_of
from grader.wording.messages import message
from reference.catalogue import load_course


@dataclass(frozen=True)
class Ruling:
    is_right: bool
    comment: str = ""


@dataclass(frozen=True)
class KeptPoints:
    """A homework that was released under the scoring by steps, and stays under it."""

    share: float | None
    """Of the full points, as released. None once the instructor has decided something about its steps."""
    is_final: bool
    """It was not provisional, so the doubts of a later marking do not reopen it."""


@dataclass(frozen=True)
class Version:
    """One hand-in, with what people have decided about it."""

    receipt: str
    received_at: datetime
    result: NoteResult | FileFailure | None
    settings: Settings
    handed_at: datetime | None = None
    asked: tuple[int, ...] = ()
    is_pending: bool = False
    rulings: Mapping[str, Ruling] = field(default_factory=dict)
    """By the id of a step or of an extra fault."""
    accepted: frozenset[str] = frozenset()
    """The tags of the doubts that the instructor has settled. A new kind after regrading is still open."""
    dropped: tuple[str, ...] = ()
    kept: Mapping[int, KeptPoints] = field(default_factory=dict)

    @property
    def predates_standings(self) -> bool:
        return isinstance(self.result, NoteResult) and self.result.score.standing is None

    @cached_property
    def numbers(self) -> frozenset[int]:
        """The homeworks that it is marked for."""
        held = frozenset(course_homeworks(self.result) if isinstance(self.result, NoteResult) else ())
        return held.intersection(self.asked or held)

    @cached_property
    def decided(self) -> NoteResult | None:
        """The result after the rulings, on the homeworks that it was handed in for.

        A homework that is scored by steps has no standing.
        """
        if not isinstance(self.result, NoteResult):
            return None
        result, course = self.ruled, load_course(self.result.course)
        judged = self._by_faults.score if self._by_faults else None
        homeworks = [*(judged.homeworks if judged else ()), *map(self._as_kept, self._by_steps.score.homeworks)]
        score = total_of(sorted(homeworks, key=lambda homework: homework.number), course, self.settings)
        if judged:
            # `assess` adds one of this kind on the homeworks that are absent, but here those come in other hand-ins.
            grounds = tuple(g for g in judged.grounds if g.kind is not GroundKind.UNMARKED or g in result.observations)
            score = replace(score, grounds=grounds, costs=judged.costs)
        steps = tuple(mark for mark in result.steps if course.homework_of[mark.id].number in self.numbers)
        extra = tuple(fault for fault in result.extra_faults if fault.homework in self.numbers)
        return replace(result, steps=steps, extra_faults=extra, score=score, doubts=self.doubts)

    @property
    def would_return(self) -> list[Ground]:
        """What would return the homeworks that are scored by steps, if they were given a standing."""
        grounds = self._by_steps.score.grounds if self.decided and self._step_numbers else ()
        return [g for g in grounds if g.standing is Standing.RETURNED and g.kind is not GroundKind.BELOW_PASS]

    @cached_property
    def doubts(self) -> tuple[Doubt, ...]:
        numbers: Sequence[int | None] = sorted(self.numbers)
        found = [doubt for number in numbers or [None] for doubt in self.doubts_about(number)]
        return tuple(doubt for position, doubt in enumerate(found) if doubt not in found[:position])

    def doubts_about(self, number: int | None) -> list[Doubt]:
        """Scored by steps, a note is in doubt as a whole. Otherwise each homework has its own doubts."""
        if not isinstance(self.result, NoteResult):
            return [self.result.as_doubt] if self.result and not self._is_settled(self.result.as_doubt) else []
        if number and number in self.kept and self.kept[number].is_final:
            return []
        if number in self._step_numbers or not self._by_faults:
            return [doubt for doubt in self._step_doubts() if not self._is_settled(doubt)]
        score = self._by_faults.score
        is_undecided = any(h.number == number and h.standing is Standing.UNDECIDED for h in score.homeworks)
        grounds = [g for g in score.grounds if g.standing is Standing.UNDECIDED]
        return [
            *(doubt for doubt in self.ruled.doubts if doubt.homework in (None, number)),
            *(g.as_doubt for g in grounds if not self.numbers or (number and is_undecided and g.bears_on(number))),
        ]

    def is_open(self, number: int) -> bool:
        kept = self.kept.get(number)
        is_moving = self.is_pending and (kept is None or kept.share is None)
        return is_moving or bool(self.doubts_about(number) if number in self.numbers else self.doubts)

    def score_for(self, number: int) -> HomeworkScore | None:
        homeworks = self.decided.score.homeworks if self.decided else ()
        return next((homework for homework in homeworks if homework.number == number), None)

    def bears_on(self, number: int) -> bool:
        return number in self.asked if self.asked else number in self.numbers or not self.numbers

    def _is_settled(self, doubt: Doubt) -> bool:
        return doubt.tag in self.accepted

    @cached_property
    def ruled(self) -> NoteResult:
        """With the steps of every homework in the note, since an earlier one's slip can overload a later one.

        Its `doubts` are only the open ones that `assess` does not give: about the author, variant or files.
        """
        result = self.result
        assert isinstance(result, NoteResult)
        course, reasons = load_course(result.course), [ground.message for ground in result.score.grounds]
        excused = [f for f in result.extra_faults if f.id in self.rulings and self.rulings[f.id].is_right]
        lines = [fault.line for fault in excused]
        own = (d for d in result.doubts if d.message not in reasons and d.kind is not DoubtKind.HELD_STEPS)
        return replace(
            result,
            steps=tuple(_after(self.rulings, mark) for mark in result.steps if mark.id in course.steps),
            extra_faults=tuple(fault for fault in result.extra_faults if fault not in excused),
            audit=replace(result.audit, equations=tuple(e for e in result.audit.equations if e.line not in lines)),
            observations=tuple(
                g for g in result.observations if not (self.asked and g.doubt is DoubtKind.HOMEWORK_UNREAD)
            ),
            doubts=tuple(doubt for doubt in own if not self._is_settled(doubt)),
        )

    @cached_property
    def _step_numbers(self) -> frozenset[int]:
        return self.numbers.intersection(self.kept) if self._has_standings else self.numbers

    @property
    def _has_standings(self) -> bool:
        """A result from before standings has no checks, so nothing can be accepted on it."""
        return self.settings.scoring is Scoring.BY_FAULTS and not self.predates_standings

    @cached_property
    def _by_faults(self) -> NoteResult | None:
        numbers = self.numbers - self._step_numbers
        return self._assessed(self.settings, numbers) if self._has_standings and (numbers or not self.numbers) else None

    @cached_property
    def _by_steps(self) -> NoteResult:
        return self._assessed(replace(self.settings, scoring=Scoring.BY_STEPS), self._step_numbers)

    def _assessed(self, settings: Settings, numbers: Collection[int]) -> NoteResult:
        """A dropped step returns no work and leaves none undecided, as if it were ruled right."""
        result = self.ruled
        steps = tuple(_as_right(mark) if mark.id in self.dropped else mark for mark in result.steps)
        checks = checks_of(result, numbers)
        return assess(replace(result, steps=steps, checks=checks), settings, numbers, self._is_settled)

    def _as_kept(self, homework: HomeworkScore) -> HomeworkScore:
        kept = self.kept.get(homework.number)
        points = round(kept.share * homework.out_of, 1) if kept and kept.share is not None else homework.points
        return HomeworkScore(homework.number, points, homework.out_of)

    def _step_doubts(self) -> Iterator[Doubt]:
        """Points by steps count whatever the standing, so every held step is a doubt, however small."""
        result, course = self.ruled, load_course(self.ruled.course)
        yield from result.doubts
        held = [
            mark.id
            for mark in result.steps
            if mark.verdict is Verdict.UNREADABLE and self.settings.weights.get(mark.id) != 0
            if course.homework_of[mark.id].number in self._step_numbers
        ]
        if held:
            yield Doubt(DoubtKind.HELD_STEPS, message("review.held", count=len(held), steps=titles_of(held, course)))
        grounds = self._by_steps.score.grounds
        yield from (g.as_doubt for g in grounds if g.standing is Standing.UNDECIDED and g.kind is not GroundKind.HELD)


def course_homeworks(result: NoteResult) -> list[int]:
    return [homework.number for homework in result.score.homeworks]


def checks_of(result: NoteResult, numbers: Collection[int]) -> tuple[DesignCheck, ...]:
    course = load_course(result.course)
    own = {name for name, step in conditions_of(course).items() if course.homework_of[step.on].number in numbers}
    return tuple(check for check in result.checks if check.id in own)


def _after(rulings: Mapping[str, Ruling], mark: StepMark) -> StepMark:
    ruling, at_source = rulings.get(mark.id), rulings.get(mark.cause or "")
    if ruling and not ruling.is_right:
        why = mark.message if mark.verdict is Verdict.WRONG else message("service.notice.ruled_wrong")
        return replace(mark, verdict=Verdict.WRONG, message=why, cause=None, unearned=False)
    if ruling or (at_source and at_source.is_right and mark.verdict is Verdict.CARRIED):
        return _as_right(mark)
    return mark


def _as_right(mark: StepMark) -> StepMark:
    return replace(mark, verdict=Verdict.OK, fault=None, message=None, cause=None, unearned=False, consequence=None)
