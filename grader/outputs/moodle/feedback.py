"""What one participant gets back, and the ZIP of feedback files that Moodle hands out."""

import re
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from io import BytesIO
from pathlib import PurePosixPath

from grader.wording.messages import Message

LONGEST_NAME_BYTES = 80
LONGEST_STEM_BYTES = 110
"""With the rest of an entry's name, these stay within the 255 bytes that a file system allows."""
LONGEST_SUFFIX_BYTES = 12
_UNSAFE = re.compile(r"[\x00-\x1f\x7f&<>\"`|':\\/*?\ud800-\udfff]+")


@dataclass(frozen=True)
class FeedbackFile:
    name: str
    data: bytes


@dataclass(frozen=True)
class Feedback:
    participant: int
    name: str
    share: float | None = None
    """Of the maximum grade, from 0 to 1. None gives no grade."""
    comment: str = ""
    """Plain text."""
    files: tuple[FeedbackFile, ...] = ()


@dataclass(frozen=True)
class MoodleFile:
    """A file for Moodle."""

    data: bytes
    graded: tuple[int, ...]
    """The participants whom it gives a grade."""
    notices: tuple[Message, ...]
    """What the instructor has to be told."""


def by_participant(feedback: Iterable[Feedback]) -> dict[int, Feedback]:
    """The feedback by participant number. Raises ValueError if a number occurs twice."""
    indexed: dict[int, Feedback] = {}
    for item in feedback:
        if indexed.setdefault(item.participant, item) is not item:
            raise ValueError(f"participant {item.participant} has two feedback records")
    return indexed


def feedback_zip(feedback: Iterable[Feedback]) -> bytes:
    """The ZIP for Moodle's upload of feedback files. The same feedback gives the same bytes."""
    output = BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for item in by_participant(feedback).values():
            # Moodle splits the name at underscores, and skips one that starts with a dot or a tilde.
            person = _fitted(item.name.replace("_", " "), LONGEST_NAME_BYTES).lstrip(".~ ") or "Participant"
            taken: set[str] = set()
            for file in item.files:
                name = _free_name(file.name, taken)
                taken.add(name.casefold())
                entry = zipfile.ZipInfo(f"{person}_{item.participant}_assignsubmission_file_{name}")
                entry.external_attr = 0o644 << 16
                archive.writestr(entry, file.data, zipfile.ZIP_DEFLATED)
    return output.getvalue()


def _free_name(wanted: str, taken: set[str]) -> str:
    path = PurePosixPath(wanted.replace("\\", "/"))
    stem = _fitted(path.stem, LONGEST_STEM_BYTES).strip(". ") or "feedback"
    suffix = _fitted(path.suffix, LONGEST_SUFFIX_BYTES)
    name, copy = stem + suffix, 1
    while name.casefold() in taken:
        copy += 1
        name = f"{stem} ({copy}){suffix}"
    return name


def _fitted(text: str, most_bytes: int) -> str:
    return " ".join(_UNSAFE.sub(" ", text).split()).encode()[:most_bytes].decode(errors="ignore").strip()
