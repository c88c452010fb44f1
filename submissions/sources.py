"""Finding the files of a folder or a ZIP archive. Nothing is unpacked to disk, so no path can leave the archive."""

import io
import os
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from submissions.errors import Reason, UnreadableFileError
from submissions.limits import MAX_FILE_BYTES, MAX_ZIP_ENTRIES, check_count, check_size

LITTER = frozenset({"__macosx", "thumbs.db", "desktop.ini"})
DEEPEST_ARCHIVE = 2
"""A group's archive may hold a student's."""
_UTF8_NAMES = 0x800
_ENCRYPTED = 0x1


@dataclass(frozen=True)
class Source:
    name: str
    """The path within what was handed in, with forward slashes."""
    path: Path
    members: tuple[int, ...] = ()
    """Its position in the archive at `path`, and in each archive within that."""

    def read(self) -> bytes:
        with _explained(), ExitStack() as opened:
            if not self.members:
                check_size(self.path.stat().st_size, MAX_FILE_BYTES)
                return self.path.read_bytes()
            container: Path | io.BytesIO = self.path
            for member in self.members:
                archive = opened.enter_context(zipfile.ZipFile(container))
                data = _unpacked(archive, archive.infolist()[member])
                container = io.BytesIO(data)
            return data


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except FileNotFoundError as error:
        raise UnreadableFileError(Reason.NOT_FOUND) from error
    except (zipfile.BadZipFile, zlib.error, EOFError, UnicodeDecodeError) as error:
        raise UnreadableFileError(Reason.CORRUPT, "ZIP") from error
    except NotImplementedError as error:
        raise UnreadableFileError(Reason.UNSUPPORTED, "ZIP") from error
    except OSError as error:
        raise UnreadableFileError(Reason.NO_ACCESS) from error


def _unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.flag_bits & _ENCRYPTED:
        raise UnreadableFileError(Reason.ENCRYPTED, "ZIP")
    check_size(entry.file_size, MAX_FILE_BYTES)
    with archive.open(entry) as stream:
        return stream.read(entry.file_size + 1)


def find_sources(root: Path, skipping: Sequence[Path] = ()) -> list[Source]:
    """The files of a folder or an archive, or the one file itself. `skipping` names folders to stay out of."""
    if root.is_dir():
        found = [source for file in _files(root, skipping) for source in _opened(file)]
    elif root.suffix.lower() == ".zip":
        found = list(_members(Source("", root)))
    else:
        found = [Source(_clean(root.name), root)]
    return with_distinct_names(sorted(found, key=lambda source: source.name))


def _is_litter(name: str) -> bool:
    """Hidden files, Office's lock files and what archivers add."""
    return any(part.lower() in LITTER or (part.startswith((".", "~$")) and part != "..") for part in name.split("/"))


def _files(root: Path, skipping: Sequence[Path]) -> Iterator[Source]:
    skipped = {path.resolve() for path in skipping}
    for folder, inner, names in os.walk(root):
        inner[:] = [name for name in inner if not _is_litter(name) and Path(folder, name).resolve() not in skipped]
        for path in (Path(folder, name) for name in names):
            if path.is_file() and not _is_litter(path.name) and path.resolve() not in skipped:
                yield Source(_clean(path.relative_to(root).as_posix()), path)


def _opened(source: Source) -> list[Source]:
    """A student's own archive is a folder. One that cannot be opened stays a file, and gets its reason later."""
    if not source.name.lower().endswith(".zip") or len(source.members) >= DEEPEST_ARCHIVE:
        return [source]
    try:
        return list(_members(source)) or [source]
    except UnreadableFileError:
        return [source]


def _members(source: Source) -> Iterator[Source]:
    with _explained(), zipfile.ZipFile(io.BytesIO(source.read()) if source.members else source.path) as archive:
        entries = archive.infolist()
    check_count(len(entries), MAX_ZIP_ENTRIES, "files")
    for position, entry in enumerate(entries):
        name = _entry_name(entry)
        if not entry.filename.endswith(("/", "\\")) and name and not _is_litter(name):
            yield from _opened(Source(f"{source.name}/{name}".lstrip("/"), source.path, (*source.members, position)))


def _entry_name(entry: zipfile.ZipInfo) -> str:
    """Russian Windows writes names in cp866, and macOS writes UTF-8 without saying so."""
    name = entry.filename
    if not entry.flag_bits & _UTF8_NAMES:
        name = _decoded(name.encode("cp437", "replace"))
    return "/".join(part for part in _clean(name).replace("\\", "/").split("/") if part not in ("", ".", ".."))


def _decoded(raw: bytes) -> str:
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp866")


def _clean(name: str) -> str:
    """Composed letters, and no bytes that the file system could not decode."""
    if any("\udc80" <= char <= "\udcff" for char in name):
        name = _decoded(name.encode("utf-8", "surrogateescape"))
    return unicodedata.normalize("NFC", name)


def with_distinct_names(sources: Sequence[Source]) -> list[Source]:
    taken: dict[str, Source] = {}
    for source in sources:
        path, name, copy = PurePosixPath(source.name), source.name, 1
        while name in taken:
            copy += 1
            name = str(path.with_stem(f"{path.stem} ({copy})"))
        taken[name] = Source(name, source.path, source.members)
    return list(taken.values())
