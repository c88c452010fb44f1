"""Whether an instructor's comment names somebody else, and so is not to be handed to the student."""

from collections.abc import Iterable

from grader.identity.roster import match_student
from grader.results import Identity


def first_named(comment: str, names: Iterable[str]) -> str | None:
    """The first of `names` that the comment mentions, or None."""
    lines = comment.splitlines()
    return next((name for name in names if name and any(match_student([Identity(name)], line) for line in lines)), None)
