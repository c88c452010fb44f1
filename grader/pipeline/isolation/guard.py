"""Guarding a command that works on one note, without the cost of a second process where none is needed.

Python code can be interrupted where it runs. PDFium can be neither interrupted nor survived, so it runs in a child.
"""

import os
import signal
import time
from _thread import interrupt_main
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from threading import Event, Thread, current_thread, main_thread
from typing import TypeVar

from grader.pipeline.isolation.allowance import LOOK_SECONDS, USUAL, Allowance, Meter
from grader.pipeline.isolation.worker import Worker
from submissions.document import Document, Format
from submissions.errors import Reason, UnreadableFileError
from submissions.formats import detect_format, read_document, read_source
from submissions.sources import Source

_SIGNAL = signal.SIGABRT
"""Windows knows it too, and unlike SIGINT it is not ignored in a background job."""

Outcome = TypeVar("Outcome")


class _Overrun(BaseException):
    """Not an Exception, so that no reader takes it for a failure of its own."""


class Guard:
    """If the first file is a PDF, starts reading it at once, so that the caller's imports go on meanwhile."""

    def __init__(self, sources: Sequence[Source], allowance: Allowance = USUAL) -> None:
        self._allowance, self._worker = allowance, Worker(allowance)
        self._ahead = sources[0] if sources[0].name.lower().endswith(".pdf") else None
        if self._ahead:
            self._worker.start(partial(read_source, self._ahead))

    def close(self) -> None:
        self._worker.close()

    def read(self, source: Source) -> Document:
        ahead, self._ahead = self._ahead, None
        if source == ahead:
            document: Document = self._worker.outcome()
            return document
        data = source.read()
        return self.working_on([data], partial(read_document, data))

    def working_on(self, files: Sequence[bytes], job: Callable[[], Outcome]) -> Outcome:
        """The outcome of a job that opens these files."""
        return self._worker.call(job) if Format.PDF in map(detect_format, files) else job()

    @contextmanager
    def metered(self) -> Iterator[None]:
        """Ends the block with UnreadableFileError once it has used up the allowance."""
        if current_thread() is not main_thread():  # Only that one can be interrupted.
            yield
            return
        meter, start = Meter(self._allowance), (os.getpid(), time.process_time())
        finished = Event()
        excesses: list[UnreadableFileError] = []

        def watch() -> None:
            while not finished.wait(LOOK_SECONDS):
                if excess := meter.excess(start):
                    excesses.append(excess)
                    interrupt_main(_SIGNAL)

        def interrupt(*_: object) -> None:
            if excesses and not finished.is_set():
                raise _Overrun

        watcher, earlier_handler = Thread(target=watch, daemon=True), signal.signal(_SIGNAL, interrupt)
        watcher.start()
        try:
            yield
        except _Overrun:
            raise excesses[0] from None
        except (MemoryError, RecursionError) as error:
            raise UnreadableFileError(Reason.TOO_LARGE) from error
        finally:
            finished.set()
            watcher.join()
            signal.signal(_SIGNAL, earlier_handler or signal.SIG_DFL)
