"""Practical 19: choosing a reducer by its torque and the radial loads on its shafts."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from reference.courses.yugra.notation import MINOR, SHAFT_NAMES, given, practical, unchecked
from reference.courses.yugra.tables import Tables
from reference.model.course import Section
from reference.model.sets import OneOf, Range, nearest, one_of
from reference.model.steps import Advice, Choice, Condition, Formula, Lookup, Phrase, Route, Step
from reference.model.tables import TableValue
from reference.words import Words

LEAST_MARGIN = 1.5
_CYRILLIC = str.maketrans("ABCEHKMOPTXY", "АВСЕНКМОРТХУ")


def designation(text: str) -> str:
    return re.sub(r"\s*[–—-]\s*|\s+", "-", text.strip().upper().translate(_CYRILLIC))


_TO_DECIPHER = r"(?!ц2-315-40-у2|1цу-160-2,5-23)"
"""The designations of the manual's theory and extra task, which notes copy."""
NAME = Phrase(
    r"(?<![\w-])" + _TO_DECIPHER + r"(?P<value>\d?(?:кц|ц|ч)\d?[а-я]{0,3}\d? ?[–—-] ?\d{2,4})(?!\d)", designation
)
_ABOVE_THE_LOAD = r"(?: \([^)]*\))? ?[–—:-] ?(?P<value>\d{3,5}) ?н ?[>≥]"
"""The manual's example names no symbol for a rated load: it stands after its shaft, on the greater side."""


def designations(tables: Tables) -> list[str]:
    return [designation(str(row["reducer"])) for row in tables.reducers.rows]


def rated(tables: Tables, column: str, reducer: str) -> list[TableValue]:
    return [tables.reducers.at(row, column) for row, name in enumerate(designations(tables)) if name == reducer]


def of_type(tables: Tables, reducer_type: str) -> OneOf:
    """The weakest first."""
    rows = [row for row in tables.reducers.rows if designation(str(row["type"])) == designation(reducer_type)]
    return one_of(designation(str(row["reducer"])) for row in sorted(rows, key=lambda row: float(row["T"])))


def uncatalogued(tables: Tables, reducer_type: str) -> bool:
    return not of_type(tables, reducer_type).options


def catalogued(tables: Tables, reducer_type: str) -> OneOf:
    if uncatalogued(tables, reducer_type):
        raise LookupError(reducer_type)
    return of_type(tables, reducer_type)


def usual_ratios(tables: Tables, reducer_u_min: float, reducer_u_max: float) -> list[float]:
    return nearest(tables.series("ratio"), (reducer_u_min * reducer_u_max) ** 0.5)[:3]


# fmt: off
def from_catalogue(tables: Tables, name: str, column: str, symbol: str, unit: str, title: Words, **more: Any) -> Step:
    """With no catalogue, the note says what the reducer is rated for."""
    if not tables.reducers.rows:
        return given(name, symbol, unit, title.ru, title.en, **more)
    return Lookup(name, symbol, unit, title, read=lambda reducer: rated(tables, column, reducer), **MINOR, **more)


def radial_load(
    tables: Tables, end: str, subject: str, subscripts: str, ru: str, en: str, by: list[str | Route],
) -> Iterator[Step]:
    symbols = [f"F_{r}{subscript}" for r in ("r", "") for subscript in subscripts.split()]
    yield Formula(
        f"reducer_F_{end}", symbols[0], "N",
        Words(f"Радиальная нагрузка на {ru} вал", f"Radial load on the {en} shaft"),
        by=by, source="19", empirical=True,
        spellings=" ".join(symbols[1:]), loose="F F_r", cues=("радиальн|консольн",),
        subject=subject,
    )
    yield from_catalogue(
        tables, f"reducer_F_{end}_rated", f"F_{end}", f"[{symbols[0]}]", "N",
        Words(f"Нагрузка на {ru} вал по каталогу", f"Rated load on the {en} shaft"),
        spellings=" ".join(f"[{symbol}]" for symbol in symbols[1:]), cues=("каталог|паспорт",), subject=subject,
        phrases=(Phrase(rf"(?:{SHAFT_NAMES[subject]})\w* вал\w*{_ABOVE_THE_LOAD}"),),
    )
    yield Condition(
        f"reducer_holds_{end}", "", "", Words(f"Условие по нагрузке на {ru} вал", f"Load condition of the {en} shaft"),
        on=f"reducer_F_{end}_rated", by=f"reducer_F_{end} <= reducer_F_{end}_rated", source="19", weight=1,
    )


def steps(tables: Tables) -> tuple[Step, ...]:
    slow = radial_load(tables, "out", "slow_shaft", "тих вых т 2 max", "тихоходный", "output", [
        "125 * sqrt(reducer_T_required)",
        Route("250 * sqrt(reducer_T_required)", lambda reducer_type: reducer_type != "Ц1"),
    ])
    fast = radial_load(tables, "in", "fast_shaft", "быс вх б быстр 1", "быстроходный", "input", [
        "125 * sqrt(reducer_T_required / reducer_u)",
    ])
    loads, ratings, conditions = zip(slow, fast, strict=True)
    names = designations(tables)
    return (
        given("reducer_type", "", "", "Тип редуктора", "Type of reducer"),
        given("reducer_u_min", "u_min", "", "Нижняя граница ряда передаточных чисел", "Least ratio"),
        given("reducer_u_max", "u_max", "", "Верхняя граница ряда передаточных чисел", "Greatest ratio"),
        given("reducer_duty", "", "", "Режим эксплуатации", "Duty"),
        given("reducer_climate", "", "", "Климатические условия", "Climate"),
        given(
            "reducer_K", "K_э", "", "Коэффициент эксплуатации", "Service coefficient", spellings="K_экс K_реж",
            loose="K", cues=("коэффициент\\w* (?:условий )?эксплуатаци",),
        ),
        given(
            "reducer_T", "T", "N·m", "Крутящий момент", "Torque", spellings="M M_кр T_кр T_2",
            cues=("^(?!.*номинальн).*момент",),
        ),
        Choice(
            "reducer_margin", "k_з", "", Words("Коэффициент запаса", "Margin"), source="19", spellings="k_зап",
            loose="k", among=lambda: Range(LEAST_MARGIN, 2.5), prefer=lambda: [LEAST_MARGIN], cues=("запас",), **MINOR,
        ),
        Formula(
            "reducer_T_required", "T_вых", "N·m",
            Words("Требуемый момент с учётом запаса", "Required torque with its margin"),
            by=[
                "reducer_T * reducer_margin", "reducer_T * reducer_K", "reducer_T / reducer_K",
                *(Route(f"reducer_T * reducer_margin {sign} reducer_K", if_written=True) for sign in "*/"),
            ],
            source="19", spellings="T_тих T_треб T_тр T_расч T_р T_ном T_н M_вых M_ном M_расч", cues=("момент",),
            weight=2,
        ),
        Choice(
            "reducer_u", "u", "", Words("Передаточное число", "Ratio"), source="19.1", spellings="U i u_ред u_ном",
            among=lambda reducer_u_min, reducer_u_max: Range(reducer_u_min, reducer_u_max),
            prefer=partial(usual_ratios, tables), cues=("передаточн",), **MINOR,
        ),
        *loads,
        Choice(
            "reducer", "", "", Words("Редуктор", "Reducer"), source="19", phrases=(NAME,),
            blind=partial(uncatalogued, tables),
            among=partial(catalogued, tables), prefer=lambda reducer_type: of_type(tables, reducer_type).options,
            listed=(lambda name: name in names) if names else None, minor=not names,
        ),
        from_catalogue(
            tables, "reducer_T_rated", "T", "[T]", "N·m", Words("Номинальный момент по каталогу", "Rated torque"),
            spellings="T_ном T_н M_ном T_кат T_табл", cues=("номинальн", "момент", "каталог|паспорт|редуктор"),
        ),
        Condition(
            "reducer_holds", "", "", Words("Условие по моменту", "Torque condition"), on="reducer_T_rated",
            by="reducer_T_required <= reducer_T_rated", source="19",
        ),
        *ratings, *conditions,
    )


def notices(tables: Tables) -> tuple[Advice, ...]:
    return (
        unchecked(
            partial(uncatalogued, tables),
            "Занятие 19: каталог редукторов этого типа не введён, поэтому марка и её паспортные данные взяты из работы "
            "без проверки.",
            "Practical 19: no catalogue of this type of reducer has been entered, so the model and its ratings are "
            "taken from the note unchecked.",
        ),
        unchecked(
            True, "Занятие 19: схему и описание редуктора оценивает преподаватель.",
            "Practical 19: the scheme and the description of the reducer are for the instructor to judge.",
        ),
    )
# fmt: on


def section(tables: Tables) -> Section:
    return practical(
        19, "reducer", Words("Выбор редуктора", "Choosing a reducer"),
        r"закрытые зубчатые передачи|(?:выбор|подбор|подобрать) редуктор", steps(tables), notices(tables),
    )  # fmt: skip
