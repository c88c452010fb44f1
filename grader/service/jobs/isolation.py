"""Calling a function in a child process, so that a file which hangs or crashes its reader takes nothing else down."""

import atexit
import traceback
from collections.abc import Callable
from functools import cache, partial
from queue import Empty, LifoQueue
from typing import TypeVar

from grader.pipeline.isolation.allowance import Allowance
from grader.pipeline.isolation.worker import Worker
from grader.service.environment import read_environment
from submissions.errors import Reason, UnreadableFileError

Outcome = TypeVar("Outcome")


def _call(function: Callable[[], Outcome]) -> Outcome:
    try:
        return function()
    except UnreadableFileError:
        raise
    except Exception:
        traceback.print_exc()  # Only the exception's name reaches the parent.
        raise


class Isolation:
    """Keeps one warm process for each caller at a time. A process that has failed is never used again."""

    def __init__(self, seconds: float) -> None:
        self._allowance = Allowance(seconds, processor_seconds=seconds)
        self._idle: LifoQueue[Worker] = LifoQueue()

    def call(self, function: Callable[[], Outcome]) -> Outcome:
        """Raises UnreadableFileError when the time or the memory is used up, or the process dies twice."""
        try:
            return self._once(function)
        except UnreadableFileError as error:
            if error.reason is not Reason.CRASHED:
                raise
        return self._once(function)  # The first crash may have been the machine's doing and not the file's.

    def _once(self, function: Callable[[], Outcome]) -> Outcome:
        try:
            worker = self._idle.get_nowait()
        except Empty:
            worker = Worker(self._allowance)
        try:
            outcome = worker.call(partial(_call, function))
        except BaseException:
            worker.close()
            raise
        self._idle.put(worker)
        return outcome

    def close(self) -> None:
        while not self._idle.empty():
            self._idle.get().close()


@cache
def isolation() -> Isolation:
    shared = Isolation(read_environment().job_seconds)
    atexit.register(shared.close)
    return shared
