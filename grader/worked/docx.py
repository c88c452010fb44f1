"""The released import path of `solution_docx`."""

from grader.outputs.solutions.docx import solution_docx

__all__ = ["solution_docx"]
