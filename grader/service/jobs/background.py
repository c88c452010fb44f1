"""The server's threads: they do the jobs, or keep Celery's workers told of them, and clear what has expired."""

import logging
import threading
import time
from collections.abc import Callable

from django.contrib.sessions.models import Session
from django.db import close_old_connections, connection
from django.utils import timezone

from grader.service.environment import Environment
from grader.service.jobs.running import run_next
from grader.service.store import job_table
from grader.service.store.models import Counter

POLL_SECONDS = 1
AFTER_ERROR_SECONDS = 2
TIDY_SECONDS = 3600
MOST_CALLS_WAITING = 200

_log = logging.getLogger(__name__)


def start_background(environment: Environment, processes: int) -> None:
    for step in [_tidy, *([_call_workers] if environment.redis_url else [_work] * processes)]:
        threading.Thread(target=_repeat, args=(step,), daemon=True).start()


def _repeat(step: Callable[[], None]) -> None:
    while True:
        try:
            close_old_connections()
            step()
        except Exception as error:  # Whatever went wrong, the jobs are still in their table.
            _log.warning("Background work failed and will be tried again: %r", error)
            connection.close()
            time.sleep(AFTER_ERROR_SECONDS)


def _wait() -> None:
    job_table.wake.wait(POLL_SECONDS)
    job_table.wake.clear()


def _work() -> None:
    if not run_next():
        _wait()


def _call_workers() -> None:
    """Keeps as many calls in Redis as there are jobs due, which is all that recovery from a lost queue takes."""
    from grader.service.jobs.queue import call_worker, calls_waiting

    wanted = min(job_table.due().count(), MOST_CALLS_WAITING)
    for _ in range(wanted and wanted - calls_waiting()):
        call_worker()
    _wait()


def _tidy() -> None:
    Counter.objects.filter(expires_at__lt=timezone.now()).delete()
    Session.objects.filter(expire_date__lt=timezone.now()).delete()
    connection.close()
    time.sleep(TIDY_SECONDS)
