"""Moodle's files: its grading worksheet, its feedback ZIP and its gradebook CSV."""

from grader.outputs.moodle.feedback import Feedback, FeedbackFile, MoodleFile, feedback_zip
from grader.outputs.moodle.gradebook_import import gradebook_csv
from grader.outputs.moodle.worksheet import Participant, Worksheet, read_worksheet
from grader.outputs.moodle.worksheet_filling import fill_worksheet

__all__ = [
    "Feedback",
    "FeedbackFile",
    "MoodleFile",
    "Participant",
    "Worksheet",
    "feedback_zip",
    "fill_worksheet",
    "gradebook_csv",
    "read_worksheet",
]
