"""A rod held at one point and loaded along or about its axis: a bar in tension, or a shaft in torsion.

A load is positive when its vector points to the right, so tension is positive, and so is a torque that turns
anticlockwise as seen from the part that is cut away.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from reference.elements.statics.sums import Sum, total


@dataclass(frozen=True)
class Segment:
    spans: tuple[int, ...]
    """The gaps between the rod's points that it covers, counted from the left."""
    length: Sum
    inner: Sum
    """The axial force or the torque."""


@dataclass(frozen=True)
class Rod:
    loads: tuple[Sum, ...]
    """At each point, from left to right."""
    lengths: tuple[Sum, ...]
    """Between neighbouring points."""
    held_at: int

    def segments(self) -> list[Segment]:
        """From left to right. Each is found from the side that has no support, starting at the free end."""
        return [
            Segment(
                (span,),
                length,
                -total(self.loads[: span + 1]) if span < self.held_at else total(reversed(self.loads[span + 1 :])),
            )
            for span, length in enumerate(self.lengths)
        ]

    def loaded_segments(self) -> list[Segment]:
        """Cut only where a load or the support stands, and without the idle ends."""
        joined: list[Segment] = []
        for segment in (segment for segment in self.segments() if segment.inner):
            span = segment.spans[0]
            if joined and span != self.held_at and not self.loads[span]:
                last = joined.pop()
                segment = Segment((*last.spans, span), last.length + segment.length, segment.inner)
            joined.append(segment)
        return joined

    def displacements(self, elongations: Sequence[float]) -> list[float]:
        """Of each point, to the right, from the elongation of each span."""
        from_left = list(accumulate(elongations, initial=0.0))
        return [moved - from_left[self.held_at] for moved in from_left]
