"""What a file tells beyond its visible text."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

SMALLEST_PICTURE_BYTES = 2000
"""Anything smaller is a bullet, a rule or a single sign."""
SMALLEST_LEGIBLE_POINTS = 2.0
NEARLY_WHITE = 245
MOST_SAMPLES = 5
LONGEST_SAMPLE = 80


class Trick(StrEnum):
    MIXED_ALPHABETS = "mixed_alphabets"
    ZERO_WIDTH = "zero_width"
    HIDDEN_TEXT = "hidden_text"
    WHITE_TEXT = "white_text"


@dataclass(frozen=True, slots=True)
class Disguise:
    trick: Trick
    count: int
    """Words, or for unseen text its letters."""
    samples: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Traces:
    pictures: frozenset[str] = frozenset()
    """A digest of each picture's bytes."""
    sessions: frozenset[str] = frozenset()
    """The ids that Word gives to each editing session (rsid), of the sessions that left text in the body."""
    authors: frozenset[str] = frozenset()
    disguises: tuple[Disguise, ...] = ()

    def __or__(self, other: "Traces") -> "Traces":
        return Traces(
            self.pictures | other.pictures,
            self.sessions | other.sessions,
            self.authors | other.authors,
            self.disguises + other.disguises,
        )


def picture_digests(pictures: Iterable[bytes]) -> frozenset[str]:
    return frozenset(hashlib.sha256(data).hexdigest()[:16] for data in pictures if len(data) >= SMALLEST_PICTURE_BYTES)
