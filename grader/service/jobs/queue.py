"""The Celery application, and the calls that are sent through it."""

from functools import cache

from celery import Celery
from redis import Redis

from grader.pipeline.isolation.pool import usable_cores
from grader.service.environment import CONNECT_SECONDS, REDIS_URL, read_environment
from grader.wording.input_error import InputError
from grader.wording.messages import message

SERVICE_QUEUE, BATCH_QUEUE = "grader.service", "grader.batch"
NEXT_JOB, CHECK_NOTE = "grader.next_job", "grader.check_note"
_TIMEOUTS = {"socket_connect_timeout": CONNECT_SECONDS, "socket_timeout": 6 * CONNECT_SECONDS}


def redis_url() -> str:
    if url := read_environment().redis_url:
        return url
    raise InputError(message("service_cli.needs_variable", name=REDIS_URL))


@cache
def celery_app() -> Celery:
    app = Celery("grader", broker=redis_url(), fixups=[])
    app.conf.update(
        task_serializer="json",
        accept_content=["json"],
        task_ignore_result=True,
        task_queues={name: {"exchange": name, "routing_key": name} for name in (SERVICE_QUEUE, BATCH_QUEUE)},
        task_default_queue=SERVICE_QUEUE,
        task_publish_retry=False,
        # Each thread only waits on a child process, which has the time limit. Unlike forking, this runs on Windows.
        worker_pool="threads",
        worker_concurrency=usable_cores(),
        worker_prefetch_multiplier=1,
        task_acks_late=True,
        worker_enable_remote_control=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_transport_options=_TIMEOUTS,
    )
    return app


@cache
def redis_client() -> Redis:
    return Redis.from_url(redis_url(), **_TIMEOUTS)


def calls_waiting(queue: str = SERVICE_QUEUE) -> int:
    return int(str(redis_client().llen(queue)))


def call_worker() -> None:
    """The call names no job: the worker takes the most urgent, so a lost or repeated call does no harm."""
    celery_app().send_task(NEXT_JOB, queue=SERVICE_QUEUE)
