"""Finding the courses: each is a folder under `reference/courses` that declares `COURSE`."""

import importlib
import pkgutil
import sys
import threading
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from types import ModuleType

from reference import courses
from reference.declared import declared_course
from reference.declared.outline import outline_of
from reference.model.course import Course
from reference.model.edition import CourseId, Edition
from reference.model.tables import REPLACED

DEFAULT_COURSE = "gubkin"
EDITIONS_KEPT = 64
_IMPORTING = threading.RLock()


def course_names() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(courses.__path__))


def load_course(name: CourseId = DEFAULT_COURSE) -> Course:
    """A shipped course, or an instructor's edition. Raises KeyError for a name that is no course."""
    return _built(name) if isinstance(name, Edition) else _shipped(name)


@cache
def _shipped(name: str) -> Course:
    return _imported(name)


@lru_cache(maxsize=EDITIONS_KEPT)
def _built(edition: Edition) -> Course:
    if outline := outline_of(edition):
        return declared_course(edition, outline, dict(edition.tables))
    return replace(with_data(str(edition), dict(edition.tables)), id=edition)


def course_folder(name: CourseId) -> Path | None:
    """Where a shipped course is declared, with its `data/` and `readings.md`."""
    is_declared = isinstance(name, Edition) and name.assignment
    return None if is_declared else Path(courses.__file__).parent / str(name)


def data_files(name: CourseId) -> dict[str, str]:
    """The CSV text of each data file, by its stem."""
    folder = course_folder(name)
    shipped = {
        path.stem: path.read_text(encoding="utf-8") for path in sorted(folder.glob("data/*.csv") if folder else ())
    }
    return shipped | dict(name.tables) if isinstance(name, Edition) else shipped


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
