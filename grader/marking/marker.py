"""One walk through a course's steps: judging each, following faults through, and holding what is in doubt."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from grader.binding.binder import Binding, Occurrence
from grader.marking.choices import judge_choice, judge_given, preferred
from grader.marking.conditions import mark_condition
from grader.marking.derivation import derive
from grader.marking.finding import Case, Finding, amount
from grader.marking.formulas import is_worked_by, judge_formula
from grader.marking.ledger import Known, Ledger
from grader.marking.lookups import judge_lookup
from grader.marking.passes import Passes, sort_passes, value_of
from grader.marking.written import PREFIXED, fits_unit
from grader.messages import Message, message
from grader.results import Fault, StepMark, Verdict, line_of
from grader.settings import Settings
from reference.course import Course
from reference.sets import equal
from reference.steps import Choice, Condition, Formula, Given, Lookup, Step, Values, holds, reads
from reference.tables import Value
from submissions.statements.model import Note, Quantity

JUDGES = {Given: judge_given, Formula: judge_formula, Lookup: judge_lookup, Choice: judge_choice}


@dataclass(frozen=True)
class Brief:
    """What one walk is given."""

    course: Course
    settings: Settings
    note: Note
    binding: Binding
    data: Values
    """The facts, and the variant's givens if the variant is known."""
    homeworks: frozenset[int]
    """Those that the note holds. What it states of the others is taken as its data."""


@dataclass
class Walk:
    brief: Brief
    marks: dict[str, StepMark] = field(default_factory=dict)
    borrowed: dict[str, Occurrence] = field(default_factory=dict)
    """Unstated steps whose values later substitutions show."""
    passes: dict[str, Passes] = field(default_factory=dict)
    drifts: dict[tuple[str, float], str] = field(default_factory=dict)
    """The step at which each stale number was first put in."""

    def __post_init__(self) -> None:
        course, data = self.brief.course, self.brief.data
        steps = course.steps_under(data)
        known = {name: Known((value,)) for name, value in data.items()}
        self.ledger = Ledger(frozenset(data) | {step.id for step in steps}, known)
        for step in steps:
            found = self.brief.binding.occurrences.get(step.id, ())
            if passes := sort_passes(step, found, self.brief.note, course.second_pass):
                self.passes[step.id] = passes
        for step in steps:
            self._take(step)

    def _take(self, step: Step) -> None:
        course = self.brief.course
        if isinstance(step, Condition):
            if mark := mark_condition(step, self.ledger, course, self.brief.settings):
                self.marks[step.id] = mark
            return
        passes = self._with_shown_working(step, self.passes.get(step.id))
        if passes is None or passes.counted.value is None:
            return self._leave_out(step, passes)
        occurrence, finding, rival = self._choose(step, passes)
        is_asked = course.homework_of[step.id].number in self.brief.homeworks
        if finding.unchecked and occurrence.runner_up and not occurrence.statement.symbols:
            return self._leave_out(step, None)
        if finding.fault and not finding.self_evident:
            is_guess = step.is_minor(self.brief.data) or occurrence.borrowed or occurrence.runner_up or not is_asked
            if not occurrence.certain and is_guess:
                return self._leave_out(step, None)
            if not is_asked and not isinstance(step, Given):
                finding = Finding(finding.goes_on_with or finding.found, unchecked=True)
        self._note_borrowed(occurrence, finding)
        if finding.fault:
            self._record_fault(step, occurrence, finding)
        else:
            self._record_right(step, occurrence, finding, rival)
        return None

    def _with_shown_working(self, step: Step, passes: Passes | None) -> Passes | None:
        """A sum made of the step's own inputs is that step, whatever it is called."""
        if not isinstance(step, Formula) or (passes and passes.counted.certain):
            return passes
        course = self.brief.course
        nearby = [i for i in self.brief.binding.unsettled if i.statement.substitutions and i.statement.result and not i.aside]
        nearby = [item for item in nearby if item.section == course.section_of[step.id].id]
        estimates = self.ledger.estimates(self.ledger.open_routes(step.routes)) if nearby else []
        for item in reversed(nearby):
            line = item.statement
            assert line.result
            has_unit = line.result.unit is not None or step.unit not in PREFIXED or line.symbols or line.passage.tabular
            if has_unit and fits_unit(line.result, step.unit) and is_worked_by(line, estimates, self.ledger, course):
                reasons = (message("binding.substitution"),)
                shown = Occurrence(line, line.result, False, reasons, computed=True, adopted=line.accepted)
                return Passes(shown, passes.all if passes else (), ())
        return passes

    def _leave_out(self, step: Step, passes: Passes | None) -> None:
        self.passes.pop(step.id, None)
        known = derive(step, self.ledger)
        if known:
            self.ledger.known[step.id] = known
        expected = known.value if known and len(known.values) == 1 else None
        if step.is_minor(self.brief.data):
            return
        if passes:
            line, told = line_of(passes.counted.statement), message("marking.garbled")
            self.marks[step.id] = StepMark(step.id, Verdict.UNREADABLE, expected=expected, message=told, line=line)
        else:
            self.marks[step.id] = StepMark(step.id, Verdict.MISSING, expected=expected, message=message("marking.missing"))

    def _judge(self, step: Step, occurrence: Occurrence, ledger: Ledger) -> Finding:
        return JUDGES[type(step)](Case(self.brief.course, self.brief.settings, step, occurrence, ledger))

    def _judge_in_time(self, step: Step, occurrence: Occurrence) -> Finding:
        """Against the final values, or else those in force where it stands: a first pass is no fault."""
        finding = self._judge(step, occurrence, self.ledger)
        if not finding.fault or (isinstance(step, Lookup) and step.reread and self._is_outdated(step, occurrence)):
            return finding
        for earlier in self._earlier_ledgers(step, occurrence):
            if not (then := self._judge(step, occurrence, earlier)).fault:
                return then
        return finding

    def _earlier_ledgers(self, step: Step, occurrence: Occurrence) -> list[Ledger]:
        course, in_force = self.brief.course, {}
        for name, passes in self.passes.items():
            if name not in self.ledger.known or name == step.id:
                continue
            before = [o for o in passes.all if o.certain and o.statement.position <= occurrence.statement.position]
            last = max(before, key=lambda o: o.statement.position, default=None)
            if last and (last.adopted or last is not self.ledger.known[name].source):
                unrounded = replace(last, adopted=last.statement.accepted)
                if (value := value_of(course.steps[name], unrounded)) not in (None, self.ledger.known[name].value):
                    in_force[name] = value
        if not in_force:
            return []
        earlier = self.ledger.assuming(in_force)  # type: ignore[arg-type]
        for name, known in list(earlier.known.items()):
            if known.source is None and name in course.steps and (again := derive(course.steps[name], earlier)):
                earlier.known[name] = again
        return [earlier]

    def _is_outdated(self, step: Lookup, occurrence: Occurrence) -> bool:
        """Whether a second pass changed one of its keys after it was read."""
        changed = (self.passes[name] for name in step.inputs if name in self.passes)
        return any(p.superseded and p.counted.statement.position > occurrence.statement.position for p in changed)

    def _choose(self, step: Step, passes: Passes) -> tuple[Occurrence, Finding, Occurrence | None]:
        """The statement that counts, its finding, and a rival that is wrong and that a person should see."""
        finding = self._judge_in_time(step, passes.counted)
        is_last = not passes.counted.certain or all(o.statement.position <= passes.counted.statement.position for o in passes.others)
        if (not finding.fault and (is_last or not passes.counted.computed)) or (finding.self_evident and is_last):
            return passes.counted, finding, None
        for other in passes.others:
            if other.value is not None and not (instead := self._judge_in_time(step, other)).fault:
                if instead.unchecked and not other.certain:
                    continue
                if finding.fault or not self._judge(step, other, self.ledger).fault:
                    is_rival = finding.fault and passes.counted.certain and not step.is_minor(self.brief.data)
                    return other, instead, passes.counted if is_rival else None
        return passes.counted, finding, None

    def _note_borrowed(self, occurrence: Occurrence, finding: Finding) -> None:
        for name, (value, proved) in finding.borrowed.items():
            if name not in self.borrowed:
                quantity = Quantity(value, _last_digit(value))
                reasons = (message("binding.borrowed"),)
                certain = proved and occurrence.certain
                self.borrowed[name] = Occurrence(occurrence.statement, quantity, certain, reasons, borrowed=True)

    def _mark(self, step: Step, occurrence: Occurrence, finding: Finding, verdict: Verdict) -> StepMark:
        if occurrence.borrowed and isinstance(step, Formula) and not step.is_minor(self.brief.data):
            return StepMark(step.id, Verdict.MISSING, None, finding.found, finding.expected, message("marking.only_used"))
        return StepMark(
            step.id,
            verdict,
            finding.fault if verdict is Verdict.WRONG else None,
            finding.found,
            finding.expected,
            finding.message,
            finding.remarks,
            line_of(occurrence.statement),
            working=finding.working,
            binding=occurrence.reasons,
        )

    def _record_right(self, step: Step, occurrence: Occurrence, finding: Finding, rival: Occurrence | None) -> None:
        value = finding.found if finding.goes_on_with is None else finding.goes_on_with
        known = Known((value,), finding.slack, occurrence, doubtful=rival is not None)
        if not occurrence.certain and not occurrence.computed and step.id in self.passes:
            known = self._with_other_candidates(step, known)
        mark = self._mark(step, occurrence, finding, Verdict.OK)
        inputs = finding.inputs + (reads(step.prefer) if isinstance(step, Choice) else ())
        if tainted := self.ledger.tainted(inputs):
            source = tainted[0]
            due = None if source.implausible else self._judge(step, occurrence, self.ledger.corrected(inputs))
            if due is None or due.fault:
                cause = self.brief.course.steps[str(source.cause)]
                known = replace(known, cause=cause.id, due=self._due(step, due, inputs), implausible=source.implausible)
                told = message("marking.unearned" if source.implausible else "marking.carried", cause=cause.title)
                if mark.verdict is Verdict.OK:
                    mark = replace(mark, verdict=Verdict.CARRIED, cause=cause.id, message=told, unearned=source.implausible)
        if finding.unchecked:
            mark = replace(mark, message=message("marking.unchecked"))
            if not self._is_plausible(step, value, None):
                mark = replace(mark, verdict=Verdict.UNREADABLE, message=message("marking.implausible_datum"))
        if rival:
            told = message("marking.stated_twice", other=rival.statement.quote, where=line_of(rival.statement).where)
            mark = replace(mark, verdict=Verdict.UNREADABLE, message=told, earlier_line=line_of(rival.statement))
        self.ledger.known[step.id] = known
        self.marks[step.id] = replace(mark, remarks=(*mark.remarks, *self._advice(step)))

    def _with_other_candidates(self, step: Step, known: Known) -> Known:
        """Where several loosely tied lines would each be right, later steps may follow any of them."""
        findings = [self._judge(step, o, self.ledger) for o in self.passes[step.id].all if o.value is not None]
        values = tuple(dict.fromkeys([known.value, *(finding.found for finding in findings if not finding.fault)]))
        return replace(known, values=values, doubtful=known.doubtful or len(values) > 1)

    def _due(self, step: Step, corrected: Finding | None, inputs: tuple[str, ...]) -> Value | None:
        if corrected is None or (isinstance(step, Choice) and corrected.expected is None):
            return preferred(step, self.ledger.corrected(inputs)) if corrected and isinstance(step, Choice) else None
        return corrected.expected

    def _advice(self, step: Step) -> list[Message]:
        course = self.brief.course
        values = {name: known.value for name, known in self.ledger.known.items() if len(known.values) == 1}
        return [
            Message(advice.text, {name: _plain(course, values[name]) for name in reads(advice.when)})
            for advice in step.advice
            if holds(advice.when, values)
        ]

    def _is_plausible(self, step: Step, value: Value, due: Value | None) -> bool:
        if isinstance(value, str):
            return True
        if step.plausible and not step.plausible[0] <= value <= step.plausible[1]:
            return False
        factor = self.brief.settings.plausible_factor
        return isinstance(due, str) or not due or not isinstance(step, Formula | Given) or 1 / factor <= abs(value / due) <= factor

    def _record_fault(self, step: Step, occurrence: Occurrence, finding: Finding) -> None:
        finding = self._with_restatements(step, occurrence, finding)
        value = finding.found if finding.goes_on_with is None else finding.goes_on_with
        mark = self._mark(step, occurrence, finding, Verdict.WRONG)
        if finding.stale:
            source = self.ledger.known[finding.stale[0][0]].source
            mark = replace(mark, earlier_line=line_of(source.statement) if source else None)
        if self._is_in_doubt(step, occurrence, finding):
            options = (value,) if finding.expected is None else (value, finding.expected)
            self.ledger.known[step.id] = Known(options, source=occurrence, doubtful=True)
            told = message("marking.in_doubt", finding=finding.message or "")
            self.marks[step.id] = replace(mark, verdict=Verdict.UNREADABLE, fault=None, message=told)
            return
        cause = self._same_slip(step, occurrence, finding) or step.id
        if cause != step.id and mark.verdict is Verdict.WRONG:
            told = message("marking.repeats", cause=self.brief.course.steps[cause].title, finding=finding.message or "")
            mark = replace(mark, verdict=Verdict.CARRIED, fault=None, cause=cause, message=told)
        known = Known((value,), source=occurrence)
        if finding.goes_on_with is None and finding.found != finding.expected:
            due = self._corrected_value(step, occurrence, finding)
            known = replace(known, cause=cause, due=due, implausible=not self._is_plausible(step, value, finding.expected))
        self.ledger.known[step.id] = known
        self.marks[step.id] = mark

    def _corrected_value(self, step: Step, occurrence: Occurrence, finding: Finding) -> Value | None:
        if not self.ledger.tainted(finding.inputs):
            return finding.expected
        return self._judge(step, occurrence, self.ledger.corrected(finding.inputs)).expected

    def _with_restatements(self, step: Step, occurrence: Occurrence, finding: Finding) -> Finding:
        """A result with no substitution may follow from an input that the note quotes wrongly further up."""
        for name in finding.inputs if not occurrence.statement.substitutions else ():
            source = self.brief.course.steps.get(name)
            for restated in self.passes[name].restated if source and name in self.passes else ():
                assert source
                used = value_of(source, restated)
                if isinstance(used, float) and not self._judge(step, occurrence, self.ledger.assuming({name: used})).fault:
                    course = self.brief.course
                    settled = amount(course, source, self.ledger.known[name].value)
                    told = message("marking.swap", input=source.title, settled=settled, used=amount(course, source, used))
                    return replace(finding, fault=Fault.DRIFT, message=told, stale=((name, used),))
        return finding

    def _is_in_doubt(self, step: Step, occurrence: Occurrence, finding: Finding) -> bool:
        if finding.self_evident:
            return occurrence.aside
        if finding.doubtful or not occurrence.certain or self.ledger.doubtful(finding.inputs):
            return True
        # The "stale" number may be the one that the note means, if it states that step more than once.
        steps = self.brief.course.steps
        return any(
            (value := value_of(steps[name], other)) is not None and equal(value, used)
            for name, used in finding.stale
            for other in (self.passes[name].others if name in self.passes else ())
        )

    def _same_slip(self, step: Step, occurrence: Occurrence, finding: Finding) -> str | None:
        """The earlier step that this fault only repeats: one slip costs one step."""
        slips = list(finding.stale)
        if isinstance(step, Lookup) and self._is_outdated(step, occurrence):
            slips = [(name, 0.0) for name in step.inputs if name in self.passes and self.passes[name].superseded][:1]
        firsts = [self.drifts.setdefault(slip, step.id) for slip in slips]
        return firsts[0] if firsts and step.id not in firsts else None


def _plain(course: Course, value: Value) -> Value | Message:
    return Message(course.glossary[value]) if isinstance(value, str) and value in course.glossary else value


def _last_digit(value: float) -> float:
    return 10.0 ** -len(f"{value:.10f}".rstrip("0").partition(".")[2])


def walk(brief: Brief) -> Mapping[str, StepMark]:
    """Mark the note, and again with the values that its substitutions show, unless that reads it worse."""
    first = Walk(brief)
    if not first.borrowed:
        return first.marks
    occurrences = {**brief.binding.occurrences, **{name: [found] for name, found in first.borrowed.items()}}
    second = Walk(replace(brief, binding=replace(brief.binding, occurrences=occurrences)))
    return min(second.marks, first.marks, key=_trouble)


def _trouble(marks: Mapping[str, StepMark]) -> int:
    return sum(mark.verdict in (Verdict.WRONG, Verdict.UNREADABLE) for mark in marks.values())
