"""Section 5: the key under the wheel."""

import math
from functools import partial

from reference.courses.gubkin.tables import Tables
from reference.model.course import Section
from reference.model.sets import Range, nearest, one_of
from reference.model.steps import Advice, Choice, Condition, Formula, Lookup, Phrase, Route, Step
from reference.model.tables import TableValue
from reference.words import Words

SHORTER_THAN_HUB = Range(3, 6)
BY = r" ?[×х*·] ?"


def dimension(position: int) -> tuple[Phrase, ...]:
    """One number of a designation such as `12×8×45`, alone or after `b×h×l =`."""
    sizes = [r"\d{1,2}", r"\d{1,2}", r"\d{2,3}"]
    sizes[position] = f"(?P<value>{sizes[position]})"
    pattern = sizes[0] + BY + sizes[1] + (BY + sizes[2] if position == 2 else f"(?:{BY}{sizes[2]})?")
    return (Phrase(rf"(?:шпонк\w+|сечени\w+|b{BY}h(?:{BY}l)? ?=)[^=\d]{{0,40}}{pattern}(?![\d,.]?\d| ?[=/×х*·])"),)


def section_size(tables: Tables, column: str, key_d: float, keys: str) -> list[TableValue]:
    """The manual allows a smaller section where the stress is low, if the note says that it takes one."""
    due = tables.keys.read_band(column, "d_from", "d_to", key_d)
    smaller = [tables.keys.at(row, column) for row in range(due[0].cells[0].row)] if keys == "smaller" else []
    return due + smaller


def hub_lengths(tables: Tables, d_seat: float, b2: float) -> list[float]:
    """Within (1.2…1.5)·d: first those that leave a standard key 5 mm shorter, and no less than the wheel's width."""
    keys = tables.series("key_length")
    extras = range(int(SHORTER_THAN_HUB.low), int(SHORTER_THAN_HUB.high) + 1)
    around_keys = {key + extra for key in keys for extra in extras}
    fitting = sorted(length for length in around_keys if length in Range(1.2 * d_seat, 1.5 * d_seat))
    return sorted(fitting, key=lambda length: (length < b2, length - 5 not in keys))


def admissible_hub_lengths(d_seat: float, b2: float) -> Range:
    """The interval rounded outwards, stretched to the wheel's width where that lies beyond it."""
    return Range(min(math.floor(1.2 * d_seat), max(b2, d_seat)), max(math.ceil(1.5 * d_seat), b2))


CRUSH = "2 * T_wheel * 10**3 / ({d} * (key_h - key_t1) * key_lp{count})"


# fmt: off
def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        Choice(
            "key_d", "d", "mm", Words("Диаметр вала под шпонкой", "Shaft diameter at the key"), source="5",
            implied=True, among=lambda d_seat, d_end: one_of([d_seat, d_end]), prefer=lambda d_seat: [d_seat],
            spellings="d_2 d_к d_к2 d_в", minor=True, weight=0.5,
        ),
        Lookup(
            "key_b", "b", "mm", Words("Ширина шпонки", "Key width"), cues=(r"ширин(?!\w+ (?:колеса|венца))",),
            read=lambda key_d, keys: section_size(tables, "key_b", key_d, keys), phrases=dimension(0),
            spellings="b_ш b_шп", sizes_a_part=True,
        ),
        Lookup(
            "key_h", "h", "mm", Words("Высота шпонки", "Key height"), cues=("высот",),
            read=lambda key_d, keys: section_size(tables, "key_h", key_d, keys), phrases=dimension(1),
            spellings="h_ш h_шп", sizes_a_part=True,
        ),
        Lookup(
            "key_t1", "t_1", "mm", Words("Глубина паза на валу", "Keyway depth in the shaft"),
            read=lambda key_d, keys: section_size(tables, "key_t1", key_d, keys), spellings="t", sizes_a_part=True,
            cues=(r"^(?!.*(?:втулк|ступиц)).*(?:глубин|паз)",),
        ),
        Choice(
            "l_hub", "l_ст", "mm", Words("Длина ступицы", "Hub length"), source="6.1", anywhere=True,
            among=admissible_hub_lengths, prefer=partial(hub_lengths, tables), spellings="L_ст l_ступ l_cm",
            cues=(r"длин\w+ ступиц|ступиц\w+(?: \w+)? длин",),
        ),
        Choice(
            "key_l", "l", "mm", Words("Длина шпонки", "Key length"), source="5", phrases=dimension(2),
            among=lambda l_hub, key_b: one_of(
                length for length in tables.series("key_length") if key_b < length < l_hub
            ),
            prefer=lambda l_hub: [
                length for length in nearest(tables.series("key_length"), l_hub) if l_hub - length in SHORTER_THAN_HUB
            ],
            spellings="L l_ш l_шп",
            cues=(r"^(?!.*(?:рабоч|расчетн)).*(?:длин\w+ шпонк|шпонк\w+ длин|стандартн\w+ длин)",),
            advice=(Advice(lambda l_hub, key_l: l_hub - key_l not in SHORTER_THAN_HUB, Words(
                "Шпонку обычно берут на 3…6 мм короче ступицы.", "A key is usually 3 to 6 mm shorter than the hub.",
            )),),
        ),
        Formula(
            "key_lp", "l_р", "mm", Words("Рабочая длина шпонки", "Bearing length of the key"), by="key_l - key_b",
            source="5", spellings="l_раб l_расч L_р", cues=(r"(?:рабоч|расчетн)\w+ длин",), minor=True, weight=0.5,
        ),
        Formula(
            "sigma_crush", "σ_см", "MPa", Words("Напряжение смятия", "Crushing stress"), source="(5.1)", weight=2,
            by=[
                Route(CRUSH.format(d="key_d", count=" * 2"), lambda keys: keys == "two"),
                CRUSH.format(d="key_d", count=""), CRUSH.format(d="d_seat", count=""),
            ],
            spellings="σ σ_смят", cues=(r"^(?!.*допус).*смяти",),
        ),
        Condition(
            "key_strength", "", "", Words("Условие прочности шпонки", "Key strength condition"), source="(5.1)",
            on="sigma_crush", by=[Route("sigma_crush <= 100", lambda hub: hub == "steel"), "sigma_crush <= 50"],
        ),
    )
# fmt: on


def section(tables: Tables) -> Section:
    return Section(
        "key", Words("Проверка шпоночного соединения", "The key"), "шпон", steps(tables), aside=("other_key",)
    )
