"""What a homework's faults and gaps cost."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from grader.config.settings import Scoring, Settings
from grader.results import Consequence, ExtraFault, Fault, StepMark, Verdict
from reference.model.course import Course, Homework
from reference.model.rules import Values
from reference.model.steps import Step

GROWTH = 2 / 3
"""The loss grows as this power of the count of slips, so that three end a 5 while six still leave a 4."""


@dataclass(frozen=True)
class Loss:
    """Shares of one homework's points."""

    by_fault: Mapping[str, float] = field(default_factory=dict)
    by_gap: Mapping[str, float] = field(default_factory=dict)
    """By step: those that are missing, or that earn less for following from a fault."""
    slips: float = 0.0
    weights: tuple[float, float] | None = None
    """Under `Scoring.BY_STEPS`: the weight that is lost, and the whole."""

    def points_left(self, out_of: float, mark: Callable[[float], int]) -> float:
        """The points to a tenth, never rounded up into a better mark: a tenth of ten points is a whole percent."""
        lost, total = self.weights or (0, 0)
        if total:
            # In the first release's order of operations: another can round a half the other way.
            return round(max(out_of - out_of / total * lost, 0), 1)
        points = round(out_of * (1 - self.share), 1)
        is_lifted = out_of and mark(round(100 * points / out_of, 1)) > mark(round(100 * (1 - self.share), 1))
        return round(points - 0.1, 1) if is_lifted else points

    @property
    def share(self) -> float:
        return min(sum(self.by_fault.values()) + sum(self.by_gap.values()), 1.0)


def lost_to(slips: float, first: float) -> float:
    """The share that so many slips take, where one takes `first`."""
    return min(first * (slips**GROWTH if slips > 1 else slips), 1.0)


def is_standalone(homework: Homework, course: Course) -> bool:
    return all(section.standalone for section in course.sections if section.id in homework.sections)


def against_the_student(mark: StepMark) -> StepMark:
    """A held step at its worst: wrong if it has a value, and otherwise not shown."""
    if mark.verdict is not Verdict.UNREADABLE:
        return mark
    return replace(mark, verdict=Verdict.MISSING if mark.found is None else Verdict.WRONG)


def loss_of(
    homework: Homework,
    marks: Sequence[StepMark],
    extra: Sequence[ExtraFault],
    course: Course,
    settings: Settings,
    facts: Values,
) -> Loss:
    """`marks` and `extra` are the homework's own. A held step loses nothing.

    The points are shared among the main steps by weight, and a gap loses its share. Under `Scoring.BY_STEPS` so
    does a wrong step.
    """
    steps = {mark.id: course.steps[mark.id] for mark in marks}
    total = sum(settings.weight(step) for step in steps.values() if not step.is_minor(facts))
    shares = {name: settings.weight(step) / total if total else 0.0 for name, step in steps.items()}
    wrong = [mark for mark in marks if mark.verdict is Verdict.WRONG]
    gaps = {mark.id: lost for mark in marks if (lost := shares[mark.id] * _unearned(mark, settings))}
    if settings.scoring is Scoring.BY_STEPS:
        weight = sum(
            settings.weight(steps[m.id]) * (m.verdict is Verdict.WRONG or _unearned(m, settings)) for m in marks
        )
        return Loss({mark.id: shares[mark.id] for mark in wrong}, gaps, weights=(weight, total))
    slips = {mark.id: _slips(mark, steps[mark.id], settings, facts) for mark in wrong}
    slips |= {fault.id: getattr(settings.costs, fault.fault) for fault in extra}
    count = sum(slips.values())
    is_whole = len(course.homeworks) == 1 or is_standalone(homework, course)
    lost = lost_to(count, settings.costs.slip if is_whole else settings.costs.slip_in_homework)
    return Loss({name: lost * own / count for name, own in slips.items() if own}, gaps, count)


def _unearned(mark: StepMark, settings: Settings) -> float:
    if mark.verdict is Verdict.CARRIED:
        return 1.0 if mark.unearned else 1 - settings.carried_credit
    return float(mark.verdict is Verdict.MISSING)


def _slips(mark: StepMark, step: Step, settings: Settings, facts: Values) -> float:
    """A step that the instructor has reweighted costs more or less in proportion."""
    costs = settings.costs
    factor = {Consequence.HIDES: costs.hides, Consequence.SPREADS: costs.spreads, None: 1.0}[mark.consequence]
    if step.is_minor(facts) and not mark.consequence and mark.fault not in (Fault.ARITHMETIC, Fault.CONDITION):
        factor = costs.minor
    kind: float = getattr(costs, mark.fault or Fault.ARITHMETIC)
    return kind * factor * (settings.weight(step) / (step.weight or 1))
