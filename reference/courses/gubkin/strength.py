"""Sections 2.10 and 2.11: the teeth checked for contact and bending stress."""

from functools import partial

from reference.courses.gubkin.facts import helical, spur
from reference.courses.gubkin.materials import GEARS, Gear
from reference.courses.gubkin.tables import Tables
from reference.model.steps import Condition, Formula, Lookup, Route, Step
from reference.model.tables import Table, TableValue
from reference.words import Words

FULL_OVERLAP = 0.9
FINEST_TABULATED_GRADE = 7.0
"""Grade 6 has no rows in most tables; past the edge, the edge is right."""


def dynamic_factor(table: Table, grade: float, teeth: str, V: float) -> list[TableValue]:
    return table.read_across(V, grade=max(grade, FINEST_TABULATED_GRADE), hardness="soft", teeth=teeth)


def load_share(tables: Tables, column: str, grade: float, V: float) -> list[TableValue]:
    return tables.load_share_by_band.read_band(column, "V_from", "V_to", V, grade=max(grade, FINEST_TABULATED_GRADE))


def contact_load_share(tables: Tables, grade: float, teeth: str, V: float) -> list[TableValue]:
    """Two tables give K_Hα, and either is right."""
    first = [TableValue(1.0)] if spur(teeth) else tables.load_share_by_speed.read_across(V, grade=grade)
    return first + load_share(tables, "K_Halpha", grade, V)


def pinion_is_weaker(sigma_FP1: float, Y_F1: float, sigma_FP2: float, Y_F2: float) -> bool:
    return sigma_FP1 / Y_F1 < sigma_FP2 / Y_F2


def bending_routes(form: str, width: str, when_weaker: bool = False) -> list[Route]:
    stresses = {
        "helical": f"{form} * Z_Fbeta * F_t * K_F / ({width} * m)",
        "spur": f"{form} * F_t * K_F / ({width} * m)",
    }

    def route(kind: str) -> Route:
        if when_weaker:
            return Route(
                stresses[kind],
                lambda teeth, sigma_FP1, Y_F1, sigma_FP2, Y_F2: (
                    teeth == kind and pinion_is_weaker(sigma_FP1, Y_F1, sigma_FP2, Y_F2)
                ),
            )
        return Route(stresses[kind], lambda teeth: teeth == kind)

    return [route(kind) for kind in stresses]


# fmt: off
def tooth_form(tables: Tables, gear: Gear) -> tuple[Step, ...]:
    i = gear.index
    return (
        Formula(
            f"zv{i}", f"z_v{i}", "", gear.words("Эквивалентное число зубьев", "Virtual tooth count"), source="2.11",
            by=[Route(f"z{i} / cos_beta**3", helical), Route(f"z{i} / cos(beta)**3", helical), Route(f"z{i}", spur)],
            spellings=gear.spell("z_v# Z_v# z_э# Z_э# z_экв#"), loose="z_v Z_v", subject=gear.subject,
            cues=("эквивалентн|приведенн", "зуб"), minor=True, weight=0.5, shown=helical,
        ),
        Lookup(
            f"Y_F{i}", f"Y_F{i}", "", gear.words("Коэффициент формы зуба", "Tooth form factor"),
            read=gear.rule(lambda count: tables.tooth_form.read_down("Y_F", "z_v", count), "zv"),
            spellings=gear.spell("Y_F# Y_FS#"), loose="Y_F Y_FS", subject=gear.subject, cues=("формы зуб",),
        ),
    )


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        Formula(
            "eps_beta", "ε_β", "", Words("Коэффициент осевого перекрытия", "Overlap ratio"), source="2.10", minor=spur,
            by=[Route("b2 * sin(beta) / (pi * m)", helical), Route("0", spur)], spellings="ε_B", shown=helical,
            cues=("осев", "перекрыти"),
        ),
        Formula(
            "eps_alpha", "ε_α", "", Words("Коэффициент торцевого перекрытия", "Transverse contact ratio"),
            by=[
                Route("(1.88 - 3.2 * (1 / z1 + 1 / z2)) * cos_beta", helical),
                Route("(1.88 - 3.2 * (1 / z1 + 1 / z2)) * cos(beta)", helical),
                Route("1.88 - 3.2 * (1 / z1 + 1 / z2)", spur),
            ],
            source="(2.19)", spellings="ε_a", cues=("торц", "перекрыти"),
        ),
        Formula(
            "Z_eps", "Z_ε", "", Words("Коэффициент длины контактных линий", "Contact ratio factor"), source="2.10",
            by=[
                Route("sqrt(1 / eps_alpha)", lambda eps_beta: eps_beta >= FULL_OVERLAP),
                Route("sqrt((4 - eps_alpha) / 3)", lambda eps_beta: eps_beta < FULL_OVERLAP),
            ],
            spellings="z_ε Z_e", cues=("контактных линий",),
        ),
        Lookup(
            "Z_H", "Z_H", "", Words("Коэффициент формы сопряжённых поверхностей", "Zone factor"),
            read=lambda beta: tables.zone_factor.read_down("Z_H", "beta", beta), spellings="z_H", cues=("сопряженн",),
        ),
        Lookup(
            "K_Halpha", "K_Hα", "",
            Words("Коэффициент распределения нагрузки между зубьями", "Contact load share factor"),
            read=partial(contact_load_share, tables), spellings="K_Ha", minor=spur, cues=("между зубьями",),
        ),
        Lookup(
            "K_HV", "K_HV", "", Words("Коэффициент динамической нагрузки по контакту", "Dynamic factor for contact"),
            read=lambda grade, teeth, V: dynamic_factor(tables.contact_dynamic, grade, teeth, V), cues=("динамич",),
            reread=True,
        ),
        Formula(
            "sigma_H", "σ_H", "MPa", Words("Контактное напряжение", "Contact stress"), source="(2.18)", weight=2,
            by="275 * Z_H * Z_eps * sqrt(F_t / (d1 * b2) * ((u_red + 1) / u_red) * K_Halpha * K_Hbeta * K_HV)",
            spellings="σ_Hрасч σ_Hф", cues=(r"^(?!.*допус).*контактн\w+ напряжени",), empirical=True,
        ),
        Formula(
            "contact_deviation", "Δσ", "%", Words("Отклонение от допускаемого", "Departure from the allowable"),
            by="(sigma_H - sigma_HP) / sigma_HP * 100", source="2.10", signless=True, spellings="Δσ_H",
            loose="Δ δ", cues=("отклонени|перегруз|недогруз",), minor=True, weight=0.5,
        ),
        Condition(
            "contact_strength", "", "", Words("Условие контактной прочности", "Contact strength condition"),
            on="sigma_H", by="0.85 * sigma_HP <= sigma_H <= 1.05 * sigma_HP", source="2.10", load_power=2,
        ),
        *(step for pair in zip(*map(partial(tooth_form, tables), GEARS), strict=True) for step in pair),
        Lookup(
            "K_Falpha", "K_Fα", "", Words("Коэффициент неравномерности нагрузки", "Bending load share factor"),
            read=lambda grade, V: load_share(tables, "K_Falpha", grade, V), spellings="K_Fa", when=helical,
            cues=("неравномерност",),
        ),
        Lookup(
            "K_Fbeta", "K_Fβ", "",
            Words("Коэффициент распределения нагрузки по длине зуба", "Face load factor for bending"),
            read=lambda psi_bd: tables.face_load.read_down("K_Fbeta_soft", "psi_bd", psi_bd), spellings="K_FB",
            cues=("по длине зуб",),
        ),
        Lookup(
            "K_FV", "K_FV", "", Words("Коэффициент динамической нагрузки по изгибу", "Dynamic factor for bending"),
            read=lambda grade, teeth, V: dynamic_factor(tables.bending_dynamic, grade, teeth, V), cues=("динамич",),
        ),
        Formula(
            "K_F", "K_F", "", Words("Коэффициент расчётной нагрузки", "Bending load factor"),
            by="K_Fbeta * K_FV", source="2.11", minor=True, weight=0.5, cues=("коэффициент (?:расчетной )?нагрузки",),
        ),
        Formula(
            "Y_beta", "Y_β", "", Words("Коэффициент наклона зуба", "Helix factor"),
            by="1 - beta / 140", source="2.11", when=helical, spellings="Y_B", cues=("коэффициент", "наклон"),
        ),
        Formula(
            "Z_Fbeta", "Z_Fβ", "", Words("Коэффициент повышения прочности", "Helical strength factor"), source="2.11",
            by="K_Falpha * Y_beta / eps_alpha", when=helical, spellings="z_Fβ Z_FB Y_Fβ", cues=("повышения прочности",),
        ),
        Formula(
            "sigma_F", "σ_F", "MPa", Words("Напряжение изгиба", "Bending stress"), source="(2.20)", weight=2,
            by=[
                *bending_routes("Y_F1", "b2", when_weaker=True), *bending_routes("Y_F2", "b2"),
                *bending_routes("Y_F1", "b2"), *bending_routes("Y_F1", "b1"),
            ],
            spellings="σ_F2 σ_Fк σ_и", loose="σ_F1 σ_Fш", cues=(r"^(?!.*допус).*напряжени\w+ (?:при )?изгиб",),
        ),
        Condition(
            "bending_strength", "", "", Words("Условие прочности при изгибе", "Bending strength condition"),
            on="sigma_F", by=[Route("sigma_F <= sigma_FP1", pinion_is_weaker), "sigma_F <= sigma_FP2"], source="(2.20)",
        ),
    )
