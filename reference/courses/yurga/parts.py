"""The reducer's stages and gears, numbered as in the manual's table 1.

The slow stage is the last one, whose load capacity is sought. A single-stage reducer has only that one: its ids stay
2, 3 and 4, and its symbols are written with 1 and 2.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from reference.courses.yurga.facts import two_stages
from reference.model.rules import Rule, both, with_inputs
from reference.words import Words


def _spelled(symbols: str, marks: str) -> str:
    return " ".join(dict.fromkeys(symbol.replace("#", mark) for symbol in symbols.split() for mark in marks.split(",")))


@dataclass(frozen=True)
class Stage:
    index: int
    mark: str
    """Its subscript in symbols."""
    letter: str
    subject: str
    name: Words
    when: bool | Rule[bool]

    @cached_property
    def pinion(self) -> "Gear":
        return Gear(self, 2 * self.index - 1, "1" if self.index == 1 else "{p}", "pinion", Words("шестерни", "pinion"))

    @cached_property
    def wheel(self) -> "Gear":
        return Gear(self, 2 * self.index, "2" if self.index == 1 else "{w}", "wheel", Words("колеса", "wheel"))

    @property
    def gears(self) -> tuple["Gear", "Gear"]:
        return self.pinion, self.wheel

    @property
    def own(self) -> dict[str, Any]:
        """What every step of the stage declares."""
        return {"subject": self.subject, "when": self.when}

    @property
    def if_slanted(self) -> dict[str, Any]:
        return {**self.own, "when": both(self.when, self.slanted)}

    def words(self, ru: str, en: str) -> Words:
        return Words(f"{ru} {self.name.ru}", f"{en} of the {self.name.en}")

    def spell(self, symbols: str) -> str:
        """Each symbol with the stage's number, with its letter, and bare, as under a heading that names the stage."""
        return _spelled(symbols, f"{self.mark},{self.letter},")

    def has_teeth(self, *kinds: str) -> Rule[bool]:
        return with_inputs(lambda teeth: teeth in kinds, f"teeth{self.index}")

    @property
    def spur(self) -> Rule[bool]:
        return self.has_teeth("spur")

    @property
    def slanted(self) -> Rule[bool]:
        return self.has_teeth("helical", "herringbone")


@dataclass(frozen=True)
class Gear:
    stage: Stage
    index: int
    mark: str
    subject: str
    name: Words

    @property
    def own(self) -> dict[str, Any]:
        return {"subject": f"{self.stage.subject} {self.subject}", "when": self.stage.when}

    @property
    def when_spanned(self) -> bool | Rule[bool]:
        """Its common normal was measured."""
        return both(self.stage.when, lambda spanned: spanned in (f"{self.subject}s", "all_gears"))

    @property
    def if_spanned(self) -> dict[str, Any]:
        return {**self.own, "when": self.when_spanned}

    @property
    def shifts(self) -> tuple[str, ...]:
        """The steps that may hold its shift: a pinion's comes after the wheel's where only the wheel was spanned."""
        return (f"x{self.index}", f"x{self.index}_paired") if self.subject == "pinion" else (f"x{self.index}",)

    def words(self, ru: str, en: str) -> Words:
        return self.stage.words(f"{ru} {self.name.ru}", f"{en} of the {self.name.en}")

    def spell(self, symbols: str) -> str:
        return _spelled(symbols, f"{self.mark},{self.name.ru[0]}")


FAST = Stage(1, "1", "б", "fast", Words("быстроходной ступени", "fast stage"), two_stages)
SLOW = Stage(2, "{s}", "т", "slow", Words("тихоходной ступени", "slow stage"), True)
STAGES = (FAST, SLOW)
