"""Checking a course file's keys and values, and turning them into Settings."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass, fields
from itertools import pairwise
from os import PathLike
from pathlib import Path
from typing import Any

from rapidfuzz import fuzz, process

from grader.course_file.source import VERSION, Key, Source, read_source
from grader.messages import Joined, Sayable, message
from grader.settings import Settings, Tolerances
from reference.catalogue import course_names, load_course
from reference.course import Course
from reference.words import Language

PERCENT = 100
LEAST_LIKENESS = 60
MOST_NAMES_LISTED = 12
_DEFAULTS = Settings()
_TOP_KEYS = ("version", *(field.name for field in fields(Settings)))
_TOLERANCES = tuple(field.name for field in fields(Tolerances))
_BRACES = re.compile("[{}]")


def load_settings(path: str | PathLike[str]) -> Settings:
    """Whatever the file leaves out keeps its default. Raises InputError."""
    source, entries = read_source(Path(path))
    file = _File(source, entries)
    file.check_version()
    for key in entries:
        file.check_name((key,), key, _TOP_KEYS, "unknown_key")
    course = load_course(file.word("course", course_names(), _DEFAULTS.course))
    settings = Settings(
        course=course.id,
        language=Language(file.word("language", list(Language), _DEFAULTS.language)),
        tolerances=Tolerances(
            **{name: share / PERCENT for name, share in file.numbers("tolerances", _TOLERANCES, most=PERCENT).items()}
        ),
        carried_credit=file.number(
            ("carried_credit",), entries.get("carried_credit", _DEFAULTS.carried_credit), most=1
        ),
        plausible_factor=file.number(
            ("plausible_factor",), entries.get("plausible_factor", _DEFAULTS.plausible_factor), least=1
        ),
        scale=file.scale(),
        points={int(n): points for n, points in file.numbers("points", _homeworks(course), "unknown_homework").items()},
        required_homeworks=file.required_homeworks(course),
        weights=file.numbers("weights", course.steps, "unknown_step"),
        spellings=file.spellings(course),
    )
    _check_something_is_scored(source, course, settings)
    return settings


def _homeworks(course: Course) -> list[str]:
    return [str(homework.number) for homework in course.homeworks]


def _check_something_is_scored(source: Source, course: Course, settings: Settings) -> None:
    if not any(map(settings.points_for, course.homeworks)):
        raise source.refusal(("points",), "no_points")
    for homework in filter(settings.points_for, course.homeworks):
        steps = [step for step in course.steps.values() if course.homework_of[step.id] is homework]
        if not any(settings.weight(step) for step in steps if step.minor is not True):
            raise source.refusal(("weights",), "no_weights", number=homework.number)


def _advice(name: str, known: Collection[str]) -> Sayable:
    """The nearest known name, and all of them where they are few."""
    nearest = process.extractOne(name, list(known), scorer=fuzz.ratio, processor=str.lower, score_cutoff=LEAST_LIKENESS)
    guess = [message("course_file.advice.did_you_mean", name=nearest[0])] if nearest else []
    few = len(known) <= MOST_NAMES_LISTED
    rest = (
        message("course_file.advice.one_of", names=Joined(tuple(known))) if few else message("course_file.advice.init")
    )
    return Joined((*guess, rest), " ")


@dataclass(frozen=True)
class _File:
    source: Source
    entries: dict[str, Any]

    def check_version(self) -> None:
        version = self.entries.get("version", VERSION)
        if type(version) is int and version > VERSION:
            raise self.source.refusal(("version",), "later_version", version=str(version), supported=VERSION)
        if type(version) is not int or version != VERSION:
            raise self.source.refusal(("version",), "bad_version", supported=VERSION)

    def check_name(self, key: Key, name: str, known: Collection[str], problem: str) -> None:
        if name in known:
            return
        if len(key) > 1 and name in _TOP_KEYS:
            raise self.source.refusal(key, "misplaced", name=name, table=key[0])
        raise self.source.refusal(key, problem, name=name, advice=_advice(name, known))

    def word(self, name: str, known: Collection[str], default: str) -> str:
        value = self.entries.get(name, default)
        if not isinstance(value, str):
            raise self.source.refusal((name,), "not_word", example=default)
        word = value.strip().lower()
        self.check_name((name,), word, known, "unknown_value")
        return word

    def number(self, key: Key, value: object, least: float = 0, most: float = math.inf) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise self.source.refusal(key, "not_number")
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
        if not math.isfinite(number):
            raise self.source.refusal(key, "not_finite")
        if not least <= number <= most:
            raise self.source.refusal(key, "too_small" if most == math.inf else "out_of_range", least=least, most=most)
        return number

    def table(self, name: str, known: Collection[str], problem: str) -> dict[str, Any]:
        table = self.entries.get(name, {})
        if not isinstance(table, dict):
            raise self.source.refusal((name,), "not_table")
        for key in table:
            self.check_name((name, key), key, known, problem)
        return table

    def numbers(
        self, name: str, known: Collection[str], problem: str = "unknown_key", most: float = math.inf
    ) -> dict[str, float]:
        table = self.table(name, known, problem)
        return {key: self.number((name, key), value, most=most) for key, value in table.items()}

    def scale(self) -> dict[int, float]:
        given = self.numbers("scale", [str(mark) for mark in _DEFAULTS.scale], "unknown_mark", most=PERCENT)
        scale = {mark: given.get(str(mark), least) for mark, least in _DEFAULTS.scale.items()}
        for lower, higher in pairwise(sorted(scale)):
            if scale[lower] >= scale[higher]:
                key = ("scale", str(lower if str(lower) in given else higher))
                raise self.source.refusal(
                    key, "scale_order", lower=lower, higher=higher, lower_from=scale[lower], higher_from=scale[higher]
                )
        return scale

    def required_homeworks(self, course: Course) -> tuple[int, ...]:
        key = ("required_homeworks",)
        numbers = self.entries.get(key[0], [])
        if not isinstance(numbers, list) or any(type(number) is not int for number in numbers):
            raise self.source.refusal(key, "not_homework_list")
        for number in numbers:
            self.check_name(key, str(number), _homeworks(course), "unknown_homework")
        return tuple(sorted(set(numbers)))

    def spellings(self, course: Course) -> dict[str, tuple[str, ...]]:
        spellings = {}
        for step, written in self.table("spellings", course.steps, "unknown_step").items():
            symbols = [written] if isinstance(written, str) else written
            if not isinstance(symbols, list) or not all(isinstance(s, str) and s.strip("{} \t") for s in symbols):
                raise self.source.refusal(("spellings", step), "not_symbols")
            # In a course's symbols braces mark a blank to fill in; from an instructor they are LaTeX's `σ_{H}`.
            spellings[step] = tuple(_BRACES.sub("", symbol).strip() for symbol in symbols)
        return spellings
