"""One table of a course file's keys, each read as the kind of value that it must be."""

import math
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from grader.config.course_file.problems import Problems, advice, quoted
from grader.config.course_file.source import Key, Source
from grader.wording.input_error import InputError
from grader.wording.messages import Sayable

SETTING_KEYS = ("version", "course", "language", "required_homeworks", "carried_credit", "plausible_factor")
MARKING_KEYS = ("require_figures", "tolerances", "margins", "costs", "scale", "points", "weights", "spellings")
TOP_KEYS = (*SETTING_KEYS, *MARKING_KEYS, "title", "tables", "change", "step")
LONGEST_TEXT = 200
_CYRILLIC = re.compile("[а-яё]", re.IGNORECASE)


@dataclass(frozen=True)
class Entries:
    source: Source
    values: dict[str, Any]
    problems: Problems
    key: Key = ()

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def place(self, *names: str) -> Sayable:
        return self.source.place((*self.key, *names))

    def refusal(self, name: str, problem: str, /, **values: Sayable) -> InputError:
        return self.source.refusal((*self.key, name), problem, **values)

    def known_keys(self, known: Collection[str], problem: str = "unknown_key", listing: str = "init") -> list[str]:
        """The keys that are allowed here. The others are noted as problems."""
        for name in self.values:
            if name in known:
                continue
            if self.key and name in TOP_KEYS:
                self.problems.add(self.refusal(name, "misplaced", name=name, table=str(self.key[0])))
            elif _CYRILLIC.search(name) and all(map(str.isascii, known)):
                self.problems.add(self.refusal(name, "cyrillic_key", advice=advice(name, known, listing)))
            else:
                self.problems.add(self.refusal(name, problem, name=quoted(name), advice=advice(name, known, listing)))
        return [name for name in self.values if name in known]

    def word(self, name: str, known: Collection[str], default: str) -> str:
        value = self.values.get(name, default)
        if not isinstance(value, str):
            raise self.refusal(name, "not_word", example=default)
        word = value.strip().lower()
        if word not in known:
            raise self.refusal(name, "unknown_value", name=quoted(word), advice=advice(word, known, ""))
        return word

    def text(self, name: str, default: str = "") -> str:
        value = self.values.get(name, default)
        if not isinstance(value, str):
            raise self.refusal(name, "not_string")
        if len(value) > LONGEST_TEXT:
            raise self.refusal(name, "too_long", most=LONGEST_TEXT)
        return " ".join("".join(char if char.isprintable() else " " for char in value).split())

    def flag(self, name: str) -> bool:
        value = self.values.get(name, False)
        if not isinstance(value, bool):
            raise self.refusal(name, "not_flag")
        return value

    def number(self, name: str, default: float = 0, least: float = 0, most: float = math.inf) -> float:
        value = self.values.get(name, default)
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise self.refusal(name, "not_number")
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
        if not math.isfinite(number):
            raise self.refusal(name, "not_finite")
        if not least <= number <= most:
            raise self.refusal(name, "too_small" if most == math.inf else "out_of_range", least=least, most=most)
        return number

    def table(self, name: str) -> "Entries":
        table = self.values.get(name, {})
        if not isinstance(table, dict):
            raise self.refusal(name, "not_inline_table" if self.key else "not_table")
        return Entries(self.source, table, self.problems, (*self.key, name))

    def repeated(self, name: str) -> Iterator["Entries"]:
        """Each `[[name]]` in turn."""
        tables = self.values.get(name, [])
        if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
            raise self.refusal(name, "not_repeated")
        for index, table in enumerate(tables):
            yield Entries(self.source, table, self.problems, (*self.key, name, index))
