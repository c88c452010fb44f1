"""From a finding to a verdict: a slip is a fault once, and doubt goes to a person."""

from dataclasses import replace

from grader.marking.finding import Finding, amount
from grader.marking.state import MarkingState
from grader.results import Basis, Fault, StepMark, Verdict, line_of
from grader.values.admissible import preferred
from grader.values.derivation import derive
from grader.values.occurrence import MOST_LIKE_THINGS, Occurrence, value_of
from grader.values.student_values import Known
from grader.wording.messages import Message, message
from reference.model.rules import holds, reads
from reference.model.sets import equal
from reference.model.steps import Choice, Formula, Given, Step
from reference.model.tables import Value

Outcome = tuple[StepMark, Known]


class FollowThrough:
    def __init__(self, state: MarkingState) -> None:
        self.state, self.student_values, self.course = state, state.student_values, state.course
        self.first_slips: dict[tuple[str, float | None], str] = {}
        """The step at which each stale number or outdated key first did harm."""

    def outcome(self, step: Step, finding: Finding) -> Outcome:
        """The step's mark, and its value for later steps. A line with a rival is held if it fails or is disputed."""
        tie = self.state.ties[step.id]
        occurrence, fails = tie.counted, finding.fault and not finding.self_evident
        rival = tie.rival if fails or (tie.is_disputed and self.state.is_asked(step)) else None
        if finding.fault:
            mark, known = self._wrong(step, occurrence, finding, has_rival=rival is not None)
        else:
            mark, known = self._right(step, occurrence, finding)
        if rival:
            line = line_of(rival.statement)
            key = "marking.stated_twice_wrong" if finding.fault else "marking.stated_twice"
            told = message(key, other=line.quote, where=line.where, finding=finding.message or "")
            basis = Basis.CONTESTED_FAULT if finding.fault else None
            mark = replace(mark, verdict=Verdict.UNREADABLE, message=told, earlier_line=line, basis=basis)
            known = replace(known, doubtful=True)
        if occurrence.borrowed and isinstance(step, Formula) and not self.state.is_minor(step):
            mark = StepMark(
                step.id, Verdict.MISSING, None, finding.found, finding.expected, message("marking.only_used")
            )
        return mark, known

    def _right(self, step: Step, occurrence: Occurrence, finding: Finding) -> Outcome:
        is_inferred = occurrence.borrowed and not occurrence.certain
        is_untested = self.course.open_ended and not (occurrence.certain or occurrence.own_symbol or finding.working)
        is_chance = occurrence.runner_up and self.student_values.doubtful(finding.inputs)
        known = Known((finding.onward,), finding.slack, occurrence, doubtful=is_inferred or is_untested or is_chance)
        if isinstance(finding.renewed, float):
            known = known.renewed(finding.renewed)
        if not occurrence.certain and not occurrence.computed:
            known = self._loosely_tied(step, known)
        mark, known = self._carried(step, _mark(step, occurrence, finding, Verdict.OK), known, finding)
        if finding.unchecked and self._is_plausible(step, finding.onward, None):
            mark = replace(mark, message=message("marking.unchecked"))
        elif finding.unchecked:
            mark = replace(mark, verdict=Verdict.UNREADABLE, message=message("marking.implausible_datum"))
            known = replace(known, doubtful=True)
        return replace(mark, remarks=(*mark.remarks, *self._advice(step, known))), known

    def _loosely_tied(self, step: Step, known: Known) -> Known:
        """The value of a right but uncertain bare line, widened to the step's other routes: it may be a mention."""
        possible = derive(step, self.student_values) if isinstance(step, Formula) else None
        routes = possible.values if possible and len(possible.values) > 1 else ()
        values = tuple(dict.fromkeys([known.value, *routes]))
        source = known.source
        is_free = isinstance(step, Choice) or (isinstance(step, Given) and step.id not in self.state.data)
        is_guess = is_free and not (source and source.statement.symbols and not source.runner_up)
        return replace(known, values=values, doubtful=known.doubtful or is_guess or len(values) > 1)

    def _carried(self, step: Step, mark: StepMark, known: Known, finding: Finding) -> Outcome:
        """Makes a right step `carried` if an input comes from a fault, unless it is right for the mended input too."""
        guides = reads(step.prefer) if isinstance(step, Choice) else ()
        tainted = self.student_values.tainted((*finding.inputs, *guides))
        if not tainted or not known.source:
            return mark, known
        source, due = tainted[0], None
        if not source.implausible:
            corrected = self.student_values.corrected((*step.inputs, *guides))
            again = self.state.judge(step, known.source, corrected)
            same_route = (
                not (again.working and finding.working) or again.working.expression == finding.working.expression
            )
            if not again.fault and same_route:
                return mark, known
            due = (preferred(step, corrected) if isinstance(step, Choice) else None) or again.expected
        cause = self.course.steps[str(source.cause)]
        told = message("marking.unearned" if source.implausible else "marking.carried", cause=cause.title)
        return (
            replace(mark, verdict=Verdict.CARRIED, cause=cause.id, message=told, unearned=source.implausible),
            replace(known, cause=cause.id, due=due, implausible=source.implausible),
        )

    def _advice(self, step: Step, own: Known) -> list[Message]:
        if not step.advice:
            return []
        values = {name: known.value for name, known in self.student_values.known.items() if len(known.values) == 1}
        values[step.id] = own.value
        given = [advice for advice in step.advice if holds(advice.when, values)]
        return [Message(advice.text, {name: values[name] for name in reads(advice.when)}) for advice in given]

    def _is_plausible(self, step: Step, value: Value, due: Value | None) -> bool:
        if isinstance(value, str):
            return True
        if step.plausible and not step.plausible[0] <= value <= step.plausible[1]:
            return False
        if isinstance(due, str) or not due or not isinstance(step, Formula | Given):
            return True
        factor = self.state.settings.plausible_factor
        return 1 / factor <= abs(value / due) <= factor

    def _wrong(self, step: Step, occurrence: Occurrence, finding: Finding, *, has_rival: bool) -> Outcome:
        finding = self._with_restatements(step, occurrence, finding)
        mark = _mark(step, occurrence, finding, Verdict.WRONG)
        if finding.stale and (settled := self.student_values.known[finding.stale[0][0]].source):
            mark = replace(mark, earlier_line=line_of(settled.statement))
        if has_rival or self._is_in_doubt(occurrence, finding):
            possible = (derive(step, self.student_values) or Known((finding.onward,))).values
            options = (finding.onward, *possible) if occurrence.statement.symbols else (*possible, finding.onward)
            told = message("marking.in_doubt", finding=finding.message or "")
            known = Known(tuple(dict.fromkeys(options)), source=occurrence, doubtful=True)
            return replace(mark, verdict=Verdict.UNREADABLE, fault=None, message=told), known
        cause = self._first_to_slip(step, occurrence, finding)
        if cause != step.id:
            told = message("marking.repeats", cause=self.course.steps[cause].title, finding=finding.message or "")
            mark = replace(mark, verdict=Verdict.CARRIED, fault=None, cause=cause, message=told)
        known = Known((finding.onward,), source=occurrence)
        if finding.goes_on_with is not None:
            return mark, known
        due = finding.expected
        if self.student_values.tainted(finding.inputs):
            due = self.state.judge(step, occurrence, self.student_values.corrected(step.inputs)).expected
        implausible = not self._is_plausible(step, finding.onward, finding.expected)
        return mark, replace(known, cause=cause, due=due, implausible=implausible)

    def _with_restatements(self, step: Step, occurrence: Occurrence, finding: Finding) -> Finding:
        """Turns the fault of a bare result into a drift if it follows from an input as the note last misquoted it."""
        stated = [name for name in finding.inputs if name in self.state.ties and not occurrence.statement.substitutions]
        quotations = [(name, line) for name in stated for line in self._last_quoted(name, occurrence)]
        for name, restated in quotations:
            source = self.course.steps[name]
            used = value_of(source, restated)
            if (
                isinstance(used, float)
                and not self.state.judge(step, occurrence, self.student_values.assuming({name: used})).fault
            ):
                settled = amount(self.course, source, self.student_values.known[name].value)
                told = message(
                    "marking.swap", input=source.title, settled=settled, used=amount(self.course, source, used)
                )
                return replace(finding, fault=Fault.DRIFT, message=told, stale=((name, used),), basis=None)
        return finding

    def _last_quoted(self, name: str, occurrence: Occurrence) -> list[Occurrence]:
        restated = self.state.ties[name].restated
        return [o for o in restated if o.statement.position < occurrence.statement.position][-1:]

    def _is_in_doubt(self, occurrence: Occurrence, finding: Finding) -> bool:
        """True if the fault must be held: the tie, the finding or an input that it rests on is not certain."""
        if finding.self_evident or occurrence.by_hand:
            return occurrence.aside
        is_quotation = not (occurrence.at_home or occurrence.computed or finding.fault in (Fault.INPUT, Fault.UNIT))
        unconfirmed = set(finding.inputs) - set(finding.confirmed)
        if finding.doubtful or is_quotation or not occurrence.certain or self.student_values.doubtful(unconfirmed):
            return True
        return any(self._may_be_meant(name, used) for name, used in finding.stale)

    def _may_be_meant(self, name: str, used: float) -> bool:
        """True if the note also states this "stale" number for the step, or lists too many values to search."""
        values = self.state.ties[name].other_values if name in self.state.ties else ()
        return len(values) >= MOST_LIKE_THINGS or any(value is not None and equal(value, used) for value in values)

    def _first_to_slip(self, step: Step, occurrence: Occurrence, finding: Finding) -> str:
        """This step, or the earlier one whose slip it only repeats."""
        slips = [*finding.stale, *((name, None) for name in self.state.keys_changed_since(step, occurrence)[:1])]
        firsts = [self.first_slips.setdefault(slip, step.id) for slip in slips]
        return firsts[0] if firsts and step.id not in firsts else step.id


def _mark(step: Step, occurrence: Occurrence, finding: Finding, verdict: Verdict) -> StepMark:
    return StepMark(
        step.id,
        verdict,
        finding.fault,
        finding.found,
        finding.expected,
        finding.message,
        finding.remarks,
        line_of(occurrence.statement),
        working=finding.working,
        binding=occurrence.reasons,
        unchecked=not finding.fault and (finding.unchecked or (isinstance(step, Formula) and not finding.working)),
        stale=finding.stale,
        basis=finding.basis,
    )
