"""A folder that the first release graded.

`graded-1.zip` holds six notes from tests/notes, and the gradebook, the results.json and the filled Moodle worksheet
that the release made of them with no course file. Three rows have typed points, and the instructor has added a column.
"""

import json
import zipfile
from pathlib import Path

import pytest

from grader.results import Identity
from tests.command import grader
from tests.grader.outputs.gradebook.test_gradebook import column, rows, type_in, write
from tests.grader.outputs.moodle.test_command import hand_back
from tests.grader.sample_results import note

TYPED = ("Student", "Override", "Comment", "Final points", "Final mark")
POINTS = ("HW 1", "HW 2", "HW 3", "Total", "Out of", "Mark", *TYPED)


@pytest.fixture
def folder(tmp_path):
    zipfile.ZipFile(Path(__file__).with_name("graded-1.zip")).extractall(tmp_path)
    return tmp_path


def graded_again(folder):
    done = grader("grade", folder / "notes", "--out", folder / "graded", "--lang", "en", "--jobs", 1)
    assert done.returncode == 0, done.stderr
    return done


def table(folder, names, only_typed=False):
    found = rows(folder / "graded" / "gradebook.xlsx")
    return [tuple(row.get(name) for name in names) for row in found if "Override" in row or not only_typed]


def grades(filled):
    return [line.split(",")[3] for line in filled.read_text(encoding="utf-8-sig").splitlines()]


def has_the_release_s_grades(folder):
    return grades(folder / "graded/moodle/worksheet-filled.csv") == grades(folder / "filled-by-the-release.csv")


def test_its_results_give_moodle_the_same_grades(folder):
    done, filled = hand_back(folder)
    assert has_the_release_s_grades(folder) and "Защищено" in filled["Студент 02"]["Feedback comments"]
    assert "disagree" not in done.stdout


def test_version_1_keeps_every_point_and_grade(folder):
    before = table(folder, POINTS)
    (folder / "notes" / "grader.toml").write_text("version = 1", encoding="utf-8")
    done = graded_again(folder)
    assert table(folder, POINTS) == before and not (folder / "graded" / "gradebook-old.xlsx").exists()
    assert done.stderr.count("version = 2") == 1
    assert "Студент 27: graded on version 1 points, although the note is returned" in hand_back(folder)[0].stdout
    assert has_the_release_s_grades(folder)


@pytest.mark.slow
def test_without_a_course_file_the_change_is_told_once_and_nothing_typed_changes(folder):
    book = folder / "graded" / "gradebook.xlsx"
    typed, earlier = table(folder, TYPED, only_typed=True), book.read_bytes()
    assert [row[3:] for row in typed] == [(99, 5), (72.5, 4), (21, 3)]
    told = graded_again(folder).stderr
    assert "automatic points have changed" in told and "version = 1" in told and "gradebook-old.xlsx" in told
    assert "version" not in graded_again(folder).stderr
    assert [path.read_bytes() for path in book.parent.glob("gradebook-*")] == [earlier]
    assert table(folder, TYPED, only_typed=True) == typed
    # The instructor's own column has the heading of a new one, and comes after it.
    assert column(book, "Standing")[0] == "сдал устно"
    assert table(folder, ("Student", "Final points"))[-1] == ("Студент 27", None)
    notes = json.loads((folder / "graded" / "results.json").read_bytes())["notes"]
    assert notes[0]["override"] == {"points": 99, "mark": 5, "comment": "Защищено"}


def test_typed_points_keep_their_mark_when_more_of_the_note_is_marked(folder):
    book = folder / "graded" / "gradebook.xlsx"
    for _ in range(2):
        write(book, note(identity=Identity("Студент 19")))
        row = rows(book)[0]
        assert (row["Out of"], row["Override out of"], row["Final points"], row["Final mark"]) == (100, 40, 21, 3)


@pytest.mark.slow
def test_typed_points_go_stale_for_a_changed_value_and_not_for_another_quoted_line(folder):
    # As if that release had quoted another line of this note for the same value.
    type_in(folder / "graded" / "gradebook.xlsx", 5, **{"Note code": "n0"})
    changed = next((folder / "notes").glob("Студент 02*"))
    changed.write_text(changed.read_text(encoding="utf-8").replace("= 76,4", "= 86,4"), encoding="utf-8")
    graded_again(folder)
    stale = table(folder, ("Override", "Override of an earlier version"), only_typed=True)
    assert stale == [(99, 99), (72.5, None), (21, None)]
