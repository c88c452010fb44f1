"""Running jobs in watched child processes, so that one which hangs or takes its process down fails alone."""

import os
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from threading import Event
from typing import Any, TypeVar

from grader.pipeline.isolation.allowance import LOOK_SECONDS, USUAL, Allowance
from grader.pipeline.isolation.worker import Worker
from submissions.errors import Reason, UnreadableFileError

TRIES_IF_CRASHED = 2
"""The first crash may have been the machine's doing and not the file's."""

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Pool:
    """Starts processes as they are needed and reuses them, unless a job has failed in them. Threads may share it."""

    def __init__(self, width: int | None = None, seconds: float | None = None, *, tracebacks: bool = False) -> None:
        """One `run` does `width` jobs at once, by default one a core. `seconds` replaces the usual limits on time.

        With `tracebacks`, a job's unexpected exception is printed to standard error. The caller gets only its name.
        """
        self._width, self._tracebacks = width or usable_cores(), tracebacks
        self._allowance = USUAL if seconds is None else Allowance(seconds, processor_seconds=seconds)
        self._idle: list[Worker] = []

    def __enter__(self) -> "Pool":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Stops the idle processes. A busy one is stopped by the `run` that it works for, when that ends."""
        with suppress(IndexError):
            while True:
                self._idle.pop().close()

    def call(self, job: Callable[[], Outcome]) -> Outcome:
        """The outcome of one job. Raises UnreadableFileError if it runs out of time or memory, or crashes twice."""
        [(_, outcome)] = self.run(_called, [job])
        if isinstance(outcome, UnreadableFileError):
            raise outcome
        return outcome

    def run(
        self, work: Callable[[Job], Outcome], jobs: Sequence[Job]
    ) -> Iterator[tuple[Job, Outcome | UnreadableFileError]]:
        """Each job with its outcome or its failure, as they finish. An OSError, such as a full disk, stops them all."""
        waiting, news = deque((job, 1) for job in jobs), Event()
        running: dict[Worker, tuple[Job, int]] = {}

        def start_waiting() -> None:
            while waiting and len(running) < self._width:
                worker = self._take()
                job, _ = running[worker] = waiting.popleft()
                worker.start(partial(_printing_traceback, work, job) if self._tracebacks else partial(work, job), news)

        try:
            start_waiting()
            while running:
                news.wait(LOOK_SECONDS)
                news.clear()
                for worker in [worker for worker in running if worker.is_done()]:
                    job, tries = running[worker]
                    outcome = self._outcome(worker)
                    del running[worker]
                    has_crashed = isinstance(outcome, UnreadableFileError) and outcome.reason is Reason.CRASHED
                    if is_retried := has_crashed and tries < TRIES_IF_CRASHED:
                        waiting.appendleft((job, tries + 1))
                    start_waiting()
                    if not is_retried:
                        yield job, outcome
        finally:
            for worker in running:
                worker.close()

    def _take(self) -> Worker:
        try:
            return self._idle.pop()
        except IndexError:
            return Worker(self._allowance)

    def _outcome(self, worker: Worker) -> Any:
        """The finished job's outcome or failure. The worker is then idle, or stopped."""
        try:
            outcome = worker.outcome()
        except UnreadableFileError as error:
            worker.close()
            return error
        self._idle.append(worker)
        return outcome


def _called(job: Callable[[], Outcome]) -> Outcome:
    return job()


def _printing_traceback(work: Callable[[Job], Outcome], job: Job) -> Outcome:
    try:
        return work(job)
    except UnreadableFileError:
        raise
    except Exception:
        traceback.print_exc()
        raise
