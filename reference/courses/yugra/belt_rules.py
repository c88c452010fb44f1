"""The rules of practical 16: which section, pulleys and length will do, and the belt's correction factors."""

import math
import re

from reference.courses.yugra import tables
from reference.model.sets import OneOf, Range, nearest, neighbours, one_of
from reference.model.steps import Phrase
from reference.model.tables import DataError, Reading
from reference.words import Words

SECTIONS = tuple(str(row["section"]) for row in tables.belt_sections.rows)
B_OR_C = "B/C"
"""A bare «В»: the Latin B is the Russian Б, and the Russian В is the Latin C."""
_LETTERS = {"z": "Z", "о": "Z", "0": "Z", "а": "A", "б": "B", "с": "C", "в": B_OR_C}
_TYPED = {"Z": "Z", "O": "Z", "О": "Z", "A": "A", "А": "A", "B": "B", "Б": "B", "C": "C", "С": "C", "В": "C"}
GREATEST_TORQUE = {"Z": 15.0, "A": 50.0, "B": 150.0}
"""With no chart the solver takes the first section that is usual for the small pulley's torque, in N·m."""
EXAMPLE_S_DUTY_FACTOR = 0.9


def _section(letters: str) -> str:
    named = {_LETTERS[letter] for letter in re.findall("[z0оабсв]", letters)}
    return min(named - {B_OR_C} or named)


_LEAD = r"(?:\bтип|сечени|профил)\w*(?: клинов\w+)?(?: ремн[яе]й?)?|\bремень"
SECTION = Phrase(
    rf"(?:{_LEAD})(?: ?[:–—=-] ?| )[«\"“]?(?P<value>[z0оабсв] ?\( ?[z0оабсв] ?\)|[zаб]\b"
    r"|[0освс](?=[»\"”]|\s*(?:[.,;:)(]|$)| (?:с|по|из) ))"
    r"(?![,.]\d| ?[=_]|\ue000)",
    _section,
)


def _charted() -> list[tuple[str, Range, Range]]:
    chart = []
    for index, row in enumerate(tables.belt_chart.rows, 1):
        section = _TYPED.get(str(row["section"]).strip().upper()[:1])
        if section is None:
            words = Words("сечение ремня — одно из Z (О), A, B (Б), C (В)", "the section is one of Z, A, B and C")
            raise DataError(words, table="belt_chart", row=index)
        power, speed = (Range(float(row[f"{name}_from"]), float(row[f"{name}_to"])) for name in "Pn")
        chart.append((section, power, speed))
    return chart


CHART = _charted()


def charted(belt_P: float, belt_n: float) -> list[str]:
    return [section for section, power, speed in CHART if belt_P in power and belt_n in speed]


def meant(section: str) -> list[str]:
    return section.split("/")


def admissible_sections(belt_P: float, belt_n: float) -> OneOf:
    sections = charted(belt_P, belt_n) or list(SECTIONS)
    return one_of([*sections, *([B_OR_C] if set(meant(B_OR_C)) & set(sections) else [])])


def preferred_sections(belt_P: float, belt_n: float) -> list[str]:
    torque = belt_P * 1000 / (math.pi * belt_n / 30)
    return sorted(SECTIONS, key=lambda section: torque > GREATEST_TORQUE.get(section, math.inf))


def dimension(column: str, section: str) -> list[Reading]:
    return [reading for own in meant(section) for reading in tables.belt_sections.read(column, section=own)]


def _least(column: str, section: str) -> float:
    return min(float(reading.value) for reading in dimension(column, section))


PULLEYS = tables.series("pulley", "pulley_unprinted")
LENGTHS = tables.series("belt_length", "belt_length_misprinted")


def small_pulleys(belt_section: str) -> OneOf:
    return one_of(d for d in PULLEYS if d >= _least("d_least", belt_section))


def preferred_small_pulleys(belt_section: str) -> list[float]:
    return [d for d in tables.series("pulley") if d >= _least("d_usual", belt_section)][:3]


def large_pulleys(belt_d2_calc: float) -> OneOf:
    return one_of([*neighbours(tables.series("pulley"), belt_d2_calc), *neighbours(PULLEYS, belt_d2_calc)])


def lengths(belt_L_calc: float, belt_section: str) -> OneOf:
    """The standard length next below the computed one, or any longer: a failed check is mended by a longer belt."""
    shortest = max(min(neighbours(LENGTHS, belt_L_calc)), _least("L_from", belt_section))
    printed = max((length for length in LENGTHS if length <= belt_L_calc and length not in (1000, 1600)), default=0)
    longest = max(float(reading.value) for reading in dimension("L_to", belt_section))
    least = min(shortest, max(printed, _least("L_from", belt_section)))
    return one_of(length for length in LENGTHS if least <= length <= max(longest, *neighbours(LENGTHS, belt_L_calc)))


def preferred_lengths(belt_L_calc: float) -> list[float]:
    return nearest((length for length in tables.series("belt_length") if length >= belt_L_calc), belt_L_calc)


def length_factor(belt_section: str, belt_L: float) -> list[Reading]:
    table = tables.length_factor
    rows = [table.rows[index] for own in meant(belt_section) for index in table.select(section=own)]
    return [r for row in rows for r in table.read_across(belt_L, section=row["section"], columns=row["columns"])]


def _between(lowest: list[Reading], highest: list[Reading]) -> list[Reading]:
    return [Reading(high.value, (*low.cells, *high.cells)) for low, high in zip(lowest, highest, strict=True)]


def duty_factor() -> list[Reading]:
    """The task's load has moderate swings. The example takes a value that is not in the table."""
    lowest, highest = (tables.duty_factor.read(column, duty="moderate") for column in ("lowest", "highest"))
    return [*_between(highest, lowest), Reading(EXAMPLE_S_DUTY_FACTOR)]


def count_factor(belt_z: float) -> list[Reading]:
    return _between(
        *(tables.count_factor.read_band(column, "z_from", "z_to", belt_z) for column in ("lowest", "highest"))
    )
