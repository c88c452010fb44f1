"""Timing whole commands, with the memory of their processes."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from tempfile import TemporaryFile

import psutil

SAMPLING_SECONDS = 0.25
MEGABYTE = 2**20


@dataclass(frozen=True)
class Cost:
    seconds: float
    processor_seconds: float
    largest_process: float
    """In megabytes, like the next."""
    all_processes: float

    def __str__(self) -> str:
        memory = f", {self.largest_process:.0f} MB a process, {self.all_processes:.0f} MB in all"
        return f"{self.seconds:.2f} s, {self.processor_seconds:.2f} s of CPU" + (memory if self.all_processes else "")


def grader(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "grader", *map(str, arguments)]


def cost_of(command: Sequence[str]) -> Cost:
    def children_s_time() -> float:
        return os.times().children_user + os.times().children_system

    start, before, largest, total = time.monotonic(), children_s_time(), 0, 0
    with TemporaryFile() as errors, subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors) as process:
        while _runs(process):
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                sizes = [member.memory_info().rss for member in (parent, *parent.children(recursive=True))]
                largest, total = max(largest, *sizes), max(total, sum(sizes))
        if process.returncode:
            errors.seek(0)
            raise SystemExit(errors.read().decode(errors="replace")[-2000:])
    return Cost(time.monotonic() - start, children_s_time() - before, largest / MEGABYTE, total / MEGABYTE)


def _runs(process: subprocess.Popen[bytes]) -> bool:
    """Waits one sampling interval, or less if the process ends."""
    for _ in range(round(SAMPLING_SECONDS / 0.005)):
        if process.poll() is not None:
            return False
        time.sleep(0.005)
    return True


def compare(title: str, ours: Callable[[], Cost], theirs: Callable[[], Cost], target: float, rounds: int = 1) -> None:
    """The two take turns, and each one's median round is reported."""
    pairs = [(ours(), theirs()) for _ in range(rounds)]
    first, second = (_median(costs) for costs in zip(*pairs, strict=True))
    by_clock, by_processor = first.seconds / second.seconds, first.processor_seconds / second.processor_seconds
    print(f"{title}: {by_clock:.2f} by the clock, {by_processor:.2f} by CPU (target {target:g})")
    print(f"    {first}\n    against {second}", flush=True)


def _median(costs: Sequence[Cost]) -> Cost:
    middle = statistics.median_low(cost.seconds for cost in costs)
    return next(cost for cost in costs if cost.seconds == middle)
