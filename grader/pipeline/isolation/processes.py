"""What a running process uses, and stopping the programs that it has started."""

from contextlib import suppress

import psutil


def processor_seconds(process_id: int) -> float:
    with suppress(psutil.Error):
        times = psutil.Process(process_id).cpu_times()
        return times.user + times.system
    return 0.0


def most_memory(process_id: int, *, descendants: bool) -> int:
    """The bytes held by the process or by a program that it has started, whichever holds more."""
    sizes = [0]
    with suppress(psutil.Error):
        process = psutil.Process(process_id)
        for member in (process, *(process.children(recursive=True) if descendants else ())):
            sizes.append(member.memory_info().rss)
    return max(sizes)


def stop_descendants(process_id: int) -> None:
    with suppress(psutil.Error):
        for descendant in psutil.Process(process_id).children(recursive=True):
            with suppress(psutil.Error):
                descendant.kill()
