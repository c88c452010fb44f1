"""Bringing Django up in a process, and the database up to date."""

import os
import secrets
from contextlib import suppress
from importlib.util import find_spec

from grader.service.environment import Environment, read_environment
from grader.wording.input_error import InputError
from grader.wording.messages import message

OWNER_ONLY_FOLDER, OWNER_ONLY_FILE = 0o700, 0o600


def load_django() -> None:
    import django

    os.environ["DJANGO_SETTINGS_MODULE"] = "grader.service.settings"
    django.setup()


def require_extra(module: str) -> None:
    if find_spec(module) is None:
        raise InputError(message("service_cli.needs_extra", module=module))


def start(*, creating: bool = True) -> Environment:
    """For the server and the commands, which own the data. Raises InputError."""
    environment = read_environment()
    if environment.database_url:
        require_extra("psycopg")
    elif not creating and not environment.database["NAME"].exists():
        raise InputError(message("service_cli.no_data", path=str(environment.data)))
    environment.data.mkdir(OWNER_ONLY_FOLDER, parents=True, exist_ok=True)
    with suppress(FileExistsError):
        descriptor = os.open(environment.secret_file, os.O_WRONLY | os.O_CREAT | os.O_EXCL, OWNER_ONLY_FILE)
        with os.fdopen(descriptor, "w", encoding="ascii") as file:
            file.write(secrets.token_hex(48))
    load_django()
    _migrate()
    return environment


def _migrate() -> None:
    from django.core.management import call_command
    from django.db import DatabaseError, connection
    from django.db.migrations.loader import MigrationLoader

    try:
        history = MigrationLoader(connection)
        if any(
            app == "store" and (app, name) not in history.disk_migrations for app, name in history.applied_migrations
        ):
            raise InputError(message("service_cli.later_data"))
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    except DatabaseError as error:
        raise InputError(message("service_cli.no_database", why=str(error).partition("\n")[0])) from error
