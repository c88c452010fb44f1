"""How a computed area, diameter or width becomes a size."""

from reference.model.sets import OneOf, one_of, round_up
from reference.model.steps import Rounding


def rounded_up(*steps: float) -> Rounding:
    """The solver rounds up to the first step. A note may round to any, or adopt a size of its own."""

    def sizes(unrounded: float) -> OneOf:
        return one_of([unrounded, *(round(round_up(unrounded, step), 9) for step in steps)])

    return Rounding(lambda unrounded: round(round_up(unrounded, steps[0]), 9), sizes, revisable=True)
