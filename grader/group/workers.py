"""Running jobs on all cores, so that one which hangs or takes its process down fails alone."""

import multiprocessing
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, as_completed
from types import TracebackType
from typing import TypeVar

from pebble import ProcessPool

from submissions.errors import Reason, UnreadableFileError

SECONDS_PER_JOB = 300

Progress = Callable[[str, int, int], None]
"""Called with the stage, how many are done, and of how many."""

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    def __init__(self, count: int, seconds: float = SECONDS_PER_JOB) -> None:
        # Windows can only spawn, so every platform does: what works here works there.
        self.pool = ProcessPool(max_workers=count, context=multiprocessing.get_context("spawn"))
        self.seconds = seconds

    def __enter__(self) -> "Workers":
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.pool.stop()  # type: ignore[no-untyped-call]
        self.pool.join()

    def run(
        self, work: Callable[[Job], Outcome], jobs: Sequence[Job]
    ) -> Iterator[tuple[Job, Outcome | UnreadableFileError]]:
        """Each job with its outcome, as they finish. An OSError, such as a full disk, stops them all."""
        futures: dict[Future[Outcome], Job] = {
            self.pool.schedule(work, args=[job], timeout=self.seconds): job for job in jobs
        }
        for future in as_completed(futures):
            job, error = futures.pop(future), future.exception()
            if error is None:
                yield job, future.result()
            elif isinstance(error, TimeoutError):
                yield job, UnreadableFileError(Reason.TIMED_OUT, f"> {self.seconds:g} s")
            elif isinstance(error, OSError) and error.errno is not None:
                raise error
            else:
                yield job, UnreadableFileError(Reason.CRASHED, type(error).__name__)
