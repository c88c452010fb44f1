"""The optional TOML file in which an instructor sets tolerances, points, weights and the scale of marks."""

from grader.course_file.loading import load_settings
from grader.course_file.template import course_file_template

__all__ = ["course_file_template", "load_settings"]
