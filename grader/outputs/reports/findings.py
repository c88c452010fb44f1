"""A result put into words, in the order shown. The terminal, the page and the marked-up copy all show this."""

from collections import defaultdict
from dataclasses import asdict, dataclass, replace

from grader.outputs.reports.hints import as_hints
from grader.outputs.reports.standing import CheckBars, Reason, check_bars, headline, reason_of
from grader.results import (
    Audit,
    Doubt,
    DoubtKind,
    Equation,
    Fault,
    Identity,
    Line,
    NoteResult,
    Standing,
    StepMark,
    Verdict,
    Working,
)
from grader.wording.messages import Amount, Sayable, message
from grader.wording.text import Voice, printable, shortened
from grader.wording.typeset import symbol_of
from reference.catalogue import load_course
from reference.model.course import Course
from reference.model.steps import Choice, Condition, Step
from reference.model.tables import Value
from reference.words import Language
from submissions.document import Opaque

LONGEST_QUOTE = 400
_EXPECTED_LABELS: dict[type[Step], str] = {Choice: "card.for_example", Condition: "card.required"}
_NAMING_OTHERS = (DoubtKind.OTHER_STUDENT, DoubtKind.DUPLICATE)
"""Reasons for review that may hold the name or the file of another student."""


@dataclass(frozen=True)
class Finding:
    """A step or a recomputed calculation, in the reader's language. What is unknown or not to be shown is empty."""

    verdict: Verdict
    title: str
    step: str = ""
    symbol: str = ""
    kind: str = ""
    """The kind of fault, or else the verdict."""
    why: str = ""
    found: str = ""
    expected: str = ""
    expected_label: str = ""
    earlier_label: str = ""
    line: Line | None = None
    earlier_line: Line | None = None
    working: Working | None = None
    remarks: tuple[str, ...] = ()
    cause: str | None = None
    unearned: bool = False
    pictures: tuple[Opaque, ...] = ()
    binding: tuple[str, ...] = ()
    cost: str = ""
    follows: tuple["Finding", ...] = ()
    """The steps that are carried from this one."""

    @property
    def name(self) -> str:
        return f"{self.title} {self.symbol}".strip()

    @property
    def short_name(self) -> str:
        return self.symbol or self.title


@dataclass(frozen=True)
class Findings:
    steps: tuple[Finding, ...]
    calculations: tuple[Finding, ...]
    """Wrong and stale calculations on lines that belong to no step."""
    headline: str
    reasons: tuple[Reason, ...]
    checks: tuple[CheckBars, ...]
    coverage: str
    comment: str
    """The instructor's."""
    review: tuple[str, ...]
    remarks: tuple[str, ...]
    """About the note as a whole, but for those that stand among the reasons."""

    @property
    def further_doubts(self) -> list[str]:
        """Why a person should look, apart from the reasons of the standing: the author or the variant."""
        return [doubt for doubt in self.review if all(doubt != reason.text for reason in self.reasons)]

    def having(self, verdict: Verdict) -> list[Finding]:
        return [step for step in self.steps if step.verdict is verdict]

    @property
    def remarked(self) -> list[Finding]:
        """Steps whose remarks are all that there is to say about them."""
        return [step for step in self.steps if step.remarks and step.verdict in (Verdict.OK, Verdict.CARRIED)]


def findings_of(result: NoteResult, language: Language, *, hints: bool = False) -> Findings:
    course, voice = load_course(result.course), Voice(language, "report")
    result = as_hints(result) if hints else result
    steps = [step_finding(mark, result, course, language) for mark in result.steps]
    follows = defaultdict(list)
    for step in steps:
        if step.verdict is Verdict.CARRIED:
            follows[step.cause].append(step)
    step_lines = [mark.line for mark in result.steps if mark.line]
    costs = {fault.line: _cost(fault.id, result, voice) for fault in result.extra_faults}
    calculations = [
        replace(item, cost=costs.get(item.line, ""))
        for item in calculation_findings(result.audit, language, hints=hints)
    ]
    reasons = [ground.message for ground in result.score.grounds]
    return Findings(
        steps=tuple(
            replace(step, follows=tuple(follows[step.step])) if step.step in follows else step for step in steps
        ),
        calculations=tuple(item for item in calculations if item.line and not item.line.is_among(step_lines)),
        headline=voice.say(headline(result)),
        reasons=tuple(reason_of(ground, voice.say(ground.message)) for ground in result.score.grounds),
        checks=tuple(check_bars(result, voice)),
        coverage=voice("coverage", **asdict(result.coverage)) if result.coverage.calculations else "",
        comment=printable(result.override.comment) if result.override else "",
        review=tuple(map(voice.say, result.review)),
        remarks=tuple(voice.say(remark) for remark in result.remarks if remark not in reasons),
    )


def _cost(fault: str, result: NoteResult, voice: Voice) -> str:
    """What the fault costs, in words; empty if nothing, or if the note is returned."""
    points = result.score.costs.get(fault)
    return voice("card.cost", points=points) if points and result.score.standing is not Standing.RETURNED else ""


def for_its_author(result: NoteResult) -> NoteResult:
    """The result without a word of anyone else, for what is handed back to the student."""
    doubts = [doubt for doubt in result.doubts if doubt.kind not in _NAMING_OTHERS]
    if len(doubts) < len(result.doubts):
        doubts.append(Doubt(DoubtKind.OTHER, message("report.review.authorship")))
    return replace(result, doubts=tuple(doubts))


def step_finding(mark: StepMark, result: NoteResult, course: Course, language: Language) -> Finding:
    step, voice = course.steps[mark.id], Voice(language, "report")
    is_fault = mark.verdict is Verdict.WRONG and mark.fault
    return Finding(
        verdict=mark.verdict,
        title=voice.say(step.title),
        step=mark.id,
        symbol=symbol_of(course, mark.id, result.facts) if "{" in step.symbol else step.symbol,
        kind=voice.say(message(f"results.fault.{mark.fault}" if is_fault else f"results.verdict.{mark.verdict}")),
        # For a step that is nowhere in the note, the heading that it is listed under says all.
        why="" if mark.verdict is Verdict.MISSING and mark.found is None else voice.say(mark.message),
        found=voice.say(_in_words(mark.found, step.unit, course)),
        # A condition has limits and no value of its own, and its message names them.
        expected="" if isinstance(step, Condition) else voice.say(_in_words(mark.expected, step.unit, course)),
        expected_label=voice(_EXPECTED_LABELS.get(type(step), "card.expected")),
        earlier_label=voice("card.earlier" if mark.fault is Fault.DRIFT else "card.elsewhere"),
        line=mark.line,
        earlier_line=mark.earlier_line,
        working=mark.working,
        remarks=tuple(map(voice.say, mark.remarks)),
        cause=mark.cause,
        unearned=mark.unearned,
        pictures=mark.pictures,
        binding=tuple(map(voice.say, mark.binding)),
        cost=_cost(mark.id, result, voice),
    )


def calculation_findings(audit: Audit, language: Language, *, hints: bool = False) -> list[Finding]:
    """Findings for the calculations that fail, then for those that hold with a stale number."""
    voice = Voice(language, "report")
    failing = [equation for equation in audit.equations if not equation.holds]
    return [_calculation_finding(equation, voice, hints) for equation in (*failing, *audit.stale)]


def quote_of(line: Line) -> str:
    return shortened(printable(line.quote), LONGEST_QUOTE)


def where_of(line: Line | None, voice: Voice) -> str:
    return voice.say(line.where) if line and line.places else ""


def identity_parts(identity: Identity, language: Language) -> list[str]:
    """The team, group, task and variant, as far as they are known."""
    voice = Voice(language, "report")
    team = printable(", ".join(identity.team)) or None
    known = {"team": team, "group": identity.group, "task": identity.task, "variant": identity.variant}
    return [voice(f"identity.{key}", value=value) for key, value in known.items() if value is not None]


def _calculation_finding(equation: Equation, voice: Voice, hints: bool) -> Finding:
    fault = equation.fault or (Fault.DRIFT if equation.holds else Fault.ARITHMETIC)
    title = voice("sum.stale" if fault is Fault.DRIFT else "sum.false" if fault is Fault.CONDITION else "sum.wrong")
    finding = Finding(Verdict.WRONG, title, why=voice.say(message(f"results.hint.{fault}")), line=equation.line)
    if hints:
        return finding
    recomputed = message("report.sum.recomputed", stated=equation.stated, computed=equation.computed)
    why = equation.message or (None if equation.holds else recomputed)
    return replace(
        finding,
        why=voice.say(why) or finding.why,
        earlier_line=equation.earlier_line,
        earlier_label=voice("card.earlier"),
    )


def _in_words(value: Value | None, unit: str, course: Course) -> Sayable | None:
    if isinstance(value, str):
        return course.glossary.get(value, value)
    return None if value is None else Amount(value, unit)
