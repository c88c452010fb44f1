"""The third sheet: the group's faults, the most common first."""

from collections import defaultdict
from collections.abc import Sequence

from grader.outputs.gradebook.cells import BODY, CENTRED, HEADING, Sheet
from grader.outputs.gradebook.rows import Row
from grader.outputs.gradebook.steps_sheet import step_name
from grader.outputs.reports.findings import quote_of, step_finding
from grader.results import Fault, NoteResult, StepMark, Verdict
from grader.wording.text import Voice
from reference.model.course import Course

_WIDTHS = {"step": 36, "kind": 22, "count": 10, "share": 10, "example": 46, "why": 56, "whose": 24}


def write_faults(sheet: Sheet, rows: Sequence[Row], course: Course, voice: Voice) -> None:
    cases: dict[tuple[str, Fault | None], list[tuple[str, NoteResult, StepMark]]] = defaultdict(list)
    # A team's report has a row for each member, and counts once.
    rows = list({row.note.file: row for row in reversed(rows) if row.note}.values())[::-1]
    for row in rows:
        if isinstance(row.note, NoteResult):
            for mark in row.note.steps:
                if mark.verdict is Verdict.WRONG:
                    cases[mark.id, mark.fault].append((row.entry.student or row.entry.file, row.note, mark))
    for column, (key, width) in enumerate(_WIDTHS.items()):
        sheet.put(0, column, voice(f"faults.{key}"), HEADING)
        sheet.set_width(column, width)
    order = {step: index for index, step in enumerate(course.steps)}
    marked = max(sum(row.score is not None for row in rows), 1)
    for number, same in enumerate(sorted(cases.values(), key=lambda same: (-len(same), order[same[0][2].id])), 1):
        whose, note, mark = next((case for case in same if case[2].line), same[0])
        example = step_finding(mark, note, course, voice.language)
        sheet.put_symbols(number, 0, step_name(course.steps[mark.id], voice))
        sheet.put(number, 1, example.kind)
        sheet.put(number, 2, len(same), CENTRED)
        sheet.put(number, 3, len(same) / marked, {**CENTRED, "num_format": "0%"})
        sheet.put_symbols(number, 4, quote_of(mark.line) if mark.line else example.found)
        sheet.put_symbols(number, 5, example.why)
        sheet.put(number, 6, whose)
    if not cases:
        sheet.put(1, 0, voice("faults.none"), BODY)
    sheet.raw.freeze_panes(1, 0)
    sheet.raw.repeat_rows(0)
    sheet.raw.fit_to_pages(1, 0)
