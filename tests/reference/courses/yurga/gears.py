"""Real gears worked out from the involute, apart from the course, and a team's measurements of them."""

import math
import random
from dataclasses import dataclass

from reference.model.measurements import Measured

ALPHA = math.radians(20)
VERNIER = 0.05


def inv(angle):
    return math.tan(angle) - angle


@dataclass(frozen=True)
class Pair:
    module: float
    teeth: tuple[int, int]
    centres: float
    pinion_shift: float
    width: float
    beta: float | None = None
    """In degrees. None for a helical pair that closes its centre distance with equal and opposite shifts."""

    @property
    def helix(self):
        closing = self.module * sum(self.teeth) / (2 * self.centres)
        return math.acos(closing) if self.beta is None else math.radians(self.beta)

    @property
    def transverse(self):
        return math.atan(math.tan(ALPHA) / math.cos(self.helix))

    def diameter(self, gear):
        return self.module * self.teeth[gear] / math.cos(self.helix)

    def base_radius(self, gear):
        return self.diameter(gear) * math.cos(self.transverse) / 2

    @property
    def shifts(self):
        working = math.acos((self.base_radius(0) + self.base_radius(1)) / self.centres)
        total = sum(self.teeth) * (inv(working) - inv(self.transverse)) / (2 * math.tan(ALPHA))
        return self.pinion_shift, total - self.pinion_shift

    def root(self, gear):
        return self.diameter(gear) - 2 * self.module * (1.25 - self.shifts[gear])

    def tip(self, gear):
        """It clears the mate's root by a quarter of the module."""
        return 2 * self.centres - self.root(1 - gear) - self.module / 2

    def span(self, gear, count):
        """The arc of the base circle between the outer flanks, turned into the normal section."""
        z = self.teeth[gear]
        tooth_angle = (math.pi + 4 * self.shifts[gear] * math.tan(ALPHA)) / z + 2 * inv(self.transverse)
        base_helix = math.asin(math.sin(self.helix) * math.cos(ALPHA))
        return self.base_radius(gear) * (tooth_angle + (count - 1) * 2 * math.pi / z) * math.cos(base_helix)

    def measurements(self, stage, read, spanned=(0,)):
        data = {f"teeth{stage}": "helical" if self.helix else "spur", f"a_w{stage}": read(self.centres)}
        for gear, number in enumerate((2 * stage - 1, 2 * stage)):
            data |= {f"z{number}": float(self.teeth[gear]), f"b{number}": self.width + 5.0 * (gear == 0)}
            if gear in spanned:
                count = max((self.teeth[gear] - 1) // 9 + 1, 2)
                data |= {
                    f"W{number}": read(self.span(gear, count)),
                    f"W{number}_next": read(self.span(gear, count + 1)),
                }
        if self.beta:
            at_tips = math.atan(math.tan(self.helix) * self.tip(0) / self.diameter(0))
            data |= {f"beta_tip{stage}": round(math.degrees(at_tips), 2), f"d_tip{stage}": read(self.tip(0))}
        return data | {f"b_w{stage}": float(self.width)}


def calipers(chance, readings=1, scatter=0.02):
    def read(size):
        taken = [round(round(chance.gauss(size, scatter) / VERNIER) * VERNIER, 2) for _ in range(readings)]
        return Measured(taken) if readings > 1 else taken[0]

    return read


def random_pair(chance):
    """Spur or helical, unshifted, shifted equally and oppositely, or shifted to reach its centre distance."""
    centres = chance.choice([80, 100, 125, 140, 160, 200, 250])
    module = chance.choice([m for m in (1.25, 1.5, 2, 2.5, 3, 4, 5) if 0.012 <= m / centres <= 0.021])
    kind = chance.choice(["spur", "helical", "helical", "measured"])
    beta = {"spur": 0, "helical": chance.uniform(9, 18), "measured": chance.choice([10, 12, 15])}[kind]
    total = math.floor(2 * centres * math.cos(math.radians(beta)) / module) - (kind != "helical") * chance.choice(
        [0, 1]
    )
    pinion = round(total / (1 + chance.uniform(2.5, 4.5)))
    shift = chance.choice([0, 0, 0.3, 0.5])
    return Pair(
        module, (pinion, total - pinion), centres, shift, round(0.4 * centres), None if kind == "helical" else beta
    )


def random_reducer(seed, read=None):
    """The pairs by stage, and all that a team would write down."""
    chance = random.Random(seed)
    read = read or calipers(chance, chance.choice([1, 5]))
    pairs = {stage: random_pair(chance) for stage in chance.choice([(1, 2), (1, 2), (2,)])}
    spanned, gears = chance.choice([("pinions", (0,)), ("pinions", (0,)), ("wheels", (1,)), ("all_gears", (0, 1))])
    data = {"stages": "two_stage" if 1 in pairs else "one_stage", "spanned": spanned}
    for stage, pair in pairs.items():
        data |= pair.measurements(stage, read, gears)
    diameter, width, depth = chance.choice([(35, 10, 5), (45, 14, 5.5), (55, 16, 6), (70, 20, 7.5)])
    data |= {"d_shaft": read(diameter), "key_b": float(width), "key_t": float(depth), "key_l": 1.6 * diameter}
    data |= chance.choice([{"HB": 230.0}, {"HB": 240.0, "HB_pinion": 280.0}, {"HRC": 45.0}, {"HRC": 60.0}])
    return pairs, data | {"rotation": chance.choice(["one_way", "reversing"])}
