"""Finding the files of a folder or a ZIP archive. Nothing is unpacked to disk, so no path can leave the archive."""

import io
import os
import unicodedata
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from posixpath import splitext
from typing import BinaryIO

from submissions import limits
from submissions.archives import check_student_archive, open_zip, unpack
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import Unit

IGNORED_NAMES = frozenset({"__macosx", "thumbs.db", "desktop.ini", "$recycle.bin", "system volume information"})
DEEPEST_ARCHIVE = 2
"""A group's archive may hold a student's."""
_IGNORED_STARTS = (".", "~$", "~wrl", "~wrd")
_UTF8_NAMES = 0x800


@dataclass(frozen=True)
class Source:
    name: str
    """The path within what was handed in, with forward slashes."""
    path: Path
    members: tuple[int, ...] = ()
    """Its position in the archive at `path`, and in each archive within that."""

    def read(self) -> bytes:
        with _opened(self.path) as stream:
            if not self.members:
                return _whole(stream)
            content: bytes | BinaryIO = stream
            for member in self.members:
                archive = open_zip(content)
                content = data = unpack(archive, archive.infolist()[member], limits.MAX_FILE_BYTES)
            return data


_Member = tuple[Source, zipfile.ZipInfo]


@contextmanager
def _opened(path: Path) -> Iterator[BinaryIO]:
    try:
        with path.open("rb") as stream:
            yield stream
    except FileNotFoundError as error:
        raise UnreadableFileError(Reason.NOT_FOUND) from error
    except OSError as error:
        raise UnreadableFileError(Reason.NO_ACCESS) from error


def _whole(stream: BinaryIO) -> bytes:
    """All the stream's bytes, within the size limit even for a pipe or a device, which tells no size."""
    size = os.fstat(stream.fileno()).st_size
    limits.check_size(size, limits.MAX_FILE_BYTES)
    data = stream.read(size or limits.MAX_FILE_BYTES + 1)
    limits.check_size(len(data), limits.MAX_FILE_BYTES)
    return data


def find_sources(root: Path, skipping: Sequence[Path] = ()) -> list[Source]:
    """The files of a folder or an archive, or the one file itself. `skipping` names folders to stay out of."""
    if root.is_dir():
        found = [source for file in _files(root, skipping) for source in _as_folder(file)]
    elif root.suffix.lower() == ".zip":
        found = _archived(Source("", root))
    else:
        found = [Source(_clean(root.name), root)]
    return with_distinct_names(sorted(found, key=lambda source: source.name))


def _is_ignored(name: str) -> bool:
    """True for hidden files, Office's lock files and what archivers add."""
    return any(part in IGNORED_NAMES or part.startswith(_IGNORED_STARTS) for part in name.lower().split("/"))


def _files(root: Path, skipping: Sequence[Path]) -> Iterator[Source]:
    skipped = {path.resolve() for path in skipping}
    for folder, inner, names in os.walk(root):
        inner[:] = [name for name in inner if not _is_ignored(name) and Path(folder, name).resolve() not in skipped]
        for path in (Path(folder, name) for name in names):
            if path.is_file() and not _is_ignored(path.name) and path.resolve() not in skipped:
                yield Source(_clean(path.relative_to(root).as_posix()), path)


def _is_archive(source: Source) -> bool:
    return source.name.lower().endswith(".zip")


def _as_folder(source: Source) -> list[Source]:
    """The files inside a student's archive, or else the source itself, whose error is reported when it is read."""
    with suppress(UnreadableFileError):
        if _is_archive(source) and (members := _archived(source)):
            return members
    return [source]


def _archived(source: Source) -> list[Source]:
    """The files of an archive and of those within it, which count towards its limits."""
    found: list[Source] = []
    with _opened(source.path) as stream:
        archive, unpacked = open_zip(stream), 0
        allowed = max(limits.MAX_UNPACKED_BYTES, limits.MAX_UNPACKED_RATIO * stream.seek(0, io.SEEK_END))
        for member, entry in _members(source, archive):
            inner = _inner_members(member, archive, entry) if _is_archive(member) else []
            found += [file for file, _ in inner] or [member]
            # A file past the limit is never unpacked, and is refused alone.
            sizes = (entry.file_size, *(file.file_size for _, file in inner))
            unpacked += sum(size for size in sizes if size <= limits.MAX_FILE_BYTES)
            limits.check_size(unpacked, allowed, Unit.UNPACKED)
            limits.check_count(len(found), limits.MAX_ZIP_ENTRIES, Unit.FILES)
    return found


def _inner_members(source: Source, outer: zipfile.ZipFile, entry: zipfile.ZipInfo) -> list[_Member]:
    """The files of an inner archive; empty if it is damaged or past a limit, so that it does not fail the group's."""
    try:
        archive = open_zip(unpack(outer, entry, limits.MAX_FILE_BYTES))
        check_student_archive(archive)
    except UnreadableFileError:
        return []
    return list(_members(source, archive))


def _members(source: Source, archive: zipfile.ZipFile) -> Iterator[_Member]:
    for position, entry in enumerate(archive.infolist()):
        name = _entry_name(entry)
        if not entry.filename.endswith(("/", "\\")) and name and not _is_ignored(name):
            yield Source(f"{source.name}/{name}".lstrip("/"), source.path, (*source.members, position)), entry


def _entry_name(entry: zipfile.ZipInfo) -> str:
    """The entry's safe relative path. Unflagged names are decoded as UTF-8 (macOS) or cp866 (Russian Windows)."""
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
    """The name in NFC, with any bytes that the file system could not decode taken as UTF-8 or cp866."""
    if any("\udc80" <= char <= "\udcff" for char in name):
        name = _decoded(name.encode("utf-8", "surrogateescape"))
    return unicodedata.normalize("NFC", name)


def with_distinct_names(sources: Sequence[Source]) -> list[Source]:
    """The sources, with ` (2)`, ` (3)` and so on added to repeated names."""
    taken: dict[str, Source] = {}
    copies: Counter[str] = Counter()
    for source in sources:
        name, (stem, suffix) = source.name, splitext(source.name)
        while name in taken:
            copies[source.name] += 1
            name = f"{stem} ({copies[source.name] + 1}){suffix}"
        taken[name] = Source(name, source.path, source.members)
    return list(taken.values())
