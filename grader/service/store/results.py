"""Decoding stored results and doubts, among them those from before doubts had kinds."""

from dataclasses import replace
from typing import Any

from grader.pipeline.records import decode, unpack
from grader.results import Checked, Doubt, DoubtKind, FileFailure, Ground
from grader.wording.messages import Message

_KIND_BY_OLD_KEY: dict[object, DoubtKind] = {kind.value: kind for kind in DoubtKind}
"""Such a doubt was stored as its bare message."""


def unpack_result(data: bytes | memoryview) -> Checked:
    """A `Result`'s `full` or `outline`."""
    result: Checked = unpack(data)
    if isinstance(result, FileFailure):
        return result
    return replace(
        result, doubts=tuple(map(_as_doubt, result.doubts)), observations=tuple(map(_with_kind, result.observations))
    )


def decode_doubts(data: Any) -> tuple[Doubt, ...]:
    """A `Submission`'s `doubts`."""
    return tuple(map(_as_doubt, decode(data)))


def _as_doubt(stored: Doubt | Message) -> Doubt:
    if isinstance(stored, Doubt):
        return stored
    kind, number = _KIND_BY_OLD_KEY.get(stored.text, DoubtKind.OTHER), stored.values.get("number")
    return Doubt(kind, stored, number if kind is DoubtKind.HOMEWORK_ABSENT and isinstance(number, int) else None)


def _with_kind(ground: Ground) -> Ground:
    return ground if ground.doubt else replace(ground, doubt=_KIND_BY_OLD_KEY.get(ground.message.text))
