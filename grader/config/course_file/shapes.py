"""The types that a course file's values must have, each with the problem to report when a value has not.

msgspec checks one value at a time. Given the whole file, it would stop at the first problem and word it in English.
"""

import math
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Annotated, Any, Generic, TypeVar

from msgspec import Meta

from grader.wording.messages import Sayable

LONGEST_TEXT = 200
MOST_ROUTES = 5
_LARGEST = sys.float_info.max

T = TypeVar("T")


@dataclass(frozen=True)
class Shape(Generic[T]):
    annotation: Any
    """What msgspec converts the value to."""
    problem: str
    """An entry of `course_file.toml`, worded with `details`."""
    details: Mapping[str, Sayable] = field(default_factory=dict)
    narrows: "Shape[Any] | None" = None
    """A wider shape that is checked first, so that the problem reported is the more basic one."""


_Symbol = Annotated[str, Meta(pattern=r"[^{} \t]")]
_NOT_EMPTY = Meta(min_length=1)

FLAG = Shape[bool](bool, "not_flag")
STRING = Shape[str](str, "not_string")
TEXT = Shape[str](Annotated[str, Meta(max_length=LONGEST_TEXT)], "too_long", {"most": LONGEST_TEXT}, STRING)
NUMBER = Shape[float](
    Annotated[float, Meta(ge=-_LARGEST, le=_LARGEST)], "not_finite", narrows=Shape(int | float, "not_number")
)
TABLE = Shape[dict[str, Any]](dict, "not_table")
INLINE_TABLE = Shape[dict[str, Any]](dict, "not_inline_table")
REPEATED_TABLE = Shape[list[dict[str, Any]]](list[dict[str, Any]], "not_repeated")
HOMEWORK_NUMBERS = Shape[list[int]](list[int], "not_homework_list")
SYMBOLS = Shape[str | list[str]](_Symbol | list[_Symbol], "not_symbols")
ROUTES = Shape[str | list[str]](str | Annotated[list[str], Meta(min_length=1, max_length=MOST_ROUTES)], "not_string")
LOOKUP_KEYS = Shape[str | list[str] | dict[str, str]](
    str | Annotated[list[str], _NOT_EMPTY] | Annotated[dict[str, str], _NOT_EMPTY], "step.no_keys"
)
"""A step, a list of steps, or the step for each column's heading."""


@cache
def number_within(least: float = 0, most: float = math.inf) -> Shape[float]:
    annotation = Annotated[float, Meta(ge=least, le=min(most, _LARGEST))]
    return Shape(
        annotation, "too_small" if most == math.inf else "out_of_range", {"least": least, "most": most}, NUMBER
    )
