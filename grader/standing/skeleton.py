"""Text reduced to its letters and the places of its numbers, so that it is the same in DOCX, PDF and typed text."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from submissions.statements.letters import fold_prose

NUMBER = "#"
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_DROPPED = re.compile(r"[^\w#=≤]+|_")


def numbers_in(text: str) -> list[float]:
    """Without signs; a power of ten gives its base and its exponent."""
    return [float(number.replace(",", ".")) for number in _NUMBER.findall(text)]


def shape_of(text: str) -> str:
    """`F_t = (2·60,4)/121` is `ft=###`."""
    return _DROPPED.sub("", fold_prose(_NUMBER.sub(NUMBER, text.replace(NUMBER, " "))))


@dataclass(frozen=True)
class Skeleton:
    text: str

    @cached_property
    def shape(self) -> str:
        return shape_of(self.text)

    @cached_property
    def numbers(self) -> list[float]:
        return numbers_in(self.text)

    @cached_property
    def _number_offsets(self) -> list[int]:
        return [offset for offset, character in enumerate(self.shape) if character == NUMBER]

    def has(self, piece: str) -> bool:
        """True if the text has a piece of this shape, whatever its numbers are."""
        return shape_of(piece) in self.shape

    def places_of(self, piece: "Skeleton") -> Iterator[tuple[int, list[float]]]:
        """Where a piece of that shape stands, and the numbers that it has there."""
        offset = self.shape.find(piece.shape)
        while offset >= 0:
            first = bisect_left(self._number_offsets, offset)
            yield offset, self.numbers[first : first + len(piece.numbers)]
            offset = self.shape.find(piece.shape, offset + 1)
