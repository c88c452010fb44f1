"""Finding and building the courses: each is a folder under `reference/courses` with a function `declare(data)`."""

import importlib
import pkgutil
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path

from reference import courses
from reference.declared import declared_course
from reference.declared.outline import assignment_of
from reference.model.course import Course
from reference.model.edition import CourseId, Edition

DEFAULT_COURSE = "gubkin"
EDITIONS_KEPT = 64


def course_names() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(courses.__path__))


def load_course(course: CourseId = DEFAULT_COURSE) -> Course:
    """A shipped course by its name, or an instructor's edition.

    Raises KeyError for a name that is no course, and DataError if a course refuses an edition's tables.
    """
    return _edition(course) if isinstance(course, Edition) else _shipped(course)


def course_folder(course: CourseId) -> Path | None:
    """The folder of the shipped course that this is, or is an edition of. None for a declared assignment."""
    return None if assignment_of(course) else Path(courses.__file__).parent / str(course)


def data_files(course: CourseId) -> dict[str, str]:
    """The shipped course's data files, with an edition's own in place of those of the same name."""
    folder = course_folder(course)
    shipped = {
        path.stem: path.read_text(encoding="utf-8") for path in sorted(folder.glob("data/*.csv") if folder else ())
    }
    return shipped | dict(course.tables) if isinstance(course, Edition) else shipped


@cache
def _shipped(name: str) -> Course:
    return _from_package(name)


@lru_cache(maxsize=EDITIONS_KEPT)
def _edition(edition: Edition) -> Course:
    if outline := assignment_of(edition):
        return declared_course(edition, outline, data_files(edition))
    return replace(_from_package(edition), id=edition)


def _from_package(course: CourseId) -> Course:
    if (name := str(course)) not in course_names():
        raise KeyError(name)
    declared: Course = importlib.import_module(f"{courses.__name__}.{name}").declare(data_files(course))
    return declared
