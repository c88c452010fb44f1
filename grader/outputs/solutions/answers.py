"""The answer workbook: the reference solutions of many variants, a row each."""

from collections.abc import Iterable, Sequence
from io import BytesIO
from itertools import groupby
from typing import Any

from xlsxwriter import Workbook

from grader.wording.course_terms import advice_text, unit_suffix, value_text
from grader.wording.messages import wording
from grader.wording.precision import rounded, usual_figures
from grader.wording.typeset import symbol_nodes, symbol_of
from reference.model.rules import holds
from reference.model.steps import Step
from reference.solver import Solution
from reference.words import Language
from submissions.document import Subscript, Superscript, Text

SECTION_ROW, TITLE_ROW, SYMBOL_ROW, UNIT_ROW, FIRST_ROW = range(5)
KEY_COLUMNS = ("task", "variant")
KEY_WIDTH, STEP_WIDTH, REMARKS_WIDTH = 10, 16, 140
TITLE_HEIGHT = 52
A4_PAPER = 9
RAISED, LOWERED = 1, 2
SECTION_COLOURS = ("#DDE7F3", "#EEF0E4")
_HEADER = {"align": "center", "valign": "vcenter", "text_wrap": True, "border": 1, "border_color": "#A6A6A6"}


def answer_workbook(solutions: Iterable[Solution], language: Language) -> bytes:
    """An XLSX file with a row for each solution. All must be of one course."""
    saved = BytesIO()
    with Workbook(saved, {"in_memory": True}) as workbook:
        _Sheet(workbook, list(solutions), language).write()
    return saved.getvalue()


def _shows(solution: Solution, step: Step) -> bool:
    return step.id in solution.values and holds(step.shown, solution.values)


def _columns(solutions: Sequence[Solution]) -> list[Step]:
    steps = solutions[0].course.steps.values() if solutions else ()
    return [step for step in steps if any(_shows(solution, step) for solution in solutions)]


class _Sheet:
    def __init__(self, workbook: Any, solutions: Sequence[Solution], language: Language) -> None:
        self.workbook, self.solutions, self.language = workbook, solutions, language
        self.sheet = workbook.add_worksheet(self._word("sheet"))
        self.keys = KEY_COLUMNS if all(solution.course.has_tasks for solution in solutions) else KEY_COLUMNS[1:]
        self.steps = dict(enumerate(_columns(solutions), len(self.keys)))
        self.remarks_column = len(self.keys) + len(self.steps)
        self.centred = workbook.add_format({"align": "center", "valign": "top"})
        self.wrapped = workbook.add_format({"text_wrap": True, "valign": "top"})

    def _word(self, key: str) -> str:
        return wording(f"worked.answers.{key}", self.language)

    def _header_format(self, colour: str, **more: Any) -> Any:
        return self.workbook.add_format(_HEADER | {"bg_color": colour} | more)

    def write(self) -> None:
        self._plain_headers()
        sections = groupby(
            self.steps, key=lambda column: self.solutions[0].course.section_of[self.steps[column].id].title
        )
        for index, (title, columns) in enumerate(sections):
            self._section(title[self.language], list(columns), SECTION_COLOURS[index % len(SECTION_COLOURS)])
        for row, solution in enumerate(self.solutions, FIRST_ROW):
            self._answers(row, solution)
        self.sheet.set_row(TITLE_ROW, TITLE_HEIGHT)
        self.sheet.freeze_panes(FIRST_ROW, len(self.keys))
        self.sheet.autofilter(UNIT_ROW, 0, UNIT_ROW + len(self.solutions), len(self.keys) - 1)
        self.sheet.outline_settings(True, True, False)
        # Designations of bearings and steels are text that looks like numbers.
        self.sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        self.sheet.set_landscape()
        self.sheet.set_paper(A4_PAPER)
        self.sheet.repeat_rows(SECTION_ROW, UNIT_ROW)
        self.sheet.repeat_columns(0, len(self.keys) - 1)

    def _plain_headers(self) -> None:
        header = self._header_format("#F2F2F2", bold=True)
        for column, key in (*enumerate(self.keys), (self.remarks_column, "remarks")):
            self.sheet.merge_range(SECTION_ROW, column, SYMBOL_ROW, column, self._word(key), header)
            self.sheet.write_blank(UNIT_ROW, column, None, header)
            self.sheet.set_column(column, column, KEY_WIDTH if key in KEY_COLUMNS else REMARKS_WIDTH)

    def _section(self, title: str, columns: Sequence[int], colour: str) -> None:
        first, last = columns[0], columns[-1]
        banner = self._header_format(colour, bold=True, align="left", text_wrap=False)
        if last > first:
            self.sheet.merge_range(SECTION_ROW, first, SECTION_ROW, last, "", banner)
            # The first column stays outside the group: groups that touch would fold as one.
            self.sheet.set_column(first + 1, last, STEP_WIDTH, None, {"level": 1})
        self.sheet.set_column(first, first, STEP_WIDTH)
        self.sheet.write_string(SECTION_ROW, first, title, banner)
        small, symbolic = self._header_format(colour, font_size=9), self._header_format(colour, bold=True)
        for column in columns:
            step = self.steps[column]
            self.sheet.write_string(TITLE_ROW, column, step.title[self.language], small)
            self._symbol(column, step, symbolic)
            self.sheet.write_string(UNIT_ROW, column, unit_suffix(step.unit, self.language).strip(), small)

    def _symbol(self, column: int, step: Step, header: Any) -> None:
        """Writes the step's symbol, or every symbol in use where variants number their shafts differently."""
        having = (solution for solution in self.solutions if _shows(solution, step))
        symbols = " / ".join(dict.fromkeys(symbol_of(s.course, step.id, s.values) for s in having))
        pieces = []
        for node in symbol_nodes(symbols):
            script = LOWERED if isinstance(node, Subscript) else RAISED if isinstance(node, Superscript) else 0
            body = node.body if isinstance(node, Subscript | Superscript) else (node,)
            font = self.workbook.add_format({"bold": True, "font_script": script})
            pieces += [font, "".join(part.text for part in body if isinstance(part, Text))]
        if "_" in symbols:
            self.sheet.write_rich_string(SYMBOL_ROW, column, *pieces, header)
        else:
            self.sheet.write_string(SYMBOL_ROW, column, symbols, header)

    def _answers(self, row: int, solution: Solution) -> None:
        self.sheet.write_row(row, 0, (solution.variant.task, solution.variant.number)[-len(self.keys) :], self.centred)
        for column, step in self.steps.items():
            value = solution.values[step.id] if _shows(solution, step) else None
            if isinstance(value, str):
                self.sheet.write_string(row, column, value_text(solution.course, value, self.language), self.centred)
            elif value is not None:
                self.sheet.write_number(row, column, rounded(value, usual_figures(step)), self.centred)
        remarks = "\n".join(advice_text(advice, solution, self.language) for advice in solution.advice)
        if remarks:
            self.sheet.write_string(row, self.remarks_column, remarks, self.wrapped)
