"""What a command prints, and the exit status with which it ends."""

import errno
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path

import typer

from grader.wording.input_error import InputError
from grader.wording.messages import Sayable, message, say
from reference.words import Language

_TERMINAL_CONTROL = re.compile("[\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
"""JSON allows these unescaped, and a terminal obeys them."""
_CAUSES = {
    **dict.fromkeys((errno.ENOSPC, errno.EDQUOT, errno.EFBIG), "full"),
    **dict.fromkeys((errno.EACCES, errno.EPERM, errno.EBUSY, errno.EROFS), "locked"),
    **dict.fromkeys((errno.EEXIST, errno.EISDIR, errno.ENOTDIR), "taken"),
}


class Status(IntEnum):
    FILE_PROBLEM = 1
    WRONG_USAGE = 2


@dataclass
class Speaker:
    language: Language

    def tell(self, what: Sayable, *, aside: bool = False) -> None:
        """An aside goes to standard error, which leaves standard output to the JSON."""
        from grader.outputs.terminal import encodable

        stream = sys.stderr if aside else sys.stdout
        text = "".join(char if char.isprintable() or char == "\n" else " " for char in say(what, self.language))
        print(encodable(text, stream.encoding or "utf-8"), file=stream)

    def fail(self, what: Sayable, status: Status) -> typer.Exit:
        self.tell(what, aside=True)
        return typer.Exit(status)


@contextmanager
def speaking(language: Language | None) -> Iterator[Speaker]:
    """Turns what the user can put right into one clear line and an exit status."""
    speaker = Speaker(language or Language.RU)
    try:
        yield speaker
    except InputError as error:
        raise speaker.fail(error.message, Status.WRONG_USAGE) from error
    except BrokenPipeError:
        raise
    except OSError as error:
        told = message("cli.cannot_write", path=str(error.filename or ""), why=_cause(error))
        raise speaker.fail(told, Status.FILE_PROBLEM) from error


def _cause(error: OSError) -> Sayable:
    """The system's own words are English, and do not say what to do."""
    known = _CAUSES.get(error.errno or 0)
    return message(f"results.writing.{known}") if known else error.strerror or type(error).__name__


def print_json(value: object) -> None:
    from grader.outputs.json_output import dumps

    is_utf8 = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    text = dumps(value, ascii_only=not is_utf8)
    sys.stdout.write(_TERMINAL_CONTROL.sub(lambda control: f"\\u{ord(control[0]):04x}", text))


def save(path: Path, data: bytes, speaker: Speaker, *, keeping: tuple[Path, ...] = ()) -> None:
    """`keeping` names the user's own files, which are never overwritten."""
    from grader.outputs.atomic_files import write_atomically

    if path.exists() and any(original.exists() and path.samefile(original) for original in keeping):
        raise InputError(message("cli.would_overwrite", path=str(path)))
    write_atomically(path, data)
    speaker.tell(message("cli.saved", path=str(path)), aside=True)
