"""The service and `grader grade` make the same notes of the same files, and mark them alike."""

import json

import pytest

from tests.grader.service.people import WRONG_LIFE, WRONG_TORQUE, Class, archive, halves, note, roster


@pytest.mark.slow
def test_a_groups_archive_gets_the_same_results_either_way(tmp_path, server, instructor):
    first, second = halves(note("Студент 02", 2))
    moodle = "Студент 03_7_assignsubmission_file"
    files = {
        "Студент 01.docx": note(T_wheel=WRONG_TORQUE, L_h=WRONG_LIFE),
        "Студент 02/передача.docx": first,
        "Студент 02/валы.docx": second,
        f"{moodle}/РПЗ.docx": note("Студент 03", 3),
        f"{moodle}/чертёж.cdw": b"\x00\x01",
        "Студент 04.docx": b"PK\x03\x04 cut short",
    }
    (tmp_path / "group.zip").write_bytes(archive(files))
    (tmp_path / "roster.csv").write_bytes(roster(4))
    batch = Class(instructor, 4).upload(("group.zip", archive(files)))
    server.grader("grade", tmp_path / "group.zip", "--roster", tmp_path / "roster.csv", "--out", tmp_path, "--jobs", 1)
    server.settle()
    *graded, broken = json.loads((tmp_path / "results.json").read_bytes())["notes"]
    *served, refused = map(instructor.result, instructor.api(f"submissions/{batch}").json()["notes"])

    # Each of the two slips spreads, and costs 3 and 6 points: see WRONG_TORQUE.
    assert [result["score"] for result in graded] == [result["points"] for result in served] == [91, 100, 100]
    assert broken["reason"] == refused["failure"]["reason"] == "corrupt"
    for here, there in zip(graded, served, strict=True):
        for key in ("standing", "mark", "reasons", "review", "checks", "coverage"):
            assert here[key] == there[key]
        assert [{key: step[key] for key in there["steps"][0]} for step in here["steps"]] == there["steps"]
