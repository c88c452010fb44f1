"""The released import path of `student_docx`."""

from grader.outputs.solutions.student_note import student_docx

__all__ = ["student_docx"]
