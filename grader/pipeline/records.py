"""Frozen records as JSON and back, for the database, the queue and the cache. Only the listed kinds can come out.

A record is `{"$": "ClassName", field: value}`. Fields at their default are left out and unknown ones are ignored,
so a record can gain a field with a default, or lose one, and still read what was stored before. A field whose default
would change the meaning of earlier records names their value under `IF_NOT_STORED`.
"""

import json
import math
import zlib
from base64 import b64decode, b64encode
from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields, is_dataclass
from enum import Enum
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np

from grader.config.settings import IF_NOT_STORED
from grader.wording.messages import Message, message, wording
from reference.model.edition import Edition
from reference.words import Language

VERSION = 1
_MODULES = (
    "grader.results",
    "grader.wording.messages",
    "grader.config.settings",
    "grader.copying.profile",
    "grader.copying.decisions",
    "grader.copying.calculations",
    "grader.copying.text_spans",
    "reference.model.drawings",
    "reference.words",
    "submissions.document",
    "submissions.errors",
    "submissions.traces.model",
)
_BUILT_IN: dict[str, Callable[[Any], Any]] = {
    "map": dict,
    "set": frozenset,
    "bytes": b64decode,
    "float": float,
    "edition": lambda parts: Edition.from_definition(*parts),
    "array": lambda parts: np.frombuffer(parts[2], np.dtype(parts[0])).reshape(parts[1]).copy(),
}


@cache
def _kinds() -> dict[str, Any]:
    kinds: dict[str, Any] = {}
    for module in _MODULES:
        for name, kind in vars(import_module(module)).items():
            is_own = isinstance(kind, type) and kind.__module__ == module
            if is_own and (is_dataclass(kind) or issubclass(kind, Enum | tuple)):
                assert kinds.setdefault(name, kind) is kind, f"two stored records are called {name}"
    return kinds


@cache
def _defaults(name: str) -> dict[str, Any]:
    kind = _kinds()[name]
    if is_dataclass(kind):
        return {field.name: field.default for field in fields(kind)}
    return dict.fromkeys(kind._fields, MISSING)


@cache
def _if_not_stored(name: str) -> dict[str, Any]:
    declared = fields(kind) if is_dataclass(kind := _kinds()[name]) else ()
    return {field.name: field.metadata[IF_NOT_STORED] for field in declared if IF_NOT_STORED in field.metadata}


def encode(value: Any) -> Any:
    name = type(value).__name__
    if _kinds().get(name) is type(value):
        if isinstance(value, Enum):
            return {"$": name, "v": value.value}
        parts = ((field, getattr(value, field), default) for field, default in _defaults(name).items())
        return {"$": name} | {field: encode(part) for field, part, default in parts if not _is_blank(part, default)}
    match value:
        case float() if not math.isfinite(value):
            return {"$": "float", "v": str(value)}
        case Edition():
            return {"$": "edition", "v": [value.name, value.definition]}
        case None | str() | int() | float():
            return value
        case tuple() | list():
            return [encode(item) for item in value]
        case Mapping():
            return {"$": "map", "v": [encode(item) for item in value.items()]}
        case frozenset() | set():
            return {"$": "set", "v": [encode(item) for item in value]}
        case bytes():
            return {"$": "bytes", "v": b64encode(value).decode()}
        case np.ndarray():
            return {"$": "array", "v": [value.dtype.str, list(value.shape), encode(value.tobytes())]}
        case np.generic():
            return encode(value.item())
    raise TypeError(f"{name} is not a stored record")


def _is_blank(value: Any, default: Any) -> bool:
    """Only empty defaults are left out: a later release may change any other."""
    return type(value) is type(default) and value == default and not value


def decode(data: Any) -> Any:
    if isinstance(data, list):
        return tuple(map(decode, data))
    if not isinstance(data, dict):
        return data
    name = data["$"]
    if name in _BUILT_IN:
        return _BUILT_IN[name](decode(data["v"]))
    kind = _kinds()[name]
    if issubclass(kind, Enum):
        return kind(data["v"])
    record = kind(**_if_not_stored(name) | {field: decode(data[field]) for field in _defaults(name) if field in data})
    if kind is Message and isinstance(record.text, str) and not _can_be_said(record.text, tuple(record.values)):
        return message("service.outdated_wording")
    return record


@cache
def _can_be_said(key: str, names: tuple[str, ...]) -> bool:
    """A result outlives the release whose catalogue it was worded from."""
    try:
        for language in Language:
            wording(key, language).format_map(dict.fromkeys(names, ""))
    except (KeyError, TypeError, OSError):
        return False
    return True


def pack(value: Any) -> bytes:
    text = json.dumps({"version": VERSION, "record": encode(value)}, separators=(",", ":"), allow_nan=False)
    return zlib.compress(text.encode())


def unpack(data: bytes | memoryview) -> Any:
    return decode(json.loads(zlib.decompress(data))["record"])
