"""Starting the real things on loopback: the server, a Celery worker, a private Redis and a throw-away database."""

import os
import re
import secrets
import signal
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).parents[3]
PATIENCE_SECONDS = 300
POSTGRES = os.environ.get("GRADER_TEST_POSTGRES", "postgresql://127.0.0.1:5432/postgres")
"""A server on which the tests may create and drop databases of their own."""


def until(condition, what="it"):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return outcome


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def environment(**variables):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("GRADER_")}
    return inherited | {"PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"} | variables


class Process:
    """With its children in a group of their own, so that all can be killed as a power cut would."""

    def __init__(self, command, log, ready, variables=None):
        self.command, self.log, self.ready, self.variables = list(map(str, command)), log, ready, variables or {}
        self.running = None

    def start(self):
        with self.log.open("wb") as log:
            self.running = subprocess.Popen(
                self.command,
                stdout=log,
                stderr=log,
                cwd=self.log.parent,
                env=environment(**self.variables),
                start_new_session=True,
            )
        try:
            until(lambda: self.running.poll() is not None or re.search(self.ready, self.output), self.command)
            assert self.running.poll() is None, self.output
        except BaseException:
            self.kill()
            raise
        return self

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8", errors="replace")

    def kill(self):
        if self.running:
            with suppress(ProcessLookupError):
                os.killpg(self.running.pid, signal.SIGKILL) if hasattr(os, "killpg") else self.running.kill()
            self.running.wait()
            self.running = None

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()


class Server(Process):
    def __init__(self, folder, *options, **variables):
        folder.mkdir(exist_ok=True)
        port, self.data = free_port(), folder / "grader-data"
        self.address = f"http://127.0.0.1:{port}"
        command = [sys.executable, "-m", "grader", "serve", "--port", port, *options]
        super().__init__(command, folder / "server.log", r"Ctrl\+C", {"TMPDIR": str(folder), **variables})

    def grader(self, *arguments):
        command = [sys.executable, "-m", "grader", *map(str, arguments)]
        variables = environment(**self.variables)
        return subprocess.run(command, capture_output=True, cwd=self.log.parent, env=variables, encoding="utf-8")

    def rows(self, query):
        if url := self.variables.get("GRADER_DATABASE_URL"):
            import psycopg

            with psycopg.connect(url) as connection:
                return connection.execute(query).fetchall()
        with closing(sqlite3.connect(self.data / "grader.sqlite3", timeout=60)) as connection:
            return connection.execute(query).fetchall()

    def settle(self):
        """Until every upload has been sorted and marked."""
        until(lambda: not self.rows("select 1 from store_job where work != 'compare'"), "the jobs")


def celery_worker(folder, name="worker", concurrency=1, **variables):
    command = [sys.executable, "-m", "celery", "-A", "worker", "worker", "-l", "INFO", "-c", concurrency]
    return Process(command, folder / f"{name}.log", r"ready\.", {"TMPDIR": str(folder), **variables})


class Redis(Process):
    """It keeps nothing on disk, so a restart loses the queue."""

    def __init__(self, folder):
        port = free_port()
        self.url = f"redis://127.0.0.1:{port}/0"
        command = ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "", "--appendonly", "no"]
        super().__init__(command, folder / "redis.log", "Ready to accept")


@contextmanager
def postgres_database():
    import psycopg

    name = f"grader_test_{secrets.token_hex(6)}"
    with psycopg.connect(POSTGRES, autocommit=True, connect_timeout=5) as connection:
        connection.execute(f"create database {name} encoding 'UTF8' template template0")
        try:
            yield urlsplit(POSTGRES)._replace(path=f"/{name}").geturl()
        finally:
            connection.execute(f"drop database {name} with (force)")
