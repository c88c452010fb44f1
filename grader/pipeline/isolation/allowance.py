"""The time and memory that the work on one note may take."""

import time
from dataclasses import dataclass

from submissions import limits
from submissions.errors import UnreadableFileError
from submissions.limits import Unit

LOOK_SECONDS = 0.2
"""How often running work is looked at."""
_FIRST_LOOK_SECONDS = 1.0
"""Most work is over by then, and has cost nothing to watch."""
_LOOKS_BETWEEN_SEARCHES = 15
"""Finding a process's LibreOffice means going through every process of the machine."""


@dataclass(frozen=True)
class Allowance:
    seconds: float = limits.MAX_WAITING_SECONDS
    processor_seconds: float = limits.MAX_PROCESSOR_SECONDS
    """Unlike the time on the clock, it does not depend on how busy the machine is."""
    stall_seconds: float = limits.MAX_STALL_SECONDS
    memory: int = limits.MAX_MEMORY_BYTES


USUAL = Allowance()

Start = tuple[int, float]
"""A process's id, and the processor time that it had spent before the work."""


class Meter:
    """Holds one piece of work, which starts now, to an allowance."""

    def __init__(self, allowance: Allowance) -> None:
        self._allowance, self._started = allowance, time.monotonic()
        self._next_look = self._started + _FIRST_LOOK_SECONDS
        self._looks = 0
        self.memory = 0
        """At the last look."""

    def excess(self, start: Start | None) -> UnreadableFileError | None:
        """`start` is None while the process has not taken the work up."""
        now, allowance = time.monotonic(), self._allowance
        if now - self._started > allowance.seconds:
            return limits.past(allowance.seconds, Unit.SECONDS)
        if now < self._next_look or start is None:
            return None
        from grader.pipeline.isolation.processes import most_memory, processor_seconds

        process_id, spent_before = start
        self._next_look, self._looks = now + LOOK_SECONDS, self._looks + 1
        self.memory = most_memory(process_id, descendants=self._looks % _LOOKS_BETWEEN_SEARCHES == 0)
        if self.memory > allowance.memory:
            return limits.past(allowance.memory // limits.MEGABYTE, Unit.MEMORY)
        if processor_seconds(process_id) - spent_before > allowance.processor_seconds:
            return limits.past(allowance.processor_seconds, Unit.SECONDS)
        return None
