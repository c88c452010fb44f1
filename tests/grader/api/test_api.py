"""The Python API, as a script uses it."""

import json
import math
import re
import subprocess
import sys
import zipfile

import pytest

from grader import api
from submissions.limits import MAX_MEMORY_BYTES
from tests.command import ROOT, answer

EXAMPLE = ROOT / "examples/own_course"
COURSE = EXAMPLE / "shaft.toml"
FLAWLESS = ROOT / "tests/notes/a2.txt"
GUIDE = (ROOT / "docs/python.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    """Two copies of one note under different names, and an empty file."""
    folder = tmp_path_factory.mktemp("api")
    (folder / "notes").mkdir()
    text = FLAWLESS.read_text(encoding="utf-8")
    for name in ("Студент 71", "Студент 72"):
        (folder / "notes" / f"{name}.txt").write_text(re.sub(r"Студент \d+", name, text), encoding="utf-8")
    (folder / "notes" / "Студент 73.docx").touch()
    return folder, api.grade_folder(folder / "notes", str(folder / "out"), jobs=1, language="en")


def test_a_note_gives_what_the_command_prints():
    note = api.check_note(EXAMPLE / "note.txt", course=COURSE)
    assert note.json == answer("check", EXAMPLE / "note.txt", "--course", COURSE)
    assert (note.file, note.standing, note.score) == ("note.txt", note.json["standing"], note.json["score"])
    assert note.steps().id.tolist() == [step["id"] for step in note.json["steps"]]


@pytest.mark.slow
def test_the_caller_s_own_memory_does_not_count_against_a_note():
    ballast = b"x" * (MAX_MEMORY_BYTES + 1)
    assert api.check_note(FLAWLESS, course="multistage").student.startswith("Студент")
    del ballast


def test_hints_give_no_right_value_away():
    assert api.check_note(EXAMPLE / "note.txt", course=COURSE).steps().expected.notna().any()
    assert api.check_note(EXAMPLE / "note.txt", course=COURSE, hints=True).steps().expected.isna().all()


def test_a_folder_gives_a_row_for_each_note(graded):
    folder, group = graded
    notes = group.notes()
    assert notes.student.tolist() == ["Студент 71", "Студент 72", "Студент 73"]
    assert (notes.error.dropna().tolist(), notes.score.isna().tolist()) == (
        ["The file is empty."],
        [False, False, True],
    )
    assert group.homeworks().groupby("student").out_of.sum().tolist() == [100, 100]
    assert group.pairs()[["a", "b"]].to_numpy().tolist() == [["Студент 71.txt", "Студент 72.txt"]]
    assert (folder / "out/gradebook.xlsx").is_file()
    assert api.read_results(folder / "out").json == group.json


def test_text_values_leave_the_numbers_numeric(graded):
    steps = graded[1].steps().drop_duplicates("id").set_index("id")
    assert steps.found.dtype == "float64"
    assert math.isnan(steps.found["motor"]) and re.fullmatch(r"\d+[A-Z]+\d", steps.found_text["motor"])


@pytest.mark.parametrize("table", ["notes", "homeworks", "steps", "reasons", "pairs"])
def test_a_table_has_the_documented_columns_even_when_empty(graded, table):
    full, empty = (getattr(group, table)() for group in (graded[1], api.GradedGroup({"notes": []})))
    documented = re.findall(r"`(\w+)`", re.search(rf"^\| `{table}\(\)` \|(.*)", GUIDE, re.M)[1])
    assert list(full.columns) == ["file", "student", "group"] * (table != "pairs") + documented
    assert len(full) and not len(empty) and full.dtypes.equals(empty.dtypes)


def test_a_folder_of_the_first_release_opens(tmp_path):
    zipfile.ZipFile(ROOT / "tests/grader/outputs/gradebook/graded-1.zip").extractall(tmp_path)
    stored = json.loads((tmp_path / "graded/results.json").read_bytes())["notes"]
    group = api.read_results(tmp_path / "graded")
    assert group.notes().score.tolist() == [note["score"] for note in stored]
    assert len(group.steps()) == sum(len(note["steps"]) for note in stored)
    assert group.notes().standing.isna().all()


def test_a_variant_is_solved_with_the_given_data():
    solved = api.solve_variant(task=1, variant=1, given={"omega_out": 15.5}, options=["spur"], language="en")
    assert solved.values["n_out"] == pytest.approx(30 * 15.5 / math.pi, rel=1e-3)
    assert solved.json["facts"]["teeth"] == "spur"
    row = solved.steps().set_index("id").loc["omega_out"]
    assert (row.value, row.unit) == (15.5, "rad/s")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda folder: api.check_note(folder / "absent.docx"), "absent.docx"),
        (lambda folder: api.check_note(folder / "empty.docx"), "empty.docx: The file is empty"),
        (lambda folder: api.check_note(FLAWLESS, course="gubkn"), "gubkn"),
        (lambda folder: api.check_note(FLAWLESS, roster=folder / "absent.csv"), "absent.csv"),
        (lambda folder: api.grade_folder(folder / "absent", folder / "out"), "absent"),
        (lambda folder: api.read_results(folder), "no results.json"),
        (lambda folder: api.solve_variant(task=1, variant=99), "variant"),
        (lambda folder: api.solve_variant(task=1, variant=1, given={"power": 3}), "power"),
    ],
)
def test_bad_input_is_an_error_that_names_its_cause(tmp_path, call, cause):
    (tmp_path / "empty.docx").touch()
    with pytest.raises(api.InputError, match=cause):
        call(tmp_path)


def test_the_guide_s_example_runs(graded, tmp_path):
    code = re.search(r"```python\n(.*?)```", GUIDE, re.S)[1].replace("demo/notes", (graded[0] / "notes").as_posix())
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")


def test_the_released_import_paths_work(tmp_path):
    from grader.check import check_file
    from grader.worked.docx import solution_docx
    from grader.worked.student_note import student_docx
    from reference.catalogue import load_course
    from reference.solver import Slip, solve
    from reference.words import Language

    course = load_course("gubkin")
    slips: dict[str, Slip] = {"n_out": lambda value: 1.2 * value}
    solution = solve(course, course.variants[0], slips=slips)
    for written in (
        solution_docx(solution, Language.RU, drawings=False),
        student_docx(solution, student="Студент 01", group="ХТ-24-01", drawings=False),
    ):
        (tmp_path / "note.docx").write_bytes(written)
        assert [step.id for step in check_file(tmp_path / "note.docx").steps if step.verdict == "wrong"] == ["n_out"]
