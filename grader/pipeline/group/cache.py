"""What a run keeps in its output folder, so that a rerun reads only new notes and no process holds them all."""

import os
import zlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grader.pipeline.installation import digest, installation_id
from grader.pipeline.records import pack, unpack
from submissions.errors import UnreadableFileError
from submissions.office import find_libreoffice
from submissions.sources import Source

CACHE = ".cache"
_STARTED = "started"


@dataclass(frozen=True)
class Cache:
    """Entries are JSON records, never pickles: the folder may lie where others can write. Any may be deleted."""

    folder: Path
    context_digest: str
    """Of all that a result depends on besides the note's files."""

    @classmethod
    def opened(cls, out: Path, *context: object) -> "Cache":
        """Only entries made by this installation with an equal `context`, such as the settings, are found."""
        (out / CACHE).mkdir(parents=True, exist_ok=True)
        (out / CACHE / _STARTED).touch()
        return cls(out / CACHE, digest(installation_id().encode(), ascii(find_libreoffice()).encode(), pack(context)))

    def key(self, sources: Iterable[Source]) -> str:
        """A digest of the files' names and contents. Dates are ignored, since each download gives new ones."""
        parts = [self.context_digest.encode()]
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
        """None if the entry is absent or damaged. Otherwise it counts as used by this run."""
        with suppress(OSError, ValueError, LookupError, TypeError, zlib.error):
            record = unpack((self.folder / name).read_bytes())
            os.utime(self.folder / name)
            return record
        return None

    def save(self, name: str, record: object) -> None:
        # An entry that is cut short fails its checksum, so it needs no atomic write.
        (self.folder / name).write_bytes(pack(record))

    def drop_unused(self) -> None:
        """Deletes the entries that this run has neither used nor written."""
        with suppress(OSError):
            started = (self.folder / _STARTED).stat().st_mtime_ns
            for path in self.folder.iterdir():
                if path.stat().st_mtime_ns < started:
                    path.unlink()
