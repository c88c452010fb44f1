"""The bars, shafts, beams and drives that the instructor has entered, by their numbers in the manual's figures."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from reference.courses.yugra.sheets import Line, lines_by_scheme
from reference.elements.statics.beam import Beam, Station
from reference.elements.statics.rod import Rod
from reference.elements.statics.sums import Sum, total
from reference.model.drawings import Action
from reference.model.tables import DataFiles

MOST_POINTS = 9
MOST_STAGES = 4

_POINT = {"point, точка, end, конец, свободный конец": None}
_WALL = {"fixed, заделка, wall, support, опора": Action.WALL}
_TURNS = (
    "clockwise, по часовой, cw, по часовой стрелке",
    "anticlockwise, против часовой, ccw, counterclockwise, против часовой стрелки",
)
_UP_OR_DOWN = {"up, вверх": 1, "down, вниз": -1}


@dataclass(frozen=True)
class _Form:
    """What the rows of one table may say."""

    prefix: str
    elements: Mapping[str, Action | None]
    loads: Mapping[Action, tuple[Sequence[str], Mapping[str, int]]]
    """The symbols and the directions of each kind of load."""
    lengths: Sequence[str] | None
    """None where every row is a point of its own."""


_BAR = _Form(
    "bar_",
    {**_WALL, "force, сила": Action.AXIAL_FORCE, **_POINT},
    {Action.AXIAL_FORCE: (("F1", "F2"), {"right, вправо, down, вниз": 1, "left, влево, up, вверх": -1})},
    ("a", "b", "c"),
)
_SHAFT = _Form(
    "shaft_",
    {**_WALL, "moment, момент": Action.TORQUE, **_POINT},
    {Action.TORQUE: (("M1", "M2", "M3", "M4"), dict(zip(_TURNS, (-1, 1), strict=True)))},
    None,
)
_BEAM = _Form(
    "beam_",
    {
        "pin, неподвижная опора, опора, support, шарнир": Action.PIN,
        "roller, подвижная опора, каток": Action.ROLLER,
        "force, сила": Action.FORCE,
        "moment, момент": Action.COUPLE,
        "distributed, распределенная нагрузка, распределенная": Action.SPREAD,
        **_POINT,
    },
    {
        Action.FORCE: (("F1", "F2"), _UP_OR_DOWN),
        Action.COUPLE: (("M",), dict(zip(_TURNS, (1, -1), strict=True))),
        Action.SPREAD: ((), _UP_OR_DOWN),
    },
    (),
)


@dataclass(frozen=True)
class Element:
    action: Action | None
    point: int
    load: Sum
    line: Line


@dataclass(frozen=True)
class Member:
    elements: tuple[Element, ...]
    lengths: tuple[Sum, ...]

    @property
    def supports(self) -> list[Element]:
        return [element for element in self.elements if element.action and not element.load]

    def at(self, point: int, *actions: Action) -> Sum:
        return total(e.load for e in self.elements if e.point == point and e.action in actions)

    @property
    def rod(self) -> Rod:
        loads = (self.at(point, Action.AXIAL_FORCE, Action.TORQUE) for point in range(len(self.lengths) + 1))
        return Rod(tuple(loads), self.lengths, self.supports[0].point)

    @property
    def beam(self) -> Beam:
        reactions = {support.point: name for support, name in zip(self.supports, ("beam_RA", "beam_RB"), strict=True)}
        return Beam(
            tuple(
                Station(
                    total(self.lengths[:point]).value({}),
                    self.at(point, Action.FORCE),
                    self.at(point, Action.COUPLE),
                    self.at(point, Action.SPREAD),
                    reactions.get(point, ""),
                )
                for point in range(len(self.lengths) + 1)
            )
        )


def _member(lines: Sequence[Line], form: _Form) -> Member:
    elements: list[Element] = []
    lengths: list[Sum] = []
    for line in lines:
        action, load = line.word("element", form.elements), Sum()
        if action and action in form.loads:
            symbols, directions = form.loads[action]
            load = line.amount("load", symbols, form.prefix)
            load = load if line.word("direction", directions) > 0 else -load
        else:
            line.require_empty("load", "direction")
        elements.append(Element(action, len(lengths), load, line))
        if form.lengths is None:
            lengths += [] if line is lines[-1] else [Sum.of(1.0)]
        elif line.has("length"):
            lengths.append(line.amount("length", form.lengths, form.prefix))
    if elements[-1].point < len(lengths) and elements[-1].action is not Action.SPREAD:
        raise lines[-1].refusal(
            "в последней строке есть длина, но нет строки о том, что стоит на конце (свободный конец — «точка»)",
            "the last row has a length, but no row says what stands at the end (a free end is a “point”)",
        )
    member = Member(tuple(elements), tuple(lengths))
    if not any(element.load for element in elements):
        raise lines[0].refusal("нет ни одной нагрузки", "it has no load")
    if not 1 <= len(lengths) < MOST_POINTS:
        raise lines[-1].refusal(
            f"участков должно быть от 1 до {MOST_POINTS - 1}, а их {len(lengths)}",
            f"it must have 1 to {MOST_POINTS - 1} segments, and has {len(lengths)}",
        )
    return member


def _require_supports(member: Member, count: int, ru: str, en: str) -> None:
    supports = member.supports
    if len(supports) != count or len({support.point for support in supports}) != count:
        raise (supports or member.elements)[-1].line.refusal(ru, en)


def _rods(data: DataFiles, table: str, form: _Form) -> Iterator[tuple[str, Member]]:
    for scheme, lines in lines_by_scheme(data, table).items():
        member = _member(lines, form)
        _require_supports(
            member, 1, "нужна ровно одна заделка, иначе задача не решается статикой",
            "it needs exactly one fixed support, or statics cannot solve it",
        )  # fmt: skip
        if not member.rod.loaded_segments():
            raise lines[0].refusal("вся нагрузка приложена в заделке", "all its load stands at the support")
        yield scheme, member


def _beams(data: DataFiles) -> Iterator[tuple[str, Member]]:
    for scheme, lines in lines_by_scheme(data, "beam_schemes").items():
        member = _member(lines, _BEAM)
        _require_supports(member, 2, "нужны ровно две опоры в разных точках", "it needs exactly two supports, apart")
        for element in member.elements:
            if element.action is Action.SPREAD and element.point == len(member.lengths):
                raise element.line.refusal("у распределённой нагрузки нет длины", "the distributed load has no length")
        if all(
            e.action is not Action.COUPLE
            and e.action is not Action.SPREAD
            and (not e.load or member.beam.stations[e.point].reaction)
            for e in member.elements
        ):
            raise lines[0].refusal("вся нагрузка приложена в опорах", "all its load stands at the supports")
        yield scheme, member


@dataclass(frozen=True)
class Stage:
    element: str
    """A key of the glossary."""
    kind: str
    """Its row in table 15.1."""
    sizes: tuple[str, ...]
    """The givens that hold the sizes of its driving and its driven link, if the figure names them."""
    line: Line


_STAGES = {
    "belt, ременная, ременная передача, клиноременная, плоскоременная": ("belt", "belt"),
    "chain, цепная, цепная передача": ("chain", "chain"),
    "friction, фрикционная, фрикционная передача": ("friction", "friction"),
    "open gears, открытая цилиндрическая, цилиндрическая, зубчатая": ("spur", "gear"),
    "open bevel, открытая коническая, коническая": ("bevel", "gear"),
    "reducer, цилиндрический редуктор, редуктор": ("closed_cylindrical", "gear"),
    "bevel reducer, конический редуктор": ("closed_bevel", "gear"),
    "worm reducer, червячный редуктор, червячная, worm": ("closed_worm", "worm"),
}
SIZES = (("D1", "D2"), ("Z1", "Z2"), ("Z3", "Z4"))


def _stage(line: Line) -> Stage:
    sizes: tuple[str, ...] = ()
    if line.has("driver") or line.has("driven"):
        symbols = [symbol for pair in SIZES for symbol in pair]
        sizes = tuple(line.amount(column, symbols, "drive_").text for column in ("driver", "driven"))
        if sorted(size.removeprefix("drive_") for size in sizes) not in map(list, SIZES):
            raise line.refusal(
                "размеры звеньев задаются парой: D1 и D2, Z1 и Z2 или Z3 и Z4",
                "the links' sizes come in a pair: D1 and D2, Z1 and Z2, or Z3 and Z4",
            )
    return Stage(*line.word("element", _STAGES), sizes, line)


def _drives(data: DataFiles) -> Iterator[tuple[str, tuple[Stage, ...]]]:
    for scheme, lines in lines_by_scheme(data, "drive_schemes").items():
        if not 2 <= len(lines) <= MOST_STAGES:
            raise lines[-1].refusal(
                f"передач должно быть от 2 до {MOST_STAGES}", f"it must have 2 to {MOST_STAGES} stages"
            )
        yield scheme, tuple(map(_stage, lines))


Members = Mapping[str, Member]
Drives = Mapping[str, tuple[Stage, ...]]


@dataclass(frozen=True)
class Schemes:
    bars: Members
    shafts: Members
    beams: Members
    drives: Drives


def read_schemes(data: DataFiles) -> Schemes:
    """Raises DataError for the first row that cannot be understood, or scheme that statics cannot solve."""
    return Schemes(
        bars=dict(_rods(data, "bar_schemes", _BAR)),
        shafts=dict(_rods(data, "shaft_schemes", _SHAFT)),
        beams=dict(_beams(data)),
        drives=dict(_drives(data)),
    )
