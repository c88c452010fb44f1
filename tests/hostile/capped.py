"""Running the `grader` command under caps on memory, processor time and file size, where the system has them."""

import os
import subprocess
import sys
import time

import psutil

from tests.command import ROOT
from tests.hostile.archives import MEGABYTE

MOST_MEGABYTES = 2000
MOST_SECONDS = 100


def started(*arguments, megabytes=MOST_MEGABYTES, largest_file=None, **options):
    def cap():
        import resource

        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (megabytes * MEGABYTE,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if largest_file:
            resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file,) * 2)

    # Under a cap on file size Python would leave compiled modules that are cut short.
    environment = {"PYTHONIOENCODING": "utf-8", "GRADER_LANG": "en", "PYTHONDONTWRITEBYTECODE": "1"}
    return subprocess.Popen(
        [sys.executable, "-m", "grader", *map(str, arguments)],
        env=os.environ | environment | {"PYTHONPATH": str(ROOT)},
        encoding="utf-8",
        preexec_fn=cap if os.name == "posix" else None,
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options,
    )


def capped(*arguments, **caps):
    with started(*arguments, **caps) as process:
        output, errors = process.communicate()
    assert "Traceback" not in errors, errors
    return subprocess.CompletedProcess(arguments, process.returncode, output, errors)


def until(condition):
    deadline = time.monotonic() + 120
    while not (met := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return met


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
