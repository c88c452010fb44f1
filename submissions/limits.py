"""How much of a file the readers accept. Every limit is far above what students bring."""

import re
from enum import StrEnum
from typing import NamedTuple

from submissions.errors import Reason, UnreadableFileError

MEGABYTE = 1024 * 1024

MAX_FILE_BYTES = 200 * MEGABYTE
MAX_TEXT_BYTES = 8 * MEGABYTE
MAX_PARAGRAPHS = 100_000
"""Paragraphs of a Word file, or lines of a text file."""
MAX_CHARACTERS = 2_000_000
MAX_LINE_CHARACTERS = 20_000
"""Of a paragraph of a Word file, or a line of a text file."""
MAX_PAGES = 500
MAX_PAGE_CHARACTERS = 50_000

MAX_ZIP_ENTRIES = 20_000
MAX_UNPACKED_BYTES = 1024 * MEGABYTE
MAX_UNPACKED_RATIO = 20
"""A large archive of many notes may unpack to more than MAX_UNPACKED_BYTES: to this many times its own size."""
MAX_INNER_ZIP_ENTRIES = 1_000
MAX_INNER_UNPACKED_BYTES = 400 * MEGABYTE
"""Of a student's archive within a group's."""
MAX_XML_BYTES = 64 * MEGABYTE
MAX_XML_TAGS = 2_000_000
"""And as many attributes. Bounds the memory of a parsed part, which its size alone does not."""
MAX_TABLE_COLUMNS = 64
"""Of a Word table; Word itself stops at 63."""
MAX_TABLE_CELLS = 500_000
"""Of one table in a text file."""

MAX_NESTING = 40
"""Levels of fractions, scripts and groups in a formula."""

MAX_OBJECT_BYTES = MEGABYTE
MAX_PICTURE_BYTES = 8 * MEGABYTE
MAX_PICTURE_PIXELS = 16_000_000
MAX_PAGE_PIXELS = 100_000_000
MAX_DECODED_PIXELS = 400_000_000
"""Of all the pictures that are decoded to show small copies of them."""
MAX_MEDIA_BYTES = 128 * MEGABYTE
"""All the pictures and objects unpacked from one file. Past any media limit the item is merely left unread."""

MAX_CONVERSION_SECONDS = 120
MAX_STALL_SECONDS = 10
"""Of processor time in one call to a library, such as opening one page of a PDF."""
MAX_PROCESSOR_SECONDS = 120
MAX_WAITING_SECONDS = 600
MAX_MEMORY_BYTES = 1024 * MEGABYTE
"""Of the process that works on one note."""


class Unit(StrEnum):
    """What a limit counts, as it stands in a refusal's detail. Details are stored, so a value never changes."""

    MEGABYTES = "MB"
    UNPACKED = "MB unpacked"
    MEMORY = "MB of memory"
    SECONDS = "s"
    FILES = "files"
    PAGES = "pp."
    PARAGRAPHS = "paragraphs"
    LINES = "lines"
    CHARACTERS = "characters"
    LINE_LENGTH = "characters in a line"
    PAGE_LENGTH = "characters on a page"
    COLUMNS = "columns"
    CELLS = "cells"
    LEVELS = "levels"
    TAGS = "XML tags"


class Limit(NamedTuple):
    amount: float
    unit: Unit


def past(limit: float, unit: str) -> UnreadableFileError:
    """The error to raise for a file that exceeds this limit."""
    return UnreadableFileError(Reason.TIMED_OUT if unit == Unit.SECONDS else Reason.TOO_LARGE, f"> {limit:.12g} {unit}")


def passed_limit(detail: str) -> Limit | None:
    """The limit that a refusal's detail names, for saying it in the user's language."""
    match = re.fullmatch(r"> (\d+(?:\.\d+)?) (.+)", detail)
    return Limit(float(match[1]), Unit(match[2])) if match and match[2] in list(Unit) else None


def check_size(size: int, limit: int, unit: Unit = Unit.MEGABYTES) -> None:
    if size > limit:
        raise past(limit // MEGABYTE, unit)


def check_count(count: int, limit: int, unit: str) -> None:
    if count > limit:
        raise past(limit, unit)


def check_nesting(depth: int) -> None:
    check_count(depth, MAX_NESTING, Unit.LEVELS)


class PixelBudget:
    """Bounds the pixels decoded for one file: a small picture can unpack to any size and be shown many times."""

    def __init__(self, most_at_once: int) -> None:
        self._most_at_once, self._left = most_at_once, MAX_DECODED_PIXELS

    def spend(self, pixels: int) -> bool:
        """Deducts the pixels and returns True if they are within the budget; otherwise deducts nothing."""
        is_affordable = pixels <= min(self._most_at_once, self._left)
        self._left -= pixels * is_affordable
        return is_affordable
