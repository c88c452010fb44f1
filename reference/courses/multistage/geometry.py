"""A cylindrical stage's centre distance, module, teeth and diameters."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from reference.courses.multistage.declaring import HIDDEN, MINOR, near, optional, spell, taken, under
from reference.courses.multistage.drive import GEARS, PINION, WHEEL, Gear
from reference.courses.multistage.tables import Tables
from reference.model.sets import Range, one_of
from reference.model.steps import (
    Advice,
    Choice,
    Condition,
    Formula,
    Leeway,
    Phrase,
    Precision,
    Rounding,
    Route,
    Stake,
    Step,
)
from reference.words import Words

spur = under(teeth="spur")
inclined = under(teeth="helical herringbone")
split = under(teeth="herringbone")

UNDERCUT_BELOW = 17
LEAST_MODULE = 1.0
HELIX = {"helical": (8.0, 10.0), "herringbone": (25.0, 30.0)}
"""The least and the usual first angle."""
CENTRE_DISTANCE = "a_w a a_w{stage} a_w{mark} a_{mark} A"
MODULE = "m m_n m_{stage} m_n{stage} m_{mark} m_n{mark}"
ANGLE = "β β_{stage} β_{mark}"
ACCEPTED_TEETH = Phrase(r"приним\w+ (?P<value>\d{2,3}) зуб")


def on_wheel_torque(text: str, when: Any = True) -> Iterator[Route]:
    """Each half of a split stage takes half the torque."""
    yield Route(text, when)
    if when is not spur:
        yield Route(text.replace("T_wheel", "0.5 * T_wheel"), split)


def centre_distances() -> Iterator[Route]:
    by_wheel = "{} * (u + 1) * root(T_wheel * 10**3 * K_Hbeta / (psi_a * u**2 * sigma_HP**2), 3)"
    by_pinion = "{} * (u + 1) * root(T_pinion * K_Hbeta / (psi_a * u * sigma_HP**2), 3)"
    # The last of each are 270 and 310 taken from under the root.
    for when, factors in ((inclined, (43, 41, 41.8)), (spur, (49.5, 45, 45.8))):
        yield from (route for factor in factors for route in on_wheel_torque(by_wheel.format(factor), when))
        for form in (by_pinion.format(round(10 * factor)) for factor in factors[:2]):
            yield from (Route(form, when), Route(form.replace("K_Hbeta", "K_H"), when))
    yield from (Route(f"{factor} * (u + 1) * root(T_pinion / u, 3)") for factor in (10, 8, 6))


def modules(tables: Tables, m_calc: float, a: float, teeth: str) -> list[float]:
    """Spur teeth without a shift fill the centre distance only if the module divides it."""
    strong = tables.from_series("usual_module", max(m_calc, LEAST_MODULE, 0.01 * a), 6)
    return [module for module in strong if teeth != "spur" or (2 * a / module).is_integer()][:3]


def pinion_teeth(z1_calc: float) -> list[float]:
    return [float(count) for count in (round(z1_calc), round(z1_calc) + 1) if count >= UNDERCUT_BELOW]


def whole_numbers_around(unrounded: float) -> Range:
    return Range(math.floor(unrounded + 1e-6), math.ceil(unrounded - 1e-6), step=1)


# fmt: off
def diameters(gear: Gear) -> Iterator[Step]:
    i = gear.index
    shared = dict[str, Any](precision=Precision.GEOMETRY, subject=gear.subject)
    yield Formula(
        f"d{i}", f"d_{i}", "mm", gear.title("Делительный диаметр", "Pitch diameter"),
        by=[
            Route(f"m * z{i} / cos(beta)", inclined), Route(f"m * z{i}", spur),
            Route(f"m * z{i} / cos_beta", if_written=True), Route(f"m * z{i} / cos(beta_first)", if_written=True),
        ],
        spellings=gear.spell("d_# D_#"), loose="d", cues=("делительн",), **shared,
    )
    yield Formula(
        f"da{i}", f"d_a{i}", "mm", gear.title("Диаметр вершин зубьев", "Tip diameter"), leeway=Leeway.FORM,
        by=[f"d{i} + 2 * m", f"d{i} + 2 * m * (1 + x{i})"], spellings=gear.spell("d_a# D_a# d_в# d_α#"), loose="d_a",
        cues=("вершин|выступ",), **shared,
    )
    yield Formula(
        f"df{i}", f"d_f{i}", "mm", gear.title("Диаметр впадин", "Root diameter"), leeway=Leeway.FORM, minor=True,
        by=[f"d{i} - 2.4 * m", f"d{i} - 2.5 * m", f"d{i} - 2 * m * (1.25 - x{i})"], spellings=gear.spell("d_f# D_f#"),
        loose="d_f", cues=("впадин",), **shared,
    )


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        Formula(
            "T2", "T_кол", "N·m", Words("Момент на колесе", "Torque on the wheel"),
            by=[*on_wheel_torque("T_wheel"), "T_pinion"], loose="T_1 T_2 T_3 T_4", leeway=Leeway.ANY, **HIDDEN,
        ),
        taken(
            "psi_a", "ψ_a", "", Words("Коэффициент ширины венца", "Face width ratio"), (0.1, 0.8), 0.315,
            spellings="ψ_ba ψ_bα ψ_ba{mark} ψ_ba{stage} ψ_a{stage}", loose="ψ", cues=("коэффициент ширины",),
        ),
        taken(
            "K_Hbeta", "K_Hβ", "", Words("Коэффициент неравномерности нагрузки", "Face load factor"), (1, 1.7), 1,
            spellings="K_HB",
        ),
        optional("K_H", "K_H", "", Words("Коэффициент нагрузки", "Load factor"), (1, 3)),
        Formula(
            "a_calc", "a_w", "mm", Words("Расчётное межосевое расстояние", "Computed centre distance"), weight=2,
            by=list(centre_distances()), spellings=f"{CENTRE_DISTANCE} a' a'_w", cues=("межосев",), leeway=Leeway.FORM,
            empirical=True,
        ),
        Choice(
            "a", "a_w", "mm", Words("Межосевое расстояние", "Centre distance"), among=lambda: Range(25, 1000),
            prefer=lambda a_calc: tables.from_series("centre_distance", 0.97 * a_calc, 4), rounds="a_calc",
            spellings=CENTRE_DISTANCE, cues=("межосев",),
            advice=(Advice(lambda a, a_calc: a < 0.88 * a_calc, Words(
                "Межосевое расстояние {a} мм заметно меньше расчётного; его должна подтвердить проверка на прочность.",
                "The centre distance of {a} mm is well below the computed one; the strength check has to bear it out.",
            )),),
        ),
        Formula(
            "d2_calc", "d_2", "mm", Words("Предварительный диаметр колеса", "First estimate of the wheel's diameter"),
            by="2 * a * u / (u + 1)", spellings="d'_2", cues=("делительн|предварительн",), subject="wheel",
            leeway=Leeway.FORM, **MINOR,
        ),
        Formula(
            "b2", "b_2", "mm", WHEEL.title("Ширина венца", "Face width"), by="psi_a * a", leeway=Leeway.FORM,
            rounding=near(lambda unrounded: round(unrounded), 0.08, 0.12, revisable=True),
            spellings=WHEEL.spell("b_# b_w# B_#") + " b_w", loose="b", cues=("ширин",), subject="wheel",
        ),
        Formula(
            "m_calc", "m", "mm", Words("Расчётный модуль", "Computed module"), leeway=Leeway.ANY,
            by=[
                *(
                    route for factor, when in ((5.8, inclined), (5.3, inclined), (6.8, spur))
                    for route in on_wheel_torque(f"2 * {factor} * T_wheel * 10**3 / (d2_calc * b2 * sigma_FP)", when)
                ),
                *(f"{share} * a" for share in (0.01, 0.015, 0.02)),
            ],
            spellings=f"{MODULE} m'", **MINOR,
        ),
        Choice(
            "m", "m", "mm", Words("Модуль зацепления", "Module"), among=lambda: one_of(tables.series["module"]),
            prefer=partial(modules, tables), rounds="m_calc", spellings=MODULE, cues=(r"модул(?!\w* упруг)",),
        ),
        Formula(
            "beta_min", "β_min", "deg", Words("Наименьший угол наклона зубьев", "Least helix angle"), when=inclined,
            by=["asin(3.5 * m / b2)", "asin(4 * m / b2)"], leeway=Leeway.FORM, **MINOR,
        ),
        taken(
            "beta_first", "β", "deg", Words("Предварительный угол наклона зубьев", "First helix angle"), (5, 45),
            lambda beta_min, teeth: [max(float(math.ceil(beta_min)), HELIX[teeth][1])], when=inclined,
            spellings=f"{ANGLE} β'", cues=("предварительн|задаем|начальн",),
        ),
        Formula(
            "z_sum", "z_Σ", "", Words("Суммарное число зубьев", "Total tooth count"), leeway=Leeway.FORM,
            by=[
                Route("2 * a * cos(beta_first) / m", inclined), Route("2 * a / m", spur),
                Route("2 * a * cos(beta_min) / m", if_written=True),
            ],
            rounding=Rounding(lambda unrounded: math.floor(unrounded + 1e-6), whole_numbers_around),
            spellings=spell("z Z", "Σ с s сум Σ{stage} Σ{mark}"), cues=("суммарн", "зуб"), **MINOR,
        ),
        Formula(
            "z1_calc", "z_1", "", Words("Расчётное число зубьев шестерни", "Computed tooth count of the pinion"),
            by=[
                "z_sum / (u + 1)", Route("2 * a * cos(beta_first) / (m * (u + 1))", inclined),
                Route("2 * a / (m * (u + 1))", spur),
            ],
            spellings=PINION.spell("z_# Z_#"), loose="z Z", subject="pinion", leeway=Leeway.FORM, **MINOR,
        ),
        Choice(
            "z1", "z_1", "", PINION.title("Число зубьев", "Tooth count"), among=lambda: Range(9, 150, step=1),
            prefer=pinion_teeth, rounds="z1_calc",
            spellings=PINION.spell("z_# Z_#"), loose="z Z", cues=("зуб", "числ"), subject="pinion",
            phrases=(ACCEPTED_TEETH,),
            advice=(Advice(lambda z1, teeth: teeth == "spur" and z1 < UNDERCUT_BELOW, Words(
                "При числе зубьев меньше 17 прямозубую шестерню нарезают со смещением.",
                "A spur pinion with fewer than 17 teeth needs a profile shift.",
            )),),
        ),
        Formula(
            "z2", "z_2", "", WHEEL.title("Число зубьев", "Tooth count"), by=["z_sum - z1", "z1 * u"],
            leeway=Leeway.FORM,
            rounding=Rounding(lambda unrounded: round(unrounded), whole_numbers_around, revisable=True),
            precision=Precision.COUNT, spellings=WHEEL.spell("z_# Z_#"), loose="z Z", cues=("зуб", "числ"),
            subject="wheel",
        ),
        Formula(
            "u_actual", "u_ф", "", Words("Фактическое передаточное число", "Actual ratio"), by="z2 / z1",
            spellings="u u_факт u_ф{stage} u_ф{mark} U_ф i_ф u'", cues=("передаточн", "фактическ|уточн"), **MINOR,
        ),
        Condition(
            "ratio_kept", "", "", Words("Отклонение передаточного числа", "Departure of the ratio"), on="u_actual",
            by=["0.96 * u <= u_actual <= 1.04 * u", "0.95 * u <= u_actual <= 1.05 * u"], weight=1, stake=Stake.FIT,
        ),
        Formula(
            "cos_beta", "cos β", "", Words("Косинус угла наклона зубьев", "Cosine of the helix angle"), when=inclined,
            by="(z1 + z2) * m / (2 * a)", precision=Precision.GEOMETRY, leeway=Leeway.FORM, **HIDDEN,
        ),
        Formula(
            "beta", "β", "deg", Words("Угол наклона зубьев", "Helix angle"), when=inclined, spellings=ANGLE,
            by=["acos((z1 + z2) * m / (2 * a))", Route("acos(cos_beta)", if_written=True)], leeway=Leeway.FORM,
            cues=("уг(?:ол|ла)", "наклон"), minor=True,
            advice=(Advice(lambda beta, teeth: beta < HELIX[teeth][0] - 1 and teeth == "helical", Words(
                "Угол наклона косых зубьев обычно не меньше 8°.", "Helical teeth are usually inclined at 8° or more.",
            )),),
        ),
        *(
            optional(
                f"x{gear.index}", f"x_{gear.index}", "", gear.title("Коэффициент смещения", "Profile shift"),
                (-1.5, 1.5), spellings=gear.spell("x_# X_#"),
            )
            for gear in GEARS
        ),
        *(step for pair in zip(*map(diameters, GEARS), strict=True) for step in pair),
        Formula(
            "a_actual", "a_w", "mm", Words("Фактическое межосевое расстояние", "Centre distance from the diameters"),
            by="(d1 + d2) / 2", precision=Precision.GEOMETRY, spellings="a", cues=("провер|фактическ|уточн",),
            leeway=Leeway.ANY, **MINOR,
        ),
        Choice(
            "b1", "b_1", "mm", PINION.title("Ширина венца", "Face width"), prefer=lambda b2: [b2 + 4],
            among=lambda b2: Range(0.92 * b2, max(b2 + 15, 1.3 * b2)), spellings=PINION.spell("b_# b_w# B_#"),
            loose="b", cues=("ширин",), subject="pinion", **MINOR,
        ),
    )
