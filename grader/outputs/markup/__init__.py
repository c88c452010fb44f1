"""A copy of the student's own file, with the findings as comments on their lines."""

from grader.outputs.markup.copies import mark_up, mark_up_audit

__all__ = ["mark_up", "mark_up_audit"]
