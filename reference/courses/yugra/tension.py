"""Practical 11: a bar in tension and compression. Its forces, areas, stresses and elongations."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from reference.courses.yugra.division import Division
from reference.courses.yugra.figures import BAR_FIGURE, bar_figure
from reference.courses.yugra.notation import (
    MINOR,
    given,
    practical,
    routes_by_case,
    signed_sums,
    spell,
    unchecked,
)
from reference.courses.yugra.schemes import Members
from reference.courses.yugra.sizes import rounded_up
from reference.courses.yugra.variants import scheme_fact
from reference.elements.statics.sums import Sum
from reference.model.course import Fact, Option, Section, Variant
from reference.model.rules import both, with_inputs
from reference.model.steps import Advice, Condition, Formula, Route, Step
from reference.words import Words

# A note that takes one segment at a time may write N, A and Δl with no index.
_PLAIN = {"bare_force": "N", "bare_area": "A", "bare_stress": "σ", "bare_elongation": "Δl"}
_INDICES = Fact(
    "bar_indices",
    {"indexed": Option(fills=dict.fromkeys(_PLAIN, "")), "plain": Option(fills=_PLAIN)},
    "indexed",
    read=lambda prose: None if re.search(r"[δ∆] ?l[\W_]{0,2}1", prose) or "участ" not in prose else "plain",
)
ANY_LENGTH = ("bar_a", "bar_b", "bar_c", "(bar_a + bar_b)", "(bar_b + bar_c)", "(bar_a + bar_b + bar_c)")
OVERLOAD = 1.05


def division_of(bars: Members) -> Division:
    return Division("bar", bars, fewest=2, most=4)


def facts(bars: Members, variants: Sequence[Variant]) -> tuple[Fact, ...]:
    return (scheme_fact(variants, "bar_scheme", bars), _INDICES, division_of(bars).fact)


def any_force(division: Division) -> list[Route]:
    return [Route(force.text if force else "0 * bar_F1", division.blind) for force in signed_sums(("bar_F1", "bar_F2"))]


def has_bare_lengths(bars: Members) -> bool:
    return any(
        isinstance(term.factors[-1], float) for bar in bars.values() for length in bar.lengths for term in length.terms
    )


def _factor(length: Sum) -> str:
    return f"({length.text})" if len(length.terms) > 1 else length.text


# fmt: off
def segment(division: Division, bars: Members, i: int) -> Iterator[Step]:
    N, A = f"bar_N{i}", f"bar_A{i}"
    where = dict[str, Any](when=division.exists(i), subject=f"segment{i}")
    pulled, pushed = with_inputs(lambda N: N >= 0, N), with_inputs(lambda N: N < 0, N)
    idle, loaded = with_inputs(lambda N: math.isclose(N, 0, abs_tol=1e-9), N), with_inputs(lambda N: abs(N) > 1e-9, N)

    def title(ru: str, en: str) -> Words:
        return Words(f"{ru} на участке {i}", f"{en} in segment {i}")

    yield Formula(
        N, f"N_{i}", "N", title("Продольная сила", "Axial force"), source="11",
        by=[*division.routes(i, lambda part: part.inner.text), *any_force(division)], blind=division.blind,
        spellings=spell("N_z# N_#z N_#-# {bare_force}", i), loose="N N_z", cues=("продольн|нормальн\\w+ сил",),
        minor=division.optional(i), weight=2, **where,
    )
    yield Formula(
        A, f"A_{i}", "mm²", title("Площадь сечения", "Section area"), source="11",
        by=[Route(f"{N} / bar_tension", pulled), Route(f"abs({N}) / bar_compression", pushed)], signless=True,
        rounding=rounded_up(0.01, 0.1, 0.5, 1, 5, 10), spellings=spell("S_# A_тр# A_#тр A_min# {bare_area}", i),
        loose="A S",
        cues=("площад",), minor=division.optional(i), **where,
    )
    yield Formula(
        f"bar_sigma{i}", f"σ_{i}", "MPa", title("Нормальное напряжение", "Normal stress"), source="11",
        by=[Route(f"{N} / {A}", loaded), Route("0", idle)], signless=True, spellings="{bare_stress}", loose="σ",
        cues=("напряжени",),
        **MINOR, **where,
    )
    yield Condition(
        f"bar_strength{i}", "", "", title("Условие прочности", "Strength condition"), on=A, source="11",
        by=[
            Route(f"{N} / ({OVERLOAD} * bar_tension) <= {A}", pulled),
            Route(f"abs({N}) / ({OVERLOAD} * bar_compression) <= {A}", pushed),
        ],
        when=division.exists(i), shown=False, weight=1,
    )
    lengths = division.routes(i, lambda part: _factor(part.length))
    lengths += [Route(length, division.blind) for length in ANY_LENGTH]
    routes = [
        Route(formula.format(length.text), both(length.when, loaded))
        for formula in (f"{N} * {{}} * 10**3 / (bar_E * {A})", f"bar_sigma{i} * {{}} * 10**3 / bar_E")
        for length in lengths
    ]
    yield Formula(
        f"bar_dl{i}", f"Δl_{i}", "mm", title("Изменение длины", "Elongation"), source="11",
        by=[*routes, Route("0", idle)],
        empirical=has_bare_lengths(bars), blind=division.blind, signless=True,
        spellings=spell("ΔL_# δ_# λ_# dl_# {bare_elongation}", i), loose="Δl δ λ",
        cues=("удлинени|укорочени|перемещени|деформаци|изменение длины",), minor=division.optional(i), **where,
    )


def _all_of(count: int) -> str:
    return " + ".join(f"bar_dl{i}" for i in range(1, count + 1))


def _last_stated(division: Division, count: int) -> Route:
    """With no scheme the note's own elongations say how many there are."""
    no_more = with_inputs(lambda following: following == 0, f"bar_dl{count + 1}") if count < division.most else True
    return Route(_all_of(count), both(division.blind, no_more), if_written=True)


def steps(division: Division, bars: Members) -> tuple[Step, ...]:
    segments = (segment(division, bars, i) for i in division.numbers)
    forces, areas, stresses, conditions, elongations = zip(*segments, strict=True)
    return (
        *(given(f"bar_F{i}", f"F_{i}", "N", f"Сила {i}", f"Force {i}", spellings=f"P_{i}") for i in (1, 2)),
        *(given(f"bar_{name}", name, "m", f"Размер {name}", f"Length {name}") for name in "abc"),
        given(
            "bar_tension", "[σ_р]", "MPa", "Допускаемое напряжение при растяжении", "Allowable stress in tension",
            spellings="[σ_раст] [σ_t]", cues=("допус", r"растяжени(?!.*сжати)"), usual=160.0,
        ),
        given(
            "bar_compression", "[σ_с]", "MPa", "Допускаемое напряжение при сжатии", "Allowable stress in compression",
            spellings="[σ_сж]", cues=("сжати", "допус"), usual=120.0,
        ),
        given("bar_E", "E", "MPa", "Модуль упругости", "Young's modulus", cues=("модул",), usual=2e5),
        *forces, *areas, *conditions, *stresses, *elongations,
        Formula(
            "bar_dl", "Δl", "mm", Words("Общее изменение длины бруса", "Total elongation"), source="11", signless=True,
            by=[
                *routes_by_case(((key, _all_of(len(parts))) for key, parts in division.cases.items()), *division.facts),
                *map(partial(_last_stated, division), range(division.most, division.fewest - 1, -1)),
            ],
            spellings="ΔL Δl_общ Δl_Σ Δl_полн ΣΔl Δ δ λ dl", cues=("общ|полн|суммарн|всего бруса",),
            subject="whole_bar",
        ),
    )


def notices(division: Division) -> tuple[Advice, ...]:
    return (
        unchecked(
            division.blind,
            "Занятие 11: схема бруса не введена. Не проверено, какие силы и длины относятся к каждому участку; "
            "остальное проверяется по числам самой работы.",
            "Practical 11: the bar's scheme has not been entered. Which forces and lengths belong to each segment is "
            "not checked; the rest is checked on the note's own numbers.",
        ),
        unchecked(
            True,
            "Занятие 11: эпюры и ответ на вопрос об увеличении сечения оценивает преподаватель.",
            "Practical 11: the diagrams and the answer on doubling the section are for the instructor to judge.",
        ),
    )
# fmt: on


def section(bars: Members) -> Section:
    division = division_of(bars)
    return practical(
        11, "tension", Words("Растяжение и сжатие бруса", "A bar in tension and compression"),
        r"растяжени\w+ (?:и|или) сжати|растяжени\w+ ?[(–-] ?сжати", steps(division, bars), notices(division),
        partial(bar_figure, bars), BAR_FIGURE,
    )  # fmt: skip
