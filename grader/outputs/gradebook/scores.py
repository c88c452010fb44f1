"""The cells that show a note's standing and points. Points that do not count are text, which no formula adds up."""

from grader.config.settings import Scoring, Settings
from grader.outputs.gradebook.cells import CENTRED, STANDING_STYLES, CellStyle
from grader.outputs.gradebook.entries import Typed
from grader.outputs.gradebook.rows import Row
from grader.results import FileFailure, GroundKind, HomeworkScore, NoteResult, Standing
from grader.standing.points import is_standalone
from grader.wording.messages import message
from grader.wording.text import Voice
from reference.model.course import Course, Homework

MUTED: CellStyle = {"font_color": "#56606B"}


class ScoreCells:
    def __init__(self, course: Course, settings: Settings, voice: Voice) -> None:
        self.course, self.settings, self.voice = course, settings, voice

    def standing(self, row: Row) -> tuple[Typed, CellStyle]:
        if isinstance(row.note, NoteResult):
            standing = row.note.score.standing
            if standing is None:
                return None, CENTRED
            style = {**CENTRED, **STANDING_STYLES[standing], "bold": True}
            return self.voice.say(message(f"results.standing.{standing}")), style
        key = "unreadable" if isinstance(row.note, FileFailure) else "absent"
        return self.voice(f"standing.{key}"), {**CENTRED, **MUTED}

    def total(self, row: Row) -> Typed:
        points = row.points(self.settings)
        if points is None and row.score and row.score.standing is Standing.UNDECIDED:
            return self._range(round(row.score.points - row.score.held, 1), row.score.points)
        return points

    def homework(self, row: Row, homework: Homework) -> tuple[Typed, CellStyle]:
        score = row.score
        own = next((own for own in score.homeworks if own.number == homework.number), None) if score else None
        is_by_steps = self.settings.scoring is Scoring.BY_STEPS
        if not score or not own:
            if not score or is_by_steps or not self.settings.points_for(homework):
                return None, CENTRED
            # The note may hold a homework whose steps could not be told.
            is_sure = not any(g.kind is GroundKind.UNMARKED and g.standing is Standing.UNDECIDED for g in score.grounds)
            return self.voice("homework.absent" if is_sure else "homework.unmarked"), {**CENTRED, **MUTED}
        style = CENTRED
        if own.standing and own.standing is not Standing.ACCEPTED:
            style = {**style, "bold": True, "font_color": STANDING_STYLES[own.standing]["font_color"]}
        if own.standing is Standing.RETURNED and not is_by_steps:
            return self.voice("homework.returned"), style
        if own.standing is Standing.UNDECIDED and not is_by_steps:
            return self._range(own.points if own.at_least is None else own.at_least, own.points), style
        mark = self._own_mark(own, homework, has_overall_mark=row.mark(self.settings) is not None)
        # Its own mark is shown beside the points, and the cell stays a number.
        return own.points, {**style, "num_format": f'General" «{mark}»"', "shrink": True} if mark else style

    def _own_mark(self, own: HomeworkScore, homework: Homework, *, has_overall_mark: bool) -> int | None:
        if not own.out_of or (has_overall_mark and not is_standalone(homework, self.course)):
            return None
        if self.settings.scoring is Scoring.BY_STEPS:
            return self.settings.mark(round(100 * own.points / own.out_of, 1))
        return own.mark

    def coverage(self, row: Row) -> Typed:
        if not isinstance(row.note, NoteResult) or not (coverage := row.note.coverage).calculations:
            return None
        checked = self.voice("coverage.checked", checked=coverage.checked, calculations=coverage.calculations)
        tied = [self.voice("coverage.tied", tied=coverage.tied)] if coverage.tied < coverage.checked else []
        return "\n".join([checked, *tied])

    def _range(self, least: float, most: float) -> str:
        return (
            self.voice("range.between", least=least, most=most)
            if least < most
            else self.voice("range.up_to", most=most)
        )
