"""Section 3: the shafts' diameters, and the output shaft's reactions and fatigue safety."""

from functools import partial
from typing import Any

from reference.courses.gubkin.facts import coupled, reverses
from reference.courses.gubkin.materials import STEEL, is_listed
from reference.courses.gubkin.tables import Tables
from reference.model.course import Section
from reference.model.drawings import Diagram, Drawing, ExpectedFigure, ShaftDiagrams
from reference.model.rules import Values
from reference.model.sets import Range, one_of, round_up
from reference.model.steps import Advice, Choice, Condition, Formula, Lookup, Route, Step
from reference.model.tables import TableValue
from reference.words import Words

SEAT_STEP = 5
COUPLING_BORE_SHARE = 0.75
ROUNDING_DOWN = 0.97
"""A diameter this share of the computed one is still that diameter, rounded."""
LEAST_BEARING_SEAT = 20.0
MINOR = dict[str, Any](minor=True, weight=0.5)


def least_input_end(d_in_calc: float, d_motor: float, first_drive: str) -> float:
    return max(d_in_calc, COUPLING_BORE_SHARE * d_motor if coupled(first_drive) else 0)


def bearing_seats(d_out_calc: float) -> list[float]:
    least = max(round_up(d_out_calc, SEAT_STEP), LEAST_BEARING_SEAT)
    return [least + SEAT_STEP * larger for larger in range(4)]


def alloyed(shaft_steel: str) -> bool:
    return not shaft_steel.isdigit()


def keyway_factor(tables: Tables, column: str, sigma_B: float) -> list[TableValue]:
    return tables.stress_raisers.read_down(column, "sigma_B", sigma_B, raiser="keyway")


FIGURE = ExpectedFigure(
    "diagram", Words("Расчётная схема ведомого вала и эпюры моментов", "The output shaft and its moment diagrams")
)


def diagrams(values: Values) -> tuple[Drawing, ...]:
    span, left, right, sideways, torque = (float(values[name]) for name in ("span", "R_Ay", "R_By", "M_y", "T_wheel"))
    end, metres = 2 * span, span / 1000
    drawn = (
        Diagram("M_x", "N·m", ((0, 0), (span, left * metres), (span, right * metres), (end, 0))),
        Diagram("M_y", "N·m", ((0, 0), (span, sideways), (end, 0))),
        Diagram("T", "N·m", ((span, 0), (span, torque), (1.25 * end, torque), (1.25 * end, 0))),
    )
    return (ShaftDiagrams(FIGURE.caption, (("A", 0), ("B", end)), span, drawn),)


# fmt: off
def torsion_allowable(name: str, subject: str, ru: str, en: str) -> Choice:
    return Choice(
        name, "[τ]", "MPa", Words(f"Допускаемое напряжение кручения {ru}", f"Allowable torsion stress of the {en}"),
        among=lambda: Range(15, 20), prefer=lambda: [15.0], source="3.1", loose="[τ] [τ_к] [τ_кр] τ_доп τ_adm",
        subject=subject, cues=("допус", "кручени"), **MINOR,
    )


def reaction(support: str, plane: str) -> str:
    """The other spellings of a reaction."""
    one, side = {"A": "{light}", "B": "{loaded}"}[support], {"y": "в", "x": "г"}[plane]
    support, axis = f"{{{support}}}", f"{{{plane}}}"
    subscripts = (axis + support, one + axis, axis + one, support + side, one + side)
    return " ".join([*(f"R_{subscript}" for subscript in subscripts), f"{{{plane.upper()}}}_{support}"])


DIAMETER = "d d_{wheel} d_2 d_в d_в2"
INPUT_DIAMETER = "d d_{pinion} d_1 d_в d_в1"
SHAFT_DIAMETER = r"^(?!.*делительн).*диаметр"
UNDER_BEARING = "подшипник|цапф"


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        torsion_allowable("tau_in", "input_shaft", "ведущего вала", "input shaft"),
        Formula(
            "d_in_calc", "d_в1", "mm", Words("Расчётный диаметр ведущего вала", "Computed input shaft diameter"),
            by="root(T_pinion * 10**3 / (0.2 * tau_in), 3)", source="(3.1)", subject="input_shaft",
            spellings="d_1 d_{pinion} d_б d_вх d_1расч d_1min", loose="d d_в d_расч d_min", cues=(SHAFT_DIAMETER,),
        ),
        Choice(
            "d_in", "d_вых1", "mm", Words("Диаметр выходного конца ведущего вала", "Input shaft end diameter"),
            source="3.1",
            among=lambda d_in_calc, d_motor, first_drive:
                Range(ROUNDING_DOWN * least_input_end(d_in_calc, d_motor, first_drive)),
            prefer=lambda d_in_calc, d_motor, first_drive:
                [round_up(least_input_end(d_in_calc, d_motor, first_drive), SEAT_STEP)],
            spellings="d_в1 d_б d_вх d_1 d_1вых d_1в", loose=INPUT_DIAMETER, cues=("кон[це]|хвостовик|муфт|шкив",),
            subject="input_shaft", rounds="d_in_calc",
        ),
        Choice(
            "d_in_bearing", "d_п1", "mm",
            Words("Диаметр ведущего вала под подшипником", "Input shaft diameter at the bearing"), source="3.1",
            among=lambda d_in: Range(d_in, step=SEAT_STEP), prefer=lambda d_in: [round_up(d_in + 1, SEAT_STEP)],
            spellings="d_1 d_1п", loose=INPUT_DIAMETER + " d_п", cues=(UNDER_BEARING,), subject="input_shaft", **MINOR,
        ),
        Choice(
            "d_in_seat", "d_ш1", "mm",
            Words("Диаметр ведущего вала под шестернёй", "Input shaft diameter at the pinion"),
            among=lambda d_in: Range(d_in), prefer=lambda d_in_bearing: [d_in_bearing + SEAT_STEP], source="3.1",
            spellings="d_ш d_1 d_1ш d_к1", loose=INPUT_DIAMETER, cues=("под шестерн|буртик",), subject="input_shaft",
            shown=False, **MINOR,
        ),
        torsion_allowable("tau_out", "output_shaft", "ведомого вала", "output shaft"),
        Formula(
            "d_out_calc", "d_в2", "mm", Words("Расчётный диаметр ведомого вала", "Computed output shaft diameter"),
            by="root(T_wheel * 10**3 / (0.2 * tau_out), 3)", source="(3.1)", subject="output_shaft",
            spellings="d_2 d_{wheel} d_т d_2расч d_2min", loose="d d_в d_вых d_расч d_min", cues=(SHAFT_DIAMETER,),
        ),
        Choice(
            "d_bearing", "d_п2", "mm",
            Words("Диаметр ведомого вала под подшипником", "Output shaft diameter at the bearing"), source="3.1",
            among=lambda d_out_calc: Range(d_out_calc - SEAT_STEP / 2, step=SEAT_STEP), prefer=bearing_seats,
            spellings="d_2 d_2п d_подш2", loose=DIAMETER + " d_п d_подш d_т", cues=(UNDER_BEARING,),
            subject="output_shaft", anywhere=True,
            advice=(Advice(lambda d_bearing, d_out_calc: d_bearing < ROUNDING_DOWN * d_out_calc, Words(
                "Диаметр {d_bearing} мм округлён вниз от расчётного; надёжнее округлять вверх.",
                "The diameter of {d_bearing} mm is rounded down from the computed one; rounding up is safer.",
            )),),
        ),
        Choice(
            "d_seat", "d_к2", "mm", Words("Диаметр ведомого вала под колесом", "Output shaft diameter at the wheel"),
            among=lambda d_bearing: Range(d_bearing + 1, d_bearing + 2 * SEAT_STEP, step=1), source="3.1",
            prefer=lambda d_bearing: [d_bearing + SEAT_STEP], spellings="d_к d_2 d_2к d_кол", loose=DIAMETER + " d_т",
            cues=("под (?:зубчат[а-я]+ )?колес|посад[а-я]+ колеса",), subject="output_shaft", anywhere=True,
            advice=(Advice(lambda d_seat, d_bearing: d_seat != d_bearing + SEAT_STEP, Words(
                "По разделу 3.1 диаметр под колесом берут на 5 мм больше диаметра под подшипником.",
                "By section 3.1 the wheel seat is 5 mm larger than the bearing seat.",
            )),),
        ),
        Choice(
            "d_end", "d_вых2", "mm", Words("Диаметр выходного конца ведомого вала", "Output shaft end diameter"),
            among=lambda d_bearing: Range(d_bearing - 2 * SEAT_STEP, d_bearing, step=1), source="3.1",
            prefer=lambda d_bearing: [d_bearing - SEAT_STEP], spellings="d_2 d_2вых d_2в",
            loose=DIAMETER + " d_вых d_т", cues=("кон[це]|хвостовик|звездочк|шкив",), subject="output_shaft", **MINOR,
        ),
        Formula(
            "span", "a", "mm",
            Words("Расстояние от подшипника до середины колеса", "Distance from bearing to wheel centre"),
            by="2 * 1.6 * d_seat", source="3.3", spellings="l_1 l_2 a_1 a_2 b", loose="l",
            cues=("расстояни|плеч|пролет",),
        ),
        Formula(
            "R_By", "R_{B}{y}", "N", Words("Вертикальная реакция опоры B", "Vertical reaction at B"), source="3.5.1",
            by="(F_r * span + F_a * d2 / 2) / (2 * span)", spellings=reaction("B", "y"), signless=True,
            subject="output_shaft",
        ),
        Formula(
            "R_Ay", "R_{A}{y}", "N", Words("Вертикальная реакция опоры A", "Vertical reaction at A"), source="3.5.1",
            by=["(F_r * span - F_a * d2 / 2) / (2 * span)", "F_r - R_By"], spellings=reaction("A", "y"), signless=True,
            subject="output_shaft",
        ),
        Formula(
            "R_Ax", "R_{A}{x}", "N", Words("Горизонтальная реакция опоры A", "Horizontal reaction at A"),
            source="3.5.2", by="F_t / 2", spellings=reaction("A", "x"), signless=True,
            subject="output_shaft",
        ),
        Formula(
            "R_Bx", "R_{B}{x}", "N", Words("Горизонтальная реакция опоры B", "Horizontal reaction at B"),
            source="3.5.2", by=["R_Ax", "F_t / 2"], spellings=reaction("B", "x"), signless=True,
            subject="output_shaft", **MINOR,
        ),
        Formula(
            "M_x", "M_{x}", "N·m", Words("Изгибающий момент в вертикальной плоскости", "Vertical bending moment"),
            by=["R_By * span * 10**-3", "R_Ay * span * 10**-3", "R_Bx * span * 10**-3"], source="3.5.1", signless=True,
            spellings="M_{x}max M_{x}min M_{x}1 M_{x}2 M_верт", **MINOR,
        ),
        Formula(
            "M_y", "M_{y}", "N·m", Words("Изгибающий момент в горизонтальной плоскости", "Horizontal bending moment"),
            by=["R_Ax * span * 10**-3", "R_By * span * 10**-3", "R_Ay * span * 10**-3"], source="3.5.2", signless=True,
            spellings="M_{y}max M_{y}min M_{y}1 M_{y}2 M_г M_гор", **MINOR,
        ),
        Formula(
            "M", "M", "N·m", Words("Суммарный изгибающий момент", "Resultant bending moment"), source="3.4",
            by=["sqrt(M_x**2 + M_y**2)", "span * 10**-3 * sqrt(R_By**2 + R_Ax**2)"],
            spellings="M_Σ M_и M_сум M_изг M_иΣ M_max", cues=("суммарн|результир|полн", "момент"),
        ),
        Choice(
            "shaft_steel", "", "", Words("Сталь вала", "Shaft steel"), source="3.4", phrases=(STEEL,),
            listed=partial(is_listed, tables),
            among=lambda: one_of(row["steel"] for row in tables.steels.rows), prefer=lambda: ["45"], **MINOR,
        ),
        Choice(
            "sigma_B", "σ_в", "MPa", Words("Предел прочности стали вала", "Tensile strength of the shaft steel"),
            among=lambda: Range(600, 840), prefer=lambda: [600.0], source="3.4", cues=("предел прочности",), **MINOR,
        ),
        Formula(
            "sigma_limit", "σ_−1", "MPa", Words("Предел выносливости при изгибе", "Endurance limit in bending"),
            by=[
                Route("0.35 * sigma_B + 95", alloyed),
                Route("0.43 * sigma_B", lambda shaft_steel: not alloyed(shaft_steel)),
                *(
                    Route(f"0.35 * sigma_B + {addend}", alloyed)
                    for addend in (70, 75, 80, 85, 90, 100, 105, 110, 115, 120)
                ),
            ],
            source="3.4", cues=("предел (?:вынослив|усталост)",), subject="bending", **MINOR,
        ),
        Formula(
            "tau_limit", "τ_−1", "MPa", Words("Предел выносливости при кручении", "Endurance limit in torsion"),
            by="0.58 * sigma_limit", source="3.4", cues=("предел (?:вынослив|усталост)",), subject="torsion", **MINOR,
        ),
        Formula(
            "W_x", "W_x", "mm³", Words("Момент сопротивления изгибу", "Section modulus in bending"),
            by=["0.1 * d_seat**3", "pi * d_seat**3 / 32"], source="3.4", spellings="W W_и W_ос", **MINOR,
        ),
        Formula(
            "W_p", "W_ρ", "mm³", Words("Момент сопротивления кручению", "Section modulus in torsion"),
            by=["0.2 * d_seat**3", "pi * d_seat**3 / 16"], source="3.4", spellings="W_p W_к W_кр", **MINOR,
        ),
        Formula(
            "sigma_a", "σ_a", "MPa", Words("Амплитуда напряжений изгиба", "Bending stress amplitude"), source="3.4",
            by=["M * 10**3 / W_x", "M * 10**3 / (0.1 * d_seat**3)"], spellings="σ_α σ_v σ_и σ_max", cues=("амплитуд",),
            subject="bending",
        ),
        Formula(
            "tau_a", "τ_a", "MPa", Words("Амплитуда напряжений кручения", "Torsion stress amplitude"), source="3.4",
            by=[
                Route("T_wheel * 10**3 / W_p", reverses),
                "0.5 * T_wheel * 10**3 / W_p", "0.5 * T_wheel * 10**3 / (0.2 * d_seat**3)",
            ],
            spellings="τ_α τ_v", cues=("амплитуд",), subject="torsion",
        ),
        Lookup(
            "K_sigma", "K_σ", "",
            Words("Коэффициент концентрации при изгибе", "Stress concentration factor in bending"),
            read=lambda sigma_B: keyway_factor(tables, "K_sigma", sigma_B), cues=("концентрац",), subject="bending",
        ),
        Lookup(
            "K_tau", "K_τ", "",
            Words("Коэффициент концентрации при кручении", "Stress concentration factor in torsion"),
            read=lambda sigma_B: keyway_factor(tables, "K_tau", sigma_B), spellings="K_t", cues=("концентрац",),
            subject="torsion",
        ),
        Lookup(
            "K_d_sigma", "K_dσ", "", Words("Масштабный коэффициент при изгибе", "Size factor in bending"),
            read=lambda d_seat, shaft_steel: tables.size_factor.read_across(
                d_seat, loading="bending_alloy" if alloyed(shaft_steel) else "bending_carbon",
            ),
            spellings="ε_σ K_σd K_dи", loose="K_d", cues=("масштабн|абсолютных размеров",), subject="bending",
        ),
        Lookup(
            "K_d_tau", "K_dτ", "", Words("Масштабный коэффициент при кручении", "Size factor in torsion"),
            read=lambda d_seat: tables.size_factor.read_across(d_seat, loading="torsion"),
            spellings="ε_τ K_τd K_dк K_dt", loose="K_d", cues=("масштабн|абсолютных размеров",), subject="torsion",
        ),
        Choice(
            "K_surface", "K_F", "", Words("Коэффициент шероховатости поверхности", "Surface finish factor"),
            among=lambda: Range(1, 1), prefer=lambda: [1.0], source="3.4", cues=("шероховат",), **MINOR,
        ),
        Formula(
            "S_sigma", "S_σ", "", Words("Запас прочности по нормальным напряжениям", "Safety factor in bending"),
            by="sigma_limit / (sigma_a * K_sigma / (K_d_sigma * K_surface))", source="(3.2)", spellings="s_σ n_σ",
            cues=("запас",), subject="bending",
        ),
        Formula(
            "S_tau", "S_τ", "", Words("Запас прочности по касательным напряжениям", "Safety factor in torsion"),
            by=[
                Route("tau_limit / (tau_a * K_tau / (K_d_tau * K_surface))", reverses),
                "tau_limit / (tau_a * K_tau / (K_d_tau * K_surface) + 0.05 * tau_a)",
            ],
            source="(3.2)", spellings="s_τ n_τ S_t", cues=("запас",), subject="torsion",
        ),
        Formula(
            "S", "S", "", Words("Общий запас усталостной прочности", "Overall fatigue safety factor"), weight=2,
            by="S_sigma * S_tau / sqrt(S_sigma**2 + S_tau**2)", source="(3.2)", spellings="s n S_общ S_Σ",
            cues=("запас", "общ|фактическ|результир|суммарн|совместн|итогов"),
        ),
        Condition(
            "fatigue_strength", "", "", Words("Условие усталостной прочности", "Fatigue strength condition"),
            on="S", by="1.5 <= S", source="3.3",
        ),
    )
# fmt: on


def section(tables: Tables) -> Section:
    return Section(
        "shafts",
        Words("Расчёт валов", "Shafts"),
        r"\bвал(?:ы|ов|а)?\b(?! привода)|усталост|эпюр",
        steps(tables),
        drawings=diagrams,
        figure=FIGURE,
    )
