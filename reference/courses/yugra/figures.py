"""The entered schemes with their loads and diagrams, as a worked solution draws them."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from reference.courses.yugra.division import numbered
from reference.courses.yugra.schemes import Drives, Member, Members
from reference.elements.statics.rod import Segment
from reference.model.drawings import (
    DRIVE_SCHEME,
    Action,
    Applied,
    Diagram,
    Drawing,
    DriveScheme,
    ExpectedFigure,
    MemberDiagrams,
)
from reference.model.rules import Values
from reference.words import Words


def _stations(member: Member, values: Values) -> tuple[float, ...]:
    return tuple(accumulate((length.value(values) for length in member.lengths), initial=0.0))


def _applied(member: Member, values: Values, force_unit: str) -> Iterator[Applied]:
    units = {Action.TORQUE: "kN·m", Action.COUPLE: "kN·m", Action.SPREAD: "kN/m"}
    stations = _stations(member, values)
    for element in member.elements:
        if element.action and element.load:
            factors = [factor for term in element.load.terms for factor in term.factors]
            name = factors[0].partition("_")[2] if len(factors) == 1 and isinstance(factors[0], str) else ""
            symbol = "q" if element.action is Action.SPREAD else "_".join(name)
            unit = units.get(element.action, force_unit)
            yield Applied(element.action, stations[element.point], symbol, element.load.value(values), unit)


def _by_span(member: Member, segments: Sequence[Segment], name: str, values: Values) -> list[float]:
    found = {span: float(values[f"{name}{i}"]) for i, segment in enumerate(segments, 1) for span in segment.spans}
    return [found.get(span, 0.0) for span in range(len(member.lengths))]


def _stepped(symbol: str, unit: str, stations: Sequence[float], heights: Sequence[float]) -> Diagram:
    return Diagram(symbol, unit, tuple((at, h) for span, h in enumerate(heights) for at in stations[span : span + 2]))


def _rod_figure(member: Member, values: Values, caption: Words, unit: str, *diagrams: Diagram) -> tuple[Drawing, ...]:
    stations = _stations(member, values)
    applied = (Applied(Action.WALL, stations[member.rod.held_at]), *_applied(member, values, "N"))
    return (MemberDiagrams(caption, stations, unit, applied, diagrams),)


BAR_FIGURE = ExpectedFigure(
    "diagram",
    Words(
        "Схема бруса и эпюры продольных сил, напряжений и перемещений",
        "The bar and its diagrams of axial force, stress and displacement",
    ),
)


def bar_figure(bars: Members, values: Values) -> tuple[Drawing, ...]:
    member = bars.get(str(values["bar_scheme"]))
    if member is None or "bar_dl" not in values:
        return ()
    rod, stations = member.rod, _stations(member, values)
    segments = numbered(rod, str(values["bar_division"]))
    forces, stresses, whole = (_by_span(member, segments, f"bar_{name}", values) for name in ("N", "sigma", "dl"))
    lengths = {span: segment.length.value(values) for segment in segments for span in segment.spans}
    elongations = [whole[span] * own.value(values) / lengths.get(span, 1) for span, own in enumerate(rod.lengths)]
    moved = Diagram("u", "mm", tuple(zip(stations, rod.displacements(elongations), strict=True)))
    return _rod_figure(
        member,
        values,
        BAR_FIGURE.caption,
        "m",
        _stepped("N", "N", stations, forces),
        _stepped("σ", "MPa", stations, stresses),
        moved,
    )


SHAFT_FIGURE = ExpectedFigure(
    "diagram", Words("Схема вала и эпюра крутящих моментов", "The shaft and its torque diagram")
)


def shaft_figure(shafts: Members, values: Values) -> tuple[Drawing, ...]:
    member = shafts.get(str(values["shaft_scheme"]))
    if member is None or "shaft_A_ring" not in values:
        return ()
    torques = _by_span(member, numbered(member.rod, str(values["shaft_division"])), "shaft_T", values)
    return _rod_figure(
        member, values, SHAFT_FIGURE.caption, "", _stepped("M_z", "kN·m", _stations(member, values), torques)
    )


BEAM_FIGURE = ExpectedFigure(
    "diagram",
    Words("Схема балки и эпюры поперечных сил и изгибающих моментов", "The beam and its shear and moment diagrams"),
)


def beam_figure(members: Members, values: Values) -> tuple[Drawing, ...]:
    member = members.get(str(values["beam_scheme"]))
    if member is None or "beam_M_max" not in values:
        return ()
    beam, stations = member.beam, _stations(member, values)
    supports = [
        Applied(support.action, stations[support.point], f"R_{name}", float(values[f"beam_R{name}"]), "kN")
        for support, name in zip(member.supports, "AB", strict=True)
        if support.action
    ]
    cuts = beam.outline(values)
    diagrams = (
        Diagram("Q", "kN", tuple((cut.at, beam.shear(cut).value(values)) for cut in cuts), stations),
        Diagram("M", "kN·m", tuple((cut.at, beam.moment(cut).value(values)) for cut in cuts), stations),
    )
    return (MemberDiagrams(BEAM_FIGURE.caption, stations, "m", (*supports, *_applied(member, values, "kN")), diagrams),)


def drive_figure(drives: Drives, values: Values) -> tuple[Drawing, ...]:
    stages = drives.get(str(values["drive_scheme"]), ())
    elements = ("motor", *(stage.element for stage in stages), "machine")
    return (DriveScheme(DRIVE_SCHEME.caption, elements),) if stages else ()
