"""The gears' hardness, life factors and allowable stresses, for all stages at once or for each."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from reference.courses.multistage.declaring import HIDDEN, MINOR, figures, optional, taken
from reference.courses.multistage.drive import GEARS, REDUCER_SHAFTS, STAGES, Gear, Stage
from reference.courses.multistage.facts import several
from reference.courses.multistage.tables import Tables
from reference.model.rules import Rule, with_inputs
from reference.model.steps import UNNAMED, Condition, Formula, Leeway, Phrase, Route, Stake, Step
from reference.words import Words

SOFT_UP_TO = 350
BENDING_BASE_CYCLES = 4e6
BASE_CYCLES = (4e6, 1.5e8)
LIFE_FACTOR = (0.7, 2.6)
HARD_LIFE_FACTOR_CAP = 1.8
"""The lower of the two caps, so that neither is a fault."""
LIFE_CONDITION = Words("Коэффициент долговечности при N < N_HO", "Life factor where N < N_HO")
SHARED = dict[str, Any](part=f"{UNNAMED} all_stages")
_ALONE = r"(?<![\d.,…–÷<≤>≥-])(?<![…<≤>≥–-] )"
_NO_RANGE = r"\b(?! ?(?:\.\.|…|[-–÷]) ?\d)"
HARDNESS = {
    "HB": ((130, 700), rf"{_ALONE}\b(?!350)(?P<value>[1-6]\d\d) ?нв\b", rf"\bнв ?(?P<value>[1-6]\d\d){_NO_RANGE}"),
    "HRC": ((22, 68), rf"{_ALONE}\b(?P<value>[2-6]\d) ?нrс", rf"\bнrсэ? ?(?P<value>[2-6]\d){_NO_RANGE}"),
}
SCALE_TITLES = {
    "HB": ("Твёрдость по Бринеллю", "Brinell hardness"),
    "HRC": ("Твёрдость по Роквеллу", "Rockwell hardness"),
}
HARDNESS_PHRASES = {
    scale: tuple(Phrase(pattern, certain=False) for pattern in entry[1:]) for scale, entry in HARDNESS.items()
}
IN_MILLIONS = Phrase(
    r"\bnно ?[–-] ?(?:базовое )?число циклов[^.=()]*\([^()\d]*(?P<value>\d{1,3}(?:[.,]\d+)?)(?: ?млн)?\.?\)",
    lambda number: float(number.replace(",", ".")) * 1e6,
)


def base_cycles(tables: Tables, hardness: float) -> list[float]:
    return [figures(float(tables.base_cycles.read_down("N_HO", "HB", hardness)[0].value)) * 1e6]


def life_factor(computed: float) -> list[float]:
    return [figures(min(max(computed, 1), HARD_LIFE_FACTOR_CAP))]


def cycles(shaft: str) -> list[str]:
    return [f"573 * omega_{shaft} * life", f"60 * n_{shaft} * life"]


def life_factor_due(base: str, count: str, factor: str) -> list[Route]:
    """The second route admits the cap, and a factor rounded down by 2%."""
    due = f"root({base} / {count}, 6)"
    leasts = (due, f"0.98 * min({due}, {HARD_LIFE_FACTOR_CAP})")
    return [Route(f"{least} <= {factor}", if_written=True) for least in leasts]


# fmt: off
def hardness(scale: str, gear: Gear) -> Step:
    return optional(
        f"{scale}{gear.index}", f"{scale}_{gear.index}", scale, gear.title(*SCALE_TITLES[scale]), HARDNESS[scale][0],
        shown=True, spellings=gear.spell(f"{scale}_# {scale}_#ср {scale}_ср# {scale}_э#ср H_{scale}#"),
        loose=f"{scale} {scale}_ср", subject=gear.subject, phrases=HARDNESS_PHRASES[scale],
    )


def as_before(name: str, stage: Stage) -> list[str]:
    """A stage has the steels of the one before it until the note says otherwise."""
    return [name + earlier.suffix for earlier in STAGES[: stage.number - 1][-1:]]


def has_own_steel(gear: Gear) -> Rule[bool]:
    return with_inputs(lambda _: True, f"HB{gear.index}")


def contact(tables: Tables, gear: Gear, stage: Stage) -> Iterator[Step]:
    i = gear.index
    yield Formula(
        f"hardness{i}", "", "HB", gear.title("Расчётная твёрдость", "Design hardness"),
        by=[f"HB{i}", *as_before(f"hardness{i}", stage)], **HIDDEN,
    )
    yield Formula(
        f"sigma_H0{i}", f"[σ]_HO{i}", "MPa", gear.title("Предел контактной выносливости", "Contact endurance limit"),
        by=[
            Route(f"1.8 * HB{i} + 67", with_inputs(lambda HB: HB < SOFT_UP_TO, f"HB{i}")), f"14 * HRC{i} + 170",
            f"2 * HB{i} + 70", f"17 * HRC{i} + 200", f"18 * HRC{i} + 150", f"17 * HRC{i} + 100", f"23 * HRC{i}",
            *as_before(f"sigma_H0{i}", stage),
        ],
        spellings=gear.spell("[σ]_HO# σ_HO# σ_Hlim# σ_Hlimb#"), loose="[σ]_HO σ_HO σ_Hlim σ_Hlimb",
        subject=gear.subject, cues=("предел", "контактн"), leeway=Leeway.FORM, empirical=True,
        shown=has_own_steel(gear), **MINOR,
    )
    yield taken(
        f"N_HO{i}", f"N_HO{i}", "", gear.title("Базовое число циклов", "Base cycle count"), BASE_CYCLES,
        with_inputs(partial(base_cycles, tables), f"hardness{i}"), spellings=gear.spell("N_HO# N_HG# N_Hlim#"),
    )
    yield Formula(
        f"N{i}", f"N_{i}", "", gear.title("Число циклов нагружения", "Cycle count"), by=cycles(gear.subject),
        spellings=gear.spell("N_# N_k# N_Σ# N_H#"), loose="N N_k N_Σ", subject=gear.subject, leeway=Leeway.FORM,
        cues=(r"^(?!.*базов).*циклов",), empirical=True, **MINOR,
    )
    factor = dict[str, Any](spellings=gear.spell("K_HL# Z_N#"))
    yield Formula(
        f"K_HL_calc{i}", f"K_HL{i}", "", gear.title("Расчётный коэффициент долговечности", "Computed life factor"),
        by=[f"root(N_HO{i} / N{i}, 6)", f"root(N_HO{i} / N{i}, 20)"], leeway=Leeway.ANY, **factor, **MINOR,
    )
    yield taken(
        f"K_HL{i}", f"K_HL{i}", "", gear.title("Коэффициент долговечности", "Life factor"), LIFE_FACTOR,
        with_inputs(life_factor, f"K_HL_calc{i}"), rounds=f"K_HL_calc{i}", **factor,
    )
    yield Condition(
        f"life_factor{i}", "", "", gear.title(LIFE_CONDITION.ru + " для", LIFE_CONDITION.en), on=f"K_HL{i}",
        # The solver holds to the first route, and its factor is capped.
        by=life_factor_due(f"N_HO{i}", f"N{i}", f"K_HL{i}")[1:], shown=False, weight=1, stake=Stake.PRACTICE,
    )
    limits = [f"sigma_H0{i} * K_HL{i}", f"sigma_H0{i}"]
    yield Formula(
        f"sigma_HP{i}", f"[σ]_H{i}", "MPa", gear.title("Допускаемое контактное напряжение", "Allowable contact stress"),
        by=[
            *limits, *(f"{limit} / {safety}" for limit in limits for safety in ("S_H", 1.1, 1.2)),
            *(f"{limit} * Z_R * Z_V / {safety}" for limit in limits for safety in ("S_H", 1.1, 1.2)),
            *(f"0.9 * {limit} / S_H" for limit in limits),
        ],
        spellings=gear.spell("[σ]_H# σ_HP# σ_Hadm#") + " [σ]_H", loose="σ_HP", subject=gear.subject,
        cues=("допуска|допуст", "контактн"), leeway=Leeway.FORM, minor=several,
    )


def bending(gear: Gear, stage: Stage) -> Iterator[Step]:
    i = gear.index
    yield Formula(
        f"sigma_F0{i}", f"[σ]_FO{i}", "MPa", gear.title("Предел выносливости при изгибе", "Bending endurance limit"),
        by=[
            Route(f"1.03 * HB{i}", with_inputs(lambda HB: HB < SOFT_UP_TO, f"HB{i}")), "sigma_F0", f"1.8 * HB{i}",
            f"1.75 * HB{i}", f"1.35 * HB{i} + 100", f"HB{i} + 260", *as_before(f"sigma_F0{i}", stage),
        ],
        spellings=gear.spell("[σ]_FO# σ_FO# σ_Flim# σ_Flimb# σ_0Flimb#"),
        loose="σ_FO σ_Flim σ_Flimb σ_0Flimb", subject=gear.subject, cues=("предел", "изгиб"),
        leeway=Leeway.FORM, empirical=True, shown=has_own_steel(gear), **MINOR,
    )
    yield taken(
        f"K_FL{i}", f"K_FL{i}", "", gear.title("Коэффициент долговечности при изгибе", "Bending life factor"),
        (0.5, 2.5), with_inputs(lambda count: life_factor(math.pow(BENDING_BASE_CYCLES / count, 1 / 6)), f"N{i}"),
        spellings=gear.spell("K_FL# Y_N#"), implied=True,
    )
    limits = [f"sigma_F0{i} * K_FL{i}", f"sigma_F0{i}"]
    yield Formula(
        f"sigma_FP{i}", f"[σ]_F{i}", "MPa", gear.title("Допускаемое напряжение изгиба", "Allowable bending stress"),
        by=[
            *limits, f"0.75 * {limits[0]}",
            *(f"{limit} / {safety}" for limit in limits for safety in ("S_F", 1.75, 1.7)),
        ],
        spellings=gear.spell("[σ]_F# σ_FP# σ_Fadm#"), loose="[σ]_F σ_FP", subject=gear.subject, leeway=Leeway.FORM,
        cues=("допуска|допуст", "изгиб"), minor=several,
    )


def block(tables: Tables, stage: Stage) -> tuple[Step, ...]:
    def in_turn(steps: Iterator[Step], others: Iterator[Step]) -> list[Step]:
        return [step for pair in zip(steps, others, strict=True) for step in pair]

    return (
        *(hardness(scale, gear) for scale in HARDNESS for gear in GEARS),
        optional("S_H", "S_H", "", Words("Запас контактной прочности", "Contact safety factor"), (1, 1.5),
                 spellings="[S]_H [n]_H s_H"),
        optional("Z_R", "Z_R", "", Words("Коэффициент шероховатости зубьев", "Roughness factor"), (0.85, 1.05)),
        optional("Z_V", "Z_V", "", Words("Коэффициент окружной скорости", "Speed factor"), (0.95, 1.2)),
        *in_turn(*(contact(tables, gear, stage) for gear in GEARS)),
        Formula(
            "sigma_HP", "[σ]_H", "MPa",
            Words("Расчётное допускаемое контактное напряжение", "Design contact allowable"),
            by=[
                "min(sigma_HP1, sigma_HP2)", "0.45 * (sigma_HP1 + sigma_HP2)", "(sigma_HP1 + sigma_HP2) / 2",
                "sqrt(0.5 * (sigma_HP1**2 + sigma_HP2**2))", "1.23 * min(sigma_HP1, sigma_HP2)",
                "1.25 * min(sigma_HP1, sigma_HP2)", "sigma_HP2",
            ],
            spellings="σ_HP [σ]_Hср [σ]_H{mark}", cues=("допускаем", "контактн", "расчетн|средн|меньш"),
            leeway=Leeway.ANY, **MINOR,
        ),
        optional("S_F", "S_F", "", Words("Запас прочности при изгибе", "Bending safety factor"), (1.3, 2.6),
                 spellings="[S]_F [n]_F s_F"),
        *in_turn(*(bending(gear, stage) for gear in GEARS)),
        Formula(
            "sigma_FP", "[σ]_F", "MPa", Words("Расчётное допускаемое напряжение изгиба", "Design bending allowable"),
            by=["min(sigma_FP1, sigma_FP2)", "max(sigma_FP1, sigma_FP2)"], spellings="σ_FP", leeway=Leeway.ANY, **MINOR,
        ),
    )


FOR_ALL_STAGES = (
    optional(
        "sigma_F0", "[σ]_FO", "MPa", Words("Табличный предел выносливости при изгибе", "Tabulated bending limit"),
        (100, 1100), shown=True, **SHARED,
    ),
    optional(
        "N_HO", "N_HO", "", Words("Базовое число циклов всех колёс", "Base cycle count of all gears"), BASE_CYCLES,
        phrases=(IN_MILLIONS,), **SHARED,
    ),
    *(
        Formula(
            f"N_{shaft.id}", "N", "", shaft.title("Число циклов нагружения колёс", "Cycle count of the gears"),
            by=cycles(shaft.id), subject=shaft.subject, when=shaft.when, leeway=Leeway.ANY, empirical=True, **HIDDEN,
        )
        for shaft in REDUCER_SHAFTS
    ),
    optional(
        "K_HL", "K_HL", "", Words("Коэффициент долговечности всех колёс", "Life factor of all gears"), LIFE_FACTOR,
        spellings="Z_N", **SHARED,
    ),
    Condition(
        "life_factor", "", "", LIFE_CONDITION, on="K_HL", by=life_factor_due("N_HO", "N_out", "K_HL"), shown=False,
        weight=1, stake=Stake.PRACTICE,
    ),
)
