"""Section 6: the wheel's hub, web, rim and holes."""

import math
from functools import partial
from typing import Any

from reference.courses.gubkin.geometry import round_sizes_around
from reference.courses.gubkin.tables import Tables
from reference.model.course import Section
from reference.model.steps import Formula, Rounding, Step
from reference.words import Words

MINOR = dict[str, Any](minor=True, weight=0.5)
LEAST_HOLE = 10
"""A wheel too small for holes of this many millimetres is left solid."""


# fmt: off
def steps(tables: Tables) -> tuple[Step, ...]:
    as_computed = Rounding(lambda unrounded: unrounded, partial(round_sizes_around, tables), revisable=True)
    whole = Rounding(lambda unrounded: math.floor(unrounded + 0.5), partial(round_sizes_around, tables), revisable=True)
    return (
        Formula(
            "d_hub", "d_ст", "mm", Words("Диаметр ступицы", "Hub diameter"), by="1.6 * d_seat", source="6.1",
            rounding=as_computed, spellings="D_ст d_ступ d_cm", cues=("диаметр", "ступиц"), anywhere=True,
        ),
        Formula(
            "rim", "S_0", "mm", Words("Толщина обода", "Rim thickness"), source="6.1", rounding=as_computed,
            by=["max(2.5 * m - 2, 8)", "max(2.5 * m + 2, 8)", "2.5 * m - 2", "2.5 * m + 2"],
            spellings="δ_0 s_0", loose="S δ", cues=("обод",), **MINOR,
        ),
        Formula(
            "web", "C", "mm", Words("Толщина диска", "Web thickness"), by="0.3 * b2", source="6.1",
            rounding=as_computed, spellings="c", cues=("толщин", "диск"),
        ),
        Formula(
            "rim_bore", "D_0", "mm", Words("Внутренний диаметр обода", "Inner diameter of the rim"), source="6.1",
            by=["df2 - 2 * rim", "df2 - 2 * max(rim, 8)"], rounding=as_computed, **MINOR,
        ),
        Formula(
            "hole", "d_0", "mm", Words("Диаметр отверстий в диске", "Diameter of the web holes"), source="6.1",
            by="(rim_bore - d_hub) / 4", rounding=whole, spellings="d_отв", signless=True, **MINOR,
            shown=lambda rim_bore, d_hub: rim_bore - d_hub >= 4 * LEAST_HOLE,
        ),
        Formula(
            "hole_circle", "D_отв", "mm", Words("Диаметр окружности центров отверстий", "Hole circle diameter"),
            by="0.5 * (rim_bore + d_hub)", source="6.1", rounding=whole, **MINOR,
            shown=lambda rim_bore, d_hub: rim_bore - d_hub >= 4 * LEAST_HOLE,
        ),
    )
# fmt: on


def section(tables: Tables) -> Section:
    return Section(
        "wheel",
        Words("Конструкция зубчатого колеса", "Wheel construction"),
        r"конструк\w+(?: \w+){0,3} колес|конструир\w+(?: \w+){0,2} колес|(?:размеры|элементы)(?: зубчатого)? колеса$",
        steps(tables),
    )
