"""The text that explains a row: what decides its standing first, then what needs a look, then what only informs."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from grader.config.settings import Settings
from grader.outputs.gradebook.rows import Row
from grader.results import Ground, NoteResult, Score, Standing
from grader.wording.messages import Joined, Message, message


class Weight(Enum):
    DECIDES = auto()
    NEEDS_A_LOOK = auto()
    INFORMS = auto()


@dataclass(frozen=True)
class Reason:
    weight: Weight
    message: Message


def reasons_of(row: Row, settings: Settings) -> list[Reason]:
    reasons = list(_note_reasons(row.note)) if isinstance(row.note, NoteResult) else []
    reasons += [Reason(Weight.NEEDS_A_LOOK, flag) for flag in row.flags]
    if row.score and row.mark(settings) is None and row.score.standing is Standing.ACCEPTED:
        reasons.append(Reason(Weight.DECIDES, _marks_by_homework(row.score)))
    reasons += [Reason(Weight.INFORMS, remark) for remark in row.remarks]
    return sorted(reasons, key=lambda reason: reason.weight.value)


def _note_reasons(note: NoteResult) -> Iterator[Reason]:
    """The note's grounds and doubts, weighted. Doubts about a homework that is returned anyway are left out."""
    score = note.score
    for ground in score.grounds:
        if ground.standing is Standing.ACCEPTED:
            yield Reason(Weight.INFORMS, ground.message)
        elif ground.standing is score.standing:
            yield Reason(Weight.DECIDES, _with_homeworks(ground, score))
        elif ground.standing is Standing.RETURNED or ground.message in note.review:
            yield Reason(Weight.NEEDS_A_LOOK, _with_homeworks(ground, score))
    told = [ground.message for ground in score.grounds]
    yield from (Reason(Weight.NEEDS_A_LOOK, doubt) for doubt in note.review if doubt not in told)


def _with_homeworks(ground: Ground, score: Score) -> Message:
    """The ground's message with the homeworks that it is about, unless those are all that the note holds."""
    if all(ground.bears_on(homework.number) for homework in score.homeworks):
        return ground.message
    return message("gradebook.about_homeworks", numbers=Joined(ground.homeworks), reason=ground.message)


def _marks_by_homework(score: Score) -> Message:
    marks = (
        message("gradebook.homework.mark", number=own.number, mark=own.mark) for own in score.homeworks if own.mark
    )
    return message("gradebook.no_overall_mark", marks=Joined(tuple(marks), "; "))
