"""The service runs in processes of its own, so Django is never set up in the one that runs the other tests."""

import shutil

import pytest

from tests.grader.service.machines import Redis, Server, postgres_database
from tests.grader.service.people import staff


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("service"), "--jobs", 1) as running:
        yield running
        assert "Traceback" not in running.output


@pytest.fixture(scope="session")
def instructor(server):
    return staff(server)


@pytest.fixture
def postgres():
    psycopg = pytest.importorskip("psycopg")
    database = postgres_database()
    try:
        url = database.__enter__()
    except (psycopg.OperationalError, psycopg.errors.InsufficientPrivilege):
        pytest.skip("no PostgreSQL server to create a database on (GRADER_TEST_POSTGRES)")
    yield url
    database.__exit__(None, None, None)


@pytest.fixture
def redis(tmp_path):
    pytest.importorskip("celery")
    if not shutil.which("redis-server"):
        pytest.skip("redis-server is not installed")
    with Redis(tmp_path) as running:
        yield running
