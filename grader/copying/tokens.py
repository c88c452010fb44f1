"""Anything that two notes can share, as a 64-bit number that is the same in every process."""

from collections.abc import Iterable
from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

Tokens = NDArray[np.int64]


def token(key: object) -> int:
    return int.from_bytes(blake2b(ascii(key).encode(), digest_size=8).digest(), "little", signed=True)


def tokens(keys: Iterable[object]) -> Tokens:
    return np.fromiter(map(token, keys), np.int64)


def among(wanted: Tokens, ordered: Tokens) -> NDArray[np.bool_]:
    """For each wanted token, whether the sorted array holds it."""
    if not len(ordered):
        return np.zeros(len(wanted), np.bool_)
    found: NDArray[np.bool_] = ordered[np.minimum(np.searchsorted(ordered, wanted), len(ordered) - 1)] == wanted
    return found
