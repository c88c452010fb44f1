"""The ways in which a note may cut a bar or a shaft into numbered segments."""

from collections.abc import Callable

from reference.courses.yugra.notation import not_entered, routes_by_case
from reference.courses.yugra.schemes import Members
from reference.elements.statics.rod import Rod, Segment
from reference.model.course import Fact, Option
from reference.model.rules import Rule, with_inputs
from reference.model.steps import Route

# name: whether only loads make a border, and whether the count starts at the free end
WAYS = {
    "loads_from_free_end": (True, True),
    "loads_from_support": (True, False),
    "points_from_free_end": (False, True),
    "points_from_support": (False, False),
}
USUAL_WAY = "loads_from_free_end"


def numbered(rod: Rod, way: str) -> list[Segment]:
    by_loads, from_free_end = WAYS[way]
    segments = rod.loaded_segments() if by_loads else rod.segments()
    return segments[::-1] if (rod.held_at == 0) == from_free_end else segments


class Division:
    """With no scheme a note must have `fewest` segments and may have `most`."""

    def __init__(self, prefix: str, members: Members, fewest: int, most: int) -> None:
        self.facts = (f"{prefix}_scheme", f"{prefix}_division")
        self.fact = Fact(self.facts[1], dict.fromkeys(WAYS, Option()), USUAL_WAY)
        self.cases = {(scheme, way): numbered(member.rod, way) for scheme, member in members.items() for way in WAYS}
        self.blind = not_entered(self.facts[0], members)
        self.fewest, self.most = fewest, most
        self.numbers = range(1, max(most, *map(len, self.cases.values()), 0) + 1)

    def exists(self, number: int) -> Rule[bool]:
        return with_inputs(
            lambda *key: number <= (len(self.cases[key]) if key in self.cases else self.most), *self.facts
        )

    def optional(self, number: int) -> Rule[bool]:
        return with_inputs(lambda *key: key not in self.cases and number > self.fewest, *self.facts)

    def routes(self, number: int, formula: Callable[[Segment], str]) -> list[Route]:
        cases = ((key, formula(found[number - 1])) for key, found in self.cases.items() if number <= len(found))
        return routes_by_case(cases, *self.facts)
