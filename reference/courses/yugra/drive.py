"""Practical 15: the efficiency and ratios of a drive, and the power, speed and torque of each shaft."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import Any

from reference.courses.yugra.figures import drive_figure
from reference.courses.yugra.notation import MINOR, ORDINALS, given, not_entered, practical, routes_by_case, unchecked
from reference.courses.yugra.schemes import MOST_STAGES, SIZES, Drives, Stage
from reference.courses.yugra.tables import Tables
from reference.courses.yugra.variants import NO_SCHEME, scheme_fact
from reference.model.course import Fact, Option, Section, Variant
from reference.model.drawings import DRIVE_SCHEME
from reference.model.rules import Rule, with_inputs
from reference.model.sets import Range
from reference.model.steps import Advice, Choice, Formula, Route, Step
from reference.words import Words

BEARINGS = Range(0.98, 1)
SAME = 0.01
ETAS = ("η", "КПД")
# element: the words that name it, and its subscripts
NAMES = {
    "belt": ("ремен|ремн", "рем рп р.п"),
    "chain": ("цепн", "ц цп цеп"),
    "friction": ("фрикцион", "фр фп"),
    "spur": ("открыт", "з зп зуб цил"),
    "bevel": ("коническ", "кон к"),
    "closed_cylindrical": ("редуктор|закрыт", "ред"),
    "closed_bevel": ("редуктор|закрыт|коническ", "ред кон"),
    "closed_worm": ("редуктор|закрыт|червячн", "ред ч чп черв"),
}
ANY_SUBSCRIPT = " ".join(
    dict.fromkeys(["р", "оп", "откр", "закр", *(s for _, own in NAMES.values() for s in own.split())])
)


def no_scheme(drives: Drives) -> Rule[bool]:
    return not_entered("drive_scheme", drives)


def stage_numbers(drives: Drives) -> range:
    return range(1, max([3, *map(len, drives.values())]) + 1)


def _fills(stages: tuple[Stage, ...]) -> dict[str, str]:
    """`{ratio_a}` and the like: how a note may name each stage by what it is."""
    fills = {}
    for i, letter in enumerate("abcd"[:MOST_STAGES]):
        words, subscripts = NAMES[stages[i].element] if i < len(stages) else ("", "")
        if i < len(stages) and not stages[i].element.startswith("closed"):
            words, subscripts = f"{words}|открыт", f"{subscripts} оп откр"
        fills[f"words_{letter}"] = "|".join(
            filter(None, [words, rf"{ORDINALS[i]}\w+ (?:ступен|передач)|(?:ступен|передач)\w+ {i + 1}\b"])
        )
        fills[f"ratio_{letter}"] = " ".join(f"{base}_{s}" for base in "uUi" for s in subscripts.split())
        fills[f"eta_{letter}"] = " ".join(f"{base}_{s}" for base in ETAS for s in subscripts.split())
    return fills


def _powers(*marks: str) -> Option:
    return Option(fills={f"shaft_{letter}": mark for letter, mark in zip("abcde", marks, strict=True)})


_GIVEN_PAIRS = ["+".join(pair[0] for pair in some) for count in (1, 2, 3) for some in combinations(SIZES, count)]


def facts(drives: Drives, variants: Sequence[Variant]) -> tuple[Fact, ...]:
    return (
        scheme_fact(
            variants, "drive_scheme", drives, {NO_SCHEME: _fills(()), **{name: _fills(s) for name, s in drives.items()}}
        ),
        Fact("drive_sizes", dict.fromkeys(["none", *_GIVEN_PAIRS], Option()), "none", spoken=True),
        Fact("drive_stages", {"two": Option(), "three": Option("трехступенчат")}, "two"),
        # The manual's example numbers the powers by the stage that they leave, and the speeds by the shaft.
        Fact("drive_powers", {"by_shaft": _powers(*"12345"), "by_stage": _powers(*"01234")}, "by_shaft"),
    )


def counted(drives: Drives, rule: Any) -> Rule[bool]:
    """A rule on the number of stages."""

    def holds(scheme: str, told: str) -> bool:
        return bool(rule(len(drives[scheme]) if scheme in drives else 2 if told == "two" else 3))

    return with_inputs(holds, "drive_scheme", "drive_stages")


def is_entered(drives: Drives, drive_scheme: str) -> bool:
    return drive_scheme in drives


def is_sized(stage: Stage, drive_sizes: str) -> bool:
    return any(size.removeprefix("drive_") in drive_sizes.split("+") for size in stage.sizes)


def refuse_undetermined(drives: Drives, variants: Sequence[Variant]) -> None:
    for variant in variants:
        stages = drives.get(str(variant.data["drive_scheme"]), ())
        free = [stage for stage in stages if not is_sized(stage, str(variant.data["drive_sizes"]))]
        if len(free) > 1:
            raise free[1].line.refusal(
                f"в варианте {variant.number} не заданы размеры звеньев двух передач, и их передаточные числа не найти",
                f"variant {variant.number} gives no sizes for two of its stages, so their ratios cannot be found",
            )


def _product(name: str, count: int, without: int = 0) -> str:
    return " * ".join(f"drive_{name}{i}" for i in range(1, count + 1) if i != without)


def ratio_routes(drives: Drives, i: int) -> list[Route]:
    """A stage's ratio comes from its links' sizes, or is what the others leave of the total."""
    cases = []
    for scheme, stages in drives.items():
        for sizes in _GIVEN_PAIRS if i <= len(stages) else ():
            known = {k: f"{s.sizes[1]} / {s.sizes[0]}" for k, s in enumerate(stages, 1) if is_sized(s, sizes)}
            others = [f"drive_u{k}" if k < i else f"({known.get(k)})" for k in range(1, len(stages) + 1) if k != i]
            if len(known) >= len(stages) - 1:
                cases.append(((scheme, sizes), known.get(i) or f"drive_u / ({' * '.join(others)})"))
    guesses = [Route(f"drive_u / ({_product('u', i - 1)})", no_scheme(drives))] if i > 1 else []
    for driver, driven in SIZES:
        own = f"drive_{driven} / drive_{driver}"
        guesses += [Route(own, no_scheme(drives)), Route(f"drive_u / ({own})", no_scheme(drives))]
    return [*routes_by_case(cases, "drive_scheme", "drive_sizes"), *guesses]


def is_the_next_shaft_s(powers: str, torque: float, speed: float, own_power: float, next_power: float) -> bool:
    power = torque * speed / 1000
    return powers == "by_stage" and abs(power - next_power) < min(abs(power - own_power), SAME * next_power)


def middle(values: Range) -> float:
    return round((values.low + values.high) / 2, 2)


def efficiencies(tables: Tables, drives: Drives, i: int, drive_scheme: str) -> Range:
    stages = drives.get(drive_scheme, ())
    return tables.efficiency(*(stage.kind for stage in stages[i - 1 : i]))


# fmt: off
def stage(tables: Tables, drives: Drives, i: int) -> Iterator[Step]:
    letter, exists = "abcd"[i - 1], counted(drives, lambda count: i <= count)
    marks = (f"{i}", f"{i}-{i + 1}", f"{i}{i + 1}", f"{2 * i - 1}-{2 * i}", f"{2 * i - 1}{2 * i}")
    loose = ANY_SUBSCRIPT.split()
    yield Choice(
        f"drive_eta{i}", f"η_{i}", "", Words(f"КПД передачи {i}", f"Efficiency of stage {i}"), source="15.1",
        among=lambda drive_scheme: efficiencies(tables, drives, i, drive_scheme), when=exists, blind=no_scheme(drives),
        prefer=lambda drive_scheme: [middle(efficiencies(tables, drives, i, drive_scheme))],
        spellings=" ".join(f"{base}_{mark}" for base in ETAS for mark in marks) + f" {{eta_{letter}}}",
        loose=" ".join(f"{base}_{s}" for base in ETAS for s in loose),
        cues=(f"{{words_{letter}}}", "кпд|к.п.д|полезного"), **MINOR,
    )
    yield Formula(
        f"drive_u{i}", f"u_{i}", "", Words(f"Передаточное число передачи {i}", f"Ratio of stage {i}"), source="15",
        by=ratio_routes(drives, i), when=exists, blind=no_scheme(drives),
        spellings=" ".join(f"{base}_{mark}" for base in "uUi" for mark in marks) + f" {{ratio_{letter}}}",
        loose=" ".join(f"{base}_{s}" for base in "uUi" for s in loose), cues=(f"{{words_{letter}}}", "передаточн"),
    )


def shaft(drives: Drives, k: int) -> Iterator[Step]:
    """Shaft 1 is the motor's, and shaft k follows stage k − 1."""
    i, is_last = k - 1, counted(drives, lambda count: k == count + 1)
    where = dict[str, Any](
        when=counted(drives, lambda count: i <= count), source="15", subject=f"axle{k}",
        shown=partial(is_entered, drives)
    )
    P, omega, own = f"drive_P{k}", f"drive_omega{k}", f"{{shaft_{'abcde'[i]}}}"
    by_stage = with_inputs(lambda powers: powers == "by_stage", "drive_powers")
    powers, speeds, torques = [Route("drive_P")], [Route("drive_omega")], []
    if i:
        # With no scheme, a stage that a note names by its kind may be either.
        stages: list[tuple[int, Rule[bool] | bool]] = [
            (i, True), *((s, no_scheme(drives)) for s in stage_numbers(drives)[:2] if s != i)
        ]
        losses = [(f"drive_eta{s}{more}", when) for s, when in stages for more in ("", " * drive_eta_bearings")]
        powers = [Route(f"drive_P{i} * {loss}", when) for loss, when in losses]
        powers.append(Route("drive_P * drive_eta", is_last))
        speeds = [Route(f"drive_omega{i} / drive_u{s}", when) for s, when in stages]
        speeds.append(Route("drive_omega_out", is_last))
        torques = [
            *(Route(f"drive_T{i} * drive_u{i} * {loss}", if_written=True) for loss, _ in losses[:2]),
            Route(f"drive_P * drive_eta * 10**3 / {omega}", is_last),
        ]
    if k <= stage_numbers(drives)[-1]:
        torques.append(Route(f"drive_P{k + 1} * 10**3 / {omega}", by_stage, if_written=True))
    yield Formula(
        P, f"P_{own}", "kW", Words(f"Мощность на валу {k}", f"Power on shaft {k}"), by=powers, minor=not i,
        spellings=f"N_{own}", loose="P N P_вых" if i else "", cues=("мощност",), **where,
    )
    yield Formula(
        omega, f"ω_{k}", "rad/s", Words(f"Угловая скорость вала {k}", f"Angular speed of shaft {k}"), by=speeds,
        minor=is_last if i else True, loose="ω" if i else "", cues=("скорост",), **where,
    )
    yield Formula(
        f"drive_T{k}", f"M_{k}", "N·m", Words(f"Вращающий момент на валу {k}", f"Torque on shaft {k}"),
        by=[f"{P} * 10**3 / {omega}", *torques], spellings=f"T_{k} M_вр{k}" + (" M_дв T_дв" if not i else ""),
        loose="M T M_вых T_вых" if i else "M T", cues=("момент",), **where,
        advice=(Advice(
            with_inputs(is_the_next_shaft_s, "drive_powers", f"drive_T{k}", omega, P, f"drive_P{k + 1}"),
            Words(
                "Момент найден, как в примере пособия, по мощности следующего вала; точнее брать мощность этого вала.",
                "As in the manual's example, the torque is found from the next shaft's power; this shaft's own is due.",
            ),
        ),) if k <= stage_numbers(drives)[-1] else (),
    )


def steps(tables: Tables, drives: Drives) -> tuple[Step, ...]:
    etas, ratios = zip(*map(partial(stage, tables, drives), stage_numbers(drives)), strict=True)
    powers, speeds, torques = zip(*map(partial(shaft, drives), range(1, stage_numbers(drives)[-1] + 2)), strict=True)
    return (
        given(
            "drive_P", "P_дв", "kW", "Мощность двигателя", "Motor power", spellings="P P_эд N N_дв",
            cues=("мощност", "двигател"),
        ),
        given(
            "drive_omega", "ω_дв", "rad/s", "Угловая скорость двигателя", "Angular speed of the motor",
            spellings="ω ω_эд ω_вх", cues=("скорост", "двигател"),
        ),
        given(
            "drive_omega_out", "ω_вых", "rad/s", "Угловая скорость выходного вала", "Angular speed of the output shaft",
            spellings="ω_рм", cues=("скорост", "выходн|рабоч"),
        ),
        *(
            given(f"drive_D{i}", f"D_{i}", "mm", f"Диаметр звена {i}", f"Diameter of link {i}", spellings=f"d_{i}")
            for i in (1, 2)
        ),
        *(
            given(
                f"drive_Z{i}", f"Z_{i}", "", f"Число зубьев звена {i}", f"Tooth count of link {i}", spellings=f"z_{i}",
            )
            for i in range(1, 5)
        ),
        *etas,
        Choice(
            "drive_eta_bearings", "η_п", "", Words("КПД пары подшипников", "Efficiency of a pair of bearings"),
            source="15",
            among=lambda: BEARINGS, prefer=lambda: [0.99], spellings="η_пк η_подш η_пп", cues=("подшипник",),
            shown=False, **MINOR,
        ),
        Formula(
            "drive_eta", "η", "", Words("Общий КПД", "Overall efficiency"), source="15",
            by=[
                Route(_product("eta", count) + pairs, counted(drives, lambda own, count=count: own == count))
                for count in stage_numbers(drives)[1:]
                for pairs in ("", *(f" * drive_eta_bearings**{n}" for n in range(1, count + 2)))
            ],
            spellings="η_общ η_о η_Σ η_пр КПД КПД_общ", cues=("кпд|к.п.д|полезного", "общ|привод"),
        ),
        Formula(
            "drive_u", "u", "", Words("Общее передаточное отношение", "Overall ratio"), source="15",
            by="drive_omega / drive_omega_out", shown=partial(is_entered, drives),
            spellings="U i u_общ U_общ i_общ u_о U_о u_Σ u_пр", cues=("передаточн", "общ|привод"),
        ),
        *ratios, *powers, *speeds, *torques,
    )


def notices(drives: Drives) -> tuple[Advice, ...]:
    return (
        unchecked(
            no_scheme(drives),
            "Занятие 15: схема привода не введена. Не проверено, в каком порядке стоят передачи и отвечают ли КПД их "
            "видам; остальное проверяется по числам самой работы.",
            "Practical 15: the drive's scheme has not been entered. The order of the stages, and whether each "
            "efficiency suits its kind of drive, are not checked; the rest is checked on the note's own "
            "numbers.",
        ),
        unchecked(
            True, "Занятие 15: характеристику привода оценивает преподаватель.",
            "Practical 15: the description of the drive is for the instructor to judge.",
        ),
    )
# fmt: on


def section(tables: Tables, drives: Drives) -> Section:
    return practical(
        15, "drive", Words("Кинематические и силовые соотношения в передачах", "Speeds, powers and torques of a drive"),
        r"силов\w+ соотношени|многоступенчат|кинематическ\w+ (?:и силов\w+ )?расчет", steps(tables, drives),
        notices(drives), partial(drive_figure, drives),
        DRIVE_SCHEME,
    )  # fmt: skip
