"""The course from the command line."""

import json

import pytest

from tests.command import answer, grader
from tests.reference.courses.samara.test_notes import LABELS, NOTES

SOLVE = ("solve", "--course", "samara")


def given(**data):
    return [word for name, value in data.items() for word in ("--given", f"{name}={value}")]


@pytest.mark.slow
def test_a_gearbox_from_given_data_is_written_out_and_checks_clean(tmp_path):
    data = given(stage1="planetary", treatment="nitrided", n_1=3000, n_2=600, a_c=3, u_ag="1,5", t_h=800, S_F=2)
    solution = answer(*SOLVE, *data, "--out", tmp_path / "note.docx")
    assert solution["values"]["sigma_HP_gb"] == pytest.approx(875 * (30 * 550**2.4 / 8.64e7) ** (1 / 6), rel=1e-3)
    assert solution["values"]["sigma_FP_g"] == pytest.approx(756 / 2 * 0.75)
    result = answer("check", tmp_path / "note.docx", "--course", "samara")
    assert (result["score"], result["standing"]) == (100, "undecided")
    assert [reason["kind"] for reason in result["reasons"] if reason["standing"] != "accepted"] == ["solver_output"]


@pytest.mark.parametrize(("datum", "named"), [({"HRC": 70}, "64"), ({"HB": 300}, "HB")])
def test_a_datum_that_cannot_be_used_is_refused(datum, named):
    run = grader(*SOLVE, "--variant", 1, *given(**datum))
    assert run.returncode == 2 and named in run.stderr


@pytest.mark.slow
def test_a_group_is_graded(tmp_path):
    assert grader("grade", NOTES, "--course", "samara", "--out", tmp_path).returncode == 0
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    assert {note["file"]: note["score"] for note in results["notes"]}["whole_project.txt"] == 100
    assert (len(results["notes"]), results["pairs"]) == (len(LABELS), [])
