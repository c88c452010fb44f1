"""What a self-check may show. Every output takes a result through here, so that none can leak a right value."""

from dataclasses import replace

from grader.results import Ground, GroundKind, NoteResult, StepMark, Verdict
from grader.standing.summary import titles_of
from grader.wording.messages import Amount, Joined, Message, Sayable, message
from reference.catalogue import load_course
from reference.model.course import Course
from reference.model.steps import Condition

_WITHHELD = "…"
_MADE_OF_NUMBERS = (GroundKind.FAILED_CHECK, GroundKind.HIDDEN_FAILURE, GroundKind.OTHER_DATA)


def as_hints(result: NoteResult) -> NoteResult:
    """The result with every expected, recomputed or rerun value removed."""
    course = load_course(result.course)
    grounds = tuple(replace(ground, message=_hinted(ground, course)) for ground in result.score.grounds)
    hinted = [(ground.message, hint.message) for ground, hint in zip(result.score.grounds, grounds, strict=True)]
    review = (next((new for old, new in hinted if old == said), _without_numbers(said)) for said in result.review)
    return replace(
        result,
        score=replace(result.score, grounds=grounds),
        steps=tuple(map(_as_hint, result.steps)),
        doubts=tuple(replace(doubt, message=said) for doubt, said in zip(result.doubts, review, strict=True)),
        audit=replace(result.audit, equations=result.audit.last_equations),
        remarks=(),
        checks=(),
        illustrations=(),
    )


def _hinted(ground: Ground, course: Course) -> Message:
    """The ground's message without values: reworded if it consists of them, and otherwise with them masked."""
    if ground.kind not in _MADE_OF_NUMBERS:
        return _without_numbers(ground.message)
    checks = [name for name in ground.steps if isinstance(course.steps.get(name), Condition)]
    named = message("standing.hint.checks", checks=titles_of(checks, course)) if checks else ""
    return message(f"standing.hint.{ground.kind}", checks=named, fits=ground.message.values.get("fits", ""))


def _as_hint(mark: StepMark) -> StepMark:
    """A copy with only the fields that may be shown, so that a field added to StepMark stays hidden."""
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
    """The message with amounts and floats masked. Integers stay: they are counts and variants, never a step's value."""

    def masked(what: Sayable) -> Sayable:
        if isinstance(what, Message):
            return _without_numbers(what)
        if isinstance(what, Joined):
            return Joined(tuple(map(masked, what.parts)), what.separator)
        return _WITHHELD if isinstance(what, Amount | float) else what

    return Message(said.text, {name: masked(value) for name, value in said.values.items()})
