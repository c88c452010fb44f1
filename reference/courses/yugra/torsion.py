"""Practical 13: a shaft in torsion. Its torques, and a solid and a hollow section for each segment."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from reference.courses.yugra.division import Division
from reference.courses.yugra.figures import SHAFT_FIGURE, shaft_figure
from reference.courses.yugra.notation import MINOR, given, practical, routes_by_case, signed_sums, spell, unchecked
from reference.courses.yugra.schemes import Members
from reference.courses.yugra.sizes import rounded_up
from reference.courses.yugra.variants import scheme_fact
from reference.elements.statics.sums import Sum
from reference.model.course import Fact, Section, Variant
from reference.model.rules import with_inputs
from reference.model.sets import OneOf, Range
from reference.model.steps import Advice, Choice, Condition, Formula, Phrase, Route, Step
from reference.words import Words

MOMENTS = tuple(f"shaft_M{i}" for i in range(1, 5))


ROUGHLY = 0.15
"""The share by which a ratio told in words may be off."""
LEAST_SHARE = 0.97
"""Of a computed diameter: 5% of overload, and its rounding."""

_TIMES = {"полтора": 1.5, "два": 2.0, "двое": 2.0, "три": 3.0, "трое": 3.0}
_HOW_MANY = r"в ?(?P<value>полтора|два|двое|три|трое|\d(?:[,.]\d+)?)(?:(?<=ое)\b| раз)"
_WEIGHING = "(?:тяжелее|легче)"
HEAVIER = tuple(
    Phrase(pattern, lambda word: _TIMES.get(word) or float(word.replace(",", ".")))
    for pattern in (rf"{_WEIGHING}[^.=]{{0,50}}? {_HOW_MANY}", rf"\b{_HOW_MANY}а? {_WEIGHING}")
)
_SOLID, _RING = r"(?:\bкругл|\bкруг\b|сплошн)", r"(?:кольц|\bпол(?:ый|ое|ого)\b|трубчат)"
_BETTER = r"(?:экономичн|выгодн|эффективн|рациональн|целесообразн|предпочтительн)"
_PLAIN = rf"(?:(?!{_SOLID}|{_RING}|\b(?:не|менее|чем)\b)[^.])"
ECONOMY = (
    Phrase(
        rf"(?:^|[.:] ?){_PLAIN}*(?P<value>{_SOLID}){_PLAIN}{{0,40}} (?:{_BETTER}ее|легче)", lambda _: "solid_better"
    ),
    Phrase(
        rf"(?P<value>{_RING})[^.]{{0,90}}(?:{_BETTER}|легче|эконом|меньш\w+ (?:материал|металл|масс))",
        lambda _: "ring_better",
        False,
    ),
    Phrase(
        rf"(?:{_BETTER}|тяжелее|эконом|больше (?:материал|металл))[^.]{{0,90}}(?P<value>{_RING})",
        lambda _: "ring_better",
        False,
    ),
)


def division_of(shafts: Members) -> Division:
    return Division("shaft", shafts, fewest=3, most=5)


def facts(shafts: Members, variants: Sequence[Variant]) -> tuple[Fact, ...]:
    return (scheme_fact(variants, "shaft_scheme", shafts), division_of(shafts).fact)


def any_torque(division: Division) -> list[Route]:
    return [
        Route(torque.text if torque else "0 * shaft_M1", division.blind)
        for torque in signed_sums(MOMENTS)
        if not torque.text.startswith("-")
    ]


# fmt: off
def segment(division: Division, i: int) -> Iterator[Step]:
    T, W, d, D = (f"shaft_{name}{i}" for name in "TWdD")
    where = dict[str, Any](when=division.exists(i), minor=division.optional(i))
    solid, ring = f"root(16 * {W} / pi, 3)", f"root(16 * {W} / (pi * (1 - shaft_c**4)), 3)"
    following = [f"shaft_T{i - 1} {sign} {moment}" for moment in MOMENTS for sign in "+-" if i > 1]

    def title(ru: str, en: str) -> Words:
        return Words(f"{ru} на участке {i}", f"{en} of segment {i}")

    yield Formula(
        T, f"M_z{i}", "kN·m", title("Крутящий момент", "Torque"), source="13", signless=True, weight=2,
        by=[
            *division.routes(i, lambda part: part.inner.text), *_from_the_last(division, i),
            *any_torque(division), *(Route(text, division.blind) for text in following),
        ],
        blind=division.blind, spellings=spell("M_#z M_кр# M_#кр M_к# M_#к T_# T_к# T_кр#", i), loose="M_z M_кр M_к T",
        cues=("крутящ",), subject=f"segment{i}", **where,
    )
    yield Formula(
        W, f"W_p{i}", "cm³", title("Полярный момент сопротивления", "Polar section modulus"), source="(13.1)",
        by=f"abs({T}) * 10**3 / shaft_allowed", signless=True, spellings=spell("W_ρ# W_#p W_# W_к# W_кр#", i),
        loose="W W_p W_ρ", cues=("сопротивлени",), subject=f"segment{i}", **where,
    )
    yield Formula(
        d, f"d_{i}", "cm", title("Диаметр круга", "Solid diameter"), source="(13.2)", subject="solid",
        by=[solid, f"root({W} / 0.2, 3)"], rounding=rounded_up(0.1, 0.2, 0.5, 1),
        spellings=spell("d_кр# d_#кр d_спл#", i), loose=spell("D_#", i), cues=("диаметр",), **where,
    )
    yield Formula(
        D, f"D_{i}", "cm", title("Наружный диаметр кольца", "Outer diameter of the ring"), source="(13.3)",
        by=[ring, f"root({W} / (0.2 * (1 - shaft_c**4)), 3)"], rounding=rounded_up(0.1, 0.2, 0.5, 1), subject="ring",
        spellings=spell("d_н# D_н# d_нар# D_к#", i), cues=("наружн|внешн",), **where,
    )
    yield Formula(
        f"shaft_bore{i}", f"d_вн{i}", "cm", title("Внутренний диаметр кольца", "Inner diameter of the ring"),
        by=f"shaft_c * {D}", source="(13.3)", subject="ring", spellings=spell("d_# d_0# d_#вн d_в# d'_#", i),
        cues=("внутренн",), when=division.exists(i), **MINOR,
    )
    for name, size, least, ru, en in (("solid", d, solid, "круга", "solid"), ("ring", D, ring, "кольца", "hollow")):
        yield Condition(
            f"shaft_{name}_strength{i}", "", "", title(f"Прочность {ru}", f"Strength of the {en} section"),
            on=size, by=f"{LEAST_SHARE} * {least} <= {size}", source="(13.1)", when=division.exists(i), shown=False,
            weight=1, load_power=3,
        )


def _from_the_last(division: Division, i: int) -> list[Route]:
    """A torque may be found from the one before it, by the moment that stands between them."""
    cases = (
        (key, (Sum.of(f"shaft_T{i - 1}") + (parts[i - 1].inner - parts[i - 2].inner).cancelled).text)
        for key, parts in division.cases.items()
        if 1 < i <= len(parts)
    )
    return routes_by_case(cases, *division.facts)


def _of_any_segment(division: Division, formula: str) -> list[Route]:
    """The first segment that carries a torque, as in the manual's example, or any other."""
    return [Route(spell(formula, i), with_inputs(lambda D: D > 0, f"shaft_D{i}")) for i in division.numbers]


def steps(division: Division) -> tuple[Step, ...]:
    segments = (segment(division, i) for i in division.numbers)
    torques, moduli, solid, outer, inner, *conditions = zip(*segments, strict=True)
    return (
        *(
            given(name, f"M_{i}", "kN·m", f"Внешний момент {i}", f"Applied moment {i}")
            for i, name in enumerate(MOMENTS, 1)
        ),
        given(
            "shaft_allowed", "[τ]", "MPa", "Допускаемое касательное напряжение", "Allowable shear stress",
            spellings="[τ_к] [τ_кр] [т] [т_к] [т_кр] [t]", cues=("допус",), usual=35.0,
        ),
        given(
            "shaft_c", "c", "", "Отношение внутреннего диаметра к наружному",
            "Ratio of the inner to the outer diameter",
            spellings="a α d/D d_0/D d_вн/D", cues=("отношени", "диаметр"), usual=0.6, plausible=(0.3, 0.95),
        ),
        *torques, *moduli, *solid, *(step for pair in zip(outer, inner, strict=True) for step in pair),
        *(step for kind in conditions for step in kind),
        Formula(
            "shaft_A_solid", "A_круг", "cm²", Words("Площадь круга", "Area of the solid section"), source="13",
            by=_of_any_segment(division, "pi * shaft_d#**2 / 4"), spellings="A_круга A_кр A_спл S_круг S_круга S_кр",
            loose="A S A_1 A_2 A_3 A_4", cues=("площад",), subject="solid", minor=True,
        ),
        Formula(
            "shaft_A_ring", "A_кольца", "cm²", Words("Площадь кольца", "Area of the ring"), source="13",
            by=_of_any_segment(division, "pi * (shaft_D#**2 - shaft_bore#**2) / 4"),
            spellings="A_кольцо A_кол A_кольц S_кольца S_кол",
            loose="A S A_1 A_2 A_3 A_4", cues=("площад",), subject="ring", minor=True,
        ),
        Formula(
            "shaft_mass_ratio", "k", "", Words("Отношение масс", "Ratio of the masses"), source="13",
            by=[
                "shaft_A_solid / shaft_A_ring", "shaft_A_ring / shaft_A_solid",
                *_of_any_segment(division, "shaft_d#**2 / (shaft_D#**2 - shaft_bore#**2)"),
            ],
            spellings="A_круг/A_кольца A_круга/A_кольца A_кр/A_кол m_круг/m_кольца", cues=("отношени", "масс|площад"),
            **MINOR,
        ),
        Choice(
            "shaft_heavier", "", "",
            Words("Во сколько раз сплошной брус тяжелее", "How many times heavier the solid bar is"),
            among=lambda shaft_mass_ratio: Range(
                *(round(max(shaft_mass_ratio, 1 / shaft_mass_ratio) * (1 + way * ROUGHLY), 2) for way in (-1, 1))
            ),
            prefer=lambda shaft_mass_ratio: [round(max(shaft_mass_ratio, 1 / shaft_mass_ratio), 2)],
            phrases=HEAVIER, source="13", shown=False, **MINOR,
        ),
        Choice(
            "shaft_economy", "", "", Words("Вывод о затратах материала", "Conclusion on the use of material"),
            source="13",
            among=lambda: OneOf(("ring_better",)), prefer=lambda shaft_A_ring: ["ring_better"], phrases=ECONOMY,
        ),
    )


def notices(division: Division) -> tuple[Advice, ...]:
    return (
        unchecked(
            division.blind,
            "Занятие 13: схема вала не введена. Не проверены порядок и направления внешних моментов; остальное "
            "проверяется по числам самой работы.",
            "Practical 13: the shaft's scheme has not been entered. The order and the directions of the applied "
            "moments are not checked; the rest is checked on the note's own numbers.",
        ),
        unchecked(
            True, "Занятие 13: эпюру оценивает преподаватель.",
            "Practical 13: the diagram is for the instructor to judge.",
        ),
    )
# fmt: on


def section(shafts: Members) -> Section:
    division = division_of(shafts)
    return practical(
        13, "torsion", Words("Кручение вала", "A shaft in torsion"), r"(?:при|на) кручени|^кручение", steps(division),
        notices(division),
        partial(shaft_figure, shafts), SHAFT_FIGURE,
    )  # fmt: skip
