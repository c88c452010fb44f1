"""Doing the next job. Local threads and Celery workers both call this, and any number may call it at once."""

from collections.abc import Callable
from functools import partial

from django.db import close_old_connections

from grader.service.jobs.comparing import compare_groups, fail_comparison
from grader.service.jobs.marking import fail_note, mark_note
from grader.service.jobs.sorting import fail_batch, sort_batch
from grader.service.store import job_table
from grader.service.store.models import Work
from submissions.errors import Reason, UnreadableFileError

MOST_ATTEMPTS = 4
"""A job that has outlived this many workers is taken to be what killed them."""

# For each kind of work: what does it and returns the storing of its outcome, and what stores its failure.
_HANDLERS: dict[str, tuple[Callable[[int], Callable[[], None]], Callable[[int, UnreadableFileError], None]]] = {
    Work.MARK: (mark_note, fail_note),
    Work.SORT: (sort_batch, fail_batch),
    Work.COMPARE: (compare_groups, fail_comparison),
}


def run_next() -> bool:
    """Does the most urgent job, and says whether there was one. After an unexpected error its lease just runs out."""
    close_old_connections()
    job = job_table.claim_next()
    if job is None:
        return False
    do, fail = _HANDLERS[job.work]
    with job_table.leased(job):
        try:
            if job.attempts > MOST_ATTEMPTS:
                raise UnreadableFileError(Reason.CRASHED)
            store = do(job.subject)
        except UnreadableFileError as error:
            store = partial(fail, job.subject, error)
        close_old_connections()
        job_table.finish(job, store)
    return True
