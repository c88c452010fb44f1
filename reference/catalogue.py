"""Finding the courses: each is a folder under `reference/courses` that declares `COURSE`."""

import importlib
import pkgutil
import sys
import threading
from collections.abc import Mapping
from functools import cache
from types import ModuleType

from reference import courses
from reference.course import Course
from reference.tables import REPLACED

DEFAULT_COURSE = "gubkin"
_IMPORTING = threading.RLock()


def course_names() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(courses.__path__))


@cache
def load_course(name: str = DEFAULT_COURSE) -> Course:
    """Raises KeyError for a name that is no course."""
    return _imported(name)


def _imported(name: str) -> Course:
    if name not in course_names():
        raise KeyError(name)
    with _IMPORTING:
        course: Course = importlib.import_module(f"{courses.__name__}.{name}").COURSE
    return course


def with_data(name: str, files: Mapping[str, str]) -> Course:
    """The course declared anew, with this CSV text in place of the data files that have these stems.

    A course's rules close over its tables and its steps may be shaped by them, so its modules are run again.
    May raise DataError.
    """
    package = f"{courses.__name__}.{name}"

    def take_modules() -> dict[str, ModuleType]:
        return {key: sys.modules.pop(key) for key in list(sys.modules) if f"{key}.".startswith(f"{package}.")}

    with _IMPORTING:
        load_course(name)
        shipped, token = take_modules(), REPLACED.set(files)
        try:
            return _imported(name)
        finally:
            REPLACED.reset(token)
            take_modules()
            sys.modules.update(shipped)
            setattr(courses, name, shipped[package])
