"""The backup file: a ZIP with a manifest, each table as lines of JSON, and each stored file under its digest.

It is the same for SQLite and PostgreSQL, so it also moves the data from one to the other. It names the migration
that it was made at: a later release loads it at that migration and then migrates forwards.
"""

import hashlib
import json
import os
import secrets
import zipfile
import zlib
from base64 import b64decode, b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from itertools import islice
from pathlib import Path
from typing import Any

from django.apps import apps
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import IntegrityError, connection, models, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from grader.service.startup import OWNER_ONLY_FILE
from grader.service.store.models import Account, Blob, Counter
from grader.wording.input_error import InputError
from grader.wording.messages import message

FORMAT, VERSION = "detmash-grader backup", 1
MANIFEST = "manifest.json"
APP = "store"
ROWS_AT_ONCE = 100
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    LookupError,
    ValueError,
    TypeError,
    ValidationError,
    IntegrityError,
)


@contextmanager
def _snapshot() -> Iterator[None]:
    """One consistent view of the database, which holds up no writer."""
    with connection.cursor() as cursor:
        cursor.execute("BEGIN" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _plain(value: object) -> str:
    if isinstance(value, datetime):
        return value.isoformat()
    assert isinstance(value, bytes | memoryview)
    return b64encode(value).decode()


def _rows(model: Any, at_once: int) -> Iterator[dict[str, Any]]:
    """In the order of their keys, a few at a time."""
    rows, key = model._default_manager.order_by("pk").values(), model._meta.pk.attname
    found = list(rows[:at_once])
    while found:
        yield from found
        found = list(rows.filter(pk__gt=found[-1][key])[:at_once])


def write_backup(path: Path) -> dict[str, int]:
    """How many rows each table has. The file appears only when it is whole."""
    temporary, counts = path.with_name(f".{secrets.token_hex(8)}.tmp"), dict[str, int]()
    [(_, migration)] = MigrationLoader(connection).graph.leaf_nodes(APP)
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary.touch(OWNER_ONLY_FILE)
    try:
        with temporary.open("wb") as stream:
            with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive, _snapshot():
                for model in apps.get_app_config(APP).get_models():
                    if model not in (Blob, Counter):
                        counts[model.__name__] = _write_table(archive, model)
                for blob in _rows(Blob, 1):
                    archive.writestr(f"files/{blob['digest']}", bytes(blob["data"]), zipfile.ZIP_STORED)
                manifest = {"format": FORMAT, "version": VERSION, "migration": migration, "tables": counts}
                archive.writestr(MANIFEST, json.dumps(manifest | {"made_at": timezone.now().isoformat()}, indent=1))
            stream.flush()
            os.fsync(stream.fileno())
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)
    return counts


def _write_table(archive: zipfile.ZipFile, model: type[models.Model]) -> int:
    count = 0
    with archive.open(f"tables/{model.__name__}.jsonl", "w", force_zip64=True) as table:
        for row in _rows(model, ROWS_AT_ONCE):
            table.write(json.dumps(row, default=_plain).encode() + b"\n")
            count += 1
    return count


def restore_backup(path: Path) -> dict[str, int]:
    """Only into an empty database, and wholly or not at all. Raises InputError."""
    if Account.objects.exists():
        raise InputError(message("service_cli.not_empty"))
    try:
        with zipfile.ZipFile(path) as archive:
            manifest, history = json.loads(archive.read(MANIFEST)), MigrationLoader(connection)
            if manifest["format"] != FORMAT:
                raise ValueError(manifest["format"])
            if manifest["version"] > VERSION or (APP, manifest["migration"]) not in history.disk_migrations:
                raise InputError(message("service_cli.later_backup", path=str(path)))
            call_command("migrate", APP, manifest["migration"], verbosity=0, skip_checks=True)
            try:
                _load(archive, manifest["tables"], history.project_state((APP, manifest["migration"])).apps)
            finally:
                call_command("migrate", verbosity=0, skip_checks=True)
            return dict(manifest["tables"])
    except _DAMAGE as error:
        raise InputError(message("service_cli.damaged_backup", path=str(path))) from error


@transaction.atomic
def _load(archive: zipfile.ZipFile, counts: dict[str, int], then: Any) -> None:
    """`then` has the tables as they were when the backup was made."""
    for name in (name for name in archive.namelist() if name.startswith("files/")):
        data = archive.read(name)
        if name != f"files/{hashlib.sha256(data).hexdigest()}":
            raise ValueError(name)
        then.get_model(APP, "Blob").objects.create(digest=name.removeprefix("files/"), data=data)
    for name, count in counts.items():
        model = then.get_model(APP, name)
        binary = [field.attname for field in model._meta.fields if isinstance(field, models.BinaryField)]
        with archive.open(f"tables/{name}.jsonl") as table:
            while rows := [json.loads(line) for line in islice(table, ROWS_AT_ONCE)]:
                model._default_manager.bulk_create(
                    model(**row | {field: b64decode(row[field]) for field in binary if row[field]}) for row in rows
                )
        if model._default_manager.count() != count:
            raise ValueError(name)
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), [then.get_model(APP, name) for name in counts]):
            cursor.execute(statement)
