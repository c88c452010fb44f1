"""Hardness and all that follows from it, for a steel that all gears share and for each gear's own."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from reference.courses.samara import notation
from reference.courses.samara.gearbox import GEARS, Gear
from reference.courses.samara.tables import TREATMENTS, UNHARDENED, Tables
from reference.model.rules import Rule, both, with_inputs
from reference.model.sets import Range
from reference.model.steps import Choice, Formula, Lookup, Phrase, Route, Step
from reference.model.tables import Table, TableValue
from reference.words import Words

USUAL_HARDNESS = {
    "normalised": 200.0,
    "improved": 270.0,
    "through_hardened": 48.0,
    "surface_hardened": 50.0,
    "carburised": 60.0,
    "nitrided": 55.0,
}
FIXED_BASE_FROM_HRC = 56
FIXED_BASE_UP_TO_HB = 200
HB_PER_HRC = Range(9, 11)
"""The manual takes 10. Conversion tables give from 9.3 to 10.3 over the hardnesses that need it."""
ANY_CORE = Range(15, 55)
"""Only nitrided teeth take a stress from the core's hardness."""


def _phrases(patterns: tuple[str, ...]) -> tuple[Phrase, ...]:
    return tuple(Phrase(pattern, lambda text: float(text.replace(",", "."))) for pattern in patterns)


BRINELL, ROCKWELL, CORE = map(_phrases, (notation.BRINELL, notation.ROCKWELL, notation.CORE_ROCKWELL))


@dataclass(frozen=True)
class Steel:
    """One gear's steel, or with no gear the steel of them all."""

    gear: Gear | None = None

    def id(self, name: str) -> str:
        return f"{name}_{self.gear.label}" if self.gear else name

    def used(self, fact: str = "materials") -> Rule[bool] | bool:
        wanted = "each" if self.gear else "common"
        return both(with_inputs(lambda scope: scope == wanted, fact), self.gear.present if self.gear else True)

    def rule(self, rule: Callable[..., Any], *names: str) -> Rule[Any]:
        return with_inputs(rule, *map(self.id, names))

    def treated(self, *treatments: str) -> Rule[bool] | bool:
        return both(self.used(), self.rule(lambda treatment: treatment in treatments, "treatment"))

    def named(self, name: str, symbols: str, ru: str, en: str, unit: str = "") -> dict[str, Any]:
        """What every step has. The first symbol is the manual's, and `#` stands for the gear's index."""
        bare = [symbol.replace("#", "").rstrip("_") for symbol in symbols.split()]
        if self.gear is None:
            return {"id": name, "symbol": bare[0], "unit": unit, "title": Words(ru, en), "spellings": " ".join(bare)}
        # σ_Hlim with the ring's index b is the manual's own symbol for any gear.
        own = [symbol for symbol in self.gear.spell(symbols).split() if symbol not in bare]
        return {
            "id": self.id(name),
            "symbol": own[0],
            "unit": unit,
            "title": self.gear.words(ru, en),
            "spellings": " ".join(own),
            "loose": " ".join(bare),
            "subject": self.gear.subject,
        }


COMMON = Steel()
STEELS = (COMMON, *map(Steel, GEARS.values()))
HARDENED = tuple(name for name in TREATMENTS if name not in UNHARDENED)
MINOR: dict[str, Any] = {"minor": True, "weight": 0.5, "anywhere": True}


def _limit_routes(
    tables: Tables, steel: Steel, table: Table, hardnesses: Callable[[str], tuple[str, ...]]
) -> Iterator[Route]:
    """A table's formula for each treatment that has one."""
    for treatment in TREATMENTS:
        row = tables.row(table, treatment)
        for hardness in hardnesses(treatment) if "hardness_factor" in row else ():
            factor, addend = float(row["hardness_factor"]), float(row.get("addend", 0))
            terms = [f"{factor:g} * {steel.id(hardness)}"] * bool(factor) + [f"{addend:g}"] * bool(addend)
            yield Route(" + ".join(terms), steel.treated(treatment))


def _surface(treatment: str) -> tuple[str, ...]:
    return ("HB",) if treatment in UNHARDENED else ("HRC",)


def _base_cycle_routes(tables: Tables, steel: Steel) -> list[Route]:
    fixed, hardened, soft = tables.constant("N_H0"), steel.treated(*HARDENED), steel.treated(*UNHARDENED)

    def is_fixed(HRC: float, HB: float) -> bool:
        return HRC >= FIXED_BASE_FROM_HRC or fixed.high < 30 * HB**2.4

    return [
        Route(f"30 * {steel.id('HB')}**2.4", soft),
        Route(f"{fixed.low:.0f}", both(soft, steel.rule(lambda HB: HB <= FIXED_BASE_UP_TO_HB, "HB"))),
        Route(f"{fixed.high:.0f}", both(hardened, steel.rule(is_fixed, "HRC", "HB_converted"))),
        Route(
            f"30 * {steel.id('HB_converted')}**2.4",
            both(hardened, steel.rule(lambda hardness: hardness <= FIXED_BASE_FROM_HRC, "HRC")),
        ),
    ]


def _core_range(tables: Tables, treatment: str) -> Range:
    return tables.span(tables.bending_limits, "core", treatment) if treatment == "nitrided" else ANY_CORE


def _usual_first(usual: float | None, allowed: Range) -> list[float]:
    """The middle of the range is there for an instructor's table that no longer holds the usual value."""
    return [*([] if usual is None else [usual]), float(round((allowed.low + allowed.high) / 2))]


# fmt: off
def hardness(tables: Tables, steel: Steel) -> tuple[Step, ...]:
    chosen: dict[str, Any] = {
        "among": steel.rule(tables.hardness, "treatment"),
        "prefer": steel.rule(lambda name: _usual_first(USUAL_HARDNESS[name], tables.hardness(name)), "treatment"),
        "source": "1", "anywhere": True,
    } | (MINOR if steel.gear else {})
    hardened = steel.treated(*HARDENED)
    core = steel.named("HRC_core", "HRC_с# HRC_серд# HRC_сердц#", "Твёрдость сердцевины", "Core hardness", "HRC")
    core["loose"] = f"HRC {core.get('loose', '')}"
    return (
        Choice(
            **steel.named("HB", "HB_# HB_ср# HB_#ср", "Твёрдость зубьев", "Tooth hardness", "HB"),
            when=steel.treated(*UNHARDENED), cues=("твердост",), phrases=BRINELL, **chosen,
        ),
        Choice(
            **steel.named("HRC", "HRC_# HRC_э# HRC_пов# HRC_ср#", "Твёрдость поверхности", "Surface hardness", "HRC"),
            when=hardened, cues=("поверхн",), phrases=ROCKWELL, **chosen,
        ),
        Choice(
            **core, when=hardened, shown=steel.treated("nitrided"),
            among=steel.rule(partial(_core_range, tables), "treatment"), source="2", cues=(notation.CORE,),
            phrases=CORE,
            prefer=steel.rule(lambda name: _usual_first(None, _core_range(tables, name)), "treatment"), **MINOR,
        ),
        Choice(
            **steel.named("HB_converted", "HB_#", "Твёрдость по Бринеллю", "Brinell hardness", "HB"), when=hardened,
            among=steel.rule(lambda HRC: Range(HB_PER_HRC.low * HRC, HB_PER_HRC.high * HRC), "HRC"),
            prefer=steel.rule(lambda HRC: [10 * HRC], "HRC"), cues=("бринел",),
            shown=steel.rule(lambda HRC: HRC < FIXED_BASE_FROM_HRC, "HRC"), **MINOR,
        ),
    )


def contact_strength(tables: Tables, steel: Steel) -> tuple[Step, ...]:
    return (
        Formula(
            **steel.named(
                "sigma_Hlimb", "σ_Hlimb# σ_Hlim# σ_H#limb σ_H#lim σ_H0#",
                "Базовый предел контактной выносливости", "Base contact endurance limit", "MPa",
            ),
            by=list(_limit_routes(tables, steel, tables.contact_limits, _surface)), when=steel.used(),
            cues=("предел", "контактн"), plausible=(200, 2000), empirical=True, **(MINOR if steel.gear else {}),
        ),
        Lookup(
            **steel.named("S_H", "S_H# [S_H]_#", "Коэффициент безопасности по контакту", "Contact safety factor"),
            read=steel.rule(lambda name: [TableValue(tables.of_treatment("S_H", name))], "treatment"),
            when=steel.used(), cues=("безопасност|запас", "контакт"), **MINOR,
        ),
        Formula(
            **steel.named(
                "N_H0", "N_H0# N_HG# N_Hlim#", "Базовое число циклов по контакту", "Base contact cycle count"
            ),
            by=_base_cycle_routes(tables, steel), when=steel.used(), cues=("базов", "цикл", "контакт"),
            plausible=(1e6, 1e9), empirical=True, **MINOR,
        ),
    )


def _by_core_or_surface(treatment: str) -> tuple[str, ...]:
    """Table 2 does not say which hardness its formula for nitrided teeth takes. Its source means the core's."""
    return ("HRC_core", "HRC") if treatment == "nitrided" else _surface(treatment)


def _limit_range(tables: Tables, treatment: str) -> Range:
    return tables.span(tables.bending_limits, "limit", treatment)


def bending_strength(tables: Tables, steel: Steel) -> tuple[Step, ...]:
    ranged = [name for name in TREATMENTS if "hardness_factor" not in tables.row(tables.bending_limits, name)]
    limit: dict[str, Any] = {"cues": ("предел", "изгиб"), "plausible": (100, 1500)} | MINOR
    named = (
        "σ_Flimb# σ_Flim# σ_F#limb σ_F#lim σ_F0#",
        "Базовый предел выносливости по изгибу", "Base bending endurance limit", "MPa",
    )
    return (
        Choice(
            **steel.named("sigma_Flimb", *named), when=steel.treated(*ranged),
            among=steel.rule(partial(_limit_range, tables), "treatment"),
            prefer=steel.rule(lambda name: _usual_first(None, _limit_range(tables, name)), "treatment"), **limit,
        ),
        Formula(
            **steel.named("sigma_Flimb_calc", *named), empirical=True,
            when=steel.treated(*(name for name in TREATMENTS if name not in ranged)),
            by=list(_limit_routes(tables, steel, tables.bending_limits, _by_core_or_surface)), **limit,
        ),
        Choice(
            **steel.named("S_F", "S_F# [S_F]_#", "Коэффициент безопасности по изгибу", "Bending safety factor"),
            among=lambda: tables.constant("S_F"), prefer=lambda: _usual_first(1.8, tables.constant("S_F")),
            when=steel.used("bending_safety"), cues=("безопасност|запас", "изгиб"), **MINOR,
        ),
    )
