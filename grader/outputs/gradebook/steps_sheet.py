"""The second sheet: students against steps, each verdict as a colour and a sign."""

from collections.abc import Sequence
from itertools import groupby

from grader.outputs.gradebook.cells import BODY, CENTRED, HEADING, VERDICT_STYLES, Sheet
from grader.outputs.gradebook.rows import Row
from grader.results import NoteResult, Verdict
from grader.wording.messages import message
from grader.wording.text import Voice
from reference.model.course import Course
from reference.model.steps import Step

_SIGNS = {Verdict.OK: "+", Verdict.CARRIED: "→", Verdict.WRONG: "×", Verdict.MISSING: "–", Verdict.UNREADABLE: "?"}
_LEGEND_ROW, _SECTION_ROW, _STEP_ROW, _COUNT_ROW, _FIRST_ROW = range(5)
_NAME_WIDTH = 30
_STEP_WIDTH = 3.9
_STEP_HEIGHT = 190
_LEGEND_SPAN = 7
_PRINT_PERCENT = 60


def step_name(step: Step, voice: Voice) -> str:
    """The step's title and symbol; the title alone if the symbol depends on the drive's layout."""
    return f"{voice.say(step.title)} {'' if '{' in step.symbol else step.symbol}".strip()


def write_steps(sheet: Sheet, rows: Sequence[Row], course: Course, voice: Voice) -> None:
    notes = [(row.entry.student or row.entry.file, row.note) for row in rows if isinstance(row.note, NoteResult)]
    marked = {mark.id for _, note in notes for mark in note.steps}
    steps = [step for step in course.steps.values() if step.id in marked]
    styles = {verdict: {**CENTRED, **style} for verdict, style in VERDICT_STYLES.items()}
    formats = {verdict: sheet.format(style) for verdict, style in styles.items()}
    column_of = {step.id: column for column, step in enumerate(steps, 1)}
    faults = dict.fromkeys(column_of, 0)
    sheet.set_width(0, _NAME_WIDTH)
    for number, (name, note) in enumerate(notes, _FIRST_ROW):
        sheet.put(number, 0, name, BODY)
        for mark in note.steps:
            sheet.raw.write_string(number, column_of[mark.id], _SIGNS[mark.verdict], formats[mark.verdict])
            faults[mark.id] += mark.verdict is Verdict.WRONG
    sheet.put(_COUNT_ROW, 0, voice("steps.faults"), {**BODY, "bold": True})
    for step, count in faults.items():
        sheet.put(_COUNT_ROW, column_of[step], count or None, {**CENTRED, "bold": True})
    _write_headings(sheet, steps, course, voice)
    sheet.put(_LEGEND_ROW, 0, voice("steps.blank"), {"font_size": 9})
    for index, verdict in enumerate(Verdict):
        column = 1 + index * _LEGEND_SPAN
        sheet.put(_LEGEND_ROW, column, _SIGNS[verdict], styles[verdict])
        sheet.put(_LEGEND_ROW, column + 1, voice.say(message(f"results.verdict.{verdict}")), {})
    sheet.raw.set_column(1, max(len(steps), len(Verdict) * _LEGEND_SPAN), _STEP_WIDTH)
    sheet.raw.freeze_panes(_FIRST_ROW, 1)
    sheet.raw.repeat_rows(_SECTION_ROW, _STEP_ROW)
    sheet.raw.repeat_columns(0)
    sheet.raw.set_print_scale(_PRINT_PERCENT)


def _write_headings(sheet: Sheet, steps: Sequence[Step], course: Course, voice: Voice) -> None:
    sheet.put(_STEP_ROW, 0, voice("column.student"), {**HEADING, "valign": "bottom"})
    sheet.raw.set_row(_STEP_ROW, _STEP_HEIGHT)
    upright = {**HEADING, "rotation": 90, "bold": False, "valign": "bottom", "font_size": 8}
    band = {"bold": True, "font_size": 8, "bg_color": HEADING["bg_color"]}
    for title, members in groupby(enumerate(steps, 1), lambda pair: course.section_of[pair[1].id].title):
        for index, (column, step) in enumerate(members):
            sheet.put(_SECTION_ROW, column, None if index else voice.say(title), band if index else {**band, "left": 1})
            sheet.put_symbols(_STEP_ROW, column, step_name(step, voice), upright)
