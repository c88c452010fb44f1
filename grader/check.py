"""The released import path of `check_file`."""

from grader.pipeline.note import check_file

__all__ = ["check_file"]
