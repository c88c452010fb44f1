"""A step and its value in words."""

from grader.wording.messages import Amount, Sayable
from reference.catalogue import load_course
from reference.model.edition import CourseId
from reference.model.tables import Value


def step_title(course: CourseId, step: str) -> Sayable:
    return load_course(course).steps[step].title


def step_value(course: CourseId, step: str, value: Value) -> Sayable:
    declared = load_course(course)
    return declared.glossary.get(value, value) if isinstance(value, str) else Amount(value, declared.steps[step].unit)
