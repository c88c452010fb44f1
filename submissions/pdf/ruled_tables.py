"""Finds the tables that are drawn as a grid, and which cell each piece stands in."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from submissions.pdf.geometry import Box, Rule

# In points.
_JOINT = 1.6
_NARROWEST_CELL = 4.0

_MOST_RULES = 1500
_MOST_CELLS = 6000

Position = tuple[int, int]
"""Row and column."""


@dataclass(frozen=True, slots=True)
class Grid:
    columns: tuple[float, ...]
    """The borders, from left to right."""
    rows: tuple[float, ...]
    """The borders, from top to bottom."""
    owners: dict[Position, Position]
    """For each position, the first position of the merged cell that covers it."""
    horizontals: frozenset[Rule]

    @property
    def box(self) -> Box:
        return self.columns[0], self.rows[-1], self.columns[-1], self.rows[0]

    def cell_at(self, x: float, y: float) -> Position | None:
        return self.owners.get((bisect_right(self.rows, -y, key=float.__neg__) - 1, bisect_right(self.columns, x) - 1))

    def span(self, cell: Position) -> tuple[float, float]:
        """The left and right border of a cell."""
        row, last = cell
        while self.owners.get((row, last + 1)) == cell:
            last += 1
        return self.columns[cell[1]], self.columns[last + 1]


def find_grids(horizontals: Sequence[Rule], verticals: Sequence[Rule]) -> list[Grid]:
    """The grids that the rules form, narrowest first, so that a table inside another keeps its own text."""
    if not verticals or len(horizontals) + len(verticals) > _MOST_RULES:
        return []
    networks: list[tuple[set[Rule], set[Rule]]] = []
    for vertical in verticals:
        across = {rule for rule in horizontals if _meet(rule, vertical)}
        if not across:
            continue
        down = {vertical}
        for network in [network for network in networks if network[0] & across]:
            networks.remove(network)
            across |= network[0]
            down |= network[1]
        networks.append((across, down))
    grids = [grid for across, down in networks if (grid := _grid(across, down))]
    return sorted(grids, key=lambda grid: grid.columns[-1] - grid.columns[0])


def _meet(horizontal: Rule, vertical: Rule) -> bool:
    return (
        horizontal.start - _JOINT <= vertical.level <= horizontal.end + _JOINT
        and vertical.start - _JOINT <= horizontal.level <= vertical.end + _JOINT
    )


def _borders(lines: set[Rule], crossing: set[Rule]) -> list[float]:
    """The sorted levels of the lines, plus the ends of the crossing rules, since a table may have no outer border."""
    ends = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
    borders: list[float] = []
    for level in sorted([*ends, *(rule.level for rule in lines)]):
        if not borders or level - borders[-1] > _NARROWEST_CELL:
            borders.append(level)
    return borders


def _grid(across: set[Rule], down: set[Rule]) -> Grid | None:
    columns, rows = _borders(down, across), _borders(across, down)[::-1]
    if len(columns) < 3 or len(rows) < 2 or len(columns) * len(rows) > _MOST_CELLS:
        return None
    walls = [_along(down, border) for border in columns]
    owners: dict[Position, Position] = {}
    for row in range(len(rows) - 1):
        ceiling = _along(across, rows[row])
        for column in range(len(columns) - 1):
            if column and not _covers(walls[column], (rows[row] + rows[row + 1]) / 2):
                owners[row, column] = owners[row, column - 1]
            elif row and not _covers(ceiling, (columns[column] + columns[column + 1]) / 2):
                owners[row, column] = owners[row - 1, column]
            else:
                owners[row, column] = row, column
    return Grid(tuple(columns), tuple(rows), owners, frozenset(across))


def _along(rules: Iterable[Rule], border: float) -> list[Rule]:
    return [rule for rule in rules if abs(rule.level - border) <= _NARROWEST_CELL]


def _covers(rules: list[Rule], point: float) -> bool:
    return any(rule.start <= point <= rule.end for rule in rules)
