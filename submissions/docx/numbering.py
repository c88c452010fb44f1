"""Works out the automatic numbers that Word prints before list items and headings."""

import re
from dataclasses import dataclass, replace

from submissions.docx.ooxml import Element, W, child, integer, value
from submissions.docx.styles import ParagraphFormat

_LATIN = "abcdefghijklmnopqrstuvwxyz"
_RUSSIAN = "абвгдежзиклмнопрстуфхцчшщыэюя"
_ALPHABETS = {
    "lowerLetter": _LATIN,
    "upperLetter": _LATIN.upper(),
    "russianLower": _RUSSIAN,
    "russianUpper": _RUSSIAN.upper(),
}
_ROMAN_TENS = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")
_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_UNNUMBERED = frozenset({"bullet", "none"})
_MAX_PATTERN_LENGTH = 100


@dataclass(frozen=True, slots=True)
class _Level:
    start: int = 1
    notation: str = "decimal"
    pattern: str = ""
    style: str | None = None


def _levels(parent: Element) -> dict[int, _Level]:
    return {
        integer(level.get(W + "ilvl")): _Level(
            start=integer(value(level, W + "start")),
            notation=value(level, W + "numFmt") or "decimal",
            pattern=(value(level, W + "lvlText") or "")[:_MAX_PATTERN_LENGTH],
            style=value(level, W + "pStyle"),
        )
        for level in parent.iter(W + "lvl")
    }


def _spell(number: int, notation: str) -> str:
    if alphabet := _ALPHABETS.get(notation):
        return alphabet[(number - 1) % len(alphabet)]
    if notation.endswith("Roman") and 0 < number < 100:
        roman = _ROMAN_TENS[number // 10] + _ROMAN_UNITS[number % 10]
        return roman if notation == "upperRoman" else roman.lower()
    return str(number)


class Numbering:
    """Counts paragraphs as they come. Lists made from one abstract definition share their counters."""

    def __init__(self, root: Element | None) -> None:
        self._lists: dict[str, tuple[str, dict[int, _Level]]] = {}
        self._restarts: set[tuple[str, int]] = set()
        self._counters: dict[str, dict[int, int]] = {}
        if root is not None:
            self._define(root)

    def _define(self, root: Element) -> None:
        abstracts = {item.get(W + "abstractNumId", ""): item for item in root.iterchildren(W + "abstractNum")}
        definitions = {name: _levels(item) for name, item in abstracts.items()}
        owners = {link: name for name, item in abstracts.items() if (link := value(item, W + "styleLink"))}
        for item in root.iterchildren(W + "num"):
            list_id = item.get(W + "numId", "")
            abstract = value(item, W + "abstractNumId") or ""
            abstract = owners.get(value(abstracts.get(abstract), W + "numStyleLink") or "", abstract)
            levels = definitions.get(abstract, {}) | _levels(item)
            for override in item.iterchildren(W + "lvlOverride"):
                depth = integer(override.get(W + "ilvl"))
                if depth in levels and (start := child(override, W + "startOverride")) is not None:
                    levels[depth] = replace(levels[depth], start=integer(value(start)))
                    self._restarts.add((list_id, depth))
            self._lists[list_id] = (abstract, levels)

    def advance(self, paragraph: ParagraphFormat) -> str:
        """The paragraph's number as printed; empty for a bullet or a paragraph outside any list."""
        if paragraph.list_id not in self._lists:
            return ""
        abstract, levels = self._lists[paragraph.list_id]
        depth = paragraph.list_level
        if depth is None:
            depth = next((index for index, level in levels.items() if level.style == paragraph.style), 0)
        if depth not in levels:
            return ""
        earlier = self._counters.get(abstract, {})
        counters = {index: earlier.get(index, level.start) for index, level in levels.items() if index <= depth}
        if (paragraph.list_id, depth) in self._restarts:
            self._restarts.remove((paragraph.list_id, depth))
            counters[depth] = levels[depth].start
        elif depth in earlier:
            counters[depth] += 1
        self._counters[abstract] = counters

        def spell(placeholder: re.Match[str]) -> str:
            index = int(placeholder[1]) - 1
            return _spell(counters[index], levels[index].notation) if index in counters else ""

        return "" if levels[depth].notation in _UNNUMBERED else re.sub(r"%(\d)", spell, levels[depth].pattern)
