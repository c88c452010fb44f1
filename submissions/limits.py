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
