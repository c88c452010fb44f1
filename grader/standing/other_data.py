"""Work that was done for other data than the student's, and the variants that it fits."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from grader.identity.variants import Settled, variant_names
from grader.marking.choices import same_datum
from grader.messages import Amount, Joined, Message, Sayable, message
from grader.results import Fault, Ground, GroundKind, Standing, StepMark, Verdict
from grader.settings import Settings
from reference.course import Course, Variant
from reference.expression import Expression
from reference.reach import can_give
from reference.rules import Values
from reference.steps import Given

SAME_RESULT = 0.003
"""A result is taken for another variant's only if it is that close: a slip can land near one by chance."""
FIT = 0.015
QUOTED_FIT = 0.05
MOST_NAMED = 4

Marks = Mapping[str, StepMark]


def other_data(
    marks: Marks, course: Course, settled: Settled, data: Values, numbers: Collection[int], settings: Settings
) -> Iterator[Ground]:
    """`data` holds the facts and the variant's givens, and `numbers` are the homeworks that the note holds."""
    if (
        (settled.variant and (ground := _other_givens(marks, course, settled, settings)))
        or (ground := _borrowed_sections(marks, course, settled, data, settings))
        or (settled.variant and (ground := _foreign_quotations(marks, course, settled.variant, data, numbers)))
    ):
        yield ground


def _other_givens(marks: Marks, course: Course, settled: Settled, settings: Settings) -> Ground | None:
    """One other number put in for a given is a slip, unless it is stated as the datum or makes up another variant."""
    assert settled.variant
    own = {name: value for name, value in settled.variant.data.items() if isinstance(course.steps.get(name), Given)}
    read = {name for mark in marks.values() if _follows(mark) and mark.working for name in mark.working.inputs}
    stated = {m.id: m for m in marks.values() if m.fault is Fault.INPUT and m.id in read and m.id in own}
    used = {name: float(mark.found) for name, mark in stated.items() if isinstance(mark.found, float)}
    used |= {name: value for m in marks.values() if m.fault for name, value in m.stale if name in own}
    used = {name: value for name, value in used.items() if not same_datum(value, own[name])}
    used |= _given_by_results(marks, course, own, used)
    kept = {name: value for name, value in own.items() if name in read and name not in used}
    owners = _with_data(course, kept | used, settled.variant)
    if len(used) == 1:
        ((name, value),) = used.items()
        is_far = not math.isclose(value, float(own[name]), rel_tol=settings.margins.overload)
        causes = [m for m in marks.values() if m.fault and (m.id == name or name in dict(m.stale))]
        if not (any(mark.consequence for mark in causes) and (owners or (is_far and name in stated))):
            return None
    if not used:
        return None
    owners = owners or (_with_data(course, used, settled.variant) if len(used) > 1 else [])
    steps = [m.id for m in marks.values() if m.fault and used.keys() & {m.id, *(m.working.inputs if m.working else ())}]
    told = message("standing.other_givens", values=_swaps(used, own, course), fits=_fits(owners, course))
    standing = Standing.RETURNED if settled.is_sure else Standing.UNDECIDED
    return Ground(GroundKind.OTHER_DATA, standing, told, _homeworks_from(steps, marks, course), tuple(steps), 1.0)


def _follows(mark: StepMark) -> bool:
    return mark.verdict in (Verdict.OK, Verdict.CARRIED) and not mark.stale


def _given_by_results(marks: Marks, course: Course, own: Values, used: Mapping[str, float]) -> dict[str, float]:
    """The data of the variant whose results stand after the student's own numbers. It takes two to tell."""
    failing = [m for m in marks.values() if m.fault is Fault.ARITHMETIC and m.working and own.keys() & m.working.inputs]
    best: dict[str, float] = {}
    for variant in course.dealt if failing else ():
        numbers = {name: value for name, value in variant.data.items() if name in own and not isinstance(value, str)}
        explained: dict[str, float] = {}
        for mark in failing:
            assert mark.working and mark.found is not None
            due = Expression(mark.working.expression).evaluate({**mark.working.inputs, **numbers})
            if due is not None and math.isclose(float(mark.found), due, rel_tol=SAME_RESULT):
                explained |= {n: v for n, v in numbers.items() if n in mark.working.inputs and v != own[n]}
        witnesses = len(used) + min(len(explained), len(failing))
        if witnesses > 1 and len(explained) > len(best) and _has(variant, used):
            best = explained
    return best


def _has(variant: Variant, data: Values) -> bool:
    return all(same_datum(value, variant.data.get(name, "")) for name, value in data.items())


def _with_data(course: Course, data: Values, own: Variant) -> list[Variant]:
    return _likeliest_first([variant for variant in course.dealt if variant is not own and _has(variant, data)], own)


def _likeliest_first(variants: Sequence[Variant], own: Variant) -> list[Variant]:
    return sorted(variants, key=lambda variant: variant.task != own.task)


def _borrowed_sections(
    marks: Marks, course: Course, settled: Settled, data: Values, settings: Settings
) -> Ground | None:
    """Later homeworks that give up two or more of an earlier one's results, for numbers found nowhere in it."""
    swaps: dict[str, list[tuple[StepMark, float]]] = defaultdict(list)
    taken_up: dict[str, float] = {}
    for mark in marks.values():
        for name, value in mark.stale:
            if _is_earlier(name, mark.id, marks, course) and _is_foreign(name, value, marks, course):
                swaps[name].append((mark, value))
        if mark.verdict is Verdict.OK and mark.working:
            taken_up |= {n: v for n, v in mark.working.inputs.items() if _is_earlier(n, mark.id, marks, course)}
    # A small change of one input can pass within a step's tolerance, so some of its uses may look right.
    users = {
        name: sum(name in m.working.inputs for m in _later_right(name, marks, course) if m.working) for name in swaps
    }
    swaps = {name: found for name, found in swaps.items() if len(found) > users[name]}
    used = {name: found[0][1] for name, found in swaps.items()}
    own = {name: marks[name].found or 0.0 for name in used}
    is_far = any(not math.isclose(used[n], float(own[n]), rel_tol=settings.margins.overload) for n in used)
    if len(used) < 2 or not is_far or max(map(len, swaps.values())) < 2:
        return None
    owners = _giving(taken_up | used, course, settled.variant, data, FIT) if settled.variant else []
    steps = list(dict.fromkeys(mark.id for found in swaps.values() for mark, _ in found))
    certain = [
        name for name, found in swaps.items() if any(mark.verdict is not Verdict.UNREADABLE for mark, _ in found)
    ]
    told = message("standing.borrowed", values=_swaps(used, own, course), fits=_fits(owners, course))
    standing = Standing.RETURNED if len(certain) > 1 else Standing.UNDECIDED
    return Ground(GroundKind.OTHER_DATA, standing, told, _homeworks_from(steps, marks, course), tuple(steps), 1.0)


def _is_earlier(name: str, step: str, marks: Marks, course: Course) -> bool:
    is_stated = name in marks and isinstance(marks[name].found, float)
    return is_stated and course.homework_of[name].number < course.homework_of[step].number


def _later_right(name: str, marks: Marks, course: Course) -> Iterator[StepMark]:
    return (m for m in marks.values() if m.verdict is Verdict.OK and _is_earlier(name, m.id, marks, course))


def _is_foreign(name: str, value: float, marks: Marks, course: Course) -> bool:
    """Not the right value in place of a slip, and not another shaft's."""
    unit, homework = course.steps[name].unit, course.homework_of[name]
    alike = (m for m in marks.values() if course.homework_of[m.id] is homework and course.steps[m.id].unit == unit)
    known = [marks[name].rerun, *(mark.found for mark in alike if unit or mark.id == name)]
    return not any(isinstance(other, float) and math.isclose(other, value, rel_tol=FIT) for other in known)


def _foreign_quotations(
    marks: Marks, course: Course, own: Variant, data: Values, numbers: Collection[int]
) -> Ground | None:
    """What a note quotes from an absent homework may hold that homework's slips, so only a person can tell."""
    read = {name for mark in marks.values() if mark.working for name in mark.working.inputs}
    quoted = {
        mark.id: mark.found
        for mark in marks.values()
        if course.homework_of[mark.id].number not in numbers and mark.id in read and mark.id not in data
        if isinstance(mark.found, float) and mark.verdict is Verdict.OK
    }
    if not quoted or can_give(course, data, quoted, QUOTED_FIT):
        return None
    values = (
        message("standing.value", what=course.steps[n].title.in_a_sentence(), value=Amount(v, course.steps[n].unit))
        for n, v in quoted.items()
    )
    owners = _giving(quoted, course, own, data, FIT)
    told = message("standing.quoted_data", values=Joined(tuple(values), "; "), fits=_fits(owners, course))
    return Ground(GroundKind.OTHER_DATA, Standing.UNDECIDED, told, at_stake=1.0)


def _giving(results: Mapping[str, float], course: Course, own: Variant, data: Values, fit: float) -> list[Variant]:
    """Other variants that can lead to these results. None is named if the student's own can."""
    if can_give(course, data, results, fit):
        return []
    others = (variant for variant in course.dealt if variant is not own)
    return _likeliest_first([v for v in others if can_give(course, {**data, **v.data}, results, fit)], own)


def _homeworks_from(steps: Collection[str], marks: Marks, course: Course) -> tuple[int, ...]:
    """Those of the steps, and of all that is computed from them."""
    reached = set(steps)
    for step in course.steps.values():
        if not reached.isdisjoint(step.inputs):
            reached.add(step.id)
    return tuple(sorted({course.homework_of[name].number for name in reached if name in marks}))


def _swaps(used: Mapping[str, float], own: Values, course: Course) -> Joined:
    def told(name: str) -> Message:
        step = course.steps[name]
        amounts = {"used": Amount(used[name], step.unit), "own": Amount(float(own[name]), step.unit)}
        return message("standing.swap", what=step.title.in_a_sentence(), **amounts)

    return Joined(tuple(told(name) for name in course.steps if name in used), "; ")


def _fits(owners: Sequence[Variant], course: Course) -> Sayable:
    if not owners:
        return ""
    key = "fits_one" if len(owners) == 1 else "fits_several" if len(owners) <= MOST_NAMED else "fits_many"
    return message(f"standing.{key}", variants=variant_names(course, owners[:MOST_NAMED]), count=len(owners))
