"""The data that a note brings, the speeds of planetary gears relative to their carrier, and the examples."""

import math
from collections.abc import Iterator
from typing import Any

from reference.courses.samara.facts import LOAD_STEPS, SPEEDS, load_steps, output_blank
from reference.courses.samara.gearbox import GEARS, PLANETARY_MARKS, Gearbox, asking
from reference.model.course import Section, Variant
from reference.model.rules import Rule, both, with_inputs
from reference.model.steps import Advice, Formula, Given, Phrase, Route, Step
from reference.model.tables import DataFiles, read_rows
from reference.words import Words


def variants(data: DataFiles) -> tuple[Variant, ...]:
    return tuple(
        Variant(1, int(row["variant"]), {name: value for name, value in row.items() if name != "variant"})
        for row in read_rows(data["variants"], ("load",))
    )


ORDINALS = ("перв", "втор", "трет", "четверт", "пят", "шест", "седьм", "восьм", "девят")
LOAD_SUBJECTS = {
    f"load_{index}": rf"\b{ORDINALS[index - 1]}[ьоыие]\w* режим|режим\w* (?:№ ?)?{index}\b" for index in LOAD_STEPS
}
SHARES_ROUNDING = 0.02
PLAUSIBLE_SPEED = (0.1, 100_000)
_FLOWS = {"двух": 2.0, "трех": 3.0, "четырех": 4.0, "пяти": 5.0, "шести": 6.0}
_COUNTS = {"дв": 2.0, "тр": 3.0, "четыр": 4.0, "пят": 5.0, "шест": 6.0}
_COUNT = rf"\b(?P<value>{'|'.join(_COUNTS)})(?:а|и|е|ь|ью|умя|емя|ьмя)\b"
COUNTED_PLANETS = tuple(
    Phrase(pattern, _COUNTS.__getitem__, certain=False) for pattern in (f"{_COUNT} сателлит", f"сателлитов\\W+{_COUNT}")
)


def _speed(index: int) -> Given:
    return Given(
        f"n_{index}",
        f"n_{index}",
        "rpm",
        Words(f"Частота вращения вала {index}", f"Speed of shaft {index}"),
        when=asking(
            lambda box, numbering: index <= max(box.shafts, len(box.numbered) * (numbering == "gears")), "numbering"
        ),
        spellings=f"{{{output_blank(index)}}} " + {1: "n_вх {driving_symbols}", 2: "{driven_symbols}"}.get(index, ""),
        cues=(
            "частот",
            rf"{ORDINALS[index - 1]}\w+ вал" + {1: r"|\bвходн|{driving_words}", 2: "|{driven_words}"}.get(index, ""),
        ),
        plausible=PLAUSIBLE_SPEED,
    )


def _shares_do_not_add_up(count: int) -> Advice:
    def differs(load: str, *shares: float) -> bool:
        return load_steps(load) == count and abs(math.fsum(shares) - 1) > SHARES_ROUNDING

    return Advice(
        with_inputs(differs, "load", *(f"k_t{index}" for index in range(1, count + 1))),
        Words("Доли времени работы в сумме не дают единицу.", "The shares of time do not add up to one."),
    )


# fmt: off
def _load_step(i: int) -> tuple[Step, ...]:
    shared: dict[str, Any] = {"when": lambda load: i <= load_steps(load), "subject": f"load_{i}"}
    return (
        Given(
            f"k_T{i}", f"k_T{i}", "", Words(f"Доля момента на режиме {i}", f"Share of torque in load step {i}"),
            spellings=f"T_p{i}/T_H T_{i}/T_H T_{i}/T T_i/T_H{i}", loose="k_T k_Ti", plausible=(0.01, 3), **shared,
        ),
        Given(
            f"k_n{i}", f"k_n{i}", "", Words(f"Доля частоты вращения на режиме {i}", f"Share of speed in load step {i}"),
            spellings=f"n_p{i}/n_H n_{i}/n_H n_i/n_H{i}", loose="k_n k_ni", usual=1.0, plausible=(0.01, 5),
            when=lambda load, speed_shares: i <= load_steps(load) and speed_shares == "read", subject=f"load_{i}",
        ),
        Given(
            f"k_t{i}", f"k_t{i}", "", Words(f"Доля времени на режиме {i}", f"Share of time in load step {i}"),
            spellings=f"t_p{i}/t_h t_h{i}/t_h t_{i}/t_h t_i/t_h{i}", loose="k_t k_ti", plausible=(0.0001, 1),
            advice=(_shares_do_not_add_up(i),), **shared,
        ),
    )


def _planetary_data(mark: str) -> tuple[Step, ...]:
    present = GEARS[f"a{mark}"].present
    ru, en = (" второй планетарной ступени", " of the second planetary stage") if mark else ("", "")
    return (
        Given(
            f"a_c{mark}", f"a_c{mark}", "", Words(f"Число сателлитов{ru}", f"Number of planets{en}"), when=present,
            spellings="" if mark else "a_c1 n_w n_сат", cues=() if mark else ("числ|количеств", "сателлитов"),
            phrases=() if mark else COUNTED_PLANETS, plausible=(1, 12),
        ),
        Given(
            f"u_ag{mark}", f"u_ag{mark}^h", "",
            Words(f"Передаточное отношение от солнечного колеса к сателлиту{ru}", f"Ratio from sun to planet{en}"),
            when=present, spellings=f"i_ag{mark}^h u_ag{mark} i_ag{mark} u_a{mark}g{mark}^h", plausible=(-50, 50),
        ),
        Given(
            f"n_b{mark}", f"n_b{mark}", "rpm",
            Words(f"Частота встречного вращения корончатого колеса{ru}", f"Speed of the counter-rotating ring{en}"),
            when=both(present, lambda fixed: fixed == "neither"), plausible=(-100_000, 100_000),
        ),
    )


def _by_place(sun: str, **formulas: str) -> Iterator[Route]:
    """For each fixed member, its formula in the speeds of the shafts before and after the stage."""
    def applies(member: str, shaft: int) -> Rule[bool]:
        def rule(box: Gearbox, fixed: str, numbering: str) -> bool:
            return (box.shaft_of.get(sun), fixed, numbering) == (shaft, member, "shafts")

        return asking(rule, "fixed", "numbering")

    for member, formula in formulas.items():
        for shaft in SPEEDS[:-1]:
            yield Route(formula.format(driving=f"n_{shaft}", driven=f"n_{shaft + 1}"), applies(member, shaft))


def _relative_speeds(mark: str) -> tuple[Step, ...]:
    def speed(letter: str, routes: Iterator[Route] | list[Route]) -> Formula:
        gear = GEARS[letter + mark]
        return Formula(
            f"n_h_{gear.label}", f"n_{gear.label}^h", "rpm",
            gear.words("Частота вращения в обращённом движении", "Speed relative to the carrier"),
            by=list(routes), when=gear.present, spellings=gear.spell("n_#^h n_#отн n_отн#"),
            minor=True, anywhere=True, signless=True, plausible=PLAUSIBLE_SPEED,
        )

    sun, ratio, difference = f"a{mark}", f"u_ag{mark}", "{driving} - {driven}"
    return (
        speed("a", _by_place(sun, ring=difference, neither=difference, carrier="{driving}")),
        speed("g", [
            Route(f"n_h_{sun} / {ratio}", with_inputs(lambda value: value > 0, ratio)),
            Route(f"n_h_{sun} / abs({ratio})", with_inputs(lambda value: value < 0, ratio)),
        ]),
        speed("b", _by_place(sun, ring="{driven}", neither=f"{{driven}} + abs(n_b{mark})", carrier="{driven}")),
    )


SECTION = Section(
    "given", Words("Исходные данные и кинематика", "Given data and kinematics"),
    r"исходные данные|^дано|данные для расчета|кинематическ|^задание",
    (
        Given(
            "t_h", "t_h", "h", Words("Срок службы", "Service life"), spellings="L_h t_Σ t_сл", loose="t L T",
            cues=(r"срок|ресурс|служ|долговечность|работать|время работы|наработк",), plausible=(0.1, 500_000),
            advice=(Advice(asking(lambda box: not box.is_whole), Words(
                "Курс охватывает до девяти колёс с номерами и до двух планетарных ступеней, из которых двухвенцовые "
                "сателлиты может иметь только первая. Ступени, начиная с первой лишней, не рассчитаны.",
                "The course covers nine numbered gears and two planetary stages, of which only the first may have "
                "stepped planets. The stages from the first one past that are left out.",
            )),),
        ),
        *map(_speed, SPEEDS),
        Given(
            "flows", "n_пот", "", Words("Число потоков", "Number of power paths"), plausible=(1, 12),
            cues=("число потоков",), phrases=(Phrase(f"(?P<value>{'|'.join(_FLOWS)})поточн", _FLOWS.__getitem__),),
        ),
        *(step for index in LOAD_STEPS for step in _load_step(index)),
        *(step for mark in PLANETARY_MARKS for step in _planetary_data(mark)),
        *(step for mark in PLANETARY_MARKS for step in _relative_speeds(mark)),
    ),
)
