import json

import pytest

from tests.hostile.capped import capped
from tests.hostile.pdfs import pdf
from tests.hostile.pictured import SIZE, pictured_docx, pictured_pdf


@pytest.mark.slow
def test_notes_of_fifty_megabytes_are_ordinary(tmp_path):
    notes, out = tmp_path / "notes", tmp_path / "out"
    notes.mkdir()
    for name, data in {"1.docx": pictured_docx(), "2.pdf": pictured_pdf(pdf())}.items():
        assert (notes / name).write_bytes(data) > SIZE

    assert capped("grade", notes, "--out", out, "--jobs", 1, megabytes=1000).returncode == 0

    word, portable = json.loads((out / "results.json").read_bytes())["notes"]
    assert [step["id"] for step in word["steps"] if step["verdict"] == "wrong"] == ["K_d_tau"]
    assert not word["needs_review"] and portable["equations"][0]["computed"] == 6
    for name in ("1.docx", "2.pdf"):
        checked = json.loads(capped("check", notes / name, "--json", "--report", out / "a.html", megabytes=1000).stdout)
        assert checked["equations"] == (word if name == "1.docx" else portable)["equations"]
    assert [path.stat().st_size > SIZE for path in (out / "marked").iterdir()] == [True, True]
