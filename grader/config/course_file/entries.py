"""One table of a course file's keys, each checked against its shape as it is read."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

import msgspec

from grader.config.course_file.problems import Problems, advice, quoted
from grader.config.course_file.shapes import FLAG, INLINE_TABLE, REPEATED_TABLE, TABLE, TEXT, Shape, T
from grader.config.course_file.source import Key, Source
from grader.wording.input_error import InputError
from grader.wording.messages import Sayable

SETTING_KEYS = ("version", "course", "language", "required_homeworks", "carried_credit", "plausible_factor")
MARKING_KEYS = ("require_figures", "tolerances", "margins", "costs", "scale", "points", "weights", "spellings")
TOP_KEYS = (*SETTING_KEYS, *MARKING_KEYS, "title", "tables", "change", "step")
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
        """The error to raise or note for this key. It quotes the key's line."""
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

    def read(self, name: str, shape: Shape[T], default: T | None = None) -> T:
        """The key's value, or `default` if it is absent. Raises InputError, with the line, unless it has this shape."""
        if shape.narrows:
            self.read(name, shape.narrows, default)
        try:
            value: T = msgspec.convert(self.values.get(name, default), shape.annotation)
        except msgspec.ValidationError:
            raise self.refusal(name, shape.problem, **shape.details) from None
        return value

    def word(self, name: str, known: Collection[str], default: str) -> str:
        """One of `known`, typed in any case."""
        word = self.read(name, Shape[str](str, "not_word", {"example": default}), default).strip().lower()
        if word not in known:
            raise self.refusal(name, "unknown_value", name=quoted(word), advice=advice(word, known, ""))
        return word

    def text(self, name: str) -> str:
        """A short text as one line of printable characters. Empty if the key is absent."""
        return " ".join("".join(char if char.isprintable() else " " for char in self.read(name, TEXT, "")).split())

    def flag(self, name: str) -> bool:
        return self.read(name, FLAG, False)

    def table(self, name: str) -> "Entries":
        """The table under this key. Empty if the key is absent."""
        table = self.read(name, INLINE_TABLE if self.key else TABLE, {})
        return Entries(self.source, table, self.problems, (*self.key, name))

    def repeated(self, name: str) -> Iterator["Entries"]:
        """Each `[[name]]` in turn."""
        for index, table in enumerate(self.read(name, REPEATED_TABLE, [])):
            yield Entries(self.source, table, self.problems, (*self.key, name, index))
