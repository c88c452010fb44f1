"""The rules of sections 1.3 and 1.4: which motors will do, and how the ratio is split."""

import math

from reference.courses.gubkin.tables import Tables
from reference.model.sets import Admissible, OneOf, Range, nearest, neighbours, one_of

OVERLOAD = 0.05
SYNCHRONOUS_SPEEDS = (3000.0, 1500.0, 1000.0, 750.0)
USUAL_SPEED = {"one_way": 1500.0, "reversing": 1000.0}
REDUCER = "closed_cylindrical"
STANDARD_RATIO_REACH = 0.04
"""With no open drive, a standard ratio this close to the total one is as good as the total."""
LEAST_OPEN_RATIO = 1.2
"""The solver leaves an open drive at least this much to do."""
_LATIN = str.maketrans("авм", "abm")


def motor_name(folded: str) -> str:
    return "".join(folded.split()).translate(_LATIN).upper()


def _column(tables: Tables, speed: float) -> list[tuple[str, float]]:
    rows = tables.motors.rows
    return [(str(row["motor"]), float(row["P_motor"])) for row in rows if row["n_sync"] == speed]


def admissible_motors(tables: Tables, P_req: float) -> Admissible:
    """At each speed the smallest with at most 5% overload, and the next size if that one is overloaded."""
    names = []
    for speed in SYNCHRONOUS_SPEEDS:
        # The overload may be taken as a share of either power; the required one gives the wider set.
        for name, power in _column(tables, speed):
            if power >= P_req * (1 - OVERLOAD):
                names.append(name)
            if power >= P_req:
                break
    return one_of(names)


def speed_interval(tables: Tables, n_out: float, first_drive: str, last_drive: str) -> Range:
    """Formula (1.5) over the recommended ratios."""
    drives = [drive for drive in (first_drive, REDUCER, last_drive) if drive not in ("coupling", "none")]
    ranges = [tables.recommended_ratio(drive) for drive in drives]
    return Range(n_out * math.prod(r.low for r in ranges), n_out * math.prod(r.high for r in ranges))


def preferred_motors(
    tables: Tables, P_req: float, n_out: float, first_drive: str, last_drive: str, rotation: str
) -> list[str]:
    interval = speed_interval(tables, n_out, first_drive, last_drive)

    def rank(speed: float) -> tuple[float, float]:
        return max(interval.low - speed, speed - interval.high, 0), abs(speed - USUAL_SPEED[rotation])

    columns = [_column(tables, speed) for speed in sorted(SYNCHRONOUS_SPEEDS, key=rank)]
    strong = [[name for name, power in column if power * (1 + OVERLOAD) >= P_req] for column in columns]
    return [names[0] for names in strong if names]


def admissible_reducer_ratios(tables: Tables, u_total: float, first_drive: str, last_drive: str) -> Admissible:
    limit = tables.ratio_limit(REDUCER)
    standard = [ratio for ratio in tables.series("ratio") if ratio <= limit]
    if last_drive == "none":
        return OneOf((u_total, *(r for r in standard if abs(r / u_total - 1) <= STANDARD_RATIO_REACH)))
    return one_of(sorted(standard)) if first_drive == "coupling" else Range(1, limit)


def preferred_reducer_ratios(tables: Tables, u_total: float, first_drive: str, last_drive: str) -> list[float]:
    """The standard neighbours of √u, those first that keep the most recommendations."""
    if last_drive == "none":
        return [u_total]
    first_row, recommended = tables.series("ratio", 1), tables.recommended_ratio(REDUCER)
    if first_drive != "coupling":
        return sorted(nearest(first_row, math.cbrt(u_total)), key=lambda ratio: ratio not in recommended)

    def missed(ratio: float) -> int:
        return (ratio not in recommended) + (u_total / ratio not in tables.recommended_ratio(last_drive))

    root = math.sqrt(u_total)
    around = neighbours(first_row, root) + neighbours(tables.series("ratio", 2), root)
    ranked = sorted(around, key=missed) + nearest(first_row, root)
    return [ratio for ratio in ranked if u_total / ratio >= LEAST_OPEN_RATIO]
