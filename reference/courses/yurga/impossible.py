"""Measurements that no real gear, pair or shaft could give.

Every test reads raw measurements only, so that a slip in the team's arithmetic is never taken for one. Each leaves
room for calipers, wear and unusual designs.
"""

import math
import statistics
from collections.abc import Callable, Iterator
from functools import partial

from reference.courses.yurga import involute, measured
from reference.courses.yurga.parts import STAGES, Gear, Stage
from reference.courses.yurga.tables import Tables
from reference.model.measurements import measurements_of
from reference.model.rules import with_inputs
from reference.model.steps import Given, Impossibility
from reference.words import Words

FEWEST_TEETH = 6
PITCH_ERROR = 0.25
PITCH_SHARE = 0.03
"""A base pitch may be off by the larger of these millimetres and this share."""
LENGTH_ERROR = 0.5
READING_ERROR = 1.0
READING_SHARE = 0.02
LARGEST_SHIFT = 1.5
SPUR_GAP = (-1.0, 2.5)
"""The modules by which shifts can move a spur pair's centres."""
STEEPEST_HELIX = 45
JAMMING, SLACK = 0.5, 1.2
"""How far the sum of the measured shifts may lie above and below that of a mesh without play."""

Numbers = dict[str, float] | None


def not_positive(value: float) -> Numbers:
    return {"value": min(measurements_of(value))} if min(measurements_of(value)) <= 0 else None


def stray_measurement(value: float) -> Numbers:
    middle = statistics.median(measurements_of(value))
    stray = max(measurements_of(value), key=lambda one: abs(one - middle))
    is_stray = abs(stray - middle) > max(READING_ERROR, READING_SHARE * middle)
    return {"stray": stray, "middle": middle} if is_stray else None


def not_a_count(z: float) -> Numbers:
    return None if float(z).is_integer() and z >= FEWEST_TEETH else {"z": z, "fewest": FEWEST_TEETH}


def exceeds(allowance: float = 0.0, share: float = 1.0) -> Callable[..., Numbers]:
    """The first measurement is more than this share of the least of the others."""

    def find(value: float, *limits: float) -> Numbers:
        return {"value": value, "limit": min(limits)} if value > share * min(limits) + allowance else None

    return find


def no_standard_pitch(tables: Tables, span: float, next_span: float) -> Numbers:
    module = involute.standard_module(tables, span, next_span)
    pitch, due = next_span - span, module * involute.BASE_PITCH_PER_MODULE
    numbers = {"pitch": pitch, "computed": pitch / involute.BASE_PITCH_PER_MODULE, "module": module, "due": due}
    return numbers if abs(pitch - due) > max(PITCH_ERROR, PITCH_SHARE * due) else None


def other_modules(tables: Tables, *spans: float) -> Numbers:
    first, second = involute.standard_module(tables, *spans[:2]), involute.standard_module(tables, *spans[2:])
    is_apart = abs(spans[1] - spans[0] - spans[3] + spans[2]) > PITCH_ERROR
    return {"first": first, "second": second} if first != second and is_apart else None


def centres_out_of_reach(
    tables: Tables, centres: float, teeth: str, z1: float, z2: float, span: float, next_span: float
) -> Numbers:
    module = involute.standard_module(tables, span, next_span)
    closest = module * (z1 + z2) / 2
    low, high = closest, closest / math.cos(math.radians(STEEPEST_HELIX))
    if teeth == "spur":
        low, high = (closest + modules * module for modules in SPUR_GAP)
    numbers = {"centres": centres, "module": module, "z1": z1, "z2": z2, "low": low, "high": high}
    return None if low <= centres <= high else numbers


def _shift(tables: Tables, z: float, span: float, module: float, beta: float) -> float:
    return involute.shift(span, involute.span_counts(tables, span, z, module, beta)[0], z, module, beta)


def no_such_tooth(
    tables: Tables, z: float, span: float, next_span: float, mate: float, teeth: str, centres: float
) -> Numbers:
    module = involute.standard_module(tables, span, next_span)
    x = _shift(tables, z, span, module, involute.helix_angle(teeth, module, z + mate, centres))
    return {"span": span, "z": z, "module": module, "x": round(x, 1)} if abs(x) > LARGEST_SHIFT else None


def shifts_do_not_mesh(tables: Tables, teeth: str, centres: float, z1: float, z2: float, *spans: float) -> Numbers:
    """Only a spur pair can be told so: a helix angle that nobody measured can take up any sum of shifts."""
    module = involute.standard_module(tables, *spans[:2])
    total = _shift(tables, z1, spans[0], module, 0) + _shift(tables, z2, spans[2], module, 0)
    due = involute.shift_sum(z1 + z2, module, 0, centres) if teeth == "spur" else total
    return None if -SLACK <= total - due <= JAMMING else {"total": round(total, 2), "due": round(due, 2) + 0.0}


def _test(on: str, find: Callable[..., Numbers], names: str, ru: str, en: str) -> Impossibility:
    return Impossibility(on, with_inputs(find, *names.split()), Words(ru, en))


# fmt: off
def of_length(step: Given) -> Iterator[Impossibility]:
    yield _test(
        step.id, not_positive, step.id,
        "Размер не может быть равен {value} мм.", "A size cannot be {value} mm.",
    )
    yield _test(
        step.id, stray_measurement, step.id,
        "Замер {stray} мм слишком далёк от остальных (около {middle} мм): это описка или другой размер.",
        "The reading of {stray} mm is too far from the others (about {middle} mm): a misprint, or another size.",
    )


def of_spans(tables: Tables, gear: Gear) -> Iterator[Impossibility]:
    span, next_span = f"W{gear.index}", f"W{gear.index}_next"
    yield _test(
        next_span, exceeds(), f"{span} {next_span}",
        "W_n+1 = {limit} мм меньше, чем W_n = {value} мм, хотя охватывает на один зуб больше.",
        "W_n+1 = {limit} mm is less than W_n = {value} mm, although it spans one more tooth.",
    )
    yield _test(
        next_span, partial(no_standard_pitch, tables), f"{span} {next_span}",
        "Разность W_n+1 − W_n = {pitch} мм даёт модуль {computed} мм. Такого стандартного модуля нет: у ближайшего, "
        "{module} мм, она равна {due} мм.",
        "The difference W_n+1 − W_n = {pitch} mm gives a module of {computed} mm. There is no such standard module: "
        "the nearest, {module} mm, gives {due} mm.",
    )


def of_stage(tables: Tables, stage: Stage) -> Iterator[Impossibility]:
    s, p, w = stage.index, stage.pinion.index, stage.wheel.index
    spans = f"W{p} W{p}_next W{w} W{w}_next"
    for gear in stage.gears:
        yield _test(
            f"z{gear.index}", not_a_count, f"z{gear.index}",
            "Зубьев не может быть {z}: их целое число, не меньше {fewest}.",
            "A gear cannot have {z} teeth: the count is a whole number, {fewest} at least.",
        )
        yield from of_spans(tables, gear)
    yield _test(
        f"z{p}", exceeds(), f"z{p} z{w}",
        "У шестерни ({value}) больше зубьев, чем у колеса ({limit}): такая пара не понижает скорость.",
        "The pinion has more teeth ({value}) than the wheel ({limit}): such a pair does not reduce speed.",
    )
    yield _test(
        f"hand{w}", lambda one, other: {} if one == other else None, f"hand{p} hand{w}",
        "У шестерни и колеса указано одно направление линии зуба, а во внешнем зацеплении они противоположны.",
        "The pinion and the wheel are given the same hand, but in an external mesh the hands are opposite.",
    )
    yield _test(
        f"b_w{s}", exceeds(LENGTH_ERROR), f"b_w{s} b{p} b{w}",
        "Рабочая ширина {value} мм больше ширины узкого венца, {limit} мм.",
        "The working width of {value} mm is more than the narrower face, {limit} mm.",
    )
    yield _test(
        f"W{w}_next", partial(other_modules, tables), spans,
        "По замерам модуль шестерни {first} мм, а колеса — {second} мм. Колёса разных модулей не зацепляются.",
        "The measurements give the pinion a module of {first} mm and the wheel {second} mm. Such gears do not mesh.",
    )
    for own, mate in ((p, w), (w, p)):
        yield _test(
            f"a_w{s}", partial(centres_out_of_reach, tables), f"a_w{s} teeth{s} z{p} z{w} W{own} W{own}_next",
            "Пара такого типа с числами зубьев {z1} и {z2} и модулем {module} мм имеет межосевое расстояние от {low} "
            "до {high} мм, а измерено {centres} мм. Ошибка — в нём, в числах зубьев или в длинах общей нормали.",
            "A pair of this kind with {z1} and {z2} teeth and a module of {module} mm has its centres {low} to {high} "
            "mm apart, and {centres} mm was measured. The error is in it, the tooth counts or the common normals.",
        )
        yield _test(
            f"W{own}", partial(no_such_tooth, tables), f"z{own} W{own} W{own}_next z{mate} teeth{s} a_w{s}",
            "При числе зубьев {z} и модуле {module} мм длина {span} мм требует коэффициента смещения {x}: такой зуб "
            "был бы заострён или срезан у ножки.",
            "With {z} teeth and a module of {module} mm, a length of {span} mm needs a shift of {x}: such a tooth "
            "would be pointed or cut through at the root.",
        )
    yield _test(
        f"W{w}", partial(shifts_do_not_mesh, tables), f"teeth{s} a_w{s} z{p} z{w} {spans}",
        "По толщине зубьев сумма смещений равна {total}, а межосевое расстояние требует {due}: такая пара заклинит "
        "или будет иметь огромный зазор.",
        "The teeth's thickness gives a sum of shifts of {total}, and the centre distance needs {due}: such a pair "
        "would jam, or have a huge play.",
    )


_MEASURED = (*(step for stage in STAGES for step in measured.of_stage(stage)), *measured.SHAFT_END)


def impossibilities(tables: Tables) -> tuple[Impossibility, ...]:
    return (
        *(test for step in _MEASURED if isinstance(step, Given) and step.unit == "mm" for test in of_length(step)),
        *(test for stage in STAGES for test in of_stage(tables, stage)),
        _test(
            "a_w", lambda whole, *stages: exceeds(4 * LENGTH_ERROR)(whole, sum(stages)), "a_w a_w1 a_w2",
            "Оси крайних валов не могут отстоять на {value} мм: это больше суммы межосевых расстояний, {limit} мм.",
            "The outer shafts cannot be {value} mm apart: that is more than the two centre distances, {limit} mm.",
        ),
        _test(
            "key_t", exceeds(share=0.5), "key_t d_shaft",
            "Паз глубиной {value} мм прошёл бы за ось вала диаметром {limit} мм.",
            "A keyway {value} mm deep would pass the axis of a {limit} mm shaft.",
        ),
        _test(
            "key_b", exceeds(share=0.6), "key_b d_shaft",
            "Паз шириной {value} мм не помещается на валу диаметром {limit} мм.",
            "A keyway {value} mm wide does not fit a {limit} mm shaft.",
        ),
        _test(
            "key_l", exceeds(-LENGTH_ERROR), "key_b key_l",
            "Паз длиной {limit} мм и шириной {value} мм не оставляет шпонке рабочей длины.",
            "A keyway {limit} mm long and {value} mm wide leaves the key no bearing length.",
        ),
    )
# fmt: on
