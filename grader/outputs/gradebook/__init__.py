"""The group's workbook: points, steps, common faults and copying, with what the instructor typed kept over reruns."""

from grader.outputs.gradebook.saving import read_overrides, write_gradebook

__all__ = ["read_overrides", "write_gradebook"]
