"""The rules of practical 16: which section, pulleys and length will do, and the belt's correction factors."""

import math
import re

from reference.courses.yugra.tables import Tables
from reference.model.sets import OneOf, nearest, neighbours, one_of
from reference.model.steps import Phrase
from reference.model.tables import TableValue

B_OR_C = "B/C"
"""A bare «В»: the Latin B is the Russian Б, and the Russian В is the Latin C."""
_LETTERS = {"z": "Z", "о": "Z", "0": "Z", "а": "A", "б": "B", "с": "C", "в": B_OR_C}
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


def section_names(tables: Tables) -> tuple[str, ...]:
    return tuple(str(row["section"]) for row in tables.belt_sections.rows)


def charted(tables: Tables, belt_P: float, belt_n: float) -> list[str]:
    return [section for section, power, speed in tables.belt_areas if belt_P in power and belt_n in speed]


def meant(section: str) -> list[str]:
    return section.split("/")


def admissible_sections(tables: Tables, belt_P: float, belt_n: float) -> OneOf:
    sections = charted(tables, belt_P, belt_n) or list(section_names(tables))
    return one_of([*sections, *([B_OR_C] if set(meant(B_OR_C)) & set(sections) else [])])


def preferred_sections(tables: Tables, belt_P: float, belt_n: float) -> list[str]:
    torque = belt_P * 1000 / (math.pi * belt_n / 30)
    return sorted(section_names(tables), key=lambda section: torque > GREATEST_TORQUE.get(section, math.inf))


def dimension(tables: Tables, column: str, section: str) -> list[TableValue]:
    return [table_value for own in meant(section) for table_value in tables.belt_sections.read(column, section=own)]


def _least(tables: Tables, column: str, section: str) -> float:
    return min(float(table_value.value) for table_value in dimension(tables, column, section))


def standard_pulleys(tables: Tables) -> list[float]:
    return tables.series("pulley", "pulley_unprinted")


def small_pulleys(tables: Tables, belt_section: str) -> OneOf:
    return one_of(d for d in standard_pulleys(tables) if d >= _least(tables, "d_least", belt_section))


def preferred_small_pulleys(tables: Tables, belt_section: str) -> list[float]:
    return [d for d in tables.series("pulley") if d >= _least(tables, "d_usual", belt_section)][:3]


def large_pulleys(tables: Tables, belt_d2_calc: float) -> OneOf:
    return one_of(
        [*neighbours(tables.series("pulley"), belt_d2_calc), *neighbours(standard_pulleys(tables), belt_d2_calc)]
    )


def lengths(tables: Tables, belt_L_calc: float, belt_section: str) -> OneOf:
    """The standard length next below the computed one, or any longer: a failed check is mended by a longer belt."""
    standard = tables.series("belt_length", "belt_length_misprinted")
    shortest = max(min(neighbours(standard, belt_L_calc)), _least(tables, "L_from", belt_section))
    printed = max((length for length in standard if length <= belt_L_calc and length not in (1000, 1600)), default=0)
    longest = max(float(table_value.value) for table_value in dimension(tables, "L_to", belt_section))
    least = min(shortest, max(printed, _least(tables, "L_from", belt_section)))
    return one_of(length for length in standard if least <= length <= max(longest, *neighbours(standard, belt_L_calc)))


def preferred_lengths(tables: Tables, belt_L_calc: float) -> list[float]:
    return nearest((length for length in tables.series("belt_length") if length >= belt_L_calc), belt_L_calc)


def length_factor(tables: Tables, belt_section: str, belt_L: float) -> list[TableValue]:
    table = tables.length_factor
    rows = [table.rows[index] for own in meant(belt_section) for index in table.select(section=own)]
    return [r for row in rows for r in table.read_across(belt_L, section=row["section"], columns=row["columns"])]


def _between(lowest: list[TableValue], highest: list[TableValue]) -> list[TableValue]:
    return [TableValue(high.value, (*low.cells, *high.cells)) for low, high in zip(lowest, highest, strict=True)]


def duty_factor(tables: Tables) -> list[TableValue]:
    """The task's load has moderate swings. The example takes a value that is not in the table."""
    lowest, highest = (tables.duty_factor.read(column, duty="moderate") for column in ("lowest", "highest"))
    return [*_between(highest, lowest), TableValue(EXAMPLE_S_DUTY_FACTOR)]


def count_factor(tables: Tables, belt_z: float) -> list[TableValue]:
    return _between(
        *(tables.count_factor.read_band(column, "z_from", "z_to", belt_z) for column in ("lowest", "highest"))
    )
