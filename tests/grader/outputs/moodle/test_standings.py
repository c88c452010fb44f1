"""From standings and the instructor's entries to what the student gets."""

import json
import shutil
import zipfile

import pytest

from tests.command import grader
from tests.grader.outputs.moodle.test_command import hand_back, notes_in, type_in
from tests.written import NOTES, edited

ACCEPTED, RETURNED, UNDECIDED = "Студент 02", "Студент 18", "Студент 10"


def grade(folder):
    return grader("grade", folder / "notes", "--out", folder / "graded", "--lang", "en", "--jobs", 1)


def file_of(folder, name):
    return folder / "notes" / f"{name}_{int(name[-2:])}_assignsubmission_file_РПЗ.txt"


def reports(folder):
    archive = zipfile.ZipFile(folder / "graded" / "moodle" / "feedback.zip")
    return {name.partition("_")[0]: archive.read(name).decode() for name in archive.namelist()}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """The bearing of c6 falls short of its life. The third note breaks off before its checks of the shafts."""
    folder = tmp_path_factory.mktemp("standings")
    (folder / "notes").mkdir()
    whole, failing = ((NOTES / name).read_text(encoding="utf-8") for name in ("a2.txt", "c6.md"))
    broken_off = whole[: whole.index("3. ВАЛЫ") + 900].replace(ACCEPTED, UNDECIDED)
    lines = ["Identifier,Full name,Grade,Maximum Grade,Last modified (grade),Feedback comments"]
    for name, text in ((ACCEPTED, whole), (RETURNED, failing), (UNDECIDED, broken_off)):
        file_of(folder, name).write_text(text, encoding="utf-8")
        lines.append(f"Participant {int(name[-2:])},{name},,100,-,")
    (folder / "sheet.csv").write_text("\n".join(lines), encoding="utf-8-sig")
    assert "Accepted: 1; returned: 1; undecided: 1." in grade(folder).stdout
    return folder


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy")


def test_only_an_accepted_note_gets_a_grade(folder):
    done, rows = hand_back(folder)
    assert [name for name, row in rows.items() if row["Grade"]] == [ACCEPTED]
    assert all(words in rows[RETURNED]["Feedback comments"] for words in ("returned", "life"))
    assert not rows[UNDECIDED]["Feedback comments"] and f"  {UNDECIDED}: " in done.stdout
    assert set(reports(folder)) == {ACCEPTED, RETURNED}


@pytest.mark.slow
def test_a_returned_note_of_doubtful_authorship_waits_for_the_instructor(folder):
    file = file_of(folder, RETURNED)
    file.write_text(edited(file.read_text(encoding="utf-8"), RETURNED, "Студент 77"), encoding="utf-8")
    grade(folder)
    done, rows = hand_back(folder)
    assert "has not been told" in done.stdout and not rows[RETURNED]["Feedback comments"]


@pytest.mark.slow
def test_typed_points_reach_the_report_and_a_report_that_disagrees_is_not_sent(folder):
    untouched = next((folder / "graded" / "reports").glob(f"{ACCEPTED}*"))
    written = untouched.stat().st_mtime_ns
    type_in(folder, {RETURNED: {"Override": 61.25, "Comment": "Заменён <на защите>"}})
    done, rows = hand_back(folder)
    assert rows[RETURNED]["Grade"] == "61.25" and RETURNED not in reports(folder)
    assert "run grader grade again" in done.stdout

    grade(folder)
    done, rows = hand_back(folder)
    assert notes_in(folder)[RETURNED]["override"] == {"points": 61.25, "mark": 3, "comment": "Заменён <на защите>"}
    assert all(words in reports(folder)[RETURNED] for words in ("61.25", "Заменён &lt;на защите&gt;"))
    assert rows[RETURNED]["Feedback comments"] == "<p>Заменён &lt;на защите&gt;</p>" and "disagree" not in done.stdout
    assert untouched.stat().st_mtime_ns == written

    type_in(folder, {RETURNED: {"Override": None, "Comment": None}})
    assert "disagree" in hand_back(folder)[0].stdout
    grade(folder)
    hand_back(folder)
    assert notes_in(folder)[RETURNED]["override"] is None and "на защите" not in reports(folder)[RETURNED]


@pytest.mark.slow
def test_points_typed_for_an_earlier_version_give_no_grade(folder):
    type_in(folder, {UNDECIDED: {"Override": 55}})
    file_of(folder, UNDECIDED).write_bytes(
        file_of(folder, ACCEPTED).read_bytes().replace(ACCEPTED.encode(), UNDECIDED.encode())
    )
    grade(folder)
    done, rows = hand_back(folder)
    assert not rows[UNDECIDED]["Grade"] and "earlier version" in done.stdout
    assert all(note["override"] is None for note in json.loads((folder / "graded/results.json").read_bytes())["notes"])
