"""Telling by name which of a group's files may be notes."""

from pathlib import PurePosixPath

from grader.config.settings import COURSE_FILE
from grader.identity.moodle_paths import parse_submission_path
from grader.identity.roster import looks_like_roster
from submissions.sources import Source


def is_roster(source: Source) -> bool:
    """True if it is named like a roster. A file that a student sent to Moodle never is one."""
    return looks_like_roster(source.name) and not parse_submission_path(source.name)


def is_note(source: Source) -> bool:
    """True for all but rosters and the course file."""
    return not is_roster(source) and PurePosixPath(source.name).name != COURSE_FILE
