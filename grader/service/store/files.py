"""Putting files into the database and taking them out."""

import hashlib
from dataclasses import dataclass

from grader.pipeline.uploads import Upload
from grader.service.store.models import FILE_NAME_LENGTH, Blob, File, Submission
from grader.wording.text import printable


@dataclass(frozen=True)
class StoredFile:
    name: str
    size: int
    digest: str


def store_file(name: str, data: bytes) -> StoredFile:
    digest = hashlib.sha256(data).hexdigest()
    Blob.objects.bulk_create([Blob(digest=digest, data=data)], ignore_conflicts=True)
    return StoredFile(printable(name)[-FILE_NAME_LENGTH:], len(data), digest)


def attach(note: Submission, files: list[StoredFile]) -> None:
    File.objects.bulk_create(File(submission=note, name=f.name, size=f.size, blob_id=f.digest) for f in files)


def uploads_of(note: Submission) -> tuple[Upload, ...]:
    return tuple((file.name, bytes(file.blob.data)) for file in note.files.select_related("blob"))
