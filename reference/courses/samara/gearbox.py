"""The gears that a list of stages is made of: their names, their meshes and their shafts."""

import itertools
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from reference.model.rules import Rule, with_inputs
from reference.words import Words

STAGES = ("stage1", "stage2", "stage3", "stage4")
"""The facts that hold the kind of each stage, from the input shaft on."""
NONE, PAIR, IDLER, PLANETARY, STEPPED = "none", "pair", "idler", "planetary", "stepped"
MOST_NUMBERED = 9
"""With more, the index 12 could be a gear as well as a pair."""
MOST_LOADS = 6
PLANETARY_MARKS = ("", "2")
"""What follows a, g and b in the first and in the second planetary stage."""


@dataclass(frozen=True)
class Gear:
    label: str
    name: Words
    """The Russian is in the genitive."""
    aliases: str = ""
    """Other subscripts that stand for it."""

    @property
    def marks(self) -> list[str]:
        return [self.label, *self.aliases.split()]

    @property
    def subject(self) -> str:
        return f"gear_{self.label}"

    @property
    def present(self) -> Rule[bool]:
        return asking(lambda box: self.label in box.gears)

    def words(self, ru: str, en: str) -> Words:
        return Words(f"{ru} для {self.name.ru}", f"{en} for {self.name.en}")

    def spell(self, symbols: str) -> str:
        """Each symbol with each of the gear's subscripts in place of `#`."""
        return " ".join(symbol.replace("#", mark) for symbol in symbols.split() for mark in self.marks)


def _gear(label: str, ru: str, en: str, aliases: str = "") -> Gear:
    return Gear(label, Words(f"{ru} {label}", f"{en} {label}"), aliases)


NUMBERED = tuple(
    _gear(str(number), "колеса", "gear", {1: "ш", 2: "к"}.get(number, "")) for number in range(1, MOST_NUMBERED + 1)
)
GEARS = {
    gear.label: gear
    for gear in (
        *NUMBERED,
        _gear("a", "солнечного колеса", "sun", "a1 солн"),
        _gear("g", "сателлита", "planet", "g1 сат"),
        _gear("f", "второго венца сателлита", "the planet's second rim", "g'"),
        _gear("b", "корончатого колеса", "ring", "b1 кор"),
        _gear("a2", "солнечного колеса", "sun"),
        _gear("g2", "сателлита", "planet"),
        _gear("b2", "корончатого колеса", "ring"),
    )
}
MESHES = (
    *itertools.pairwise(gear.label for gear in NUMBERED),
    *(("a", "g"), ("g", "b"), ("f", "b"), ("a2", "g2"), ("g2", "b2")),
)


@dataclass
class Gearbox:
    gears: list[str] = field(default_factory=list)
    meshes: list[tuple[str, str]] = field(default_factory=list)
    shaft_of: dict[str, int] = field(default_factory=dict)
    """For each numbered gear, and for each sun."""
    between: list[str] = field(default_factory=list)
    """Idlers and planets, whose teeth are driven on one side and drive with the other."""
    shafts: int = 1
    is_whole: bool = True
    """False where a stage is left out because the course has no names for its gears."""

    @property
    def numbered(self) -> list[str]:
        return [label for label in self.gears if label.isdigit()]

    def add(self, kind: str) -> None:
        if kind in (PAIR, IDLER):
            first = len(self.numbered) + 1
            labels = [str(number) for number in range(first, first + (2 if kind == PAIR else 3))]
        else:
            mark = PLANETARY_MARKS["a" in self.gears]
            labels = [letter + mark for letter in ("agb" if kind == PLANETARY else "agfb")]
        if any(label in self.gears or label not in GEARS for label in labels):
            self.is_whole = False
            return
        on_shafts = labels if kind in (PAIR, IDLER) else labels[:1]
        self.shaft_of |= {label: self.shafts + offset for offset, label in enumerate(on_shafts)}
        self.shafts += 2 if kind == IDLER else 1
        self.gears += labels
        self.meshes += [mesh for mesh in itertools.pairwise(labels) if mesh in MESHES]
        self.between += labels[1:2] if kind in (IDLER, PLANETARY) else []


@cache
def gearbox(kinds: Iterable[str]) -> Gearbox:
    box = Gearbox()
    for kind in kinds:
        if kind != NONE and box.is_whole:
            box.add(kind)
    return box


def asking(rule: Callable[..., Any], *names: str) -> Rule[Any]:
    """A rule whose first parameter is the gearbox, and whose others are these facts or steps."""
    count = len(STAGES)
    return with_inputs(lambda *values: rule(gearbox(values[:count]), *values[count:]), *STAGES, *names)
