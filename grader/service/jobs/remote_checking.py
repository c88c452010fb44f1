"""`grader grade --queue`: checking a folder's notes on Celery's workers. The files travel inside the tasks."""

import secrets
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from kombu.exceptions import OperationalError
from redis import RedisError

from grader.config.settings import Settings
from grader.copying.profile import Profile
from grader.pipeline.checking import Parts, check_and_profile
from grader.pipeline.records import decode, encode, pack, unpack
from grader.pipeline.uploads import as_sources
from grader.results import Checked, Identity
from grader.service.environment import read_environment
from grader.service.isolated.pool import shared_pool
from grader.service.jobs.queue import BATCH_QUEUE, CHECK_NOTE, celery_app, redis_client
from grader.wording.input_error import InputError
from grader.wording.messages import message
from submissions.errors import Reason, UnreadableFileError

MOST_IN_FLIGHT = 32
"""Bounds what Redis holds of the files at any time."""
MOST_SENDINGS = 3
POLL_SECONDS = 0.1
KEPT_SECONDS = 3600
_KEY = "grader.answer."

Outcome = tuple[Checked, Profile | None] | UnreadableFileError


def answer(key: str, order: Any) -> None:
    """On a worker: checks the note, and leaves the outcome in Redis under `key`. Repeating it does no harm."""
    uploads, settings, roster = decode(order)
    with as_sources(uploads, members_of=lambda archive: []) as sources:  # The sender has opened all that opens.
        try:
            outcome: object = shared_pool().call(partial(check_and_profile, sources, settings, roster))
        except UnreadableFileError as error:
            outcome = (error.reason, error.detail)
    redis_client().set(_KEY + key, pack(outcome), ex=KEPT_SECONDS)


@dataclass
class _Sent:
    parts: Parts
    order: Any
    times: int = 0
    patience_ends: float = 0.0


def check_on_queue(
    notes: Sequence[Parts], settings: Settings, roster: Sequence[Identity]
) -> Iterator[tuple[Parts, Outcome]]:
    """Each note with its outcome, as they finish. One whose answer is overdue is sent again."""
    patience = read_environment().job_seconds
    waiting, flying = list(reversed(notes)), dict[str, _Sent]()
    try:
        while waiting or flying:
            while waiting and len(flying) < MOST_IN_FLIGHT:
                parts = waiting.pop()
                try:
                    uploads = [(source.name, source.read()) for source in parts]
                    flying[secrets.token_hex(16)] = _Sent(parts, encode((uploads, settings, roster)))
                except UnreadableFileError:
                    yield parts, check_and_profile(parts, settings, roster)
            for key, sent in list(flying.items()):
                if isinstance(data := redis_client().get(_KEY + key), bytes):
                    redis_client().delete(_KEY + key)
                    first, second = unpack(data)
                    del flying[key]
                    for other in flying.values():  # Workers are alive, and the others are waiting their turn.
                        other.patience_ends = other.times and time.monotonic() + patience
                    yield (
                        sent.parts,
                        UnreadableFileError(first, second) if isinstance(first, Reason) else (first, second),
                    )
                elif time.monotonic() >= sent.patience_ends:
                    _send(key, sent, patience)
            time.sleep(POLL_SECONDS)
    except (RedisError, OperationalError) as error:
        raise InputError(message("service_cli.no_redis", why=type(error).__name__)) from error


def _send(key: str, sent: _Sent, patience: float) -> None:
    if sent.times == MOST_SENDINGS:
        raise InputError(message("service_cli.no_workers"))
    celery_app().send_task(CHECK_NOTE, (key, sent.order), queue=BATCH_QUEUE, argsrepr=key, expires=KEPT_SECONDS)
    sent.times, sent.patience_ends = sent.times + 1, time.monotonic() + patience
