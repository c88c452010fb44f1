"""The runs over a folder or an archive of notes: grading it, and comparing it alone."""

from grader.group.comparing import Compared, Search, compare
from grader.group.grading import Graded, grade

__all__ = ["Compared", "Graded", "Search", "compare", "grade"]
