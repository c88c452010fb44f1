"""Sections 2.4 to 2.9: centre distance, module, teeth, diameters, speed and forces."""

import math
from functools import partial

from reference.courses.gubkin.facts import helical, spur
from reference.courses.gubkin.materials import GEARS, Gear
from reference.courses.gubkin.tables import Tables
from reference.model.sets import OneOf, Range, nearest, neighbours, one_of
from reference.model.steps import (
    Advice,
    Choice,
    Condition,
    Formula,
    Lookup,
    Phrase,
    Precision,
    Rounding,
    Route,
    Stake,
    Step,
)
from reference.model.tables import TableValue
from reference.words import Words

MODULE_SHARE = Range(0.01, 0.02)
ORDINALS = {"шест": 6.0, "седьм": 7.0, "восьм": 8.0, "девят": 9.0}
DEGREE = r"ст(?:епен[ьию]+ |\. ?)точн\w*\.?"
ORDINAL = r"(?P<value>шест|седьм|восьм|девят)(?:ая|ую|ой)"
LINK = r"(?: (?:передачи|колес|зацепления|принима\w+|назнача\w+|выбира\w+|равн\w+))* ?[:–=-]? ?"
GRADE = (
    Phrase(rf"(?<![\d,.])(?P<value>[5-9])(?: ?-? ?[ауо]?[яюй])?(?: ?-? ?[авс]\b)? {DEGREE}"),
    Phrase(rf"{DEGREE}{LINK}(?P<value>[5-9])(?!\d|[,.]\d)"),
    Phrase(r"точност[^.=]{0,40} степен[ьи] (?P<value>[5-9])(?!\d|[,.]\d)"),
    Phrase(rf"{ORDINAL} {DEGREE}", ORDINALS.__getitem__),
    Phrase(rf"{DEGREE}{LINK}{ORDINAL}", ORDINALS.__getitem__),
)


def usual_modules(tables: Tables, a: float) -> list[float]:
    """The standard modules within (0.01…0.02)·a, first row first."""
    rows = (nearest(tables.series("module", row), 0.015 * a) for row in (1, 2))
    return [module for row in rows for module in row if module / a in MODULE_SHARE]


def module_is_far(tables: Tables, m: float, a: float) -> bool:
    """Either end of the interval may have been rounded outwards to a standard value."""
    first_row = tables.series("module", 1)
    ends = neighbours(first_row, MODULE_SHARE.low * a) + neighbours(first_row, MODULE_SHARE.high * a)
    return not min(ends) <= m <= max(ends)


def whole_numbers_around(unrounded: float) -> Range:
    return Range(math.floor(unrounded + 1e-6), math.ceil(unrounded - 1e-6), step=1)


def pinion_teeth(z1_calc: float, teeth: str) -> list[float]:
    """Rounding down only steepens a helix; spur teeth have no such reserve, and take the nearer count."""
    counts = [float(math.floor(z1_calc + 1e-6)), float(math.ceil(z1_calc))]
    return nearest(counts, z1_calc)[:1] if spur(teeth) else counts


def round_sizes_around(tables: Tables, unrounded: float) -> OneOf:
    """What a width is rounded to: whole millimetres, even ones, fives, or a standard length."""
    multiples = [rounder(unrounded / step) * step for step in (1, 2, 5) for rounder in (math.floor, math.ceil)]
    return one_of(map(float, sorted([*multiples, *neighbours(tables.series("key_length"), unrounded)])))


def grades_for(tables: Tables, V: float, teeth: str) -> list[TableValue]:
    """The coarsest grade that the speed allows, then the finer ones."""
    table = tables.grades
    rows = [row for row, limits in enumerate(table.rows) if float(limits[teeth]) >= V] or [0]
    return [table.at(row, "grade") for row in reversed(rows)]


# fmt: off
def diameters(gear: Gear) -> tuple[Step, ...]:
    i = gear.index
    return (
        Formula(
            f"d{i}", f"d_{i}", "mm", gear.words("Делительный диаметр", "Pitch diameter"), source="2.7",
            by=[
                Route(f"m * z{i} / cos_beta", helical), Route(f"m * z{i} / cos(beta)", helical),
                Route(f"m * z{i}", spur),
            ],
            precision=Precision.GEOMETRY, subject=gear.subject, spellings=gear.spell("d_# d_w# d_д# D_#"), loose="d",
            cues=("делительн",), anywhere=True,
        ),
        Formula(
            f"da{i}", f"d_a{i}", "mm", gear.words("Диаметр вершин зубьев", "Tip diameter"), source="2.7",
            by=f"d{i} + 2 * m", precision=Precision.GEOMETRY, subject=gear.subject,
            spellings=gear.spell("d_a# D_a# d_α#"), loose="d_a", cues=("вершин|выступ",),
        ),
        Formula(
            f"df{i}", f"d_f{i}", "mm", gear.words("Диаметр впадин", "Root diameter"), source="2.7",
            by=f"d{i} - 2.5 * m", precision=Precision.GEOMETRY, subject=gear.subject,
            spellings=gear.spell("d_f# D_f#"), loose="d_f", cues=("впадин",),
        ),
    )


def centre_distance(factor: float) -> str:
    return (
        f"{factor} * (u_red + 1)"
        " * root(2.1 * 10**5 * T_wheel * 10**3 * K_Hbeta / (sigma_HP**2 * u_red**2 * psi_ba), 3)"
    )


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        Choice(
            "psi_ba", "ψ_ba", "",
            Words("Коэффициент ширины по межосевому расстоянию", "Width to centre distance ratio"),
            among=lambda: one_of(tables.series("width_ratio")), prefer=lambda: [0.25, 0.315, 0.2, 0.4, 0.16, 0.5],
            source="2.4", spellings="ψ_a ψ_bα φ_ba", loose="ψ", cues=("коэффициент ширины",),
        ),
        Formula(
            "psi_bd", "ψ_bd", "", Words("Коэффициент ширины по диаметру", "Width to diameter ratio"),
            by="0.5 * psi_ba * (u_red + 1)", source="(2.10)", spellings="ψ_d φ_bd", cues=("ширин", "диаметр"),
        ),
        Lookup(
            "K_Hbeta", "K_Hβ", "", Words("Коэффициент концентрации нагрузки", "Face load factor for contact"),
            read=lambda psi_bd: tables.face_load.read_down("K_Hbeta_soft", "psi_bd", psi_bd), spellings="K_HB",
            cues=("концентрации нагрузки",),
        ),
        Formula(
            "a_calc", "a", "mm", Words("Расчётное межосевое расстояние", "Computed centre distance"), weight=2,
            by=[Route(centre_distance(0.75), helical), Route(centre_distance(0.85), spur)], source="(2.8), (2.9)",
            spellings="a_w a_ω a' a'_w a_р a_расч a_wрасч A", cues=("межосев",), empirical=True,
        ),
        Choice(
            "a", "a", "mm", Words("Стандартное межосевое расстояние", "Standard centre distance"), source="2.4",
            among=lambda: one_of(sorted(tables.series("centre_distance"))), rounds="a_calc",
            prefer=lambda a_calc: neighbours(tables.series("centre_distance"), a_calc),
            spellings="a_w a_ω a_ст A", cues=("межосев",),
            advice=(Advice(lambda a: a in tables.series("centre_distance", 2), Words(
                "Межосевое расстояние {a} мм взято из второго ряда; первый ряд предпочтительнее.",
                "The centre distance of {a} mm is from the second row; the first is preferred.",
            )),),
        ),
        Choice(
            "m", "m_n", "mm", Words("Модуль зацепления", "Module"), source="(2.11)",
            among=lambda: one_of(sorted(tables.series("module"))), prefer=partial(usual_modules, tables), spellings="m",
            cues=(r"модул(?!\w* упруг)",),
            advice=(
                Advice(lambda m: m in tables.series("module", 2), Words(
                    "Модуль {m} мм взят из второго ряда; первый ряд предпочтительнее.",
                    "The module of {m} mm is from the second row; the first is preferred.",
                )),
                Advice(partial(module_is_far, tables), Words(
                    "Модуль {m} мм лежит вне интервала (0,01…0,02)·a.",
                    "The module of {m} mm is outside (0.01…0.02)·a.",
                )),
            ),
        ),
        Choice(
            "beta_first", "β", "deg", Words("Предварительный угол наклона зубьев", "First helix angle"), source="2.6",
            among=lambda: Range(8, 20), prefer=lambda: [10.0], when=helical, spellings="β' β_0 β*",
            cues=("предварительн|задаем|задаю|начальн|первом приближ|пока",), minor=True, weight=0.5,
        ),
        Formula(
            "z_sum", "z_Σ", "", Words("Суммарное число зубьев", "Total tooth count"), source="2.6",
            by=[Route("2 * a * cos(beta_first) / m", helical), Route("2 * a / m", spur)], spellings="Z_Σ z_с Z_с z_s",
            rounding=Rounding(lambda unrounded: round(unrounded), whole_numbers_around), minor=True, weight=0.5,
            shown=False,
        ),
        Formula(
            "z1_calc", "z_1", "", Words("Расчётное число зубьев шестерни", "Computed pinion tooth count"),
            by=[
                Route("2 * a * cos(beta_first) / (m * (u_red + 1))", helical), Route("2 * a / (m * (u_red + 1))", spur),
                Route("z_sum / (u_red + 1)", if_written=True),
            ],
            source="(2.12)", spellings="Z_1 z'_1 Z'_1 z_ш Z_ш", loose="z Z", cues=("зуб", "числ"), subject="pinion",
            minor=True,
        ),
        Choice(
            "z1", "z_1", "", Words("Число зубьев шестерни", "Pinion tooth count"), source="2.6", rounds="z1_calc",
            among=lambda z1_calc: Range(math.floor(z1_calc) - 1, math.ceil(z1_calc) + 1, step=1),
            prefer=pinion_teeth,
            spellings="Z_1 z_ш Z_ш", loose="z Z", cues=("зуб", "числ|приним"), subject="pinion",
        ),
        Condition(
            "least_teeth", "", "", Words("Наименьшее число зубьев", "Least tooth count"),
            on="z1", by="17 <= z1", source="(2.12)", weight=1, stake=Stake.FIT,
        ),
        Formula(
            "z2", "z_2", "", Words("Число зубьев колеса", "Wheel tooth count"), source="2.6",
            by=[Route("2 * a / m - z1", spur), "z1 * u_red", Route("z_sum - z1", if_written=True)],
            rounding=Rounding(lambda unrounded: round(unrounded), whole_numbers_around), precision=Precision.COUNT,
            spellings="Z_2 z_к Z_к", loose="z Z", cues=("зуб", "числ"), subject="wheel",
        ),
        Formula(
            "cos_beta", "cos β", "", Words("Косинус угла наклона зубьев", "Cosine of the helix angle"),
            by="(z1 + z2) * m / (2 * a)", source="(2.13)", precision=Precision.GEOMETRY, when=helical, minor=True,
            cues=("косинус",),
        ),
        Formula(
            "beta", "β", "deg", Words("Угол наклона зубьев", "Helix angle"), source="(2.13)", minor=spur,
            by=[Route("acos(cos_beta)", helical), Route("0", spur)], cues=("угол|угла", "наклон"),
        ),
        Condition(
            "helix_range", "", "", Words("Пределы угла наклона зубьев", "Range of the helix angle"),
            on="beta", by="8 <= beta <= 20", source="2.6", when=helical, weight=1, stake=Stake.FIT,
        ),
        *(step for pair in zip(*map(diameters, GEARS), strict=True) for step in pair),
        Formula(
            "a_check", "a", "mm", Words("Проверка межосевого расстояния", "Centre distance from the diameters"),
            by="(d1 + d2) / 2", source="2.7", precision=Precision.GEOMETRY, spellings="a_w a_ω",
            cues=("провер|контрол",), minor=True, weight=0.5,
        ),
        Condition(
            "centres_meet", "", "", Words("Замыкание межосевого расстояния", "The pair closes the centre distance"),
            on="z2", by="0.999 * a <= m * (z1 + z2) / 2 <= 1.001 * a", source="2.7", when=spur, weight=1,
            stake=Stake.FIT,
        ),
        Formula(
            "b2", "b_2", "mm", Words("Ширина колеса", "Wheel width"), by="psi_ba * a", source="2.7",
            rounding=Rounding(
                lambda unrounded: math.floor(unrounded + 0.5), partial(round_sizes_around, tables), revisable=True,
            ),
            spellings="b_w b_к b_w2 B_2", loose="b", cues=("ширин",), subject="wheel",
        ),
        Formula(
            "b1", "b_1", "mm", Words("Ширина шестерни", "Pinion width"), by=["b2 + 5", "b2 + 4"], source="2.7",
            spellings="b_ш b_w1 B_1", loose="b", cues=("ширин",), subject="pinion",
        ),
        Formula(
            "V", "V", "m/s", Words("Окружная скорость", "Pitch-line speed"), source="(2.14)",
            by=["pi * d1 * 10**-3 * n_pinion / 60", "pi * d2 * 10**-3 * n_wheel / 60"],
            spellings="v V_окр v_окр V_1 v_1", cues=("окружн", "скорост"),
        ),
        Lookup(
            "grade", "", "", Words("Степень точности", "Accuracy grade"), read=partial(grades_for, tables),
            phrases=GRADE, spellings="n_ст СТ", cues=("степен[ьи] точности",),
        ),
        Formula(
            "F_t", "F_t", "N", Words("Окружная сила", "Tangential force"), source="(2.15)",
            by=["2 * T_wheel * 10**3 / d2", "2 * T_pinion * 10**3 / d1"], spellings="F_t1 F_t2 F_τ P_t F_окр",
            loose="P", cues=("окружн", "сил|усили"), anywhere=True,
        ),
        Formula(
            "F_r", "F_r", "N", Words("Радиальная сила", "Radial force"), source="(2.16)",
            by=[
                Route("F_t * tan(20) / cos_beta", helical), Route("F_t * tan(20) / cos(beta)", helical),
                Route("F_t * tan(20)", spur),
            ],
            spellings="F_r1 F_r2 P_r F_рад F_р", cues=("радиальн",), anywhere=True,
        ),
        Formula(
            "F_a", "F_a", "N", Words("Осевая сила", "Axial force"), source="(2.17)", minor=spur,
            by=[Route("F_t * tan(beta)", helical), Route("0", spur)], spellings="F_a1 F_a2 F_α P_a F_x F_ос",
            cues=(r"\bосев",), anywhere=True,
        ),
    )
