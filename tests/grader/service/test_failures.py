"""Whatever is killed, every accepted note ends with exactly one result."""

import json
import os
import signal

import pytest

from tests.grader.service.machines import ROOT, Server, celery_worker, until
from tests.grader.service.people import WRONG_LIFE, Class, Person, halves, note, staff

# Loaded by every Python that the test starts: it makes marked files crash or stall the process that reads them.
TRAPS = """
import os, pathlib, sys, time
from submissions.sources import Source
read, folder = Source.read, pathlib.Path(__file__).parent

def trapped(source):
    data = read(source)
    if data == b"crash the reader":
        os._exit(139)
    if data.startswith(b"hold the reader") and not (folder / "let go").exists():
        (folder / "held").touch()
        while not (folder / "let go").exists():
            time.sleep(0.05)
    return data

if "grader.pipeline.isolation.child" in sys.orig_argv:
    Source.read = trapped
"""
CRASH, HOLD = b"crash the reader", b"hold the reader"


@pytest.fixture
def traps(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(TRAPS)
    return {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)]), "GRADER_LEASE_SECONDS": "4"}


def assert_one_result_each(server, receipts):
    server.settle()
    stored = server.rows("select receipt from store_submission join store_result on submission_id = id")
    assert sorted(receipt for (receipt,) in stored) == sorted(receipts)
    assert server.rows("select count(*) from store_submission") == [(len(receipts),)]


@pytest.mark.slow
def test_a_file_that_crashes_or_hangs_its_reader_fails_alone(tmp_path, traps):
    with Server(tmp_path, "--jobs", 2, **traps) as server:
        [student] = Class(staff(server), 1).students
        receipts = [student.submit(data, "self_check") for data in (HOLD, CRASH, note(L_h=WRONG_LIFE))]
        until(lambda: server.rows("select count(*) from store_result") == [(2,)], "the other two")
        # The short limit comes only now, so that it cannot catch the good note on a busy machine.
        server.kill()
        server.variables["GRADER_JOB_SECONDS"] = "3"
        server.start()
        assert_one_result_each(server, receipts)
        hung, crashed, good = map(student.result, receipts)
        assert (hung["failure"]["reason"], crashed["failure"]["reason"], good["points"]) == ("timed_out", "crashed", 94)


@pytest.mark.slow
def test_a_server_on_sqlite_that_is_killed_mid_task_takes_it_up_again(tmp_path, traps):
    with Server(tmp_path, "--jobs", 1, **traps) as server:
        [student] = Class(staff(server), 1).students
        receipts = [student.submit(HOLD), student.submit(note())]
        until((tmp_path / "held").exists)
        server.kill()
        (tmp_path / "let go").touch()
        server.start()
        assert_one_result_each(server, receipts)
        assert [student.api(f"submissions/{receipt}").json()["state"] for receipt in receipts] == ["done", "done"]


@pytest.mark.slow
def test_a_killed_worker_a_lost_queue_and_a_restarted_server(tmp_path, traps, redis, postgres):
    variables = {**traps, "GRADER_REDIS_URL": redis.url, "GRADER_DATABASE_URL": postgres}
    with Server(tmp_path, **variables) as server, celery_worker(tmp_path, **variables) as worker:
        group = Class(staff(server), 4)
        first, second, third, fourth = group.students
        receipts = [first.submit(HOLD)]
        until((tmp_path / "held").exists)
        worker.kill()
        (tmp_path / "let go").touch()

        import redis as client

        receipts += [second.submit(note("Студент 02", 2)), first.submit(CRASH, "self_check")]
        until(lambda: client.Redis.from_url(redis.url).llen("grader.service") >= 2, "calls in the queue")
        redis.kill()
        receipts.append(third.submit(note("Студент 03", 3)))
        assert Person(server).get("/health").json()["status"] == "degraded"
        redis.start()
        worker.start()
        assert_one_result_each(server, receipts)

        # This time the worker and the server both live through the loss of Redis.
        redis.kill()
        receipts.append(first.submit(note(L_h=WRONG_LIFE)))
        redis.start()
        assert_one_result_each(server, receipts)

        redis.kill()
        receipts.append(fourth.submit(note("Студент 04", 4)))
        server.kill()
        redis.start()
        server.start()
        assert_one_result_each(server, receipts)
        assert [row["total"] for row in group.rows()] == [94, 100, 100, 100]
        assert first.api(f"submissions/{receipts[0]}").json()["state"] == "done"
        assert first.result(receipts[2])["failure"]["reason"] == "crashed"


@pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="a process cannot be frozen here")
@pytest.mark.slow
def test_a_worker_that_wakes_after_its_lease_stores_nothing(tmp_path, traps, redis, postgres):
    variables = {**traps, "GRADER_REDIS_URL": redis.url, "GRADER_DATABASE_URL": postgres}
    with Server(tmp_path, **variables) as server, celery_worker(tmp_path, "frozen", **variables) as frozen:
        receipt = Class(staff(server), 1).students[0].submit(HOLD, "self_check")
        until((tmp_path / "held").exists)
        frozen.running.send_signal(signal.SIGSTOP)
        (tmp_path / "let go").touch()
        with celery_worker(tmp_path, **variables):
            assert_one_result_each(server, [receipt])
        stored = server.rows("select marked_at from store_result")
        frozen.running.send_signal(signal.SIGCONT)
        until(lambda: "succeeded" in frozen.output)
        assert server.rows("select marked_at from store_result") == stored


@pytest.mark.slow
def test_grading_a_folder_on_the_queue_gives_what_grading_it_here_does(tmp_path, traps, redis):
    notes, variables = tmp_path / "notes", {**traps, "GRADER_REDIS_URL": redis.url}
    notes.mkdir()
    for name in ("Студент 01", "Студент 02"):
        (notes / f"{name}.docx").write_bytes(note(name, L_h=WRONG_LIFE))
    folder = notes / "Студент 03_7_assignsubmission_file"
    folder.mkdir()
    first, second = halves(note("Студент 03", 3))
    for name, data in {"1.docx": first, "2.docx": second, "копия.docx": second}.items():
        (folder / name).write_bytes(data)
    (notes / "bad.txt").write_bytes(CRASH)
    command = Server(tmp_path, **variables).grader
    command("grade", notes, "--out", "here", "--jobs", 1)
    with celery_worker(tmp_path, **variables) as worker:
        assert command("grade", notes, "--out", "there", "--jobs", 1, "--queue").returncode == 1
        until(lambda: worker.output.count("succeeded") == 7)
    here, there = (json.loads((tmp_path / out / "results.json").read_bytes()) for out in ("here", "there"))
    assert here == there
    assert [result.get("score") for result in there["notes"]] == [None, 94, 94, 100]
    assert (len(there["notes"][3]["parts"]), there["notes"][3]["review"]) == (2, [])
    redis.kill()
    assert command("grade", notes, "--out", "nowhere", "--queue").returncode == 2
