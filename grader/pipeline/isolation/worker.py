"""One child process that does one job at a time, and is stopped when a job takes too much time or memory."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from threading import Event, Thread
from typing import IO, Any, TypeVar

from grader.pipeline.isolation.allowance import LOOK_SECONDS, USUAL, Allowance, Meter, Start
from grader.pipeline.isolation.stalls import STALLED
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import Unit, past

_DYING_SECONDS = 5

Outcome = TypeVar("Outcome")


class _Child:
    """A fresh interpreter, the same on every platform. It imports only what its jobs name."""

    def __init__(self, stall_seconds: float) -> None:
        self.news = Event()
        self.begun: Start | None = None
        """Told by the child, because on Windows `process` may be only its launcher."""
        self.reply: bytes | None = None
        self.is_gone = False
        self.process = subprocess.Popen(
            # With -P, a module in the current folder, which may be a student's, is not imported.
            [sys.executable, "-P", "-m", "grader.pipeline.isolation.child", str(stall_seconds)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"},
            # Ctrl+C is for the parent alone, which then stops its children.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        Thread(target=self._listen, args=(self.process.stdout,), daemon=True).start()

    def send(self, job: bytes, news: Event) -> None:
        assert self.process.stdin
        self.begun, self.reply, self.news = None, None, news
        with suppress(OSError):  # A child that has died is noticed by its silence.
            pickle.dump(job, self.process.stdin)
            self.process.stdin.flush()

    def _listen(self, replies: IO[bytes]) -> None:
        try:
            with replies, suppress(EOFError, OSError, pickle.UnpicklingError):
                while True:
                    self.begun = pickle.load(replies)
                    self.reply = pickle.load(replies)
                    self.news.set()
        finally:
            self.is_gone = True
            self.news.set()

    def stop(self) -> None:
        assert self.process.stdin
        if self.reply is None and self.process.poll() is None:
            from grader.pipeline.isolation.processes import stop_descendants

            stop_descendants(self.process.pid)
        self.process.kill()
        with suppress(OSError):
            self.process.stdin.close()
        self.process.wait()


class Worker:
    """A job is a function of an importable module, or a `partial` of one."""

    def __init__(self, allowance: Allowance = USUAL) -> None:
        self._allowance, self._news = allowance, Event()
        self._child: _Child | None = None
        self._failure: UnreadableFileError | None = None
        self._meter = Meter(allowance)

    def call(self, job: Callable[[], Outcome]) -> Outcome:
        self.start(job)
        outcome: Outcome = self.outcome()
        return outcome

    def start(self, job: Callable[[], object], news: Event | None = None) -> None:
        """`news` is set when the job ends, so that one thread can wait for several workers."""
        self._news = news or self._news
        # Memory that one job leaves held must not be counted against the next.
        is_swollen = 2 * self._meter.memory > self._allowance.memory
        if self._child and (self._child.is_gone or self._child.reply is None or is_swollen):
            self.close()
        self._child = self._child or _Child(self._allowance.stall_seconds)
        self._child.send(pickle.dumps(job), self._news)
        self._failure, self._meter = None, Meter(self._allowance)

    def is_done(self) -> bool:
        """True once the job has ended. Call it every LOOK_SECONDS: it also stops a job that is past its allowance."""
        child = self._child
        if child and child.reply is None:
            self._failure = self._cause_of_death(child) if child.is_gone else self._meter.excess(child.begun)
            if not self._failure:
                return False
            self.close()
        return True

    def outcome(self) -> Any:
        """Waits for the job. Raises UnreadableFileError if it failed, or its own OSError, such as a full disk."""
        while not self.is_done():
            self._news.wait(LOOK_SECONDS)
            self._news.clear()
        outcome = pickle.loads(self._child.reply) if self._child and self._child.reply else self._failure
        if isinstance(outcome, UnreadableFileError | OSError):
            raise outcome
        return outcome

    def close(self) -> None:
        child, self._child = self._child, None
        if child:
            child.stop()

    def _cause_of_death(self, child: _Child) -> UnreadableFileError:
        with suppress(subprocess.TimeoutExpired):
            if child.process.wait(_DYING_SECONDS) == STALLED:
                return past(self._allowance.stall_seconds, Unit.SECONDS)
        return UnreadableFileError(Reason.CRASHED)
