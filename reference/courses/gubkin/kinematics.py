"""Section 1: the motor, the ratios, and the speed, power and torque of each shaft."""

import math
from collections.abc import Sequence
from functools import partial

from reference.courses.gubkin import motor
from reference.courses.gubkin.facts import belt_first, coupled, direct, open_last
from reference.courses.gubkin.tables import Tables
from reference.model.course import Section
from reference.model.drawings import DRIVE_SCHEME, Drawing, DriveScheme
from reference.model.rules import Rule, Values
from reference.model.sets import Range, nearest
from reference.model.steps import Advice, Choice, Condition, Formula, Lookup, Phrase, Route, Stake, Step
from reference.words import Words

SPARE_POWER = 1.15
"""From this ratio of rated to required power on, the shafts are loaded with the required power."""

# fmt: off
SHAFTS = {
    # role: subject, other subscripts, the shaft's name in the Russian genitive and in English
    "start": ("motor_shaft", "", "двигателя", "motor shaft"),
    "pinion": ("input_shaft", "б ш бв быстр вх вщ", "шестерни", "pinion shaft"),
    "wheel": ("output_shaft", "т к тв тих вм", "колеса", "wheel shaft"),
    "last": ("machine_shaft", "", "исполнительного механизма", "driven shaft"),
}
QUANTITIES = {
    # id: letters, unit, cue, title in Russian and in English
    "n": ("n", "rpm", "частот|оборот", "Частота вращения вала", "Speed"),
    "omega": ("ω", "rad/s", "углов", "Угловая скорость вала", "Angular speed"),
    "P": ("P N", "kW", "мощност", "Мощность на валу", "Power"),
    "T": ("T M M_к M_кр", "N·m", "момент", "Крутящий момент на валу", "Torque"),
}
PLAUSIBLE = {"T_wheel": (4, 4000), "T_pinion": (1.5, 1500)}


def on_shaft(
    quantity: str, role: str, by: Sequence[str | Route], source: str, advice: tuple[Advice, ...] = (),
) -> Formula:
    letters, unit, cue, ru, en = QUANTITIES[quantity]
    subject, subscripts, shaft_ru, shaft_en = SHAFTS[role]
    indices = [f"{{{role}}}", *subscripts.split()]
    symbols = [f"{letter}_{index}" for letter in letters.split() for index in indices]
    of_reducer = role in ("pinion", "wheel")
    return Formula(
        f"{quantity}_{role}", symbols[0], unit, Words(f"{ru} {shaft_ru}", f"{en} of the {shaft_en}"),
        by=by, source=source, spellings=" ".join(symbols[1:]), loose="" if role == "last" else letters, cues=(cue,),
        subject=subject,
        anywhere=of_reducer, minor=not of_reducer, weight=1 if of_reducer else 0.5, advice=advice,
        shown=True if of_reducer else {"start": belt_first, "last": open_last}[role],
        plausible=PLAUSIBLE.get(f"{quantity}_{role}"),
    )


def efficiency(
    name: str, symbol: str, title: Words, element: Rule[Range], prefer: Rule[list[float]], cue: str, spellings: str,
    when: bool | Rule[bool] = True,
) -> Choice:
    return Choice(
        name, symbol, "", title, among=element, prefer=prefer, source="1.3.1", spellings=spellings, when=when,
        loose="η η_1 η_2 η_3 η_4 η_5", cues=(cue,), minor=True, weight=0.5,
    )


def outside_recommended(tables: Tables, drive: str, ratio: float) -> bool:
    return round(ratio, 2) not in tables.recommended_ratio(drive)


def power_to_spare(P_motor: float, P_req: float) -> bool:
    return P_motor >= SPARE_POWER * P_req


def power_in_full(P_motor: float, P_req: float) -> bool:
    return not power_to_spare(P_motor, P_req)


def scheme(values: Values) -> tuple[Drawing, ...]:
    elements = ("motor", values["first_drive"], "closed_cylindrical", values["last_drive"], "machine")
    return (DriveScheme(DRIVE_SCHEME.caption, tuple(str(e) for e in elements if e != "none")),)


MOTOR = r"двигател|мотор|4 ?а ?\d|аир ?\d"
LOSSES = "eta_first * eta_gear * eta_bearing**{pairs}"


def steps(tables: Tables) -> tuple[Step, ...]:
    first_row = tables.series("ratio", 1)
    return (
        Formula(
            "n_out", "n_м", "rpm", Words("Частота вращения исполнительного механизма", "Speed of the driven machine"),
            by="30 * omega_out / pi", source="(1.2)", spellings="n_вых n_им n_зад n_з n_рм n_ро n_в n_out n_пр",
            loose="n n_{last}", cues=("частот|оборот", "исполнительн|выход|рабоч"),
        ),
        efficiency(
            "eta_first", "η_1", Words("КПД звена перед редуктором", "Efficiency of the link before the reducer"),
            lambda first_drive: tables.efficiency(first_drive),
            lambda first_drive: [tables.efficiency(first_drive).high], "{first_words}", "{first_eta}",
        ),
        efficiency(
            "eta_gear", "η_2", Words("КПД зубчатой пары редуктора", "Efficiency of the reducer's gear pair"),
            lambda: tables.efficiency(motor.REDUCER), lambda: [0.98],
            r"^(?!.*(?:открыт|коническ|подшипник)).*(?:зубчат|редуктор|закрыт|зацеплен)", "η_з η_зп η_ред η_зуб η_зац",
        ),
        efficiency(
            "eta_bearing", "η_3", Words("КПД пары подшипников", "Efficiency of a pair of bearings"),
            lambda: tables.efficiency("bearing_pair"), lambda: [0.99], "подшипник", "η_п η_пк η_подш η_пп",
        ),
        efficiency(
            "eta_last", "η_4", Words("КПД открытой передачи", "Efficiency of the open drive"),
            lambda last_drive: tables.efficiency(last_drive), lambda last_drive: [tables.efficiency(last_drive).high],
            "{last_words}", "{last_eta}", when=open_last,
        ),
        Formula(
            "eta", "η", "", Words("Общий КПД привода", "Overall efficiency"), source="(1.3)",
            by=[
                *(Route(LOSSES.format(pairs=pairs) + " * eta_last", open_last) for pairs in (2, 3)),
                *(Route(LOSSES.format(pairs=pairs), direct) for pairs in (2, 3)),
                Route(LOSSES.format(pairs=4) + " * eta_last", belt_first),
            ],
            spellings="η_общ КПД КПД_общ η_о η_Σ η_пр η_прив η_привода η_total",
            cues=("кпд|полезного действия", "общ|привод"),
        ),
        Formula(
            "P_req", "P_тр", "kW", Words("Требуемая мощность двигателя", "Required motor power"),
            by="P_out / eta", source="(1.4)",
            spellings="P_треб P_потр P_расч P_р P_этр P_двтр P_req N_тр N_треб N_потр",
            loose="P P_э P_дв P_эд N_дв", cues=("мощност", "требуе|потребн|необходим|расчетн"),
        ),
        Choice(
            "motor", "", "", Words("Электродвигатель", "Motor"), source="1.3",
            among=partial(motor.admissible_motors, tables), prefer=partial(motor.preferred_motors, tables),
            anywhere=True,
            phrases=(Phrase(
                r"(?:4 ?а[м]?|аирм?|(?<![\w,.]))[ -]?(?P<value>(?:71|80|90|100|112|132|160|180) ?[авlмs]{1,2} ?[2468])"
                r"(?![\d,.]\d)",
                motor.motor_name,
            ),),
            listed=lambda name: bool(tables.motors.select(motor=name)),
        ),
        Lookup(
            "P_motor", "P_э", "kW", Words("Мощность двигателя", "Rated motor power"),
            read=lambda motor: tables.motors.read("P_motor", motor=motor),
            spellings="P_дв P_эд P_ном P_н P_эл P_д P_motor N_дв N_э N_эд N_ном", loose="P N",
            cues=("мощност", f"{MOTOR}|номинал|паспорт"),
        ),
        Lookup(
            "n_sync", "n_с", "rpm", Words("Синхронная частота вращения", "Synchronous speed"),
            read=lambda motor: tables.motors.read("n_sync", motor=motor),
            spellings="n_синх n_синхр n_s n_sync", loose="n", cues=(r"\bсинхрон",), minor=True, weight=0.5,
            advice=(Advice(
                lambda n_sync, n_out, first_drive, last_drive:
                    n_sync not in motor.speed_interval(tables, n_out, first_drive, last_drive),
                Words(
                    "Синхронная частота {n_sync} об/мин лежит вне интервала, который формула (1.5) даёт при "
                    "рекомендуемых передаточных числах.",
                    "The synchronous speed of {n_sync} rpm is outside the interval that formula (1.5) gives for the "
                    "recommended ratios.",
                ),
            ),),
        ),
        Lookup(
            "n_motor", "n_э", "rpm", Words("Фактическая частота вращения двигателя", "Running speed of the motor"),
            read=lambda motor: tables.motors.read("n_motor", motor=motor),
            spellings="n_дв n_эд n_ном n_н n_эл n_д n_ф n_ас n_motor", loose="n",
            cues=(rf"фактическ|номинальн|асинхронн\w+ частот|скольжени|под нагрузкой|{MOTOR}",),
        ),
        Lookup(
            "d_motor", "d_дв", "mm", Words("Диаметр вала двигателя", "Motor shaft diameter"),
            read=lambda motor: tables.motors.read("d_motor", motor=motor),
            spellings="d_э d_эд d_эдв d_д", loose="d d_1", cues=("диаметр", "двигател|диаметр вала"),
            minor=True, weight=0.5,
        ),
        Formula(
            "overload", "ΔP", "%", Words("Отклонение мощности от номинальной", "Departure from the rated power"),
            by=["(P_req - P_motor) / P_motor * 100", "(P_req - P_motor) / P_req * 100"], source="1.3.1", signless=True,
            spellings="Δ δ δP ΔN", cues=("перегруз|недогруз|запас",), minor=True, weight=0.5,
        ),
        Formula(
            "u_total", "u_общ", "", Words("Общее передаточное отношение", "Overall ratio"),
            by="n_motor / n_out", source="(1.6)", spellings="u_о u_Σ u_пр u_прив u_total i_общ i_о i_пр i_Σ U_общ U_пр",
            loose="u i U", cues=("передаточн", "общ|привода"),
        ),
        Formula(
            "u_red_calc", "u*_ред", "", Words("Предварительное передаточное число редуктора", "First reducer ratio"),
            by="sqrt(u_total)", source="(1.7)", spellings="u_ред u_р u'_ред u* u*_р i_ред i*_ред U_ред",
            cues=("предварительн", "редуктор"), minor=True, weight=0.5, when=open_last,
            shown=coupled,
        ),
        Choice(
            "u_red", "u_ред", "", Words("Передаточное число редуктора", "Reducer ratio"), source="1.4",
            among=partial(motor.admissible_reducer_ratios, tables),
            prefer=partial(motor.preferred_reducer_ratios, tables), rounds="u_red_calc",
            spellings="u_р u_зп u_з u_red i_ред i_р i_зп U_ред U_р", loose="u i U u_1 u_2",
            cues=("передаточн|принима", "редуктор"), anywhere=True,
            advice=(
                Advice(lambda u_red: outside_recommended(tables, motor.REDUCER, u_red), Words(
                    "Передаточное число редуктора {u_red} лежит вне рекомендуемого интервала 3…5.",
                    "The reducer ratio {u_red} is outside the recommended range of 3 to 5.",
                )),
                Advice(lambda u_red, last_drive: open_last(last_drive) and u_red not in first_row, Words(
                    "Передаточное число редуктора {u_red} взято не из первого, предпочтительного ряда.",
                    "The reducer ratio {u_red} is not from the first, preferred row.",
                )),
            ),
        ),
        Condition(
            "reducer_ratio_limit", "", "", Words("Предел передаточного числа редуктора", "Limit of the reducer ratio"),
            on="u_red", by=f"u_red <= {tables.ratio_limit(motor.REDUCER)}", source="1.3.2", when=direct,
            stake=Stake.FIT,
        ),
        Choice(
            "u_first", "u_рем", "", Words("Передаточное число ремённой передачи", "Belt drive ratio"), when=belt_first,
            among=lambda first_drive: Range(0.5, tables.ratio_limit(first_drive)),
            prefer=lambda u_total, u_red: nearest(first_row, math.sqrt(u_total / u_red))[:3],
            spellings="u_рп u_кр u_оп1 i_рем i_рп U_рем", loose="u u_1 u_оп i", cues=("ремен|ремн",),
            minor=True, weight=0.5,
            advice=(Advice(lambda first_drive, u_first: outside_recommended(tables, first_drive, u_first), Words(
                "Передаточное число ремённой передачи {u_first} лежит вне интервала, рекомендуемого таблицей 1.4.",
                "The belt ratio {u_first} is outside the range that table 1.4 recommends.",
            )),),
        ),
        Formula(
            "u_open", "u_оп", "", Words("Передаточное число открытой передачи", "Open drive ratio"), source="(1.8)",
            by=[Route("u_total / u_red", coupled), Route("u_total / (u_red * u_first)", belt_first)], when=open_last,
            spellings="u_откр u_отк u_open u_оп2 u_он i_оп i_откр U_оп {last_ratio}", loose="u u_2 u_3 i",
            cues=("передаточн", "{last_words}"),
            advice=(Advice(lambda last_drive, u_open: outside_recommended(tables, last_drive, u_open), Words(
                "Передаточное число открытой передачи {u_open} лежит вне интервала, рекомендуемого таблицей 1.4.",
                "The open drive ratio {u_open} is outside the range that table 1.4 recommends.",
            )),),
        ),
        Condition(
            "open_ratio_limit", "", "",
            Words("Предел передаточного числа открытой передачи", "Limit of the open drive ratio"),
            on="u_open", source="1.3.2", when=open_last, stake=Stake.FIT,
            by=[
                Route(f"u_open <= {tables.ratio_limit('chain'):g}", lambda last_drive: last_drive == "chain"),
                f"u_open <= {tables.ratio_limit('spur'):g}",
            ],
        ),
        on_shaft("n", "start", ["n_motor"], "(1.9)"),
        on_shaft("n", "pinion", [Route("n_motor", coupled), Route("n_motor / u_first", belt_first)], "(1.9)"),
        on_shaft("n", "wheel", ["n_pinion / u_red"], "(1.9)"),
        on_shaft("n", "last", [Route("n_wheel / u_open", open_last), "n_out"], "(1.9)"),
        on_shaft("omega", "start", ["pi * n_start / 30"], "(1.10)"),
        on_shaft("omega", "pinion", ["pi * n_pinion / 30"], "(1.10)"),
        on_shaft("omega", "wheel", ["pi * n_wheel / 30", "omega_pinion / u_red"], "(1.10)"),
        on_shaft("omega", "last", ["pi * n_last / 30", "omega_out"], "(1.10)"),
        on_shaft("P", "start", [Route("P_motor", power_in_full), "P_req", "P_motor"], "1.5"),
        on_shaft("P", "pinion", [
            Route("P_start", coupled), "P_start * eta_first", "P_start * eta_first * eta_bearing",
        ], "(1.11)",
            advice=(
                Advice(lambda P_pinion, P_motor, P_req: P_motor >= 1.16 * P_req and P_pinion > 1.05 * P_req, Words(
                    "Двигатель мощнее требуемого более чем на 15 %: по разделу 1.5 валы достаточно рассчитать на "
                    "требуемую мощность.",
                    "The motor is over 15% stronger than required: by section 1.5 the required power is enough for "
                    "the shafts.",
                )),
            ),
        ),
        on_shaft("P", "wheel", [
            Route("P_pinion * eta_first * eta_gear * eta_bearing", coupled),
            "P_pinion * eta_gear * eta_bearing**2",
            "P_pinion * eta_gear * eta_bearing",
            Route("P_pinion * eta_first * eta_gear * eta_bearing**2", coupled),
        ], "(1.11)"),
        on_shaft("P", "last", [
            Route("P_wheel * eta_last * eta_bearing", open_last), Route("P_wheel * eta_last", open_last),
            Route("P_wheel", direct), "P_out",
        ], "(1.11)"),
        on_shaft("T", "start", ["P_start * 10**3 / omega_start"], "(1.12)"),
        on_shaft("T", "pinion", ["P_pinion * 10**3 / omega_pinion", "9550 * P_pinion / n_pinion"], "(1.12)"),
        on_shaft("T", "wheel", [
            "P_wheel * 10**3 / omega_wheel",
            "9550 * P_wheel / n_wheel",
            "T_pinion * u_red * eta_gear * eta_bearing**2",
            "T_pinion * u_red * eta_gear * eta_bearing",
            Route("T_pinion * u_red * eta_first * eta_gear * eta_bearing**2", coupled),
        ], "(1.12), (1.13)"),
        on_shaft("T", "last", [
            "P_last * 10**3 / omega_last", Route("T_wheel * u_open * eta_last * eta_bearing", open_last),
        ], "(1.12)"),
    )


MOTOR_STRENGTH = Condition(
    "motor_strength", "", "", Words("Мощность двигателя", "Motor power"), on="P_motor", source="1.3.1",
    by=f"{1 - motor.OVERLOAD:g} * P_req <= P_motor",
)
# fmt: on


def section(tables: Tables) -> Section:
    return Section(
        "kinematics",
        Words("Кинематический расчёт привода", "Drive kinematics"),
        r"кинематическ|выбор\w* (?:электро)?двигател|подбор\w* (?:электро)?двигател|энергетическ",
        steps(tables),
        drawings=scheme,
        figure=DRIVE_SCHEME,
    )
