"""The worker's process: takes jobs from standard input and answers on standard output."""

import gc
import os
import pickle
import sys
import time
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import BinaryIO

from grader.pipeline.isolation.stalls import exit_on_stall
from submissions.errors import Reason, UnreadableFileError

_OBJECTS_BETWEEN_COLLECTIONS = 50_000
"""Reading makes a great many small objects and few cycles, so looking for cycles as often as usual is wasted."""


def serve(stall_seconds: float) -> None:
    """Each job is answered twice: with this process's id and processor time, and then with the pickled outcome."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    requests, replies = _private_streams()
    jobs: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_listen, args=(requests, jobs), daemon=True).start()
    Thread(target=exit_on_stall, args=(stall_seconds,), daemon=True).start()
    while True:
        job = jobs.get()
        _send(replies, (os.getpid(), time.process_time()))
        _send(replies, _outcome(job))


def _private_streams() -> tuple[BinaryIO, BinaryIO]:
    """Nothing that a job prints can get among the replies. On Windows a read of standard input would stall imports."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for standard in (0, 1):
        os.dup2(nowhere, standard)
    return requests, replies


def _listen(requests: BinaryIO, jobs: SimpleQueue[bytes]) -> None:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            jobs.put(pickle.load(requests))
    _leave()


def _send(replies: BinaryIO, reply: object) -> None:
    try:
        pickle.dump(reply, replies)
        replies.flush()
    except OSError:
        _leave()


def _leave() -> None:
    """The parent has gone, perhaps killed. A job that is stuck must not outlive it, nor the job's LibreOffice."""
    try:
        if "subprocess" in sys.modules:
            from grader.pipeline.isolation.processes import stop_descendants

            stop_descendants(os.getpid())
    finally:
        os._exit(0)


def _outcome(job: bytes) -> bytes:
    failure: Exception
    try:
        return pickle.dumps(pickle.loads(job)())
    except UnreadableFileError as error:
        failure = error
    except (MemoryError, RecursionError):
        failure = UnreadableFileError(Reason.TOO_LARGE)
    except Exception as error:
        is_the_machine = isinstance(error, OSError) and error.errno is not None
        failure = error if is_the_machine else UnreadableFileError(Reason.CRASHED, type(error).__name__)
    return pickle.dumps(failure)


if __name__ == "__main__":
    serve(float(sys.argv[1]))
