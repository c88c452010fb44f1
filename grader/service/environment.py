"""The environment variables that configure the service."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from grader.wording.input_error import InputError
from grader.wording.messages import message

DATA = "GRADER_DATA"
DATABASE_URL = "GRADER_DATABASE_URL"
REDIS_URL = "GRADER_REDIS_URL"
PUBLIC_URL = "GRADER_URL"
DEFAULT_DATA = "grader-data"
SQLITE_WAIT_SECONDS = 60
CONNECT_SECONDS = 5


@dataclass(frozen=True)
class Environment:
    data: Path
    database_url: str
    redis_url: str
    public_url: str
    proxy: str
    time_zone: str
    lease_seconds: int
    job_seconds: int

    @property
    def is_production(self) -> bool:
        return self.public_url.startswith("https://")

    @property
    def secret_file(self) -> Path:
        return self.data / "secret-key"

    @property
    def database(self) -> dict[str, Any]:
        if not self.database_url:
            # IMMEDIATE makes writers wait their turn; FULL puts a commit on disk before it is acknowledged.
            options = {
                "transaction_mode": "IMMEDIATE",
                "timeout": SQLITE_WAIT_SECONDS,
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            }
            return {"ENGINE": "django.db.backends.sqlite3", "NAME": self.data / "grader.sqlite3", "OPTIONS": options}
        url = urlsplit(self.database_url)
        return {
            "ENGINE": "django.db.backends.postgresql",
            "NAME": unquote(url.path.lstrip("/")),
            "USER": unquote(url.username or ""),
            "PASSWORD": unquote(url.password or ""),
            "HOST": unquote(url.hostname or ""),
            "PORT": url.port or "",
            "OPTIONS": {"connect_timeout": CONNECT_SECONDS, **dict(parse_qsl(url.query))},
        }


def read_environment() -> Environment:
    """Raises InputError, which names the variable and never its value: that may hold a password."""
    public_url = _url(PUBLIC_URL, "https", "http").rstrip("/")
    if urlsplit(public_url).path:
        raise _refusal(PUBLIC_URL, "https://grader.example.org")
    return Environment(
        data=Path(os.environ.get(DATA) or DEFAULT_DATA).resolve(),
        database_url=_url(DATABASE_URL, "postgresql", "postgres"),
        redis_url=_url(REDIS_URL, "redis", "rediss"),
        public_url=public_url,
        proxy=os.environ.get("GRADER_PROXY") or "127.0.0.1",
        time_zone=_time_zone("GRADER_TIME_ZONE", "Europe/Moscow"),
        lease_seconds=_seconds("GRADER_LEASE_SECONDS", 30),
        job_seconds=_seconds("GRADER_JOB_SECONDS", 180),
    )


def _refusal(name: str, example: str) -> InputError:
    return InputError(message("service_cli.bad_variable", name=name, example=example))


def _url(name: str, *schemes: str) -> str:
    value = os.environ.get(name, "")
    try:
        is_sound = not value or (urlsplit(value).scheme in schemes and urlsplit(value).port != 0)
    except ValueError:
        is_sound = False
    if not is_sound:
        raise _refusal(name, f"{schemes[0]}://…")
    return value


def _seconds(name: str, default: int) -> int:
    value = os.environ.get(name) or str(default)
    if not value.isdecimal() or not int(value):
        raise _refusal(name, str(default))
    return int(value)


def _time_zone(name: str, default: str) -> str:
    try:
        return ZoneInfo(os.environ.get(name) or default).key
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise _refusal(name, default) from error
