"""Files that hang, crash or swell the process that reads them."""

import io
import json
import os
import shutil
import sys
import zipfile
from contextlib import closing
from functools import partial

import openpyxl
import psutil
import pytest

from grader.pipeline.isolation.allowance import Allowance
from grader.pipeline.isolation.guard import Guard
from grader.pipeline.isolation.worker import Worker
from submissions.errors import UnreadableFileError
from submissions.node_stream import plain_text
from submissions.sources import Source
from tests.hostile import pdfs
from tests.hostile.archives import MEGABYTE, archive
from tests.hostile.capped import capped, has_ended, started, until
from tests.hostile.files import STOPPED, SUM
from tests.written import NOTES

needs_memory_cap = pytest.mark.skipif(sys.platform != "linux", reason="PDFium is made to crash by a cap on memory")


def written(path, data):
    path.write_bytes(data)
    return Source(path.name, path)


@pytest.mark.parametrize(
    ("name", "allowance", "refusal"),
    [
        ("stretched text.pdf", Allowance(stall_seconds=0.5), ("timed_out", "> 0.5 s")),
        ("hanging.pdf", Allowance(processor_seconds=1), ("timed_out", "> 1 s")),
        ("forms within forms.pdf", Allowance(memory=100 * MEGABYTE), ("too_large", "> 100 MB of memory")),
    ],
)
@pytest.mark.slow
def test_a_pdf_is_stopped_and_the_next_is_read(tmp_path, name, allowance, refusal):
    bad, good = written(tmp_path / name, STOPPED[name]()), written(tmp_path / "misnamed.docx", pdfs.pdf())
    with closing(Guard([bad, good], allowance)) as guard:
        with pytest.raises(UnreadableFileError) as raised:
            guard.read(bad)
        assert (raised.value.reason, raised.value.detail) == refusal
        assert plain_text(guard.read(good).blocks[0].nodes) == SUM


def test_endless_work_in_the_command_s_own_process_is_stopped(tmp_path):
    guard = Guard([written(tmp_path / "a.txt", b"a")], Allowance(processor_seconds=0.2, memory=sys.maxsize))
    with pytest.raises(UnreadableFileError) as raised, guard.metered():
        until(lambda: sum(range(1_000_000)) < 0)
    assert (raised.value.reason, raised.value.detail) == ("timed_out", "> 0.2 s")


@needs_memory_cap
@pytest.mark.parametrize(("command", "language", "words"), [("check", "ru", "сбой"), ("audit", "en", "failed")])
@pytest.mark.slow
def test_a_pdf_that_crashes_its_reader_gets_a_message(tmp_path, command, language, words):
    bomb = written(tmp_path / "a.pdf", STOPPED["stream bomb.pdf"]())
    done = capped(command, bomb.path, "--json", "--lang", language, megabytes=600)
    assert (done.returncode, json.loads(done.stdout)["reason"]) == (1, "crashed") and words in done.stderr


@needs_memory_cap
@pytest.mark.slow
def test_the_group_finishes_after_a_pdf_has_crashed_its_reader(tmp_path):
    written(tmp_path / "0.pdf", STOPPED["stream bomb.pdf"]())
    shutil.copy(NOTES / "a1.md", tmp_path)
    assert capped("grade", tmp_path, "--out", tmp_path / "out", "--jobs", 1, megabytes=900).returncode == 1
    bomb, honest = json.loads((tmp_path / "out" / "results.json").read_bytes())["notes"]
    assert (bomb["reason"], honest["score"]) == ("crashed", 100)


def test_a_hung_reader_does_not_outlive_a_command_that_is_killed(tmp_path):
    with started("audit", written(tmp_path / "a.pdf", pdfs.hanging()).path) as command:
        reader = until(psutil.Process(command.pid).children)[0]
        until(lambda: reader.cpu_times().user > 0.8)
        command.kill()
        spent = reader.cpu_times().user
        until(lambda: has_ended(reader) or reader.cpu_times().user > spent + 3)
        assert has_ended(reader)


def test_what_a_job_prints_or_raises_does_not_break_its_worker(tmp_path):
    with closing(Worker()) as worker:
        first = worker.call(os.getpid)
        assert worker.call(partial(os.write, 1, b"noise")) == 5
        with pytest.raises(UnreadableFileError, match="ValueError"):
            worker.call(partial(int, "x"))
        with pytest.raises(FileNotFoundError):
            worker.call((tmp_path / "absent").read_bytes)
        assert worker.call(os.getpid) == first


def test_a_module_among_the_notes_is_not_imported(tmp_path, monkeypatch):
    (tmp_path / "pickle.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(filter(None, sys.path)))
    with closing(Worker()) as worker:
        assert worker.call(partial(abs, -2)) == 2


@needs_memory_cap
@pytest.mark.slow
def test_a_workbook_named_like_a_roster_cannot_end_the_run(tmp_path):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.merge_cells("B1:C2")
    book.save(saved)
    parts = zipfile.ZipFile(saved)
    vast = ((name, parts.read(name).replace(b"B1:C2", b"B1:XFD1048576")) for name in parts.namelist())
    written(tmp_path / "roster.xlsx", archive(vast))
    written(tmp_path / "a.txt", SUM.encode())
    done = capped("grade", tmp_path, "--out", tmp_path / "out", megabytes=400)
    assert done.returncode == 0 and "roster.xlsx looks like a roster but was not read" in done.stderr
