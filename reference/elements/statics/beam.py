"""A beam on two supports, with overhangs, point forces, couples and uniform loads.

Forces are positive upwards and couples clockwise. The shear force is positive where the forces on the left
push up, and the bending moment where the beam sags.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise

from reference.elements.statics.sums import Sum, total
from reference.model.rules import Values

POINTS_ON_A_CURVE = 24


class Side(StrEnum):
    LEFT = "left"
    RIGHT = "right"


@dataclass(frozen=True)
class Station:
    """A point of the beam, with all that acts there."""

    at: float
    force: Sum
    couple: Sum
    spread: Sum
    """The load per unit of length from here to the next station."""
    reaction: str = ""
    """The name of a support's reaction."""


@dataclass(frozen=True)
class Cut:
    span: int
    """It lies between this station and the next."""
    at: float


@dataclass(frozen=True)
class Beam:
    stations: tuple[Station, ...]
    """From left to right. Two of them are supports."""

    @property
    def supports(self) -> list[Station]:
        return [station for station in self.stations if station.reaction]

    @property
    def spans(self) -> list[tuple[Cut, Cut]]:
        return [(Cut(i, left.at), Cut(i, right.at)) for i, (left, right) in enumerate(pairwise(self.stations))]

    @property
    def net_load(self) -> Sum:
        """The resultant of the loads, without the reactions."""
        return total(force for force, _ in self._forces(self._end, Side.LEFT, reactions=False))

    def reaction(self, name: str) -> tuple[Sum, float]:
        """The loads' moment about the other support, and the distance that it is divided by."""
        own, other = sorted(self.supports, key=lambda support: support.reaction != name)
        forces = self._forces(self._end, Side.LEFT, reactions=False)
        clockwise = total(force.times(other.at - at) for force, at in forces) + total(s.couple for s in self.stations)
        return (clockwise if own.at > other.at else -clockwise), round(abs(own.at - other.at), 9)

    def reactions(self, values: Values) -> dict[str, float]:
        solved = {support.reaction: self.reaction(support.reaction) for support in self.supports}
        return {name: moment.value(values) / distance for name, (moment, distance) in solved.items()}

    def shear(self, cut: Cut, side: Side = Side.LEFT) -> Sum:
        """From the forces on one side of the cut."""
        upwards = total(force for force, _ in self._forces(cut, side))
        return upwards if side is Side.LEFT else -upwards

    def moment(self, cut: Cut, side: Side = Side.LEFT) -> Sum:
        couples = total(self.stations[index].couple for index in self._passed(cut, side))
        sagging = total(force.times(abs(cut.at - at)) for force, at in self._forces(cut, side))
        return sagging + (couples if side is Side.LEFT else -couples)

    def shear_cuts(self) -> list[Cut]:
        """One in each span, or both its ends where a uniform load makes the shear change."""
        return [cut for ends in self.spans for cut in ends[: 2 if self.stations[ends[0].span].spread else 1]]

    def moment_cuts(self) -> list[Cut]:
        """Each inner station, on both sides where a couple makes the moment jump, and an end that has a couple."""
        return [
            cut
            for start, end in self.spans
            for cut, counts in (
                (start, self.stations[start.span].couple),
                (end, end.span + 2 < len(self.stations) or self.stations[-1].couple),
            )
            if counts
        ]

    def peaks(self, values: Values) -> list[Cut]:
        """Where the shear passes through zero inside a span. `values` include the reactions."""
        found = []
        for start, end in self.spans:
            first, last = self.shear(start).value(values), self.shear(end).value(values)
            if first * last < 0:
                found.append(Cut(start.span, start.at + (end.at - start.at) * first / (first - last)))
        return found

    def outline(self, values: Values) -> list[Cut]:
        """Cuts close enough for a diagram to be drawn through them."""
        cuts = self.peaks(values)
        for start, end in self.spans:
            count = POINTS_ON_A_CURVE if self.stations[start.span].spread else 1
            cuts += [
                start,
                *(Cut(start.span, start.at + (end.at - start.at) * i / count) for i in range(1, count)),
                end,
            ]
        return sorted(cuts, key=lambda cut: (cut.span, cut.at))

    @property
    def _end(self) -> Cut:
        return Cut(len(self.stations) - 1, self.stations[-1].at)

    def _passed(self, cut: Cut, side: Side) -> range:
        return range(cut.span + 1) if side is Side.LEFT else range(len(self.stations) - 1, cut.span, -1)

    def _forces(self, cut: Cut, side: Side, *, reactions: bool = True) -> Iterator[tuple[Sum, float]]:
        """Each force on that side with its position, from the beam's end inwards."""
        for index in self._passed(cut, side):
            station = self.stations[index]
            if reactions and station.reaction:
                yield Sum.of(station.reaction), station.at
            yield station.force, station.at
            span = index if side is Side.LEFT else index - 1
            if span + 1 < len(self.stations):
                inner = cut.at if span == cut.span else self.stations[span + (side is Side.LEFT)].at
                yield self.stations[span].spread.times(abs(inner - station.at)), (inner + station.at) / 2
