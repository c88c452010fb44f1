import json
import os
import shlex
import shutil
import subprocess
import sys
import time
from dataclasses import replace

import openpyxl
import pytest

from grader.config.settings import DEFAULTS, Settings
from grader.pipeline.group import summaries
from grader.pipeline.group.cache import Cache
from grader.pipeline.isolation.pool import Pool
from grader.results import ExtraFault, Fault, Line
from submissions.sources import Source
from tests.command import ROOT, grader
from tests.grader.sample_results import eventful_note
from tests.written import NOTES

WHOLE = (NOTES / "a2.txt").read_text(encoding="utf-8")
CUTS = [0, WHOLE.index("Дано:"), WHOLE.index("2. РАСЧЕТ ПЕРЕДАЧИ"), WHOLE.index("3. ВАЛЫ"), len(WHOLE)]


def graded(notes, out, *options):
    done = grader("grade", notes, "--out", out, *options)
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    return done, results, {note["file"]: note for note in results["notes"]}


def gradebook_rows(out):
    return list(openpyxl.load_workbook(out / "gradebook.xlsx").worksheets[0].iter_rows(values_only=True))


def test_a_group_with_every_kind_of_trouble(tmp_path):
    notes, out = tmp_path / "notes", tmp_path / "out"
    (notes / "Студент 02").mkdir(parents=True)
    for name, start, end in zip(("титул", "кинематика", "передача", "валы"), CUTS, CUTS[1:], strict=False):
        (notes / "Студент 02" / f"{name}.txt").write_bytes(
            WHOLE[start:end].encode("cp1251" if name == "титул" else "utf-16")
        )
    shutil.copy(NOTES / "a1.md", notes / "РПЗ.md")
    (notes / "Студент 03.docx").write_bytes(b"PK\x03\x04 cut short")
    (notes / "пустой.pdf").touch()
    (notes / "~$РПЗ.docx").write_bytes(b"lock")
    (notes / "список группы.csv").write_bytes("ФИО\nСтудент 01\nСтудент 02\nСтудент 03\nСтудент 04\n".encode("cp1251"))

    done, results, by_file = graded(notes, out)

    assert done.returncode == 1 and "4/4" in done.stderr
    assert results["version"] == 1 and [student["student"] for student in results["absent"]] == ["Студент 04"]
    assert {file: note.get("reason") for file, note in by_file.items()} == {
        "РПЗ.md": None,
        "Студент 02/валы.txt": None,
        "Студент 03.docx": "corrupt",
        "пустой.pdf": "empty",
    }
    assert (by_file["РПЗ.md"]["student"], by_file["РПЗ.md"]["score"]) == ("Студент 01", 100)
    joined = by_file["Студент 02/валы.txt"]
    assert [part.rpartition("/")[2] for part in joined["parts"]] == [
        "титул.txt",
        "кинематика.txt",
        "передача.txt",
        "валы.txt",
    ]
    (wrong,) = [step for step in joined["steps"] if step["verdict"] == "wrong"]
    assert (len(joined["homeworks"]), wrong["id"], "валы.txt" in wrong["where"]) == (3, "K_d_tau", True)
    assert len(list((out / "reports").glob("*.html"))) == 4
    cells = {cell for row in gradebook_rows(out) for cell in row}
    assert {"Студент 01", "Студент 02", "Студент 03", "Студент 04"} <= cells


@pytest.mark.slow
def test_a_rerun_from_an_archive_keeps_the_override_and_drops_the_report_of_a_note_that_has_gone(tmp_path):
    notes, out = tmp_path / "notes", tmp_path / "out"
    notes.mkdir()
    for name in ("a1.md", "a2.txt"):
        shutil.copy(NOTES / name, notes)
    assert graded(notes, out)[0].returncode == 0
    book = openpyxl.load_workbook(out / "gradebook.xlsx")
    cells = [cell for row in book.worksheets[0].iter_rows() for cell in row]
    column = next(cell.column for cell in cells if str(cell.value).startswith("Комментарий"))
    book.worksheets[0].cell(next(cell.row for cell in cells if cell.value == "Студент 02"), column, "Защищено")
    book.save(out / "gradebook.xlsx")
    (notes / "a1.md").unlink()

    graded(shutil.make_archive(tmp_path / "group", "zip", notes), out)

    assert any("Студент 02" in row and "Защищено" in row for row in gradebook_rows(out))
    assert [path.name for path in (out / "reports").iterdir()] == ["a2.html"]


@pytest.mark.slow
def test_a_rerun_keeps_what_has_not_changed_and_gives_what_a_first_run_would(tmp_path):
    notes, out = tmp_path / "notes", tmp_path / "out"
    notes.mkdir()
    for name in ("a1.md", "a2.txt"):
        shutil.copy(NOTES / name, notes)
    graded(notes, out)
    untouched = (out / "reports/a1.html").stat().st_mtime_ns

    # A second note of one student changes the first one's result, although that file is as it was.
    shutil.copy(NOTES / "a2.txt", notes / "again.txt")
    _, rerun, by_file = graded(notes, out)
    assert (out / "reports/a1.html").stat().st_mtime_ns == untouched
    assert by_file["a2.txt"]["needs_review"]
    assert rerun == graded(notes, tmp_path / "fresh")[1]
    assert (out / "reports/a2.html").read_bytes() == (tmp_path / "fresh/reports/a2.html").read_bytes()

    for entry in (out / ".cache").iterdir():
        entry.write_bytes(entry.read_bytes()[:-5])
    assert graded(notes, out)[1] == rerun


def test_a_note_is_read_again_only_if_it_or_the_settings_have_changed(tmp_path, monkeypatch):
    read, check = [], summaries.check_and_profile
    monkeypatch.setattr(summaries, "check_and_profile", lambda *job: read.append(job) or check(*job))
    note = tmp_path / "note.txt"

    def reads_after(text, settings=DEFAULTS):
        note.write_text(text, encoding="utf-8")
        summaries.summarise([Source(note.name, note)], settings, (), Cache.opened(tmp_path, settings))
        return len(read)

    assert [reads_after("x = 1"), reads_after("x = 1"), reads_after("x = 2")] == [1, 1, 2]
    assert reads_after("x = 2", Settings(carried_credit=0.5)) == 3


@pytest.mark.slow
def test_two_whole_notes_of_one_student_both_go_to_review(tmp_path):
    for name in ("first.txt", "second.txt"):
        shutil.copy(NOTES / "a2.txt", tmp_path / name)
    _, _, by_file = graded(tmp_path, tmp_path / "out")
    assert {file: note["needs_review"] for file, note in by_file.items()} == {"first.txt": True, "second.txt": True}


@pytest.mark.parametrize(("work", "job", "reason"), [(time.sleep, 60, "timed_out"), (os._exit, 3, "crashed")])
def test_a_job_that_hangs_or_kills_its_process_fails_alone(work, job, reason):
    with Pool(1, seconds=2) as workers:
        ((_, failure),) = workers.run(work, [job])
        assert (failure.reason, list(workers.run(abs, [-2]))) == (reason, [(-2, 2)])


@pytest.mark.parametrize("measure", ["marks", "audit"])
@pytest.mark.slow
def test_the_labelled_notes_meet_their_targets(shared, measure):
    env = {**os.environ, "PYTHONPATH": str(ROOT), "GRADER": f"{shlex.quote(sys.executable)} -m grader"}
    done = subprocess.run([sys.executable, shared / "tools/score.py", measure], env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_summary_leaves_the_rest_of_a_result_on_disk(tmp_path):
    cache = Cache.opened(tmp_path)
    result = replace(eventful_note(), extra_faults=(ExtraFault("sum", 1, Fault.ARITHMETIC, Line("2·2 = 5", (), ())),))
    summary = summaries.save_result("key", result, None, cache)
    assert summary.result.extra_faults == (ExtraFault("sum", 1, Fault.ARITHMETIC),)
    assert (summary.result.unbound, summary.result.audit.equations) == ((), ())
    reviewed = replace(summary, result=replace(summary.result, doubts=()))
    assert summaries.whole(reviewed, cache) == replace(result, doubts=())
