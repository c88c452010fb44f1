"""The rating as a sheet to print and sign, and as CSV for Russian Excel. Both lay out the same rows."""

import csv
import math
import re
from collections.abc import Sequence
from io import BytesIO, StringIO

from django.utils import timezone
from xlsxwriter import Workbook

from grader.outputs.gradebook.cells import BODY, CENTRED, HEADING, Sheet
from grader.results import Standing
from grader.service.marks.group_records import GroupRecords
from grader.service.marks.rating import Row, reasons_of
from grader.service.store.models import Student
from grader.wording.messages import Joined, message
from grader.wording.text import Voice
from reference.words import Language

Entry = str | float | None
LONGEST_SHEET_NAME = 25
HEADER_ROW = 4
MOST_UPRIGHT = 4
"""Homeworks that fit across an upright page."""
WORDS_WIDTH, REASONS_WIDTH = 13, 56
LINE_HEIGHT = 12
_WRAPPED = {"text_wrap": True}
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_RULED = {"border_color": "#000000", "valign": "vcenter"}


def _headings(numbers: Sequence[int], text: Voice) -> list[str]:
    return [
        *map(text, ("student", "task", "variant")),
        *(text("homework", number=number) for number in numbers),
        *map(text, ("penalty", "total", "mark", "outcome", "remark")),
    ]


def _row(student: Student, row: Row, numbers: Sequence[int], text: Voice) -> list[Entry]:
    given = {cell.number: text.say(cell.in_place_of_points) if cell.is_withheld else cell.points for cell in row.cells}
    outcome = "" if row.passed is None else text("passed" if row.passed else "failed")
    if row.is_withheld:
        outcome = text.say(message(f"results.standing.{row.standing}"))
    is_absent = all(points is None for points in given.values())
    is_provisional = any(cell.provisional and not cell.span for cell in row.cells)
    remarks = [text("provisional")] if is_provisional else [text("absent")] if is_absent else []
    for reason in reasons_of([cell for cell in row.cells if cell.is_withheld]):
        remarks.append(text("reason", numbers=Joined(reason.homeworks), text=reason.message))
    figures = (*map(given.get, numbers), row.penalty, row.total, row.mark)
    return [student.account.name, student.task, student.variant, *figures, outcome, "\n".join(remarks)]


def rating_csv(group_records: Sequence[GroupRecords], language: Language) -> bytes:
    """A byte-order mark, semicolons and decimal commas in either language: Excel follows Windows, not the page."""
    text, output = Voice(language, "service.rating"), StringIO()
    numbers = sorted({number for records in group_records for number in records.rules.deadlines})
    writer = csv.writer(output, delimiter=";")
    writer.writerow([text("group"), *_headings(numbers, text), text("course")])
    for records in group_records:
        for student, row in records.rows.items():
            entries = [records.group.name, *_row(student, row, numbers, text), text.say(records.group.syllabus.title)]
            writer.writerow(map(_csv_cell, entries))
    return output.getvalue().encode("utf-8-sig")


def _csv_cell(entry: Entry) -> str:
    if isinstance(entry, str):
        line = " ".join(entry.splitlines())
        return f"'{line}" if entry.lstrip().startswith(_FORMULA_STARTS) else line
    return "" if entry is None else f"{entry:g}".replace(".", ",")


def rating_xlsx(group_records: Sequence[GroupRecords], language: Language) -> bytes:
    output, taken = BytesIO(), set[str]()
    with Workbook(output, {"in_memory": True}) as book:
        for number, records in enumerate(group_records, 1):
            name = re.sub(r"[\[\]:*?/\\']", "-", records.group.name)[:LONGEST_SHEET_NAME]
            name = f"{name} ({number})" if name.lower() in taken else name
            taken.add(name.lower())
            _write_sheet(Sheet(book, name), records, Voice(language, "service.rating"))
    return output.getvalue()


def _write_sheet(sheet: Sheet, records: GroupRecords, text: Voice) -> None:
    group, numbers = records.group, list(records.rules.deadlines)
    headings = ["№", *_headings(numbers, text)]
    withheld = {cell.number for row in records.rows.values() for cell in row.cells if cell.is_withheld}
    homeworks = (WORDS_WIDTH if number in withheld else 6 for number in numbers)
    last = (WORDS_WIDTH + 2, REASONS_WIDTH) if withheld else (12, 17)
    for column, width in enumerate([4, 32, 9, 9, *homeworks, 8, 7, 8, *last]):
        sheet.set_width(column, width)
    for column, is_used in ((2, group.syllabus.has_tasks), (3, group.syllabus.dealt)):
        if not is_used:
            sheet.raw.set_column(column, column, None, None, {"hidden": True})
    points = "; ".join(text("worth", number=n, points=records.rules.settings.points[n]) for n in numbers)
    sheet.put(0, 0, text("title", group=group.name), {"bold": True, "font_size": 14})
    sheet.put(1, 0, text.say(group.syllabus.title), {})
    sheet.put(2, 0, text("issued", date=f"{timezone.localtime(records.now):%d.%m.%Y}"), {})
    sheet.put(3, 0, text("full_points", points=points), {})
    for column, heading in enumerate(headings):
        sheet.put(HEADER_ROW, column, heading, {**HEADING, **_RULED})
    for number, (student, row) in enumerate(records.rows.items(), 1):
        *entries, remark = number, *_row(student, row, numbers, text)
        for column, entry in enumerate(entries):
            sheet.put(HEADER_ROW + number, column, entry, {**(BODY if column == 1 else CENTRED), **_RULED, **_WRAPPED})
        has_reasons = any(cell.is_withheld for cell in row.cells)
        look = {**BODY, **_WRAPPED, "font_size": 9} if has_reasons else CENTRED
        sheet.put(HEADER_ROW + number, len(entries), remark, {**look, **_RULED})
        if has_reasons:  # Not every program fits a row to its wrapped text.
            lines = sum(math.ceil(len(line) / REASONS_WIDTH) for line in str(remark).splitlines())
            sheet.raw.set_row(HEADER_ROW + number, max(LINE_HEIGHT * lines + 4, 32))
    outcomes = [row.passed for row in records.rows.values()]
    foot = HEADER_ROW + len(outcomes) + 2
    counts = {"all": len(outcomes), "passed": outcomes.count(True), "failed": outcomes.count(False)}
    standings = [row.standing for row in records.rows.values()]
    waiting = {"returned": standings.count(Standing.RETURNED), "undecided": standings.count(Standing.UNDECIDED)}
    summary = [text("summary", **counts), *[text("summary_withheld", **waiting)] * any(waiting.values())]
    sheet.put(foot, 0, " ".join(summary), {})
    sheet.put(foot + 2, 0, text("sign_instructor", name=group.instructor.name), {})
    sheet.put(foot + 4, 0, text("sign_head"), {})
    if len(numbers) <= MOST_UPRIGHT and not withheld:
        sheet.raw.set_portrait()
    sheet.raw.fit_to_pages(1, 0)
    sheet.raw.repeat_rows(HEADER_ROW)
    sheet.raw.freeze_panes(HEADER_ROW + 1, 2)
    sheet.raw.print_area(0, 0, foot + 4, len(headings) - 1)
