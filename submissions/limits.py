"""How much of a file the readers accept. Every limit is far above what students bring."""

from submissions.errors import Reason, UnreadableFileError

MEGABYTE = 1024 * 1024

MAX_FILE_BYTES = 200 * MEGABYTE
MAX_TEXT_BYTES = 8 * MEGABYTE
MAX_PARAGRAPHS = 100_000
"""Paragraphs of a Word file, or lines of a text file."""

MAX_ZIP_ENTRIES = 20_000
MAX_UNPACKED_BYTES = 1024 * MEGABYTE
"""Of an ODT file, which LibreOffice unpacks whole."""
MAX_XML_BYTES = 64 * MEGABYTE
MAX_XML_TAGS = 2_000_000
"""Bounds the memory of a parsed part, which its size alone does not."""
MAX_TABLE_COLUMNS = 64
"""Of a Word table; Word itself stops at 63."""
MAX_TABLE_CELLS = 500_000
"""Of one table in a text file."""

MAX_NESTING = 40
"""Levels of fractions, scripts and groups in a formula."""

MAX_OBJECT_BYTES = MEGABYTE
MAX_PICTURE_BYTES = 8 * MEGABYTE
MAX_PICTURE_PIXELS = 16_000_000
MAX_MEDIA_BYTES = 128 * MEGABYTE
"""All the pictures and objects unpacked from one file. Past any media limit the item is merely left unread."""

MAX_CONVERSION_SECONDS = 120


def check_size(size: int, limit: int) -> None:
    if size > limit:
        raise UnreadableFileError(Reason.TOO_LARGE, f"> {limit // MEGABYTE} MB")


def check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise UnreadableFileError(Reason.TOO_LARGE, f"> {limit} {what}")


def check_nesting(depth: int) -> None:
    check_count(depth, MAX_NESTING, "levels")
