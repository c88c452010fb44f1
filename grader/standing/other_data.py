"""Work that was done for other data than the student's, and the variants that it fits."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.binding.survey import Survey
from grader.binding.ties import Binding
from grader.config.settings import Settings
from grader.identity.variants import Settled
from grader.results import DoubtKind, Fault, Ground, GroundKind, Standing, StepMark, Verdict
from grader.values.occurrence import value_of
from grader.values.written import same_datum
from grader.wording.messages import Amount, Joined, Message, Sayable, message
from grader.wording.variant_names import variant_names
from reference.model.course import Course, Homework, Variant
from reference.model.expression import Expression
from reference.model.rules import Values
from reference.model.steps import Formula, Given
from reference.solver.reach import can_give, remoteness

SAME_RESULT = 0.003
"""A result is taken for another variant's only if it is that close: a slip can land near one by chance."""
FIT = 0.015
QUOTED_FIT = 0.05
MOST_NAMED = 6

Numbers = Mapping[str, float]


def requoted(survey: Survey, binding: Binding, course: Course) -> dict[str, float]:
    """By step, the value with which a later homework opens: «Из ДЗ 1: T₂ = 86 Н·м»."""
    owner = {section: homework.number for homework in course.homeworks for section in homework.sections}
    return {
        name: value
        for name, found in binding.occurrences.items()
        for o in reversed(found)
        if o.certain and not (o.computed or o.aside) and isinstance(value := value_of(course.steps[name], o), float)
        if owner[survey.topics[o.statement.passage.index].section] > course.homework_of[name].number
    }


@dataclass(frozen=True)
class Provenance:
    """Which data a marked note was computed from."""

    marks: Mapping[str, StepMark]
    course: Course
    settled: Settled
    data: Values
    """The facts, and the variant's givens."""
    settings: Settings
    requoted: Numbers

    def grounds(self, numbers: Collection[int]) -> Iterator[Ground]:
        """At most one. `numbers` are the homeworks that the note holds."""
        ground = next(filter(None, map(self._borrowed_from, self.course.homeworks)), None)
        if own := self.settled.variant:
            ground = ground or self._other_givens(own) or self._foreign_quotations(numbers)
        yield from filter(None, [ground])

    def _borrowed_from(self, earlier: Homework) -> Ground | None:
        """Later homeworks that give up two or more of this one's results, for numbers found nowhere in it."""
        results = {name for name in self.marks if self.course.homework_of[name] is earlier}
        later = [mark for mark in self.marks.values() if self.course.homework_of[mark.id].number > earlier.number]
        swaps = [(m, name, v) for m in later for name, v in m.stale if name in results and self._is_foreign(name, v)]
        right = (m for m in later if m.verdict is Verdict.OK and isinstance(self.course.steps[m.id], Formula))
        kept = [(name, value) for mark in right for name, value in _inputs(mark).items() if name in results]
        quoted = {name: value for name, value in self.requoted.items() if name in results}
        uses = Counter(name for _, name, _ in swaps)
        uses.update(name for name in list(uses) if name in quoted and self._is_foreign(name, quoted[name]))
        # A small change of one input can pass within a step's tolerance, so some of its uses may look right.
        lead = uses - Counter(name for name, _ in kept)
        swaps = [swap for swap in swaps if swap[1] in lead]
        used = {name: value for _, name, value in reversed(swaps)}
        own = {name: self.marks[name].found or 0.0 for name in used}
        if len(used) < 2 or max(lead.values()) < 2 or not any(self._is_far(used[n], float(own[n])) for n in used):
            return None
        owners = self._giving(dict(kept) | quoted | used) if earlier is self.course.homeworks[0] else []
        told = message("standing.borrowed", values=self._swaps(used, own), fits=self._fits(owners))
        certain = {name for mark, name, _ in swaps if mark.verdict is not Verdict.UNREADABLE}
        return self._ground(
            DoubtKind.BORROWED_RESULTS,
            told,
            list(dict.fromkeys(mark.id for mark, _, _ in swaps)),
            is_certain=len(certain) > 1,
        )

    def _is_foreign(self, name: str, value: float) -> bool:
        """True unless the number is the right value in place of a slip, or another shaft's."""
        if not isinstance(self.marks[name].found, float):
            return False
        unit, homework = self.course.steps[name].unit, self.course.homework_of[name]
        near = (mark for mark in self.marks.values() if self.course.homework_of[mark.id] is homework)
        alike = (mark.found for mark in near if mark.id == name or (unit and self.course.steps[mark.id].unit == unit))
        known = (self.marks[name].rerun, *alike)
        return not any(isinstance(other, float) and math.isclose(other, value, rel_tol=FIT) for other in known)

    def _is_far(self, used: float, own: float) -> bool:
        return not math.isclose(used, own, rel_tol=self.settings.margins.overload)

    def _other_givens(self, variant: Variant) -> Ground | None:
        """One other number put in for a given is a slip, unless it is stated as the datum or makes up a variant."""
        own = {name: value for name, value in variant.data.items() if isinstance(self.course.steps.get(name), Given)}
        following = (m for m in self.marks.values() if m.verdict in (Verdict.OK, Verdict.CARRIED) and not m.stale)
        read = {name for mark in following for name in _inputs(mark)}
        stated = {m.id: m.found for m in self._faults if m.fault is Fault.INPUT and m.id in read and m.id in own}
        put_in = {name: value for mark in self._faults for name, value in mark.stale if name in own}
        used = {n: v for n, v in (stated | put_in).items() if isinstance(v, float) and not same_datum(v, own[n])}
        used |= self._given_by_results(own, used)
        if not used:
            return None
        owners = self._having({name: value for name, value in own.items() if name in read} | used)
        faults = [mark for mark in self._faults if used.keys() & {mark.id, *_inputs(mark)}]
        if len(used) == 1:
            is_another_datum = any(name in stated and self._is_far(used[name], float(own[name])) for name in used)
            if not (self._moves_results({mark.id for mark in faults}) and (owners or is_another_datum)):
                return None
        else:
            owners = owners or self._having(used)
        told = message("standing.other_givens", values=self._swaps(used, own), fits=self._fits(owners))
        return self._ground(DoubtKind.OTHER_GIVENS, told, [mark.id for mark in faults], is_certain=self.settled.is_sure)

    def _moves_results(self, faults: Collection[str]) -> bool:
        """Whether a computed main result changes in the rerun because of these. A service life moves only a margin."""
        carried = (m for m in self.marks.values() if m.working and (m.cause in faults or m.id in faults))
        main = (m for m in carried if not self.course.steps[m.id].is_minor(self.data))
        pairs = ((mark.found, mark.rerun) for mark in main)
        return any(
            isinstance(a, float) and isinstance(b, float) and not math.isclose(a, b, rel_tol=FIT) for a, b in pairs
        )

    @cached_property
    def _faults(self) -> list[StepMark]:
        return [mark for mark in self.marks.values() if mark.verdict is Verdict.WRONG]

    def _given_by_results(self, own: Values, used: Numbers) -> dict[str, float]:
        """The data of the variant whose results stand after the student's own numbers. It takes two to tell."""
        failing = [mark for mark in self._faults if mark.fault is Fault.ARITHMETIC and own.keys() & _inputs(mark)]
        best: dict[str, float] = {}
        for variant in self._having(used) if failing else ():
            other = {n: v for n, v in variant.data.items() if n in own and not isinstance(v, str) and v != own[n]}
            explained = [mark for mark in failing if _is_given_by(mark, other)]
            found = {name: value for name, value in other.items() if any(name in _inputs(mark) for mark in explained)}
            if len(used) + min(len(found), len(explained)) > 1 and len(found) > len(best):
                best = found
        return best

    def _foreign_quotations(self, numbers: Collection[int]) -> Ground | None:
        """What a note quotes from an absent first homework may hold its slips, so only a person can tell."""
        first, read = self.course.homeworks[0], {name for mark in self.marks.values() for name in _inputs(mark)}
        quoted = {
            mark.id: mark.found
            for mark in self.marks.values()
            if self.course.homework_of[mark.id] is first and mark.id in read and mark.id not in self.data
            if isinstance(mark.found, float) and mark.verdict is Verdict.OK
        }
        if first.number in numbers or not quoted or can_give(self.course, self.data, quoted, QUOTED_FIT):
            return None
        values = Joined(tuple(self._named("value", name, value=value) for name, value in quoted.items()), "; ")
        told = message("standing.quoted_data", values=values, fits=self._fits(self._giving(quoted)))
        return Ground(GroundKind.OTHER_DATA, Standing.UNDECIDED, told, at_stake=1.0, doubt=DoubtKind.QUOTED_DATA)

    @cached_property
    def _others(self) -> list[Variant]:
        """Those of the student's own task come first."""
        own = self.settled.variant
        return sorted((v for v in self.course.dealt if v is not own), key=lambda v: v.task != own.task) if own else []

    def _having(self, data: Values) -> list[Variant]:
        return [v for v in self._others if all(same_datum(value, v.data.get(name, "")) for name, value in data.items())]

    def _giving(self, results: Numbers) -> list[Variant]:
        """Other variants that can lead to these results, the likeliest first. Empty if the own one can."""
        if not self._others or can_give(self.course, self.data, results, FIT):
            return []
        data = {index: {**self.data, **variant.data} for index, variant in enumerate(self._others)}
        fitting = [index for index in data if can_give(self.course, data[index], results, FIT)]
        task = self.settled.identity.task
        fitting.sort(key=lambda i: (self._others[i].task != task, remoteness(self.course, data[i], results)))
        return [self._others[index] for index in fitting]

    def _ground(self, doubt: DoubtKind, told: Message, steps: Sequence[str], *, is_certain: bool) -> Ground:
        """It is about the homeworks of the steps, and of all that is computed from them."""
        reached = set(steps)
        for step in self.course.steps.values():
            if not reached.isdisjoint(step.inputs):
                reached.add(step.id)
        numbers = sorted({self.course.homework_of[name].number for name in reached if name in self.marks})
        standing = Standing.RETURNED if is_certain else Standing.UNDECIDED
        return Ground(GroundKind.OTHER_DATA, standing, told, tuple(numbers), tuple(steps), at_stake=1.0, doubt=doubt)

    def _named(self, key: str, name: str, **values: float) -> Message:
        step = self.course.steps[name]
        amounts = {blank: Amount(value, step.unit) for blank, value in values.items()}
        return message(f"standing.{key}", what=step.title.in_a_sentence(), **amounts)

    def _swaps(self, used: Numbers, own: Values) -> Joined:
        names: Iterable[str] = (name for name in self.course.steps if name in used)
        return Joined(tuple(self._named("swap", name, used=used[name], own=float(own[name])) for name in names), "; ")

    def _fits(self, owners: Sequence[Variant]) -> Sayable:
        if not owners:
            return ""
        key = "fits_one" if len(owners) == 1 else "fits_several" if len(owners) <= MOST_NAMED else "fits_many"
        return message(f"standing.{key}", variants=variant_names(self.course, owners[:MOST_NAMED]), count=len(owners))


def _inputs(mark: StepMark) -> Numbers:
    return mark.working.inputs if mark.working else {}


def _is_given_by(mark: StepMark, data: Numbers) -> bool:
    """Whether the step's formula gives the written result with these data in place of the student's."""
    assert mark.working and mark.found is not None
    due = Expression(mark.working.expression).evaluate({**mark.working.inputs, **data})
    return due is not None and math.isclose(float(mark.found), due, rel_tol=SAME_RESULT)
