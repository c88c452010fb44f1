"""From the course, the course file and the variant that a user names to the settings in force."""

from dataclasses import replace
from pathlib import Path

from grader.config.settings import COURSE_FILE, DEFAULTS, Settings
from grader.wording.input_error import InputError
from grader.wording.messages import Joined, message
from reference.catalogue import course_names, load_course
from reference.model.edition import CourseId
from reference.words import Language


def settings_from(
    course: str | None, config: Path | None, language: Language | None, near: Path | None = None
) -> Settings:
    """The course file named, or the one beside the notes or in the current folder; options outrank it."""
    if course and is_course_file(course) and not config:
        config, course = Path(course), None
    folders = [near if near.is_dir() else near.parent] if near else []
    config = config or next((path for folder in (*folders, Path()) if (path := folder / COURSE_FILE).is_file()), None)
    settings = DEFAULTS
    if config:
        from grader.config.course_file import load_settings

        settings = load_settings(config)
    # Naming the course that the file is for must not drop the file's tables.
    if course and course != str(settings.course):
        settings = replace(settings, course=require_course(course))
    return replace(settings, language=language or settings.language)


def is_course_file(course: str) -> bool:
    return course.lower().endswith((".toml", ".toml.txt", ".zip"))


def require_course(name: str) -> str:
    if name not in course_names():
        raise InputError(message("cli.no_such_course", course=name, courses=Joined(tuple(course_names()))))
    return name


def require_variant(course_id: CourseId, task: int | None, variant: int | None) -> None:
    course = load_course(course_id)
    if (task, variant) != (None, None) and not any(
        task in (None, v.task) and variant in (None, v.number) for v in course.variants
    ):
        tasks, numbers = (max((getattr(v, key) for v in course.variants), default=0) for key in ("task", "number"))
        key = "cli.no_such_variant" if course.has_tasks else "cli.no_such_number"
        raise InputError(message(key, tasks=tasks, variants=numbers))
