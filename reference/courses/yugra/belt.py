"""Practical 16: a V-belt drive. Its pulleys, length, centre distance, checks and forces."""

from functools import partial

from reference.courses.yugra import belt_rules as rules
from reference.courses.yugra.notation import MINOR, given, practical, unchecked
from reference.courses.yugra.tables import Tables
from reference.model.course import Section
from reference.model.sets import Range, neighbours
from reference.model.steps import Advice, Choice, Condition, Formula, Lookup, Route, Stake, Step
from reference.words import Words

_FREE = "(2 * belt_L - pi * (belt_d2 + belt_d1))"
_FACTORS = "belt_C_alpha * belt_C_z * belt_C_L"


# fmt: off
def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        given(
            "belt_P", "P", "kW", "Передаваемая мощность", "Transmitted power", spellings="P_1 N",
            cues=("передаваем\\w+ мощност",),
        ),
        given(
            "belt_n", "n", "rpm", "Частота вращения малого шкива", "Speed of the small pulley", spellings="n_1 п п_1",
            cues=("частот",),
        ),
        given(
            "belt_u", "u", "", "Заданное передаточное число", "Given ratio", spellings="i и", loose="U",
            cues=("^(?!.*фактическ).*передаточн",),
        ),
        given(
            "belt_z", "z", "", "Число ремней", "Number of belts", spellings="Z",
            cues=("(?:числ|количеств)\\w+ ремней",), usual=2.0, plausible=(1, 12),
        ),
        given(
            "belt_slip", "ε", "", "Коэффициент скольжения", "Slip", spellings="E ξ", cues=("скольжени",), usual=0.015,
            plausible=(0.005, 0.03),
        ),
        Choice(
            "belt_section", "", "", Words("Сечение ремня", "Belt section"), source="16", phrases=(rules.SECTION,),
            among=partial(rules.admissible_sections, tables), prefer=partial(rules.preferred_sections, tables), **MINOR,
        ),
        Lookup(
            "belt_h", "h", "mm", Words("Высота сечения ремня", "Height of the belt"), spellings="T_0", cues=("высот",),
            read=lambda belt_section: rules.dimension(tables, "h", belt_section), **MINOR,
        ),
        Lookup(
            "belt_area", "A", "mm²", Words("Площадь сечения ремня", "Area of the belt's section"), spellings="S",
            read=lambda belt_section: rules.dimension(tables, "area", belt_section), cues=("площад",), **MINOR,
        ),
        Choice(
            "belt_d1", "d_1", "mm", Words("Диаметр малого шкива", "Small pulley diameter"), source="16.1",
            among=partial(rules.small_pulleys, tables), prefer=partial(rules.preferred_small_pulleys, tables),
            spellings="D_1 d_p1", loose="d D", cues=("диаметр",), subject="small_pulley",
        ),
        Formula(
            "belt_V", "V", "m/s", Words("Скорость ремня", "Belt speed"), by="pi * belt_d1 * belt_n / (60 * 10**3)",
            source="16", spellings="v", cues=("скорост\\w+ ремня",),
        ),
        Condition(
            "belt_speed_limit", "", "", Words("Предел скорости ремня", "Limit of the belt speed"), on="belt_V",
            by="belt_V <= 25", source="16", weight=1, stake=Stake.FIT,
        ),
        Formula(
            "belt_d2_calc", "d_2", "mm", Words("Расчётный диаметр большого шкива", "Computed large pulley diameter"),
            by="belt_u * belt_d1 * (1 - belt_slip)", source="16", spellings="D_2 d_2р d'_2 d_p2", cues=("диаметр",),
            subject="large_pulley",
        ),
        Choice(
            "belt_d2", "d_2", "mm", Words("Стандартный диаметр большого шкива", "Standard large pulley diameter"),
            source="16",
            among=partial(rules.large_pulleys, tables),
            prefer=lambda belt_d2_calc: neighbours(tables.series("pulley"), belt_d2_calc),
            rounds="belt_d2_calc", spellings="D_2 d_p2", cues=("диаметр",), subject="large_pulley",
        ),
        Formula(
            "belt_u_actual", "u_ф", "", Words("Фактическое передаточное число", "Actual ratio"), source="16",
            by="belt_d2 / (belt_d1 * (1 - belt_slip))", spellings="u u_факт U_ф U_факт i_ф u'", loose="U i",
            cues=("фактическ|уточн", "передаточн"),
        ),
        Formula(
            "belt_u_departure", "Δu", "%", Words("Отклонение передаточного числа", "Departure of the ratio"),
            source="16",
            by=["(belt_u_actual - belt_u) / belt_u * 100", "(belt_u_actual - belt_u) / belt_u_actual * 100"],
            signless=True, spellings="Δ δ ΔU Δi", cues=("отклонени|погрешност",), **MINOR,
        ),
        Formula(
            "belt_a_first", "a", "mm", Words("Ориентировочное межосевое расстояние", "First centre distance"),
            source="16", by="0.55 * (belt_d2 + belt_d1) + belt_h", spellings="a_min a' a_0 a_пр a_ор",
            cues=("ориентировочн|предварительн|минимальн", "межосев"),
        ),
        Formula(
            "belt_L_calc", "L_p", "mm", Words("Расчётная длина ремня", "Computed belt length"), source="16",
            by="2 * belt_a_first + 0.5 * pi * (belt_d2 + belt_d1) + 0.25 * (belt_d2 - belt_d1)**2 / belt_a_first",
            spellings="L l L_расч L'", cues=("длин",),
        ),
        Choice(
            "belt_L", "L_p", "mm", Words("Стандартная длина ремня", "Standard belt length"), source="16",
            among=partial(rules.lengths, tables), prefer=partial(rules.preferred_lengths, tables), rounds="belt_L_calc",
            spellings="L l L_ст", cues=("длин",),
        ),
        Formula(
            "belt_a", "a", "mm", Words("Фактическое межосевое расстояние", "Actual centre distance"), source="16",
            weight=2, by=f"({_FREE} + sqrt({_FREE}**2 - 8 * (belt_d2 - belt_d1)**2)) / 8", spellings="a_ф a_факт a_ут",
            cues=("фактическ|уточн|окончательн|действительн", "межосев"),
        ),
        Formula(
            "belt_runs", "U", "1/s", Words("Число пробегов ремня в секунду", "Runs of the belt per second"),
            source="16", by="belt_V * 10**3 / belt_L", spellings="ν П λ", loose="u v i", cues=("пробег|долговечност",),
        ),
        Condition(
            "belt_life", "", "", Words("Условие долговечности ремня", "Belt life condition"), on="belt_runs",
            by="belt_runs <= 15", source="16", weight=1,
        ),
        Formula(
            "belt_alpha", "α", "deg", Words("Угол обхвата малого шкива", "Wrap angle of the small pulley"), source="16",
            by=[f"180 - {degrees} * (belt_d2 - belt_d1) / belt_a" for degrees in (57, 57.3)], spellings="α_1",
            loose="a", cues=("угол обхвата",),
        ),
        Condition(
            "belt_wrap", "", "", Words("Наименьший угол обхвата", "Least wrap angle"), on="belt_alpha",
            by="120 <= belt_alpha", source="16", weight=1, stake=Stake.FIT,
        ),
        Lookup(
            "belt_C_alpha", "C_α", "", Words("Коэффициент угла обхвата", "Wrap factor"), spellings="C_a",
            cues=("коэффициент", "обхват"),
            read=lambda belt_alpha: tables.wrap_factor.read_down("C_alpha", "alpha", belt_alpha), weight=0.5,
        ),
        Lookup(
            "belt_C_p", "C_p", "", Words("Коэффициент режима нагрузки", "Duty factor"),
            read=partial(rules.duty_factor, tables), cues=("коэффициент", "динамич|режим"), weight=0.5,
        ),
        Lookup(
            "belt_C_L", "C_L", "", Words("Коэффициент длины ремня", "Belt length factor"),
            read=partial(rules.length_factor, tables), cues=("коэффициент", "длин"), weight=0.5,
        ),
        Lookup(
            "belt_C_z", "C_z", "", Words("Коэффициент числа ремней", "Belt count factor"),
            read=partial(rules.count_factor, tables), cues=("коэффициент", "числ\\w+ ремн"), weight=0.5,
        ),
        given(
            "belt_P0", "[P_0]", "kW", "Номинальная мощность одного ремня", "Rated power of one belt", spellings="P_0",
            plausible=(0.05, 30),
        ),
        Formula(
            "belt_P_allowed", "[P]", "kW", Words("Допускаемая мощность одного ремня", "Allowable power of one belt"),
            source="16",
            by=[
                *(Route(f"belt_P0 * {_FACTORS} {sign} belt_C_p", if_written=True) for sign in "*/"),
                *(f"belt_P * {_FACTORS} {sign} belt_C_p" for sign in "*/"),
            ],
            spellings="P_доп [P_п] P_р", cues=("допус", "мощност"),
        ),
        Formula(
            "belt_omega", "ω", "rad/s", Words("Угловая скорость малого шкива", "Angular speed of the small pulley"),
            source="16",
            by="pi * belt_n / 30", spellings="ω_1", cues=("углов\\w+ скорост",), minor=True,
        ),
        Formula(
            "belt_T", "T", "N·m", Words("Вращающий момент на малом шкиве", "Torque on the small pulley"), source="16",
            by=["belt_P * 10**3 / belt_omega", "9550 * belt_P / belt_n"], spellings="T_1 M M_1", cues=("момент",),
            minor=True,
        ),
        Formula(
            "belt_Ft", "F_t", "N", Words("Окружная сила", "Tangential force"), source="16",
            by=["2 * 10**3 * belt_T / belt_d1", "belt_P * 10**3 / belt_V"], spellings="F_окр F_τ",
            cues=("окружн\\w+ (?:сил|усил)",),
        ),
        Choice(
            "belt_traction", "φ_т", "", Words("Коэффициент тяги", "Traction factor"), source="16",
            spellings="φ φ_0 ϕ ϕ_т", among=lambda: Range(0.45, 0.55), prefer=lambda: [0.5], cues=("тяги",), **MINOR,
        ),
        Formula(
            "belt_F0", "F_0", "N", Words("Сила предварительного натяжения", "Initial tension"), source="16",
            by="0.5 * belt_Ft / belt_traction", cues=("натяжени",),
        ),
        Formula(
            "belt_F", "F", "N", Words("Сила, действующая на валы", "Load on the shafts"), source="16",
            by="2 * belt_F0 * sin(belt_alpha / 2)", spellings="F_в F_r F_n F_п F_оп R", cues=("на вал",),
        ),
    )


def notices(tables: Tables) -> tuple[Advice, ...]:
    return (
        unchecked(
            lambda belt_P, belt_n: not rules.charted(tables, belt_P, belt_n),
            "Занятие 16: график выбора сечения ремня не введён, поэтому выбор сечения не проверен.",
            "Practical 16: the chart of belt sections has not been entered, so the choice of the section "
            "is not checked.",
        ),
    )
# fmt: on


def section(tables: Tables) -> Section:
    return practical(
        16, "belt", Words("Клиноремённая передача", "A V-belt drive"),
        r"рас\w+ (?:клино)?ременн\w+ передач|^клиноременная передача$|\bремня\b", steps(tables), notices(tables),
    )  # fmt: skip
