"""The key under the output shaft's wheel."""

from functools import partial
from typing import Any

from reference.courses.multistage.declaring import MINOR, spell, taken
from reference.courses.multistage.drive import of_last_stage
from reference.courses.multistage.shafts import OF_OUTPUT
from reference.courses.multistage.tables import Tables
from reference.model.course import Section
from reference.model.steps import Advice, Condition, Formula, Leeway, Lookup, Phrase, Step
from reference.model.tables import TableValue
from reference.words import Words

BY = r" ?[×х*·] ?"


def dimension(position: int) -> tuple[Phrase, ...]:
    """One number of a designation such as `12×8×45`."""
    sizes = [r"\d{1,2}", r"\d{1,2}", r"\d{2,3}"]
    sizes[position] = f"(?P<value>{sizes[position]})"
    pattern = sizes[0] + BY + sizes[1] + (BY + sizes[2] if position == 2 else f"(?:{BY}{sizes[2]})?")
    return (Phrase(rf"(?:шпонк\w+|сечени\w+|b{BY}h(?:{BY}l)? ?=)[^=\d]{{0,40}}{pattern}(?![\d,.]?\d| ?[=/×х*·])"),)


def widths(tables: Tables, key_d: float, d_out: float) -> list[TableValue]:
    """A shaft's keys may all have the section of its end, so that one cutter makes them."""
    return [found for size in (key_d, d_out) for found in tables.keys.read_band("key_b", "d_from", "d_to", size)]


def sized_by_width(tables: Tables, name: str, symbol: str, title: Words, **more: Any) -> Lookup:
    """The rest of the row: a wrong section is one slip, however many of its sizes are copied."""

    def read(key_b: float) -> list[TableValue]:
        return tables.keys.read(name, key_b=key_b)

    return Lookup(name, symbol, "mm", title, read=read, sizes_a_part=True, **OF_OUTPUT, **more)


# fmt: off
def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        taken(
            "key_d", "d", "mm", Words("Диаметр вала под шпонкой", "Shaft diameter at the key"), (10, 230),
            lambda d_seat: [d_seat], loose=spell("d", "в к т вых 1 2 3 4 в1 в2 в3 в4 к2 к3 к4"), cues=("диаметр",),
            implied=True, **OF_OUTPUT,
        ),
        Lookup(
            "key_b", "b", "mm", Words("Ширина шпонки", "Key width"), read=partial(widths, tables), phrases=dimension(0),
            sizes_a_part=True, cues=(r"ширин(?!\w+ (?:колеса|венца|ступиц))",), **OF_OUTPUT,
        ),
        sized_by_width(
            tables, "key_h", "h", Words("Высота шпонки", "Key height"), phrases=dimension(1), cues=("высот",),
        ),
        sized_by_width(tables, "key_t1", "t_1", Words("Глубина паза на валу", "Keyway depth in the shaft"), **MINOR),
        taken(
            "key_l", "l", "mm", Words("Длина шпонки", "Key length"), (10, 400),
            lambda key_d: tables.from_series("key_length", 1.1 * key_d, 5), phrases=dimension(2), spellings="L l_шп",
            cues=(r"^(?!.*(?:рабоч|расчетн)).*длин\w+ шпонк",), minor=False, weight=1, **OF_OUTPUT,
            advice=(Advice(lambda key_l: key_l not in tables.series["key_length"], Words(
                "Длины {key_l} мм нет в стандартном ряду длин шпонок.", "{key_l} mm is not a standard key length.",
            )),),
        ),
        Formula(
            "key_lp", "l_р", "mm", Words("Рабочая длина шпонки", "Bearing length of the key"), spellings="l_раб",
            by=["key_l - key_b", "key_l"], leeway=Leeway.ANY, **OF_OUTPUT, **MINOR,
        ),
        taken(
            "crush_allowed", "[σ]_см", "MPa", Words("Допускаемое напряжение смятия", "Allowable crushing stress"),
            (30, 300), 160,
        ),
        Formula(
            "sigma_crush", "σ_см", "MPa", Words("Напряжение смятия", "Crushing stress"), weight=2, leeway=Leeway.ANY,
            by=[
                *(
                    f"2 * T_out * 10**3 / (key_d * ({height} - key_t1) * key_lp)"
                    for height in ("0.94 * key_h", "key_h")
                ),
                "4 * T_out * 10**3 / (key_d * key_h * key_lp)",
                *of_last_stage("F_t# / ((0.94 * key_h - key_t1) * key_lp)"),
            ],
            spellings="σ σ_смmax", cues=(r"^(?!.*допус).*смяти",), **OF_OUTPUT,
        ),
        Condition(
            "key_strength", "", "", Words("Условие прочности шпонки", "Key strength"), on="sigma_crush",
            by=["sigma_crush <= crush_allowed", "sigma_crush <= 1.05 * crush_allowed"],
        ),
    )
# fmt: on


def section(tables: Tables) -> Section:
    return Section("key", Words("Проверка шпонки выходного вала", "The output shaft's key"), "шпон", steps(tables))
