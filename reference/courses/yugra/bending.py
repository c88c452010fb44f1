"""Practical 14: a wooden beam on two supports. Its reactions, shear forces, moments and section."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import permutations

from reference.courses.yugra.figures import BEAM_FIGURE, beam_figure
from reference.courses.yugra.notation import (
    MINOR,
    given,
    not_entered,
    practical,
    routes_by_case,
    signed_sums,
    spell,
    unchecked,
)
from reference.courses.yugra.schemes import Members
from reference.courses.yugra.sizes import rounded_up
from reference.courses.yugra.variants import scheme_fact
from reference.elements.statics.beam import Beam, Cut, Side
from reference.elements.statics.sums import Sum
from reference.model.course import Fact, Option, Section, Variant
from reference.model.rules import Rule, with_inputs
from reference.model.steps import Advice, Condition, Formula, Route, Step
from reference.words import Words

Beams = Mapping[str, Beam]
_LETTERS = {"а": "A", "в": "B", "с": "C", "d": "D", "е": "E"}


def support_letters(prose: str) -> list[str]:
    """The lost figure lettered its points, so the supports are whichever two a note finds reactions at."""
    found = re.findall(r"\br[\W_]{0,2}([авсdе])у?[\W_]{0,2}=", prose)
    letters = sorted({_LETTERS[letter] for letter in found})
    return ["".join(letters), "".join(letters[::-1])] if len(letters) == 2 else []


_LETTERINGS = {a + b: Option(fills={"beam_A": a, "beam_B": b}) for a, b in permutations(_LETTERS.values(), 2)}


FORCES = ("beam_F1", "beam_F2", "beam_M", "beam_RA", "beam_RB")
ROOM = 8
"""How many shear forces, and how many moments, are followed in a note with no scheme."""
SAME = 0.02
LEAST_SHARE = 0.98
"""Of the computed width: 5% of overload."""


def facts(members: Members, variants: Sequence[Variant]) -> tuple[Fact, ...]:
    return (
        scheme_fact(variants, "beam_scheme", members),
        Fact("beam_supports", _LETTERINGS, "AB", spoken=True, read=support_letters),
    )


def no_scheme(beams: Beams) -> Rule[bool]:
    return not_entered("beam_scheme", beams)


def of_scheme(beams: Beams, cases: Callable[[Beam], Sequence[str]]) -> list[Route]:
    return routes_by_case((((scheme,), text) for scheme, beam in beams.items() for text in cases(beam)), "beam_scheme")


def about_the_other(name: str, beam: Beam) -> str:
    moment, distance = beam.reaction(name)
    return f"({moment.text}) / {distance:.10g}"


def in_cut(force: Callable[[Beam, Cut, Side], Sum], beam: Beam, cut: Cut) -> list[str]:
    """From either side, the shorter sum first."""
    shorter, longer = sorted((force(beam, cut, side) for side in Side), key=lambda found: len(found.terms))
    return [shorter.text, longer.text] if shorter else ["0"]


def anywhere(force: Callable[[Beam, Cut, Side], Sum], beam: Beam) -> list[str]:
    """Notes number their sections as they like, so the value at either end or the middle of any span is right."""
    middles = [Cut(a.span, (a.at + b.at) / 2) for a, b in beam.spans if beam.stations[a.span].spread]
    cuts = [*(cut for ends in beam.spans for cut in ends), *middles]
    return [text for cut in cuts for text in in_cut(force, beam, cut)]


def peak(beam: Beam, span: int) -> str:
    """The moment where the shear force passes through zero under a uniform load."""
    start, spread = beam.spans[span][0], beam.stations[span].spread
    sign, size = ("+", -spread) if spread.value({}) < 0 else ("-", spread)
    return f"{beam.moment(start).text} {sign} ({beam.shear(start).text})**2 / (2 * ({size.text}))"


def moments(beams: Beams, scheme: str, *forces: float) -> dict[Cut, float]:
    """At every section that may be the dangerous one."""
    beam, values = beams[scheme], dict(zip(FORCES, forces, strict=True))
    return {cut: abs(beam.moment(cut).value(values)) for cut in (*beam.moment_cuts(), *beam.peaks(values))}


def under(beams: Beams, rule: Callable[[dict[Cut, float]], bool], scheme: str) -> Rule[bool]:
    return with_inputs(
        lambda own, *forces: own == scheme and rule(moments(beams, scheme, *forces)), "beam_scheme", *FORCES
    )


def greatest(beams: Beams, scheme: str, beam: Beam) -> Iterator[Route]:
    cuts = beam.moment_cuts()
    for span in (index for index, station in enumerate(beam.stations) if station.spread):

        def peaks_here(found: dict[Cut, float], span: int = span) -> bool:
            worst = max(found, key=found.__getitem__, default=None)
            return worst is not None and worst not in cuts and worst.span == span

        yield Route(f"abs({peak(beam, span)})", under(beams, peaks_here, scheme))
    at_a_station = under(beams, lambda found: any(found[cut] == max(found.values()) for cut in cuts), scheme)
    if len(cuts) > 1:
        listed = ", ".join(f"abs(beam_M{i})" for i in range(1, len(cuts) + 1))
        yield Route(f"max({listed})", at_a_station, if_written=True)
    for cut in cuts:
        is_worst = under(beams, lambda found, cut=cut: found[cut] == max(found.values()), scheme)  # type: ignore[misc]
        yield from (Route(f"abs({text})", is_worst) for text in in_cut(Beam.moment, beam, cut))


def slipped(beams: Beams, i: int) -> Route:
    """A miscalculated moment may be taken for the greatest."""

    def is_no_section_s(scheme: str, own: float, *forces: float) -> bool:
        true = moments(beams, scheme, *forces).values() if scheme in beams else [abs(own)]
        return bool(own) and not any(math.isclose(abs(own), moment, rel_tol=SAME) for moment in true)

    return Route(f"abs(beam_M{i})", with_inputs(is_no_section_s, "beam_scheme", f"beam_M{i}", *FORCES), if_written=True)


def is_overlooked(beams: Beams, scheme: str, moment: float, greatest: float) -> bool:
    return scheme not in beams and abs(moment) > (1 + SAME) * abs(greatest)


# The arms in these formulas are bare numbers, in metres, which makes them empirical.
# fmt: off
def reaction(beams: Beams, name: str, number: int) -> Formula:
    own, letter = f"beam_R{name}", f"{{beam_{name}}}"
    ru, en = ("левой", "left") if number == 1 else ("правой", "right")
    balancing = [
        *of_scheme(beams, lambda beam: [(-beam.net_load - Sum.of("beam_RA")).text]),
        *(
            Route(f"{load.text} - beam_RA", no_scheme(beams)) for load in signed_sums(FORCES[:2])
            if len(load.terms) == 2
        ),
    ]
    return Formula(
        own, f"R_{letter}", "kN", Words(f"Реакция {ru} опоры", f"Reaction of the {en} support"), source="14",
        signless=True,
        by=[*of_scheme(beams, lambda beam: [about_the_other(own, beam)]), *(balancing if number > 1 else ())],
        blind=no_scheme(beams), spellings=spell(f"R_#y R_y# Y_# V_# R_{number}", letter),
        cues=("реакци",), weight=2, empirical=True,
    )


def inner_force(
    beams: Beams, letter: str, i: int, title: Words, unit: str, cuts: Callable[[Beam], list[Cut]],
    force: Callable[[Beam, Cut, Side], Sum], spellings: str, loose: str, cue: str, more: Sequence[Route] = (),
) -> Formula:
    own = of_scheme(
        beams, lambda beam: [text for cut in cuts(beam)[i - 1 : i] for text in in_cut(force, beam, cut)[:1]]
    )
    return Formula(
        f"beam_{letter}{i}", f"{letter}_{i}", unit, Words(f"{title.ru} в сечении {i}", f"{title.en} at section {i}"),
        by=[*own, *of_scheme(beams, lambda beam: anywhere(force, beam)), *more], source="14", signless=True,
        blind=no_scheme(beams),
        when=with_inputs(lambda scheme: i <= (len(cuts(beams[scheme])) if scheme in beams else ROOM), "beam_scheme"),
        spellings=spell(spellings, i), loose=loose, cues=(cue,), empirical=True, **MINOR,
    )


def numbers(beams: Beams, cuts: Callable[[Beam], list[Cut]]) -> range:
    return range(1, max([ROOM, *(len(cuts(beam)) for beam in beams.values())]) + 1)


WIDTH = "root(6 * beam_W / 4, 3)"


def steps(beams: Beams) -> tuple[Step, ...]:
    peaks = of_scheme(
        beams, lambda beam: [peak(beam, span) for span, station in enumerate(beam.stations) if station.spread]
    )
    return (
        *(given(f"beam_F{i}", f"F_{i}", "kN", f"Сила {i}", f"Force {i}", spellings=f"P_{i}") for i in (1, 2)),
        given("beam_M", "M", "kN·m", "Момент пары сил", "Applied couple", spellings="m M_0"),
        given(
            "beam_allowed", "[σ]", "MPa", "Допускаемое напряжение", "Allowable stress",
            spellings="[σ_и] [σ_изг] [σ_р]", cues=("допус",), usual=10.0,
        ),
        reaction(beams, "A", 1),
        reaction(beams, "B", 2),
        *(
            inner_force(
                beams, "Q", i, Words("Поперечная сила", "Shear force"), "kN", Beam.shear_cuts, Beam.shear, "Q_y# Q_#y",
                "Q Q_y Q_A Q_B Q_C Q_D Q_E", "поперечн",
            )
            for i in numbers(beams, Beam.shear_cuts)
        ),
        *(
            inner_force(
                beams, "M", i, Words("Изгибающий момент", "Bending moment"), "kN·m", Beam.moment_cuts, Beam.moment,
                "M_x# M_#x M_и# M_изг#", "M_A M_B M_C M_D M_E M_K", "^(?!.*(?:наибольш|максимальн|опасн)).*изгибающ",
                peaks,
            )
            for i in numbers(beams, Beam.moment_cuts)
        ),
        Formula(
            "beam_M_max", "M_max", "kN·m", Words("Наибольший изгибающий момент", "Greatest bending moment"),
            source="14",
            by=[
                *(route for scheme, beam in beams.items() for route in greatest(beams, scheme, beam)),
                *map(partial(slipped, beams), numbers(beams, Beam.moment_cuts)),
            ],
            blind=no_scheme(beams), signless=True, weight=3, spellings="M_xmax M_иmax M_изгmax M_макс M_мах",
            loose="M_изг M_и M_x", cues=("наибольш|максимальн|опасн", "момент|сечени"), empirical=True,
            advice=tuple(
                Advice(
                    with_inputs(partial(is_overlooked, beams), "beam_scheme", f"beam_M{i}", "beam_M_max"),
                    Words(
                        f"В самой работе есть больший по модулю момент: {{beam_M{i}}} кН·м.",
                        f"The note itself has a moment of greater magnitude: {{beam_M{i}}} kN·m.",
                    ),
                )
                for i in range(1, ROOM + 1)
            ),
        ),
        Formula(
            "beam_W", "W_x", "cm³", Words("Требуемый момент сопротивления", "Required section modulus"), source="14",
            by="abs(beam_M_max) * 10**3 / beam_allowed", spellings="W W_y W_z W_тр W_xтр W_и W_ос",
            cues=("сопротивлени",),
        ),
        Formula(
            "beam_b", "b", "cm", Words("Ширина сечения", "Width of the section"), source="14", by=WIDTH,
            rounding=rounded_up(0.1, 0.5, 1, 2.5, 5), cues=("ширин",), weight=2,
        ),
        Condition(
            "beam_strength", "", "", Words("Условие прочности при изгибе", "Strength in bending"), on="beam_b",
            by=f"{LEAST_SHARE} * {WIDTH} <= beam_b", source="14", shown=False, load_power=3,
        ),
        Formula(
            "beam_h", "h", "cm", Words("Высота сечения", "Height of the section"), source="14", by="2 * beam_b",
            cues=("высот",),
        ),
    )


def notices(beams: Beams) -> tuple[Advice, ...]:
    return (
        unchecked(
            no_scheme(beams),
            "Занятие 14: схема балки не введена. Реакции и моменты в сечениях проверены только по записанным "
            "вычислениям и равновесию сил, а не по расположению нагрузок; подбор сечения проверяется по числам "
            "самой работы.",
            "Practical 14: the beam's scheme has not been entered. The reactions and the moments are checked only "
            "by their written sums and the balance of forces, not by where the loads stand; the section is checked "
            "on the note's own numbers.",
        ),
        unchecked(
            True, "Занятие 14: эпюры оценивает преподаватель.",
            "Practical 14: the diagrams are for the instructor to judge.",
        ),
    )
# fmt: on


def section(members: Members) -> Section:
    beams = {scheme: member.beam for scheme, member in members.items()}
    return practical(
        14, "bending", Words("Изгиб балки", "A beam in bending"), r"(?:при|на) изгибе?\b|^изгиб\b|двухопорн",
        steps(beams), notices(beams), partial(beam_figure, members), BEAM_FIGURE,
    )  # fmt: skip
