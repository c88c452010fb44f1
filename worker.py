"""The Celery app, for `celery -A worker worker`: thin tasks that call the same functions as `grader serve`."""

from typing import Any

from celery.signals import worker_shutdown

from grader.service.environment import read_environment
from grader.service.isolated.pool import shared_pool
from grader.service.jobs.queue import CHECK_NOTE, NEXT_JOB, celery_app
from grader.service.jobs.remote_checking import answer
from grader.service.startup import load_django
from grader.wording.input_error import InputError

try:
    app = celery_app()
except InputError as error:
    raise SystemExit(str(error)) from error

# Without a database a worker still serves `grader grade --queue`.
HAS_DATABASE = bool(read_environment().database_url)
if HAS_DATABASE:
    load_django()


@app.task(name=NEXT_JOB)
def next_job() -> None:
    if not HAS_DATABASE:
        raise RuntimeError("This worker has no GRADER_DATABASE_URL, so it cannot do the service's jobs.")
    from grader.service.jobs.running import run_next

    run_next()


@app.task(name=CHECK_NOTE)
def check_note(key: str, order: Any) -> None:
    answer(key, order)


@worker_shutdown.connect
def stop_children(**_: object) -> None:
    shared_pool().close()
