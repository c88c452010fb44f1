"""The shorthand that this course's steps are declared in."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from reference.model.rules import Rule, with_inputs
from reference.model.sets import Range
from reference.model.steps import Choice, Given, Rounding
from reference.model.tables import Value
from reference.words import Words

MINOR = dict[str, Any](minor=True, weight=0.5)
HIDDEN = dict[str, Any](MINOR, shown=False)
"""A step of a neighbouring textbook: marked where a note has it, and left out of the worked solution."""


@cache
def under(**options: str) -> Rule[bool]:
    """The rule that each of these facts has one of the options listed for it."""
    allowed = [listed.split() for listed in options.values()]
    return with_inputs(
        lambda *values: all(value in among for value, among in zip(values, allowed, strict=True)), *options
    )


def taken(
    name: str,
    symbol: str,
    unit: str,
    title: Words,
    bounds: tuple[float, float],
    usual: float | Rule[Iterable[Value]],
    **more: Any,
) -> Choice:
    """A value from the student's own table or catalogue. One outside the bounds goes to a person."""
    plausible = Range(*bounds)
    return Choice(
        name,
        symbol,
        unit,
        title,
        among=lambda: plausible,
        prefer=usual if callable(usual) else lambda: [float(usual)],
        listed=plausible.__contains__,
        **MINOR | more,
    )


def optional(name: str, symbol: str, unit: str, title: Words, bounds: tuple[float, float], **more: Any) -> Given:
    """A value that only some notes bring. The routes that need it are open to those notes alone."""
    return Given(
        name, symbol, unit, title, plausible=bounds, **dict[str, Any](weight=0.5, anywhere=False, shown=False) | more
    )


def near(to: Rule[float], below: float, above: float, *, revisable: bool = False) -> Rounding:
    """Rounding to whatever series the note uses, within these shares of the computed value."""
    return Rounding(to, lambda unrounded: Range(unrounded * (1 - below), unrounded * (1 + above)), revisable)


def figures(value: float, count: int = 3) -> float:
    return float(f"{value:.{count}g}")


def spell(letters: str, subscripts: str) -> str:
    """Each letter with each subscript."""
    return " ".join(f"{letter}_{subscript}" for letter in letters.split() for subscript in subscripts.split())
