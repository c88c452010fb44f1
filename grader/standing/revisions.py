"""Revising verdicts by the note's words and the rerun, before any of them can return the work."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from grader.results import DesignCheck, Fault, StepMark, Verdict
from grader.values.student_values import StudentValues
from grader.wording.messages import message
from reference.model.course import Course
from reference.model.steps import Condition
from submissions.statements.model import Note

SAME_VALUE = 0.01
PASSAGES_AROUND = 1
_SUPPOSED = re.compile(r"\bбы\b|для сравнения|если (?:взять|принять|выбрать)")
_ADMITTED = re.compile(r"не (?:выполн|удовлетвор|проход|подход|обеспеч|годит)|недопустим|недостаточ|перегружен")
_REMEDY = re.compile(r"увелич|уменьш|замен|пересчит|поэтому|вместо|следующ\w+ (?:серии|размер)")


def hold_disowned_failures(marks: Sequence[StepMark], own: StudentValues, note: Note, course: Course) -> list[StepMark]:
    """A check that fails in a design that the note only supposes, or says that it then changes, is held."""

    def is_disowned(step: Condition) -> bool:
        source = own.known[step.on].source
        index = source.statement.passage.index if source else 0
        near = note.passages[max(index - PASSAGES_AROUND, 0) : index + PASSAGES_AROUND + 1]
        following = " ".join(passage.prose for passage in near if passage.index >= index)
        is_changed = _ADMITTED.search(following) and _REMEDY.search(following)
        return bool(is_changed) or any(_SUPPOSED.search(passage.prose) for passage in near if passage.index <= index)

    failed = {mark.id: course.steps[mark.id] for mark in marks if mark.verdict in (Verdict.WRONG, Verdict.CARRIED)}
    disowned = {name for name, step in failed.items() if isinstance(step, Condition) and is_disowned(step)}
    return [_held(mark, "disowned") if mark.id in disowned else mark for mark in marks]


def hold_unconfirmed_failures(marks: Sequence[StepMark], checks: Sequence[DesignCheck]) -> tuple[StepMark, ...]:
    """Holds a check that fails on right numbers and passes in the rerun: it was misread, or is another pass's."""
    passing = {c.id for c in checks if c.claimed and c.real and c.real.load <= 1 < c.claimed.load and not c.faults}
    return tuple(_held(m, "unconfirmed") if m.id in passing and m.verdict is Verdict.WRONG else m for m in marks)


def _held(mark: StepMark, why: str) -> StepMark:
    return replace(mark, verdict=Verdict.UNREADABLE, fault=None, cause=None, message=message(f"standing.{why}"))


def excuse_use_of_right_values(marks: Sequence[StepMark], course: Course) -> list[StepMark]:
    """Makes a drift `carried` if the number put in is the right value of a step that was miswritten earlier."""
    due: Mapping[str, float] = {
        mark.id: mark.expected for mark in marks if mark.verdict is Verdict.WRONG and isinstance(mark.expected, float)
    }

    def excused(mark: StepMark) -> StepMark:
        is_right = (name in due and math.isclose(used, due[name], rel_tol=SAME_VALUE) for name, used in mark.stale)
        if mark.fault is not Fault.DRIFT or not mark.stale or not all(is_right):
            return mark
        cause = mark.stale[0][0]
        told = message("standing.back_to_the_truth", cause=course.steps[cause].title)
        return replace(mark, verdict=Verdict.CARRIED, fault=None, cause=cause, message=told)

    return list(map(excused, marks))
