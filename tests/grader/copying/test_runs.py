"""The commands, and whole sets of notes."""

import json
import zipfile
from pathlib import Path

import pytest
from openpyxl import load_workbook
from typer.testing import CliRunner

from benchmarks.copying import Truth
from benchmarks.copying_writing import as_docx
from benchmarks.copying_year import write_year
from grader.cli import app
from grader.config.settings import DEFAULTS
from grader.pipeline.checking import profile_source
from grader.pipeline.note import check_file
from submissions.sources import find_sources
from tests.grader.copying.notes import INDIVIDUAL, levels, text


def run(*arguments):
    return CliRunner().invoke(app, [*map(str, arguments), "--jobs", "1", "--lang", "en"])


def profiles(folder, settings):
    return [profile_source(source, settings) for source in find_sources(folder) if not source.name.endswith(".json")]


@pytest.fixture
def notes(tmp_path):
    folder = tmp_path / "notes"
    folder.mkdir()
    (folder / "a.txt").write_text(text("Студент 01", INDIVIDUAL), encoding="utf-8")
    (folder / "b.docx").write_bytes(as_docx(text("Студент 02", INDIVIDUAL)))
    return folder


@pytest.mark.slow
def test_grade_tells_the_instructor_and_not_the_students(notes, tmp_path):
    out = tmp_path / "out"
    assert run("grade", notes, "--out", out).exit_code == 0
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    (pair,) = results["pairs"]
    assert (pair["a"], pair["b"], pair["level"]) == ("a.txt", "b.docx", "likely")
    alone = check_file(notes / "a.txt")
    assert [(note["score"], note["standing"], note["needs_review"]) for note in results["notes"]] == [
        (100, alone.score.standing, alone.needs_review)
    ] * 2
    assert pair["page"] == "copying/pair-001.html" and (out / pair["page"]).is_file()
    report = (out / "reports" / "a.html").read_text(encoding="utf-8")
    assert "Студент 02" not in report and "b.docx" not in report and "opying" not in report
    row = list(load_workbook(out / "gradebook.xlsx")["Copying"].values)[2]
    assert row[2:5] == ("Likely", "Студент 01\na.txt", "Студент 02\nb.docx")


def test_compare_takes_an_archive_and_teams_and_survives_a_broken_file(notes, tmp_path):
    with zipfile.ZipFile(tmp_path / "2023.zip", "w") as archive:
        archive.writestr("old.txt", text("Студент 03", INDIVIDUAL))
    (notes / "broken.docx").write_bytes(b"PK\x03\x04 cut short")
    done = run("compare", notes, "--json", "--archive", tmp_path / "2023.zip", "--team", "Студент 01, b.docx, Nobody")
    answer = json.loads(done.stdout)
    assert done.exit_code == 1 and "broken.docx" in done.stderr and "Nobody" in done.stderr
    assert {(pair["a"], pair["source"]) for pair in answer["pairs"]} == {
        ("a.txt", "2023.zip/old.txt"),
        ("b.docx", "2023.zip/old.txt"),
    }
    assert answer["excused"] == [{"a": "a.txt", "b": "b.docx", "why": "team"}]


@pytest.mark.parametrize("option", [("--handout", "absent.pdf"), ("--archive", "absent"), ("--team", " , ")])
def test_wrong_options_stop_the_run(notes, option):
    done = run("compare", notes, "--json", *option)
    assert (done.exit_code, done.stdout) == (2, "")


@pytest.mark.slow
def test_a_small_generated_year(tmp_path):
    truth = Truth(write_year(tmp_path, seed=7, honest=21, copies=7, variants=7)["copies"])
    found = {frozenset(pair): level for pair, level in levels(profiles(tmp_path / "notes", DEFAULTS)).items()}
    assert sum(pair in found for pair in truth.planted) >= 6
    assert not [pair for pair, level in found.items() if level == "likely" and truth.is_honest(pair)]


@pytest.mark.slow
def test_the_labelled_group(shared):
    labels = json.loads((shared / "notes/made/labels.json").read_text(encoding="utf-8"))
    planted = {(Path(pair["a"]).name, Path(pair["b"]).name): "likely" for pair in labels["copies"]}
    assert levels(profiles(shared / "notes/made/group", DEFAULTS)) == planted


@pytest.mark.slow
def test_real_notes_match_only_their_own_pdfs_and_show_no_disguise(shared):
    real = profiles(shared / "notes/real", None)
    assert levels(real) == {(f"{name}.docx", f"{name}.pdf"): "likely" for name in ("landing-gear", "linkage")}
    assert not any(note.traces.disguises for note in real)
