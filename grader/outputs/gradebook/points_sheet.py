"""The first sheet: a row for each note, with the instructor's columns and the final points."""

from collections.abc import Mapping, Sequence
from urllib.parse import quote

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from grader.config.settings import FAILING_MARK, Scoring, Settings
from grader.outputs.gradebook.cells import (
    BODY,
    CENTRED,
    HEADING,
    MOST_LINES,
    VERDICT_STYLES,
    CellStyle,
    Sheet,
    lines_taken,
)
from grader.outputs.gradebook.columns import DEFINED_NAMES, SCORING_NAME, Column, heading, homework_heading
from grader.outputs.gradebook.entries import Typed, number_in
from grader.outputs.gradebook.reasons import Weight, reasons_of
from grader.outputs.gradebook.rows import PERCENT_DIGITS, Row
from grader.outputs.gradebook.scores import MUTED, ScoreCells
from grader.outputs.reports.findings import step_finding
from grader.results import NoteResult, Verdict
from grader.wording.text import Voice, printable
from reference.model.course import Course

_TYPED_IN: CellStyle = {"bg_color": "#FFFBE6"}
_LINK: CellStyle = {**BODY, "font_color": "#2B5C8A", "underline": 1}
_COLUMNS: Mapping[Column, tuple[float, CellStyle]] = {
    Column.STUDENT: (22, BODY),
    Column.GROUP: (11, BODY),
    Column.TASK: (9, CENTRED),
    Column.VARIANT: (9, CENTRED),
    Column.FILE: (18, BODY),
    Column.FINGERPRINT: (18, {}),
    Column.STANDING: (17, CENTRED),
    Column.TOTAL: (11, CENTRED),
    Column.OUT_OF: (6, CENTRED),
    Column.MARK: (8.5, CENTRED),
    Column.REVIEW: (11, CENTRED),
    Column.REASONS: (66, BODY),
    Column.COVERAGE: (15, CENTRED),
    Column.FIRST_FAULT: (30, BODY),
    Column.OVERRIDE: (16.5, {**CENTRED, **_TYPED_IN}),
    Column.TYPED_OUT_OF: (16.5, CENTRED),
    Column.STALE_POINTS: (16.5, {**CENTRED, **_TYPED_IN}),
    Column.COMMENT: (22, {**BODY, **_TYPED_IN}),
    Column.FINAL_POINTS: (11, {**CENTRED, "bold": True}),
    Column.FINAL_MARK: (11, {**CENTRED, "bold": True}),
}
"""Width and style."""
_FONTS: Mapping[Weight, CellStyle] = {Weight.DECIDES: {"bold": True}, Weight.NEEDS_A_LOOK: {}, Weight.INFORMS: MUTED}
_HOMEWORK_WIDTH = 10
_EXTRA_WIDTH = 16
_HEADING_HEIGHT = 48
_WIDEST_COLUMN = 255
_LONGEST_LINK = 2000


class PointsSheet:
    def __init__(self, sheet: Sheet, course: Course, settings: Settings) -> None:
        self.sheet, self.course, self.settings = sheet, course, settings
        self.voice = Voice(settings.language, "gradebook")
        self.scores = ScoreCells(course, settings, self.voice)
        order: list[Column | int] = list(Column)
        before_total = order.index(Column.TOTAL)
        order[before_total:before_total] = [homework.number for homework in course.homeworks]
        self.position = {column: index for index, column in enumerate(order)}
        """Of each column, and of each homework by its number."""

    def write(self, rows: Sequence[Row], extra_headings: Sequence[str], reports: Mapping[str, str]) -> None:
        self._write_headings(rows, extra_headings)
        self.sheet.book.define_name(SCORING_NAME, f'="{self.settings.scoring}"')
        for number, row in enumerate(rows, 1):
            self._write_row(number, row)
            for index in range(len(extra_headings)):
                self.sheet.put(number, len(self.position) + index, row.entry.extras.get(index))
            if row.note and row.note.file in reports:
                self._link(number, row.entry.file, reports[row.note.file])
        raw = self.sheet.raw
        raw.autofilter(0, 0, len(rows), len(self.position) + len(extra_headings) - 1)
        raw.freeze_panes(1, 1)
        raw.repeat_rows(0)
        raw.fit_to_pages(1, 0)
        if rows:
            self._guard_overrides(len(rows))

    def _write_headings(self, rows: Sequence[Row], extra_headings: Sequence[str]) -> None:
        raw, language = self.sheet.raw, self.settings.language
        raw.set_row(0, _HEADING_HEIGHT)
        # At the top, clear of the filter buttons.
        style = {**HEADING, "valign": "top"}
        unused = {
            Column.TASK: not (self.course.dealt and self.course.has_tasks),
            Column.VARIANT: not self.course.dealt,
            Column.TYPED_OUT_OF: not any(row.entry.typed_out_of for row in rows),
            Column.STALE_POINTS: not any(row.entry.is_stale for row in rows),
        }
        hidden = {Column.FINGERPRINT, *(column for column, is_unused in unused.items() if is_unused)}
        for column, index in self.position.items():
            if isinstance(column, Column):
                text = heading(column, language)
                width = self._width_for_reasons(rows) if column is Column.REASONS else _COLUMNS[column][0]
            else:
                text, width = homework_heading(column, language), _HOMEWORK_WIDTH
            self.sheet.put(0, index, text, {**style, "bg_color": "#FCEFC2"} if column in DEFINED_NAMES else style)
            if column in hidden:
                raw.set_column(index, index, width, None, {"hidden": True})
            else:
                self.sheet.set_width(index, width)
        for index, text in enumerate(extra_headings, len(self.position)):
            self.sheet.put(0, index, text, style)
            self.sheet.set_width(index, _EXTRA_WIDTH)
        for column, name in DEFINED_NAMES.items():
            cell = xl_rowcol_to_cell(0, self.position[column], row_abs=True, col_abs=True)
            self.sheet.book.define_name(name, f"={quote_sheetname(raw.name)}!{cell}")

    def _width_for_reasons(self, rows: Sequence[Row]) -> float:
        """The column width at which every row's reasons fit within the greatest height of a row."""
        width = _COLUMNS[Column.REASONS][0]
        for row in rows:
            text = "\n".join(paragraph for paragraph, _ in self._reasons(row))
            while lines_taken(text, width) > MOST_LINES and width < _WIDEST_COLUMN:
                width = min(1.2 * width, _WIDEST_COLUMN)
        return width

    def _reasons(self, row: Row) -> list[tuple[str, CellStyle]]:
        reasons = reasons_of(row, self.settings)
        bullet = "• " * (len(reasons) > 1)
        return [(bullet + self.voice.say(reason.message), _FONTS[reason.weight]) for reason in reasons]

    def _write_row(self, number: int, row: Row) -> None:
        entry, override = row.entry, number_in(row.entry.override)
        values: dict[Column, Typed] = {
            Column.STUDENT: entry.student,
            Column.GROUP: entry.group,
            Column.TASK: entry.task,
            Column.VARIANT: entry.variant,
            Column.FILE: entry.file,
            Column.FINGERPRINT: entry.fingerprint,
            Column.TOTAL: self.scores.total(row),
            Column.OUT_OF: entry.out_of,
            Column.MARK: row.mark(self.settings),
            Column.REVIEW: self.voice("yes") if row.needs_review else None,
            Column.COVERAGE: self.scores.coverage(row),
            Column.OVERRIDE: entry.override if override is None else override,
            Column.TYPED_OUT_OF: entry.typed_out_of,
            Column.STALE_POINTS: entry.stale_points,
            Column.COMMENT: entry.comment,
        }
        for column, value in values.items():
            accent = VERDICT_STYLES[Verdict.UNREADABLE] if column is Column.REVIEW and value else {}
            self.sheet.put(number, self.position[column], value, {**_COLUMNS[column][1], **accent})
        self.sheet.put(number, self.position[Column.STANDING], *self.scores.standing(row))
        for homework in self.course.homeworks:
            self.sheet.put(number, self.position[homework.number], *self.scores.homework(row, homework))
        self.sheet.put_paragraphs(number, self.position[Column.REASONS], self._reasons(row))
        self.sheet.put_symbols(number, self.position[Column.FIRST_FAULT], self._first_fault(row))
        for column, formula, cached in (
            (Column.FINAL_POINTS, self._points_formula(number), row.final_points(self.settings)),
            (Column.FINAL_MARK, self._mark_formula(number), row.final_mark(self.settings)),
        ):
            style = self.sheet.format(_COLUMNS[column][1])
            self.sheet.raw.write_formula(
                number, self.position[column], formula, style, "" if cached is None else cached
            )

    def _first_fault(self, row: Row) -> str:
        if isinstance(row.note, NoteResult):
            for mark in row.note.steps:
                if mark.verdict is Verdict.WRONG:
                    finding = step_finding(mark, row.note, self.course, self.voice.language)
                    return f"{finding.name}: {finding.kind}"
        return ""

    def _link(self, number: int, file: str, report: str) -> None:
        # Excel wants the letters of a file's path as they are, Cyrillic ones too.
        address = "".join(quote(sign) if sign.isascii() else sign for sign in printable(report))
        if len(address) <= _LONGEST_LINK:
            self.sheet.raw.write_url(number, self.position[Column.FILE], f"external:{address}")
            self.sheet.put(number, self.position[Column.FILE], file, _LINK)

    def _cell(self, number: int, column: Column) -> str:
        return str(xl_rowcol_to_cell(number, self.position[column]))

    def _text_as_number(self, number: int) -> str:
        """A formula that reads `85,5` or `85.5` in any locale. Its `E0` makes a blank, date or percentage an error."""
        return f'_xlfn.NUMBERVALUE(SUBSTITUTE(TRIM({self._cell(number, Column.OVERRIDE)}),",",".")&"E0",".",",")'

    def _points_formula(self, number: int) -> str:
        override, total = self._cell(number, Column.OVERRIDE), self._cell(number, Column.TOTAL)
        automatic = f'IF(ISNUMBER({total}),{total},"")'
        return f"=IF(ISNUMBER({override}),{override},IFERROR({self._text_as_number(number)},{automatic}))"

    def _override_out_of(self, number: int) -> str:
        typed_out_of = self._cell(number, Column.TYPED_OUT_OF)
        return f"IF(ISNUMBER({typed_out_of}),{typed_out_of},{self._cell(number, Column.OUT_OF)})"

    def _mark_formula(self, number: int) -> str:
        """The spreadsheet formula that computes the same as `Row.final_mark`."""
        columns = (Column.OVERRIDE, Column.FINAL_POINTS, Column.TOTAL, Column.MARK, Column.TYPED_OUT_OF)
        override, final, total, mark, typed_out_of = (self._cell(number, column) for column in columns)
        by_scale, percent = str(FAILING_MARK), f"ROUND(100*{final}/{self._override_out_of(number)},{PERCENT_DIGITS})"
        for passing, least in sorted(self.settings.scale.items()):
            by_scale = f"IF({percent}>={least},{passing},{by_scale})"
        automatic = f"NOT(OR(ISNUMBER({override}),ISNUMBER({self._text_as_number(number)})))"
        if self.settings.scoring is Scoring.BY_STEPS:
            automatic = f"OR({automatic},AND(ISNUMBER({total}),{final}={total},NOT(ISNUMBER({typed_out_of}))))"
        return f'=IF(ISNUMBER({final}),IF({automatic},IF(ISNUMBER({mark}),{mark},""),IFERROR({by_scale},"")),"")'

    def _guard_overrides(self, count: int) -> None:
        """Adds a warning on typing, and a red cell afterwards, for an override that is no number or out of range."""
        override, final = self._cell(1, Column.OVERRIDE), self._cell(1, Column.FINAL_POINTS)
        out_of = self._override_out_of(1)
        area = (1, self.position[Column.OVERRIDE], count, self.position[Column.OVERRIDE])
        limits = {"validate": "decimal", "criteria": "between", "minimum": 0, "maximum": f"={out_of}"}
        wording = {"input_message": self.voice("override.prompt"), "error_message": self.voice("override.warning")}
        self.sheet.raw.data_validation(*area, {**limits, **wording, "error_type": "warning"})
        unread = f"AND(ISTEXT({override}),ISERROR({self._text_as_number(1)}))"
        doubtful = f'=AND({override}<>"",OR({unread},{final}<0,{final}>{out_of}))'
        red = self.sheet.book.add_format(dict(VERDICT_STYLES[Verdict.WRONG]))
        self.sheet.raw.conditional_format(*area, {"type": "formula", "criteria": doubtful, "format": red})
