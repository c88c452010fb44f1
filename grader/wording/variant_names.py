"""A variant's name: with its task, in a course that has tasks."""

from collections.abc import Sequence

from grader.wording.messages import Joined, Message, message
from reference.model.course import Course, Variant


def variant_name(task: int | None, number: int | None) -> Message:
    if task is None:
        return message("identity.number", variant="—" if number is None else number)
    return message("identity.variant", task=task, variant="—" if number is None else number)


def variant_names(course: Course, variants: Sequence[Variant]) -> Joined:
    return Joined(tuple(variant_name(v.task if course.has_tasks else None, v.number) for v in variants), "; ")
