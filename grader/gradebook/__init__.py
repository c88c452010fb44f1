"""The group's workbook: points, steps, common faults and copying, with what the instructor typed kept over reruns."""

from grader.gradebook.saving import write_gradebook

__all__ = ["write_gradebook"]
