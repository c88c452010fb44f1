import os
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import psutil
import pytest

from grader.pipeline.isolation.pool import Pool
from submissions.errors import UnreadableFileError


def crash_at_first(log, crashes):
    with log.open("a") as file:
        file.write("x")
    if len(log.read_text()) <= crashes:
        os._exit(3)
    return "done"


def test_a_job_that_crashes_is_tried_once_more(tmp_path):
    with Pool(1) as pool:
        assert pool.call(partial(crash_at_first, tmp_path / "once", 1)) == "done"
        with pytest.raises(UnreadableFileError, match="crashed"):
            pool.call(partial(crash_at_first, tmp_path / "always", 9))
    assert (tmp_path / "always").read_text() == "xx"


def test_a_process_is_reused_until_a_job_fails_in_it_and_is_stopped_with_the_pool():
    with Pool(1) as pool:
        first, second = pool.call(os.getpid), pool.call(os.getpid)
        with pytest.raises(UnreadableFileError, match="ValueError"):
            pool.call(partial(int, "x"))
        third = pool.call(os.getpid)
    assert first == second != third
    assert not psutil.pid_exists(first) and not psutil.pid_exists(third)


def test_threads_that_share_a_pool_each_get_their_own_outcome():
    with Pool(1) as pool, ThreadPoolExecutor(2) as threads:
        assert list(threads.map(pool.call, [partial(abs, -n) for n in range(50)])) == list(range(50))
