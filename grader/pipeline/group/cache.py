"""What a run keeps in its output folder, so that a rerun reads only new notes and no process holds them all."""

import hashlib
import os
import zlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import grader
import reference
import submissions
from grader.pipeline.records import pack, unpack
from submissions.errors import UnreadableFileError
from submissions.office import find_libreoffice
from submissions.sources import Source

CACHE = ".cache"
_STARTED = "started"


def digest(*parts: bytes) -> str:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest()[:32]


def _installation() -> bytes:
    """Changes with any file of the program: installs from git share a version number."""
    packages = (Path(package.__path__[0]) for package in (grader, reference, submissions))
    files = sorted(path for package in packages for path in package.rglob("*.*") if path.suffix != ".pyc")
    return repr([find_libreoffice(), *((p.name, (s := p.stat()).st_size, s.st_mtime_ns) for p in files)]).encode()


@dataclass(frozen=True)
class Cache:
    """Entries are JSON records, never pickles: the folder may lie where others can write. Any may be deleted."""

    folder: Path
    circumstances: str

    @classmethod
    def opened(cls, out: Path, *circumstances: object) -> "Cache":
        """Only entries made by this installation under equal circumstances, such as the settings, are found."""
        (out / CACHE).mkdir(parents=True, exist_ok=True)
        (out / CACHE / _STARTED).touch()
        return cls(out / CACHE, digest(_installation(), pack(circumstances)))

    def key(self, sources: Iterable[Source]) -> str:
        """By the files' names and contents. A date proves nothing: a new download gives every file a new one."""
        parts = [self.circumstances.encode()]
        for source in sources:
            try:
                content = source.read()
            except UnreadableFileError as error:
                content = repr(error).encode()
            parts += (source.name.encode(errors="replace"), digest(content).encode())
        return digest(*parts)

    def has(self, name: str) -> bool:
        """Whether the entry is there and whole. It then counts as used by this run."""
        try:
            zlib.decompress((self.folder / name).read_bytes())
            os.utime(self.folder / name)
        except (OSError, zlib.error):
            return False
        return True

    def load(self, name: str) -> Any:
        """None if the entry is absent or damaged."""
        with suppress(OSError, ValueError, LookupError, TypeError):
            return unpack((self.folder / name).read_bytes()) if self.has(name) else None
        return None

    def save(self, name: str, record: object) -> None:
        # An entry that is cut short fails its checksum, so it needs no atomic write.
        (self.folder / name).write_bytes(pack(record))

    def drop_unused(self) -> None:
        with suppress(OSError):
            started = (self.folder / _STARTED).stat().st_mtime_ns
            for path in self.folder.iterdir():
                if path.stat().st_mtime_ns < started:
                    path.unlink()
