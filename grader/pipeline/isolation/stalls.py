"""Noticing that a library's own code has hung, long before the whole job's time is up."""

import os
import sys
import time
from threading import main_thread

STALLED = 86
"""The exit status."""
_LOOK_SECONDS = 0.5


def exit_on_stall(processor_seconds: float) -> None:
    """For a thread of its own. Ends the process once the main thread has worked that long on one instruction."""
    last, since = None, 0.0
    while True:
        time.sleep(_LOOK_SECONDS)
        position = _position()
        if position != last:
            last, since = position, time.process_time()
        elif time.process_time() - since > processor_seconds:
            os._exit(STALLED)


def _position() -> object:
    """The frame itself and not its id, which a later call of the same function may be given."""
    frame = sys._current_frames()[main_thread().ident or 0]
    return frame, frame.f_lasti
