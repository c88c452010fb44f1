"""A course's tables as a workbook to edit, which a course file then takes back as it is."""

import io
from typing import Any

import xlsxwriter

from grader.config.course_file.tables.columns import Column, Content, text_key
from grader.config.course_file.tables.grid import Grid
from grader.config.course_file.tables.numbers import number_in
from grader.config.course_file.tables.sheets import LONGEST_SHEET_TITLE
from grader.config.course_file.tables.shipped import present_grid, table_of
from grader.wording.messages import Joined, Sayable, message, say, wording
from reference.catalogue import data_files
from reference.declared.outline import TASK, VARIANT, VARIANTS
from reference.model.course import Course
from reference.model.units import UNIT_NAMES
from reference.words import Language

HEADINGS_ROW = 2
NARROWEST, WIDEST = 10, 70


def tables_workbook(course: Course, language: Language) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        styles = {
            "title": book.add_format({"bold": True, "font_size": 13}),
            "legend": book.add_format({"font_color": "#595959"}),
            "heading": book.add_format({"bold": True, "bg_color": "#E7ECF3", "bottom": 1, "align": "center"}),
            # In a cell of the general format Excel would make a date of the steel 1.5 or the bearing 6-205.
            "text": book.add_format({"num_format": "@", "align": "center"}),
            "number": book.add_format({"align": "center"}),
        }
        for stem, text in sorted(data_files(course.id).items(), key=lambda entry: entry[0] != VARIANTS):
            sheet = book.add_worksheet(stem[:LONGEST_SHEET_TITLE])
            sheet.write_string(0, 0, say(_title(course, stem), language), styles["title"])
            _fill(sheet, present_grid(course, stem, text, stem), course, language, styles)
    return output.getvalue()


def _title(course: Course, stem: str) -> Sayable:
    if table := table_of(course, stem):
        return message("courses.export.table", number=table.number, title=table.title)
    return message("courses.export.variants") if stem == VARIANTS else message("courses.export.data", name=stem)


def _fill(sheet: Any, grid: Grid, course: Course, language: Language, styles: dict[str, Any]) -> None:
    steps = (course.steps[name] for name in grid.ids if name in course.steps)
    legend = Joined(tuple(Joined((step.id, step.title), " — ") for step in steps), "; ")
    sheet.write_string(1, 0, say(legend, language), styles["legend"])
    for index, column in enumerate(grid.columns):
        heading = _heading(column, language)
        cells = [_worded(record.cells[column.id], column, course, language) for record in grid.records]
        is_text = column.content in (Content.TEXT, Content.NUMBERS)
        width = min(max(NARROWEST, *(len(text) + 3 for text in (heading, *cells))), WIDEST)
        style = styles["text" if is_text else "number"]
        sheet.set_column(index, index, width, style)
        sheet.write_string(HEADINGS_ROW, index, heading, styles["heading"])
        for row, cell in enumerate(cells, HEADINGS_ROW + 1):
            if not is_text and (number := number_in(cell)) is not None:
                sheet.write_number(row, index, number, style)
            elif cell:
                sheet.write_string(row, index, cell, style)
    sheet.freeze_panes(HEADINGS_ROW + 1, 0)


def _heading(column: Column, language: Language) -> str:
    if column.id in (TASK, VARIANT):
        return wording(f"courses.{column.id}", language)
    return f"{column.id}, {UNIT_NAMES[column.unit][language]}" if column.unit else column.id


def _worded(cell: str, column: Column, course: Course, language: Language) -> str:
    """In the reader's language, where that can be read back as nothing else."""
    words = course.glossary.get(cell)
    return words[language] if words and column.known.get(text_key(words[language])) == cell else cell
