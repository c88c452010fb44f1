"""The one place where overrides and late penalties become a student's figures. Pure, and free of Django."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal
from functools import cached_property

from grader.marking.score import score
from grader.messages import Message, message
from grader.results import FileFailure, HomeworkScore, NoteResult, Score, StepMark, Verdict
from grader.settings import FAILING_MARK, Settings
from reference.catalogue import load_course

DAY = timedelta(days=1)
_HELD = "review.held"


@dataclass(frozen=True)
class Rules:
    settings: Settings
    """With the group's points, and no weight for a dropped step."""
    deadlines: Mapping[int, datetime | None]
    """For every homework."""
    late_percent: float = 0
    late_cap: float = 100
    released: frozenset[int] = frozenset()
    dropped: tuple[str, ...] = ()


@dataclass(frozen=True)
class Ruling:
    is_right: bool
    comment: str = ""


@dataclass(frozen=True)
class Total:
    """Points that the instructor set for a homework. They are final: no penalty is taken from them."""

    points: float
    comment: str
    made_at: datetime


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
    accepted: frozenset[str] = frozenset()
    """The kinds of doubt that the instructor has looked into. A new kind after regrading is still open."""

    @cached_property
    def decided(self) -> NoteResult | None:
        """The result after the rulings, on the homeworks that it was handed in for."""
        if not isinstance(self.result, NoteResult):
            return None
        course = load_course(self.result.course)
        known = (mark for mark in self.result.steps if mark.id in course.steps)
        steps = tuple(_ruled(mark, self.rulings) for mark in known)
        result = within(replace(self.result, steps=steps), self.asked or course_homeworks(self.result), self.settings)
        is_held = any(mark.verdict is Verdict.UNREADABLE and mark.id not in self._weightless for mark in result.steps)
        review = (reason for reason in result.review if is_held or reason.text != _HELD)
        return replace(result, review=tuple(reason for reason in review if kind_of(reason) not in self.accepted))

    @property
    def _weightless(self) -> set[str]:
        return {step for step, weight in self.settings.weights.items() if not weight}

    @property
    def doubts(self) -> tuple[Message, ...]:
        if isinstance(self.result, FileFailure):
            return () if kind_of(self.result.message) in self.accepted else (self.result.message,)
        return self.decided.review if self.decided else ()

    @property
    def is_open(self) -> bool:
        return self.is_pending or bool(self.doubts)

    def earned(self, number: int) -> float | None:
        homeworks = self.decided.score.homeworks if self.decided else ()
        return next((homework.points for homework in homeworks if homework.number == number), None)

    def bears_on(self, number: int) -> bool:
        if self.asked:
            return number in self.asked
        return self.earned(number) is not None or not (self.decided and self.decided.score.homeworks)


@dataclass(frozen=True)
class Cell:
    """One student's figures for one homework."""

    number: int
    out_of: float
    deadline: datetime | None
    earned: float | None = None
    """Before the penalty."""
    days_late: int = 0
    penalty: float = 0
    receipt: str | None = None
    """Of the version that counts."""
    total: Total | None = None
    is_outdated: bool = False
    """A version has come since the instructor set the points."""
    provisional: bool = False
    is_closed: bool = False
    """It has points, or its time has passed."""

    @property
    def points(self) -> float | None:
        return None if self.earned is None else round(self.earned - self.penalty, 1)


@dataclass(frozen=True)
class Standing:
    cells: tuple[Cell, ...]
    total: float
    penalty: float
    out_of: float
    mark: int | None
    """None while a homework is still to come."""
    provisional: bool

    @property
    def passed(self) -> bool | None:
        return None if self.mark is None else self.mark > FAILING_MARK


def kind_of(doubt: Message) -> str:
    return doubt.text if isinstance(doubt.text, str) else doubt.text.en


def course_homeworks(result: NoteResult) -> list[int]:
    return [homework.number for homework in result.score.homeworks]


def within(result: NoteResult, numbers: Collection[int], settings: Settings) -> NoteResult:
    """The result on these homeworks alone, scored afresh."""
    course, kept = load_course(result.course), set(numbers) & set(course_homeworks(result))
    steps = tuple(mark for mark in result.steps if course.homework_of[mark.id].number in kept)
    return replace(result, steps=steps, score=score(steps, kept, course, settings, result.facts))


def _ruled(mark: StepMark, rulings: Mapping[str, Ruling]) -> StepMark:
    ruling, at_source = rulings.get(mark.id), rulings.get(mark.cause or "")
    if ruling and not ruling.is_right:
        why = mark.message if mark.verdict is Verdict.WRONG else message("service.notice.ruled_wrong")
        return replace(mark, verdict=Verdict.WRONG, message=why, cause=None, unearned=False)
    if ruling or (at_source and at_source.is_right and mark.verdict is Verdict.CARRIED):
        return replace(mark, verdict=Verdict.OK, fault=None, message=None, cause=None, unearned=False)
    return mark


def standing(
    rules: Rules,
    versions: Sequence[Version],
    totals: Mapping[int, Total],
    extensions: Mapping[int, datetime],
    now: datetime,
) -> Standing:
    """`versions` are in the order of arrival. For each homework the latest that could be marked counts."""
    cells = tuple(
        _cell(number, extensions.get(number, deadline), rules, versions, totals.get(number), now)
        for number, deadline in rules.deadlines.items()
    )
    overall = score_of(cells, rules.settings)
    mark = overall.mark if all(cell.is_closed for cell in cells if cell.out_of) else None
    penalty = round(sum(cell.penalty for cell in cells), 1)
    return Standing(cells, overall.points, penalty, overall.out_of, mark, any(cell.provisional for cell in cells))


def score_of(cells: Sequence[Cell], settings: Settings, held: float = 0) -> Score:
    homeworks = tuple(HomeworkScore(cell.number, cell.points or 0.0, cell.out_of) for cell in cells)
    out_of = sum(homework.out_of for homework in homeworks)
    percent = round(100 * sum(homework.points for homework in homeworks) / out_of, 1) if out_of else 0.0
    return Score(homeworks, percent, settings.mark(percent) if out_of else None, held)


def days_late(handed_at: datetime | None, deadline: datetime | None) -> int:
    return max(math.ceil((handed_at - deadline) / DAY), 0) if handed_at and deadline else 0


def _cell(
    number: int,
    deadline: datetime | None,
    rules: Rules,
    versions: Sequence[Version],
    total: Total | None,
    now: datetime,
) -> Cell:
    own = [version for version in versions if version.bears_on(number)]
    marked = [position for position, version in enumerate(own) if version.earned(number) is not None]
    counted, since = (own[marked[-1]], own[marked[-1] :]) if marked else (None, own)
    cell = Cell(number, rules.settings.points[number], deadline, receipt=counted.receipt if counted else None)
    if total:
        is_outdated = total.points > cell.out_of or any(version.received_at > total.made_at for version in own)
        return replace(
            cell, earned=total.points, total=total, is_outdated=is_outdated, provisional=is_outdated, is_closed=True
        )
    provisional = any(version.is_open for version in since)
    earned = counted.earned(number) if counted else None
    if counted is None or earned is None:
        is_over = number in rules.released or (deadline is not None and deadline < now)
        return replace(cell, provisional=provisional, is_closed=is_over and not provisional)
    days = days_late(counted.handed_at, deadline)
    percent = min(days * Decimal(str(rules.late_percent)), Decimal(str(rules.late_cap)))
    penalty = float((Decimal(str(earned)) * percent / 100).quantize(Decimal("0.1"), ROUND_HALF_UP))
    return replace(cell, earned=earned, days_late=days, penalty=penalty, provisional=provisional, is_closed=True)
