"""Sections 5.1 and 5.2: the hardness that the team assumes, and the allowable stresses.

The manual takes one hardness for the pair. A report may give the pinion a harder steel of its own.
"""

from reference.courses.yurga.facts import reverses
from reference.courses.yurga.mesh import MINOR
from reference.courses.yurga.tables import Tables
from reference.model.rules import with_inputs
from reference.model.sets import Range, one_of
from reference.model.steps import Choice, Formula, Given, Leeway, Lookup, Phrase, Route, Step
from reference.words import Words

HARDEST_SOFT_LIMIT = 2 * 350 + 70
CARBURISED_FROM = 56
LIFE_FACTORS = Range(0.75, 2.6)
_NO_BOUND = r"(?<![\d….–÷<≤>≥,-])(?<![…<≤>≥–-] )(?<!более )(?<!менее )(?<!до )"
_NO_RANGE = r"(?! ?(?:\.\.|…|[-–÷]) ?\d)"
BRINELL = (
    Phrase(r"(?<![\w·*])нв ?(?P<value>[1-3]\d\d)\b" + _NO_RANGE),
    Phrase(_NO_BOUND + r"\b(?!350)(?P<value>[1-3]\d\d) ?нв\b"),
)
ROCKWELL = (
    Phrase(r"(?<![\w·*])нrсэ? ?(?P<value>[3-6]\d)\b" + _NO_RANGE),
    Phrase(_NO_BOUND + r"(?<![=+·*] )(?<![=+·*])\b(?P<value>[3-6]\d) ?нrс"),
)


def is_hard(contact_limit: float) -> bool:
    return contact_limit > HARDEST_SOFT_LIMIT


def spell(symbols: str, marks: str) -> str:
    return " ".join(symbol.replace("#", mark) for symbol in symbols.split() for mark in marks.split(","))


PINION, WHEEL, PAIR = "1,{p},ш", "2,{w},к", ",2,{w},к"


def contact_limit(suffix: str) -> list[str | Route]:
    rockwell = f"HRC{suffix}"
    return [
        Route(f"17 * {rockwell} + 200", with_inputs(lambda hrc: hrc < CARBURISED_FROM, rockwell), if_written=True),
        Route(f"23 * {rockwell}", with_inputs(lambda hrc: hrc >= CARBURISED_FROM, rockwell), if_written=True),
        Route(f"2 * HB{suffix} + 70", if_written=bool(suffix)),
    ]


def bending_limit(contact: str, *brinells: str) -> list[str | Route]:
    hard, soft = with_inputs(is_hard, contact), with_inputs(lambda limit: not is_hard(limit), contact)
    return [
        *(Route(f"1.75 * {name}", soft, if_written=name != "HB") for name in brinells),
        *(Route(limit, hard) for limit in ("520", "sigma_Flimb_hard", "190")),
        Route("1.75 * HB", if_written=True),
    ]


def bending_allowable(limit: str) -> list[str | Route]:
    return [
        Route(f"0.4 * {limit} * Y_N", lambda rotation: not reverses(rotation)),
        Route(f"0.75 * 0.4 * {limit} * Y_N", reverses),
    ]


def allowable(limit: str) -> str:
    return f"0.9 * {limit} * Z_N / S_H"


# fmt: off
def hardness(suffix: str, marks: str, subject: str, title: Words) -> tuple[Step, ...]:
    mark = "_{p}" if suffix else ""
    return (
        Given(
            f"HB{suffix}", f"HB{mark}", "HB", title, spellings=spell("HB_# H_#", marks), phrases=BRINELL, weight=0.5,
            cues=("твердост",), subject=subject, plausible=(100, 350), source="5.1",
        ),
        Given(
            f"HRC{suffix}", f"HRC{mark}", "HRC", Words(f"{title.ru} по Роквеллу", f"{title.en}, Rockwell"),
            spellings=spell("HRC_# HRC_э#", marks), phrases=ROCKWELL, weight=0.5, subject=subject,
            plausible=(35, 68), source="5.1",
        ),
    )


CONTACT = (
    *hardness("", PAIR, "wheel", Words("Твёрдость зубьев", "Hardness of the teeth")),
    *hardness("_pinion", PINION, "pinion", Words("Твёрдость зубьев шестерни", "Hardness of the pinion's teeth")),
    Formula(
        "sigma_Hlimb", "σ_Hlimb", "MPa", Words("Предел контактной выносливости", "Contact endurance limit"),
        by=contact_limit(""), source="5.1", spellings=spell("σ_Hlimb# σ_Hlim# σ_H0#", PAIR),
        cues=("предел", "контактн"), **MINOR,
    ),
    Formula(
        "sigma_Hlimb_pinion", "σ_Hlimb{p}", "MPa",
        Words("Предел контактной выносливости шестерни", "Contact endurance limit of the pinion"),
        by=[*contact_limit("_pinion"), "sigma_Hlimb"], source="5.1", spellings=spell("σ_Hlimb# σ_Hlim#", PINION),
        loose="σ_Hlimb σ_Hlim", subject="pinion", shown=False, **MINOR,
    ),
    Choice(
        "Z_N", "Z_N", "", Words("Коэффициент долговечности по контакту", "Contact life factor"), source="5.1",
        among=lambda: LIFE_FACTORS, prefer=lambda: [1.0], implied=True, spellings="z_N K_HL", **MINOR,
    ),
    Choice(
        "S_H", "S_H", "", Words("Коэффициент запаса прочности", "Contact safety factor"), source="5.1",
        among=lambda sigma_Hlimb: one_of([1.1, 1.2, 1.25, 1.35] if is_hard(sigma_Hlimb) else [1.1, 1.25]),
        prefer=lambda sigma_Hlimb: [1.2 if is_hard(sigma_Hlimb) else 1.1], spellings="[S_H]", loose="S_Hmin",
        **MINOR,
    ),
    *(
        Formula(
            f"sigma_HP_{name}", f"σ_HP{mark}", "MPa",
            Words(f"Допускаемое контактное напряжение {ru}", f"Allowable contact stress of the {name}"),
            by=allowable(limit), source="(2)", spellings=spell("σ_HP# [σ_H]_#", marks), shown=False,
            leeway=Leeway.ANY, **MINOR,
        )
        for name, ru, mark, marks, limit in (
            ("pinion", "шестерни", "{p}", PINION, "sigma_Hlimb_pinion"),
            ("wheel", "колеса", "{w}", WHEEL, "sigma_Hlimb"),
        )
    ),
    Formula(
        "sigma_HP", "σ_HP", "MPa", Words("Допускаемое контактное напряжение", "Allowable contact stress"),
        by=[
            allowable("sigma_Hlimb"), Route("min(sigma_HP_pinion, sigma_HP_wheel)", if_written=True),
            Route("0.45 * (sigma_HP_pinion + sigma_HP_wheel)", if_written=True),
        ],
        source="(2)", spellings="[σ_H] σ_Hдоп", cues=("допус", "контактн"), weight=2, minor=True,
    ),
)


def bending_steps(tables: Tables) -> tuple[Step, ...]:
    return (
        Lookup(
            "sigma_Flimb_hard", "σ_Flimb,зак", "MPa",
            Words("Предел выносливости закалённых зубьев", "Bending endurance limit of hardened teeth"),
            read=lambda: tables.hardened_limit.read_down("sigma_Flimb", "HRC", 50), shown=False, **MINOR,
        ),
        Formula(
            "sigma_Flimb_pinion", "σ_Flimb{p}", "MPa",
            Words("Предел выносливости при изгибе для шестерни", "Bending endurance limit of the pinion"),
            by=bending_limit("sigma_Hlimb_pinion", "HB_pinion", "HB"), source="5.2", subject="pinion",
            spellings=spell("σ_Flimb# σ_Flim# σ_F0#", "," + PINION), cues=("предел", "изгиб|базов"), **MINOR,
        ),
        Formula(
            "sigma_Flimb_wheel", "σ_Flimb{w}", "MPa",
            Words("Предел выносливости при изгибе для колеса", "Bending endurance limit of the wheel"),
            by=bending_limit("sigma_Hlimb", "HB"), source="5.2", subject="wheel", cues=("предел", "изгиб|базов"),
            spellings=spell("σ_Flimb# σ_Flim# σ_F0#", WHEEL), loose="σ_Flimb σ_Flim", **MINOR,
        ),
        Choice(
            "Y_N", "Y_N", "", Words("Коэффициент долговечности по изгибу", "Bending life factor"), source="5.2",
            among=lambda: LIFE_FACTORS, prefer=lambda: [1.0], implied=True, spellings="K_FL", **MINOR,
        ),
        Formula(
            "sigma_FP_pinion", "σ_FP{p}", "MPa",
            Words("Допускаемое напряжение изгиба для шестерни", "Allowable bending stress of the pinion"),
            by=bending_allowable("sigma_Flimb_pinion"), source="(4)", subject="pinion", cues=("допус", "изгиб"),
            spellings=spell("σ_FP# [σ_F]_#", "," + PINION), weight=2,
        ),
        Formula(
            "sigma_FP_wheel", "σ_FP{w}", "MPa",
            Words("Допускаемое напряжение изгиба для колеса", "Allowable bending stress of the wheel"),
            by=bending_allowable("sigma_Flimb_wheel"), source="(4)", subject="wheel", cues=("допус", "изгиб"),
            spellings=spell("σ_FP# [σ_F]_#", WHEEL), loose="σ_FP [σ_F]", minor=True,
        ),
    )
# fmt: on
