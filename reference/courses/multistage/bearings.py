"""The output shaft's bearings and their life. The load rating is the note's own: catalogues differ."""

from functools import partial

from reference.courses.multistage.declaring import HIDDEN, MINOR, optional, spell, taken
from reference.courses.multistage.drive import of_last_stage
from reference.courses.multistage.fatigue import formula
from reference.courses.multistage.shafts import OF_OUTPUT
from reference.courses.multistage.tables import Tables
from reference.model.course import Section
from reference.model.sets import one_of
from reference.model.steps import Advice, Choice, Condition, Phrase, Step
from reference.words import Words

LEAST_LIFE = 10_000
"""Hours. Textbooks accept a gear reducer's bearing that lasts so long, even if it must be replaced once."""
EXPONENTS = ("3", "(10 / 3)", "3.33")
AXIAL_LIMIT = 0.3
BALL_FACTORS = (0.56, 1.45)
"""For the solver: X and Y of a radial ball bearing whose axial load is over that share of the radial."""
SUPPORTS = ("", "1", "2", "A", "B")


def of_either_support(symbols: str) -> str:
    return " ".join(symbol + mark for symbol in symbols.split() for mark in SUPPORTS)


def for_bore(tables: Tables, d_bearing: float) -> list[str]:
    return [str(tables.bearings.rows[row]["bearing"]) for row in tables.bearings.select(bore=d_bearing)]


def load_factors(R_axial: float, R_radial: float) -> tuple[float, float]:
    return BALL_FACTORS if R_axial > AXIAL_LIMIT * R_radial else (1.0, 0.0)


# fmt: off
def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        Choice(
            "bearing", "", "", Words("Подшипник", "Bearing"),
            among=lambda d_bearing: one_of(for_bore(tables, d_bearing)),
            prefer=partial(for_bore, tables),
            phrases=(Phrase(r"подшипник\w*:? (?:№ ?)?(?P<value>[23]\d\d)\b", str, certain=False),),
            **OF_OUTPUT, **MINOR,
        ),
        taken(
            "C", "C_r", "kN", Words("Динамическая грузоподъёмность", "Dynamic load rating"), (3, 1500),
            lambda bearing: tables.bearings.numbers("C", bearing=bearing), spellings="C",
            cues=("динамическ", "грузопод"), minor=False, weight=1, **OF_OUTPUT,
        ),
        formula(
            "R_radial", "R_r", "N", "Радиальная нагрузка на более нагруженную опору",
            "Radial load on the heavier support",
            [
                "max(sqrt(R_Ax**2 + R_Ay**2), sqrt(R_Bx**2 + R_By**2))", "sqrt(R_Ax**2 + R_Ay**2)",
                "sqrt(R_Bx**2 + R_By**2)",
            ],
            spellings=f"{of_either_support('R_r P_r F_r')} R_1 R_2 R_A R_B",
        ),
        formula(
            "R_axial", "R_ос", "N", "Осевая нагрузка на опору", "Axial load on the support", of_last_stage("F_a#"),
            spellings="R_a1 R_a2 P_a1 P_a2 F_a F_a1 F_a2",
        ),
        taken(
            "X", "X", "", Words("Коэффициент радиальной нагрузки", "Radial load factor"), (0.3, 1),
            lambda R_axial, R_radial: load_factors(R_axial, R_radial)[:1], **OF_OUTPUT,
        ),
        taken(
            "Y", "Y", "", Words("Коэффициент осевой нагрузки", "Axial load factor"), (0, 3.5),
            lambda R_axial, R_radial: load_factors(R_axial, R_radial)[1:], **OF_OUTPUT,
        ),
        taken(
            "V_ring", "V", "", Words("Коэффициент вращения", "Rotation factor"), (1, 1.2), 1, implied=True, **OF_OUTPUT,
        ),
        taken(
            "K_safe", "K_б", "", Words("Коэффициент безопасности", "Service factor"), (1, 3), 1.3, spellings="K_σ K_δ",
            **OF_OUTPUT,
        ),
        taken("K_T", "K_т", "", Words("Температурный коэффициент", "Temperature factor"), (1, 1.4), 1, implied=True,
              **OF_OUTPUT),
        formula(
            "R_eq", "R_E", "N", "Эквивалентная динамическая нагрузка", "Equivalent dynamic load",
            ["(X * V_ring * R_radial + Y * R_axial) * K_safe * K_T", "V_ring * R_radial * K_safe * K_T"],
            spellings=of_either_support("R_E P_э P_экв P_E F_э P_r") + " P Q",
            cues=("эквивалентн|приведенн", "нагрузк"), minor=False, weight=1,
        ),
        optional(
            "a23", "a_23", "", Words("Коэффициент условий работы подшипника", "Bearing life adjustment"), (0.1, 2),
            spellings="a_2", **OF_OUTPUT,
        ),
        formula(
            "C_needed", "C_rp", "kN", "Требуемая динамическая грузоподъёмность", "Required dynamic load rating",
            [f"R_eq * 10**-3 * root(573 * omega_out * life / 10**6, {exponent})" for exponent in EXPONENTS],
            spellings=spell("C", "тр треб расч р"), empirical=True, **HIDDEN,
        ),
        formula(
            "L_h", "L_10h", "h", "Долговечность подшипника", "Bearing life",
            [
                f"{adjusted}10**6 / (60 * n_out) * (C * 10**3 / R_eq)**{exponent}"
                for adjusted in ("", "a23 * ", "0.75 * ", "0.7 * ", "0.65 * ") for exponent in EXPONENTS
            ],
            spellings=of_either_support("L_h L_10h") + " L_10ah L_h10", loose="L", minor=False, weight=2,
            empirical=True, cues=(r"^(?!.*(?:требуем|заданн)).*(?:долговечност|ресурс)",),
            advice=(Advice(lambda L_h, life: LEAST_LIFE <= L_h < life, Words(
                "Подшипник прослужит меньше привода, и его придётся заменить.",
                "The bearing will not last as long as the drive, and will have to be replaced.",
            )),),
        ),
        Condition(
            "bearing_life", "", "", Words("Условие долговечности подшипника", "Bearing life condition"), on="L_h",
            by=["life <= L_h", f"{LEAST_LIFE} <= L_h"], load_power=1 / 3,
        ),
    )
# fmt: on


def section(tables: Tables) -> Section:
    return Section(
        "bearings",
        Words("Подшипники выходного вала", "The output shaft's bearings"),
        "(?<!под )подшипник",
        steps(tables),
    )
