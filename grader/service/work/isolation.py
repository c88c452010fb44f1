"""Calling a function in a child process, so that a file which hangs or crashes its reader takes nothing else down."""

import atexit
import traceback
from collections.abc import Callable
from functools import cache
from queue import Empty, LifoQueue
from typing import TypeVar

from grader.group.workers import Workers
from grader.service.environment import read_environment
from submissions.errors import Reason, UnreadableFileError

Outcome = TypeVar("Outcome")

TRIES = 2
"""The first crash may have been the machine's doing and not the file's."""


def _call(function: Callable[[], Outcome]) -> Outcome:
    try:
        return function()
    except Exception:
        traceback.print_exc()  # Only the exception's name reaches the parent.
        raise


class Isolation:
    """Keeps one warm process for each caller at a time. A process that has failed is never used again."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._idle: LifoQueue[Workers] = LifoQueue()

    def call(self, function: Callable[[], Outcome]) -> Outcome:
        """Raises UnreadableFileError when the time is up or the process dies."""
        for _ in range(TRIES):
            try:
                process = self._idle.get_nowait()
            except Empty:
                process = Workers(1, self._seconds)
            try:
                [(_, outcome)] = process.run(_call, [function])
            except BaseException:
                process.__exit__(None, None, None)
                raise
            if not isinstance(outcome, UnreadableFileError):
                self._idle.put(process)
                return outcome
            process.__exit__(None, None, None)
            if outcome.reason is not Reason.CRASHED:
                break
        assert isinstance(outcome, UnreadableFileError)
        raise outcome

    def close(self) -> None:
        while not self._idle.empty():
            self._idle.get().__exit__(None, None, None)


@cache
def isolation() -> Isolation:
    shared = Isolation(read_environment().job_seconds)
    atexit.register(shared.close)
    return shared
