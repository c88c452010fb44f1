"""Finding the courses: each is a folder under `reference/courses` that declares `COURSE`."""

import importlib
import pkgutil
from functools import cache

from reference import courses
from reference.course import Course

DEFAULT_COURSE = "gubkin"


def course_names() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(courses.__path__))


@cache
def load_course(name: str = DEFAULT_COURSE) -> Course:
    """Raises KeyError for a name that is no course."""
    if name not in course_names():
        raise KeyError(name)
    course: Course = importlib.import_module(f"{courses.__name__}.{name}").COURSE
    return course
