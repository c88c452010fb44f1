"""The table of jobs: asking for work, leasing it, and storing its outcome exactly once.

Times are the database's, so that machines whose clocks differ agree on whose lease has run out.
"""

import logging
import secrets
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from enum import IntEnum

from django.conf import settings
from django.db import Error, connection, transaction
from django.db.models import F, QuerySet
from django.db.models.expressions import CombinedExpression
from django.db.models.functions import Now

from grader.service.store.models import Job, Work

BEATS_A_LEASE = 4
COMPARE_AFTER_SECONDS = 60
"""Hand-ins come in bursts, and one search serves a whole burst."""

wake = threading.Event()
"""Set when this process has added work."""
_log = logging.getLogger(__name__)


class Priority(IntEnum):
    WATCHED = 0
    """Someone is looking at a progress bar."""
    BULK = 1
    BACKGROUND = 2


def _in(seconds: float) -> CombinedExpression:
    return Now() + timedelta(seconds=seconds)


def request(work: Work, subject: int, priority: Priority, *, after: float = 0) -> None:
    """Adds the job. If a worker has it already, that worker loses it, since its outcome would be out of date."""
    fresh = {"priority": priority, "due_at": _in(after) if after else Now(), "claim": "", "attempts": 0}
    if not Job.objects.filter(work=work, subject=subject).update(**fresh):
        Job.objects.bulk_create([Job(work=work, subject=subject, **fresh)], ignore_conflicts=True)
    transaction.on_commit(wake.set)


def request_comparison(instructor: int) -> None:
    if not Job.objects.filter(work=Work.COMPARE, subject=instructor, claim="").exists():
        request(Work.COMPARE, instructor, Priority.BACKGROUND, after=COMPARE_AFTER_SECONDS)


def due() -> QuerySet[Job]:
    return Job.objects.filter(due_at__lte=Now())


def claim_next() -> Job | None:
    lease = settings.ENVIRONMENT.lease_seconds
    while job := due().order_by("priority", "id").first():
        claim = secrets.token_hex(16)
        if due().filter(pk=job.pk).update(claim=claim, due_at=_in(lease), attempts=F("attempts") + 1):
            job.claim, job.attempts = claim, job.attempts + 1
            return job
    return None


@contextmanager
def leased(job: Job) -> Iterator[None]:
    """Renews the lease for as long as this process lives and works on the job."""
    lease, done = settings.ENVIRONMENT.lease_seconds, threading.Event()

    def renew() -> None:
        while not done.wait(lease / BEATS_A_LEASE):
            try:
                Job.objects.filter(pk=job.pk, claim=job.claim).update(due_at=_in(lease))
            except Error:
                _log.warning("Could not renew the lease of job %s", job.pk)
            finally:
                connection.close()

    threading.Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def finish(job: Job, store: Callable[[], None]) -> None:
    """Deletes the job and calls `store` in one transaction, unless the job has since passed to another worker."""
    with transaction.atomic():
        if Job.objects.filter(pk=job.pk, claim=job.claim).delete()[0]:
            store()


def pending(note: int) -> Job | None:
    return Job.objects.filter(work__in=(Work.MARK, Work.SORT), subject=note).first()
