"""Frozen records as JSON and back, for the database, the queue and the cache. Only tagged classes can come out.

A record is `{"$": tag, field: value}`. Fields at an empty default are left out and unknown ones are ignored,
so a record can gain a field with a default, or lose one, and still read what was stored before. A field whose default
would change the meaning of earlier records names their value under `IF_NOT_STORED`.

msgspec cannot do this job: it decodes no union of dataclasses (`Sayable`, `Nodes`), writes infinity as null, and
refuses the lone surrogates by which Python holds an undecodable file name.
"""

import json
import math
import zlib
from base64 import b64decode, b64encode
from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields, is_dataclass
from enum import Enum
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from grader.config.settings import IF_NOT_STORED
from grader.pipeline.record_tags import CLASS_BY_TAG, STORED_FIELD_NAMES
from grader.wording.messages import Message, message, wording
from reference.model.edition import Edition
from reference.words import Language

VERSION = 1
_PLAIN = frozenset({str, int, bool, type(None)})
_TAG_BY_CLASS = {kind: tag for tag, kind in CLASS_BY_TAG.items()}
_BUILT_IN: dict[str, Callable[[Any], Any]] = {
    "map": dict,
    "set": frozenset,
    "bytes": b64decode,
    "float": float,
    "edition": lambda parts: Edition.from_definition(*parts),
    "array": lambda parts: np.frombuffer(parts[2], np.dtype(parts[0])).reshape(parts[1]).copy(),
}


class _Field(NamedTuple):
    name: str
    stored_name: str
    empty_default: Any
    """MISSING if the default is not empty. Such a value is always stored, since a later release may change it."""
    if_not_stored: Any


@cache
def _fields_of(kind: type[Any]) -> tuple[_Field, ...]:
    if is_dataclass(kind):
        declared = [(field.name, field.default, field.metadata.get(IF_NOT_STORED, MISSING)) for field in fields(kind)]
    else:
        declared = [(name, MISSING, MISSING) for name in kind._fields]
    renamed = STORED_FIELD_NAMES.get(kind, {})
    return tuple(
        _Field(name, renamed.get(name, name), MISSING if default else default, if_not_stored)
        for name, default, if_not_stored in declared
    )


def encode(value: Any) -> Any:
    """`value` as data that JSON can hold. Raises TypeError for a class without a tag."""
    if type(value) in _PLAIN:
        return value
    if tag := _TAG_BY_CLASS.get(type(value)):
        return {"$": tag, "v": value.value} if isinstance(value, Enum) else _encode_record(tag, value)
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
    raise TypeError(f"{type(value).__name__} has no tag in record_tags.py")


def _encode_record(tag: str, record: Any) -> dict[str, Any]:
    data = {"$": tag}
    for name, stored_name, empty_default, _ in _fields_of(record.__class__):
        value = getattr(record, name)
        if type(value) is not type(empty_default) or value != empty_default:
            data[stored_name] = encode(value)
    return data


def decode(data: Any) -> Any:
    """The reverse of `encode`, with every list as a tuple. Raises KeyError for an unknown tag."""
    if isinstance(data, list):
        return tuple(map(decode, data))
    if not isinstance(data, dict):
        return data
    tag = data["$"]
    if tag in _BUILT_IN:
        return _BUILT_IN[tag](decode(data["v"]))
    kind = CLASS_BY_TAG[tag]
    return kind(data["v"]) if issubclass(kind, Enum) else _decode_record(kind, data)


def _decode_record(kind: type, data: dict[str, Any]) -> Any:
    values = {}
    for name, stored_name, _, if_not_stored in _fields_of(kind):
        if stored_name in data:
            values[name] = decode(data[stored_name])
        elif if_not_stored is not MISSING:
            values[name] = if_not_stored
    record = kind(**values)
    if kind is Message and isinstance(record.text, str) and not _can_be_said(record.text, tuple(record.values)):
        return message("service.outdated_wording")
    return record


@cache
def _can_be_said(key: str, names: tuple[str, ...]) -> bool:
    """True if today's catalogues have this key, and its wording needs no values but these."""
    try:
        for language in Language:
            wording(key, language).format_map(dict.fromkeys(names, ""))
    except (KeyError, TypeError, OSError):
        return False
    return True


def pack(value: Any) -> bytes:
    """`value` as compressed JSON, with the format's version."""
    text = json.dumps({"version": VERSION, "record": encode(value)}, separators=(",", ":"), allow_nan=False)
    return zlib.compress(text.encode())


def unpack(data: bytes | memoryview) -> Any:
    return decode(json.loads(zlib.decompress(data))["record"])
