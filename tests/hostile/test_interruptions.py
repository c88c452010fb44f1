"""A run that does not finish leaves the earlier results, and what the instructor has typed, as they were."""

import errno
import json
import os
import shutil
import signal
from pathlib import Path

import openpyxl
import psutil
import pytest

from grader.config.settings import DEFAULTS
from grader.pipeline.group.grading import grade
from submissions.formats import read_document
from tests.hostile.capped import capped, has_ended, started, until
from tests.written import NOTES

TYPED = "Защищено"
needs_posix = pytest.mark.skipif(os.name != "posix", reason="signals and caps on a file's size are POSIX's")


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    (folder / "notes").mkdir()
    shutil.copy(NOTES / "a2.txt", folder / "notes")
    grade(folder / "notes", folder / "out", DEFAULTS)
    book = openpyxl.load_workbook(folder / "out" / "gradebook.xlsx")
    cells = [cell for row in book.worksheets[0] for cell in row]
    column = next(cell.column for cell in cells if str(cell.value).startswith("Комментарий"))
    book.worksheets[0].cell(next(cell.row for cell in cells if cell.value == "Студент 02"), column, TYPED)
    book.save(folder / "out" / "gradebook.xlsx")
    shutil.copy(NOTES / "c7.txt", folder / "notes")
    return folder


@pytest.fixture
def out(first_run, tmp_path):
    return shutil.copytree(first_run / "out", tmp_path / "out")


def kept(out):
    return {name: (out / name).read_bytes() for name in ("gradebook.xlsx", "results.json")}


def is_typed_in(path):
    return any(TYPED in row and "Студент 02" in row for row in openpyxl.load_workbook(path).worksheets[0].values)


@needs_posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_a_run_that_is_stopped(first_run, out, name):
    before = kept(out)
    with started("grade", first_run / "notes", "--out", out, "--jobs", 1) as run:
        [worker] = until(psutil.Process(run.pid).children)
        run.send_signal(getattr(signal, name))
        assert "Traceback" not in run.communicate()[1] and run.returncode != 0
    until(lambda: has_ended(worker))
    assert kept(out) == before


@needs_posix
@pytest.mark.parametrize("largest_file", [100, 25_000], ids=["at once", "at a report"])
@pytest.mark.slow
def test_a_full_disk(first_run, out, largest_file):
    before, report = kept(out), (out / "reports" / "a2.html").read_bytes()
    done = capped("grade", first_run / "notes", "--out", out, "--jobs", 1, largest_file=largest_file)
    assert done.returncode == 1 and "no room on the disk" in done.stderr
    assert (kept(out), (out / "reports" / "a2.html").read_bytes()) == (before, report)
    assert not list(out.rglob("*.tmp"))


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left")])
@pytest.mark.slow
def test_a_run_that_fails_at_its_last_file_is_made_good_by_the_next(first_run, out, monkeypatch, failure):
    before = kept(out)["gradebook.xlsx"]
    with monkeypatch.context() as patch, pytest.raises(type(failure)):
        refuse_to_replace(patch, "gradebook*.xlsx", failure)
        grade(first_run / "notes", out, DEFAULTS, jobs=1)
    assert kept(out)["gradebook.xlsx"] == before and not list(out.rglob("*.tmp"))
    grade(first_run / "notes", out, DEFAULTS, jobs=1)
    assert is_typed_in(out / "gradebook.xlsx") and len(json.loads(kept(out)["results.json"])["notes"]) == 2


def test_a_gradebook_left_open_in_excel(first_run, out, monkeypatch):
    before = kept(out)["gradebook.xlsx"]
    refuse_to_replace(monkeypatch, "gradebook.xlsx", PermissionError(errno.EACCES, "Access is denied"))
    notices = grade(first_run / "notes", out, DEFAULTS, jobs=1).notices
    assert kept(out)["gradebook.xlsx"] == before and is_typed_in(out / "gradebook-new.xlsx")
    assert "gradebook.saving.locked" in [notice.text for notice in notices]


def refuse_to_replace(monkeypatch, pattern, failure):
    """As Windows does for a file that another program has open."""
    replace = Path.replace

    def refusing(new, target):
        if target.match(pattern):
            raise failure
        return replace(new, target)

    monkeypatch.setattr(Path, "replace", refusing)


def test_a_disk_too_full_for_a_conversion_is_not_blamed_on_the_note(monkeypatch):
    def fail(*_):
        raise OSError(errno.ENOSPC, "No space left")

    monkeypatch.setattr("submissions.office.convert_to_docx", fail)
    with pytest.raises(OSError, match="No space left"):
        read_document(b"{\\rtf1 a}")
