"""A note's standing in words: the headline, each homework's line, the reasons and the checks' margins."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.results import DesignCheck, Ground, GroundKind, HomeworkScore, Margin, NoteResult, Score, Standing
from grader.standing.checks import conditions_of
from grader.standing.failures import ruled_shift, shown
from grader.wording.messages import Joined, Message, message
from grader.wording.text import Voice
from reference.catalogue import load_course
from reference.model.steps import Stake

FULL_BAR = 1.5
"""The load at which a margin's bar is full."""
AT_THE_LIMIT = 1.005


@dataclass(frozen=True)
class Reason:
    kind: GroundKind
    standing: Standing
    text: str
    homeworks: tuple[int, ...]
    steps: tuple[str, ...]


@dataclass(frozen=True)
class Bar:
    """One design check, as claimed or as it really is."""

    load: float
    text: str

    @property
    def fails(self) -> bool:
        return self.load > AT_THE_LIMIT

    @property
    def length(self) -> float:
        """From 0 to 1."""
        return min(max(self.load, 0) / FULL_BAR, 1)


@dataclass(frozen=True)
class CheckBars:
    title: str
    claimed: Bar | None
    real: Bar | None


def reason_of(ground: Ground, text: str) -> Reason:
    return Reason(ground.kind, ground.standing, text, ground.homeworks, ground.steps)


def headline(result: NoteResult) -> Message:
    """The standing with the points and the mark, as far as they can be given. Typed points come first."""
    score, override = result.score, result.override
    if override and override.points is not None:
        key = "report.score.typed_with_mark" if override.mark else "report.score.typed"
        return message(key, points=override.points, mark=override.mark or 0)
    if not score.homeworks:
        return message("report.score.none")
    blanks = {"points": score.points, "out_of": score.out_of, "mark": score.mark or 0}
    if score.standing is Standing.RETURNED:
        return message("report.score.returned")
    if score.standing is Standing.UNDECIDED:
        return message(
            "report.score.undecided", range=points_range(score.points - score.held, score.points, score.out_of)
        )
    if score.standing is None and score.mark:
        return message("report.score.provisional" if result.needs_review else "report.score.final", **blanks)
    return message("report.score.accepted" if score.mark else "report.score.accepted_part", **blanks)


def points_range(least: float, most: float, out_of: float) -> Message:
    least = round(least, 1)
    return message(
        "report.score.range" if least < most else "report.score.points", least=least, points=most, out_of=out_of
    )


def homework_outcome(homework: HomeworkScore) -> Message:
    if homework.standing is Standing.RETURNED:
        return message("results.standing.returned")
    if homework.standing is Standing.UNDECIDED:
        return message(
            "report.score.waiting", range=points_range(homework.at_least or 0, homework.points, homework.out_of)
        )
    key = "report.score.marked" if homework.mark else "report.score.points"
    return message(key, points=homework.points, out_of=homework.out_of, mark=homework.mark or 0)


def scope_of(reason: Reason, score: Score, voice: Voice) -> str:
    """«№ 2, 3» where a reason is about some of the note's homeworks only."""
    own = [homework.number for homework in score.homeworks if homework.number in reason.homeworks]
    return voice("score.numbers", numbers=Joined(tuple(own))) if 0 < len(own) < len(score.homeworks) else ""


def check_bars(result: NoteResult, voice: Voice) -> Iterator[CheckBars]:
    """Every check of strength in the homeworks that are marked, and any other that fails."""
    course, marks = load_course(result.course), {mark.id: mark for mark in result.steps}
    conditions = conditions_of(course)
    for check in result.checks:
        step = conditions.get(check.id)
        if step is None or step.on not in marks:
            continue
        bars = [
            _bar(check.claimed, voice) if check.claimed else None,
            _real_bar(check, ruled_shift(check, marks), voice),
        ]
        if any(bar and (step.stake is Stake.STRENGTH or bar.fails) for bar in bars):
            yield CheckBars(voice.say(step.title), *bars)


def _real_bar(check: DesignCheck, shift: float, voice: Voice) -> Bar | None:
    """The bar of the check in the rerun, or None. After a ruling it gives only the load, as the value is unknown."""
    if check.real is None:
        return None
    if shift == 1:
        return _bar(check.real, voice)
    return Bar(check.real.load * shift, voice("checks.load", percent=round(100 * check.real.load * shift)))


def _bar(margin: Margin, voice: Voice) -> Bar:
    value, limit = shown(margin)
    sign = "=" if value == limit else ">" if margin.value > margin.limit else "<"
    return Bar(margin.load, voice("checks.against", value=value.value, sign=sign, limit=limit))
