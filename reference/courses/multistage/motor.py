"""The power that the drive needs, its efficiency and its motor."""

import itertools
from collections.abc import Iterator
from functools import partial
from typing import Any

from reference.courses.multistage.declaring import HIDDEN, MINOR, spell, taken, under
from reference.courses.multistage.drive import MACHINE, STAGES
from reference.courses.multistage.facts import belt_first, open_last
from reference.courses.multistage.given import AT_THE_MACHINE, DRIVEN
from reference.courses.multistage.scheme import BELT, COUNTS
from reference.courses.multistage.tables import Tables
from reference.model.rules import Rule, with_inputs
from reference.model.sets import Range, one_of
from reference.model.steps import Advice, Choice, Condition, Formula, Leeway, Phrase, Route, Step
from reference.words import Words

USUAL_OVERLOAD = 1.05
GREATEST_OVERLOAD = 1.12
"""What textbooks allow under a varying load."""
USUAL_RATIO = {"one": 4.0, "two": 18.0, "three": 55.0}
USUAL_OPEN_RATIO = 2.8
DESIGNATION = r"4 ?ам? ?\d|аир ?\d"
NAMES_A_MOTOR = f"двигател|мотор|{DESIGNATION}"
_LATIN = str.maketrans("авм", "abm")


def preferred_motors(
    tables: Tables, P_req: float, n_work: float, stages: str, first_drive: str, last_drive: str
) -> list[str]:
    """At each speed the smallest that is not overloaded; first those that leave the drive its usual ratios."""
    usual = (
        n_work * USUAL_RATIO[stages] * USUAL_OPEN_RATIO ** ((first_drive != "coupling") + (last_drive != "coupling"))
    )
    strong = sorted((row for row in tables.motors.rows if float(row["P_motor"]) >= P_req), key=lambda r: r["P_motor"])
    smallest = {row["n_sync"]: row for row in reversed(strong)}.values()
    ranked = sorted(smallest, key=lambda row: max(float(row["n_motor"]) / usual, usual / float(row["n_motor"])))
    return [str(row["motor"]) for row in ranked]


def of_motor(tables: Tables, column: str) -> Rule[list[float]]:
    return lambda motor: tables.motors.numbers(column, motor=motor)


def efficiency(
    tables: Tables, name: str, symbol: str, ru: str, en: str, element: str, cue: str, spellings: str, **more: Any
) -> Choice:
    """`element` is a row of the table, or the fact that names one."""
    facts = () if tables.efficiencies.select(element=element) else (element,)

    def row(*columns: str, named: tuple[str, ...]) -> list[float]:
        return tables.efficiencies.numbers(*columns, element=named[0].removesuffix("_last") if named else element)

    return Choice(
        name, symbol, "", Words(f"КПД {ru}", f"Efficiency of {en}"),
        among=with_inputs(lambda *named: Range(*row("lowest", "highest", named=named)[:2]), *facts),
        prefer=with_inputs(lambda *named: row("usual", named=named), *facts),
        spellings=spellings, loose="η η_1 η_2 η_3 η_4 η_5 η_6", cues=(cue,), **MINOR | more,
    )  # fmt: skip


def in_brackets(words: str) -> tuple[Phrase, ...]:
    return (
        Phrase(rf"кпд [^.;=()]*?(?:{words})[^.;=()]*\((?P<value>0[.,]\d+)\)", lambda v: float(v.replace(",", "."))),
    )


def power(name: str, exponent: int) -> list[str]:
    return [name if exponent == 1 else f"{name}**{exponent}"] if exponent else []


def overall_efficiencies() -> Iterator[Route]:
    """Textbooks differ in how many bearing pairs and couplings they count."""
    ends = itertools.product(("coupling", "belt"), ("coupling", "chain belt gear"))
    for stage, reducer, (first, last) in itertools.product(
        STAGES, ("cylindrical", "bevel worm worm_last planetary"), ends
    ):
        others = int(reducer != "cylindrical")
        drives = ["eta_belt"] * (first == "belt") + ["eta_open"] * (last != "coupling")
        gears = power("eta_other", others) + power("eta_gear", stage.number - others)
        when = under(stages=COUNTS[stage.number - 1], reducer=reducer, first_drive=first, last_drive=last)
        for couplings, pairs in itertools.product(range(2 - len(drives), -1, -1), (1, 2, 0)):
            losses = power("eta_bearing", stage.number + pairs) + power("eta_coupling", couplings)
            yield Route(" * ".join([*gears, *drives, *losses]), when)


# fmt: off
def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        Formula(
            "P_work", "P_рм", "kW", Words("Мощность рабочей машины", "Power of the driven machine"), leeway=Leeway.FORM,
            by=["F_given * V_given", "P_given", "T_given * omega_given * 10**-3", "T_given * n_given / 9550"],
            spellings=spell("P N", f"{DRIVEN} н"), loose="P N P_б", cues=("мощност", AT_THE_MACHINE), **MINOR,
            shown=lambda F_given: True, subject=MACHINE.subject,
        ),
        Formula(
            "n_work", "n_рм", "rpm", Words("Частота вращения рабочей машины", "Speed of the driven machine"),
            by=["60 * 10**3 * V_given / (pi * D_given)", "n_given", "30 * omega_given / pi"], leeway=Leeway.FORM,
            spellings=spell("n", f"{DRIVEN} бар"), loose="n n_б n_т n_тих", cues=("частот|оборот", AT_THE_MACHINE),
            **MINOR, shown=lambda V_given: True, subject=MACHINE.subject,
        ),
        efficiency(
            tables, "eta_gear", "η_зп", "зубчатой передачи", "a gear stage", "cylindrical",
            r"^(?!.*(?:открыт|коническ|червячн|ремен|подшипник)).*(?:зубчат|цилиндрическ|закрыт|зацеплен|ступен)",
            "η_з η_зуб η_зац η_цил η_ред", phrases=in_brackets("зубчат"),
        ),
        efficiency(
            tables, "eta_other", "η_кч", "конической, червячной или планетарной ступени",
            "the bevel, worm or planetary stage",
            "reducer", r"^(?!.*открыт).*(?:коническ|червячн|планетарн)", "η_кон η_ч η_чп η_черв",
            when=under(reducer="bevel worm worm_last planetary"),
        ),
        efficiency(
            tables, "eta_bearing", "η_пк", "пары подшипников", "a pair of bearings", "bearing_pair", "подшипник|опор",
            "η_п η_подш η_под η_пп η_опор", phrases=in_brackets("подшипник"),
        ),
        efficiency(
            tables, "eta_coupling", "η_м", "муфты", "a coupling", "coupling", "муфт", "η_муф η_муфты",
            phrases=in_brackets("муфт"),
        ),
        efficiency(
            tables, "eta_belt", "η_рем", "ремённой передачи", "the belt drive", "belt", BELT, "η_рп η_р η_кр",
            when=belt_first,
        ),
        efficiency(
            tables, "eta_open", "η_оп", "открытой передачи", "the open drive", "last_drive", "{last_words}",
            "{last_eta}", when=open_last,
        ),
        Formula(
            "eta", "η", "", Words("Общий КПД привода", "Overall efficiency"), by=list(overall_efficiencies()),
            spellings="η_общ КПД η_о η_Σ η_пр η_привода", cues=("кпд|полезного действия", "общ|привод"),
            leeway=Leeway.ANY, minor=True,
        ),
        Formula(
            "P_req", "P_тр", "kW", Words("Требуемая мощность двигателя", "Required motor power"), by="P_work / eta",
            spellings=spell("P N", "тр треб потр расч р этр двтр дв э эд эл"), loose="P N", leeway=Leeway.FORM,
            cues=("мощност", "требуе|потреб|необходим|расчетн"),
        ),
        Choice(
            "motor", "", "", Words("Электродвигатель", "Motor"), prefer=partial(preferred_motors, tables),
            among=lambda: one_of(row["motor"] for row in tables.motors.rows), **MINOR,
            phrases=(Phrase(
                r"(?:4 ?а[м]?|аирм?|двигатель:)[ -]?(?P<value>\d{2,3} ?[авlмs]{1,2} ?[2468])(?![\d,.]\d)",
                lambda name: "".join(name.split()).translate(_LATIN).upper(), certain=False,
            ),),
        ),
        taken(
            "P_motor", "P_ном", "kW", Words("Номинальная мощность двигателя", "Rated motor power"), (0.05, 500),
            of_motor(tables, "P_motor"), spellings=spell("P N", "дв двиг э эд эл ном н д"), loose="P N", anywhere=True,
            cues=(f"мощност|{DESIGNATION}", f"{NAMES_A_MOTOR}|номинал|паспорт"), minor=False, weight=1,
            advice=(Advice(lambda P_motor, P_req: USUAL_OVERLOAD < P_req / P_motor <= GREATEST_OVERLOAD, Words(
                "Двигатель перегружен более чем на 5 %; обычно это допускают только при переменной нагрузке.",
                "The motor is overloaded by more than 5%, which is usually allowed only under a varying load.",
            )),),
        ),
        Condition(
            "motor_strong_enough", "", "", Words("Допустимая перегрузка двигателя", "Allowable motor overload"),
            on="P_motor", by=f"P_req / {GREATEST_OVERLOAD} <= P_motor",
        ),
        taken(
            "n_sync", "n_с", "rpm", Words("Синхронная частота вращения", "Synchronous speed"), (500, 3600),
            of_motor(tables, "n_sync"), spellings="n_синх n_синхр", loose="n", cues=(r"\bсинхрон",), **HIDDEN,
        ),
        taken(
            "n_motor", "n_дв", "rpm", Words("Частота вращения двигателя", "Running speed of the motor"), (450, 3600),
            of_motor(tables, "n_motor"), spellings=spell("n", "двиг э эд эл ном н д ас асинх"), loose="n",
            anywhere=True,
            cues=(f"частот|оборот|{DESIGNATION}", rf"номинальн|асинхронн\w+ частот|скольжени|{NAMES_A_MOTOR}"),
            phrases=(Phrase(r"\d ?[авlмs]{1,2} ?[2468](?:у3)?/(?P<value>\d{3,4})\b", certain=False),),
            minor=False, weight=1,
        ),
    )
