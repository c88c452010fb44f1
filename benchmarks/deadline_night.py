"""Deadline night on loopback: 50 students each send three self-checks and a hand-in, all at once.

usage: python -m benchmarks.deadline_night [sqlite] [postgresql] [celery]

`postgresql` and `celery` make a throw-away database on GRADER_TEST_POSTGRES; `celery` starts a Redis of its own.
"""

import hashlib
import os
import statistics
import sys
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

from grader.outputs.solutions.student_note import student_docx
from grader.pipeline.isolation.pool import usable_cores
from tests.grader.service.machines import Redis, Server, celery_worker, postgres_database
from tests.grader.service.people import EVERY_HOMEWORK, Class, Person, solution, staff

STUDENTS = 50
PURPOSES = ("self_check", "self_check", "self_check", "hand_in")
SETUPS = ("sqlite", "postgresql", "celery")
POLL_SECONDS = 2
LONGEST_SECONDS = 900


def notes_of(number: int) -> list[bytes]:
    """Four different files on the student's own variant, with their drawings."""
    solved, name = solution(number % 20 + 1, number // 20 + 1), f"Студент {number + 1:02}"
    return [student_docx(solved, student=name, group=f"ХТ-24-0{n}") for n in range(1, len(PURPOSES) + 1)]


class Night:
    def __init__(self) -> None:
        self.start = threading.Barrier(STUDENTS)
        self.statuses: list[int] = []
        self.seconds: dict[str, list[float]] = {"upload": [], "status": [], "result": []}
        self.digests: dict[str, str] = {}

    def live_through(self, student: Person, notes: list[bytes]) -> None:
        self.start.wait()
        sent = {}
        for purpose, data in zip(PURPOSES, notes, strict=True):
            began = time.monotonic()
            answer = student.post("/my/", [("file", ("РПЗ.docx", data))], purpose=purpose, homeworks=EVERY_HOMEWORK)
            self.seconds["upload"].append(time.monotonic() - began)
            self.statuses.append(answer.status_code)
            if answer.is_redirect:
                sent[answer.headers["Location"]] = began
                self.digests[answer.headers["Location"].split("/")[2]] = hashlib.sha256(data).hexdigest()
        for page, began in sent.items():
            while not self._is_marked(student, page) and time.monotonic() - began < LONGEST_SECONDS:
                time.sleep(POLL_SECONDS)
            self.seconds["result"].append(time.monotonic() - began)
            self.statuses.append(student.get(page).status_code)

    def _is_marked(self, student: Person, page: str) -> bool:
        began = time.monotonic()
        answer = student.get(f"{page}status")
        self.seconds["status"].append(time.monotonic() - began)
        self.statuses.append(answer.status_code)
        return answer.is_success and answer.json()["state"] in ("done", "failed")


def quiet_seconds(student: Person, data: bytes) -> float:
    """From upload to report with nothing else going on."""
    began, receipt = time.monotonic(), student.submit(data, "self_check")
    while not student.get(f"/notes/{receipt}/report").is_success and time.monotonic() - began < LONGEST_SECONDS:
        time.sleep(0.1)
    return time.monotonic() - began


def run(setup: str, notes: list[list[bytes]]) -> bool:
    with ExitStack() as stack:
        folder, variables = Path(stack.enter_context(tempfile.TemporaryDirectory())), {}
        if setup != "sqlite":
            variables["GRADER_DATABASE_URL"] = stack.enter_context(postgres_database())
        if setup == "celery":
            variables["GRADER_REDIS_URL"] = stack.enter_context(Redis(folder)).url
        server = stack.enter_context(Server(folder, **variables))
        if setup == "celery":
            stack.enter_context(celery_worker(folder, concurrency=usable_cores(), **variables))
        group, night = Class(staff(server), STUDENTS), Night()
        load = os.getloadavg()[0] if hasattr(os, "getloadavg") else None
        with ThreadPoolExecutor(STUDENTS) as threads:
            list(threads.map(night.live_through, group.students, notes))
        stored = server.rows(
            "select receipt, data, length(store_result.full) + length(outline) + coalesce(length(profile), 0) "
            "from store_submission s "
            "join store_result on store_result.submission_id = s.id join store_file f on f.submission_id = s.id "
            "join store_blob on digest = blob_id"
        )
        whole = sum(night.digests[receipt] == hashlib.sha256(data).hexdigest() for receipt, data, _ in stored)
        full_marks = sum(row["total"] == 100 for row in group.rows())
        quiet = statistics.median(map(quiet_seconds, group.students[:5], (own[0] for own in notes)))
    expected = STUDENTS * len(PURPOSES)
    print(f"{setup}: {whole} of {expected} stored whole with a result, {full_marks} of {STUDENTS} with full marks")
    if load is not None:
        print(f"  the machine's load average at the start: {load:.1f}")
    print(f"  answers {dict(Counter(night.statuses))}")
    print(f"  a result takes {statistics.mean(row[2] for row in stored) / 1e3:.0f} kB")
    for name, seconds in night.seconds.items():
        centiles = statistics.quantiles(seconds, n=100, method="inclusive")
        print(f"  {name}: median {centiles[49]:.2f} s, 95% {centiles[94]:.2f} s, longest {max(seconds):.2f} s")
    print(f"  upload to report on a quiet server: {quiet:.2f} s", flush=True)
    return whole == len(stored) == expected and max(night.statuses) < 400


if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(SETUPS):
        sys.exit(__doc__)
    written = [notes_of(number) for number in range(STUDENTS)]
    print(f"{usable_cores()} cores, a note takes {statistics.mean(len(own[0]) for own in written) / 1e3:.0f} kB")
    outcomes = [run(setup, written) for setup in sys.argv[1:] or SETUPS]
    sys.exit(not all(outcomes))
