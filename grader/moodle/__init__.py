"""Moodle's files: the paths of its submissions ZIP, its grading worksheet, its feedback ZIP and its gradebook CSV."""

from grader.moodle.feedback import Feedback, FeedbackFile, Written, feedback_zip
from grader.moodle.filling import fill_worksheet
from grader.moodle.gradebook_import import gradebook_csv
from grader.moodle.paths import Submission, parse_submission_path
from grader.moodle.worksheet import Participant, Worksheet, read_worksheet

__all__ = [
    "Feedback",
    "FeedbackFile",
    "Participant",
    "Submission",
    "Worksheet",
    "Written",
    "feedback_zip",
    "fill_worksheet",
    "gradebook_csv",
    "parse_submission_path",
    "read_worksheet",
]
