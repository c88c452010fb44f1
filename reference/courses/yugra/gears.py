"""Practicals 17 and 18: the geometry of a spur pair from a measured wheel, and of a helical pair."""

import math
from collections.abc import Iterator
from typing import Any

from reference.courses.yugra.notation import MINOR, given, practical, spell, unchecked
from reference.courses.yugra.tables import Tables
from reference.model.course import Fact, Option, Section
from reference.model.sets import Range, neighbours, one_of
from reference.model.steps import Choice, Formula, Precision, Rounding, Route, Step
from reference.words import Words

MEASURED = 0.01
"""The share by which a student's calipers may differ from the instructor's."""
FACTS = (Fact("spur_wheel", {"unknown": Option(), "entered": Option()}, "unknown", spoken=True),)
GEARS = {1: ("pinion", "шестерни", "pinion"), 2: ("wheel", "колеса", "wheel")}
EXACT = dict[str, Any](precision=Precision.GEOMETRY)


# fmt: off
def diameter(prefix: str, mark: str, i: int, by: str | list[str], source: str, **more: Any) -> Formula:
    subject, whose_ru, whose_en = GEARS[i]
    ru, en, cue, spellings = {
        "": ("Делительный диаметр", "Pitch diameter", "делительн", "D_# d_д#" + " d_l" * (i == 1)),
        "w": ("Начальный диаметр", "Working diameter", "начальн", "d_ω# D_w#"),
        "a": ("Диаметр вершин зубьев", "Tip diameter", "вершин|выступ", "D_a# d_α#"),
        "f": ("Диаметр впадин", "Root diameter", "впадин", "D_f#"),
    }[mark]
    return Formula(
        f"{prefix}_d{mark}{i}", f"d_{mark}{i}", "mm", Words(f"{ru} {whose_ru}", f"{en} of the {whose_en}"), by=by,
        source=source, spellings=spell(spellings, i), loose=f"d_{mark}", cues=(cue,), subject=subject, **EXACT, **more,
    )


def tooth(prefix: str, source: str) -> Iterator[Step]:
    for mark, times, ru, en, cue in (
        ("a", "", "Высота головки зуба", "Addendum", "головк"),
        ("f", "1.25 * ", "Высота ножки зуба", "Dedendum", "ножк"),
        ("", "2.25 * ", "Высота зуба", "Tooth height", "высот\\w+ зуба"),
    ):
        yield Formula(
            f"{prefix}_h{mark}", f"h_{mark}".rstrip("_"), "mm", Words(ru, en), by=f"{times}{prefix}_m", source=source,
            cues=(cue,), shown=False, **MINOR,
        )


def ratio(prefix: str, source: str, **more: Any) -> Formula:
    return Formula(
        f"{prefix}_u", "u", "", Words("Передаточное число", "Ratio"), source=source, spellings="U i I u_12 i_12",
        by=[f"{prefix}_z2 / {prefix}_z1", f"{prefix}_d2 / {prefix}_d1"], cues=("передаточн",), **more,
    )


def spur_steps(tables: Tables) -> tuple[Step, ...]:
    modules, first_row = tables.series("module", "module_second_row"), tables.series("module")
    return (
        given("spur_a", "a", "mm", "Межосевое расстояние", "Centre distance", spellings="a_w a_ω", cues=("межосев",)),
        given(
            "spur_da1", "d_a", "mm", "Измеренный диаметр вершин зубьев", "Measured tip diameter",
            spellings="d_a1 D_a D_a1", cues=("вершин|выступ",), tolerance=MEASURED, plausible=(10, 1000),
        ),
        given(
            "spur_df1", "d_f", "mm", "Измеренный диаметр впадин", "Measured root diameter", spellings="d_f1 D_f D_f1",
            cues=("впадин",), tolerance=MEASURED, plausible=(5, 1000),
        ),
        given(
            "spur_z1", "z_1", "", "Число зубьев измеренного колеса", "Tooth count of the measured wheel",
            spellings="z Z Z_1", cues=("(?:числ|количеств)\\w+ зуб(?!.*втор)",), tolerance=0.0, plausible=(8, 300),
        ),
        Formula(
            "spur_m_calc", "m", "mm", Words("Расчётный модуль", "Computed module"), source="17",
            by=["(spur_da1 - spur_df1) / 4.5", "spur_da1 / (spur_z1 + 2)"], spellings="m' m_р m_расч", cues=("модул",),
        ),
        Choice(
            "spur_m", "m", "mm", Words("Стандартный модуль", "Standard module"), source="17", rounds="spur_m_calc",
            among=lambda spur_m_calc: one_of([*neighbours(modules, spur_m_calc), *neighbours(first_row, spur_m_calc)]),
            prefer=lambda spur_m_calc: neighbours(modules, spur_m_calc)[:1], spellings="m_ст", cues=("модул",),
        ),
        diameter("spur", "", 1, ["spur_m * spur_z1"], "17"),
        diameter("spur", "", 2, ["2 * spur_a - spur_d1"], "17"),
        diameter("spur", "a", 2, "spur_d2 + 2 * spur_m", "17"),
        diameter("spur", "f", 2, "spur_d2 - 2 * 1.25 * spur_m", "17"),
        Formula(
            "spur_z2", "z_2", "", Words("Число зубьев второго колеса", "Tooth count of the second wheel"), source="17",
            by="spur_d2 / spur_m", precision=Precision.COUNT, spellings="Z_2", cues=("зуб", "числ|количеств"),
            subject="wheel",
            rounding=Rounding(
                lambda unrounded: round(unrounded),
                lambda unrounded: Range(math.floor(unrounded + 1e-6), math.ceil(unrounded - 1e-6), step=1),
            ),
        ),
        ratio("spur", "17"),
        Formula(
            "spur_p", "p_t", "mm", Words("Окружной шаг", "Circular pitch"), by="pi * spur_m", source="17",
            spellings="p P P_t t", cues=("шаг",), **MINOR,
        ),
        *tooth("spur", "17"),
    )


SPUR_NOTICES = (
    unchecked(
        lambda spur_wheel: spur_wheel == "unknown",
        "Занятие 17: размеры измеряемого колеса не введены, поэтому измерения взяты из работы без проверки.",
        "Practical 17: the sizes of the wheel have not been entered, so the measurements are taken from the note "
        "unchecked.",
    ),
)

HELICAL_STEPS = (
    given("helical_beta", "β", "deg", "Угол наклона зубьев", "Helix angle", spellings="b B", cues=("угол|угла",)),
    given(
        "helical_m", "m_n", "mm", "Нормальный модуль", "Normal module", spellings="m",
        cues=("^(?!.*(?:окружн|торц)).*модул",),
    ),
    *(
        given(
            f"helical_z{i}", f"z_{i}", "", f"Число зубьев {ru}", f"Tooth count of the {en}", spellings=f"Z_{i}",
            cues=("числ\\w+ зуб",), subject=subject,
        )
        for i, (subject, ru, en) in GEARS.items()
    ),
    Formula(
        "helical_pn", "p_n", "mm", Words("Нормальный шаг", "Normal pitch"), source="(18.2)", spellings="P_n p t_n",
        by=["pi * helical_m"], cues=("шаг", "нормальн"), **EXACT,
    ),
    Formula(
        "helical_mt", "m_t", "mm", Words("Окружной модуль", "Transverse module"), source="(18.3)", spellings="m_s m_τ",
        by="helical_m / cos(helical_beta)", cues=("модул", "окружн|торц"), minor=True, **EXACT,
    ),
    Formula(
        "helical_pt", "p_t", "mm", Words("Окружной шаг", "Transverse pitch"), source="(18.1)", spellings="P_t p_s t_s",
        by=["helical_pn / cos(helical_beta)", "pi * helical_mt"], cues=("шаг", "окружн|торц"), **EXACT,
    ),
    *(
        diameter("helical", "", i, [f"helical_mt * {z}", f"helical_m * {z} / cos(helical_beta)"], "(18.4)")
        for i, z in ((1, "helical_z1"), (2, "helical_z2"))
    ),
    *(diameter("helical", "w", i, f"helical_d{i}", "(18.4)", **MINOR) for i in GEARS),
    *(diameter("helical", "a", i, f"helical_d{i} + 2 * helical_m", "(18.5)") for i in GEARS),
    *(diameter("helical", "f", i, f"helical_d{i} - 2.5 * helical_m", "(18.6)") for i in GEARS),
    ratio("helical", "(18.7)", **MINOR),
    Formula(
        "helical_a", "a_w", "mm", Words("Межосевое расстояние", "Centre distance"), source="(18.7)", spellings="a a_ω",
        by=[
            "(helical_d1 + helical_d2) / 2", "helical_mt * (helical_z1 + helical_z2) / 2",
            Route("helical_d1 * (helical_u + 1) / 2", if_written=True),
        ],
        cues=("межосев",), **EXACT,
    ),
    *tooth("helical", "18"),
)
# fmt: on


def spur_section(tables: Tables) -> Section:
    return practical(
        17, "spur", Words("Геометрия прямозубой передачи", "Geometry of a spur pair"),
        r"геометрическ\w+ (?:параметр|расчет)\w* (?:цилиндрическ\w+ )?зубчат|прямозуб", spur_steps(tables),
        SPUR_NOTICES,
    )  # fmt: skip


HELICAL = practical(18, "helical", Words("Косозубая передача", "A helical pair"), "косозуб", HELICAL_STEPS)
