"""What a student is told about a note: the findings in words, and the HTML page that shows them."""

from grader.outputs.reports.page import render_report

__all__ = ["render_report"]
