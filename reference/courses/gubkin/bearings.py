"""Section 4: the output shaft's ball bearings and their life."""

from functools import partial
from typing import Any

from reference.courses.gubkin.facts import angular, radial, spur
from reference.courses.gubkin.tables import Tables
from reference.model.course import Section
from reference.model.rules import with_inputs
from reference.model.sets import OneOf, Range, one_of
from reference.model.steps import Advice, Choice, Condition, Formula, Lookup, Phrase, Route, Step
from reference.model.tables import Table, TableValue, Value
from reference.words import Words

MISPRINTED = "36209"
"""Its rating is printed below that of the smaller 36208."""
BORDERLINE = 0.02
"""Within this share of e, rounding decides on which side A/(V·R) falls, and both rows are right."""
NUMBER = (
    r"(?P<value>(?:[1-4]|7[2356]|[346]6[1-4]|[1-9]\d?\d?[1-9])[0-2]\d)(?![\d,.…]?\d|\w| ?(?:мм|к?н\b|ч\b|час|об|мин))"
)
BEARING = (
    Phrase(
        r"(?:подшипник\w*|радиальны[йе]|упорны[йе])(?: [а-я-]+,?){0,7}:? ?(?:№|n|nо\.?|номер)? ?[:–—-]? ?(?<![\d,.])"
        + NUMBER,
        str,
    ),
    Phrase(r"(?:№|серии|обозначение:?) ?" + NUMBER, str),
    Phrase(r"(?<![\d,.])(?P<value>[34]6[1-3][01]\d)\b(?![,.]\d| ?(?:ч|н\b))", str, certain=False),
)
MINOR = dict[str, Any](minor=True, weight=0.5)


def catalogues(tables: Tables) -> dict[str, Table]:
    return {"radial": tables.radial_bearings, "angular": tables.angular_bearings}


def catalogue(tables: Tables, column: str, bearing: Value) -> list[TableValue]:
    return [table_value for table in catalogues(tables).values() for table_value in table.read(column, bearing=bearing)]


def bearings_for(tables: Tables, d_bearing: float, bearing_kind: str) -> OneOf:
    table = catalogues(tables)[bearing_kind]
    return one_of(table.rows[row]["bearing"] for row in table.select(bore=d_bearing))


def factor(tables: Tables, column: str, bearing: str, ratio: float) -> list[TableValue]:
    bearing_type = catalogue(tables, "bearing_type", bearing)[0].value
    return tables.bearing_factors.read_down(column, "load_ratio", ratio, bearing_type=bearing_type)


def load_factor(
    tables: Tables, column: str, radial_only: float, bearing: str, ratio: float, share: float, e: float
) -> list[TableValue]:
    """X or Y, where `share` is A/(V·R)."""
    rows = [[TableValue(radial_only)], factor(tables, column, bearing, ratio)]
    if share > e:
        rows.reverse()
    return rows[0] + (rows[1] if abs(share - e) <= BORDERLINE * e else [])


# fmt: off
def least_axial_share(tables: Tables, support: int, name: str, mark: str) -> Lookup:
    def read(bearing: str, C0: float, reaction: float) -> list[TableValue]:
        return factor(tables, "e", bearing, reaction / 1000 / C0)

    return Lookup(
        f"e_min{support}", f"e'_{mark}", "",
        Words(f"Коэффициент минимальной осевой нагрузки опоры {name}", f"Least axial load factor of support {name}"),
        read=with_inputs(read, "bearing", "C0", f"R{support}"), loose="e'", when=angular, **MINOR,
    )


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        Choice(
            "bearing", "", "", Words("Подшипник", "Bearing"), source="4.1.3", phrases=BEARING,
            among=partial(bearings_for, tables),
            prefer=lambda d_bearing, bearing_kind:
                [name for name in bearings_for(tables, d_bearing, bearing_kind).options if name != MISPRINTED],
            listed=lambda name: bool(catalogue(tables, "bore", name)),
            advice=(Advice(lambda bearing: bearing == MISPRINTED, Words(
                "В таблице 4.5 у подшипника 36209 напечатано C = 31,2 кН — меньше, чем у меньшего 36208. Это похоже на "
                "опечатку, но напечатанное значение принимается.",
                "Table 4.5 prints C = 31.2 kN for bearing 36209, less than for the smaller 36208. It looks like a "
                "misprint, but the printed value is accepted.",
            )),),
        ),
        Lookup(
            "C", "C", "kN", Words("Динамическая грузоподъёмность", "Dynamic load rating"),
            read=lambda bearing: catalogue(tables, "C", bearing), spellings="C_r C_дин",
            cues=("динамическ", "грузопод"),
        ),
        Lookup(
            "C0", "C_0", "kN", Words("Статическая грузоподъёмность", "Static load rating"),
            read=lambda bearing: catalogue(tables, "C0", bearing), spellings="C_0r C_r0 C_ст", cues=("статическ",),
        ),
        Formula(
            "R1", "R_{light}", "N", Words("Радиальная нагрузка на опору A", "Radial load on support A"), source="4.1.1",
            by="sqrt(R_Ax**2 + R_Ay**2)", spellings="R_{A} F_r{light} F_r{A} R_r{light} R_r{A} P_r{light}",
            anywhere=True,
        ),
        Formula(
            "R2", "R_{loaded}", "N", Words("Радиальная нагрузка на опору B", "Radial load on support B"),
            source="4.1.1",
            by="sqrt(R_Bx**2 + R_By**2)", spellings="R_{B} F_r{loaded} F_r{B} R_r{loaded} R_r{B} P_r{loaded}",
            anywhere=True,
        ),
        least_axial_share(tables, 1, "A", "{light}"),
        least_axial_share(tables, 2, "B", "{loaded}"),
        Formula(
            "S1", "S_{light}", "N", Words("Осевая составляющая на опоре A", "Induced axial force at A"),
            by="e_min1 * R1", source="(4.3)", when=angular, spellings="S_{A} R_s{light}", **MINOR,
        ),
        Formula(
            "S2", "S_{loaded}", "N", Words("Осевая составляющая на опоре B", "Induced axial force at B"),
            by="e_min2 * R2", source="(4.3)", when=angular, spellings="S_{B} R_s{loaded}", **MINOR,
        ),
        Formula(
            "A1", "A_{light}", "N", Words("Осевая нагрузка на опору A", "Axial load on support A"), source="4.1.2",
            by=[
                Route("S1", lambda S1, S2, F_a: S1 + F_a >= S2), Route("S2 - F_a", lambda S1, S2, F_a: S1 + F_a < S2),
            ],
            when=angular, spellings="A_{A} F_a{light} R_a{light}", **MINOR,
        ),
        Formula(
            "A2", "A_{loaded}", "N", Words("Осевая нагрузка на опору B", "Axial load on support B"), source="4.1.2",
            by=[
                Route("F_a", radial),
                Route("S1 + F_a", lambda S1, S2, F_a: S1 + F_a >= S2), Route("S2", lambda S1, S2, F_a: S1 + F_a < S2),
            ],
            spellings="A A_{B} F_a{loaded} R_a{loaded} R_a", **MINOR,
        ),
        Formula(
            "load_ratio", "A_{loaded}/C_0", "", Words("Относительная осевая нагрузка", "Relative axial load"),
            by="A2 / (C0 * 10**3)", source="4.1.3", spellings="A/C_0 F_a/C_0 F_a/C_0r R_a/C_0 R_a/C_0r A_{B}/C_0",
            **MINOR,
        ),
        Lookup(
            "e", "e", "", Words("Коэффициент осевого нагружения", "Axial load limit e"), minor=spur,
            read=lambda bearing, load_ratio: factor(tables, "e", bearing, load_ratio), spellings="e_{loaded}",
            cues=("осевого нагружения",),
        ),
        Lookup(
            "X", "X", "", Words("Коэффициент радиальной нагрузки", "Radial load factor"), reread=True,
            read=lambda bearing, load_ratio, A2, R2, e: load_factor(tables, "X", 1.0, bearing, load_ratio, A2 / R2, e),
            spellings="x X_{loaded} X_{B}", minor=spur, cues=("коэффициент радиальной",),
        ),
        Lookup(
            "Y", "Y", "", Words("Коэффициент осевой нагрузки", "Axial load factor"), reread=True,
            read=lambda bearing, load_ratio, A2, R2, e: load_factor(tables, "Y", 0.0, bearing, load_ratio, A2 / R2, e),
            spellings="y Y_{loaded} Y_{B}", minor=spur, cues=("коэффициент осевой нагрузки",),
        ),
        Choice(
            "V_ring", "V", "", Words("Коэффициент вращения кольца", "Rotation factor"), source="(4.2)",
            among=lambda: OneOf((1.0,)), prefer=lambda: [1.0], **MINOR,
        ),
        Choice(
            "K_safe", "K_б", "", Words("Коэффициент безопасности", "Service factor"), source="4.1.3",
            among=lambda: Range(
                *tables.service_factor.numbers("lowest", duty="steady"),
                *tables.service_factor.numbers("highest", duty="moderate_shocks"),
            ),
            prefer=lambda: [1.25], spellings="K_σ K_δ K_без K_B", cues=("безопасност",), **MINOR,
            advice=(Advice(lambda K_safe: K_safe < tables.service_factor.numbers("lowest", duty="moderate_shocks")[0],
            Words(
                "Для редукторов таблица 4.3 даёт коэффициент безопасности 1,2…1,3.",
                "For reducers table 4.3 gives a service factor of 1.2 to 1.3.",
            )),),
        ),
        Choice(
            "K_T", "K_T", "", Words("Температурный коэффициент", "Temperature factor"), source="4.1.3", implied=True,
            among=lambda: Range(1, 1.4), prefer=lambda: [1.0], cues=("температурн",), **MINOR,
        ),
        Formula(
            "P_eq", "P_экв", "N", Words("Эквивалентная нагрузка", "Equivalent load"), source="(4.2)",
            by="(X * V_ring * R2 + Y * A2) * K_safe * K_T",
            spellings="P P_э P_r P_E R_E P_eq Q F_э P_э{loaded} P_экв{loaded} P_{loaded} P_э{B} P_экв{B} R_E{loaded}",
            cues=("эквивалентн|приведенн", "нагрузк"),
        ),
        Formula(
            "L_h", "L_h", "h", Words("Долговечность подшипника", "Bearing life"), source="(4.1)", weight=2,
            by=[
                "10**6 / (60 * n_wheel) * (C * 10**3 / P_eq)**3",
                Route(
                    "10**6 / (60 * n_wheel) * (C * 10**3 / P_eq)**(10 / 3)",
                    lambda bearing: not catalogue(tables, "C", bearing),
                ),
            ],
            spellings="L_10h L_h10 L_10ah L_hрасч L_ч L_h{loaded}", loose="L",
            cues=(r"^(?!.*(?:требуем|заданн)).*(?:долговечност|ресурс)",),
        ),
        Condition(
            "bearing_life", "", "", Words("Условие долговечности подшипника", "Bearing life condition"),
            on="L_h", by="life <= L_h", source="(4.1)", load_power=1 / 3,
        ),
    )
# fmt: on


def section(tables: Tables) -> Section:
    return Section(
        "bearings",
        Words("Подбор подшипников качения", "Rolling bearings"),
        "подшипник",
        steps(tables),
        aside=("input_shaft",),
    )
