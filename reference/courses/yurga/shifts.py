"""Table 2, second part: tooth thickness, profile shifts, and the tip and root diameters that follow."""

from typing import Any

from reference.courses.yurga import involute
from reference.courses.yurga.facts import all_spanned
from reference.courses.yurga.mesh import MINOR, THOUSANDTHS
from reference.courses.yurga.parts import Gear, Stage
from reference.courses.yurga.tables import Tables
from reference.model.rules import both, with_inputs
from reference.model.sets import Range, one_of
from reference.model.steps import Advice, Choice, Formula, Precision, Rounding, Route, Step

SHIFT_TOLERANCE = 0.05
"""A shift is a small difference of large numbers, and rounded tangents move it this far."""
NEGLIGIBLE_SHIFT = 0.2
"""Play, wear and the calipers explain this much, so the team may call the gear unshifted."""
SUM_TOLERANCE = 0.4


def _shifts_around(unrounded: float) -> Range:
    ends = [unrounded - SHIFT_TOLERANCE, unrounded + SHIFT_TOLERANCE] + [0.0] * (abs(unrounded) <= NEGLIGIBLE_SHIFT)
    return Range(min(ends), max(ends))


HUNDREDTHS = Rounding(lambda unrounded: round(unrounded, 2) + 0.0, _shifts_around, revisable=True)


def thickness_formula(gear: Gear) -> str:
    i = gear.index
    return f"z_n{i} * W{i} - (z_n{i} - 1) * W{i}_next"


def shift_formula(gear: Gear, spanned: Gear) -> str:
    s, z = gear.stage.index, f"z{gear.index}"
    return (
        f"S_bn{spanned.index} / (2 * m{s} * sin(20)) - pi / (4 * tan(20)) - {z} / (2 * cos(beta{s}))"
        f" + {z} * alpha_t{s} * pi / (360 * tan(20))"
    )


# fmt: off
def thickness(tables: Tables, gear: Gear) -> tuple[Step, ...]:
    stage, s, i = gear.stage, gear.stage.index, gear.index
    measured = (f"W{i}", f"z{i}", f"m{s}", f"beta{s}")
    own = gear.if_spanned
    return (
        Choice(
            f"z_n{i}", "z_n", "", gear.words("Число охватываемых зубьев", "Teeth spanned"), source="Д",
            among=with_inputs(lambda *values: one_of(sorted(involute.span_counts(tables, *values))), *measured),
            prefer=with_inputs(lambda *values: involute.span_counts(tables, *values)[:1], *measured), implied=True,
            spellings=f"Z_n {gear.spell('z_n# Z_n#')}", cues=("охват",), anywhere=True, **MINOR, **own,
        ),
        Formula(
            f"S_bn{i}", "S_bn", "mm", gear.words("Основная толщина зуба", "Base tooth thickness"), source="Д.4",
            by=[thickness_formula(gear), f"W{i} - (z_n{i} - 1) * pi * m{s} * cos(20)"], cues=("толщин",),
            spellings=f"s_bn S_b {{{stage.subject}_thickness}} {gear.spell('S_bn# s_bn#')}",
            minor=all_spanned, **own,
        ),
    )


def shift(gear: Gear, name: str, by: list[str | Route], **declared: Any) -> Step:
    return Formula(
        name, f"x_{gear.mark}", "", gear.words("Коэффициент смещения", "Profile shift"), by=by, source="Д.5",
        rounding=HUNDREDTHS, weight=2, spellings=gear.spell("x_# X_#"), loose="x X",
        cues=(r"^(?!.*(?:воспринимаем|уравнительн|сумм)).*смещени",), **gear.own | declared,
    )


def mismatch(stage: Stage, *shifts: str) -> tuple[Advice, ...]:
    """Table 1 has one thickness to a stage, which invites using it for both gears."""
    differs = with_inputs(
        lambda one, other, due: abs(one + other - due) > SUM_TOLERANCE, *shifts, f"x_sum{stage.index}",
    )
    return (Advice(differs, stage.words(
        "Сумма коэффициентов смещения не согласуется с межосевым расстоянием. Толщина зуба даёт смещение только того "
        "колеса, на котором она измерена; смещение парного колеса находят из суммы смещений",
        "The shifts do not add up to what the centre distance needs. A tooth thickness gives the shift only of the "
        "gear that it was measured on; its mate's follows from the sum of the shifts",
    )),)


def tip_and_root(gear: Gear) -> tuple[Step, ...]:
    s, i = gear.stage.index, gear.index
    return (
        Formula(
            f"da{i}", f"d_a{gear.mark}", "mm", gear.words("Диаметр выступов", "Tip diameter"), source="Д.11",
            by=[f"d{i} + 2 * m{s} * (1 + {x} - {cut}{s})" for cut in ("delta_y", "y") for x in gear.shifts],
            precision=Precision.GEOMETRY, spellings=gear.spell("d_a# D_a# d_α#"), loose="d_a",
            cues=(r"^(?!.*(?:измерен|замер)).*(?:вершин|выступ)",), **gear.own,
        ),
        Formula(
            f"df{i}", f"d_f{gear.mark}", "mm", gear.words("Диаметр впадин", "Root diameter"), source="Д.12",
            by=[f"d{i} - 2 * m{s} * (1.25 - {x})" for x in gear.shifts], precision=Precision.GEOMETRY,
            spellings=gear.spell("d_f# D_f#"), loose="d_f", cues=("впадин",), **gear.own,
        ),
    )


def of_stage(tables: Tables, stage: Stage) -> tuple[Step, ...]:
    pinion, wheel, s = stage.pinion, stage.wheel, stage.index
    (measured, paired), (of_wheel,) = pinion.shifts, wheel.shifts
    return (
        *(step for gear in stage.gears for step in thickness(tables, gear)),
        shift(pinion, measured, [shift_formula(pinion, pinion)], when=pinion.when_spanned),
        shift(
            wheel, of_wheel, advice=mismatch(stage, measured, of_wheel), by=[
                Route(shift_formula(wheel, wheel), if_written=True), f"x_sum{s} - {measured}",
                shift_formula(wheel, wheel), shift_formula(wheel, pinion),
            ],
        ),
        shift(
            pinion, paired, [f"x_sum{s} - {of_wheel}", shift_formula(pinion, wheel)],
            when=both(stage.when, lambda spanned: spanned == "wheels"), advice=mismatch(stage, paired, of_wheel),
        ),
        Formula(
            f"delta_y{s}", f"Δy_{stage.mark}", "",
            stage.words("Коэффициент уравнительного смещения", "Tip shortening factor"), source="ГОСТ 16532-70",
            by=[f"{total} - (a_std{s} - a{s}) / m{s}" for total in (f"x_sum{s}", f"{measured} + {of_wheel}")],
            rounding=THOUSANDTHS, spellings=stage.spell("Δy_#"), cues=("уравнительн",), **MINOR, **stage.own,
        ),
        *(step for gear in stage.gears for step in tip_and_root(gear)),
    )
