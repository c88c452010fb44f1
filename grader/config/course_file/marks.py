"""A course file's rules for marking: tolerances, margins, costs, points, weights, the scale and further spellings."""

import math
import re
from collections.abc import Callable, Collection
from dataclasses import fields, replace
from itertools import pairwise
from typing import Any

from grader.config.course_file.entries import Entries
from grader.config.course_file.problems import advice
from grader.config.course_file.shapes import HOMEWORK_NUMBERS, SYMBOLS, number_within
from grader.config.course_file.source import FIRST_VERSION
from grader.config.settings import DEFAULTS, Costs, Margins, Scoring, Settings, Tolerances
from reference.model.course import Course
from reference.words import Language

PERCENT = 100
COSTS_IN_PERCENT = ("slip", "slip_in_homework", "returned")
MOST_SLIPS = 100
_BRACES = re.compile("[{}]")


def general_settings(file: Entries) -> Settings:
    """The settings that need no course. One that is wrong is noted as a problem, and keeps its default."""
    readers: dict[str, Callable[[], Any]] = {
        "language": lambda: Language(file.word("language", list(Language), DEFAULTS.language)),
        "tolerances": lambda: Tolerances(**_shares(file, "tolerances", Tolerances)),
        "margins": lambda: Margins(**_shares(file, "margins", Margins)),
        "scoring": lambda: _scoring(file),
        "costs": lambda: _costs(file),
        "require_figures": lambda: file.flag("require_figures"),
        "carried_credit": lambda: file.read("carried_credit", number_within(0, 1), DEFAULTS.carried_credit),
        "plausible_factor": lambda: file.read("plausible_factor", number_within(1), DEFAULTS.plausible_factor),
        "scale": lambda: _scale(file),
    }
    return _with(DEFAULTS, file, readers)


def with_course(settings: Settings, file: Entries, course: Course, ids: dict[str, str]) -> Settings:
    """Adds the settings that name homeworks or steps. `ids` maps each name that the file may use to a step's id."""
    homeworks = [str(homework.number) for homework in course.homeworks]
    readers: dict[str, Callable[[], Any]] = {
        "points": lambda: {int(n): p for n, p in _numbers(file, "points", homeworks, "unknown_homework").items()},
        "required_homeworks": lambda: _required_homeworks(file, homeworks),
        "weights": lambda: {ids[name]: w for name, w in _numbers(file, "weights", ids, "unknown_step").items()},
        "spellings": lambda: _spellings(file.table("spellings"), ids),
    }
    return _with(replace(settings, course=course.id), file, readers)


def check_something_is_scored(file: Entries, course: Course, settings: Settings) -> None:
    if not any(map(settings.points_for, course.homeworks)):
        raise file.refusal("points", "no_points")
    for homework in filter(settings.points_for, course.homeworks):
        steps = [step for step in course.steps.values() if course.homework_of[step.id] is homework]
        main = [step for step in steps if step.minor is not True]
        if main and not any(map(settings.weight, main)):
            raise file.refusal("weights", "no_weights", number=homework.number)


def _with(settings: Settings, file: Entries, readers: dict[str, Callable[[], Any]]) -> Settings:
    for name, read in readers.items():
        with file.problems.noting():
            settings = replace(settings, **{name: read()})
    return settings


def _numbers(
    file: Entries, name: str, known: Collection[str], problem: str = "unknown_key", most: float = math.inf
) -> dict[str, float]:
    table, numbers = file.table(name), {}
    for key in table.known_keys(known, problem):
        with file.problems.noting():
            numbers[key] = table.read(key, number_within(0, most))
    return numbers


def _shares(file: Entries, name: str, kind: type) -> dict[str, float]:
    given = _numbers(file, name, [field.name for field in fields(kind)], most=PERCENT)
    return {key: _share(percent) for key, percent in given.items()}


def _share(percent: float) -> float:
    """A percentage as a share, rounded so that a default written out equals the default."""
    return round(percent / PERCENT, 12)


def _scoring(file: Entries) -> Scoring:
    return Scoring.BY_STEPS if file.values.get("version", FIRST_VERSION) == FIRST_VERSION else Scoring.BY_FAULTS


def _costs(file: Entries) -> Costs:
    if "costs" in file and _scoring(file) is Scoring.BY_STEPS:
        raise file.refusal("costs", "costs_need_version")
    given = _numbers(file, "costs", [field.name for field in fields(Costs)], most=MOST_SLIPS)
    return Costs(**{name: _share(number) if name in COSTS_IN_PERCENT else number for name, number in given.items()})


def _scale(file: Entries) -> dict[int, float]:
    given = _numbers(file, "scale", [str(mark) for mark in DEFAULTS.scale], "unknown_mark", most=PERCENT)
    scale = {mark: given.get(str(mark), least) for mark, least in DEFAULTS.scale.items()}
    for lower, higher in pairwise(sorted(scale)):
        if scale[lower] >= scale[higher]:
            key = str(lower if str(lower) in given else higher)
            raise file.table("scale").refusal(
                key, "scale_order", lower=lower, higher=higher, lower_from=scale[lower], higher_from=scale[higher]
            )
    return scale


def _required_homeworks(file: Entries, homeworks: Collection[str]) -> tuple[int, ...]:
    key = "required_homeworks"
    numbers = file.read(key, HOMEWORK_NUMBERS, [])
    for name in map(str, numbers):
        if name not in homeworks:
            raise file.refusal(key, "unknown_homework", name=name, advice=advice(name, homeworks))
    return tuple(sorted(set(numbers)))


def _spellings(table: Entries, ids: dict[str, str]) -> dict[str, tuple[str, ...]]:
    spellings = {}
    for step in table.known_keys(ids, "unknown_step"):
        written = table.read(step, SYMBOLS)
        symbols = [written] if isinstance(written, str) else written
        # In a course's symbols braces mark a blank to fill in; from an instructor they are LaTeX's `σ_{H}`.
        spellings[ids[step]] = tuple(_BRACES.sub("", symbol).strip() for symbol in symbols)
    return spellings
