"""Sections 2.1 to 2.3: the gears' steels and allowable stresses."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from reference.courses.gubkin.facts import helical, reverses, spur
from reference.courses.gubkin.tables import Tables
from reference.model.rules import with_inputs
from reference.model.sets import OneOf, Range, one_of
from reference.model.steps import (
    Choice,
    Condition,
    Formula,
    Lookup,
    Phrase,
    Precision,
    Route,
    Stake,
    Step,
)
from reference.model.tables import Table, TableValue, Value
from reference.words import Words

STEEL = Phrase(
    r"\b(?:стал[ьиюе]\w*(?: марки| шестерни| колеса| вала)?:?|ст\.?) ?"
    r"(?P<value>\d\d(?: ?[хг][а-я\d]{0,4}\b|л\b)?)(?![\d,.]\d)",
    lambda grade: "".join(grade.split()).upper(),
)
TREATMENT = Phrase(
    r"(?P<value>улучш|нормализ|норм\b)(?!ит)", lambda word: "improved" if word == "улучш" else "normalised"
)
NOT_A_RANGE = r"(?! ?(?:\.{2,3}|…|[-–÷]) ?\d)"
HARDNESS = (
    Phrase(r"(?<![\w·*])нв ?(?:ср )?(?P<value>[1-6]\d\d)\b" + NOT_A_RANGE),
    Phrase(r"(?<![\d….–÷<≤>≥-])(?<![…<≤>≥–-] )(?<!более )\b(?!350)(?P<value>[1-6]\d\d) ?(?:ед\.? |единиц )?нв\b"),
)
SOFT = "improved"
"""Every steel of table 2.1 is normalised or improved, and tables 2.2 and 2.3 treat the two alike."""


@dataclass(frozen=True)
class Gear:
    index: int
    subject: str
    ru: str
    en: str
    letters: str
    """Subscripts that stand for this gear, besides its index."""

    def words(self, ru: str, en: str) -> Words:
        return Words(f"{ru} {self.ru}", f"{en} of the {self.en}")

    def spell(self, symbols: str) -> str:
        """Each symbol with each of the gear's subscripts."""
        marks = [str(self.index), *self.letters.split()]
        return " ".join(symbol.replace("#", mark) for symbol in symbols.split() for mark in marks)

    def rule(self, rule: Callable[..., Any], *names: str) -> Callable[..., Any]:
        """The rule with this gear's own steps as its inputs: `steel` becomes `steel1` for the pinion."""
        return with_inputs(rule, *(f"{name}{self.index}" for name in names))


PINION = Gear(1, "pinion", "шестерни", "pinion", "ш")
WHEEL = Gear(2, "wheel", "колеса", "wheel", "к")
GEARS = (PINION, WHEEL)


def is_listed(tables: Tables, steel: Value) -> bool:
    return bool(tables.steels.select(steel=steel))


def treatments(tables: Tables, steel: str) -> OneOf:
    return one_of(tables.steels.rows[row]["treatment"] for row in tables.steels.select(steel=steel))


def hardness_range(tables: Tables, steel: str, treatment: str) -> Range:
    low, high = tables.steels.numbers("HB_from", "HB_to", steel=steel, treatment=treatment)
    return Range(low, high)


def base_cycles(tables: Tables, steel: str, treatment: str) -> list[TableValue]:
    return tables.steels.read("N_HG", steel=steel, treatment=treatment)


def limit_formula(table: Table, hardness: str) -> str:
    factor, addend = table.numbers("hardness_factor", "addend", treatment=SOFT)
    return f"{factor:g} * {hardness}" + (f" + {addend:g}" if addend else "")


# fmt: off
def material(tables: Tables, gear: Gear, treatment: str, hardness: list[float]) -> tuple[Step, ...]:
    i, minor = gear.index, dict[str, Any](minor=True, weight=0.5, subject=gear.subject)
    return (
        Choice(
            f"steel{i}", "", "", gear.words("Сталь", "Steel"), source="2.1", phrases=(STEEL,),
            listed=partial(is_listed, tables),
            among=lambda: one_of(row["steel"] for row in tables.steels.rows), prefer=lambda: ["40Х", "45"], **minor,
        ),
        Choice(
            f"treatment{i}", "", "", gear.words("Термообработка", "Heat treatment"), source="2.1",
            phrases=(TREATMENT,), among=gear.rule(partial(treatments, tables), "steel"), prefer=lambda: [treatment],
            **minor,
        ),
        Choice(
            f"HB{i}", f"HB_{i}", "HB", gear.words("Твёрдость", "Hardness"), source="2.1", subject=gear.subject,
            among=gear.rule(partial(hardness_range, tables), "steel", "treatment"), prefer=lambda: hardness,
            phrases=HARDNESS,
            spellings=gear.spell("HB_# H_# HB_#ср HB_ср# H_HB#"), loose="HB H HB_ср", cues=("твердост",),
        ),
    )


def contact_allowable(tables: Tables, gear: Gear) -> tuple[Step, ...]:
    i, minor = gear.index, dict[str, Any](minor=True, weight=0.5, subject=gear.subject)
    return (
        Formula(
            f"sigma_HO{i}", f"σ_HO{i}", "MPa", gear.words("Предел контактной выносливости", "Contact endurance limit"),
            by=limit_formula(tables.contact_limits, f"HB{i}"), source="2.2", cues=("предел", "контактн"),
            spellings=gear.spell("σ_HO# σ_Hlim# σ_Hlimb#"), loose="σ_HO σ_Hlim σ_Hlimb", **minor,
        ),
        Lookup(
            f"N_HG{i}", f"N_HG{i}", "", gear.words("Базовое число циклов", "Base cycle count"),
            read=gear.rule(partial(base_cycles, tables), "steel", "treatment"),
            spellings=gear.spell("N_HG# N_HO# N_Hlim#"), loose="N_HG N_HO N_Hlim", **minor,
        ),
        Formula(
            f"N_HE{i}", f"N_HE{i}", "", gear.words("Число циклов нагружения", "Load cycle count"),
            by=f"60 * n_{gear.subject} * life", source="(2.2)", spellings=gear.spell("N_HE# N_# N_K# N_H#"),
            loose="N_HE N N_K", cues=("цикл",), **minor,
        ),
        Formula(
            f"K_HL{i}", f"K_HL{i}", "",
            gear.words("Коэффициент контактной долговечности", "Contact life factor"), source="(2.3)",
            by=[
                Route("1", gear.rule(lambda cycles, base: cycles >= base, "N_HE", "N_HG")),
                Route(
                    f"min(root(N_HG{i} / N_HE{i}, 6), 2.4)",
                    gear.rule(lambda cycles, base: cycles < base, "N_HE", "N_HG"),
                ),
            ],
            spellings=gear.spell("K_HL# Z_N#"), loose="K_HL Z_N", precision=Precision.FACTOR, **minor,
        ),
        Formula(
            f"sigma_HP{i}", f"[σ_H]_{i}", "MPa",
            gear.words("Допускаемое контактное напряжение", "Allowable contact stress"),
            by=f"sigma_HO{i} / S_H * K_HL{i}", source="(2.1)", subject=gear.subject, cues=("допус", "контактн"),
            spellings=gear.spell("[σ_H]_# σ_HP# σ_Hдоп# σ_H#доп σ_Hadm#"), loose="[σ_H] σ_HP",
        ),
    )


def bending_allowable(tables: Tables, gear: Gear) -> tuple[Step, ...]:
    i, minor = gear.index, dict[str, Any](minor=True, weight=0.5, subject=gear.subject)
    (base,) = tables.steels.numbers("N_FG")
    return (
        Formula(
            f"sigma_FO{i}", f"σ_FO{i}", "MPa", gear.words("Предел изгибной выносливости", "Bending endurance limit"),
            by=limit_formula(tables.bending_limits, f"HB{i}"), source="2.3", cues=("предел", "изгиб"),
            spellings=gear.spell("σ_FO# σ_Flim# σ_Flimb#"), loose="σ_FO σ_Flim σ_Flimb", **minor,
        ),
        Formula(
            f"K_FL{i}", f"K_FL{i}", "", gear.words("Коэффициент изгибной долговечности", "Bending life factor"),
            by=[
                Route("1", gear.rule(lambda cycles: cycles >= base, "N_HE")),
                Route(f"min(root({base / 1e6:g} * 10**6 / N_HE{i}, 6), 2)", gear.rule(lambda n: n < base, "N_HE")),
            ],
            source="(2.6)", spellings=gear.spell("K_FL# Y_N#"), loose="K_FL Y_N", precision=Precision.FACTOR, **minor,
        ),
        Formula(
            f"sigma_FP{i}", f"[σ_F]_{i}", "MPa",
            gear.words("Допускаемое напряжение изгиба", "Allowable bending stress"),
            by=f"sigma_FO{i} / S_F * K_FC * K_FL{i}", source="(2.5)", subject=gear.subject, cues=("допус", "изгиб"),
            spellings=gear.spell("[σ_F]_# σ_FP# σ_Fдоп# σ_F#доп σ_Fadm#"), loose="[σ_F] σ_FP",
        ),
    )


MEAN = "(sigma_HP1 + sigma_HP2) / 2"
CAP = "1.25 * min(sigma_HP1, sigma_HP2)"


def mean_is_under_cap(sigma_HP1: float, sigma_HP2: float) -> bool:
    return (sigma_HP1 + sigma_HP2) / 2 <= 1.25 * min(sigma_HP1, sigma_HP2)


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        *material(tables, PINION, "improved", [270, 280, 260]),
        *material(tables, WHEEL, "normalised", [220, 210, 200, 190]),
        Condition(
            "hardness_gap", "", "", Words("Разность твёрдостей шестерни и колеса", "Hardness gap of pinion and wheel"),
            on="HB2", by=[Route("HB2 + 40 <= HB1", helical), Route("HB2 + 20 <= HB1", spur)], source="2.1", weight=1,
            stake=Stake.PRACTICE,
        ),
        Lookup(
            "S_H", "S_H", "", Words("Коэффициент безопасности по контакту", "Contact safety factor"),
            read=lambda: tables.contact_limits.read("S_H", treatment=SOFT), spellings="[S_H]", minor=True, weight=0.5,
        ),
        *contact_allowable(tables, PINION),
        *contact_allowable(tables, WHEEL),
        Formula(
            "sigma_HP", "[σ_H]", "MPa", Words("Расчётное допускаемое напряжение", "Design allowable contact stress"),
            by=[Route(MEAN, mean_is_under_cap), f"min({MEAN}, {CAP})", Route("min(sigma_HP1, sigma_HP2)", spur)],
            source="(2.4)", spellings="σ_HP [σ_H]_ср [σ_H]_р [σ_H]_расч σ_HPср σ_Hдоп σ_Hadm",
            cues=("расчетн|средн|пары|передачи", "допус|напряжени"),
        ),
        Lookup(
            "S_F", "S_F", "", Words("Коэффициент безопасности по изгибу", "Bending safety factor"),
            read=lambda: tables.bending_limits.read("S_F", treatment=SOFT), spellings="[S_F]", minor=True, weight=0.5,
        ),
        Choice(
            "K_FC", "K_FC", "", Words("Коэффициент двустороннего нагружения", "Load reversal factor"), source="2.3",
            among=lambda rotation: Range(0.7, 0.8) if reverses(rotation) else Range(1, 1), prefer=lambda: [1.0, 0.75],
            spellings="Y_A", minor=True, weight=0.5,
        ),
        *bending_allowable(tables, PINION),
        *bending_allowable(tables, WHEEL),
    )
