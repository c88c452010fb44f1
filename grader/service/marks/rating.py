"""The one place where hand-ins, typed points and late penalties become a student's figures. Free of Django."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal

from grader.config.settings import FAILING_MARK, Scoring, Settings
from grader.results import Ground, GroundKind, HomeworkScore, Score, Standing
from grader.service.marks.versions import Version
from grader.standing.assessment import total_of
from grader.wording.messages import Message, message
from reference.catalogue import load_course

DAY = timedelta(days=1)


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

    @property
    def gives_standings(self) -> bool:
        return self.settings.scoring is Scoring.BY_FAULTS


@dataclass(frozen=True)
class Total:
    """Points that the instructor set for a homework. They are final: no penalty is taken from them."""

    points: float
    comment: str
    made_at: datetime
    predates_standings: bool = False
    """Typed before the group was switched: they count even if they are below a pass."""


@dataclass(frozen=True)
class Cell:
    """One student's figures for one homework."""

    number: int
    out_of: float
    deadline: datetime | None
    version: Version | None = None
    """The one that counts."""
    earned: float | None = None
    """Before the penalty. None for a homework that is returned or undecided."""
    days_late: int = 0
    penalty: float = 0
    total: Total | None = None
    is_outdated: bool = False
    """A version has come since the instructor set the points."""
    provisional: bool = False
    is_closed: bool = False
    """It has been marked, or its time has passed."""
    standing: Standing | None = None
    """None while there is nothing to judge, and where the points are by steps."""
    reasons: tuple[Ground, ...] = ()
    """Those that decide the standing."""
    span: tuple[float, float] | None = None
    """For an undecided homework, the least and the most that it can get, after the penalty."""
    slips: float = 0

    @property
    def receipt(self) -> str | None:
        return self.version.receipt if self.version else None

    @property
    def points(self) -> float | None:
        return None if self.earned is None else round(self.earned - self.penalty, 1)

    @property
    def is_returned(self) -> bool:
        return self.standing is Standing.RETURNED

    @property
    def is_withheld(self) -> bool:
        return self.standing in (Standing.RETURNED, Standing.UNDECIDED)

    @property
    def is_kept(self) -> bool:
        """Its points are those that were released, whatever the note has been re-marked to since."""
        kept = self.version.kept.get(self.number) if self.version and not self.total else None
        return kept is not None and kept.share is not None

    @property
    def in_place_of_points(self) -> Message:
        """For a homework that is withheld: «на доработку», or the range."""
        if self.span is None:
            return message("results.standing.returned")
        least, most = self.span
        return message("service.rating.span" if least < most else "service.rating.up_to", least=least, most=most)


@dataclass(frozen=True)
class Row:
    """One student's line of the rating."""

    cells: tuple[Cell, ...]
    total: float
    """Of the homeworks that have points."""
    penalty: float
    out_of: float
    mark: int | None
    """None while a homework is still to come, returned or undecided."""
    provisional: bool
    standing: Standing | None
    """The worst among the homeworks that carry points."""

    @property
    def passed(self) -> bool | None:
        return None if self.mark is None else self.mark > FAILING_MARK

    @property
    def is_withheld(self) -> bool:
        return self.standing in (Standing.RETURNED, Standing.UNDECIDED)


def row_of(
    rules: Rules,
    versions: Sequence[Version],
    totals: Mapping[int, Total],
    extensions: Mapping[int, datetime],
    now: datetime,
) -> Row:
    """`versions` are in the order of arrival. For each homework the latest that could be marked counts."""
    cells = tuple(
        _cell(number, extensions.get(number, deadline), rules, versions, totals.get(number), now)
        for number, deadline in rules.deadlines.items()
    )
    due = [cell for cell in cells if cell.out_of]
    overall = score_of(due, rules.settings)
    mark = overall.mark if all(cell.is_closed for cell in due) else None
    penalty, provisional = round(sum(cell.penalty for cell in cells), 1), any(cell.provisional for cell in cells)
    return Row(cells, points_of(cells), penalty, overall.out_of, mark, provisional, overall.standing)


def points_of(cells: Sequence[Cell]) -> float:
    return round(sum(cell.points or 0.0 for cell in cells), 1)


def score_of(cells: Sequence[Cell], settings: Settings) -> Score:
    """A returned homework stands in it with no points, and an undecided one with its range."""
    if not any(cell.standing for cell in cells):
        settings = replace(settings, scoring=Scoring.BY_STEPS)
    return total_of([_homework(cell, settings) for cell in cells], load_course(settings.course), settings)


def reasons_of(cells: Sequence[Cell]) -> list[Ground]:
    """Each reason once, naming those of these homeworks that it decides."""
    found: list[Ground] = []
    for ground in (ground for cell in cells for ground in cell.reasons):
        if all(ground.message != earlier.message for earlier in found):
            own = (cell.number for cell in cells if any(ground.message == other.message for other in cell.reasons))
            found.append(replace(ground, homeworks=tuple(own)))
    return found


def deciding_reasons(grounds: Sequence[Ground], number: int, standing: Standing | None) -> tuple[Ground, ...]:
    own = (ground for ground in grounds if ground.standing is standing and ground.bears_on(number))
    return () if standing is Standing.ACCEPTED else tuple(own)


def days_late(handed_at: datetime | None, deadline: datetime | None) -> int:
    return max(math.ceil((handed_at - deadline) / DAY), 0) if handed_at and deadline else 0


def _homework(cell: Cell, settings: Settings) -> HomeworkScore:
    least, most = cell.span or (None, cell.points or 0.0)
    mark = _passing_mark(most, cell.out_of, settings) if cell.standing is Standing.ACCEPTED else None
    return HomeworkScore(cell.number, most, cell.out_of, mark, cell.standing, least, cell.slips)


def _passing_mark(points: float, out_of: float, settings: Settings) -> int | None:
    mark = settings.mark(round(100 * points / out_of, 1)) if out_of else FAILING_MARK
    return mark if mark > FAILING_MARK else None


def _cell(
    number: int,
    deadline: datetime | None,
    rules: Rules,
    versions: Sequence[Version],
    total: Total | None,
    now: datetime,
) -> Cell:
    own = [version for version in versions if version.bears_on(number)]
    marked = [position for position, version in enumerate(own) if number in version.numbers]
    counted, since = (own[marked[-1]], own[marked[-1] :]) if marked else (None, own)
    cell = Cell(number, rules.settings.points[number], deadline, counted)
    if total:
        is_outdated = total.points > cell.out_of or any(version.received_at > total.made_at for version in own)
        return _typed(replace(cell, is_outdated=is_outdated, provisional=is_outdated, is_closed=True), total, rules)
    provisional = any(version.is_open(number) for version in since)
    if not (counted and counted.decided and (score := counted.score_for(number))):
        is_over = number in rules.released or (deadline is not None and deadline < now)
        return replace(cell, provisional=provisional, is_closed=is_over and not provisional)
    days = days_late(counted.handed_at, deadline)
    reasons = deciding_reasons(counted.decided.score.grounds, number, score.standing)
    cell = replace(
        cell, days_late=days, provisional=provisional, is_closed=True, standing=score.standing, reasons=reasons
    )
    if score.standing is Standing.UNDECIDED:
        least, most = (round(end - _penalty(end, days, rules), 1) for end in (score.at_least or 0.0, score.points))
        return replace(cell, span=(least, most))
    if cell.is_returned:
        return cell
    return replace(cell, earned=score.points, penalty=_penalty(score.points, days, rules), slips=score.slips)


def _typed(cell: Cell, total: Total, rules: Rules) -> Cell:
    """Typed points settle a homework: it is accepted at or above a pass, and otherwise returned."""
    if not rules.gives_standings or total.predates_standings:
        return replace(cell, earned=total.points, total=total)
    if cell.out_of and not _passing_mark(total.points, cell.out_of, rules.settings):
        standing, earned = Standing.RETURNED, None
        told = message("service.notice.total_returned", points=total.points, out_of=cell.out_of, comment=total.comment)
    else:
        standing, earned = Standing.ACCEPTED, total.points
        told = message("service.notice.total_accepted", comment=total.comment)
    reason = Ground(GroundKind.INSTRUCTOR, standing, told, (cell.number,))
    return replace(cell, earned=earned, total=total, standing=standing, reasons=(reason,))


def _penalty(earned: float, days: int, rules: Rules) -> float:
    percent = min(days * Decimal(str(rules.late_percent)), Decimal(str(rules.late_cap)))
    return float((Decimal(str(earned)) * percent / 100).quantize(Decimal("0.1"), ROUND_HALF_UP))
