"""The output shaft's reactions, moments and fatigue safety at the wheel.

Notes load the shaft with a coupling or a sprocket, name its supports and planes as they please and check other
sections, so here only a wrong calculation and a safety factor that is too low are certain faults.
"""

from collections.abc import Sequence
from typing import Any

from reference.courses.multistage.declaring import HIDDEN, MINOR, figures, spell, taken
from reference.courses.multistage.drive import of_last_stage
from reference.courses.multistage.shafts import OF_OUTPUT
from reference.courses.multistage.tables import Tables
from reference.model.drawings import Diagram, Drawing, ExpectedFigure, ShaftDiagrams
from reference.model.rules import Rule, Values
from reference.model.steps import Condition, Formula, Leeway, Route, Step
from reference.words import Words

SECTION_MARKS = ("", "1", "2", "3", "4", "C", "D")


FIGURE = ExpectedFigure(
    "diagram", Words("Расчётная схема выходного вала и эпюры моментов", "The output shaft and its moment diagrams")
)


def diagrams(values: Values) -> tuple[Drawing, ...]:
    if "M" not in values:
        return ()
    left, right, R_Ay, R_By, M_y, torque = (
        float(values[name]) for name in ("l_A", "l_B", "R_Ay", "R_By", "M_y", "T_out")
    )
    end = left + right
    drawn = (
        Diagram("M_x", "N·m", ((0, 0), (left, R_Ay * left / 1000), (left, R_By * right / 1000), (end, 0))),
        Diagram("M_y", "N·m", ((0, 0), (left, M_y), (end, 0))),
        Diagram("T", "N·m", ((left, 0), (left, torque), (1.25 * end, torque), (1.25 * end, 0))),
    )
    return (ShaftDiagrams(FIGURE.caption, (("A", 0), ("B", end)), left, drawn),)


def size_factor(tables: Tables, column: str) -> Rule[list[float]]:
    return lambda d_seat: [figures(float(tables.size_factor.read_down(column, "d", d_seat)[0].value), 2)]


def arm(further: float) -> Rule[list[float]]:
    """For the solver: the wheel of a later stage sits nearer to one support."""
    return lambda d_seat, stages: [float(round(d_seat * (1.2 if stages == "one" else further)))]


# fmt: off
def formula(name: str, symbol: str, unit: str, ru: str, en: str, by: Sequence[str | Route], **more: Any) -> Formula:
    return Formula(name, symbol, unit, Words(ru, en), by=by, leeway=Leeway.ANY, **OF_OUTPUT | MINOR | more)


def in_any_section(symbols: str) -> str:
    return " ".join(symbol + mark for symbol in symbols.split() for mark in SECTION_MARKS)


def reaction(support: str, plane: str, ru: str, en: str, by: Sequence[str | Route]) -> Formula:
    number, side = "AB".index(support) + 1, {"y": "в", "x": "г"}[plane]
    return formula(
        f"R_{support}{plane}", f"R_{support}{plane}", "N", f"{ru} реакция опоры {support}",
        f"{en} reaction at {support}", by, signless=True,
        spellings=spell("R", f"{plane}{support} {support}{side} {plane}{number} {number}{plane}"),
    )


SPAN = "(l_A + l_B)"


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        taken("l_A", "l_A", "mm", Words("Расстояние от опоры A до колеса", "Distance from support A to the wheel"),
              (15, 900), arm(2.4), **OF_OUTPUT),
        taken("l_B", "l_B", "mm", Words("Расстояние от колеса до опоры B", "Distance from the wheel to support B"),
              (15, 900), arm(1.2), **OF_OUTPUT),
        reaction("B", "y", "Вертикальная", "Vertical", of_last_stage(f"(F_r# * l_A + F_a# * d2# / 2) / {SPAN}")),
        reaction("A", "y", "Вертикальная", "Vertical", of_last_stage("F_r# - R_By")),
        reaction("B", "x", "Горизонтальная", "Horizontal", of_last_stage(f"F_t# * l_A / {SPAN}")),
        reaction("A", "x", "Горизонтальная", "Horizontal", of_last_stage("F_t# - R_Bx")),
        formula(
            "M_x", "M_x", "N·m", "Изгибающий момент в вертикальной плоскости", "Vertical bending moment",
            ["R_By * l_B * 10**-3", "R_Ay * l_A * 10**-3"], spellings="M_x2 M_в", signless=True,
        ),
        formula(
            "M_y", "M_y", "N·m", "Изгибающий момент в горизонтальной плоскости", "Horizontal bending moment",
            ["R_Bx * l_B * 10**-3", "R_Ax * l_A * 10**-3"], spellings="M_y2 M_г", signless=True,
        ),
        formula(
            "M", "M", "N·m", "Суммарный изгибающий момент", "Resultant bending moment", ["sqrt(M_x**2 + M_y**2)"],
            spellings=f"{in_any_section('M_ M_Σ M_и')} M_сум M_изг M_max", cues=("суммарн|результир", "момент"),
        ),
        taken(
            "sigma_B", "σ_в", "MPa", Words("Предел прочности стали вала", "Tensile strength of the shaft steel"),
            (400, 1400), 780, **OF_OUTPUT,
        ),
        taken(
            "sigma_limit", "σ_−1", "MPa", Words("Предел выносливости при изгибе", "Endurance limit in bending"),
            (170, 650), lambda sigma_B: [figures(0.43 * sigma_B)], **OF_OUTPUT,
        ),
        taken(
            "tau_limit", "τ_−1", "MPa", Words("Предел выносливости при кручении", "Endurance limit in torsion"),
            (95, 380), lambda sigma_limit: [figures(0.58 * sigma_limit)], **OF_OUTPUT,
        ),
        formula(
            "W", "W", "mm³", "Момент сопротивления изгибу", "Section modulus in bending",
            [f"{share} * {size}**3" for size in ("d_seat", "d_bearing") for share in ("0.1", "pi / 32")],
            spellings=f"{in_any_section('W_')} W_и W_x W_нетто",
        ),
        formula(
            "W_k", "W_к", "mm³", "Момент сопротивления кручению", "Section modulus in torsion",
            [f"{share} * {size}**3" for size in ("d_seat", "d_bearing") for share in ("0.2", "pi / 16")],
            spellings=f"{in_any_section('W_к')} W_p W_ρ W_кр W_кнетто W_ρнетто",
        ),
        formula(
            "sigma_a", "σ_a", "MPa", "Амплитуда напряжений изгиба", "Bending stress amplitude", ["M * 10**3 / W"],
            spellings=in_any_section("σ_a σ_и σ_v"),
        ),
        formula(
            "tau_a", "τ_a", "MPa", "Амплитуда напряжений кручения", "Torsion stress amplitude",
            ["T_out * 10**3 / (2 * W_k)", "T_out * 10**3 / W_k"], spellings=in_any_section("τ_a τ_m τ_v"),
        ),
        taken("K_sigma", "K_σ", "", Words("Коэффициент концентрации при изгибе", "Stress concentration in bending"),
              (1, 3.6), 1.8, **OF_OUTPUT),
        taken("K_tau", "K_τ", "", Words("Коэффициент концентрации при кручении", "Stress concentration in torsion"),
              (1, 3), 1.5, **OF_OUTPUT),
        taken("size_sigma", "ε_σ", "", Words("Масштабный коэффициент при изгибе", "Size factor in bending"),
              (0.5, 1), size_factor(tables, "size_sigma"), spellings="K_dσ", **OF_OUTPUT),
        taken("size_tau", "ε_τ", "", Words("Масштабный коэффициент при кручении", "Size factor in torsion"),
              (0.5, 1), size_factor(tables, "size_tau"), spellings="K_dτ", **OF_OUTPUT),
        taken("psi_tau", "ψ_τ", "", Words("Коэффициент чувствительности к асимметрии цикла", "Mean stress factor"),
              (0, 0.2), 0.1, **OF_OUTPUT),
        taken("surface", "β", "", Words("Коэффициент качества поверхности", "Surface finish factor"),
              (0.7, 1), 1, **OF_OUTPUT | HIDDEN),
        formula(
            "S_sigma", "n_σ", "", "Запас прочности по нормальным напряжениям", "Safety factor in bending",
            [f"sigma_limit / (K_sigma * sigma_a / {size})" for size in ("size_sigma", "(size_sigma * surface)")],
            spellings=in_any_section("S_σ s_σ"), minor=False, weight=1,
        ),
        formula(
            "S_tau", "n_τ", "", "Запас прочности по касательным напряжениям", "Safety factor in torsion",
            [
                f"tau_limit / (K_tau * tau_a / {size} + psi_tau * tau_a)"
                for size in ("size_tau", "(size_tau * surface)")
            ],
            spellings=in_any_section("S_τ s_τ"), minor=False, weight=1,
        ),
        formula(
            "S", "n", "", "Общий коэффициент запаса прочности", "Overall safety factor",
            ["S_sigma * S_tau / sqrt(S_sigma**2 + S_tau**2)"], spellings="S s S_1 S_2 S_3 S_4 s_1 s_2 s_3",
            cues=("запас", "общ|результир|суммарн"), minor=False, weight=2,
        ),
        Condition(
            "fatigue_strength", "", "", Words("Условие усталостной прочности", "Fatigue strength"), on="S",
            by=["1.5 <= S", "1.3 <= S"],
        ),
    )
