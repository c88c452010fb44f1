"""A result put into words and sorted for reading. The terminal, the page and the marked-up copy all show this.

What hints must not give away is taken out here, once, so that no output can leak it.
"""

from collections import defaultdict
from dataclasses import dataclass, replace

from grader.messages import Amount, Joined, Message, Sayable, message
from grader.reports.text import Voice, printable, shortened
from grader.results import Audit, Equation, Fault, Identity, Line, NoteResult, Score, StepMark, Verdict, Working
from grader.typeset import symbol_of
from reference.catalogue import load_course
from reference.course import Course
from reference.steps import Choice, Condition, Step
from reference.tables import Value
from reference.words import Language
from submissions.document import Opaque

LONGEST_QUOTE = 400
_WITHHELD = "…"
_EXPECTED_LABELS: dict[type[Step], str] = {Choice: "card.for_example", Condition: "card.required"}
_NAMING_OTHERS = ("identity.other_student", "identity.duplicate")
"""Reasons for review that may hold the name or the file of another student."""
_PLAINLY_MISSING = message("marking.missing")
"""Says no more than the heading that such steps are listed under."""


@dataclass(frozen=True)
class Finding:
    """A step or a recomputed sum, in the reader's language. What is not known or not to be shown is empty."""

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
    sums: tuple[Finding, ...]
    """Wrong and stale sums on lines that are no step's."""
    review: tuple[str, ...]
    remarks: tuple[str, ...]
    """About the note as a whole."""

    def having(self, verdict: Verdict) -> list[Finding]:
        return [step for step in self.steps if step.verdict is verdict]

    @property
    def remarked(self) -> list[Finding]:
        """Steps whose remarks are all that there is to say about them."""
        return [step for step in self.steps if step.remarks and step.verdict in (Verdict.OK, Verdict.CARRIED)]


def findings_of(result: NoteResult, language: Language, *, hints: bool = False) -> Findings:
    course, voice = load_course(result.course), Voice(language, "report")
    marks = [_as_hint(mark) for mark in result.steps] if hints else result.steps
    steps = [step_finding(mark, result, course, language) for mark in marks]
    follows = defaultdict(list)
    for step in steps:
        if step.verdict is Verdict.CARRIED:
            follows[step.cause].append(step)
    step_lines = [mark.line for mark in result.steps if mark.line]
    sums = sum_findings(result.audit, language, hints=hints)
    return Findings(
        steps=tuple(
            replace(step, follows=tuple(follows[step.step])) if step.step in follows else step for step in steps
        ),
        sums=tuple(item for item in sums if item.line and not item.line.is_among(step_lines)),
        review=tuple(voice.say(_without_numbers(reason) if hints else reason) for reason in result.review),
        remarks=() if hints else tuple(map(voice.say, result.remarks)),
    )


def for_its_author(result: NoteResult) -> NoteResult:
    """The result without a word of anyone else, for what is handed back to the student."""
    review = [reason for reason in result.review if reason.text not in _NAMING_OTHERS]
    if len(review) < len(result.review):
        review.append(message("report.review.authorship"))
    return replace(result, review=tuple(review))


def step_finding(mark: StepMark, result: NoteResult, course: Course, language: Language) -> Finding:
    step, voice = course.steps[mark.id], Voice(language, "report")
    is_fault = mark.verdict is Verdict.WRONG and mark.fault
    return Finding(
        verdict=mark.verdict,
        title=voice.say(step.title),
        step=mark.id,
        symbol=symbol_of(course, mark.id, result.facts) if "{" in step.symbol else step.symbol,
        kind=voice.say(message(f"results.fault.{mark.fault}" if is_fault else f"results.verdict.{mark.verdict}")),
        why="" if mark.message == _PLAINLY_MISSING else voice.say(mark.message),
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
    )


def sum_findings(audit: Audit, language: Language, *, hints: bool = False) -> list[Finding]:
    """The sums that fail, then those that hold with a stale number."""
    voice = Voice(language, "report")
    failing = [equation for equation in audit.equations if not equation.holds]
    return [_sum_finding(equation, voice, hints) for equation in (*failing, *audit.stale)]


def quote_of(line: Line) -> str:
    return shortened(printable(line.quote), LONGEST_QUOTE)


def where_of(line: Line | None, voice: Voice) -> str:
    return voice.say(line.where) if line and line.places else ""


def score_text(score: Score, language: Language, *, provisional: bool) -> str:
    voice = Voice(language, "report")
    if score.mark is None:
        return voice("score.none")
    key = "score.provisional" if provisional else "score.final"
    return voice(key, points=score.points, out_of=score.out_of, mark=score.mark)


def identity_parts(identity: Identity, language: Language) -> list[str]:
    """The team, group, task and variant, as far as they are known."""
    voice = Voice(language, "report")
    team = printable(", ".join(identity.team)) or None
    known = {"team": team, "group": identity.group, "task": identity.task, "variant": identity.variant}
    return [voice(f"identity.{key}", value=value) for key, value in known.items() if value is not None]


def _sum_finding(equation: Equation, voice: Voice, hints: bool) -> Finding:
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


def _as_hint(mark: StepMark) -> StepMark:
    """Built up from what may be shown, so that a field added to StepMark stays hidden."""
    return StepMark(
        mark.id,
        mark.verdict,
        mark.fault,
        # Without a line, the value was derived and not written by the student.
        found=mark.found if mark.line else None,
        message=message(f"results.hint.{mark.fault}") if mark.verdict is Verdict.WRONG and mark.fault else None,
        line=mark.line,
        cause=mark.cause,
        unearned=mark.unearned,
        pictures=mark.pictures,
        binding=tuple(map(_without_numbers, mark.binding)),
    )


def _without_numbers(said: Message) -> Message:
    """Whole numbers stay: they count things and name variants, while a step's value is always a float."""

    def masked(what: Sayable) -> Sayable:
        if isinstance(what, Message):
            return _without_numbers(what)
        if isinstance(what, Joined):
            return Joined(tuple(map(masked, what.parts)), what.separator)
        return _WITHHELD if isinstance(what, Amount | float) else what

    return Message(said.text, {name: masked(value) for name, value in said.values.items()})


def _in_words(value: Value | None, unit: str, course: Course) -> Sayable | None:
    if isinstance(value, str):
        return course.glossary.get(value, value)
    return None if value is None else Amount(value, unit)
