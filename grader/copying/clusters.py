"""Joining pairs into groups."""

from collections import defaultdict
from collections.abc import Iterable


def clusters_of(pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The connected components, each sorted, in the order in which the pairs first name them."""
    neighbours: dict[int, list[int]] = defaultdict(list)
    for first, second in pairs:
        neighbours[first].append(second)
        neighbours[second].append(first)
    seen: set[int] = set()
    clusters = []
    for start in neighbours:
        if start not in seen:
            seen.add(start)
            members = [start]
            for member in members:
                fresh = set(neighbours[member]) - seen
                seen |= fresh
                members += fresh
            clusters.append(sorted(members))
    return clusters
