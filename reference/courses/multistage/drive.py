"""The drive's shafts, stages and gears, and the copying of a block of steps to each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reference.courses.multistage.declaring import under
from reference.courses.multistage.facts import PLACES
from reference.courses.multistage.scheme import COUNTS
from reference.model.repetition import repeated
from reference.model.rules import Rule, both, with_inputs
from reference.model.steps import UNNAMED, Route, Routed, Step
from reference.words import Words

EITHER_GEAR = "pinion_shaft wheel_shaft"
SHAFT_VALUES = ("T", "n", "omega")


@dataclass(frozen=True)
class Shaft:
    id: str
    name: Words
    """In the Russian genitive."""
    number: str
    words: str
    """The subjects that may mean it."""
    marks: str
    """Subscripts that mean it in every textbook."""
    shared_marks: str = ""
    """Subscripts that mean another shaft in another textbook."""
    when: bool | Rule[bool] = True

    @property
    def subject(self) -> str:
        return f"{self.words} shaft_{self.number}"

    def title(self, ru: str, en: str) -> Words:
        return Words(f"{ru} {self.name.ru}", f"{en} of the {self.name.en}")


# fmt: off
MOTOR = Shaft("start", Words("вала двигателя", "motor shaft"), "{motor}", "motor_shaft", "")
INPUT = Shaft(
    "in", Words("входного вала", "input shaft"), "{first}", "input_shaft drive_shaft pinion_shaft",
    "б вх бв быстр 1б", "пр",
)
FIRST_MIDDLE = Shaft(
    "mid1", Words("промежуточного вала", "intermediate shaft"), "{second}", "{middle_shaft} " + EITHER_GEAR,
    "пп пром пром1 пр1 п1 2б 1{second_mark}", "п пр пв", under(stages="two three"),
)
SECOND_MIDDLE = Shaft(
    "mid2", Words("второго промежуточного вала", "second intermediate shaft"), "{third}",
    f"second_middle_shaft middle_shaft {EITHER_GEAR}", "вп пром2 пр2 п2 2п 1т", "", under(stages="three"),
)
OUTPUT = Shaft(
    "out", Words("выходного вала", "output shaft"), "{out}", "output_shaft wheel_shaft", "т тих тв 2т", "в вых",
)
MACHINE = Shaft(
    "end", Words("рабочего вала", "driven shaft"), "{work}", "machine_shaft drive_shaft", "", "в вых пр рм ро",
)
# fmt: on
REDUCER_SHAFTS = (INPUT, FIRST_MIDDLE, SECOND_MIDDLE, OUTPUT)


@dataclass(frozen=True)
class Gear:
    index: int
    subject: str
    name: Words
    letter: str

    def title(self, ru: str, en: str) -> Words:
        return Words(f"{ru} {self.name.ru}", f"{en} of the {self.name.en}")

    def spell(self, symbols: str) -> str:
        """`#` is its index in the pair or counted through the reducer, its letter, or its index and its stage's."""
        marks = (str(self.index), f"{{{self.subject}}}", self.letter, f"{self.index}{{mark}}")
        return " ".join(symbol.replace("#", mark) for symbol in symbols.split() for mark in marks)


PINION = Gear(1, "pinion", Words("шестерни", "pinion"), "ш")
WHEEL = Gear(2, "wheel", Words("колеса", "wheel"), "к")
GEARS = (PINION, WHEEL)


@dataclass(frozen=True)
class Stage:
    number: int
    name: Words
    """In the Russian genitive."""

    @property
    def suffix(self) -> str:
        return f"_s{self.number}"

    @property
    def part(self) -> str:
        return f"{{{PLACES[self.number - 1]}_stage}}"

    @property
    def mark(self) -> str:
        return f"{{{PLACES[self.number - 1]}_mark}}"

    @property
    def exists(self) -> Rule[bool]:
        return under(stages=" ".join(COUNTS[self.number - 1 :]))

    @property
    def is_last(self) -> Rule[bool]:
        return under(stages=COUNTS[self.number - 1])

    @property
    def is_not_last(self) -> Rule[bool]:
        return under(stages=" ".join(COUNTS[self.number :]))

    @property
    def is_cylindrical(self) -> Rule[bool]:
        return with_inputs(
            lambda stages, reducer: kind_of(self.number, stages, reducer) == "cylindrical", "stages", "reducer"
        )

    @property
    def is_other(self) -> Rule[bool]:
        return with_inputs(
            lambda stages, reducer: kind_of(self.number, stages, reducer) != "cylindrical", "stages", "reducer"
        )

    @property
    def pinion_shaft(self) -> Shaft:
        return REDUCER_SHAFTS[self.number - 1]

    def wheel_shafts(self) -> Iterator[tuple[Shaft, Rule[bool]]]:
        yield OUTPUT, self.is_last
        if self.number < len(COUNTS):
            yield REDUCER_SHAFTS[self.number], self.is_not_last

    def title(self, ru: str, en: str) -> Words:
        return Words(f"{ru} {self.name.ru}", f"{en}, {self.name.en}")

    def copy(self, block: Sequence[Step], unnamed: Sequence[Step] = ()) -> tuple[Step, ...]:
        """The block as this stage's. It reads `u`, `teeth`, and `T`, `n`, `omega` with `_pinion` or `_wheel`.

        The `unnamed` steps of it are also what a note means where it names no stage.
        """
        own = [
            replace(
                self._with_wheel_shafts(step),
                title=self.title(step.title.ru, step.title.en),
                part=f"{self.part} all_stages {UNNAMED}" if step in unnamed else self.part,
            )
            for step in block
        ]
        names = {f"{value}_pinion": f"{value}_{self.pinion_shaft.id}" for value in SHAFT_VALUES}
        names |= {"u": f"u{self.suffix}", "teeth": f"teeth{self.number}"}
        fills = {"pinion": str(2 * self.number - 1), "wheel": str(2 * self.number)}
        fills |= {"stage": str(self.number), "mark": self.mark}
        return repeated(own, names, suffix=self.suffix, fills=fills, when=both(self.exists, self.is_cylindrical))

    def _with_wheel_shafts(self, step: Step) -> Step:
        """The wheel sits on the output shaft or on an intermediate one, so its routes are declared for both."""
        if not isinstance(step, Routed):
            return step

        def cases(route: Route) -> Iterator[Route]:
            if "_wheel" not in route.text:
                yield route
                return
            for shaft, when in self.wheel_shafts():
                yield replace(route, text=re.sub(r"_wheel\b", f"_{shaft.id}", route.text), when=both(when, route.when))

        return replace(step, by=[case for route in step.routes for case in cases(route)])


def kind_of(number: int, stages: str, reducer: str) -> str:
    if reducer == "worm_last":
        return "worm" if COUNTS[number - 1] == stages else "cylindrical"
    return reducer if number == 1 or reducer == "planetary" else "cylindrical"


STAGES = (
    Stage(1, Words("первой ступени", "first stage")),
    Stage(2, Words("второй ступени", "second stage")),
    Stage(3, Words("третьей ступени", "third stage")),
)


def of_last_stage(text: str) -> list[Route]:
    """A route for each count of stages. `#` ends the ids of the last stage's steps."""
    return [Route(text.replace("#", stage.suffix), stage.is_last) for stage in STAGES]
