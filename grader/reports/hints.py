"""What a self-check may show. Every output takes a result through here, so that none can leak a right value."""

from dataclasses import replace

from grader.messages import Amount, Joined, Message, Sayable, message
from grader.results import NoteResult, StepMark, Verdict

_WITHHELD = "…"


def as_hints(result: NoteResult) -> NoteResult:
    grounds = tuple(replace(ground, message=_without_numbers(ground.message)) for ground in result.score.grounds)
    return replace(
        result,
        score=replace(result.score, grounds=grounds),
        steps=tuple(map(_as_hint, result.steps)),
        review=tuple(map(_without_numbers, result.review)),
        audit=replace(result.audit, equations=result.audit.last_equations),
        remarks=(),
        checks=(),
        illustrations=(),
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
