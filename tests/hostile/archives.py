"""ZIP files written field by field, so that they can lie."""

import bz2
import struct
import zlib
from dataclasses import dataclass, replace
from functools import cache

MEGABYTE = 1024 * 1024
DEFLATED, BZIP2 = 8, 12
UTF8_NAME = 0x800


@dataclass(frozen=True)
class Entry:
    packed: bytes
    size: int
    checksum: int
    method: int = DEFLATED

    def claiming(self, size):
        return replace(self, size=size)


def deflated(content):
    data = content.encode() if isinstance(content, str) else content
    return Entry(zlib.compress(data, wbits=-15), len(data), zlib.crc32(data))


@cache
def repeated(megabytes, filler=b"\0"):
    """A full flush makes a megabyte's stream stand alone, so it can be repeated without compressing it again."""
    block, packer, checksum = filler * MEGABYTE, zlib.compressobj(wbits=-15), 0
    packed = packer.compress(block) + packer.flush(zlib.Z_FULL_FLUSH)
    for _ in range(min(megabytes, 200)):  # No reader gets to the end of a longer one.
        checksum = zlib.crc32(block, checksum)
    return Entry(packed * megabytes + packer.flush(), megabytes * MEGABYTE, checksum)


def bzip2_bomb():
    """A hundred-odd bytes that claim to be a thousand and are 32 MB."""
    return Entry(bz2.compress(bytes(32 * MEGABYTE)), 1000, 0, BZIP2)


def archive(entries, overlapping=False):
    """`entries` are pairs, so a name may come twice. Overlapping entries all point at the first one's data."""
    body, directory, count = bytearray(), bytearray(), 0
    for name, content in entries:
        entry, spelled = content if isinstance(content, Entry) else deflated(content), name.encode()
        sizes = (entry.checksum, len(entry.packed), entry.size, len(spelled), 0)
        fields = struct.pack("<5H3I2H", 20, UTF8_NAME, entry.method, 0, 33, *sizes)
        directory += b"PK\1\2\x14\0" + fields + struct.pack("<3H2I", 0, 0, 0, 0, 0 if overlapping else len(body))
        directory += spelled
        if not (overlapping and body):
            body += b"PK\3\4" + fields + spelled + entry.packed
        count = min(count + 1, 0xFFFF)
    return bytes(body + directory + b"PK\5\6" + struct.pack("<4H2IH", 0, 0, count, count, len(directory), len(body), 0))
