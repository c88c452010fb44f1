"""A course file with the spreadsheets that it names: on disk, uploaded, or in a ZIP archive."""

import tempfile
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from grader.config.settings import COURSE_FILE
from grader.wording.input_error import InputError
from grader.wording.messages import Joined, message
from submissions.errors import UnreadableFileError
from submissions.sources import find_sources

LARGEST_BYTES = 6 * 1024 * 1024
"""Reading stops a little past this, which is more than a course file or a table may be."""
MOST_IN_AN_ARCHIVE = 100
_KEPT_SUFFIXES = (".toml", ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


@dataclass(frozen=True)
class Bundle:
    name: str
    data: bytes
    """The course file itself."""
    beside: Callable[[PurePosixPath], bytes]
    """A file by its path from the course file's folder. Raises OSError."""


def relative_path(written: str) -> PurePosixPath | None:
    """None for a path that leaves the course file's folder: on a server that would be somebody else's file."""
    path = PurePosixPath(written.strip().replace("\\", "/"))
    leaves = path.is_absolute() or ".." in path.parts or ":" in written or "\x00" in written
    return None if leaves or not path.parts else path


def _folded(name: object) -> str:
    """The name for comparing: Windows ignores case, and macOS stores й as two characters."""
    return unicodedata.normalize("NFC", str(name)).casefold()


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(LARGEST_BYTES + 1)


def located(folder: Path, path: PurePosixPath) -> Path:
    for part in path.parts:
        alike = (entry for entry in folder.iterdir() if _folded(entry.name) == _folded(part))
        folder = folder / part if (folder / part).exists() else next(alike, folder / part)
    return folder


def bundle_at(path: Path) -> Bundle:
    try:
        data = _head(path)
    except FileNotFoundError:
        raise InputError(message("course_file.not_found", file=str(path))) from None
    except OSError:
        raise InputError(message("course_file.no_access", file=str(path))) from None
    if path.suffix.lower() == ".zip":
        return bundle_of([(path.name, data)])
    return Bundle(str(path), data, lambda name: _head(located(path.parent, name)))


def bundle_of(uploads: Iterable[tuple[str, bytes]]) -> Bundle:
    files: dict[str, bytes] = {}
    for name, data in uploads:
        files |= _unpacked(name, data) if name.lower().endswith(".zip") else {name: data}
    name = _course_file(files)
    by_path = {_folded(other): data for other, data in files.items()}

    def beside(path: PurePosixPath) -> bytes:
        # A browser sends files without their folders.
        for place in map(_folded, (PurePosixPath(name).parent / path, path.name)):
            if place in by_path:
                return by_path[place]
        raise FileNotFoundError(path)

    return Bundle(name, files[name], beside)


def _course_file(files: Mapping[str, bytes]) -> str:
    """The name of the one course file among them, or InputError. Notepad may have added `.txt` to it."""
    names = [name for name in files if name.lower().removesuffix(".txt").endswith(".toml")]
    usual = [name for name in names if PurePosixPath(name).name.lower() == COURSE_FILE]
    for candidates in (names, usual, list(files)):
        if len(candidates) == 1:
            return candidates[0]
    raise InputError(message("course_file.which_file" if names else "course_file.no_file", files=Joined(tuple(names))))


def _unpacked(name: str, data: bytes) -> dict[str, bytes]:
    too_large = InputError(message("course_file.archive_too_large", file=name))
    if len(data) > LARGEST_BYTES:
        raise too_large
    files, size = {}, 0
    with tempfile.TemporaryDirectory(prefix="grader-") as folder:
        path = Path(folder, "course.zip")
        path.write_bytes(data)
        try:
            for source in find_sources(path):
                if source.name.lower().endswith(_KEPT_SUFFIXES):
                    files[source.name] = source.read()
                    size += len(files[source.name])
                if size > 2 * LARGEST_BYTES or len(files) > MOST_IN_AN_ARCHIVE:
                    raise too_large
        except UnreadableFileError:
            raise InputError(message("course_file.bad_archive", file=name)) from None
    return files
