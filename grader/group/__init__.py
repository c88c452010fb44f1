"""Grading a folder or an archive of notes into reports, a gradebook and results.json."""

from grader.group.grading import Graded, grade

__all__ = ["Graded", "grade"]
