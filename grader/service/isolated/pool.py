"""The child processes that all threads of one server or Celery worker share."""

import atexit
from functools import cache

from grader.pipeline.isolation.pool import Pool
from grader.service.environment import read_environment


@cache
def shared_pool() -> Pool:
    """Each calling thread has one process at a time, held to GRADER_JOB_SECONDS."""
    pool = Pool(1, read_environment().job_seconds, tracebacks=True)
    atexit.register(pool.close)
    return pool
