"""Loading a whole course file: its course, with any tables and steps of its own, and its rules for marking."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

from grader.config.course_file.assignment.declaring import Declaration
from grader.config.course_file.bundle import Bundle, bundle_at, bundle_of, located, relative_path
from grader.config.course_file.entries import TOP_KEYS, Entries
from grader.config.course_file.marks import check_something_is_scored, general_settings, with_course
from grader.config.course_file.problems import Problems
from grader.config.course_file.source import FIRST_VERSION, VERSION, read_source
from grader.config.course_file.tables.grid import Grid
from grader.config.course_file.tables.replacing import replaced_course
from grader.config.course_file.tables.sheets import TableSources
from grader.config.settings import DEFAULTS, Settings
from grader.wording.input_error import InputError
from grader.wording.messages import Sayable
from reference.catalogue import DEFAULT_COURSE, course_names
from reference.model.course import Course
from reference.model.edition import Edition

LARGEST_DEFINITION = 500_000
"""Characters. A copy is stored with each note's result."""


@dataclass
class CourseFile:
    problems: Problems
    settings: Settings = DEFAULTS
    course: Course | None = None
    """With problems, as much of it as could be built."""
    grids: dict[str, Grid] = field(default_factory=dict)
    """The tables that the file brings, with the place of each row."""
    step_places: dict[str, Sayable] = field(default_factory=dict)

    def sound_settings(self) -> Settings:
        if self.problems.errors:
            raise self.problems.as_refusal()
        return self.settings


def load_settings(path: str | PathLike[str]) -> Settings:
    """From a course file, or a ZIP of one with its tables. What it leaves out keeps its default. Raises InputError."""
    return read_course_file(bundle_at(Path(path))).sound_settings()


def load_uploaded(files: Iterable[tuple[str, bytes]]) -> Settings:
    """The same from (name, bytes): the course file with its spreadsheets, or a ZIP of them. No disk file is read."""
    return read_course_file(bundle_of(files)).sound_settings()


def course_files_in(folder: Path) -> list[Path]:
    """Its course files and their spreadsheets: lying among notes, they are neither notes nor rosters."""
    return [file for path in folder.glob("*.toml") for file in (path, *_files_named_by(path))]


def _files_named_by(path: Path) -> list[Path]:
    with suppress(InputError, OSError):
        tables = read_source(str(path), bundle_at(path).data)[1].get("tables", {})
        sources = tables.values() if isinstance(tables, dict) else [tables]
        written = (source.get("file") if isinstance(source, dict) else source for source in sources)
        names = (relative_path(name) for name in written if isinstance(name, str) and "\n" not in name)
        return [located(path.parent, name) for name in names if name and name.suffix]
    return []


def read_course_file(bundle: Bundle) -> CourseFile:
    """Raises InputError only for a file that cannot be parsed. Every other problem is gathered."""
    source, values = read_source(bundle.name, bundle.data)
    file = Entries(source, values, Problems())
    _check_version(file)
    file.known_keys(TOP_KEYS, listing="")
    read, table_sources, ids = CourseFile(file.problems, general_settings(file)), TableSources(file, bundle), {}
    if "step" in file:
        declaration = Declaration(file, table_sources)
        read.course, read.grids, read.step_places = declaration.course(), declaration.grids, declaration.step_places
        ids = {step: step for step in declaration.drafts} | declaration.names.ids
    else:
        if "title" in file:
            file.problems.add(file.refusal("title", "step.title_alone"))
        with file.problems.noting():
            name = file.word("course", course_names(), DEFAULT_COURSE)
            read.course, read.grids = replaced_course(file, table_sources, name)
            ids = {step: step for step in read.course.steps}
    if read.course:
        read.settings = with_course(read.settings, file, read.course, ids)
        if isinstance(read.course.id, Edition) and len(read.course.id.definition) > LARGEST_DEFINITION:
            file.problems.add(file.refusal("tables", "table.too_much"))
        if not file.problems.errors:
            with file.problems.noting():
                check_something_is_scored(file, read.course, read.settings)
    return read


def _check_version(file: Entries) -> None:
    version = file.values.get("version", FIRST_VERSION)
    if type(version) is int and version > VERSION:
        raise file.refusal("version", "later_version", version=str(version), supported=VERSION)
    if type(version) is not int or version < FIRST_VERSION:
        raise file.refusal("version", "bad_version", supported=VERSION)
