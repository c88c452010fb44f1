"""Finds MTEF in an OLE object, or in the metafile picture that is left of one."""

import re
import struct
from io import BytesIO

from submissions import limits
from submissions.document import Nodes
from submissions.mtef.layout import lay_out
from submissions.mtef.parser import parse_records
from submissions.mtef.records import MtefError
from submissions.node_stream import tidy

_STREAM = "Equation Native"
_OLE_SIGNATURE = bytes.fromhex("d0cf11e0a1b11ae1")
_HEADER = struct.Struct("<H6xI")
"""The length of the header, and of the equation after it."""

# MathType copies the equation into a comment of its picture: a newer form, then an older. Each gives the length.
_COMMENT = re.compile(rb"AppsMFCC\x01\x00(.{4})\1Design Science[^\x00]{0,40}\x00|MathTypeUU(.{2})", re.DOTALL)


def decode_mtef(data: bytes) -> Nodes | None:
    """The equation's nodes, with a newline in the text between its lines; None if it cannot be read."""
    try:
        return tidy(lay_out(parse_records(data)))
    except MtefError:
        return None


def decode_object(data: bytes) -> Nodes | None:
    """The equation in an embedded object, whatever program the object claims to be from."""
    if not data.startswith(_OLE_SIGNATURE):
        return None
    import olefile

    try:
        with olefile.OleFileIO(BytesIO(data)) as container:
            if container.get_size(_STREAM) > limits.MAX_OBJECT_BYTES:
                return None
            stream = container.openstream(_STREAM).read()
        start, length = _HEADER.unpack_from(stream)
    except Exception:  # olefile raises errors of many kinds on a damaged container.
        return None
    return decode_mtef(stream[start : start + length] if length else stream[start:])


def decode_metafile(data: bytes) -> Nodes | None:
    """The equation that a WMF or EMF picture was drawn from. A drawing with several is not one formula."""
    comments = list(_COMMENT.finditer(data))
    if len(comments) != 1:
        return None
    start = comments[0].end()
    return decode_mtef(data[start : start + int.from_bytes(comments[0][1] or comments[0][2], "little")])
