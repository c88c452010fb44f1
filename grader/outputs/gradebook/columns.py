"""The columns of the first sheet, and their headings in every language."""

from enum import StrEnum

from grader.wording.messages import message, say
from reference.words import Language


class Column(StrEnum):
    """In the sheet's order. The homeworks' columns stand before TOTAL, and the instructor's own at the end."""

    STUDENT = "student"
    GROUP = "group"
    TASK = "task"
    VARIANT = "variant"
    FILE = "file"
    FINGERPRINT = "fingerprint"
    """Hidden. It stands among the others so that any sorting takes it along."""
    STANDING = "standing"
    REASONS = "reasons"
    TOTAL = "total"
    OUT_OF = "out_of"
    MARK = "mark"
    REVIEW = "review"
    COVERAGE = "coverage"
    FIRST_FAULT = "first_fault"
    OVERRIDE = "override"
    TYPED_OUT_OF = "typed_out_of"
    STALE_POINTS = "stale_points"
    COMMENT = "comment"
    FINAL_POINTS = "final_points"
    FINAL_MARK = "final_mark"


SHEETS = ("points", "steps", "faults", "copying")
DEFINED_NAMES = {Column.OVERRIDE: "grader_override", Column.COMMENT: "grader_comment"}
"""Names of the two heading cells. Spreadsheets move a name with its cell, which finds a column that was retitled."""
SCORING_NAME = "grader_scoring"
"""The name of a constant: the `Scoring` of the automatic points."""
SINCE_STANDINGS = (Column.STANDING, Column.COVERAGE, Column.TYPED_OUT_OF, Column.STALE_POINTS)
"""In a gradebook of the first release, a column with such a heading is the instructor's own."""


def heading(column: Column, language: Language) -> str:
    return say(message(f"gradebook.column.{column}"), language)


def homework_heading(number: int, language: Language) -> str:
    return say(message("gradebook.column.homework", number=number), language)


def sheet_name(sheet: str, language: Language) -> str:
    return say(message(f"gradebook.sheet.{sheet}"), language)
