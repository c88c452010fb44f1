"""A course file's text: decoding it, forgiving decimal commas and curly quotes, and finding a key's line."""

import re
import tomllib
from collections import Counter
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from grader.config.course_file.problems import quoted, refusal
from grader.wording.input_error import InputError
from grader.wording.messages import Sayable, message
from submissions.text import decode_text

VERSION = 2
FIRST_VERSION = 1
"""Also that of a file which names none."""
LARGEST_BYTES = 1024 * 1024
LONGEST_LINE = 4000

Key = tuple[str | int, ...]
"""A number picks one of the repeated `[[tables]]`."""

_OTHER_FORMATS = (b"{\\rtf", b"%PDF", b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_KEPT = r'''(?P<kept>"""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"|(?<![\w\]])'[^'\n]*'|#.*)'''
_MENDS = tuple(
    (re.compile(f"{_KEPT}|{pattern}", re.MULTILINE), replacement)
    for pattern, replacement in (
        ("[\u200b\ufeff]", ""),
        (r"[^\S\n\t]", " "),
        (r"[«“„](?P<text>(?:[^«»“”\n]|«[^«»\n]*»)*)[»”“]", r'"\g<text>"'),
        (r"(?<![\w\]])[‘’](?P<text>[^‘’\n]*)[‘’]", r"'\g<text>'"),
        (r"(?P<sign>=[ \t]*)[−–](?=\d)", r"\g<sign>-"),
        (r"(?P<whole>=[ \t]*[+-]?\d+),(?=\d+[ \t]*(?:[,}#]|$))", r"\g<whole>."),
        (r"(?P<lead>^[ \t]*|[{,][ \t]*)(?P<key>[\w-]{0,40}[^\W\x00-\x7f][\w-]{0,40})(?=[ \t]*=)", r'\g<lead>"\g<key>"'),
    )
)
"""Each keeps the lines where they are, and spares strings and comments. They are tried only on an invalid file."""
_SYNTAX_HINTS = {
    "percent_sign": re.compile(r"=\s*[\d.,]+\s*%"),
    "backslash": re.compile(r'=\s*"[^"]*\\'),
    "list": re.compile(r"=\s*\[[^\]\"]*;"),
    "cyrillic_key": re.compile(r"^[^=#\"'а-яА-ЯёЁ]*[а-яА-ЯёЁ][^=#]*(?:=|\]\s*$)"),
    "bare_text": re.compile(r"=\s*\[?\s*[^\W\d]"),
}
_DUPLICATE = re.compile("overwrite|twice")
_ERROR_LINE = re.compile(r"at line (\d+)")
_TABLE = re.compile(r"\s*(\[\[?)([^\]=]+)\]")
_ASSIGNMENT = re.compile(r"([^=#]+)=")
_LONG_QUOTES = re.compile("\"\"\"|'''")


@dataclass(frozen=True)
class Source:
    file: str
    lines: tuple[str, ...]
    """As the instructor typed them."""

    def refusal(self, key: Key, problem: str, /, **values: Sayable) -> InputError:
        """The error for a key, quoting the line that sets it."""
        name = ".".join(part for part in key[2 * _is_repeated(key) :] if isinstance(part, str))
        return refusal(self.place(key), problem if "." in problem else f"problem.{problem}", key=name, **values)

    def syntax_error(self, error: tomllib.TOMLDecodeError) -> InputError:
        reported = _ERROR_LINE.search(str(error))
        last_filled = max((number for number, line in enumerate(self.lines, 1) if line.strip()), default=1)
        line = min(int(reported[1]), last_filled) if reported else last_filled
        hints = (name for name, pattern in _SYNTAX_HINTS.items() if pattern.search(quoted(self.lines[line - 1])))
        hint = "duplicate" if _DUPLICATE.search(str(error)) else next(hints, "other")
        return refusal(self.at(line), f"syntax.{hint}")

    def place(self, key: Key) -> Sayable:
        line = self.line_of(key)
        return self.at(line) if line else self.file

    def at(self, line: int) -> Sayable:
        quote = quoted(self.lines[min(line, len(self.lines)) - 1].partition(" #")[0])
        return message("course_file.place.line", file=self.file, line=line, quote=quote)

    def line_of(self, key: Key) -> int | None:
        """The line that sets the key, or else the nearest thing that holds it."""
        return next(filter(None, (self._numbers.get(key[:length]) for length in range(len(key), 0, -1))), None)

    @cached_property
    def _numbers(self) -> dict[Key, int]:
        table: Key = ()
        lines: dict[Key, int] = {}
        seen = Counter[Key]()
        in_long_string = False
        for number, line in enumerate(self.lines, 1):
            if not in_long_string and (header := _TABLE.match(line)):
                table = _key(header[2])
                lines.setdefault(table, number)
                if header[1] == "[[":
                    seen[table] += 1
                    table = (*table, seen[table] - 1)
                    lines[table] = number
            elif not in_long_string and (assignment := _ASSIGNMENT.match(line)):
                lines.setdefault(table + _key(assignment[1]), number)
            if in_long_string or not line.lstrip().startswith("#"):
                in_long_string ^= len(_LONG_QUOTES.findall(line)) % 2 == 1
        return lines


def _is_repeated(key: Key) -> bool:
    return len(key) > 2 and isinstance(key[1], int)


def _key(written: str) -> Key:
    return tuple(part.strip().strip("\"'«»“”") for part in written.split("."))


def read_source(file: str, data: bytes) -> tuple[Source, dict[str, Any]]:
    not_settings = InputError(message("course_file.not_text", file=file))
    if len(data) > LARGEST_BYTES or data.startswith(_OTHER_FORMATS) or "\x00" in (text := decode_text(data)):
        raise not_settings
    source = Source(file, tuple(text.split("\n")))
    if max(map(len, source.lines)) > LONGEST_LINE:
        raise not_settings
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
            text = pattern.sub(partial(_mended, replacement), text)
        return tomllib.loads(text)


def _mended(replacement: str, match: re.Match[str]) -> str:
    return match["kept"] or match.expand(replacement)
