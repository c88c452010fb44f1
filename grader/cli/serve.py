"""`grader serve`, and the commands that look after its data: `account`, `backup` and `restore`."""

import os
import re
import secrets
import sys
import tempfile
from contextlib import ExitStack
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.console import Speaker, Status, speaking
from grader.cli.options import LANGUAGE_VARIABLE, JobsOption, LanguageOption, help_language
from grader.service.environment import DATA, DATABASE_URL, PUBLIC_URL, REDIS_URL, read_environment
from grader.service.startup import require_extra, start
from grader.wording.input_error import InputError
from grader.wording.messages import message, wording

if TYPE_CHECKING:
    from grader.pipeline.group.grading import Queue

LOGIN = re.compile(r"[\w.@+-]{1,100}")


class StaffRole(StrEnum):
    INSTRUCTOR = "instructor"
    DEPARTMENT = "department"


def helped(key: str) -> str:
    return wording(f"service_cli.help.{key}", help_language())


DataOption = Annotated[Path | None, typer.Option("--data", help=helped("data"), show_default=False)]
QueueOption = Annotated[bool, typer.Option("--queue", help=helped("queue"))]


def checker_on_queue() -> "Queue":
    require_extra("celery")
    from grader.service.jobs.remote_checking import check_on_queue

    return check_on_queue


def _use(data: Path | None, speaker: Speaker) -> None:
    os.environ[LANGUAGE_VARIABLE] = speaker.language
    if data:
        os.environ[DATA] = str(data)


def serve(
    data: DataOption = None,
    host: Annotated[str, typer.Option("--host", help=helped("host"))] = "127.0.0.1",
    port: Annotated[int, typer.Option("--port", min=0, max=65535, help=helped("port"))] = 8000,
    demo: Annotated[bool, typer.Option("--demo", help=helped("demo"))] = False,
    check: Annotated[bool, typer.Option("--check", help=helped("check"))] = False,
    jobs: JobsOption = None,
    language: LanguageOption = None,
) -> None:
    from grader.pipeline.isolation.pool import usable_cores

    with speaking(language) as speaker, ExitStack() as cleanup:
        if demo:
            if data or host not in ("127.0.0.1", "localhost", "::1"):
                raise InputError(message("service_cli.demo_is_local"))
            # The demo signs anyone in, so it must never open real data.
            for name in (DATABASE_URL, REDIS_URL, PUBLIC_URL):
                os.environ.pop(name, None)
            data = Path(
                cleanup.enter_context(tempfile.TemporaryDirectory(prefix="grader-demo-", ignore_cleanup_errors=True))
            )
        _use(data, speaker)
        if read_environment().redis_url:
            require_extra("celery")
            if not read_environment().database_url:
                raise InputError(message("service_cli.needs_variable", name=DATABASE_URL))
        environment = start()
        if check:
            _check_deployment(speaker)
            return
        if demo:
            _fill_demo(speaker)
        from grader.service import server

        if not server.is_loopback(host) and not environment.is_production:
            speaker.tell(message("service_cli.plain_http"), aside=True)
        server.serve(environment, host, port, jobs or usable_cores(), partial(_announce, speaker, demo))


def _check_deployment(speaker: Speaker) -> None:
    from django.core.management import CommandError, call_command

    try:
        call_command("check", deploy=True, fail_level="WARNING")
    except CommandError as error:
        raise speaker.fail(
            message("service_cli.not_for_production", findings=str(error)), Status.FILE_PROBLEM
        ) from error


def _fill_demo(speaker: Speaker) -> None:
    from django.conf import settings

    from grader.service.demo import fill

    speaker.tell(message("service_cli.filling"), aside=True)
    settings.DEMO = True
    fill(speaker.language)


def _announce(speaker: Speaker, is_demo: bool, address: str) -> None:
    from grader.service.actions.accounts import setup_key

    if key := setup_key():
        speaker.tell(message("service_cli.first_run", link=f"{address}/setup/{key}/"))
    data = str(read_environment().data)
    speaker.tell(message("service_cli.demo" if is_demo else "service_cli.serving", address=f"{address}/", data=data))
    sys.stdout.flush()
    if is_demo and sys.stdout.isatty():
        typer.launch(address)


def account(
    login: Annotated[str, typer.Argument(help=helped("login"), show_default=False)],
    name: Annotated[str | None, typer.Option("--name", help=helped("name"), show_default=False)] = None,
    role: Annotated[StaffRole | None, typer.Option("--role", help=helped("role"), show_default=False)] = None,
    disable: Annotated[bool, typer.Option("--disable", help=helped("disable"))] = False,
    data: DataOption = None,
    language: LanguageOption = None,
) -> None:
    with speaking(language) as speaker:
        if not LOGIN.fullmatch(login):
            raise InputError(message("service_cli.bad_login"))
        _use(data, speaker)
        start(creating=not disable)
        from grader.service.actions.accounts import set_staff
        from grader.service.store.models import NAME_LENGTH, Account
        from grader.wording.text import printable

        known = Account.objects.filter(login=login.lower())
        if disable:
            if not known.update(is_active=False):
                raise InputError(message("service_cli.no_account", login=login))
            speaker.tell(message("service_cli.disabled", login=login))
            return
        old_name, old_role = known.values_list("name", "role").first() or (login, StaffRole.INSTRUCTOR)
        password = secrets.token_urlsafe(12)
        made = set_staff(login, printable(name or old_name)[:NAME_LENGTH], str(role or old_role), password)
        speaker.tell(message("service_cli.account", login=made.login, password=password))


def backup(
    file: Annotated[Path, typer.Argument(help=helped("backup_file"), show_default=False)],
    data: DataOption = None,
    language: LanguageOption = None,
) -> None:
    with speaking(language) as speaker:
        if file.exists():
            raise InputError(message("cli.would_overwrite", path=str(file)))
        _use(data, speaker)
        start(creating=False)
        from grader.service.backup import write_backup

        counts = write_backup(file)
        speaker.tell(
            message("service_cli.backed_up", path=str(file), groups=counts["Group"], notes=counts["Submission"])
        )


def restore(
    file: Annotated[Path, typer.Argument(help=helped("backup_file"), show_default=False)],
    data: DataOption = None,
    language: LanguageOption = None,
) -> None:
    with speaking(language) as speaker:
        if not file.is_file():
            raise speaker.fail(message("service_cli.no_backup", path=str(file)), Status.FILE_PROBLEM)
        _use(data, speaker)
        start()
        from grader.service.backup import restore_backup

        counts = restore_backup(file)
        speaker.tell(message("service_cli.restored", groups=counts["Group"], notes=counts["Submission"]))


def register(app: typer.Typer) -> None:
    for command in (serve, account, backup, restore):
        app.command(help=helped(command.__name__))(command)
