"""A cylindrical stage's forces, and its checks for contact and bending stress.

Only the last stage, which carries the most, has to be checked; the others are marked where a note checks them.
"""

import math
from collections.abc import Iterator
from functools import partial

from reference.courses.multistage.declaring import HIDDEN, MINOR, figures, optional, spell, taken
from reference.courses.multistage.drive import GEARS, PINION, WHEEL, Gear, Stage
from reference.courses.multistage.geometry import inclined, on_wheel_torque, split, spur
from reference.courses.multistage.tables import Tables
from reference.model.rules import Rule, with_inputs
from reference.model.steps import Advice, Choice, Condition, Formula, Leeway, Lookup, Route, Step
from reference.model.tables import TableValue
from reference.words import Words

OVERLOAD = 1.05
UNDERLOAD = 0.8
BENDING_LOADS = "K_Falpha * K_Fbeta * K_FV"
FORCE_MARKS = "1 2 {pinion} {wheel} {stage} {mark}"
DYNAMIC_RISE = {"spur": 0.05, "helical": 0.015, "herringbone": 0.015}
"""For the solver: the rise of K_Hv with each m/s. That of K_Fv is twice as steep."""


def tooth_form(tables: Tables, z_v: float) -> list[TableValue]:
    """The table's value, or anything within the spread of the textbooks' tables and charts for unshifted teeth."""
    usual, low, high = (tables.tooth_form.read_down(column, "z_v", z_v)[0] for column in ("Y_F", "lowest", "highest"))
    spread = (min(low.cells, key=lambda cell: cell.value), max(high.cells, key=lambda cell: cell.value))
    return [usual, TableValue(usual.value, spread)]


def helix_factor(z1: float, z_v1: float) -> list[float]:
    """1 − β/140, with β from the two tooth counts, which a spur stage has too."""
    return [figures(1 - math.degrees(math.acos(min(math.cbrt(z1 / z_v1), 1))) / 140)]


def force(letter: str) -> str:
    return " ".join([f"P_{letter}", *(f"F_{letter}{mark}" for mark in FORCE_MARKS.split())])


# fmt: off
def factor(
    name: str, symbol: str, ru: str, en: str, highest: float, usual: float | Rule[list[float]], spellings: str = "",
) -> Choice:
    return taken(name, symbol, "", Words(f"Коэффициент {ru}", en), (0.7, highest), usual, spellings=spellings)


def contact_stresses() -> Iterator[Route]:
    for loads in ("K_Halpha * K_Hbeta * K_HV", "K_H"):
        for when, by_force, by_wheel, by_pinion in ((inclined, 376, 270, 8400), (spur, 436, 310, 9600)):
            yield Route(f"{by_force} * sqrt(F_t * (u_actual + 1) / (d2 * b2) * {loads})", when)
            yield Route(f"{by_wheel} / a * sqrt(T_wheel * 10**3 * {loads} * (u + 1)**3 / (b2 * u**2))", when)
            yield Route(f"{by_pinion} / a * sqrt({loads} * T_pinion * (u_actual + 1)**3 / (b2 * u_actual))", when)
        yield Route(f"Z_M * Z_H * Z_eps * sqrt(F_t * {loads} * (u_actual + 1) / (d1 * b2 * u_actual))")


def form_factors(tables: Tables, gear: Gear) -> Iterator[Step]:
    i = gear.index
    yield Formula(
        f"z_v{i}", f"z_v{i}", "", gear.title("Эквивалентное число зубьев", "Virtual tooth count"),
        by=[Route(f"z{i} / cos(beta)**3", inclined), Route(f"z{i}", spur)], spellings=gear.spell("z_v# Z_v# z_э#"),
        subject=gear.subject, cues=("эквивалентн", "зуб"), shown=inclined, leeway=Leeway.FORM, **MINOR,
    )
    yield Lookup(
        f"Y_F{i}", f"Y_F{i}", "", gear.title("Коэффициент формы зуба", "Tooth form factor"),
        read=with_inputs(partial(tooth_form, tables), f"z_v{i}"), spellings=gear.spell("Y_F#"), subject=gear.subject,
        cues=("формы зуба",), **MINOR,
    )
    yield optional(
        f"Y_FS{i}", f"Y_FS{i}", "", gear.title("Коэффициент формы зуба со смещением", "Shifted tooth form factor"),
        (3, 5), spellings=gear.spell("Y_FS#"),
    )


def bending_stresses(gear: Gear) -> Iterator[str]:
    for form in (f"Y_F{gear.index}", f"Y_FS{gear.index}"):
        if gear is PINION:
            yield f"sigma_F2 * {form} / {form[:-1]}2"
        for loads in (BENDING_LOADS, "K_F", "K_F * K_Falpha", "K_F * Y_eps", f"{BENDING_LOADS} * Y_eps"):
            yield f"{form} * Y_beta * F_t / (b2 * m) * {loads}"


def bending_check(gear: Gear, stage: Stage) -> Iterator[Step]:
    i = gear.index
    yield Formula(
        f"sigma_F{i}", f"σ_F{i}", "MPa", gear.title("Напряжение изгиба зубьев", "Bending stress in the teeth"),
        by=list(bending_stresses(gear)), spellings=gear.spell("σ_F#") + " σ_F" * (gear is WHEEL), loose="σ_F",
        subject=gear.subject, cues=(r"^(?!.*(?:допус|предел)).*напряжени\w+ изгиб",), leeway=Leeway.FORM,
        minor=stage.is_not_last if gear is WHEEL else True,
    )
    yield Condition(
        f"bending_strength{i}", "", "", gear.title("Условие изгибной прочности", "Bending strength"), on=f"sigma_F{i}",
        by=[f"sigma_F{i} <= sigma_FP{i}", f"sigma_F{i} <= {OVERLOAD} * sigma_FP{i}"],
    )


def block(tables: Tables, stage: Stage) -> tuple[Step, ...]:
    return (
        Formula(
            "V", "v", "m/s", Words("Окружная скорость", "Pitch-line speed"), spellings="V v_1 v_2 V_1 V_2 v_{mark}",
            by=["omega_wheel * d2 / (2 * 10**3)", "omega_pinion * d1 / (2 * 10**3)"], cues=("окружн", "скорост"),
            leeway=Leeway.ANY, **MINOR,
        ),
        Formula(
            "F_t", "F_t", "N", Words("Окружная сила", "Tangential force"), spellings=force("t"), leeway=Leeway.FORM,
            by=[
                *on_wheel_torque("2 * T_wheel * 10**3 / d2"), "2 * T_pinion * 10**3 / d1",
                Route("T_pinion * 10**3 / d1", split),
            ],
            cues=("окружн", "сил|усили"), minor=stage.is_not_last,
        ),
        Formula(
            "F_r", "F_r", "N", Words("Радиальная сила", "Radial force"), spellings=force("r"), leeway=Leeway.FORM,
            by=[Route("F_t * tan(20) / cos(beta)", inclined), Route("F_t * tan(20)", spur)], cues=("радиальн", "сил"),
            **MINOR,
        ),
        Formula(
            "F_a", "F_a", "N", Words("Осевая сила", "Axial force"), spellings=force("a"), leeway=Leeway.FORM,
            by=[Route("0", spur), Route("0", split), Route("F_t * tan(beta)", inclined)], cues=(r"\bосев", "сил"),
            **MINOR,
        ),
        factor(
            "K_Halpha", "K_Hα", "распределения нагрузки между зубьями", "Load share factor", 1.7,
            lambda teeth: [1.0 if teeth == "spur" else 1.1], "K_Ha",
        ),
        factor(
            "K_HV", "K_Hv", "динамической нагрузки", "Dynamic factor", 1.8,
            lambda V, teeth: [figures(1 + DYNAMIC_RISE[teeth] * V)],
        ),
        optional(
            "Z_M", "Z_M", "", Words("Коэффициент упругости материалов", "Elasticity factor"), (180, 280),
            spellings="Z_E",
        ),
        optional("Z_H", "Z_H", "", Words("Коэффициент формы поверхностей", "Zone factor"), (1.3, 2.6)),
        optional("Z_eps", "Z_ε", "", Words("Коэффициент длины контактных линий", "Contact ratio factor"), (0.6, 1)),
        Formula(
            "sigma_H", "σ_H", "MPa", Words("Контактное напряжение", "Contact stress"), by=list(contact_stresses()),
            spellings=spell("σ", "H{mark} H{stage} H2"), leeway=Leeway.FORM, empirical=True, weight=2,
            minor=stage.is_not_last,
            advice=(Advice(lambda sigma_H, sigma_HP: sigma_H < UNDERLOAD * sigma_HP, Words(
                "Передача недогружена по контактным напряжениям более чем на 20 %.",
                "The stage is more than 20% underloaded in contact.",
            )),),
        ),
        Condition(
            "contact_strength", "", "", Words("Условие контактной прочности", "Contact strength"), on="sigma_H",
            by=f"sigma_H <= {OVERLOAD} * sigma_HP", load_power=2,
        ),
        *(step for pair in zip(*map(partial(form_factors, tables), GEARS), strict=True) for step in pair),
        taken(
            "Y_beta", "Y_β", "", Words("Коэффициент наклона зубьев", "Helix factor"), (0.6, 1),
            helix_factor, implied=True,
        ),
        optional("Y_eps", "Y_ε", "", Words("Коэффициент перекрытия зубьев", "Bending overlap factor"), (0.4, 1)),
        factor("K_Falpha", "K_Fα", "распределения нагрузки при изгибе", "Bending load share factor", 1.7, 1.0, "K_Fa"),
        factor("K_Fbeta", "K_Fβ", "неравномерности нагрузки при изгибе", "Bending face load factor", 2, 1.0, "K_FB"),
        factor(
            "K_FV", "K_Fv", "динамической нагрузки при изгибе", "Bending dynamic factor", 2.2,
            lambda V, teeth: [figures(1 + 2 * DYNAMIC_RISE[teeth] * V)],
        ),
        Formula(
            "K_F", "K_F", "", Words("Коэффициент нагрузки при изгибе", "Bending load factor"),
            by=["K_Falpha * K_Fbeta * K_FV", "K_Fbeta * K_FV"], leeway=Leeway.ANY, **HIDDEN,
        ),
        *bending_check(WHEEL, stage),
        *bending_check(PINION, stage),
    )
