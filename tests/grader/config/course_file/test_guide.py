"""The example of docs/writing-a-course.md, taken from the page and run as an instructor would run it."""

import json
import re
import shlex
import shutil

import openpyxl
import pytest

from reference.catalogue import course_names
from tests.command import ROOT, answer, grader
from tests.grader.config.course_file.files import course_of, example, verified
from tests.grader.service.machines import Redis, celery_worker

PAGE = (ROOT / "docs" / "writing-a-course.md").read_text(encoding="utf-8")


def blocks(kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)


FILES = {"variants.csv": blocks("csv")[0], "shaft.toml": blocks("toml")[0], "note.txt": blocks("text")[0]}
# 5500/50,2 is 109,6. The rest follows from the wrong torque.
SLIPPED = FILES["note.txt"].replace("109,6", "96,1").replace("109600", "96100").replace("27,99", "26,8")
SLIPPED = SLIPPED.replace("20,3", "17,8").replace("Студент 01", "Студент 02")


@pytest.fixture
def folder(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path


@pytest.fixture
def group(folder):
    (folder / "shaft.toml").rename(folder / "grader.toml")
    (folder / "slipped.txt").write_text(SLIPPED, encoding="utf-8")
    return folder


def scores(out):
    results = json.loads((out / "results.json").read_bytes())
    return [(note["file"], note["course"], note["score"]) for note in results["notes"]]


def test_the_page_shows_the_example_s_own_files():
    assert {name: example(name) for name in FILES} == FILES


@pytest.mark.slow
def test_each_command_prints_what_the_page_says(folder):
    sessions = [session for block in blocks("console") for session in block.split("$ grader ")[1:]]
    assert len(sessions) == 3
    for command, *lines in map(str.splitlines, sessions):
        run = grader(*shlex.split(command), cwd=folder)
        assert run.returncode == 0
        assert set(lines) <= set(map(str.rstrip, run.stdout.splitlines()))


def test_the_solution_is_the_one_worked_by_hand(folder):
    solution = answer("solve", "--course", "shaft.toml", "--variant", 2, cwd=folder)
    # ω = π·360/30, T = 7500/ω, d ≥ ∛(198944/6) = 32.13, τ = 198944/(0.2·34³).
    by_hand = {"ω": 37.699, "T": 198.94, "τ_allowed": 30, "d_р": 32.13, "d": 34, "τ": 25.31, "b": 10}
    assert solution["course"] == "shaft"
    assert {name: solution["values"][name] for name in by_hand} == pytest.approx(by_hand, rel=1e-3)


def test_a_slip_is_one_fault_and_what_follows_is_carried(group):
    result = answer("check", "slipped.txt", cwd=group)
    troubled = {step["id"]: (step["verdict"], step["fault"]) for step in result["steps"] if step["verdict"] != "ok"}
    assert troubled == {"T": ("wrong", "arithmetic"), "d_р": ("carried", None), "τ": ("carried", None)}


@pytest.mark.slow
def test_a_group_is_graded_by_the_file_among_its_notes(group):
    assert grader("grade", group, "--out", group / "out", "--jobs", 1).returncode == 0
    # The slip changes later results, so it is 1.3 slips: 7.4% times 1.3 to the power of 2/3.
    assert scores(group / "out") == [("note.txt", "shaft", 100), ("slipped.txt", "shaft", 91.2)]
    assert openpyxl.load_workbook(group / "out" / "gradebook.xlsx").sheetnames


@pytest.mark.slow
def test_a_queue_s_worker_needs_none_of_the_files(group, tmp_path_factory):
    pytest.importorskip("celery")
    if not shutil.which("redis-server"):
        pytest.skip("redis-server is not installed")
    elsewhere = tmp_path_factory.mktemp("worker")
    with Redis(elsewhere) as redis, celery_worker(elsewhere, GRADER_REDIS_URL=redis.url):
        grader("grade", group, "--out", group / "out", "--jobs", 1, "--queue", GRADER_REDIS_URL=redis.url)
    assert scores(group / "out") == [("note.txt", "shaft", 100), ("slipped.txt", "shaft", 91.2)]


def test_verify_fails_with_the_line_that_the_page_shows(folder):
    (folder / "variants.csv").write_text(FILES["variants.csv"].replace("4;11;", "4;110;"), encoding="utf-8")
    run = grader("courses", "verify", "shaft.toml", "--lang", "en", cwd=folder)
    assert (run.returncode, run.stdout) == (1, blocks("text")[1] + "shaft.toml: problems found: 1.\n")


@pytest.mark.slow
def test_the_page_s_changes_to_a_shipped_course_hold(tmp_path):
    _, whole_book, own_variants = blocks("toml")
    assert [variant.data["life"] for variant in course_of(own_variants).variants] == [12000, 18000]
    assert verified(own_variants)[0] == []
    assert grader("courses", "export", "gubkin", cwd=tmp_path).returncode == 0
    assert course_of(whole_book, tables_xlsx=(tmp_path / "tables.xlsx").read_bytes()).id == "gubkin"
    assert grader("courses", "export", "gubkin", cwd=tmp_path).returncode == 2


def test_naming_the_course_keeps_the_tables_of_its_file(tmp_path):
    (tmp_path / "grader.toml").write_text(blocks("toml")[2], encoding="utf-8")
    solution = answer("solve", "--course", "gubkin", "--task", 1, "--variant", 1, cwd=tmp_path)
    assert (solution["course"], solution["values"]["P_out"]) == ("gubkin", 4.2)


@pytest.mark.slow
def test_the_courses_are_listed():
    listed = {course["name"]: course for course in answer("courses")}
    assert list(listed) == course_names()
    assert (listed["gubkin"]["variants"], [work["points"] for work in listed["gubkin"]["homeworks"]]) == (
        160,
        [20, 40, 40],
    )
