"""Writes nodes as MTEF, and streams as an OLE container, from the formats' descriptions."""

import struct

from submissions.document import Fraction, Root, Subscript, Superscript, Text

END = b"\0"
HEADERS = {2: b"\x02\x01\x01\x02\x00", 3: b"\x03\x01\x01\x03\x0a", 5: b"\x05\x01\x00\x06\x09DSMT6\x00\x01"}
VARIABLE, GREEK = 3, 4
SYMBOL_CODES = {"α": 0x61, "σ": 0x73, "ω": 0x77}
SECTOR = 512
SMALLEST_PLAIN_STREAM = 4096
END_OF_CHAIN, FREE, FAT_SECTOR = 0xFFFFFFFE, 0xFFFFFFFF, 0xFFFFFFFD


def tag(kind, version, options=0, nudge=b""):
    options |= 0x08 if nudge else 0
    return (bytes([kind, options]) if version == 5 else bytes([options << 4 | kind])) + nudge


def character(letter, version, style=None, options=0, nudge=b""):
    head = tag(2, version, options, nudge) + bytes([128 + (style or (GREEK if letter in SYMBOL_CODES else VARIABLE))])
    if version > 2:
        return head + struct.pack("<H", ord(letter))
    return head + (bytes([SYMBOL_CODES[letter]]) if letter in SYMBOL_CODES else letter.encode("cp1251"))


def slot(content, version, nudge=b""):
    return tag(1, version, nudge=nudge) + content + END if content else tag(1, version, 1)


def template(selector, variation, slots, version, nudge=b""):
    content = b"".join(slot(item, version, nudge) for item in slots)
    return tag(3, version, nudge=nudge) + bytes([selector, variation, 0]) + content + END


def records(nodes, version, nudge=b""):
    return b"".join(_record(node, version, nudge) for node in nodes)


def _record(node, version, nudge):
    match node:
        case Text(text):
            return b"".join(character(letter, version, nudge=nudge) for letter in text)
        case Fraction(numerator, denominator):
            new, old, slots = (11, 0), (14, 0), (numerator, denominator)
        case Root(radicand, degree):
            new, old, slots = (10, bool(degree)), (13, bool(degree)), (radicand, degree)
        case Subscript(body):
            new, old, slots = (27, 0), (15, 1), (body, ())
        case Superscript(body):
            new, old, slots = (28, 0), (15, 0), ((), body)
    content = [records(nodes, version, nudge) for nodes in slots]
    return template(*(new if version == 5 else old), content, version, nudge)


def wrap(content, version):
    return HEADERS[version] + b"\x0a" + slot(content, version) + END


def encode(nodes, version, nudge=b""):
    return wrap(records(nodes, version, nudge), version)


def equation_object(mtef):
    return ole_container("Equation Native", struct.pack("<HIHI16x", 28, 0x20000, 0xC000, len(mtef)) + mtef)


def ole_container(name, stream):
    """One stream, padded so that it needs no mini stream: the table, the directory, then the data."""
    assert len(stream) <= SMALLEST_PLAIN_STREAM
    last = 1 + SMALLEST_PLAIN_STREAM // SECTOR
    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H6x10I", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, SMALLEST_PLAIN_STREAM, END_OF_CHAIN, 0, END_OF_CHAIN, 0, 0
    )
    chain = [FAT_SECTOR, END_OF_CHAIN, *range(3, last + 1), END_OF_CHAIN]
    directory = _entry("Root Entry", 5, 1, END_OF_CHAIN, 0) + _entry(name, 2, FREE, 2, SMALLEST_PLAIN_STREAM)
    return (
        header.ljust(SECTOR, b"\xff")
        + struct.pack(f"<{len(chain)}I", *chain).ljust(SECTOR, b"\xff")
        + directory.ljust(SECTOR, b"\0")
        + stream.ljust(SMALLEST_PLAIN_STREAM, b"\0")
    )


def _entry(name, kind, child, start, size):
    spelled = name.encode("utf-16-le")
    return struct.pack("<64sHBB3I36xIQ", spelled, len(spelled) + 2, kind, 1, FREE, FREE, child, start, size)
