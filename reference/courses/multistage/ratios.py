"""The overall ratio, and its split among the open drives and the stages."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from reference.courses.multistage.declaring import MINOR, figures, near, spell, taken, under
from reference.courses.multistage.drive import STAGES, Stage, kind_of
from reference.courses.multistage.facts import REDUCER_RATIO, belt_first, open_last, several, single
from reference.courses.multistage.motor import USUAL_RATIO
from reference.courses.multistage.scheme import BELT
from reference.courses.multistage.tables import Tables
from reference.model.rules import Rule, both, with_inputs
from reference.model.sets import Range, nearest
from reference.model.steps import Advice, Choice, Condition, Formula, Leeway, Phrase, Route, Stake, Step
from reference.words import Words

STAGE_RATIO = {"cylindrical": Range(1, 12.5), "bevel": Range(1, 8), "worm": Range(6, 100), "planetary": Range(2, 400)}
USUAL_STAGE_LIMIT = 8
OPEN_RATIO = Range(1.5, 5)
"""What the solver gives an open drive."""
AS_GOOD_AS_STANDARD = 0.01
SERIES_REACH = 0.06
"""Half a step of the standard series."""
STANDARD_VALUE = Phrase(
    r"стандартн\w+ (?:значени\w+ )?передаточн\w+ (?:числ|отношени)\w+ ?[–:-]? ?(?P<value>\d+(?:[.,]\d+)?)",
    lambda number: float(number.replace(",", ".")),
)
BETWEEN_COUPLINGS = under(first_drive="coupling", last_drive="coupling")


def open_ratios(tables: Tables, left: float, stages: str) -> list[float]:
    """Those that leave the reducer a ratio near its usual one, and a standard one if it has one stage."""
    usual = USUAL_RATIO[stages]
    wholes = (
        nearest(tables.series["ratio"], usual) if stages == "one" else [usual * k for k in (1, 0.8, 1.25, 0.6, 1.6)]
    )
    fitting = [ratio for whole in wholes if (ratio := figures(left / whole)) in OPEN_RATIO]
    return [*fitting[:4], OPEN_RATIO.low, OPEN_RATIO.high]


def belt_ratios(tables: Tables, u_total: float, stages: str, last_drive: str) -> list[float]:
    return open_ratios(tables, u_total, stages) if last_drive == "coupling" else [2.5, 2.0, 3.15]


def standard_ratios(tables: Tables, computed: float, stages: str) -> list[float]:
    """A lone stage has no other to make up for its rounding."""
    standard = nearest(tables.series["ratio"], computed)
    if stages == "one" and abs(standard[0] / computed - 1) > AS_GOOD_AS_STANDARD:
        return [figures(computed)]
    return [ratio for ratio in standard[:3] if ratio <= USUAL_STAGE_LIMIT]


def reducer_share(when: Rule[bool]) -> list[Route]:
    return [
        Route("u_total", both(when, BETWEEN_COUPLINGS)),
        Route("u_total / (u_belt * u_open)", both(when, both(belt_first, open_last))),
        Route("u_total / u_belt", both(when, under(first_drive="belt", last_drive="coupling"))),
        Route("u_total / u_open", both(when, under(first_drive="coupling", last_drive="chain belt gear"))),
    ]


# fmt: off
def split_factor(name: str, stage: Stage, when: Rule[bool]) -> Choice:
    return taken(
        name, f"k_u{stage.number}", "", stage.title("Коэффициент разбивки для", "Split factor"), (0.9, 1.6),
        lambda: [1.1, 1.25, 1.0], when=when,
    )


def stage_ratio(tables: Tables, stage: Stage, by: Sequence[Route], spellings: str, **more: Any) -> Iterator[Step]:
    computed, name = f"u_calc{stage.suffix}", f"u{stage.suffix}"
    symbol = "u_{first_index}" if stage.number == 1 else f"u_{stage.number}"
    shared = dict[str, Any](spellings=spellings, loose="u i U", part=stage.part, when=stage.exists)
    yield Formula(
        computed, symbol, "", stage.title("Расчётное передаточное число", "Computed ratio"), by=by,
        cues=("передаточн", "ступен|редуктор"), leeway=Leeway.ANY, **shared, **MINOR,
    )
    yield Choice(
        name, symbol, "", stage.title("Передаточное число", "Ratio"), rounds=computed,
        among=lambda stages, reducer: STAGE_RATIO[kind_of(stage.number, stages, reducer)],
        prefer=with_inputs(partial(standard_ratios, tables), computed, "stages"),
        cues=("передаточн", "ступен|редуктор"), phrases=(STANDARD_VALUE,), as_computed=True, **shared, **more,
    )


FIRST, SECOND, THIRD = STAGES
TWO, THREE = SECOND.is_last, THIRD.is_last


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        Formula(
            "u_total", "u_общ", "", Words("Общее передаточное число привода", "Overall ratio"), by="n_motor / n_work",
            spellings=spell("u i U", "общ о Σ пр прив") + " u i U", cues=("передаточн", "общ|привода"),
            leeway=Leeway.FORM, minor=several,
        ),
        taken(
            "u_belt", "u_рем", "", Words("Передаточное число ремённой передачи", "Belt drive ratio"), (1, 8),
            partial(belt_ratios, tables),
            spellings=spell("u i U", "рем рп кр"), loose=spell("u i U", "р оп 1") + " u i", cues=(BELT,),
            when=belt_first,
        ),
        Formula(
            "u_past_belt", "u'", "", Words("Передаточное число после ремённой передачи", "Ratio past the belt drive"),
            by=[Route("u_total / u_belt", belt_first), "u_total"], when=open_last, shown=False, leeway=Leeway.ANY,
            **MINOR,
        ),
        taken(
            "u_open", "u_оп", "", Words("Передаточное число открытой передачи", "Open drive ratio"), (1, 12.5),
            with_inputs(partial(open_ratios, tables), "u_past_belt", "stages"), spellings="{last_ratio}",
            loose="u i u_2 u_3", cues=("{last_words}",), when=open_last,
        ),
        Formula(
            "u_red", "u_ред", "", Words("Требуемое передаточное число редуктора", "Required reducer ratio"),
            by=reducer_share(several),
            rounding=near(lambda unrounded: figures(unrounded, 4), SERIES_REACH, SERIES_REACH),
            spellings=REDUCER_RATIO, loose="u i U", cues=("передаточн", "редуктор"), when=several, anywhere=True,
            leeway=Leeway.ANY, **MINOR,
        ),
        split_factor("split_s1", FIRST, several),
        *stage_ratio(
            tables, FIRST, [*reducer_share(single), Route("split_s1 * sqrt(u_red)", several)],
            "{sole_ratio} {first_ratio}", minor=single,
        ),
        Formula(
            "u_rest", "u_23", "", Words("Передаточное число двух последних ступеней", "Ratio of the last two stages"),
            by=["u_red / u_s1", "u_red / u_calc_s1"], spellings="u_общ u_ост", when=THREE, leeway=Leeway.ANY,
            cues=("передаточн", "ступен"), **MINOR,
        ),
        split_factor("split_s2", SECOND, THREE),
        *stage_ratio(
            tables, SECOND,
            [
                Route("u_red / u_s1", TWO), Route("split_s2 * sqrt(u_rest)", THREE), Route("u_red / u_calc_s1", TWO),
                Route("sqrt(u_red) / split_s1", TWO), Route("root(u_red, 3)", THREE),
            ],
            spell("u i U", f"2 {SECOND.mark} 34"),
        ),
        *stage_ratio(tables, THIRD, [Route("u_rest / u_s2"), Route("u_red / (u_s1 * u_s2)")], spell("u i U", "3 т 56")),
        Formula(
            "u_red_actual", "u_рф", "", Words("Фактическое передаточное число редуктора", "Actual reducer ratio"),
            by=[Route("u_s1 * u_s2", TWO), Route("u_s1 * u_s2 * u_s3", THREE)],
            spellings=f"{REDUCER_RATIO} u_ф u_факт u_редф",
            cues=("передаточн", "фактическ|уточн"), when=several, leeway=Leeway.FORM, **MINOR,
            advice=(Advice(lambda u_red_actual, u_red: abs(u_red_actual / u_red - 1) > 0.04, Words(
                "Произведение передаточных чисел ступеней отличается от требуемого более чем на 4 %.",
                "The product of the stages' ratios is more than 4% off the required one.",
            )),),
        ),
        Condition(
            "ratio_met", "", "", Words("Отклонение передаточного числа редуктора", "Departure of the reducer ratio"),
            on="u_red_actual", when=several, stake=Stake.FIT,
            by=[
                Route("0.96 * u_red <= u_red_actual <= 1.04 * u_red", if_written=True),
                Route(f"{1 - SERIES_REACH} * u_red <= u_red_actual <= {1 + SERIES_REACH} * u_red", if_written=True),
                # An open drive can make up the difference, and notes revise its ratio in its own section.
                Route("0.7 * u_red <= u_red_actual <= 1.4 * u_red", lambda first_drive, last_drive: (
                    (first_drive, last_drive) != ("coupling", "coupling")
                )),
            ],
        ),
    )
