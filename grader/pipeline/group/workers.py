"""Running jobs on all cores, so that one which hangs or takes its process down fails alone."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from threading import Event
from typing import TypeVar

from grader.pipeline.isolation.allowance import LOOK_SECONDS, USUAL, Allowance
from grader.pipeline.isolation.worker import Worker
from submissions.errors import UnreadableFileError

Progress = Callable[[str, int, int], None]
"""Called with the stage, how many are done, and of how many."""

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    def __init__(self, count: int, seconds: float | None = None) -> None:
        """`seconds` replaces the usual limits on a job's time."""
        self._news = Event()
        allowance = USUAL if seconds is None else Allowance(seconds, processor_seconds=seconds)
        self._workers = [Worker(allowance, self._news) for _ in range(count)]

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        for worker in self._workers:
            worker.close()

    def run(
        self, work: Callable[[Job], Outcome], jobs: Sequence[Job]
    ) -> Iterator[tuple[Job, Outcome | UnreadableFileError]]:
        """Each job with its outcome, as they finish. An OSError, such as a full disk, stops them all."""
        waiting = deque(jobs)
        running: dict[Worker, Job] = {}

        def occupy(worker: Worker) -> None:
            if waiting:
                running[worker] = waiting.popleft()
                worker.start(partial(work, running[worker]))

        for worker in self._workers:
            occupy(worker)
        while running:
            self._news.wait(LOOK_SECONDS)
            self._news.clear()
            for worker in [worker for worker in running if worker.is_done()]:
                job = running.pop(worker)
                try:
                    outcome = worker.outcome()
                except UnreadableFileError as error:
                    outcome = error
                occupy(worker)
                yield job, outcome
