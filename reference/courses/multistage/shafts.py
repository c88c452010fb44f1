"""Each shaft's diameter from torsion, and the steps of the output shaft."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from reference.courses.multistage.declaring import MINOR, near, spell, taken
from reference.courses.multistage.drive import INPUT, OUTPUT, REDUCER_SHAFTS, Shaft
from reference.courses.multistage.tables import Tables
from reference.model.rules import with_inputs
from reference.model.sets import Range, round_up
from reference.model.steps import Advice, Choice, Formula, Leeway, Phrase, Route, Step
from reference.words import Words

SEAT_STEP = 5
LEAST_SHARE = 0.85
"""Of the computed diameter. The estimate is rough, and a later check may bear out a smaller shaft."""
TORSION_ALLOWABLES = (10, 12, 15, 20, 25, 30, 35)
ROOT_FACTORS = (5, 5.5, 6, 6.5, 7, 7.5, 8)
"""Notes give each shaft its own allowable, or a factor before the root, often in the calculation alone."""
ACCEPTED_DIAMETER = Phrase(r"приним\w+ диаметр(?: вала)?:? (?P<value>\d{2,3}) ?мм")
OTHER_MARKS = {INPUT: "", OUTPUT: " вых"}
"""An intermediate shaft has no free end, and is sized under its wheel."""
OF_OUTPUT = dict[str, Any](part=OUTPUT.subject)


def bearing_seat(tables: Tables, unrounded: float) -> float:
    bores = [bore for row in tables.bearings.rows if (bore := float(row["bore"])) >= unrounded - 1]
    return min(bores, default=round_up(unrounded, SEAT_STEP))


# fmt: off
def diameter(tables: Tables, shaft: Shaft) -> Iterator[Step]:
    torque, computed = f"T_{shaft.id}", f"d_{shaft.id}_calc"
    marks = f"{shaft.number} в{shaft.number} {shaft.marks}" + OTHER_MARKS.get(shaft, f" к к{shaft.number}")
    shared = dict[str, Any](
        spellings=f"d_1 {spell('d', marks)}", loose="d d_в d_min", part=shaft.subject, when=shaft.when,
    )
    yield Formula(
        computed, f"d_в{shaft.number}", "mm", shaft.title("Расчётный диаметр", "Computed diameter"),
        by=[
            *(f"root({torque} * 10**3 / (0.2 * {tau}), 3)" for tau in ("tau_allowed", *TORSION_ALLOWABLES)),
            *(f"{factor} * root({torque}, 3)" for factor in ROOT_FACTORS),
        ],
        cues=("диаметр",), leeway=Leeway.ANY, empirical=True, **shared,
        **{"weight": 2} if shaft in OTHER_MARKS else MINOR,
    )
    name = f"d_{shaft.id}"
    yield Choice(
        name, f"d_в{shaft.number}", "mm", shaft.title("Диаметр", "Diameter"), rounds=computed,
        among=with_inputs(lambda least: Range(LEAST_SHARE * least), computed),
        prefer=with_inputs(lambda least: tables.from_series("shaft_end", least, 4), computed),
        cues=(r"^(?!.*(?:подшипник|колес|шестерн|бурт|уплотнен)).*диаметр",), phrases=(ACCEPTED_DIAMETER,),
        **shared, **MINOR,
        advice=(Advice(with_inputs(lambda size, least: size < 0.95 * least, name, computed), Words(
            "Диаметр вала меньше расчётного; надёжнее округлять вверх.",
            "The shaft is thinner than computed; rounding up is safer.",
        )),),
    )


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        taken(
            "tau_allowed", "[τ]_к", "MPa", Words("Допускаемое напряжение кручения", "Allowable torsion stress"),
            (8, 45), 25, spellings="[τ] [τ]_кр", implied=True,
        ),
        *(step for shaft in REDUCER_SHAFTS for step in diameter(tables, shaft)),
        taken(
            "end_length_share", "k_l", "", Words("Относительная длина конца вала", "Relative length of the shaft end"),
            (0.8, 2.5), 1.5, **OF_OUTPUT,
        ),
        Formula(
            "l_end", "l_1", "mm", OUTPUT.title("Длина конца", "Length of the end"), by="end_length_share * d_out",
            spellings="l_м l_мт", cues=("длин", "муфт|конц|звездочк"), leeway=Leeway.ANY, **OF_OUTPUT, **MINOR,
        ),
        taken("shoulder", "t", "mm", Words("Высота буртика", "Shoulder height"), (1, 7), 2.5, **OF_OUTPUT),
        Formula(
            "d_bearing", "d_п", "mm", OUTPUT.title("Диаметр шейки под подшипник", "Bearing seat diameter"),
            by="d_out + 2 * shoulder", rounding=near(partial(bearing_seat, tables), 0.12, 0.25, revisable=True),
            leeway=Leeway.ANY,
            spellings=spell("d", "2 п{out} {out}п пвых пт подш"), loose="d d_4", cues=("подшипник|цапф",),
            **OF_OUTPUT, **MINOR,
        ),
        taken("chamfer", "r", "mm", Words("Координата фаски подшипника", "Bearing chamfer"), (0.5, 6), 3, **OF_OUTPUT),
        Formula(
            "d_seat", "d_к", "mm", OUTPUT.title("Диаметр участка под колесо", "Wheel seat diameter"),
            by=["d_bearing + 3.2 * chamfer", Route("d_bearing + 3 * chamfer")], leeway=Leeway.ANY,
            rounding=near(lambda unrounded: round(unrounded), 0.15, 0.15, revisable=True),
            spellings=spell("d", "3 к{out} {out}к кт бп"), loose="d", cues=(r"под (?:зубчат\w+ )?(?:колес|шестерн)",),
            **OF_OUTPUT, **MINOR,
        ),
    )
