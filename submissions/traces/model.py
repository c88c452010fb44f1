"""The records of a file's traces: its pictures, editing sessions, authors and disguises."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass

from submissions.document import Trick

SMALLEST_PICTURE_BYTES = 2000
"""Anything smaller is a bullet, a rule or a single sign."""
MOST_SAMPLES = 5
LONGEST_SAMPLE = 80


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
