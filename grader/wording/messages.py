"""Wording for users: messages are kept as a key and values, and put into a language only when shown.

The catalogues are `locale/<language>/<name>.toml`; the key `marking.drift` is entry `drift` of `marking.toml`.
They have no plural forms. Word a count that varies so that no noun agrees with it: «Шагов: {count}».
"""

from __future__ import annotations

import math
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from reference.model.units import UNIT_NAMES
from reference.words import Language, Words

LOCALE = Path(__file__).parent / "locale"
FIGURES = 4
POWER_FORM_FROM = 1e7
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Amount:
    """A number with one of the course's units."""

    value: float
    unit: str = ""


@dataclass(frozen=True)
class Joined:
    parts: tuple[Sayable, ...]
    separator: str = ", "


@dataclass(frozen=True)
class Message:
    """`text` is a catalogue key, or a course's own wording."""

    text: str | Words
    values: Mapping[str, Sayable] = field(default_factory=dict)


Sayable = str | float | Words | Amount | Joined | Message


def message(key: str, /, **values: Sayable) -> Message:
    return Message(key, values)


@cache
def catalogue(language: Language, name: str) -> dict[str, Any]:
    return tomllib.loads((LOCALE / language / f"{name}.toml").read_text(encoding="utf-8"))


def wording(key: str, language: Language) -> str:
    """The entry with its `{names}` unfilled. Raises KeyError if the catalogue lacks it."""
    name, *path = key.split(".")
    entry: Any = catalogue(language, name)
    for part in path:
        entry = entry[part]
    return str(entry)


def say(what: Sayable, language: Language) -> str:
    """`what` as text in this language, with the language's decimal mark and names of units."""
    match what:
        case Message(text, values):
            template = text[language] if isinstance(text, Words) else wording(text, language)
            return template.format_map({name: say(value, language) for name, value in values.items()})
        case Joined(parts, separator):
            return separator.join(say(part, language) for part in parts)
        case Amount(value, unit):
            name = UNIT_NAMES[unit][language]
            return number_text(value, language) + ("" if name in ("", "°") else " ") + name
        case Words():
            return what[language]
        case str():
            return what
    return number_text(what, language)


def number_text(value: float, language: Language, figures: int = FIGURES) -> str:
    """At least `figures` significant figures, whole numbers in full, and five figures if that is exact."""
    if not math.isfinite(value):
        return "∞"
    magnitude = math.floor(math.log10(abs(value))) if value else 0
    if abs(value) >= POWER_FORM_FROM or magnitude < -5:
        mantissa = number_text(round(value / 10.0**magnitude, figures - 1), language)
        return f"{mantissa}·10{str(magnitude).translate(_RAISED)}"
    exact = math.isclose(value, float(f"{value:.5g}"), rel_tol=1e-12)
    text = f"{value:.{max((max(5, figures) if exact else figures) - 1 - magnitude, 0)}f}"
    text = (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")
    return text.replace(".", ",") if language is Language.RU else text
