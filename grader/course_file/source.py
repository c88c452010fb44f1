"""A course file's text: decoding it, mending what Russian keyboards and Word do to TOML, and pointing at lines."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grader.input_error import InputError
from grader.messages import Message, Sayable, message
from submissions.text import decode_text

VERSION = 1
LARGEST_BYTES = 1024 * 1024
LONGEST_QUOTE = 80

Key = tuple[str, ...]

_OTHER_FORMATS = (b"{\\rtf", b"%PDF", b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MENDS = (
    (re.compile("[\u200b\ufeff]"), ""),
    (re.compile(r"[^\S\n\t]"), " "),
    (re.compile("[«»“”„]"), '"'),
    (re.compile(r"(?<![\w\]])[‘’]([^‘’\n]*)[‘’]"), r"'\1'"),
    (re.compile(r"^([^=#\n]+=[ \t]*)[−–](?=\d)", re.MULTILINE), r"\1-"),
    (re.compile(r"^([^=#\n]+=[ \t]*[+-]?\d+),(\d+[ \t]*(?:#.*)?)$", re.MULTILINE), r"\1.\2"),
)
"""Each keeps the lines where they are. They are tried only on a file that is not valid as it stands."""
_SYNTAX_HINTS = {
    "percent_sign": re.compile(r"=\s*[\d.,]+\s*%"),
    "cyrillic_key": re.compile(r"^[^=#\"']*[а-яА-ЯёЁ][^=#]*(?:=|\]\s*$)"),
    "bare_text": re.compile(r"=\s*\[?\s*[^\W\d]"),
}
_DUPLICATE = re.compile("overwrite|twice")
_ERROR_LINE = re.compile(r"at line (\d+)")
_TABLE = re.compile(r"\s*\[+([^\]=]+)\]")
_ASSIGNMENT = re.compile(r"([^=#]+)=")


@dataclass(frozen=True)
class Source:
    file: str
    lines: tuple[str, ...]
    """As the instructor typed them."""

    def refusal(self, key: Key, problem: str, /, **values: Sayable) -> InputError:
        """The error for a key, quoting the line that sets it."""
        said = message(f"course_file.problem.{problem}", key=".".join(key), **values)
        line = self._line_of(key)
        return InputError(
            self._at(line, said) if line else message("course_file.in_file", file=self.file, problem=said)
        )

    def syntax_error(self, error: tomllib.TOMLDecodeError) -> InputError:
        reported = _ERROR_LINE.search(str(error))
        last_filled = max((number for number, line in enumerate(self.lines, 1) if line.strip()), default=1)
        line = min(int(reported[1]), last_filled) if reported else last_filled
        hints = (name for name, pattern in _SYNTAX_HINTS.items() if pattern.search(self.lines[line - 1]))
        hint = "duplicate" if _DUPLICATE.search(str(error)) else next(hints, "other")
        return InputError(self._at(line, message(f"course_file.syntax.{hint}")))

    def _at(self, line: int, problem: Message) -> Message:
        quote = " ".join(self.lines[line - 1].partition(" #")[0].split())[:LONGEST_QUOTE]
        return message("course_file.at_line", file=self.file, line=line, quote=quote, problem=problem)

    def _line_of(self, key: Key) -> int | None:
        """The line that sets the key, or else the one that opens its table."""
        table: Key = ()
        lines: dict[Key, int] = {}
        for number, line in enumerate(self.lines, 1):
            if header := _TABLE.match(line):
                table = _key(header[1])
                lines.setdefault(table, number)
            elif assignment := _ASSIGNMENT.match(line):
                lines.setdefault(table + _key(assignment[1]), number)
        return lines.get(key) or lines.get(key[:1])


def _key(written: str) -> Key:
    return tuple(part.strip().strip("\"'«»“”") for part in written.split("."))


def read_source(path: Path) -> tuple[Source, dict[str, Any]]:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_BYTES + 1)
    except FileNotFoundError:
        raise InputError(message("course_file.not_found", file=str(path))) from None
    except OSError:
        raise InputError(message("course_file.no_access", file=str(path))) from None
    text = decode_text(data)
    not_settings = InputError(message("course_file.not_text", file=str(path)))
    if len(data) > LARGEST_BYTES or data.startswith(_OTHER_FORMATS) or "\x00" in text:
        raise not_settings
    source = Source(str(path), tuple(text.split("\n")))
    try:
        return source, _parsed(text)
    except tomllib.TOMLDecodeError as error:
        raise source.syntax_error(error) from None
    except (RecursionError, ValueError):
        raise not_settings from None


def _parsed(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        for pattern, replacement in _MENDS:
            text = pattern.sub(replacement, text)
        return tomllib.loads(text)
