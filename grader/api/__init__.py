"""The Python API: check a note, grade a folder, solve a variant. Its names are a promise: see docs/python.md."""

from grader.api.calls import check_note, grade_folder, read_results, solve_variant
from grader.api.results import CheckedNote, GradedGroup, SolvedVariant
from grader.wording.input_error import InputError

__all__ = [
    "CheckedNote",
    "GradedGroup",
    "InputError",
    "SolvedVariant",
    "check_note",
    "grade_folder",
    "read_results",
    "solve_variant",
]
