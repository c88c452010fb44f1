"""A group's list of students: reading it, and finding the student whom a note's name denotes."""

from grader.identity.roster.files import looks_like_roster
from grader.identity.roster.matching import match_student
from grader.identity.roster.rows import read_roster

__all__ = ["looks_like_roster", "match_student", "read_roster"]
