"""Telling whether stored work was made by the program as it is now installed."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import grader
import reference
import submissions

_SHIPPED = frozenset({".py", ".csv", ".toml", ".html", ".css", ".js", ".json", ".txt", ".md"})
"""The modules and the package data of pyproject.toml, without what Python and editors leave among them."""


def digest(*parts: bytes) -> str:
    """32 hexadecimal digits that depend on each part and on where it ends."""
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest()[:32]


@cache
def installation_id() -> str:
    """The same on all machines with the same code. A version number would not do: installs from git share one."""
    return digest_of_packages(Path(package.__path__[0]) for package in (grader, reference, submissions))


def digest_of_packages(folders: Iterable[Path]) -> str:
    """Depends on the files' names and contents, and not on their dates, their line ends or where they lie."""
    files = {
        path.relative_to(folder.parent).as_posix(): path
        for folder in folders
        for path in folder.rglob("[!.]*")
        if path.suffix in _SHIPPED
    }
    return digest(*(name.encode() + b"\0" + files[name].read_bytes().replace(b"\r\n", b"\n") for name in sorted(files)))
