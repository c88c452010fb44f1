"""The reasons that the design checks give: one fails on the note's own numbers, or only in the rerun."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from grader.config.settings import Settings
from grader.results import DesignCheck, DoubtKind, Ground, GroundKind, Margin, Standing, StepMark, Verdict
from grader.standing.checks import conditions_of
from grader.wording.messages import Amount, Joined, Message, message
from reference.model.course import Course
from reference.model.steps import Condition

MOST_CAUSES_NAMED = 5
CLEAR_MISS = 0.02
"""Past this share a value is shown to three figures, and nearer its limit in full."""


_HIDDEN_KEYS = {
    Standing.RETURNED: "standing.hidden_failure",
    Standing.UNDECIDED: "standing.hidden_doubtful",
    Standing.ACCEPTED: "standing.hidden_slight",
}


@dataclass(frozen=True)
class _Hidden:
    standing: Standing
    step: Condition
    margin: Margin
    causes: Sequence[str]
    """The weightiest first."""
    homeworks: Collection[int]


@dataclass(frozen=True)
class Failures:
    """`marks` may have been ruled on since the rerun."""

    marks: Mapping[str, StepMark]
    course: Course
    settings: Settings

    def grounds(self, checks: Sequence[DesignCheck], returned: Collection[int] = ()) -> Iterator[Ground]:
        """A check that fails at all because of a fault in one of the `returned` homeworks returns its own too.

        One whose step the instructor has dropped gives no reason.
        """
        conditions, in_doubt, hidden = conditions_of(self.course), [], []
        for check in checks:
            step = conditions.get(check.id)
            if step is None or step.on not in self.marks or not self.settings.weight(step):
                continue
            if ground := self._as_written(check, step):
                yield ground
            elif failure := self._hidden(check, step, returned):
                hidden.append(failure)
            elif self._loads(check)[-1] > self._tolerated(check) * (1 + self.settings.margins.overload):
                in_doubt.append(step)
        for standing in Standing:
            if alike := [failure for failure in hidden if failure.standing is standing]:
                yield self._told(alike)
        if in_doubt:
            titles = Joined(tuple(message("standing.quoted", title=step.title) for step in in_doubt))
            numbers = tuple(sorted({self.course.homework_of[step.on].number for step in in_doubt}))
            told, doubt = message("standing.may_hide", checks=titles), DoubtKind.HELD_MAY_HIDE_FAILURE
            yield Ground(GroundKind.HIDDEN_FAILURE, Standing.UNDECIDED, told, numbers, doubt=doubt)

    def _as_written(self, check: DesignCheck, step: Condition) -> Ground | None:
        own = self.marks.get(step.id)
        if not (own and check.claimed and check.claimed.load > 1) or own.verdict is Verdict.OK:
            return None
        key, standing = (
            ("may_fail", Standing.UNDECIDED)
            if own.verdict is Verdict.UNREADABLE
            else ("failed_check", Standing.RETURNED)
        )
        told = message(f"standing.{key}", check=step.title, how=shortfall(check.claimed, step, self.course))
        if own.verdict is Verdict.CARRIED and check.real and check.real.load <= 1:
            told = message("standing.would_pass", failure=told)
        number = self.course.homework_of[step.on].number
        return Ground(GroundKind.FAILED_CHECK, standing, told, (number,), (step.id,), doubt=DoubtKind.CHECK_MAY_FAIL)

    def _hidden(self, check: DesignCheck, step: Condition, returned: Collection[int]) -> _Hidden | None:
        """A failure that certain faults account for."""
        shifts = {name: factor for name, factor in {**check.faults, **check.doubts}.items() if factor > 1}
        causes = sorted(self._having(shifts, Verdict.WRONG), key=lambda name: -shifts[name])
        least, likely, most = (load / self._tolerated(check) for load in self._loads(check))
        passing, margin = 1 + self.settings.tolerances.condition, 1 + self.settings.margins.overload
        if not (causes and check.real and likely > passing):
            return None
        # Faults that overload the part by themselves send their own homeworks back, or else the worst of them does.
        alone = [name for name in causes if check.claimed and check.claimed.load * shifts[name] > passing]
        number, *earlier = (self.course.homework_of[name].number for name in (step.on, *(alone or causes[:1])))
        if least > (passing if any(other in returned for other in earlier if other != number) else margin):
            standing = Standing.RETURNED
        else:
            standing = Standing.UNDECIDED if most > margin else Standing.ACCEPTED
        return _Hidden(standing, step, check.real, causes, {number, *earlier})

    def _told(self, alike: Sequence[_Hidden]) -> Ground:
        """One reason for all the hidden failures of one standing: a single slip often hides several."""
        causes = list(dict.fromkeys(name for failure in alike for name in failure.causes))
        titles = [
            message("standing.quoted", title=self.course.steps[name].title) for name in causes[:MOST_CAUSES_NAMED]
        ]
        count = "several" if causes[1:] else "one"
        told = message(
            _HIDDEN_KEYS[alike[0].standing],
            cause=message(f"standing.cause.{count}", titles=Joined(tuple(titles))),
            mended=message(f"standing.mended.{count}"),
            how=Joined(tuple(shortfall(failure.margin, failure.step, self.course) for failure in alike), "; "),
        )
        numbers = sorted({number for failure in alike for number in failure.homeworks})
        steps = (*causes, *(failure.step.id for failure in alike if failure.step.id in self.marks))
        doubt = DoubtKind.FAULT_MAY_HIDE_FAILURE
        return Ground(GroundKind.HIDDEN_FAILURE, alike[0].standing, told, tuple(numbers), steps, doubt=doubt)

    def _loads(self, check: DesignCheck) -> tuple[float, float, float]:
        """The least that is proved, the likely one, and the most that held steps could hide."""
        ruled = ruled_shift(check, self.marks)
        likely = check.real.load * ruled if check.real else 0.0
        unsure = [check.doubts[name] for name in self._having(check.doubts, Verdict.UNREADABLE, Verdict.MISSING)]
        least = check.proved_load * ruled * math.prod(min(factor, 1) for factor in unsure)
        return least, likely, likely * math.prod(max(factor, 1) for factor in unsure)

    def _tolerated(self, check: DesignCheck) -> float:
        """Above 1 where the check fails as written and has been passed, by a person or within the tolerance."""
        return max(check.claimed.load, 1) if check.claimed and check.id in self.marks else 1.0

    def _having(self, names: Collection[str], *verdicts: Verdict) -> list[str]:
        return [name for name in names if name in self.marks and self.marks[name].verdict in verdicts]


def ruled_shift(check: DesignCheck, marks: Mapping[str, StepMark]) -> float:
    """What rulings do to the real load: a fault ruled right is not mended, and a held step ruled wrong is."""
    excused = [f for name, f in check.faults.items() if name in marks and marks[name].verdict is not Verdict.WRONG]
    blamed = [f for name, f in check.doubts.items() if name in marks and marks[name].verdict is Verdict.WRONG]
    return math.prod(blamed) / (math.prod(excused) or 1)


def shortfall(margin: Margin, step: Condition, course: Course) -> Message:
    """A failed check in words: «долговечность подшипника 6700 ч при требуемых 10000 ч»."""
    value, limit = shown(margin)
    key = "standing.over" if margin.value > margin.limit else "standing.under"
    is_a_side = any(side.text == step.on for route in step.routes for side in route.sides)
    what = course.steps[step.on].title.in_a_sentence() if is_a_side else message("standing.checked_value")
    return message(key, what=what, value=value, limit=limit)


def shown(margin: Margin) -> tuple[Amount, Amount]:
    figures = 4 if math.isclose(margin.value, margin.limit, rel_tol=CLEAR_MISS) else 3
    return Amount(float(f"{margin.value:.{figures}g}"), margin.unit), Amount(
        float(f"{margin.limit:.{figures}g}"), margin.unit
    )
