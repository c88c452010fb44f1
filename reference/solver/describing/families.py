"""Steps that repeat one another for each gear, stage or shaft, found by their shape."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable

from reference.model.rules import code_of
from reference.model.steps import Choice, Lookup, Routed, Step

FEWEST = 3
"""A pinion's step and a wheel's read better apart."""
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*\b(?!\()")
_DIGITS = re.compile(r"\d+")


def families(steps: Iterable[Step]) -> dict[str, list[Step]]:
    """Every step once, under the id of the first that it repeats."""
    ordered = list(steps)
    alike: dict[Hashable, list[list[Step]]] = defaultdict(list)
    for step in ordered:
        rivals = alike[_shape(step)]
        family = next((family for family in rivals if any(_are_namesakes(step, other) for other in family)), None)
        if family is None:
            rivals.append([step])
        else:
            family.append(step)
    groups = [family for rivals in alike.values() for family in rivals]
    heads = {
        part[0].id: part for group in groups for part in ([group] if len(group) >= FEWEST else ([s] for s in group))
    }
    return {step.id: heads[step.id] for step in ordered if step.id in heads}


def _shape(step: Step) -> Hashable:
    how: Hashable = None
    match step:
        case Routed():
            how = tuple(dict.fromkeys(anonymous(route.text) for route in step.routes))
        case Lookup():
            how = code_of(step.read)
        case Choice():
            how = code_of(step.among)
    return type(step).__name__, step.unit, step.source, step.weight, step.minor is True, how


def anonymous(formula: str) -> str:
    """The same for all formulas that differ only in the steps that they read."""
    seen: dict[str, int] = {}
    return _NAME.sub(lambda name: f"x{seen.setdefault(name[0], len(seen))}", formula)


def _stem(step: Step) -> str:
    """The id without what tells its copies apart: numbers, or a last part that the title names, as in `sun a`."""
    head, _, last = step.id.rpartition("_")
    return _DIGITS.sub("", head if head and last in step.title.en.split()[1:] else step.id).strip("_")


def _are_namesakes(first: Step, second: Step) -> bool:
    one, other = (set(_DIGITS.sub("", step.title.en).lower().replace(",", "").split()) for step in (first, second))
    return _stem(first) == _stem(second) and 2 * len(one & other) > min(len(one), len(other))
