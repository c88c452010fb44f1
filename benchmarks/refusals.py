"""What `grader check` spends on each hostile file and on 50 MB notes, against an ordinary note. Needs POSIX.

usage: python -m benchmarks.refusals [PART_OF_A_NAME]
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tests.hostile import pdfs
from tests.hostile.capped import started
from tests.hostile.files import READ, REFUSED, STOPPED
from tests.hostile.pictured import pictured_docx, pictured_pdf
from tests.written import NOTES

ORDINARY = "ordinary.txt"
FILES: dict[str, Callable[[], bytes]] = {
    ORDINARY: (NOTES / "a2.txt").read_bytes,
    "50 MB.docx": pictured_docx,
    "50 MB.pdf": lambda: pictured_pdf(pdfs.pdf()),
    **{name: refused.build for name, refused in REFUSED.items()},
    **READ,
    **STOPPED,
}


def write(path: Path) -> None:
    path.write_bytes(FILES[path.name]())


def measure(path: Path) -> tuple[float, int, str]:
    """Processor seconds, the peak megabytes of the largest process, and the outcome."""
    with started("check", path, "--json", stderr=subprocess.DEVNULL) as process:
        answer = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024, json.loads(answer).get("error", "read")


def main(wanted: str) -> None:
    # A child's peak starts from its parent's, so the files are built elsewhere.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as builder:
        usual = 0.0
        for name in (name for name in FILES if name == ORDINARY or wanted in name):
            builder.submit(write, Path(folder, name)).result()
            seconds, megabytes, outcome = measure(Path(folder, name))
            usual = usual or seconds
            print(f"{name:34} {seconds / usual:5.1f}× {seconds:5.1f} s {megabytes:5} MB  {outcome}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "")
