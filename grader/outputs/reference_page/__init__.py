"""A course's reference page in Markdown, generated from its declaration: steps, tables, variants and notes."""

from grader.outputs.reference_page.page import reference_page

__all__ = ["reference_page"]
