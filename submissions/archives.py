"""Opens a ZIP file, be it a group's archive or a Word file, and unpacks its entries within the limits."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, cast

from submissions import limits
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import Unit

_ENCRYPTED = 0x1
_DIRECTORY_RECORD = b"PK\x01\x02"
_LONGEST_DIRECTORY = 1024 * limits.MAX_ZIP_ENTRIES
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
"""Of any other, zipfile inflates all that it has read, whatever size the entry claims."""


class _EntryCountingStream:
    """A stream that refuses a ZIP directory with too many entries before zipfile parses it into memory."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self.seek, self.tell, self.seekable = stream.seek, stream.tell, stream.seekable
        self.is_watching = True

    def read(self, size: int = -1) -> bytes:
        if not self.is_watching:
            return self._stream.read(size)
        if size > _LONGEST_DIRECTORY:
            raise limits.past(limits.MAX_ZIP_ENTRIES, Unit.FILES)
        data = self._stream.read(size)
        limits.check_count(data.count(_DIRECTORY_RECORD), limits.MAX_ZIP_ENTRIES, Unit.FILES)
        return data


@contextmanager
def _zip_errors_translated() -> Iterator[None]:
    try:
        yield
    except NotImplementedError as error:
        raise UnreadableFileError(Reason.UNSUPPORTED, "ZIP") from error
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OverflowError) as error:
        raise UnreadableFileError(Reason.CORRUPT, "ZIP") from error


def open_zip(content: bytes | BinaryIO) -> zipfile.ZipFile:
    """Raises UnreadableFileError for a damaged or oversized archive. The caller closes a stream that it passes."""
    watch = _EntryCountingStream(io.BytesIO(content) if isinstance(content, bytes) else content)
    with _zip_errors_translated():
        archive = zipfile.ZipFile(cast(BinaryIO, watch))
    watch.is_watching = False
    entries, size = archive.infolist(), watch.seek(0, io.SEEK_END)
    # Entries that share their data, so that a small file unpacks without end, claim more room than there is.
    if sum(entry.compress_size for entry in entries) > size or any(entry.header_offset < 0 for entry in entries):
        raise UnreadableFileError(Reason.CORRUPT, "ZIP")
    return archive


def parts_of(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    """The entries of an office file, by their names in lower case and with forward slashes."""
    return {entry.filename.replace("\\", "/").lower(): entry for entry in archive.infolist()}


def check_unpacked_size(archive: zipfile.ZipFile, limit: int = limits.MAX_UNPACKED_BYTES) -> None:
    limits.check_size(sum(entry.file_size for entry in archive.infolist()), limit, Unit.UNPACKED)


def check_student_archive(archive: zipfile.ZipFile) -> None:
    """Raises UnreadableFileError if one student's archive is past its limits, which are lower than a group's."""
    limits.check_count(len(archive.infolist()), limits.MAX_INNER_ZIP_ENTRIES, Unit.FILES)
    check_unpacked_size(archive, limits.MAX_INNER_UNPACKED_BYTES)


def unpack(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, limit: int) -> bytes:
    limits.check_size(entry.file_size, limit, Unit.UNPACKED)
    if entry.flag_bits & _ENCRYPTED:
        raise UnreadableFileError(Reason.ENCRYPTED, "ZIP")
    if entry.compress_type not in _BOUNDED_METHODS:
        raise UnreadableFileError(Reason.COMPRESSION)
    with _zip_errors_translated(), archive.open(entry) as stream:
        return stream.read(entry.file_size + 1)
