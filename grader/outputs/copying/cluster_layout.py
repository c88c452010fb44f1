"""Laying out a cluster: its notes on a circle, and a line or an arrow for each pair."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grader.copying.findings import Level, Pair

NODE_RADIUS = 15
LEAST_RADIUS = 55
RADIUS_A_NOTE = 8
MARGIN = NODE_RADIUS + 4
ARROW_GAP = 3

Point = tuple[float, float]


@dataclass(frozen=True)
class Edge:
    start: Point
    end: Point
    level: Level
    is_directed: bool


@dataclass(frozen=True)
class ClusterLayout:
    box: tuple[float, float, float, float]
    nodes: Mapping[int, Point]
    edges: tuple[Edge, ...]
    node_radius: int = NODE_RADIUS


def cluster_layout(members: Sequence[int], pairs: Sequence[Pair]) -> ClusterLayout:
    radius, turn = max(LEAST_RADIUS, RADIUS_A_NOTE * len(members)), math.tau / len(members)
    nodes = {
        note: (round(-radius * math.cos(turn * place), 1), round(-radius * math.sin(turn * place), 1))
        for place, note in enumerate(members)
    }
    height = max(abs(y) for _, y in nodes.values()) + MARGIN
    box = (-radius - MARGIN, -height, 2 * (radius + MARGIN), 2 * height)
    return ClusterLayout(box, nodes, tuple(_edge(pair, nodes) for pair in pairs))


def _edge(pair: Pair, nodes: Mapping[int, Point]) -> Edge:
    start, end = (nodes[pair.b], nodes[pair.a]) if pair.source == pair.b else (nodes[pair.a], nodes[pair.b])
    reach = 1 - (NODE_RADIUS + ARROW_GAP) / math.dist(start, end) * (pair.source is not None)
    tip = (round(start[0] + (end[0] - start[0]) * reach, 1), round(start[1] + (end[1] - start[1]) * reach, 1))
    return Edge(start, tip, pair.level, pair.source is not None)
