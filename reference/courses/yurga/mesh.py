"""Table 2, first part: a stage's ratio, module, helix angle and centre distances."""

from functools import partial
from typing import Any

from reference.courses.yurga.facts import two_stages
from reference.courses.yurga.parts import Gear, Stage
from reference.courses.yurga.tables import Tables
from reference.model.rules import with_inputs
from reference.model.sets import OneOf, Range, nearest, one_of
from reference.model.steps import Advice, Choice, Formula, Leeway, Precision, Rounding, Route, Step
from reference.words import Words

STANDARD = r"стандарт|приним|примем|округл|\bгост"
NOT_STANDARD = r"^(?!.*(?:стандарт|приним|примем|округл)).*"
OFF_STANDARD = 0.01
"""A centre distance this share away from every standard one was made so: old reducers have 150 mm."""
MODULE_ERROR = 0.04
"""Millimetres by which calipers can move a module towards the farther of two standard ones."""
MINOR: dict[str, Any] = {"minor": True, "weight": 0.5}

THOUSANDTHS = Rounding(
    lambda unrounded: round(unrounded, 3) + 0.0, lambda unrounded: Range(unrounded - 0.01, unrounded + 0.01)
)
"""For coefficients that are zero in most pairs, so that no share of their value can serve as a tolerance."""


def centre_distances(tables: Tables, measured: float) -> list[float]:
    standard = nearest(tables.centre_distances, measured)
    if abs(standard[0] / measured - 1) <= OFF_STANDARD:
        return standard[:1]
    equally_near = [size for size in standard[:2] if abs(size - measured) <= abs(standard[0] - measured) + 1]
    return [float(round(measured)), float(measured), *equally_near]


def modules(tables: Tables, computed: float) -> OneOf:
    standard = nearest(tables.modules, computed)
    return one_of(m for m in standard if abs(m - computed) <= abs(standard[0] - computed) + MODULE_ERROR)


def module_formula(gear: Gear) -> str:
    return f"(W{gear.index}_next - W{gear.index}) / (pi * cos(20))"


def cosine_formula(stage: Stage, centres: str) -> str:
    return f"m{stage.index} * (z{stage.pinion.index} + z{stage.wheel.index}) / (2 * {centres}{stage.index})"


# fmt: off
def sizes(tables: Tables, stage: Stage) -> tuple[Step, ...]:
    s, p, w, mark = stage.index, stage.pinion.index, stage.wheel.index, stage.mark
    return (
        Choice(
            f"a_std{s}", f"a_w{mark}ст", "mm",
            stage.words("Стандартное межосевое расстояние", "Standard centre distance"), source="Д",
            among=with_inputs(lambda measured: one_of(centre_distances(tables, measured)), f"a_w{s}"),
            prefer=with_inputs(partial(centre_distances, tables), f"a_w{s}"), rounds=f"a_w{s}", implied=True,
            minor=True,
            spellings=stage.spell("a_w#ст a_ω#ст a_w#cm a_ω#cm a_wст# a_ст#"), loose=stage.spell("a_w# a_ω#"),
            cues=(STANDARD,), **stage.own,
            advice=(Advice(with_inputs(lambda a: a not in tables.centre_distances, f"a_std{s}"), Words(
                f"Межосевого расстояния {{a_std{s}}} мм нет в стандартном ряду; расчёт идёт по измеренному.",
                f"The centre distance of {{a_std{s}}} mm is not a standard one; the measured one is used.",
            )),),
        ),
        Formula(
            f"u{s}", f"u_{mark}", "", stage.words("Передаточное число", "Ratio"), by=f"z{w} / z{p}", source="Д.1",
            spellings=stage.spell("u_# U_# i_#"), cues=(r"^(?!.*(?:общ|редуктора)).*передаточн",), **stage.own,
        ),
        Formula(
            f"p_bn{s}", f"p_bn{mark}", "mm", stage.words("Нормальный основной шаг", "Normal base pitch"), source="Д",
            by=[f"W{g}_next - W{g}" for g in (p, w)], spellings=stage.spell("p_bn# P_bn# p_b# P_b#"),
            cues=(r"основн\w+ шаг",), shown=False, **MINOR, **stage.own,
        ),
        Formula(
            f"m_calc{s}", f"m_n{mark}", "mm", stage.words("Нормальный модуль", "Normal module"), source="Д.3", weight=3,
            by=[
                *map(module_formula, stage.gears), Route(f"p_bn{s} / (pi * cos(20))", if_written=True),
                f"(W{p}_next - W{p} + W{w}_next - W{w}) / (2 * pi * cos(20))",
            ],
            spellings=stage.spell("m_n# m_# m_n#расч m_n#изм m_n#ср"), cues=(NOT_STANDARD + "модул",), **stage.own,
        ),
        Choice(
            f"m{s}", f"m_n{mark}ст", "mm", stage.words("Стандартный модуль", "Standard module"), source="Д",
            among=with_inputs(partial(modules, tables), f"m_calc{s}"),
            prefer=with_inputs(lambda m: modules(tables, m).options[:1], f"m_calc{s}"),
            rounds=f"m_calc{s}", implied=True, minor=True, weight=2, cues=(STANDARD,),
            spellings=stage.spell("m_n#ст m_n#cm m_nст# m_ст# m_#ст"), loose=stage.spell("m_n# m_#"), **stage.own,
        ),
        Formula(
            f"cos_beta{s}", f"cos β_{mark}", "",
            stage.words("Косинус угла наклона зубьев", "Cosine of the helix angle"),
            by=[cosine_formula(stage, "a_std"), cosine_formula(stage, "a_w")], precision=Precision.GEOMETRY,
            spellings=stage.spell("cosβ_#"), source="Д.10", shown=False, leeway=Leeway.ANY, **MINOR,
            **stage.if_slanted,
        ),
        Formula(
            f"beta{s}", f"β_{mark}", "deg", stage.words("Угол наклона линии зуба", "Helix angle"), source="Д.10",
            by=[
                Route(f"asin(m{s} * z{p} * tan(beta_tip{s}) / d_tip{s})", stage.slanted, if_written=True),
                Route(f"acos(cos_beta{s})", stage.slanted), Route("0", stage.spur),
            ],
            spellings=stage.spell("β_#"), cues=("угол|угла", "наклон"), weight=2, minor=stage.spur, leeway=Leeway.ANY,
            **stage.own,
        ),
    )


def pitch_diameter(gear: Gear) -> Step:
    s, i = gear.stage.index, gear.index
    return Formula(
        f"d{i}", f"d_{gear.mark}", "mm", gear.words("Делительный диаметр", "Reference diameter"), source="Д.10",
        by=[Route(f"m{s} * z{i}", gear.stage.spur), Route(f"m{s} * z{i} / cos(beta{s})", gear.stage.slanted)],
        precision=Precision.GEOMETRY, spellings=gear.spell("d_# D_#"), loose="d", cues=("делительн", "диаметр"),
        **gear.own,
    )


def meshing(stage: Stage) -> tuple[Step, ...]:
    s, p, w, mark = stage.index, stage.pinion.index, stage.wheel.index, stage.mark
    gap = [f"({centres}{s} - a{s}) / m{s}" for centres in ("a_std", "a_w")]
    return (
        *map(pitch_diameter, stage.gears),
        Formula(
            f"a{s}", f"a_{mark}", "mm", stage.words("Делительное межосевое расстояние", "Reference centre distance"),
            by=f"0.5 * (d{p} + d{w})", source="Д.13", precision=Precision.GEOMETRY, spellings=stage.spell("a_#"),
            cues=(r"делительн\w+ межосев",), **stage.own,
        ),
        Formula(
            f"d_w{p}", f"d_w{stage.pinion.mark}", "mm",
            stage.pinion.words("Диаметр начальной окружности", "Working pitch diameter"), source="Д.6",
            by=[f"2 * {centres}{s} / (u{s} + 1)" for centres in ("a_std", "a_w")], precision=Precision.GEOMETRY,
            spellings=stage.pinion.spell("d_w# d_ω#") + " d_w d_ω", cues=("начальн",), **stage.own,
        ),
        Formula(
            f"psi_bd{s}", f"ψ_bd{mark}", "", stage.words("Коэффициент ширины по диаметру", "Width to diameter ratio"),
            by=f"b_w{s} / d_w{p}", source="Д.7", spellings=stage.spell("ψ_bd# ψ_d# φ_bd#"),
            cues=("коэффициент", "ширин", "диаметр"), **stage.own,
        ),
        Formula(
            f"psi_ba{s}", f"ψ_ba{mark}", "",
            stage.words("Коэффициент ширины по межосевому расстоянию", "Width to centre distance ratio"),
            by=f"b_w{s} / a_std{s}", source="Д.8", spellings=stage.spell("ψ_ba# ψ_a# ψ_bα# φ_ba#"),
            cues=("коэффициент", "ширин", "межосев"), **stage.own,
        ),
        Formula(
            f"alpha_t{s}", f"α_t{mark}", "deg", stage.words("Торцовый угол профиля", "Transverse pressure angle"),
            by=[Route("20", stage.spur), Route(f"atan(tan(20) / cos(beta{s}))", stage.slanted)], source="Д.14",
            precision=Precision.GEOMETRY, spellings=stage.spell("α_t# a_t#"), cues=("торц", "уг[ол]"), **MINOR,
            **stage.own,
        ),
        Formula(
            f"alpha_tw{s}", f"α_tw{mark}", "deg", stage.words("Угол зацепления", "Working pressure angle"),
            by=[f"acos(a{s} * cos(alpha_t{s}) / {centres}{s})" for centres in ("a_std", "a_w")], source="Д.14",
            precision=Precision.GEOMETRY, spellings=stage.spell("α_tw# α_tω# α_w# α_ω# α_wt# a_tw#"),
            cues=(r"уг\w+ зацеплени",), **stage.own,
        ),
        Formula(
            f"x_sum{s}", f"x_Σ{mark}", "", stage.words("Коэффициент суммы смещений", "Sum of the shifts"),
            by=f"(z{p} + z{w}) * (tan(alpha_tw{s}) - tan(alpha_t{s}) - pi * (alpha_tw{s} - alpha_t{s}) / 180)"
            " / (2 * tan(20))",
            source="ГОСТ 16532-70", rounding=THOUSANDTHS, spellings=stage.spell("x_Σ# X_Σ#"), leeway=Leeway.ANY,
            cues=(r"сумм\w+ (?:коэффициентов )?смещени",), **MINOR, **stage.own,
        ),
        Formula(
            f"y{s}", f"y_{mark}", "",
            stage.words("Коэффициент воспринимаемого смещения", "Centre distance modification factor"), source="Д.9",
            by=[*gap, f"x_sum{s} - {gap[0]}"], rounding=THOUSANDTHS, signless=True, spellings=stage.spell("y_# Y_#"),
            cues=("воспринимаем",), **stage.own,
        ),
    )


RATIO = Formula(
    "u", "u", "", Words("Передаточное число редуктора", "Ratio of the reducer"), by="u1 * u2", source="Д.2",
    spellings="U i u_общ U_общ i_общ u_Σ u_р u_ред", cues=("передаточн", "общ|редуктора"), when=two_stages,
)
# fmt: on
